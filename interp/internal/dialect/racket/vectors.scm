(define (%vector-items who position vector)
  (%need-vector who position vector)
  (vector->list vector))

(define (%length-within who vector k)
  (%need-vector who 1 vector)
  (%need-between who 2 k 0 (vector-length vector))
  (vector-length vector))

;;; (vector-immutable obj ...)
;;; The same as vector.
(define (vector-immutable . objs) (list->vector objs))

;;; (vector-empty? vector)
;;; Whether vector has no elements.
(define (vector-empty? vector) (= 0 (%length-within 'vector-empty? vector 0)))

;;; (vector-take vector k)
;;; A new vector of the first k elements.
(define (vector-take vector k)
  (%length-within 'vector-take vector k)
  (vector-copy vector 0 k))

;;; (vector-drop vector k)
;;; A new vector of all but the first k elements.
(define (vector-drop vector k) (vector-copy vector k (%length-within 'vector-drop vector k)))

;;; (vector-take-right vector k)
;;; A new vector of the last k elements.
(define (vector-take-right vector k) (vector-copy vector (- (%length-within 'vector-take-right vector k) k)))

;;; (vector-drop-right vector k)
;;; A new vector of all but the last k elements.
(define (vector-drop-right vector k) (vector-copy vector 0 (- (%length-within 'vector-drop-right vector k) k)))

;;; (vector-split-at vector k)
;;; Two values: vector-take and vector-drop.
(define (vector-split-at vector k) (values (vector-take vector k) (vector-drop vector k)))

;;; (vector-split-at-right vector k)
;;; Two values: vector-drop-right and vector-take-right.
(define (vector-split-at-right vector k) (values (vector-drop-right vector k) (vector-take-right vector k)))

;;; (vector-filter keep? vector)
;;; A new vector of the elements that satisfy keep?.
(define (vector-filter keep? vector) (list->vector (filter keep? (%vector-items 'vector-filter 2 vector))))

;;; (vector-filter-not drop? vector)
;;; A new vector of the elements that do not satisfy drop?.
(define (vector-filter-not drop? vector) (list->vector (remove drop? (%vector-items 'vector-filter-not 2 vector))))

;;; (vector-count found? vector1 vector2 ...)
;;; The number of places at which the elements satisfy found?.
(define (vector-count found? vector . more) (apply count found? (%vectors->lists 'vector-count (cons vector more))))

;;; (vector-map! proc vector1 vector2 ...)
;;; Like vector-map, but stores the results in vector1, and gives that.
(define (vector-map! proc vector . more)
  (vector-copy! vector 0 (apply vector-map proc vector more))
  vector)

;;; (vector-argmax proc vector)
;;; The first element for which proc gives the largest number.
(define (vector-argmax proc vector) (%best-by 'vector-argmax > proc (%vector-items 'vector-argmax 2 vector)))

;;; (vector-argmin proc vector)
;;; The first element for which proc gives the smallest number.
(define (vector-argmin proc vector) (%best-by 'vector-argmin < proc (%vector-items 'vector-argmin 2 vector)))

;;; (vector-member obj vector)
;;; The index of the first element that is equal? to obj, or #f.
(define (vector-member obj vector) (index-of (%vector-items 'vector-member 2 vector) obj))

;;; (vector-memv obj vector)
;;; Like vector-member, by eqv?.
(define (vector-memv obj vector) (index-of (%vector-items 'vector-memv 2 vector) obj eqv?))

;;; (vector-memq obj vector)
;;; Like vector-member, by eq?.
(define (vector-memq obj vector) (index-of (%vector-items 'vector-memq 2 vector) obj eq?))

;;; (vector-set*! vector index-or-value ...)
;;; Stores each value at the index before it.
(define (vector-set*! vector . changes)
  (%for-each-two 'vector-set*! (lambda (i obj) (vector-set! vector i obj)) changes))

(define (%for-each-two who proc items)
  (if (odd? (length items)) (error (format "~a: the last argument has no value to go with it" who)))
  (do ((items items (cddr items))) ((null? items)) (proc (car items) (cadr items))))

;;; (vector-sort vector less? [start] [end] [#:key key])
;;; A new vector of the elements in order.
(define (vector-sort vector less? [start 0] [end #f] #:key [key #f] #:cache-keys? [cache? #f])
  (%need-vector 'vector-sort 1 vector)
  (list->vector (racket:sort (vector->list vector start (or end (vector-length vector))) less? #:key key)))

;;; (vector-sort! vector less? [start] [end] [#:key key])
;;; Puts the elements in order.
(define (vector-sort! vector less? [start 0] [end #f] #:key [key #f] #:cache-keys? [cache? #f])
  (vector-copy! vector start (racket:vector-sort vector less? start end #:key key)))
