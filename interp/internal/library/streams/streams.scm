;; A procedure that walks a stream ends in a tail call of a top-level loop. No frame then
;; holds the head, and walking an endless stream takes constant memory.

(define (%not-a-stream-pair who obj)
  (%wrong-type who 1 (if (null? obj) "a stream that is not empty" "a stream made by cons-stream") obj))

;; Returns result if rest, which is no stream pair, is the end of a stream.
(define (%at-stream-end who position rest result)
  (if (null? rest) result (%wrong-type who position "a stream" rest)))

;;; (stream-car stream)
;;; The first element of stream.
(define (stream-car stream)
  (if (stream-pair? stream) (car stream) (%not-a-stream-pair 'stream-car stream)))

;;; (stream-cdr stream)
;;; The rest of stream, which is computed the first time it is asked for.
(define (stream-cdr stream)
  (if (stream-pair? stream) (force (cdr stream)) (%not-a-stream-pair 'stream-cdr stream)))

;;; (stream-first stream)
;;; The same as stream-car.
(define (stream-first stream)
  (if (stream-pair? stream) (car stream) (%not-a-stream-pair 'stream-first stream)))

;;; (stream-rest stream)
;;; The same as stream-cdr.
(define (stream-rest stream)
  (if (stream-pair? stream) (force (cdr stream)) (%not-a-stream-pair 'stream-rest stream)))

;;; (cdr-stream stream)
;;; The same as stream-cdr.
(define (cdr-stream stream)
  (if (stream-pair? stream) (force (cdr stream)) (%not-a-stream-pair 'cdr-stream stream)))

(define (%list->stream list)
  (if (pair? list) (cons-stream (car list) (%list->stream (cdr list))) '()))

;;; (stream obj ...)
;;; A stream of the arguments.
(define (stream . items) (list->stream items))

;;; (list->stream list)
;;; A stream of the elements of list.
(define (list->stream list)
  (if (not (or (list? list) (circular-list? list))) (%not-a-list 'list->stream 1 list))
  (%list->stream list))

;; The first `left` elements, last first; all of them if left is negative. The stream is not
;; forced beyond the last.
(define (%stream-backwards who stream left items)
  (cond ((eqv? left 0) items)
        ((not (stream-pair? stream)) (%at-stream-end who 1 stream items))
        ((eqv? left 1) (cons (car stream) items))
        (else (%stream-backwards who (force (cdr stream)) (- left 1) (cons (car stream) items)))))

;;; (stream->list stream [k])
;;; A list of the elements of stream, or of at most its first k.
(define stream->list
  (case-lambda
    ((stream) (reverse (%stream-backwards 'stream->list stream -1 '())))
    ((stream k)
     (%need-count 'stream->list 2 k)
     (reverse (%stream-backwards 'stream->list stream k '())))))

(define (%stream-too-short who bound length k)
  (%wrong-type who 2 (string-append bound " the stream's length, " (number->string length)) k))

;;; (stream-head stream k)
;;; A stream of the first k elements of stream, which are computed at once.
(define (stream-head stream k)
  (%need-count 'stream-head 2 k)
  (let ((backwards (%stream-backwards 'stream-head stream k '())))
    (if (< (length backwards) k) (%stream-too-short 'stream-head "at most" (length backwards) k))
    (fold (lambda (item rest) (cons item (make-promise rest))) '() backwards)))

(define (%stream-skip who stream i k element?)
  (cond ((stream-pair? stream)
         (cond ((< i k) (%stream-skip who (force (cdr stream)) (+ i 1) k element?))
               (element? (car stream))
               (else stream)))
        ((and (null? stream) (or element? (< i k)))
         (%stream-too-short who (if element? "less than" "at most") i k))
        (else (%at-stream-end who 1 stream stream))))

;;; (stream-tail stream k)
;;; What is left of stream after k elements.
(define (stream-tail stream k)
  (%need-count 'stream-tail 2 k)
  (%stream-skip 'stream-tail stream 0 k #f))

;;; (stream-ref stream k)
;;; Element k of stream, counting from 0.
(define (stream-ref stream k)
  (%need-count 'stream-ref 2 k)
  (%stream-skip 'stream-ref stream 0 k #t))

(define (%stream-fold who position combine result stream)
  (if (stream-pair? stream)
      (let ((result (combine result (car stream))))
        (%stream-fold who position combine result (force (cdr stream))))
      (%at-stream-end who position stream result)))

;;; (stream-length stream)
;;; The number of elements in a stream that ends.
(define (stream-length stream) (%stream-fold 'stream-length 1 (lambda (n item) (+ n 1)) 0 stream))

;;; (stream-fold combine initial stream)
;;; Calls (combine result element) along a stream that ends, starting with initial as the result.
(define (stream-fold combine initial stream)
  (%need-procedure 'stream-fold 1 combine)
  (%stream-fold 'stream-fold 3 combine initial stream))

;;; (stream-last-pair stream)
;;; The last stream pair of a stream that ends.
(define (stream-last-pair stream)
  (cond ((not (stream-pair? stream)) (%at-stream-end 'stream-last-pair 1 stream stream))
        ((null? (force (cdr stream))) stream)
        (else (stream-last-pair (force (cdr stream))))))

;; Whether none of the streams, which are the arguments from position on, has ended.
(define (%stream-pairs? who position streams)
  (cond ((null? streams) #t)
        ((stream-pair? (car streams)) (%stream-pairs? who (+ position 1) (cdr streams)))
        (else (%at-stream-end who position (car streams) #f))))

(define (%stream-map-1 proc stream)
  (if (stream-pair? stream)
      (cons-stream (proc (car stream)) (%stream-map-1 proc (force (cdr stream))))
      (%at-stream-end 'stream-map 2 stream '())))

(define (%stream-map-2 proc a b)
  (if (and (stream-pair? a) (stream-pair? b))
      (cons-stream (proc (car a) (car b))
                   (let* ((a (force (cdr a))) (b (force (cdr b))))
                     (%stream-map-2 proc a b)))
      (%stream-map-n proc (list a b))))

(define (%stream-map-n proc streams)
  (if (%stream-pairs? 'stream-map 2 streams)
      (cons-stream (apply proc (%cars streams)) (%stream-map-n proc (map stream-cdr streams)))
      '()))

;;; (stream-map proc stream1 stream2 ...)
;;; A stream of the results of calling proc on the elements of the streams, until one runs out.
(define (stream-map proc stream . streams)
  (%need-procedure 'stream-map 1 proc)
  (cond ((null? streams) (%stream-map-1 proc stream))
        ((null? (cdr streams)) (%stream-map-2 proc stream (car streams)))
        (else (%stream-map-n proc (cons stream streams)))))

(define (%stream-for-each proc streams)
  (when (%stream-pairs? 'stream-for-each 2 streams)
    (apply proc (%cars streams))
    (%stream-for-each proc (map stream-cdr streams))))

;;; (stream-for-each proc stream1 stream2 ...)
;;; Calls proc on the elements of the streams, until one runs out.
(define (stream-for-each proc stream . streams)
  (%need-procedure 'stream-for-each 1 proc)
  (if (null? streams)
      (%stream-fold 'stream-for-each 2 (lambda (nothing item) (proc item) nothing) (void) stream)
      (%stream-for-each proc (cons stream streams))))

(define (%stream-filter keep? stream)
  (cond ((not (stream-pair? stream)) (%at-stream-end 'stream-filter 2 stream '()))
        ((keep? (car stream)) (%stream-keep keep? stream))
        (else (%stream-filter keep? (force (cdr stream))))))

;; The promise holds `last` until it is fulfilled, so `last` moves on past each element that is dropped.
(define (%stream-keep keep? last)
  (cons-stream (car last)
               (let skip ()
                 (let ((next (force (cdr last))))
                   (cond ((not (stream-pair? next)) (%at-stream-end 'stream-filter 2 next '()))
                         ((keep? (car next)) (%stream-keep keep? next))
                         (else (set! last next) (skip)))))))

;;; (stream-filter keep? stream)
;;; A stream of the elements of stream that satisfy keep?.
(define (stream-filter keep? stream)
  (%need-procedure 'stream-filter 1 keep?)
  (%stream-filter keep? stream))

(define (%stream-append position stream later)
  (cond ((null? later) stream)
        ((stream-pair? stream)
         (cons-stream (car stream) (%stream-append position (force (cdr stream)) later)))
        (else (%at-stream-end 'stream-append position stream #t)
              (%stream-append (+ position 1) (car later) (cdr later)))))

;;; (stream-append stream ...)
;;; A stream of the elements of each of the streams in turn.
(define (stream-append . streams) (%stream-append 0 '() streams))

(define (%stream-append-map proc part stream)
  (cond ((stream-pair? part)
         (cons-stream (car part) (%stream-append-map proc (force (cdr part)) stream)))
        ((not (null? part)) (%wrong-type 'stream-append-map 1 "a procedure that returns streams" proc))
        (else (stream-append-map proc (force (cdr stream))))))

;;; (stream-append-map proc stream)
;;; The streams that proc returns for the elements of stream, appended.
(define (stream-append-map proc stream)
  (%need-procedure 'stream-append-map 1 proc)
  (if (stream-pair? stream)
      (%stream-append-map proc (proc (car stream)) stream)
      (%at-stream-end 'stream-append-map 2 stream '())))
