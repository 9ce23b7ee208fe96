(define (%hash-entries who table)
  (if (not (hash? table)) (%wrong-type who 1 "a hash table" table))
  (hash->list table))

;;; (hash-keys table [sorted?])
;;; A list of the keys.
(define (hash-keys table [sorted? #f]) (map car (%hash-entries 'hash-keys table)))

;;; (hash-values table [sorted?])
;;; A list of the values.
(define (hash-values table [sorted? #f]) (map cdr (%hash-entries 'hash-values table)))

;;; (hash-empty? table)
;;; Whether table has no keys.
(define (hash-empty? table) (= 0 (hash-count table)))

;;; (hash-map table proc [sorted?])
;;; A list of the results of proc on each key and its value.
(define (hash-map table proc [sorted? #f])
  (map (lambda (entry) (proc (car entry) (cdr entry))) (%hash-entries 'hash-map table)))

;;; (hash-for-each table proc [sorted?])
;;; Calls proc on each key and its value.
(define (hash-for-each table proc [sorted? #f])
  (for-each (lambda (entry) (proc (car entry) (cdr entry))) (%hash-entries 'hash-for-each table)))

;;; (hash-ref! table key default)
;;; The value under key; if there is none, default is stored first, and is called if it is a procedure.
(define (hash-ref! table key default)
  (racket:hash-ref table key
                   (lambda ()
                     (let ((value (if (procedure? default) (default) default)))
                       (racket:hash-set! table key value)
                       value))))

;;; (hash-update table key update [default])
;;; A table like the immutable table, with the value under key, or else default, passed through update.
(define (hash-update table key update . default)
  (hash-set table key (update (apply racket:hash-ref table key default))))

;;; (hash-update! table key update [default])
;;; Passes the value under key, or else default, through update, and stores the result.
(define (hash-update! table key update . default)
  (racket:hash-set! table key (update (apply racket:hash-ref table key default))))

;;; (hash-set* table key-or-value ...)
;;; Like hash-set, for several keys and values in turn.
(define (hash-set* table . changes)
  (%for-each-two 'hash-set* (lambda (key value) (set! table (hash-set table key value))) changes)
  table)

;;; (hash-set*! table key-or-value ...)
;;; Like hash-set!, for several keys and values in turn.
(define (hash-set*! table . changes)
  (%for-each-two 'hash-set*! (lambda (key value) (racket:hash-set! table key value)) changes))

;;; (hash-keys-subset? table other)
;;; Whether other has every key of table.
(define (hash-keys-subset? table other)
  (every (lambda (key) (hash-has-key? other key)) (hash-keys table)))

;;; (hash-equal? table)
;;; Whether table compares its keys by equal?.
(define (hash-equal? table) (string=? (%table-comparison table) ""))

;;; (hash-eqv? table)
;;; Whether table compares its keys by eqv?.
(define (hash-eqv? table) (string=? (%table-comparison table) "eqv"))

;;; (hash-eq? table)
;;; Whether table compares its keys by eq?.
(define (hash-eq? table) (string=? (%table-comparison table) "eq"))

;;; (immutable? obj)
;;; Whether obj is an immutable hash table.
(define (immutable? obj) (and (hash? obj) (not (%mutable-table? obj))))

;; Gives the procedure of a key and two values that the keywords of hash-union ask for.
(define (%combiner who combine combine/key)
  (cond (combine/key combine/key)
        (combine (lambda (key a b) (combine a b)))
        (else (lambda (key a b) (error (format "~a: #:combine is needed, since two tables have the key" who) key)))))

;; Stores the entries of others in table with store, which gives the table that results.
(define (%merge-tables table others combine store)
  (fold (lambda (entry table)
          (let ((key (car entry)))
            (store table key (if (hash-has-key? table key) (combine key (racket:hash-ref table key) (cdr entry)) (cdr entry)))))
        table
        (append-map hash->list others)))

;;; (hash-union table other ... [#:combine proc])
;;; An immutable table with the keys of all; proc joins the values of a key that several have.
(define (hash-union table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (%merge-tables table others (%combiner 'hash-union combine combine/key) hash-set))

;;; (hash-union! table other ... [#:combine proc])
;;; Like hash-union, but adds to the mutable table.
(define (hash-union! table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (%merge-tables table others (%combiner 'hash-union! combine combine/key)
                 (lambda (table key value) (racket:hash-set! table key value) table))
  (void))

;;; (hash-intersect table other ... [#:combine proc])
;;; An immutable table with the keys that all have; proc joins their values.
(define (hash-intersect table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (define (shared table)
    (fold (lambda (key result) (hash-set result key (racket:hash-ref table key)))
          (hash-clear table)
          (filter (lambda (key) (every (lambda (other) (hash-has-key? other key)) all)) (hash-keys table))))
  (define all (cons table others))
  (%merge-tables (shared table) (map shared others) (%combiner 'hash-intersect combine combine/key) hash-set))

;;; (dict-ref dict key [default])
;;; Like hash-ref, for a hash table or an association list.
(define (dict-ref dict key . default)
  (if (hash? dict)
      (apply racket:hash-ref dict key default)
      (let ((entry (assoc key dict)))
        (cond (entry (cdr entry))
              ((null? default) (error "dict-ref: no value for key:" key))
              ((procedure? (car default)) ((car default)))
              (else (car default))))))

;;; (dict-has-key? dict key)
;;; Whether a hash table or an association list has a value under key.
(define (dict-has-key? dict key) (if (hash? dict) (hash-has-key? dict key) (pair? (assoc key dict))))

;;; (dict-set dict key value)
;;; Like hash-set, for an immutable hash table or an association list.
(define (dict-set dict key value)
  (cond ((hash? dict) (hash-set dict key value))
        ((assoc key dict) => (lambda (old) (map (lambda (entry) (if (eq? entry old) (cons key value) entry)) dict)))
        (else (append dict (list (cons key value))))))

;;; (dict-set! table key value)
;;; The same as hash-set!.
(define (dict-set! table key value) (racket:hash-set! table key value))
