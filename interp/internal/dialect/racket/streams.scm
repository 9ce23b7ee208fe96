;; Racket's streams delay their first element too. One is a record of two promises, or of #f and
;; the promise of a stream. Lists, the pairs of cons-stream, and sequences such as in-range serve as well.

(define %lazy-type (%record-type "stream" '(first rest) #f 'opaque))
(define %lazy-stream (%whole-constructor %lazy-type 'stream))
(define %lazy-stream? (%record-predicate %lazy-type 'stream?))
(define %lazy-first (%record-accessor %lazy-type 'stream-first 0))
(define %lazy-rest (%record-accessor %lazy-type 'stream-rest 1))

;;; (stream-cons first rest)
;;; A stream whose first element and rest are each evaluated when they are first needed.
(define-syntax stream-cons
  (syntax-rules (#:eager)
    ((_ #:eager first . more) (let ((value first)) (stream-cons value . more)))
    ((_ first #:eager rest) (let ((value rest)) (stream-cons first value)))
    ((_ first rest) (%lazy-stream (delay first) (delay rest)))))

;;; (stream-lazy expression)
;;; The stream that expression gives, which is evaluated when that is first needed.
(define-syntax stream-lazy
  (syntax-rules ()
    ((_ expression) (%lazy-stream #f (delay expression)))))

;;; (stream* obj ... rest)
;;; A stream of the objects and then the elements of the stream rest, each evaluated when it is needed.
(define-syntax stream*
  (syntax-rules ()
    ((_ rest) (stream-lazy rest))
    ((_ first more ...) (stream-cons first (stream* more ...)))))

;;; (stream obj ...)
;;; A stream of the objects, each evaluated when it is needed.
(define-syntax stream
  (syntax-rules ()
    ((_ obj ...) (stream* obj ... '()))))

;;; (stream? obj)
;;; Whether obj is a stream, as lists are too.
(define (stream? obj) (or (%lazy-stream? obj) (list? obj) (stream-pair? obj) (%sequence? obj)))

;; Gives the empty list, or a record that has a first element.
(define (%settle who stream)
  (cond ((%lazy-stream? stream) (if (%lazy-first stream) stream (%settle who (force (%lazy-rest stream)))))
        ((null? stream) stream)
        ((stream-pair? stream) (%lazy-stream (delay (car stream)) (cdr stream)))
        ((pair? stream) (stream-cons (car stream) (cdr stream)))
        ((%sequence? stream) (%settle who (sequence->stream stream)))
        (else (%wrong-type who 1 "a stream" stream))))

(define (%settle-pair who stream)
  (let ((settled (%settle who stream)))
    (if (null? settled) (%wrong-type who 1 "a stream that is not empty" stream) settled)))

(define (%head settled) (force (%lazy-first settled)))
(define (%tail settled) (%lazy-stream #f (%lazy-rest settled)))

;;; (stream-force stream)
;;; The same stream, evaluated far enough to tell whether it is empty.
(define (stream-force stream) (%settle 'stream-force stream))

;;; (stream-empty? stream)
;;; Whether stream has no elements.
(define (stream-empty? stream) (null? (%settle 'stream-empty? stream)))

;;; (stream-first stream)
;;; The first element.
(define (stream-first stream) (%head (%settle-pair 'stream-first stream)))

;;; (stream-rest stream)
;;; The stream of the elements after the first.
(define (stream-rest stream)
  (if (and (pair? stream) (not (stream-pair? stream))) (cdr stream) (%tail (%settle-pair 'stream-rest stream))))

(define (%skip-elements who stream k)
  (%need-count who 2 k)
  (let next ((stream stream) (left k))
    (if (= left 0)
        stream
        (let ((settled (%settle who stream)))
          (if (null? settled) (error (format "~a: the stream ends after ~a elements" who (- k left))))
          (next (%tail settled) (- left 1))))))

;;; (stream-tail stream k)
;;; The stream of the elements after the first k.
(define (stream-tail stream k) (%skip-elements 'stream-tail stream k))

;;; (stream-ref stream k)
;;; Element k, counted from 0.
(define (stream-ref stream k) (%head (%settle-pair 'stream-ref (%skip-elements 'stream-ref stream k))))

;;; (stream-take stream k)
;;; The stream of the first k elements.
(define (stream-take stream k)
  (%need-count 'stream-take 2 k)
  (stream-lazy (if (= k 0)
                   '()
                   (let ((settled (%settle-pair 'stream-take stream)))
                     (stream-cons (%head settled) (stream-take (%tail settled) (- k 1)))))))

;;; (stream-fold combine initial stream)
;;; Combines initial with each element in turn, as (combine result element).
(define (stream-fold combine initial stream)
  (let next ((result initial) (settled (%settle 'stream-fold stream)))
    (if (null? settled)
        result
        (let ((result (combine result (%head settled))))
          (next result (%settle 'stream-fold (%tail settled)))))))

;;; (stream->list stream)
;;; A list of the elements.
(define (stream->list stream) (reverse (racket:stream-fold xcons '() stream)))

;;; (stream-length stream)
;;; The number of elements, none of which is evaluated.
(define (stream-length stream)
  (do ((settled (%settle 'stream-length stream) (%settle 'stream-length (%tail settled)))
       (count 0 (+ count 1)))
      ((null? settled) count)))

;;; (stream-count found? stream)
;;; The number of elements that satisfy found?.
(define (stream-count found? stream) (racket:stream-fold (lambda (n obj) (if (found? obj) (+ n 1) n)) 0 stream))

;;; (stream-for-each proc stream)
;;; Calls proc on each element.
(define (stream-for-each proc stream) (racket:stream-fold (lambda (ignored obj) (proc obj) (void)) (void) stream))

;;; (stream-andmap holds? stream)
;;; Like andmap, for a stream.
(define (stream-andmap holds? stream) (for/and ((obj (in-stream stream))) (holds? obj)))

;;; (stream-ormap found? stream)
;;; Like ormap, for a stream.
(define (stream-ormap found? stream) (for/or ((obj (in-stream stream))) (found? obj)))

;;; (stream-map proc stream)
;;; The stream of the results of proc on each element.
(define (stream-map proc stream)
  (stream-lazy (let ((settled (%settle 'stream-map stream)))
                 (if (null? settled) '() (stream-cons (proc (%head settled)) (racket:stream-map proc (%tail settled)))))))

;;; (stream-filter keep? stream)
;;; The stream of the elements that satisfy keep?.
(define (stream-filter keep? stream)
  (stream-lazy (let next ((settled (%settle 'stream-filter stream)))
                 (cond ((null? settled) '())
                       ((keep? (%head settled)) (stream-cons (%head settled) (racket:stream-filter keep? (%tail settled))))
                       (else (next (%settle 'stream-filter (%tail settled))))))))

;;; (stream-append stream ...)
;;; The stream of the elements of each stream in turn.
(define (stream-append . streams)
  (stream-lazy (cond ((null? streams) '())
                     ((null? (cdr streams)) (car streams))
                     (else (let ((settled (%settle 'stream-append (car streams))))
                             (if (null? settled)
                                 (apply racket:stream-append (cdr streams))
                                 (stream-cons (%head settled) (apply racket:stream-append (%tail settled) (cdr streams)))))))))

;;; (stream-add-between stream obj)
;;; The stream of the elements, with obj between each two.
(define (stream-add-between stream obj)
  (define (after settled)
    (stream-cons (%head settled)
                 (let ((next (%settle 'stream-add-between (%tail settled))))
                   (if (null? next) '() (stream-cons obj (after next))))))
  (stream-lazy (if (racket:stream-empty? stream) '() (after (stream-force stream)))))
