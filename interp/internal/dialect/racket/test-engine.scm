;; In a file, these checks wait for (test), so they may stand before the definitions that they use.
;; In a cell they run at once, so that none is passed over.

(define %waiting-checks (box '()))

;; How many checks have failed, and how many have run.
(define %engine-tally (vector 0 0))

(define (%schedule-check place form judge)
  (define (run)
    (let ((passed? #f))
      (%check place form (lambda (check) (set! passed? (judge check))))
      (if (not passed?) (vector-set! %engine-tally 0 (+ (vector-ref %engine-tally 0) 1)))
      (vector-set! %engine-tally 1 (+ (vector-ref %engine-tally 1) 1))))
  (if (regexp-match? "[.](rkt|scm|ss), line [0-9]+$" place)
      (set-box! %waiting-checks (cons run (unbox %waiting-checks)))
      (run)))

(define-syntax %scheduling
  (syntax-rules ()
    ((_ expression (judge operand ...))
     (%schedule-check (%here) 'expression (lambda (check) (judge check operand ...))))))

;;; (check-expect expression expected)
;;; Checks that the value of expression is equal? to expected; in a file, once (test) is called.
(define-syntax check-expect
  (syntax-rules ()
    ((_ expression expected) (%scheduling expression (rackunit:%judge-same expression expected)))))

;;; (check-within expression expected tolerance)
;;; Like check-expect, but numbers may be off by tolerance.
(define-syntax check-within
  (syntax-rules ()
    ((_ expression expected tolerance) (%scheduling expression (rackunit:%judge-near expression expected tolerance)))))

;;; (check-satisfied expression predicate)
;;; Like check-expect, but predicate must be true of the value.
(define-syntax check-satisfied
  (syntax-rules ()
    ((_ expression predicate) (%scheduling expression (rackunit:%judge-predicate predicate expression)))))

;;; (check-member-of expression choice ...)
;;; Like check-expect, but the value may be any of the choices.
(define-syntax check-member-of
  (syntax-rules ()
    ((_ expression choice ...) (%scheduling expression (rackunit:%judge-related "one of " member expression (list choice ...))))))

;;; (check-range expression low high)
;;; Like check-expect, but the value is a number from low to high.
(define-syntax check-range
  (syntax-rules ()
    ((_ expression low high)
     (%scheduling expression (rackunit:%judge-related "a number in the range " (lambda (x range) (<= (car range) x (cadr range)))
                                                      expression (list low high))))))

;;; (check-error expression [message])
;;; Like check-expect, but expression must raise an error, with that message if one is given.
(define-syntax check-error
  (syntax-rules ()
    ((_ expression) (%scheduling expression (rackunit:%judge-raises exn:fail? (lambda () expression))))
    ((_ expression message) (%scheduling expression (rackunit:%judge-raises (regexp (regexp-quote message)) (lambda () expression))))))

;;; (test)
;;; Runs the checks that are waiting, and says so if all have passed.
(define (test)
  (let ((waiting (reverse (unbox %waiting-checks))))
    (set-box! %waiting-checks '())
    (for-each (lambda (run) (run)) waiting))
  (if (= 0 (vector-ref %engine-tally 0))
      (case (vector-ref %engine-tally 1)
        ((0) (void))
        ((1) (displayln "The test passed!"))
        ((2) (displayln "Both tests passed!"))
        (else (printf "All ~a tests passed!~%" (vector-ref %engine-tally 1))))))
