;;; (environment library ...)
;;; A new environment with the built-ins, and what the libraries export.
(define (environment . libraries)
  (let ((new (scheme-report-environment)))
    (eval (cons (%system 'import) libraries) new)
    new))

(define %loading (make-parameter #f))

;;; (load path [environment])
;;; Runs the program in a file, which is sought beside the loading file and then in the working folder; .scm may be left out.
(define load
  (case-lambda
    ((path) (load path (interaction-environment)))
    ((path environment)
     (%need-string 'load 1 path)
     (if (not (environment? environment)) (%wrong-type 'load 2 "an environment" environment))
     (let ((program (%read-program path (%loading))))
       (parameterize ((%loading program))
         (let next ((index 0) (result (if #f #f)))
           (let ((form (%program-form program index environment)))
             (if form (next (+ index 1) (form)) result))))))))

;; Makes eval or load work in another environment by default.
(define (%defaulting-to procedure environment)
  (case-lambda
    ((obj) (procedure obj environment))
    ((obj other) (procedure obj other))))

;; A procedure that calls procedure, and passes the result through convert.
(define (%converting procedure convert)
  (lambda arguments (convert (apply procedure arguments))))
