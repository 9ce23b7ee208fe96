;; Shows the value of a panel's body, as the last value of a cell is shown.
(define (%draw-panel body arguments)
  (call-with-values (lambda () (apply body arguments))
    (lambda results
      (for-each (lambda (result) (if (not (eq? result (if #f #f))) (show result)))
                results))))

(define (%interact names controls body)
  (let* ((panel (%panel names controls body))
         (arguments (%starting-values panel)))
    (dynamic-wind (lambda () (%begin-panel panel))
                  (lambda () (%draw-panel body arguments))
                  (lambda () (%end-panel panel)))))

;;; (interact ((name control) ...) body ...)
;;; Shows the controls and the value of body, and evaluates body again, with the names bound anew, whenever one is used.
(define-syntax interact
  (syntax-rules ()
    ((_ ((name control) ...) body more ...)
     (%interact '(name ...) (list control ...) (lambda (name ...) body more ...)))))
