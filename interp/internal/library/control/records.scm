;; The constructor of all a type's fields. The guards of the type, and then of those that it extends,
;; each take the fields that their type has and its name, and give the values to store.
(define (%struct-constructor type name)
  (let ((construct (%whole-constructor type name))
        (guards (%record-guards type)))
    (define (apply-guard guard fields)
      (let ((own (list-head fields (cdr guard))))
        (append (call-with-values (lambda () (apply (car guard) (append own (list name)))) list)
                (list-tail fields (cdr guard)))))
    (if (null? guards)
        construct
        (lambda fields
          (apply construct fields) ; This checks their number.
          (apply construct (fold apply-guard fields guards))))))
