;;; (box-diagram expression ...)
;;; Draws the values as boxes and pointers, with what they share.
(define-syntax box-diagram
  (syntax-rules ()
    ((_ first rest ...) (%box-diagram '(first rest ...) (list first rest ...)))))

;;; (memory-diagram vector ... pointer ...)
;;; Draws vectors under their indices. An index after them is a pointer, and a list of indices marks cells.
(define-syntax memory-diagram
  (syntax-rules ()
    ((_ first rest ...) (%memory-diagram '(first rest ...) (list first rest ...)))))

