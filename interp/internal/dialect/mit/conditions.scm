;; The details of a condition are (type continuation field value ...) if the program made its type,
;; and otherwise a symbol for its kind.

(define %condition-type (%record-type "condition-type" '(name parent fields reporter)))
(define %new-type (%record-constructor %condition-type 'make-condition-type 0 1 2 3))
(define %type? (%record-predicate %condition-type 'condition-type?))
(define %type-name (%record-accessor %condition-type 'condition-type/name 0))
(define %type-parent (%record-accessor %condition-type 'condition-type/parent 1))
(define %type-fields (%record-accessor %condition-type 'condition-type/field-names 2))
(define %type-reporter (%record-accessor %condition-type 'condition-type/reporter 3))

(define (%need-type who position obj)
  (if (not (%type? obj)) (%wrong-type who position "a condition type" obj)))

(define (%details who condition)
  (if (condition? condition) (%condition-details condition) (%wrong-type who 1 "a condition" condition)))

;;; condition-type:error
;;; The type that all errors have.
(define condition-type:error (%new-type 'error #f '() #f))

;;; condition-type:simple-error
;;; The type of what error raises; its fields are message and irritants.
(define condition-type:simple-error (%new-type 'simple-error condition-type:error '() #f))

;;; condition-type:divide-by-zero
;;; The type of a division by zero.
(define condition-type:divide-by-zero (%new-type 'divide-by-zero condition-type:error '() #f))

;;; condition-type:wrong-type-argument
;;; The type of the error for an argument of the wrong type.
(define condition-type:wrong-type-argument (%new-type 'wrong-type-argument condition-type:error '() #f))

;;; condition-type:bad-range-argument
;;; The type of the error for an argument that is out of range.
(define condition-type:bad-range-argument (%new-type 'bad-range-argument condition-type:error '() #f))

;;; condition-type:unbound-variable
;;; The type of the error for a name that is not defined.
(define condition-type:unbound-variable (%new-type 'unbound-variable condition-type:error '() #f))

;;; (make-condition-type name parent field-names [reporter])
;;; A new type of condition under parent, which may be #f; (reporter condition port) writes its message.
(define (make-condition-type name parent fields #!optional reporter)
  (let ((parent (and (not (null? parent)) parent)))
    (if parent (%need-type 'make-condition-type 2 parent))
    (%need-list 'make-condition-type 3 fields)
    (%new-type name parent fields
               (cond ((procedure? reporter) reporter)
                     ((string? reporter) (lambda (condition port) (write-string reporter port)))
                     (else (and parent (%type-reporter parent)))))))

;;; (condition/type condition)
;;; The type of condition.
(define (condition/type condition)
  (let ((details (%details 'condition/type condition)))
    (case details
      ((Error) condition-type:simple-error)
      ((DivisionByZero) condition-type:divide-by-zero)
      ((WrongType) condition-type:wrong-type-argument)
      ((OutOfRange) condition-type:bad-range-argument)
      ((UnboundName) condition-type:unbound-variable)
      (else (if (pair? details) (car details) condition-type:error)))))

(define (%has-type? obj type)
  (and (condition? obj)
       (let climb ((own (condition/type obj)))
         (and own (or (eq? own type) (climb (%type-parent own)))))))

;;; (condition/error? condition)
;;; Whether the type of condition is under condition-type:error.
(define (condition/error? condition) (%has-type? condition condition-type:error))

;;; (condition-predicate type)
;;; A procedure that tells whether its argument is a condition of type.
(define (condition-predicate type)
  (%need-type 'condition-predicate 1 type)
  (lambda (obj) (%has-type? obj type)))

;;; (condition/continuation condition)
;;; The continuation of the signaller that made condition, or #f if none did.
(define (condition/continuation condition)
  (let ((details (%details 'condition/continuation condition)))
    (and (pair? details) (cadr details))))

;;; (access-condition condition field)
;;; The value of a field; built-in errors have the fields message and irritants.
(define (access-condition condition field)
  (let* ((details (%details 'access-condition condition))
         (fields (if (pair? details)
                     (cddr details)
                     `((message . ,(error-object-message condition)) (irritants . ,(error-object-irritants condition)))))
         (entry (assq field fields)))
    (if entry (cdr entry) (%wrong-type 'access-condition 2 "a field of the condition" field))))

;;; (write-condition-report condition port)
;;; Writes the message of condition.
(define (write-condition-report condition port)
  (write-string (condition/report-string condition) port))

(define (%unset-fields type)
  (if type (append (map (lambda (name) (cons name #f)) (%type-fields type)) (%unset-fields (%type-parent type))) '()))

(define (%new-condition type continuation fields)
  (let ((details (cons* type continuation (append fields (%unset-fields type))))
        (plain (string "a condition of type " (%type-name type)))
        (report (%type-reporter type)))
    (%make-condition
     (if report (call-with-output-string (lambda (port) (report (%make-condition plain details) port))) plain)
     details)))

;;; (condition-signaller type field-names default-handler)
;;; A procedure that takes the fields' values and raises a condition of type; with no handler, default-handler gets it.
(define (condition-signaller type names default-handler)
  (%need-type 'condition-signaller 1 type)
  (%need-list 'condition-signaller 2 names)
  (%need-procedure 'condition-signaller 3 default-handler)
  (lambda contents
    (if (not (= (length contents) (length names)))
        (error "the signaller needs a value for each of these fields:" names))
    (call/cc
     (lambda (continuation)
       (let ((condition (%new-condition type continuation (map cons names contents))))
         (if (pair? (%handlers)) (raise-continuable condition))
         (default-handler condition))))))

;;; standard-error-hook
;;; If it is set to a procedure, standard-error-handler calls that first. Other errors do not reach it.
(define standard-error-hook #!default)

;;; (standard-error-handler condition)
;;; Stops the program with condition as its error.
(define (standard-error-handler condition)
  (let ((hook (eval 'standard-error-hook (interaction-environment))))
    (if (procedure? hook) (hook condition)))
  (%set-handlers! '())
  (raise condition))

;;; (bind-condition-handler types handler thunk)
;;; Calls thunk; handler sees each condition of those types, or of any for (), and declines it by returning.
(define (bind-condition-handler types handler thunk)
  (%need-list 'bind-condition-handler 1 types)
  (%need-procedure 'bind-condition-handler 2 handler)
  (%need-procedure 'bind-condition-handler 3 thunk)
  (with-exception-handler
   (lambda (obj)
     (if (or (null? types) (any (lambda (type) (%has-type? obj type)) types))
         (handler obj))
     ;; A signaller goes on to its default handler.
     (if (or (pair? (%handlers)) (not (and (condition? obj) (condition/continuation obj))))
         (raise-continuable obj)))
   thunk))

;;; (ignore-errors thunk)
;;; The value of (thunk), or else the error that it raises.
(define (ignore-errors thunk)
  (%need-procedure 'ignore-errors 1 thunk)
  (guard (error ((condition/error? error) error)) (thunk)))

;;; (warn message irritant ...)
;;; Prints a warning on a line of its own, and goes on.
(define (warn message . irritants)
  (fresh-line)
  (write-string ";Warning: ")
  (display message)
  (for-each (lambda (irritant) (write-char #\space) (write irritant)) irritants)
  (newline))
