;; The contracts that courses give to the fields of define-type. Here each is just a predicate.

(define (%all-satisfy? contract items) (and (every (lambda (item) (%satisfies? contract item)) items) #t))

;;; (any/c obj)
;;; #t; the contract for anything.
(define (any/c obj) #t)

;;; (natural-number/c obj)
;;; Whether obj is an exact integer, zero or more.
(define (natural-number/c obj) (exact-nonnegative-integer? obj))

;;; (or/c contract ...)
;;; The contract for what satisfies one of the contracts.
(define (or/c . contracts) (lambda (obj) (and (any (lambda (contract) (%satisfies? contract obj)) contracts) #t)))

;;; (and/c contract ...)
;;; The contract for what satisfies all the contracts.
(define (and/c . contracts) (lambda (obj) (and (every (lambda (contract) (%satisfies? contract obj)) contracts) #t)))

;;; (not/c contract)
;;; The contract for what does not satisfy contract.
(define (not/c contract) (lambda (obj) (not (%satisfies? contract obj))))

;;; (one-of/c obj ...)
;;; The contract for just these values.
(define (one-of/c . choices) (lambda (obj) (and (memv obj choices) #t)))

;;; (symbols symbol ...)
;;; The contract for just these symbols.
(define (symbols . choices) (apply one-of/c choices))

;;; (between/c low high)
;;; The contract for the real numbers from low to high, both included.
(define (between/c low high) (lambda (obj) (and (real? obj) (<= low obj high))))

;;; (listof contract)
;;; The contract for lists whose elements satisfy contract.
(define (listof contract) (lambda (obj) (and (list? obj) (%all-satisfy? contract obj))))

;;; (non-empty-listof contract)
;;; Like listof, but not for the empty list.
(define (non-empty-listof contract) (and/c pair? (listof contract)))

;;; (list/c contract ...)
;;; The contract for lists with one element for each contract.
(define (list/c . contracts)
  (lambda (obj) (and (list? obj) (= (length obj) (length contracts)) (every %satisfies? contracts obj) #t)))

;;; (cons/c car-contract cdr-contract)
;;; The contract for pairs.
(define (cons/c first rest) (lambda (obj) (and (pair? obj) (%satisfies? first (car obj)) (%satisfies? rest (cdr obj)))))

;;; (vectorof contract)
;;; The contract for vectors whose elements satisfy contract.
(define (vectorof contract) (lambda (obj) (and (vector? obj) (%all-satisfy? contract (vector->list obj)))))

;;; (box/c contract)
;;; The contract for boxes; what they hold is not checked, since it may change.
(define (box/c contract) box?)

;;; (hash/c key-contract value-contract)
;;; The contract for hash tables; what they hold is not checked.
(define (hash/c key-contract value-contract) racket:hash?)

;;; (-> contract ... result-contract)
;;; The contract for procedures; their arguments and results are not checked.
(define (-> . contracts) procedure?)

;;; (false/c obj)
;;; The contract that only #f satisfies.
(define (false/c obj) (not obj))
