;; R6RS's hashtables are our hash tables.

(define (%need-hashtable who obj) (if (not (hash-table? obj)) (%wrong-type who 1 "a hash table" obj)))

;;; (make-eq-hashtable [size])
;;; The same as make-eq-hash-table.
(define (make-eq-hashtable . size) (make-eq-hash-table))

;;; (make-eqv-hashtable [size])
;;; The same as make-eqv-hash-table.
(define (make-eqv-hashtable . size) (make-eqv-hash-table))

;;; (make-hashtable hash same? [size])
;;; An empty table whose keys are compared by same?, and hashed by hash.
(define (make-hashtable hash same? . size)
  (%need-procedure 'make-hashtable 1 hash)
  (%need-procedure 'make-hashtable 2 same?)
  (make-hash-table same? hash))

;;; (symbol-hash symbol)
;;; A hash of a symbol, for make-hashtable.
(define (symbol-hash symbol) (eq-hash symbol))

;;; (hashtable? obj)
;;; The same as hash-table?.
(define (hashtable? obj) (hash-table? obj))

;;; (hashtable-set! table key value)
;;; The same as hash-table-set!.
(define (hashtable-set! table key value)
  (%need-hashtable 'hashtable-set! table)
  (hash-table-set! table key value))

;;; (hashtable-ref table key default)
;;; The same as hash-table-ref/default.
(define (hashtable-ref table key default)
  (%need-hashtable 'hashtable-ref table)
  (hash-table-ref/default table key default))

;;; (hashtable-contains? table key)
;;; The same as hash-table-contains?.
(define (hashtable-contains? table key)
  (%need-hashtable 'hashtable-contains? table)
  (hash-table-contains? table key))

;;; (hashtable-delete! table key)
;;; The same as hash-table-delete!.
(define (hashtable-delete! table key)
  (%need-hashtable 'hashtable-delete! table)
  (hash-table-delete! table key))

;;; (hashtable-update! table key update default)
;;; The same as hash-table-update!/default.
(define (hashtable-update! table key update default)
  (%need-hashtable 'hashtable-update! table)
  (hash-table-update!/default table key update default))

;;; (hashtable-size table)
;;; The same as hash-table-size.
(define (hashtable-size table)
  (%need-hashtable 'hashtable-size table)
  (hash-table-size table))

;;; (hashtable-copy table [mutable?])
;;; The same as hash-table-copy.
(define (hashtable-copy table . mutable?)
  (%need-hashtable 'hashtable-copy table)
  (hash-table-copy table))

;;; (hashtable-clear! table [size])
;;; The same as hash-table-clear!.
(define (hashtable-clear! table . size)
  (%need-hashtable 'hashtable-clear! table)
  (hash-table-clear! table))

;;; (hashtable-keys table)
;;; A vector of the keys in table.
(define (hashtable-keys table)
  (%need-hashtable 'hashtable-keys table)
  (list->vector (hash-table-keys table)))

;;; (hashtable-entries table)
;;; Two values: a vector of the keys in table, and a vector of their values.
(define (hashtable-entries table)
  (%need-hashtable 'hashtable-entries table)
  (values (hashtable-keys table) (list->vector (hash-table-values table))))
