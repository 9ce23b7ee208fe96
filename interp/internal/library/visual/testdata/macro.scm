(define-syntax swap! (syntax-rules () ((_ a b) (let ((tmp a)) (set! a b) (set! b tmp)))))
(picture-size (macro-stepper (swap! tmp other)) 600)
