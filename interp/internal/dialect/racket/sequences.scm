;; A for loop takes its elements from an iterator: a procedure that gives the next one each time,
;; and then #!default. A sequence such as in-range is a record of the procedure that starts an iterator.

(define %sequence-type (%record-type "sequence" '(start) #f 'opaque))
(define %sequence (%whole-constructor %sequence-type 'sequence))
(define %sequence? (%record-predicate %sequence-type 'sequence?))
(define %sequence-start (%record-accessor %sequence-type 'sequence-start 0))

(define-syntax %ended?
  (syntax-rules ()
    ((_ item) (eq? item #!default))))

(define (%list-iterator items)
  (lambda ()
    (if (pair? items)
        (let ((item (car items))) (set! items (cdr items)) item)
        #!default)))

(define (%counting-iterator next step within?)
  (lambda ()
    (if (within? next)
        (let ((item next)) (set! next (+ next step)) item)
        #!default)))

(define (%mapping-iterator proc next)
  (lambda () (let ((item (next))) (if (%ended? item) item (proc item)))))

(define (%stream-iterator stream)
  (lambda ()
    (let ((settled (%settle 'for stream)))
      (cond ((null? settled) #!default)
            (else (set! stream (%tail settled)) (%head settled))))))

(define (%iterator who sequence)
  (cond ((%sequence? sequence) ((%sequence-start sequence)))
        ((list? sequence) (%list-iterator sequence))
        ((natural? sequence) (%iterator who (in-range sequence)))
        ((vector? sequence) (%iterator who (in-vector sequence)))
        ((string? sequence) (%list-iterator (string->list sequence)))
        ((hash? sequence) (%iterator who (in-hash sequence)))
        ((%set? sequence) (%list-iterator (set->list sequence)))
        ((racket:stream? sequence) (%stream-iterator sequence))
        ((mpair? sequence) (%iterator who (in-mlist sequence)))
        (else (error (format "~a: expected a sequence, such as a list, a vector or (in-range n), but found" who) sequence))))

;;; (sequence? obj)
;;; Whether a for loop can take elements from obj.
(define (sequence? obj)
  (or (racket:stream? obj) (natural? obj) (vector? obj) (string? obj) (hash? obj) (%set? obj) (mpair? obj)))

(define (%range who start end step rising falling)
  (for-each (lambda (x) (if (not (real? x)) (error (format "~a: expected a real number, but found" who) x))) (list start end step))
  (let ((before? (if (< step 0) falling rising)))
    (%sequence (lambda () (%counting-iterator start step (lambda (x) (before? x end)))))))

;;; (in-range [start] end [step])
;;; The numbers from start, or 0, up to but not including end.
(define in-range
  (case-lambda
    ((end) (in-range 0 end 1))
    ((start end) (in-range start end 1))
    ((start end step) (%range 'in-range start end step < >))))

;;; (in-inclusive-range start end [step])
;;; Like in-range, but with end if a step lands on it.
(define (in-inclusive-range start end [step 1]) (%range 'in-inclusive-range start end step <= >=))

;;; (in-naturals [start])
;;; The integers from start, or 0, without end.
(define (in-naturals [start 0])
  (%need-count 'in-naturals 1 start)
  (%sequence (lambda () (%counting-iterator start 1 (lambda (x) #t)))))

;;; (in-list list)
;;; The elements of a list.
(define (in-list list) (%need-list 'in-list 1 list) list)

;;; (in-mlist mlist)
;;; The elements of a list of mutable pairs.
(define (in-mlist mlist)
  (let elements ((rest mlist))
    (stream-lazy (if (null? rest) '() (stream-cons (mcar rest) (elements (mcdr rest)))))))

;;; (in-vector vector [start] [end] [step])
;;; The elements of a vector.
(define (in-vector vector [start 0] [end #f] [step 1])
  (%need-vector 'in-vector 1 vector)
  (sequence-map (lambda (i) (vector-ref vector i)) (in-range start (or end (vector-length vector)) step)))

;;; (in-string string [start] [end] [step])
;;; The characters of a string.
(define (in-string string [start 0] [end #f] [step 1])
  (%need-string 'in-string 1 string)
  (sequence-map (lambda (i) (string-ref string i)) (in-range start (or end (string-length string)) step)))

;;; (in-stream stream)
;;; The elements of a stream.
(define (in-stream stream)
  (if (racket:stream? stream) stream (%wrong-type 'in-stream 1 "a stream" stream)))

;;; (in-hash table)
;;; Two values for each entry: its key and its value.
(define (in-hash table) (sequence-map car+cdr (%hash-entries 'in-hash table)))

;;; (in-hash-keys table)
;;; The keys of a hash table.
(define (in-hash-keys table) (hash-keys table))

;;; (in-hash-values table)
;;; The values of a hash table.
(define (in-hash-values table) (hash-values table))

;;; (in-hash-pairs table)
;;; The pairs (key . value) of a hash table.
(define (in-hash-pairs table) (%hash-entries 'in-hash-pairs table))

;;; (in-value obj)
;;; Just obj.
(define (in-value obj) (list obj))

;;; (in-port [proc] [port])
;;; What proc, by default read, gives for port each time until its end.
(define (in-port [reader read] [port (current-input-port)])
  (%sequence (lambda () (lambda () (let ((item (reader port))) (if (eof-object? item) #!default item))))))

;;; (in-lines [port])
;;; The lines that are left in port.
(define (in-lines [port (current-input-port)]) (in-port read-line port))

;;; (in-parallel sequence ...)
;;; As several values, one element of each sequence, until one ends.
(define (in-parallel . sequences)
  (%sequence (lambda ()
               (let ((iterators (map (lambda (sequence) (%iterator 'in-parallel sequence)) sequences)))
                 (lambda ()
                   (let ((items (map (lambda (next) (next)) iterators)))
                     (if (memq #!default items) #!default (apply values items))))))))

;;; (in-indexed sequence)
;;; Two values for each element: itself and its index.
(define (in-indexed sequence) (in-parallel sequence (in-naturals)))

(define (%chain who sequences)
  (%sequence (lambda ()
               (let ((next (lambda () #!default)) (later sequences))
                 (lambda ()
                   (let try ((item (next)))
                     (cond ((or (not (%ended? item)) (null? later)) item)
                           (else (set! next (%iterator who (car later)))
                                 (set! later (cdr later))
                                 (try (next))))))))))

;;; (in-sequences sequence ...)
;;; The elements of each sequence in turn.
(define (in-sequences . sequences) (%chain 'in-sequences sequences))

;;; (sequence-append sequence ...)
;;; The same as in-sequences.
(define (sequence-append . sequences) (%chain 'sequence-append sequences))

;;; (in-cycle sequence ...)
;;; Like in-sequences, over and over.
(define (in-cycle . sequences) (%chain 'in-cycle (apply circular-list sequences)))

;;; (in-slice k sequence)
;;; Lists of k elements in turn; the last may be shorter.
(define (in-slice k sequence)
  (%need-between 'in-slice 1 k 1 1000000000)
  (%sequence (lambda ()
               (let ((next (%iterator 'in-slice sequence)))
                 (lambda ()
                   (let ((slice (for/list ((i k) (item (%sequence (lambda () next)))) item)))
                     (if (null? slice) #!default slice)))))))

;;; empty-sequence
;;; A sequence with no elements.
(define empty-sequence '())

;;; (sequence->list sequence)
;;; A list of the elements.
(define (sequence->list sequence) (for/list ((item sequence)) item))

;;; (sequence->stream sequence)
;;; A stream of the elements.
(define (sequence->stream sequence)
  (let ((next (%iterator 'sequence->stream sequence)))
    (let rest ()
      (stream-lazy (let ((item (next))) (if (%ended? item) '() (stream-cons item (rest))))))))

;;; (sequence-length sequence)
;;; The number of elements.
(define (sequence-length sequence) (for/sum ((item sequence)) 1))

;;; (sequence-ref sequence k)
;;; Element k, counted from 0.
(define (sequence-ref sequence k) (racket:stream-ref (sequence->stream sequence) k))

;;; (sequence-tail sequence k)
;;; The elements after the first k.
(define (sequence-tail sequence k) (racket:stream-tail (sequence->stream sequence) k))

;;; (sequence-map proc sequence)
;;; The results of proc on each element.
(define (sequence-map proc sequence)
  (%sequence (lambda () (%mapping-iterator (lambda (item) (%apply-values proc item)) (%iterator 'sequence-map sequence)))))

;;; (sequence-filter keep? sequence)
;;; The elements that satisfy keep?.
(define (sequence-filter keep? sequence) (racket:stream-filter keep? (sequence->stream sequence)))

;;; (sequence-add-between sequence obj)
;;; The elements, with obj between each two.
(define (sequence-add-between sequence obj) (stream-add-between (sequence->stream sequence) obj))

;;; (sequence-fold combine initial sequence)
;;; Combines initial with each element in turn, as (combine result element).
(define (sequence-fold combine initial sequence) (for/fold ((result initial)) ((item sequence)) (combine result item)))

;;; (sequence-for-each proc sequence)
;;; Calls proc on each element.
(define (sequence-for-each proc sequence) (for ((item sequence)) (%apply-values proc item)))

;;; (sequence-count found? sequence)
;;; The number of elements that satisfy found?.
(define (sequence-count found? sequence) (for/sum ((item sequence)) (if (found? item) 1 0)))

;;; (sequence-andmap holds? sequence)
;;; Like andmap, for a sequence.
(define (sequence-andmap holds? sequence) (for/and ((item sequence)) (holds? item)))

;;; (sequence-ormap found? sequence)
;;; Like ormap, for a sequence.
(define (sequence-ormap found? sequence) (for/or ((item sequence)) (found? item)))
