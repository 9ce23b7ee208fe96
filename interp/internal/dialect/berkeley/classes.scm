;; As in the course, a class or an object is a procedure from a message to a method, or else to
;; the list (no-method class-name).

;;; (define-class (name variable ...) clause ...)
;;; Defines a class from method, instance-vars, class-vars, parent, initialize and default-method clauses.
(define-syntax define-class
  (syntax-rules ()
    ((_ header clause ...) (%sort-clauses %class header clause ...))))

;; The names that methods see are made here, where macros are not hygienic.
(define-macro (%sort-clauses next header . clauses)
  (define (kind clause) (and (pair? clause) (list? clause) (%plain (car clause))))
  (define (all name) (map cdr (filter (lambda (clause) (eq? (kind clause) name)) clauses)))
  (define (joined name) (concatenate (all name)))
  (define (check parts ok? expected)
    (for-each (lambda (part)
                (if (not (ok? part))
                    (%malformed (string-append "define-class: expected " expected ", but found") part)))
              parts))
  (define (call? part) (and (pair? part) (symbol? (%plain (car part)))))
  (check (list header) call? "(name variable ...)")
  (check clauses
         (lambda (clause) (memq (kind clause) '(method instance-vars class-vars parent initialize default-method)))
         "a method, instance-vars, class-vars, parent, initialize or default-method clause")
  (check (all 'method) (lambda (parts) (and (pair? parts) (call? (car parts)) (pair? (cdr parts))))
         "(message parameter ...) and a body after method")
  (check (append (joined 'class-vars) (joined 'instance-vars))
         (lambda (part) (and (call? part) (list? part) (= (length part) 2)))
         "(name value)")
  (check (joined 'parent) call? "(class argument ...) after parent")
  (list next '(self usual message args) header (%parameter-names (cdr header))
        (joined 'class-vars) (joined 'instance-vars) (joined 'parent)
        (joined 'initialize) (all 'method) (all 'default-method)))

(define (%parameter-names parameters)
  (cond ((pair? parameters) (cons (car parameters) (%parameter-names (cdr parameters))))
        ((null? parameters) '())
        (else (list parameters))))

(define-syntax %class
  (syntax-rules ()
    ((_ (self usual message args) (name . parameters) (parameter ...)
        ((shared shared-value) ...) ((own own-value) ...) ((parent argument ...) ...)
        (initialization ...) (((selector . formals) body ...) ...) ((default ...) ...))
     (define name
       (let* ((shared shared-value) ...)
         (%dispatcher
          'name '() '()
          (list (cons 'shared (lambda () shared)) ...
                (cons 'instantiate
                      (named-lambda (name . parameters)
                        (let* ((self #f)
                               (parents (list (%construct parent argument ...) ...))
                               (usual (lambda (selector* . arguments) (%ask-parents 'name parents selector* arguments)))
                               (own own-value) ...)
                          (%dispatcher
                           'name parents
                           (list (lambda (message) (lambda args default ...)) ...)
                           (list (cons 'initialize
                                       (lambda (whole)
                                         (set! self whole)
                                         (for-each (lambda (part) ((part 'initialize) whole)) parents)
                                         initialization ...))
                                 (cons 'selector (named-lambda (selector . formals) body ...)) ...
                                 (cons 'own (lambda () own)) ...
                                 (cons 'parameter (lambda () parameter)) ...
                                 (cons 'shared (lambda () shared)) ...))))))))))))

(define (%dispatcher class-name parents defaults methods)
  (lambda (message)
    (cond ((assq message methods) => cdr)
          ((eq? message 'class-name) (lambda () class-name))
          ((%inherited parents message))
          ((pair? defaults) ((car defaults) message))
          (else (list 'no-method class-name)))))

(define (%inherited parents message)
  (find procedure? (map (lambda (parent) (parent message)) parents)))

(define (%ask-parents class-name parents message arguments)
  (apply (or (%inherited parents message)
             (error (format "usual: no parent of ~a has a method ~s" class-name message)))
         arguments))

(define (%construct class . arguments)
  (let ((constructor (and (procedure? class) (class 'instantiate))))
    (if (not (procedure? constructor)) (%wrong-type 'instantiate 1 "a class" class))
    (apply constructor arguments)))

;;; (instantiate class argument ...)
;;; A new object of class, with the arguments as its instantiation variables.
(define (instantiate class . arguments)
  (let ((object (apply %construct class arguments)))
    ((object 'initialize) object)
    object))

;;; (ask object message argument ...)
;;; Calls the method of an object or class for message; each variable has a method that gives its value.
(define (ask object message . arguments)
  (if (not (procedure? object)) (%wrong-type 'ask 1 "an object" object))
  (let ((method (object message)))
    (cond ((procedure? method) (apply method arguments))
          ((and (list? method) (= (length method) 2))
           (error (format "ask: the class ~a has no method ~s" (cadr method) message)))
          (else (%wrong-type 'ask 1 "an object" object)))))

;;; (object? obj)
;;; Whether obj can be asked, which any procedure can.
(define (object? obj) (procedure? obj))
