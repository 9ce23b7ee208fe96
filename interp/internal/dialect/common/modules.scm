(define-macro (%module-or-test operand if-module if-test)
  (if (%module? operand) if-module if-test))

(define (%use-modules who modules)
  (for-each (lambda (module)
              (let ((file (%module-file who module)))
                (if file (load file))))
            modules))

;;; (#%require module ...)
;;; Loads a module that is a file name, and accepts the Racket modules whose names are built in, such as sicp-pict.
(define-syntax #%require
  (syntax-rules ()
    ((_ module ...) (%use-modules 'require '(module ...)))))

;;; (use-modules module ...)
;;; Accepts the Guile modules whose names are built in, such as (srfi srfi-1).
(define-syntax use-modules
  (syntax-rules ()
    ((_ module ...) (%use-modules 'use-modules '(module ...)))))

;;; (provide name ...)
;;; Does nothing: all that a loaded file defines is visible.
(define-syntax provide
  (syntax-rules ()
    ((_ name ...) (if #f #f))))

;;; (#%provide name ...)
;;; The same as provide.
(define-syntax #%provide
  (syntax-rules ()
    ((_ name ...) (if #f #f))))
