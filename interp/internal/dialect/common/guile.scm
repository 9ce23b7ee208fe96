;;; (hash-ref table key [default])
;;; The value under key; if there is none, default or else #f.
(define hash-ref
  (case-lambda
    ((table key) (hash-ref table key #f))
    ((table key default)
     (%need-table 'hash-ref 1 table)
     (hash-table-ref/default table key default))))

;;; (hash-set! table key value)
;;; The same as hash-table-set!.
(define (hash-set! table key value)
  (%need-table 'hash-set! 1 table)
  (hash-table-set! table key value))

;;; (hash-remove! table key)
;;; The same as hash-table-delete!.
(define (hash-remove! table key)
  (%need-table 'hash-remove! 1 table)
  (hash-table-delete! table key))

;;; (hash-for-each proc table)
;;; Calls proc on each key and its value.
(define (hash-for-each proc table) (%visit-table 'hash-for-each for-each proc table))

;;; (hash-map->list proc table)
;;; A list of the results of proc on each key and its value.
(define (hash-map->list proc table) (%visit-table 'hash-map->list map proc table))

(define (%associated who search alist key)
  (%need-alist who 1 alist)
  (let ((entry (search key alist)))
    (and entry (cdr entry))))

;;; (assoc-ref alist key)
;;; The cdr of the pair that assoc finds, or #f.
(define (assoc-ref alist key) (%associated 'assoc-ref assoc alist key))

;;; (assv-ref alist key)
;;; The cdr of the pair that assv finds, or #f.
(define (assv-ref alist key) (%associated 'assv-ref assv alist key))

;;; (assq-ref alist key)
;;; The cdr of the pair that assq finds, or #f.
(define (assq-ref alist key) (%associated 'assq-ref assq alist key))

;;; (random:uniform)
;;; A random float that is at least 0 and below 1.
(define (random:uniform) (random 1.0))
