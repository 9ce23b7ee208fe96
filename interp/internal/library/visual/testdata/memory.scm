(define cars (vector 'p1 'n1 'n2 '-))
(define cdrs (vector 'p2 'e0 'e0 '-))
(define free 3)
(memory-diagram cars cdrs free '(root . 0) '(1))
