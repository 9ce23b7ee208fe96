;;; (define-datatype name predicate (variant (field field-predicate) ...) ...)
;;; Defines a constructor for each variant, which checks the fields and makes a list that starts with its name.
(define-syntax define-datatype
  (syntax-rules ()
    ((_ name predicate (variant (field valid?) ...) ...)
     (begin
       (define (predicate obj) (%variant-of? '(variant ...) obj))
       (define variant (%constructor 'variant '(field ...) '(valid? ...) (lambda () (list valid? ...))))
       ...))))

(define (%variant-of? variants obj)
  (and (pair? obj) (memq (car obj) variants) #t))

;; The predicates are fetched at each call, since they may be defined after the type.
(define (%constructor variant fields predicate-names predicates)
  (lambda arguments
    (if (not (= (length arguments) (length fields)))
        (error (format "~a: the call must look like ~a, but it is" variant (cons variant fields))
               (cons variant arguments)))
    (for-each (lambda (argument valid? name position)
                (if (not (valid? argument))
                    (%wrong-type variant position (format "a value that satisfies ~s" name) argument)))
              arguments (predicates) predicate-names (iota (length fields) 1))
    (cons variant arguments)))

;;; (cases type expression (variant (field ...) body ...) ... [(else body ...)])
;;; Evaluates the body for the variant of expression's value, with the fields bound.
(define-syntax cases
  (syntax-rules ()
    ((_ type expression clause ...)
     (let ((record expression))
       (if (not (and (pair? record) (list? record)))
           (%wrong-type 'cases 2 (format "a variant of ~a" 'type) record))
       (%record-clauses record clause ...)))))

;;; (record-case expression (tags (field ...) body ...) ... [(else body ...)])
;;; Evaluates the body whose tag, or list of tags, has the first element of a list, with the fields bound to the rest.
(define-syntax record-case
  (syntax-rules ()
    ((_ expression clause ...)
     (let ((record expression))
       (if (not (and (pair? record) (list? record)))
           (%wrong-type 'record-case 1 "a list that starts with a tag" record))
       (%record-clauses record clause ...)))))

(define-syntax %record-clauses
  (syntax-rules (else)
    ((_ record) #f)
    ((_ record (else body ...)) (let () body ...))
    ((_ record ((tag ...) fields body ...) clause ...)
     (if (memv (car record) '(tag ...))
         (apply (lambda fields body ...) (cdr record))
         (%record-clauses record clause ...)))
    ((_ record (tag fields body ...) clause ...)
     (%record-clauses record ((tag) fields body ...) clause ...))))

;;; (list-of pred)
;;; The predicate for lists whose elements all satisfy pred.
(define (list-of pred)
  (%need-procedure 'list-of 1 pred)
  (lambda (obj) (and (list? obj) (every pred obj) #t)))
