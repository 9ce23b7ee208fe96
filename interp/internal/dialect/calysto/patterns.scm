;;; (define-syntax name ((name . pattern) template) ...)
;;; Defines an unhygienic macro whose pattern variables start with ?; syntax-rules works too.
(define-syntax define-syntax
  (syntax-rules ()
    ((_ name ((head . pattern) template) ...)
     (define-macro (name . operands)
       (%rewrite 'name '((pattern . template) ...) operands)))
    ((_ . parts) (define-syntax . parts))))

(define (%pattern-variable? obj)
  (and (symbol? obj) (string-prefix? "?" (symbol->string obj))))

(define (%rewrite name rules operands)
  (if (null? rules)
      (%malformed (format "~a: no pattern of the macro fits" name) (cons name operands))
      (let ((bindings (%match-pattern (caar rules) operands '())))
        (if bindings
            (%fill-template (cdar rules) bindings)
            (%rewrite name (cdr rules) operands)))))

;; Extends bindings so that pattern stands for form, or gives #f.
(define (%match-pattern pattern form bindings)
  (cond ((not bindings) #f)
        ((%pattern-variable? pattern)
         (let ((earlier (assq pattern bindings)))
           (if earlier
               (and (equal? (cdr earlier) form) bindings)
               (acons pattern form bindings))))
        ((pair? pattern)
         (and (pair? form)
              (%match-pattern (cdr pattern) (cdr form) (%match-pattern (car pattern) (car form) bindings))))
        (else (and (equal? pattern (%plain form)) bindings))))

(define (%fill-template template bindings)
  (cond ((pair? template)
         (cons (%fill-template (car template) bindings) (%fill-template (cdr template) bindings)))
        ((assq template bindings) => cdr)
        (else template)))
