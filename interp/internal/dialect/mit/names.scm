;;; (stream-head stream k)
;;; A list of the first k elements of stream, as in MIT Scheme 12.
(define (stream-head stream k) (stream->list (stream-head stream k)))

;;; (stream-map proc stream1 stream2 ...)
;;; A stream of the results of proc on the streams' elements; a single stream may come before proc.
(define (stream-map proc stream . streams)
  (if (and (null? streams) (stream? proc) (procedure? stream))
      (stream-map stream proc)
      (apply stream-map proc stream streams)))

;;; (head stream)
;;; The same as stream-car.
(define (head stream) (stream-car stream))

;;; (tail stream)
;;; The same as stream-cdr.
(define (tail stream) (stream-cdr stream))

;;; (make-vector k [fill])
;;; A new vector of k elements, each fill or else #f.
(define make-vector
  (case-lambda
    ((k) (make-vector k #f))
    ((k fill) (make-vector k fill))))

;;; (merge-sort sequence less?)
;;; The same as sort.
(define (merge-sort sequence less?) (sort sequence less?))

;;; (quick-sort sequence less?)
;;; The same as sort.
(define (quick-sort sequence less?) (sort sequence less?))

;; Maps each first key to an association list of the second keys.
(define %associations (make-strong-eqv-hash-table))

;;; (2d-get-alist-x x)
;;; An association list of the second keys and values that 2d-put! stored under x.
(define (2d-get-alist-x x) (alist-copy (hash-table-ref/default %associations x '())))

;;; (2d-put! x y value)
;;; Stores value under two keys, which are compared with eqv?, in one global table.
(define (2d-put! x y value)
  (hash-table-update!/default %associations x (lambda (row) (alist-cons y value (alist-delete y row eqv?))) '()))

;;; (2d-get x y)
;;; What 2d-put! stored under the keys, or #f.
(define (2d-get x y)
  (let ((entry (assv y (hash-table-ref/default %associations x '()))))
    (and entry (cdr entry))))

;;; (2d-remove! x y)
;;; Forgets what 2d-put! stored under the keys.
(define (2d-remove! x y)
  (hash-table-update!/default %associations x (lambda (row) (alist-delete y row eqv?)) '()))

;;; unspecific
;;; The value of an expression that has no useful one.
(define unspecific (if #f #f))

;;; (identity-procedure obj)
;;; Returns obj.
(define (identity-procedure obj) obj)

;;; (symbol obj ...)
;;; The symbol whose name is the arguments, displayed one after another.
(define (symbol . parts) (string->symbol (apply string parts)))

;;; (compiled-procedure? obj)
;;; The same as primitive-procedure?.
(define (compiled-procedure? obj) (primitive-procedure? obj))

;;; (thunk? obj)
;;; Whether obj is a procedure that can be called with no arguments.
(define (thunk? obj) (and (procedure? obj) (= (car (procedure-arity obj)) 0)))

;;; (with-values producer consumer)
;;; The same as call-with-values.
(define (with-values producer consumer) (call-with-values producer consumer))

;;; (system-clock)
;;; The same as runtime.
(define (system-clock) (runtime))

;;; (get-universal-time)
;;; The whole seconds since the start of 1900.
(define (get-universal-time) (+ (exact (floor (current-second))) 2208988800))

;;; (define-integrable (name parameter ...) body ...)
;;; The same as define.
(define-syntax define-integrable
  (syntax-rules ()
    ((_ target body ...) (define target body ...))))

;;; (and-let* ((name value) ...) body ...)
;;; Like let*, but gives #f as soon as a value is #f; a clause (test) binds no name.
(define-syntax and-let*
  (syntax-rules ()
    ((_ ()) #t)
    ((_ () body ...) (let () body ...))
    ((_ ((name value))) value)
    ((_ ((test))) test)
    ((_ (name)) name)
    ((_ ((name value) clause ...) body ...) (let ((name value)) (and name (and-let* (clause ...) body ...))))
    ((_ ((test) clause ...) body ...) (and test (and-let* (clause ...) body ...)))
    ((_ (name clause ...) body ...) (and name (and-let* (clause ...) body ...)))))
