;;; (natural? obj)
;;; Whether obj is an exact integer that is not negative.
(define (natural? obj) (exact-nonnegative-integer? obj))

;;; (positive-integer? obj)
;;; Whether obj is an integer above 0.
(define (positive-integer? obj) (and (integer? obj) (> obj 0)))

;;; (negative-integer? obj)
;;; Whether obj is an integer below 0.
(define (negative-integer? obj) (and (integer? obj) (< obj 0)))

;;; (nonnegative-integer? obj)
;;; Whether obj is an integer that is 0 or more.
(define (nonnegative-integer? obj) (and (integer? obj) (>= obj 0)))

;;; (nonpositive-integer? obj)
;;; Whether obj is an integer that is 0 or less.
(define (nonpositive-integer? obj) (and (integer? obj) (<= obj 0)))

;;; (fixnum? obj)
;;; Whether obj is an exact integer that fits in 61 bits.
(define (fixnum? obj) (and (exact-integer? obj) (<= (integer-length obj) 60)))

;;; (flonum? obj)
;;; Whether obj is an inexact real number.
(define (flonum? obj) (and (real? obj) (inexact? obj)))

;;; (real->double-flonum x)
;;; The same as exact->inexact.
(define (real->double-flonum x) (inexact x))

;;; (quotient/remainder n d)
;;; Two values: the quotient and the remainder.
(define (quotient/remainder n d) (truncate/ n d))

;;; (integer-sqrt/remainder n)
;;; Two values: the integer square root of n, and what that leaves over.
(define (integer-sqrt/remainder n) (exact-integer-sqrt n))

;;; (bitwise-bit-set? n k)
;;; Whether bit k of n is 1.
(define (bitwise-bit-set? n k) (odd? (arithmetic-shift n (- k))))

;;; (degrees->radians x)
;;; The angle of x degrees, in radians.
(define (degrees->radians x) (* x (/ pi 180)))

;;; (radians->degrees x)
;;; The angle of x radians, in degrees.
(define (radians->degrees x) (* x (/ 180 pi)))

;;; pi.f
;;; The same as pi.
(define pi.f pi)

;;; (order-of-magnitude x)
;;; The largest integer k for which 10 to the power k is at most x.
(define (order-of-magnitude x)
  (if (not (and (rational? x) (> x 0))) (%wrong-type 'order-of-magnitude 1 "a finite number above 0" x))
  (let* ((x (exact x))
         (bits (- (integer-length (numerator x)) (integer-length (denominator x)))))
    (let lower ((k (+ 1 (exact (ceiling (* bits (log10 2)))))))
      (if (<= (expt 10 k) x) k (lower (- k 1))))))

;;; (current-process-milliseconds)
;;; The whole milliseconds since the session began.
(define (current-process-milliseconds) (exact (round (real-time))))

;;; (getenv name)
;;; The same as get-environment-variable.
(define (getenv name) (get-environment-variable name))

;;; (current-command-line-arguments)
;;; A vector of the arguments that the program was given.
(define (current-command-line-arguments)
  (list->vector (if (null? (command-line)) '() (cdr (command-line)))))
