;; A test that passes prints what it does in Racket. One that fails is a failed check: the program
;; goes on, and ends in an error that lists the failures.

;;; (error who template obj ...)
;;; Like Racket's error, but raises the kind of exception that test/exn looks for.
(define (error . arguments)
  (%raise-exception 'exn:fail:plai
                    (guard (problem (#t (racket:exn-message problem))) (apply racket:error arguments))))

(define %print-only-errors (box #f))
(define %halt-on-errors (box #f))

;;; (print-only-errors [flag])
;;; From now on, tests that pass print nothing; given #f, they print again.
(define (print-only-errors . flag) (set-box! %print-only-errors (or (null? flag) (car flag))))

;;; (halt-on-errors [flag])
;;; From now on, a test that fails stops the program; given #f, it goes on again.
(define (halt-on-errors . flag) (set-box! %halt-on-errors (or (null? flag) (car flag))))

;;; (abridged-test-output [flag])
;;; The parameter that makes a test that passes print one line.
(define abridged-test-output (make-parameter #f))

;;; (plai-ignore-exn-strings [flag])
;;; The parameter that makes test/exn and test/regexp accept any message.
(define plai-ignore-exn-strings (make-parameter #f))

;;; (plai-catch-test-exn [flag])
;;; The parameter that, when it is #f, lets an error in a test stop the program.
(define plai-catch-test-exn (make-parameter #t))

;;; (test-inexact-epsilon [tolerance])
;;; The parameter that says how far apart test lets inexact numbers be.
(define test-inexact-epsilon (make-parameter 0.01))

;;; (equal~? a b)
;;; Like equal?, but two numbers, if one is inexact, need only be within test-inexact-epsilon.
(define (equal~? a b)
  (or (equal? a b)
      (and (real? a) (real? b) (or (inexact? a) (inexact? b)) (< (abs (- a b)) (test-inexact-epsilon)))))

;; Runs one test. judge gets the check, and gives (expected . given) if the test passes, or else #f.
(define (%plai-test place form judge)
  (let ((check (%open-check place form))
        (passed #f))
    (if (plai-catch-test-exn)
        (%attempt check (lambda (check) (set! passed (judge check))))
        (set! passed (judge check)))
    (%close-check check)
    (cond ((and (not passed) (unbox %halt-on-errors))
           (racket:error "a test failed, and halt-on-errors is on"))
          ((or (not passed) (unbox %print-only-errors)))
          ((abridged-test-output) (printf "(good ~v ~v)\n" (cdr passed) (car passed)))
          (else (printf "good ~s at line ~a\n  expected: ~v\n  given: ~v\n\n"
                               form (%line-of place) (car passed) (cdr passed))))
    (if #f #f)))

;; A place ends in its line number.
(define (%line-of place) (string-tail place (+ 1 (string-rindex place #\space))))

(define (%plai-verdict check passed? expected given)
  (%judge-value check given passed?)
  (and passed? (cons expected given)))

;;; (test expression expected)
;;; Checks that the two values are equal~?.
(define-syntax test
  (syntax-rules ()
    ((_ expression expected) (%test-equal (%here) 'expression (%thunk expression) (%thunk expected)))))

(define (%test-equal place form thunk expected)
  (%plai-test place form
              (lambda (check)
                (let* ((given (thunk)) (wanted (expected)))
                  (%expect-value check wanted)
                  (%plai-verdict check (equal~? given wanted) wanted given)))))

;;; (test/pred expression predicate)
;;; Checks that predicate is true of the value.
(define-syntax test/pred
  (syntax-rules ()
    ((_ expression predicate) (%test-predicate (%here) 'expression (%thunk expression) 'predicate (%thunk predicate)))))

(define (%test-predicate place form thunk name predicate)
  (%plai-test place form
              (lambda (check)
                (%expect check "a value that satisfies " name "")
                (let ((given (thunk)))
                  (%plai-verdict check ((predicate) given) name given)))))

;;; (test/exn expression text)
;;; Checks that expression calls error with text in the message. A built-in's error does not count.
(define-syntax test/exn
  (syntax-rules ()
    ((_ expression text) (%test-error (%here) 'expression (%thunk expression) text %mentions-text?))))

(define (%mentions-text? text message)
  (%need-string 'test/exn 2 text)
  (%mentions? message text))

;;; (test/regexp expression pattern)
;;; Like test/exn, but the message must match a regular expression.
(define-syntax test/regexp
  (syntax-rules ()
    ((_ expression pattern) (%test-error (%here) 'expression (%thunk expression) pattern racket:regexp-match))))

(define (%test-error place form thunk wanted matches?)
  (%plai-test place form
              (lambda (check)
                (%expect check "a call of error that mentions " wanted "")
                (guard (problem ((and (exn:plai? problem)
                                      (or (plai-ignore-exn-strings) (matches? wanted (racket:exn-message problem))))
                                 (cons wanted (racket:exn-message problem))))
                  (%plai-verdict check #f wanted (thunk))))))
