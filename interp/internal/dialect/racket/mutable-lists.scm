(define (%mutable-items who mlist)
  (if (not (mlist? mlist)) (%wrong-type who 1 "a list of mutable pairs" mlist))
  (sequence->list (in-mlist mlist)))

;;; (mlist obj ...)
;;; A list of the objects, made of mutable pairs.
(define (mlist . objs) (list->mlist objs))

;;; (mlist? obj)
;;; Whether obj is a chain of mutable pairs that ends in the empty list.
(define (mlist? obj)
  (let race ((slow obj) (fast obj))
    (cond ((not (mpair? fast)) (null? fast))
          ((not (mpair? (mcdr fast))) (null? (mcdr fast)))
          ((eq? (mcdr slow) (mcdr (mcdr fast))) #f)
          (else (race (mcdr slow) (mcdr (mcdr fast)))))))

;;; (list->mlist list)
;;; The elements of list, in mutable pairs.
(define (list->mlist list)
  (%need-list 'list->mlist 1 list)
  (fold-right mcons '() list))

;;; (mlist->list mlist)
;;; The elements of a mutable list, in ordinary pairs.
(define (mlist->list mlist) (%mutable-items 'mlist->list mlist))

;;; (mlength mlist)
;;; Like length, for a mutable list.
(define (mlength mlist) (length (%mutable-items 'mlength mlist)))

;;; (mlist-tail mlist k)
;;; Like list-tail, for a mutable list.
(define (mlist-tail mlist k)
  (%need-count 'mlist-tail 2 k)
  (if (= k 0) mlist (mlist-tail (mcdr mlist) (- k 1))))

;;; (mlist-ref mlist k)
;;; Like list-ref, for a mutable list.
(define (mlist-ref mlist k) (mcar (mlist-tail mlist k)))

;;; (mappend mlist ...)
;;; Like append, for mutable lists.
(define (mappend . mlists)
  (reduce-right (lambda (mlist tail) (fold-right mcons tail (%mutable-items 'mappend mlist))) '() mlists))

;;; (mappend! mlist ...)
;;; Like append!, for mutable lists.
(define (mappend! . mlists)
  (reduce-right (lambda (mlist tail)
                  (cond ((null? mlist) tail)
                        (else (set-mcdr! (mlist-tail mlist (- (mlength mlist) 1)) tail) mlist)))
                '()
                mlists))

;;; (mreverse mlist)
;;; Like reverse, for a mutable list.
(define (mreverse mlist) (fold mcons '() (%mutable-items 'mreverse mlist)))

;;; (mreverse! mlist)
;;; Like reverse!, for a mutable list.
(define (mreverse! mlist)
  (let next ((rest mlist) (done '()))
    (if (null? rest)
        done
        (let ((later (mcdr rest)))
          (set-mcdr! rest done)
          (next later rest)))))

;;; (mmap proc mlist ...)
;;; Like map, for mutable lists.
(define (mmap proc mlist . more) (list->mlist (apply map proc (map mlist->list (cons mlist more)))))

;;; (mfor-each proc mlist ...)
;;; Like for-each, for mutable lists.
(define (mfor-each proc mlist . more) (apply for-each proc (map mlist->list (cons mlist more))))

;;; (mlistof holds?)
;;; The predicate for mutable lists whose elements all satisfy holds?.
(define (mlistof holds?)
  (lambda (obj) (and (mlist? obj) (every holds? (mlist->list obj)) #t)))

(define (%mutable-tail found? mlist)
  (cond ((null? mlist) #f)
        ((found? (mcar mlist)) mlist)
        (else (%mutable-tail found? (mcdr mlist)))))

(define (%mutable-entry same? key mlist)
  (let ((tail (%mutable-tail (lambda (entry) (same? key (mcar entry))) mlist)))
    (and tail (mcar tail))))

;;; (mmember obj mlist)
;;; Like member, for a mutable list.
(define (mmember obj mlist) (%mutable-tail (lambda (item) (equal? obj item)) mlist))

;;; (mmemv obj mlist)
;;; Like memv, for a mutable list.
(define (mmemv obj mlist) (%mutable-tail (lambda (item) (eqv? obj item)) mlist))

;;; (mmemq obj mlist)
;;; Like memq, for a mutable list.
(define (mmemq obj mlist) (%mutable-tail (lambda (item) (eq? obj item)) mlist))

;;; (massoc key mlist)
;;; Like assoc, for a mutable list of mutable pairs.
(define (massoc key mlist) (%mutable-entry equal? key mlist))

;;; (massv key mlist)
;;; Like assv, for a mutable list of mutable pairs.
(define (massv key mlist) (%mutable-entry eqv? key mlist))

;;; (massq key mlist)
;;; Like assq, for a mutable list of mutable pairs.
(define (massq key mlist) (%mutable-entry eq? key mlist))
