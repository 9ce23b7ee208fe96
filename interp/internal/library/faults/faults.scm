;; Gives (#t . value), or (#f . what was raised).
(define (%attempt-guest run form)
  (guard (problem (#t (cons #f problem)))
    (cons #t (run form))))

;;; (diagnose-evaluator run word ...)
;;; Tries the evaluator that run calls on one expression, and reports each fault with the smallest
;;; program that shows it. A word is a form that it must have, or lazy or a fault that is intended.
(define (diagnose-evaluator run . words)
  (%diagnosis-of 'diagnose-evaluator run words))

;;; (check-evaluator run form ...)
;;; Checks that diagnose-evaluator finds no fault, and that the evaluator has each of the forms.
(define-syntax check-evaluator
  (syntax-rules ()
    ((_ run word ...)
     (%check-evaluator (%here) 'run (%thunk run) (list (%evaluator-word word) ...)))))

;; A form may be named with or without a quote. Any other operand is evaluated.
(define-syntax %evaluator-word
  (syntax-rules (quote if lambda define set! begin cond case let let* letrec and or when unless do)
    ((_ quote) 'quote) ((_ if) 'if) ((_ lambda) 'lambda) ((_ define) 'define) ((_ set!) 'set!)
    ((_ begin) 'begin) ((_ cond) 'cond) ((_ case) 'case) ((_ let) 'let) ((_ let*) 'let*)
    ((_ letrec) 'letrec) ((_ and) 'and) ((_ or) 'or) ((_ when) 'when) ((_ unless) 'unless) ((_ do) 'do)
    ((_ word) (if (%diagnosis-word? 'word) 'word word))))

(define (%check-evaluator place form thunk words)
  (%check place form
          (lambda (check)
            (%expect check "an evaluator with no fault")
            (let ((report (%diagnosis-of 'check-evaluator (thunk) words)))
              (unless (%diagnosis-passed? report)
                (%diagnose check (%diagnosis-verdict report))
                (%judge-text check (string-append (%diagnosis-verdict report) "\n\n" (%diagnosis-problems report))))))))
