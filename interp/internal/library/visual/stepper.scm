(define (%calculate calculation)
  (let ((request (%next-request calculation)))
    (cond ((null? request) (%calculation-value calculation))
          (else (%answer-request calculation (apply (car request) (cdr request)))
                (%calculate calculation)))))

(define (%stepper thunk order)
  (if (not (memq order '(applicative normal))) (%wrong-type 'stepper 2 "'applicative or 'normal" order))
  (let ((calculation (%calculation (interaction-environment) thunk (eq? order 'normal))))
    (guard (raised (#t (%calculation-picture calculation raised)))
      (%calculate calculation)
      (%calculation-picture calculation))))

;;; (stepper expression [order])
;;; Shows the substitution model at work, one rewrite at a time; order is 'applicative or 'normal.
(define-syntax stepper
  (syntax-rules ()
    ((_ expression) (%stepper (%thunk expression) 'applicative))
    ((_ expression order) (%stepper (%thunk expression) order))))

