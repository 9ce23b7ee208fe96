(define (%watch-evaluator thunk)
  (%record-within 1000000 (%evaluator-recording thunk) thunk))

;;; (watch-evaluator (evaluator expression env ...))
;;; Evaluates the call once, and shows step by step what your evaluator does with the expression.
(define-syntax watch-evaluator
  (syntax-rules ()
    ((_ call) (%watch-evaluator (%thunk call)))))

;;; (describe-evaluator evaluator option value ...)
;;; Says how to read an evaluator's arguments and data, and gives its errors a backtrace of guest expressions.
(define (describe-evaluator evaluator . options)
  (%describe-evaluator (interaction-environment) evaluator options))
