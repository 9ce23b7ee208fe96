;;; (local (definition ...) body ...)
;;; Runs body with the definitions, which nothing outside it sees.
(define-syntax local
  (syntax-rules ()
    ((_ (definition ...) body more ...) (let () definition ... (%body body more ...)))))

(define-syntax %body
  (syntax-rules ()
    ((_ form ...) (let () form ...))))

;;; (begin0 first more ...)
;;; Evaluates the expressions in order, and gives the value of the first.
(define-syntax begin0
  (syntax-rules ()
    ((_ first more ...) (let ((result first)) more ... result))))

;;; (letrec-values (((name ...) expression) ...) body ...)
;;; Like letrec, but each expression returns a value for each of its names.
(define-syntax letrec-values
  (syntax-rules ()
    ((_ ((names expression) ...) body more ...) (let () (define-values names expression) ... (%body body more ...)))))

;;; (set!-values (name ...) expression)
;;; Assigns the values of expression to the variables.
(define-syntax set!-values
  (syntax-rules ()
    ((_ (name ...) expression)
     (let ((setters (list (lambda (value) (set! name value)) ...)))
       (%assign-values setters (%apply-values list expression))))))

(define (%assign-values setters values)
  (if (not (= (length setters) (length values)))
      (error (format "set!-values: expected ~a values, but there are ~a" (length setters) (length values))))
  (for-each (lambda (set value) (set value)) setters values))

;;; (let/ec name body ...)
;;; The same as let/cc.
(define-syntax let/ec
  (syntax-rules ()
    ((_ name body more ...) (let/cc name body more ...))))

;;; (call/ec proc)
;;; The same as call/cc.
(define (call/ec proc) (call/cc proc))

;;; (parameterize* ((parameter value) ...) body ...)
;;; Like parameterize, but each value sees the parameters before it.
(define-syntax parameterize*
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ (binding rest ...) body more ...) (parameterize (binding) (parameterize* (rest ...) body more ...)))))

;;; (nand test ...)
;;; The same as (not (and test ...)).
(define-syntax nand
  (syntax-rules ()
    ((_ test ...) (not (and test ...)))))

;;; (nor test ...)
;;; The same as (not (or test ...)).
(define-syntax nor
  (syntax-rules ()
    ((_ test ...) (not (or test ...)))))

;;; (implies test consequence)
;;; #t if test is #f, and otherwise consequence.
(define-syntax implies
  (syntax-rules ()
    ((_ test consequence) (if test consequence #t))))

;;; (xor a b)
;;; The one of a and b that is true, or #f if both are or neither is.
(define (xor a b) (if a (and (not b) a) b))

;;; (define/match (name parameter ...) ((pattern ...) body ...) ...)
;;; Defines a procedure that matches its arguments, as match* does.
(define-syntax define/match
  (syntax-rules ()
    ((_ (name . parameters) clause ...)
     (define (name . parameters) (%match-parameters parameters clause ...)))))

(define-macro (%match-parameters parameters . clauses)
  (define (names rest)
    (cond ((null? rest) '())
          ((not (pair? rest)) (list rest))
          ((pair? (car rest)) (cons (caar rest) (names (cdr rest))))
          ((keyword? (%plain (car rest))) (names (cdr rest)))
          (else (cons (car rest) (names (cdr rest))))))
  (cons* (%system 'match*) (names parameters) clauses))

;;; (match-lambda** ((pattern ...) body ...) ...)
;;; A procedure that matches its arguments, one pattern each.
(define-syntax match-lambda**
  (syntax-rules ()
    ((_ ((pattern ...) . body) ...) (match-lambda* ((list pattern ...) . body) ...))))

;;; (match/values expression ((pattern ...) body ...) ...)
;;; Matches the several values of expression.
(define-syntax match/values
  (syntax-rules ()
    ((_ expression clause ...) (%apply-values (match-lambda** clause ...) expression))))

;;; (match-let-values (((pattern ...) expression) ...) body ...)
;;; Like let-values, with a pattern in place of each name.
(define-syntax match-let-values
  (syntax-rules ()
    ((_ (((pattern ...) expression) ...) body more ...)
     (match-let (((list pattern ...) (%apply-values list expression)) ...) body more ...))))

;;; (match-let*-values (((pattern ...) expression) ...) body ...)
;;; Like let*-values, with a pattern in place of each name.
(define-syntax match-let*-values
  (syntax-rules ()
    ((_ (((pattern ...) expression) ...) body more ...)
     (match-let* (((list pattern ...) (%apply-values list expression)) ...) body more ...))))

;;; (match-letrec ((pattern expression) ...) body ...)
;;; Like letrec, with a pattern in place of each name.
(define-syntax match-letrec
  (syntax-rules ()
    ((_ ((pattern expression) ...) body more ...) (let () (match-define pattern expression) ... (%body body more ...)))))

;;; (match-define-values (pattern ...) expression)
;;; Like define-values, with a pattern in place of each name.
(define-syntax match-define-values
  (syntax-rules ()
    ((_ (pattern ...) expression) (match-define (list pattern ...) (%apply-values list expression)))))

;;; (lazy body ...)
;;; A promise of the value of body, which is forced in turn if it is a promise.
(define-syntax lazy
  (syntax-rules ()
    ((_ body more ...) (delay-force (make-promise (let () body more ...))))))

;;; (delay/strict body ...)
;;; A promise whose value is computed at once.
(define-syntax delay/strict
  (syntax-rules ()
    ((_ body more ...) (let ((value (let () body more ...))) (delay value)))))

;;; (force obj)
;;; The value of a promise; any other obj is its own value.
(define (force obj) (if (promise? obj) (force obj) obj))

;;; (box obj)
;;; A new mutable container that holds obj; boxes are equal? if their contents are.
(define (box obj) (%racket-box obj))

;;; (box-immutable obj)
;;; The same as box.
(define (box-immutable obj) (%racket-box obj))

;;; (time body ...)
;;; Runs body, prints how many milliseconds that took, and gives its value.
(define-syntax time
  (syntax-rules ()
    ((_ body more ...) (%timed (lambda () body more ...) %print-racket-time))))

(define (%print-racket-time milliseconds)
  (let ((whole (exact (round milliseconds))))
    (printf "cpu time: ~a real time: ~a gc time: 0~%" whole whole)))

;;; (current-namespace [namespace])
;;; The parameter that holds the environment in which eval works by default.
(define current-namespace (make-parameter (interaction-environment)))

;;; (eval expression [namespace])
;;; Evaluates data as an expression.
(define (eval expression [namespace (current-namespace)]) (eval expression namespace))

;;; (make-base-namespace)
;;; A new environment with the built-ins alone.
(define (make-base-namespace) (scheme-report-environment))

;;; (define-namespace-anchor name)
;;; At top level, defines name as the way to the module's own environment.
(define-syntax define-namespace-anchor
  (syntax-rules ()
    ((_ name) (define name (the-environment)))))

;;; (namespace-anchor->namespace anchor)
;;; The environment, for eval, in which anchor was defined.
(define (namespace-anchor->namespace anchor)
  (if (environment? anchor) anchor (%wrong-type 'namespace-anchor->namespace 1 "a namespace anchor" anchor)))

;;; (begin-for-syntax form ...)
;;; Runs the forms; macros and programs share one environment.
(define-syntax begin-for-syntax
  (syntax-rules ()
    ((_ form ...) (begin form ... (void)))))

;;; (define-for-syntax name value)
;;; The same as define.
(define-syntax define-for-syntax
  (syntax-rules ()
    ((_ part ...) (define part ...))))

;;; (syntax-e form)
;;; The symbol of a name, or else the form itself, whose parts are forms.
(define (syntax-e form) (if (identifier? form) (%plain form) form))

;;; (datum->syntax context datum [place] [properties])
;;; datum as a form whose names mean what they would if the macro's user had written them.
(define (datum->syntax context datum [place #f] [properties #f]) datum)

;;; (syntax/loc place template)
;;; The same as (syntax template): what a macro writes has the place of its call.
(define-syntax syntax/loc
  (syntax-rules ()
    ((_ place template) (syntax template))))

;;; (raise-syntax-error who message [form] [part])
;;; Raises an error about a macro's form, or that part of it; who may be #f.
(define (raise-syntax-error who message [form #f] [part #f])
  (syntax-violation who message (or form who) (or part form who)))
