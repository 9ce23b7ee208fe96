;; Nothing here changes a pair that it has made, so a continuation captured in the
;; caller's procedure can be resumed any number of times.

(define (%need-procedure who position obj)
  (if (not (procedure? obj))
      (%wrong-type who position "a procedure" obj)))

(define (%need-count who position obj)
  (if (not (and (exact-integer? obj) (>= obj 0)))
      (%wrong-type who position "an exact integer that is not negative" obj)))

(define (%not-a-list who position obj)
  (%wrong-type who position
               (cond ((circular-list? obj) "a list that is not circular")
                     ((pair? obj) "a list that ends in ()")
                     (else "a list"))
               obj))

(define (%need-list who position obj)
  (if (not (list? obj))
      (%not-a-list who position obj)))

;; Lists that are walked together may be circular, as long as one is not.
(define (%need-lists who position lists)
  (let loop ((rest lists) (at position) (finite? #f))
    (cond ((null? rest) (if (not finite?) (%not-a-list who position (car lists))))
          ((list? (car rest)) (loop (cdr rest) (+ at 1) #t))
          ((circular-list? (car rest)) (loop (cdr rest) (+ at 1) finite?))
          (else (%not-a-list who at (car rest))))))

;; The results of proc on the elements of lists, last first.
(define (%map-backwards proc lists)
  (let loop ((lists lists) (results '()))
    (let* ((args (%cars lists)) (rests (%cdrs lists)))
      (if args
          (loop rests (cons (apply proc args) results))
          results))))

;; Recursion is the quickest way to map, but a very long list would use up the
;; stack: after `room` elements the rest is mapped in a loop.
(define (%map-1 proc rest room whole)
  (cond ((null? rest) '())
        ((and (pair? rest) (> room 0))
         (let ((result (proc (car rest))))
           (cons result (%map-1 proc (cdr rest) (- room 1) whole))))
        ((list? rest)
         (let loop ((rest rest) (results '()))
           (if (pair? rest)
               (let ((result (proc (car rest))))
                 (loop (cdr rest) (cons result results)))
               (reverse results))))
        (else (%not-a-list 'map 2 whole))))

(define (%map-2 proc a b room whole-a whole-b)
  (cond ((and (pair? a) (pair? b) (> room 0))
         (let ((result (proc (car a) (car b))))
           (cons result (%map-2 proc (cdr a) (cdr b) (- room 1) whole-a whole-b))))
        ((and (null? a) (null? b)) '())
        (else (%need-lists 'map 2 (list whole-a whole-b))
              (reverse (%map-backwards proc (list a b))))))

;;; (map proc list1 list2 ...)
;;; The results of calling proc on the elements of the lists, from left to right, until one runs out.
(define map
  (case-lambda
    ((proc list)
     (%need-procedure 'map 1 proc)
     (%map-1 proc list 10000 list))
    ((proc a b)
     (%need-procedure 'map 1 proc)
     (%map-2 proc a b 10000 a b))
    ((proc list . lists)
     (%need-procedure 'map 1 proc)
     (%need-lists 'map 2 (cons list lists))
     (reverse (%map-backwards proc (cons list lists))))))

;;; (for-each proc list1 list2 ...)
;;; Calls proc on the elements of the lists, from left to right, until one runs out.
(define for-each
  (case-lambda
    ((proc list)
     (%need-procedure 'for-each 1 proc)
     (let loop ((rest list))
       (cond ((pair? rest) (proc (car rest)) (loop (cdr rest)))
             ((not (null? rest)) (%not-a-list 'for-each 2 list)))))
    ((proc list1 list2)
     (%need-procedure 'for-each 1 proc)
     (let loop ((a list1) (b list2))
       (cond ((and (pair? a) (pair? b)) (proc (car a) (car b)) (loop (cdr a) (cdr b)))
             ((not (and (null? a) (null? b))) (%need-lists 'for-each 2 (list list1 list2))))))
    ((proc list . lists)
     (%need-procedure 'for-each 1 proc)
     (%need-lists 'for-each 2 (cons list lists))
     (let loop ((lists (cons list lists)))
       (let* ((args (%cars lists)) (rests (%cdrs lists)))
         (when args
           (apply proc args)
           (loop rests)))))))

;; Checks the arguments of a procedure called as (who proc other ... list ...), with the
;; lists from the given position on.
(define (%need-procedure-and-lists who proc position list lists)
  (%need-procedure who 1 proc)
  (if (null? lists)
      (%need-list who position list)
      (%need-lists who position (cons list lists))))

(define (%checked-map who proc list lists)
  (%need-procedure-and-lists who proc 2 list lists)
  (if (null? lists) (map proc list) (apply map proc list lists)))

;;; (map-in-order proc list1 list2 ...)
;;; The same as map.
(define (map-in-order proc list . lists) (%checked-map 'map-in-order proc list lists))

;;; (map! proc list1 list2 ...)
;;; Like map, but stores the results in list1.
(define (map! proc list . lists)
  (let loop ((rest list) (results (%checked-map 'map! proc list lists)))
    (when (and (pair? rest) (pair? results))
      (set-car! rest (car results))
      (loop (cdr rest) (cdr results))))
  list)

;; Joins the lists in a list, and blames obj for any but the last that is no list.
(define (%join-lists lists who want obj)
  (let ((backwards (reverse lists)))
    (if (null? backwards)
        '()
        (let loop ((rest (cdr backwards)) (result (car backwards)))
          (cond ((null? rest) result)
                ((list? (car rest)) (loop (cdr rest) (append (car rest) result)))
                (else (%wrong-type who 1 want obj)))))))

(define (%append-map who proc list lists)
  (%join-lists (%checked-map who proc list lists) who "a procedure that returns lists" proc))

;;; (append-map proc list1 list2 ...)
;;; The lists that proc returns for the elements of the lists, appended.
(define (append-map proc list . lists) (%append-map 'append-map proc list lists))

;;; (append-map! proc list1 list2 ...)
;;; The same as append-map.
(define (append-map! proc list . lists) (%append-map 'append-map! proc list lists))

(define (%concatenate who lists)
  (%need-list who 1 lists)
  (%join-lists lists who "a list of lists" lists))

;;; (concatenate lists)
;;; The lists in a list, appended.
(define (concatenate lists) (%concatenate 'concatenate lists))

;;; (concatenate! lists)
;;; The same as concatenate.
(define (concatenate! lists) (%concatenate 'concatenate! lists))

;;; (filter-map proc list1 list2 ...)
;;; Like map, but leaves out the results that are #f.
(define (filter-map proc list . lists)
  (filter identity (%checked-map 'filter-map proc list lists)))

;;; (pair-for-each proc list1 list2 ...)
;;; Like for-each, but calls proc on the pairs of the lists instead of their elements.
(define (pair-for-each proc list . lists)
  (%need-procedure-and-lists 'pair-for-each proc 2 list lists)
  (let loop ((lists (cons list lists)))
    (let ((rests (%cdrs lists)))
      (when rests
        (apply proc lists)
        (loop rests)))))

(define (%tabulate who k proc)
  (%need-count who 1 k)
  (%need-procedure who 2 proc)
  (let loop ((i 0) (results '()))
    (if (< i k)
        (loop (+ i 1) (cons (proc i) results))
        (reverse results))))

;;; (list-tabulate k proc)
;;; A list of (proc 0) up to (proc (- k 1)).
(define (list-tabulate k proc) (%tabulate 'list-tabulate k proc))

;;; (build-list k proc)
;;; The same as list-tabulate.
(define (build-list k proc) (%tabulate 'build-list k proc))

;;; (make-initialized-list k proc)
;;; The same as list-tabulate.
(define (make-initialized-list k proc) (%tabulate 'make-initialized-list k proc))

;;; (zip list1 list2 ...)
;;; A list of lists: the first elements of the lists, then their second elements, and so on.
(define (zip first . others)
  (%need-lists 'zip 1 (cons first others))
  (apply map list first others))

(define (%unzip who k rows)
  (%need-list who 1 rows)
  (if (not (every (lambda (row) (and (list? row) (>= (length row) k))) rows))
      (%wrong-type who 1 (string-append "a list of lists of length " (number->string k) " or more") rows))
  (apply values (list-tabulate k (lambda (i) (map (lambda (row) (list-ref row i)) rows)))))

;;; (unzip1 lists)
;;; A list of the first element of each of the lists.
(define (unzip1 lists) (%unzip 'unzip1 1 lists))

;;; (unzip2 lists)
;;; Two values: lists of the first and of the second elements of the lists.
(define (unzip2 lists) (%unzip 'unzip2 2 lists))

;;; (unzip3 lists)
;;; Like unzip2, for three elements.
(define (unzip3 lists) (%unzip 'unzip3 3 lists))

;;; (unzip4 lists)
;;; Like unzip2, for four elements.
(define (unzip4 lists) (%unzip 'unzip4 4 lists))

;;; (unzip5 lists)
;;; Like unzip2, for five elements.
(define (unzip5 lists) (%unzip 'unzip5 5 lists))

;;; (tree-copy tree)
;;; A copy of tree in which every pair is new.
(define (tree-copy tree)
  (if (pair? tree)
      (cons (tree-copy (car tree)) (tree-copy (cdr tree)))
      tree))

;;; (flatten tree)
;;; A list of the leaves of tree, from left to right.
(define (flatten tree)
  (let walk ((tree tree) (later '()))
    (cond ((pair? tree) (walk (car tree) (walk (cdr tree) later)))
          ((null? tree) later)
          (else (cons tree later)))))
