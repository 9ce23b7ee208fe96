;;; (print obj ...)
;;; Writes each argument on a line of its own.
(define (print . objects) (for-each write-line objects))

;;; (error [who] message irritant ...)
;;; Raises an error; after a symbol who, message may be a template for format.
(define (error message . rest)
  (if (%names-its-origin? message rest)
      (%error-from (format "Error in '~a': " message) rest)
      (apply error message rest)))

;;; (assert [compare actual] expected [message])
;;; Gives ok if (compare actual expected), or a lone test, is true, and otherwise raises an error.
(define (assert test . rest)
  (define (verdict passed? message explanation)
    (cond (passed? 'ok)
          ((pair? message) (error (format "Assertion failed: ~a" (car message))))
          (else (error (string-append "Assertion failed" (explanation))))))
  (if (and (procedure? test) (>= (length rest) 2))
      (verdict (test (car rest) (cadr rest)) (cddr rest)
               (lambda () (format ": expected ~s, but got ~s" (cadr rest) (car rest))))
      (verdict test rest (lambda () ""))))

(define (%end-form-with result) ((%call-at-top call/cc values) result))

;;; (cut obj ...)
;;; Abandons the top-level form, which gives the list of the arguments.
(define (cut . objects) (%end-form-with objects))

;;; (abort)
;;; Abandons the top-level form.
(define (abort) (%end-form-with (if #f #f)))

(define (%out-of-choices) (%end-form-with "no more choices"))

;;; (choose choice ...)
;;; Like amb, but when no choice is left, the top-level form gives the string "no more choices".
(define-syntax choose
  (syntax-rules ()
    ((_ choice ...) (%try-in-turn (list (%thunk choice) ...) %out-of-choices))))

;;; (require test)
;;; Gives ok if test is true, and otherwise does (choose).
(define (require test) (if test 'ok (choose)))

;;; (try expression [(catch name handler ...)] [(finally cleanup ...)])
;;; Evaluates expression; if that raises an object, the handlers with name bound to it; in any case, the cleanups.
(define-syntax try
  (syntax-rules (catch finally)
    ((_ expression (catch name handler ...))
     (guard (name (#t handler ...)) expression))
    ((_ expression (finally cleanup ...))
     (%finally (%thunk expression) (%thunk (begin cleanup ...))))
    ((_ expression (catch . handling) (finally . cleanup))
     (try (try expression (catch . handling)) (finally . cleanup)))
    ((_ operand ...) (%call-named try operand ...))))

;; SICP has procedures named try, and one may be defined after its caller.
(define-macro (%call-named name . operands)
  (cons (list values (%plain name)) operands))

(define (%finally body cleanup)
  (let ((result (guard (raised (#t (cleanup) (raise raised))) (body))))
    (cleanup)
    result))

;;; (get-exception-message raised)
;;; The message of an error that try caught, with its irritants.
(define (get-exception-message raised)
  (if (error-object? raised) (condition/report-string raised) (format "~a" raised)))

;;; (case key (data result ...) ... [(else result ...)])
;;; R7RS's case, in which a lone datum may stand for a list of one.
(define-macro (case key . clauses)
  (define (listed clause)
    (if (or (not (pair? clause)) (list? (car clause)) (eq? (%plain (car clause)) 'else))
        clause
        (cons (list (car clause)) (cdr clause))))
  (cons* (%system 'case) key (map listed clauses)))

;;; (trace-lambda name parameters body ...)
;;; A procedure that prints each of its calls and results, under the given name.
(define-syntax trace-lambda
  (syntax-rules ()
    ((_ name parameters body ...) (%traced 'name (lambda parameters body ...)))))

(define (%traced name procedure)
  (lambda arguments
    (printf "call: ~s~%" (cons name arguments))
    (let ((result (apply procedure arguments)))
      (printf "return: ~s~%" result)
      result)))

;;; (define! name value)
;;; Defines name at top level, wherever the form stands.
(define-syntax define!
  (syntax-rules ()
    ((_ name value) (%define-global 'name value))))

(define (%define-global name value)
  (eval `(define ,name ',value) (interaction-environment)))

;;; (make-set list)
;;; The elements of list, each only where it last occurs.
(define (make-set list)
  (%need-list 'make-set 1 list)
  (reverse (delete-duplicates (reverse list))))

;;; (use-stack-trace [on?])
;;; Does nothing: backtraces are always kept, and tail calls still take no space.
(define (use-stack-trace . on?) (if (null? on?) #t))

;;; (use-lexical-address [on?])
;;; Does nothing: variables are always found by address.
(define (use-lexical-address . on?) (if (null? on?) #t))
