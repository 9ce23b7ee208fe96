(tree-diagram '(define (area r) (let ((p pi)) (* p (square r)))))
