;;; (const obj)
;;; A procedure that takes any arguments, and gives obj.
(define (const obj) (named-lambda (const . ignored) obj))

;;; (thunk body ...)
;;; The same as (lambda () body ...).
(define-syntax thunk
  (syntax-rules ()
    ((_ body more ...) (lambda () body more ...))))

;;; (thunk* body ...)
;;; A procedure that takes any arguments, and runs body.
(define-syntax thunk*
  (syntax-rules ()
    ((_ body more ...) (lambda ignored body more ...))))

;;; (negate proc)
;;; A procedure that gives #t where proc gives #f, and otherwise #f.
(define (negate proc)
  (%need-procedure 'negate 1 proc)
  (lambda arguments (not (apply proc arguments))))

;;; (conjoin proc ...)
;;; A procedure that is true of its arguments if every proc is.
(define (conjoin . procedures)
  (lambda arguments (every (lambda (proc) (apply proc arguments)) procedures)))

;;; (disjoin proc ...)
;;; A procedure that is true of its arguments if some proc is.
(define (disjoin . procedures)
  (lambda arguments (any (lambda (proc) (apply proc arguments)) procedures)))

;;; (compose1 proc ...)
;;; The same as compose.
(define (compose1 . procedures) (apply compose procedures))

;; The first arguments lead to a call only if proc can take no more; later ones, as soon as it has enough.
(define (%curry who proc given join)
  (%need-procedure who 1 proc)
  (let ((least (car (procedure-arity proc)))
        (most (cdr (procedure-arity proc))))
    (define (waiting given)
      (define (curried . more)
        (let ((all (join given more)))
          (if (>= (length all) least) (apply proc all) (waiting all))))
      curried)
    (define (starting given)
      (if (and most (>= (length given) most)) (apply proc given) (waiting given)))
    (define (curried . given) (starting given))
    (if (null? given) curried (starting given))))

;;; (curry proc obj ...)
;;; A procedure that collects arguments after the objects, and calls proc once there are enough.
(define (curry proc . given) (%curry 'curry proc given append))

;;; (curryr proc obj ...)
;;; Like curry, but later arguments go before earlier ones.
(define (curryr proc . given) (%curry 'curryr proc given (lambda (given more) (append more given))))

;;; (keyword-apply proc keywords values obj ... list)
;;; Like apply, and passes each of the values under its keyword.
(define (keyword-apply proc keywords objs first . rest)
  (apply proc (append (append-map list keywords objs) (apply cons* first rest))))

;;; (object-name obj)
;;; The name of a procedure as a symbol, the text of a regular expression, or #f.
(define (object-name obj)
  (cond ((procedure? obj) (%procedure-name obj))
        ((regexp? obj) (%regexp-source obj))
        (else #f)))

;;; (primitive? obj)
;;; The same as primitive-procedure?.
(define (primitive? obj) (primitive-procedure? obj))

(define %at-least-type (%record-type "arity-at-least" '(value) #f 'transparent))

;;; (arity-at-least k)
;;; The arity of a procedure that takes k arguments or more.
(define arity-at-least (%whole-constructor %at-least-type 'arity-at-least))

;;; (arity-at-least? obj)
;;; Whether obj is such an arity.
(define arity-at-least? (%record-predicate %at-least-type 'arity-at-least?))

;;; (arity-at-least-value arity)
;;; The least number of arguments in such an arity.
(define arity-at-least-value (%record-accessor %at-least-type 'arity-at-least-value 0))

;;; (procedure-arity proc)
;;; The number of arguments that proc takes, a list of such numbers, or an arity-at-least.
(define (procedure-arity proc)
  (let ((range (procedure-arity proc)))
    (if (cdr range)
        (normalize-arity (iota (+ 1 (- (cdr range) (car range))) (car range)))
        (arity-at-least (car range)))))

;;; (procedure-arity-includes? proc k)
;;; Whether proc takes k arguments.
(define (procedure-arity-includes? proc k) (arity-includes? (racket:procedure-arity proc) k))

(define (%arity-parts arity) (if (list? arity) arity (list arity)))

(define (%arity? obj)
  (every (lambda (part) (or (natural? part) (arity-at-least? part))) (%arity-parts obj)))

;;; (normalize-arity arity)
;;; The shortest way to write an arity.
(define (normalize-arity arity)
  (if (not (%arity? arity)) (%wrong-type 'normalize-arity 1 "an arity" arity))
  (receive (open counts) (partition arity-at-least? (%arity-parts arity))
    (let lower ((from (and (pair? open) (apply min (map arity-at-least-value open)))))
      (if (and from (memv (- from 1) counts))
          (lower (- from 1))
          (let ((parts (append (sort (racket:remove-duplicates (filter (lambda (k) (or (not from) (< k from))) counts)) <)
                               (if from (list (arity-at-least from)) '()))))
            (if (= (length parts) 1) (car parts) parts))))))

;;; (normalized-arity? obj)
;;; Whether obj is an arity as normalize-arity gives it.
(define (normalized-arity? obj) (and (%arity? obj) (equal? obj (normalize-arity obj))))

;;; (arity=? a b)
;;; Whether two arities allow the same numbers of arguments.
(define (arity=? a b) (equal? (normalize-arity a) (normalize-arity b)))

;;; (arity-includes? a b)
;;; Whether the arity a allows all that b does.
(define (arity-includes? a b) (arity=? a (append (%arity-parts a) (%arity-parts b))))

;;; (equal-hash-code obj)
;;; The same as equal-hash.
(define (equal-hash-code obj) (equal-hash obj))

;;; (eq-hash-code obj)
;;; The same as eq-hash.
(define (eq-hash-code obj) (eq-hash obj))
