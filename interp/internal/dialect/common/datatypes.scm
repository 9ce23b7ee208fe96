;; Each test is (expression . thunk).
(define (%check-fields record tests)
  (let next ((tests tests) (index 0))
    (cond ((null? tests) record)
          ((%satisfies? ((cdar tests)) (%variant-field record index)) (next (cdr tests) (+ index 1)))
          (else (%bad-field record index (caar tests))))))

;; As in Racket's contracts, a value that is no procedure stands for itself.
(define (%satisfies? test obj)
  (if (procedure? test) (test obj) (equal? test obj)))

;;; (list-of pred ...)
;;; The predicate for lists whose elements satisfy pred; with several, they take turns.
(define (list-of pred . more)
  (let ((all (cons pred more)))
    (for-each (lambda (test position) (%need-procedure 'list-of position test)) all (iota (length all) 1))
    (lambda (obj)
      (and (list? obj)
           (let next ((items obj) (tests '()))
             (cond ((null? items) (null? tests))
                   ((null? tests) (next items all))
                   (else (and ((car tests) (car items)) (next (cdr items) (cdr tests))))))))))
