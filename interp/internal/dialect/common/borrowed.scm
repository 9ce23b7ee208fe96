(define (%need-division who n d)
  (if (not (rational? n)) (%wrong-type who 1 "a finite real number" n))
  (if (not (rational? d)) (%wrong-type who 2 "a finite real number" d)))

(define (%floor-quotient who n d)
  (%need-division who n d)
  (if (and (integer? n) (integer? d))
      (floor-quotient n d)
      (%inexact-if (or (inexact? n) (inexact? d)) (floor (/ (exact n) (exact d))))))

(define (%floor-modulo who n d)
  (%need-division who n d)
  (if (and (integer? n) (integer? d))
      (modulo n d)
      (%inexact-if (or (inexact? n) (inexact? d))
                  (- (exact n) (* (exact d) (floor (/ (exact n) (exact d))))))))

(define (%inexact-if inexact? x) (if inexact? (inexact x) x))

;;; (div n d)
;;; n divided by d, rounded down; both may be any real numbers.
(define (div n d) (%floor-quotient 'div n d))

;;; (// n d)
;;; The same as div.
(define (// n d) (%floor-quotient '// n d))

;;; (mod n d)
;;; What div leaves over; it has the sign of d.
(define (mod n d) (%floor-modulo 'mod n d))

;;; (% n d)
;;; The same as mod.
(define (% n d) (%floor-modulo '% n d))

(define (%real-from who obj)
  (let ((number (if (string? obj) (string->number (string-trim-both obj)) obj)))
    (if (real? number)
        number
        (%wrong-type who 1 "a real number, or a string that spells one" obj))))

;;; (int x)
;;; The number or numeric string x without its fraction, as an exact integer.
(define (int x)
  (let ((number (%real-from 'int x)))
    (%need-finite 'int 1 number)
    (exact (truncate number))))

;;; (float x)
;;; The number or numeric string x as a float.
(define (float x) (inexact (%real-from 'float x)))

;;; (rational n d)
;;; The fraction of n over d.
(define (rational n d)
  (%need-division 'rational n d)
  (/ n d))

;;; (random-integer n)
;;; A random exact integer from 0 up to but not including n, as in SRFI 27.
(define (random-integer n)
  (if (not (exact-positive-integer? n)) (%wrong-type 'random-integer 1 "an exact integer above 0" n))
  (random n))

;;; (random-real)
;;; A random float between 0 and 1, and neither of them.
(define (random-real)
  (let ((x (random 1.0)))
    (if (zero? x) (random-real) x)))

;;; (cons? obj)
;;; The same as pair?.
(define (cons? obj) (pair? obj))

;;; (compose proc ...)
;;; The procedure that applies the last proc to its arguments, and each earlier one to the result of the next.
(define (compose . procedures)
  (for-each (lambda (proc position) (%need-procedure 'compose position proc))
            procedures (iota (length procedures) 1))
  (reduce-right (lambda (outer inner)
                  (lambda arguments (call-with-values (lambda () (apply inner arguments)) outer)))
                values procedures))

;;; (define-syntax-rule (name . pattern) template)
;;; Defines a hygienic macro that has one rule.
(define-syntax define-syntax-rule
  (syntax-rules ()
    ((_ (name . pattern) template)
     (define-syntax name (syntax-rules () ((_ . pattern) template))))))

;;; (defmacro name parameters body ...)
;;; The same as (define-macro (name . parameters) body ...).
(define-syntax defmacro
  (syntax-rules ()
    ((_ name parameters body ...) (define-macro (name . parameters) body ...))))

;; Racket and Calysto let a symbol and a template for format come before the irritants.
(define (%error-from prefix arguments)
  (let ((text (car arguments)) (rest (cdr arguments)))
    (if (string-index text #\~)
        (error (string-append prefix (apply format text rest)))
        (apply error (string-append prefix text) rest))))

(define (%names-its-origin? message rest)
  (and (symbol? message) (pair? rest) (string? (car rest))))
