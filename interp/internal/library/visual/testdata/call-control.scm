(define (leave k n) (if (= n 0) (k 5) (leave k (- n 1))))
(call-tree (+ 1 (call/cc (lambda (k) (* 2 (leave k 1))))))
