;; Racket traces a procedure by assigning a wrapper to its name. Chez Scheme's tracing keeps the depth for both.

;;; (current-prefix-in [string])
;;; The parameter that holds the mark before a traced call.
(define current-prefix-in (make-parameter ">"))

;;; (current-prefix-out [string])
;;; The parameter that holds the mark before a traced call's result.
(define current-prefix-out (make-parameter "<"))

;;; (current-trace-notify [proc])
;;; The parameter that holds the procedure that prints each line of a trace.
(define current-trace-notify (make-parameter displayln))

;; text-within gives the text for a number of columns.
(define (%trace-line mark depth text-within)
  (let* ((margin (if (< depth 10)
                     (string-take (string-concatenate (make-list 5 (string-append mark " "))) (+ depth (string-length mark)))
                     (format "~a ~a ~a ~a[~a] " mark mark mark mark depth)))
         (text (text-within (- 79 (string-length margin)))))
    ((current-trace-notify) (string-append margin (string-replace text "\n" (string-append "\n" (make-string (string-length margin) #\space)))))))

;;; (current-trace-print-args [proc])
;;; The parameter that holds what prints a call, given the name, arguments, keywords, their values and the depth.
(define current-trace-print-args
  (make-parameter
   (lambda (name arguments keywords keyword-values depth)
     (%trace-line (current-prefix-in) depth
                  (lambda (columns) (%traced-call-text name arguments columns))))))

;; A call that does not fit on its line has each argument on a line of its own.
(define (%traced-call-text name arguments columns)
  (let ((flat (format "(~a)" (string-join (cons (string name) (map %expression-text arguments))))))
    (define (broken argument) (string-append "\n " (string-replace (pretty-format argument (- columns 1)) "\n" "\n ")))
    (if (<= (string-length flat) columns)
        flat
        (format "(~a~a)" name (string-concatenate (map broken arguments))))))

;;; (current-trace-print-results [proc])
;;; The parameter that holds what prints the results of a call, given the name, their list and the depth.
(define current-trace-print-results
  (make-parameter
   (lambda (name results depth)
     (%trace-line (current-prefix-out) depth
                  (lambda (columns) (string-join (map (lambda (result) (pretty-format result columns)) results)))))))

;;; (trace-call name proc obj ...)
;;; Calls proc on the objects, and prints the call and its result as trace does.
(define (trace-call name proc . arguments)
  (%call-traced proc arguments
                (lambda (depth) ((current-trace-print-args) name arguments '() '() depth))
                (lambda (depth results) ((current-trace-print-results) name results depth))))

;; A wrapper gives up its procedure when it is called with #!default, which no program passes.
(define (%with-trace name proc)
  (%need-procedure 'trace 1 proc)
  (let ((proc (%without-trace proc)))
    (define (traced-procedure . arguments)
      (if (equal? arguments '(#!default)) proc (apply trace-call name proc arguments)))
    traced-procedure))

(define (%without-trace proc)
  (if (and (procedure? proc) (primitive-procedure? proc) (eq? (%procedure-name proc) 'traced-procedure))
      (proc #!default)
      proc))

;;; (trace name ...)
;;; From now on, prints each call of the named procedures after > and its result after <.
(define-syntax trace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%with-trace 'name name)) ... (void)))))

;;; (untrace name ...)
;;; Stops tracing the named procedures.
(define-syntax untrace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%without-trace name)) ... (void)))))

;;; (trace-define (name parameter ...) body ...)
;;; Like define, for a procedure that is traced.
(define-syntax trace-define
  (syntax-rules ()
    ((_ (name . parameters) body more ...) (racket/trace:trace-define name (lambda parameters body more ...)))
    ((_ name proc) (define name (%with-trace 'name proc)))))

;;; (trace-lambda [#:name name] (parameter ...) body ...)
;;; Like lambda, for a procedure that is traced.
(define-syntax trace-lambda
  (syntax-rules (#:name)
    ((_ #:name name parameters body more ...) (%with-trace 'name (lambda parameters body more ...)))
    ((_ parameters body more ...) (%with-trace 'lambda (lambda parameters body more ...)))))

;;; (trace-let name ((variable value) ...) body ...)
;;; A named let whose procedure is traced.
(define-syntax trace-let
  (syntax-rules ()
    ((_ name ((variable value) ...) body more ...)
     ((letrec ((name (racket/trace:trace-lambda #:name name (variable ...) body more ...))) name) value ...))))
