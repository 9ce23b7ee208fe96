;;; (error who-or-message obj ...)
;;; Raises an error: a message and values to show after it, or a symbol and a template for format.
(define (error first . rest)
  (%raise-exception 'exn:fail (%error-text 'error first rest)))

(define (%error-text who first rest)
  (cond ((string? first) (string-join (cons first (map %error-value rest))))
        ((not (symbol? first)) (%wrong-type who 1 "a symbol or a string" first))
        ((null? rest) (format "error: ~a" first))
        ((not (string? (car rest))) (%wrong-type who 2 "a template for format, since a symbol comes first" (car rest)))
        ;; Racket refuses values that the template does not use. That would hide the program's own message.
        ((string-index (car rest) #\~) (format "~a: ~a" first (apply format rest)))
        (else (format "~a: ~a" first (%error-text who (car rest) (cdr rest))))))

(define (%error-value obj)
  (let ((text (%expression-text obj)) (most 256))
    (if (> (string-length text) most) (string-append (substring text 0 (- most 3)) "...") text)))

;;; (raise obj [barrier?])
;;; Raises obj as an exception.
(define (raise obj [barrier? #t]) (raise obj))

;;; (raise-user-error who-or-message obj ...)
;;; Like error, but the exception satisfies exn:fail:user?.
(define (raise-user-error first . rest)
  (%raise-exception 'exn:fail:user (%error-text 'raise-user-error first rest)))

(define (%blamed-argument who arguments)
  (cond ((null? (cdr arguments)) (car arguments))
        (else (%need-between who 3 (car arguments) 0 (- (length arguments) 2))
              (list-ref (cdr arguments) (car arguments)))))

;;; (raise-argument-error who expected obj more ...)
;;; Raises the error that obj is not what the string expected describes; with more, obj is the index of the wrong one.
(define (raise-argument-error who expected obj . more)
  (%raise-exception 'exn:fail:contract
                    (format "~a: contract violation~%  expected: ~a~%  given: ~a"
                            who expected (%error-value (%blamed-argument 'raise-argument-error (cons obj more))))))

;;; (raise-type-error who expected obj more ...)
;;; The older form of raise-argument-error.
(define (raise-type-error who expected obj . more)
  (%raise-exception 'exn:fail:contract
                    (format "~a: expected argument of type <~a>; given: ~a"
                            who expected (%error-value (%blamed-argument 'raise-type-error (cons obj more))))))

;;; (raise-arguments-error who message label-or-value ...)
;;; Raises an error that shows message, and then each label with its value.
(define (raise-arguments-error who message . fields)
  (let next ((text (format "~a: ~a" who message)) (fields fields))
    (if (and (pair? fields) (pair? (cdr fields)))
        (next (format "~a~%  ~a: ~a" text (car fields) (%error-value (cadr fields))) (cddr fields))
        (%raise-exception 'exn:fail:contract text))))

;;; (raise-mismatch-error who message obj)
;;; Raises an error that shows message and then obj.
(define (raise-mismatch-error who message obj)
  (%raise-exception 'exn:fail:contract (format "~a: ~a~a" who message (%error-value obj))))

;;; (exn:misc:match? obj)
;;; Whether obj is the error of a match in which no clause fits.
(define (exn:misc:match? obj)
  (and (error-object? obj) (regexp-match? "^match[^ ]*: no matching clause" (exn-message obj))))

(define %no-marks ((%whole-constructor (%record-type "continuation-mark-set" '() #f 'opaque) 'marks)))

;;; (current-continuation-marks)
;;; What the constructors of exceptions take after the message; Lectern keeps no marks in it.
(define (current-continuation-marks) %no-marks)

;;; (exn-continuation-marks exn)
;;; The same as current-continuation-marks, for any exception.
(define (exn-continuation-marks exn)
  (if (exn? exn) %no-marks (%wrong-type 'exn-continuation-marks 1 "an exception" exn)))

;;; (with-handlers ((predicate handler) ...) body ...)
;;; Runs body; if that raises an exception, gives the result of the first handler whose predicate accepts it.
(define-syntax with-handlers
  (syntax-rules ()
    ((_ ((predicate handler) ...) body more ...)
     (%with-handlers (list (cons predicate handler) ...) (lambda () body more ...)))))

;;; (with-handlers* ((predicate handler) ...) body ...)
;;; The same as with-handlers.
(define-syntax with-handlers*
  (syntax-rules ()
    ((_ clauses body more ...) (with-handlers clauses body more ...))))

(define (%with-handlers handlers body)
  (guard (raised ((find (lambda (handler) ((car handler) raised)) handlers)
                  => (lambda (handler) ((cdr handler) raised))))
    (body)))

;;; (call-with-exception-handler handler thunk)
;;; Calls thunk; an exception goes to handler where it is raised, and what that returns is raised further out.
(define (call-with-exception-handler handler body)
  (with-exception-handler (lambda (raised) (raise (handler raised))) body))
