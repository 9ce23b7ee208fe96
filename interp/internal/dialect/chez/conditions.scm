;;; (condition condition ...)
;;; The compound condition that has the parts of all the conditions.
(define (condition . conditions)
  (%condition-of (append-map (lambda (part position) (%parts-of 'condition position part))
                             conditions (iota (length conditions) 1))))

(define (%parts-of who position obj)
  (let ((parts (%simple-conditions obj)))
    (if (and (null? parts) (not (error-object? obj))) (%wrong-type who position "a condition" obj))
    parts))

;;; (simple-conditions condition)
;;; The list of the parts of a condition.
(define (simple-conditions condition)
  (map (lambda (part) (%condition-of (list part))) (%parts-of 'simple-conditions 1 condition)))

(define (%condition-maker type name)
  (let ((construct (%whole-constructor type name)))
    (lambda fields (%condition-of (list (apply construct fields))))))

(define (%condition-part type obj) (find (%record-predicate type 'condition?) (%simple-conditions obj)))

(define (%has-part? type obj) (and (%condition-part type obj) #t))

(define (%condition-field who type index obj)
  ((%record-accessor type who (%own-field type index))
   (or (%condition-part type obj) (%wrong-type who 1 "a condition that has this part" obj))))

;;; (define-condition-type name parent constructor predicate (field accessor) ...)
;;; Defines a type of condition that extends parent, such as &error.
(define-syntax define-condition-type
  (syntax-rules ()
    ((_ name parent constructor predicate (field accessor) ...)
     (begin
       (define name (%record-type (symbol->string 'name) '(field ...) parent))
       (define constructor (%condition-maker name 'constructor))
       (define predicate (%condition-test name))
       (%define-condition-accessors name 0 accessor ...)))))

(define (%condition-test type) (lambda (obj) (%has-part? type obj)))
(define (%condition-getter who type index) (lambda (obj) (%condition-field who type index obj)))

(define-syntax %define-condition-accessors
  (syntax-rules ()
    ((_ type index) (begin))
    ((_ type index accessor more ...)
     (begin (define accessor (%condition-getter 'accessor type index))
            (%define-condition-accessors type (+ index 1) more ...)))))

;;; (make-error)
;;; The condition that marks an error.
(define (make-error) ((%condition-maker &error 'make-error)))

;;; (make-warning)
;;; The condition that marks a warning.
(define (make-warning) ((%condition-maker &warning 'make-warning)))

;;; (make-violation)
;;; The condition that marks a fault of the program.
(define (make-violation) ((%condition-maker &violation 'make-violation)))

;;; (make-assertion-violation)
;;; The condition that marks a call with wrong arguments.
(define (make-assertion-violation) ((%condition-maker &assertion 'make-assertion-violation)))

;;; (make-message-condition message)
;;; The condition that holds a message.
(define (make-message-condition message) ((%condition-maker &message 'make-message-condition) message))

;;; (make-who-condition who)
;;; The condition that names the procedure that raised it.
(define (make-who-condition who) ((%condition-maker &who 'make-who-condition) who))

;;; (make-irritants-condition list)
;;; The condition that holds the values that a message is about.
(define (make-irritants-condition irritants) ((%condition-maker &irritants 'make-irritants-condition) irritants))

;;; (warning? obj)
;;; Whether obj is a condition that marks a warning.
(define (warning? obj) (%has-part? &warning obj))

;;; (serious-condition? obj)
;;; Whether obj is a condition that marks an error or a violation.
(define (serious-condition? obj) (%has-part? &serious obj))

;;; (violation? obj)
;;; Whether obj is a condition that marks a fault of the program.
(define (violation? obj) (%has-part? &violation obj))

;;; (assertion-violation? obj)
;;; Whether obj is the condition of a call with wrong arguments.
(define (assertion-violation? obj) (%has-part? &assertion obj))

;;; (undefined-violation? obj)
;;; Whether obj is the condition of an unbound name.
(define (undefined-violation? obj) (%has-part? &undefined obj))

;;; (message-condition? obj)
;;; Whether obj is a condition that has a message.
(define (message-condition? obj) (%has-part? &message obj))

;;; (who-condition? obj)
;;; Whether obj is a condition that names a procedure.
(define (who-condition? obj) (%has-part? &who obj))

;;; (irritants-condition? obj)
;;; Whether obj is a condition that has irritants.
(define (irritants-condition? obj) (%has-part? &irritants obj))

;;; (condition-message condition)
;;; The message of a condition.
(define (condition-message condition) (%condition-field 'condition-message &message 0 condition))

;;; (condition-who condition)
;;; The name of the procedure that raised a condition.
(define (condition-who condition) (%condition-field 'condition-who &who 0 condition))

;;; (condition-irritants condition)
;;; The list of the irritants of a condition.
(define (condition-irritants condition) (%condition-field 'condition-irritants &irritants 0 condition))

(define (%raise-marked caller mark who message irritants)
  (if (not (or (symbol? who) (string? who) (not who))) (%wrong-type caller 1 "a symbol, a string or #f" who))
  (%need-string caller 2 message)
  (raise (condition mark
                    (if who (make-who-condition who) (condition))
                    (make-message-condition message)
                    (make-irritants-condition irritants))))

;;; (assertion-violation who message irritant ...)
;;; Raises the condition for a call of who with wrong arguments; who may be #f.
(define (assertion-violation who message . irritants)
  (%raise-marked 'assertion-violation (make-assertion-violation) who message irritants))

;;; (errorf who template obj ...)
;;; Raises an error whose message is who, which may be #f, and template filled in as by format.
(define (errorf who template . objects)
  (%need-string 'errorf 2 template)
  (%raise-marked 'errorf (make-error) who (apply format template objects) '()))

;;; (display-condition obj [port])
;;; Prints a description of a condition, as Chez Scheme words it.
(define (display-condition obj . port)
  (let ((irritants (if (irritants-condition? obj) (condition-irritants obj) '())))
    (apply display
           (if (message-condition? obj)
               (string (if (warning? obj) "Warning" "Exception")
                       (if (who-condition? obj) (string " in " (condition-who obj)) "")
                       ": " (condition-message obj)
                       (cond ((not (pair? irritants)) "")
                             ((null? (cdr irritants)) (format " with irritant ~s" (car irritants)))
                             (else (format " with irritants ~s" irritants))))
               (format "Exception: ~s was raised" obj))
           port)))
