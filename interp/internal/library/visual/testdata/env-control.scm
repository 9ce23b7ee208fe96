(define (leave k) (* 2 (k 5)))
(picture-open-at (env-diagram (+ 1 (call/cc leave))) 3)
