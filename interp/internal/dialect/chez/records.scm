;; The constructor of a type that R6RS's define-record-type made.
(define (%protocol-constructor type name)
  (define construct (%whole-constructor type name))
  (define (has-protocol? type) (and type (or (%record-protocol type) (has-protocol? (%record-parent type)))))
  ;; finish gets the list of the fields that type has, its parent's first.
  (define (constructor type finish)
    (let ((parent (%record-parent type))
          (protocol (%record-protocol type)))
      (define (with-parent . parent-arguments)
        (lambda own
          (apply (constructor parent (lambda (inherited) (finish (append inherited own)))) parent-arguments)))
      (cond ((not parent) ((or protocol values) (lambda fields (finish fields))))
            (protocol (protocol with-parent))
            (else (lambda arguments
                    (let ((own (min (length arguments) (- (%record-field-count type) (%record-field-count parent)))))
                      (apply (apply with-parent (drop-right arguments own)) (take-right arguments own))))))))
  (if (has-protocol? type)
      (constructor type (lambda (fields) (apply construct fields)))
      construct))
