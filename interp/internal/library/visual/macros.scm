
;;; (macro-stepper form)
;;; Shows how your macros expand form, one use at a time, without evaluating it.
(define-syntax macro-stepper
  (syntax-rules (quote)
    ((_ (quote form)) (%macro-steps (interaction-environment) 'form))
    ((_ form) (%macro-steps (interaction-environment) 'form))))

;;; (macroexpand datum)
;;; The form that your macros make of datum; a variable that would capture another is renamed.
(define (macroexpand datum)
  (%macroexpand (interaction-environment) datum))
