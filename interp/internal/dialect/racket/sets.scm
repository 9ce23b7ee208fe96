;; As in Racket, a list serves as a set too, in all but the procedures that change one.

(define (%members who position set)
  (cond ((%set? set) (%table-items set))
        ((list? set) set)
        (else (%wrong-type who position "a set or a list" set))))

(define (%need-set who set)
  (if (not (generic-set? set)) (%wrong-type who 1 "a set or a list" set)))

(define (%need-fixed-set who set)
  (if (not (or (set? set) (list? set))) (%wrong-type who 1 "an immutable set or a list" set)))

(define (%need-mutable-set who set)
  (if (not (set-mutable? set)) (%wrong-type who 1 "a mutable set" set)))

;;; (set? obj)
;;; Whether obj is an immutable set.
(define (set? obj) (and (%set? obj) (not (%mutable-table? obj))))

;;; (set-mutable? obj)
;;; Whether obj is a mutable set.
(define (set-mutable? obj) (and (%set? obj) (%mutable-table? obj)))

;;; (generic-set? obj)
;;; Whether obj is a set of any kind, or a list.
(define (generic-set? obj) (or (%set? obj) (list? obj)))

;;; (set-equal? set)
;;; Whether set compares its members by equal?.
(define (set-equal? set) (hash-equal? set))

;;; (set-eqv? set)
;;; Whether set compares its members by eqv?.
(define (set-eqv? set) (hash-eqv? set))

;;; (set-eq? set)
;;; Whether set compares its members by eq?.
(define (set-eq? set) (hash-eq? set))

;;; (set-member? set obj)
;;; Whether obj is in set.
(define (set-member? set obj)
  (%need-set 'set-member? set)
  (if (%set? set) (%table-has? set obj) (pair? (member obj set))))

;;; (set-count set)
;;; The number of members.
(define (set-count set) (if (%set? set) (%table-count set) (length (%members 'set-count 1 set))))

;;; (set-empty? set)
;;; Whether set has no members.
(define (set-empty? set) (= 0 (set-count set)))

;;; (set->list set)
;;; A list of the members.
(define (set->list set) (%members 'set->list 1 set))

;;; (set->stream set)
;;; The same as set->list, since a list is a stream.
(define (set->stream set) (%members 'set->stream 1 set))

;;; (in-set set)
;;; The members, for a for loop.
(define (in-set set) (%members 'in-set 1 set))

;;; (in-immutable-set set)
;;; The same as in-set.
(define (in-immutable-set set) (in-set set))

;;; (in-mutable-set set)
;;; The same as in-set.
(define (in-mutable-set set) (in-set set))

;;; (set-first set)
;;; One of the members.
(define (set-first set)
  (if (set-empty? set) (%wrong-type 'set-first 1 "a set that is not empty" set))
  (car (set->list set)))

;;; (set-rest set)
;;; set without the member that set-first gives.
(define (set-rest set) (set-remove set (set-first set)))

;;; (set-map set proc)
;;; A list of the results of proc on each member.
(define (set-map set proc) (map proc (%members 'set-map 1 set)))

;;; (set-for-each set proc)
;;; Calls proc on each member.
(define (set-for-each set proc) (for-each proc (%members 'set-for-each 1 set)))

;;; (set-add set obj)
;;; A set like set, with obj in it.
(define (set-add set obj)
  (%need-fixed-set 'set-add set)
  (cond ((%set? set) (%table-put set obj #t))
        ((member obj set) set)
        (else (cons obj set))))

;;; (set-remove set obj)
;;; A set like set, without obj.
(define (set-remove set obj)
  (%need-fixed-set 'set-remove set)
  (if (%set? set) (%table-remove set obj) (delete obj set)))

;;; (set-clear set)
;;; An empty set of the same kind.
(define (set-clear set)
  (%need-set 'set-clear set)
  (if (%set? set) (%table-cleared set) '()))

;;; (set-copy-clear set)
;;; The same as set-clear.
(define (set-copy-clear set) (set-clear set))

;;; (set-copy set)
;;; A mutable set with the same members.
(define (set-copy set) (if (%set? set) (%table-copy set) (list->mutable-set set)))

(define (%all-members who sets)
  (append-map (lambda (set position) (%members who position set)) sets (iota (length sets) 2)))

(define (%in-every? sets obj) (every (lambda (set) (set-member? set obj)) sets))

;; A set of the same kind as set, of its members that pass keep?. A list comes out backwards, as in Racket.
(define (%keep-members who set keep?)
  (%need-fixed-set who set)
  (fold (lambda (obj result) (if (keep? obj) (set-add result obj) result)) (set-clear set) (set->list set)))

;;; (set-union set other ...)
;;; The set of what is in any of the sets.
(define (set-union set . others)
  (%need-fixed-set 'set-union set)
  (fold-left set-add set (%all-members 'set-union others)))

;;; (set-intersect set other ...)
;;; The set of what is in all of the sets.
(define (set-intersect set . others)
  (%keep-members 'set-intersect set (lambda (obj) (%in-every? others obj))))

;;; (set-subtract set other ...)
;;; The set of what is in set, and in none of the others.
(define (set-subtract set . others)
  (%keep-members 'set-subtract set (lambda (obj) (not (any (lambda (other) (set-member? other obj)) others)))))

;;; (set-symmetric-difference set other ...)
;;; The set of what is in an odd number of the sets.
(define (set-symmetric-difference set . others)
  (%need-fixed-set 'set-symmetric-difference set)
  (fold (lambda (obj result) ((if (set-member? result obj) set-remove set-add) result obj))
        set
        (%all-members 'set-symmetric-difference others)))

;;; (subset? set other)
;;; Whether other has every member of set.
(define (subset? set other) (every (lambda (obj) (set-member? other obj)) (%members 'subset? 1 set)))

;;; (proper-subset? set other)
;;; Whether other has every member of set, and more.
(define (proper-subset? set other) (and (subset? set other) (not (subset? other set))))

;;; (set=? set other)
;;; Whether two sets have the same members.
(define (set=? set other) (and (subset? set other) (subset? other set)))

;;; (set-add! set obj)
;;; Puts obj in a mutable set.
(define (set-add! set obj)
  (%need-mutable-set 'set-add! set)
  (%table-put! set obj #t))

;;; (set-remove! set obj)
;;; Takes obj out of a mutable set.
(define (set-remove! set obj)
  (%need-mutable-set 'set-remove! set)
  (%table-remove! set obj))

(define (%change-set! who set change! objs)
  (%need-mutable-set who set)
  (for-each (lambda (obj) (change! set obj)) objs))

;;; (set-clear! set)
;;; Takes everything out of a mutable set.
(define (set-clear! set) (%change-set! 'set-clear! set set-remove! (%members 'set-clear! 1 set)))

;;; (set-union! set other ...)
;;; Adds the members of the others to a mutable set.
(define (set-union! set . others) (%change-set! 'set-union! set set-add! (%all-members 'set-union! others)))

;;; (set-subtract! set other ...)
;;; Takes the members of the others out of a mutable set.
(define (set-subtract! set . others) (%change-set! 'set-subtract! set set-remove! (%all-members 'set-subtract! others)))

;;; (set-intersect! set other ...)
;;; Keeps in a mutable set only what all the others have.
(define (set-intersect! set . others)
  (%change-set! 'set-intersect! set set-remove!
                (remove (lambda (obj) (%in-every? others obj)) (%members 'set-intersect! 1 set))))

;;; (set-symmetric-difference! set other ...)
;;; Leaves in a mutable set what is in an odd number of the sets.
(define (set-symmetric-difference! set . others)
  (%change-set! 'set-symmetric-difference! set
                (lambda (set obj) ((if (set-member? set obj) set-remove! set-add!) set obj))
                (%all-members 'set-symmetric-difference! others)))
