;;; (use-modules module ...)
;;; Accepts the Guile modules whose names are built in, such as (srfi srfi-1).
(define-syntax use-modules
  (syntax-rules ()
    ((_ module ...) (for-each %use-module '(module ...)))))

(define (%use-module module)
  (if (string? module) (load module) (%need-guile-module module)))
