;; rackunit's checks are Lectern's own: one that fails is listed when the cell ends, and fails it.
;; As in Racket, it also ends the test case that it is in.

;; The continuation that leaves the present test case, or #f.
(define %leave-case (make-parameter #f))

;; While run-tests runs, a box of the outcomes so far: success, failure or error.
(define %outcomes (make-parameter #f))

;; The numbers of tests in the whole session that failed, and that ran.
(define %logged (vector 0 0))

(define (%conclude outcome)
  (cond ((%leave-case) (if (not (eq? outcome 'success)) ((%leave-case) outcome)))
        (else (if (not (eq? outcome 'success)) (vector-set! %logged 0 (+ (vector-ref %logged 0) 1)))
              (vector-set! %logged 1 (+ (vector-ref %logged 1) 1))
              (if (%outcomes) (set-box! (%outcomes) (cons outcome (unbox (%outcomes)))))))
  (void))

;; judge gets the check, describes any fault to it, and says whether it passed.
(define (%unit-check place form judge)
  (let ((outcome 'error))
    (%check place form (lambda (check) (set! outcome (if (judge check) 'success 'failure))))
    (%conclude outcome)))

;; The operands are evaluated inside the check, so an error among them fails it.
(define-syntax %checking
  (syntax-rules ()
    ((_ (name operand ...) (judge extra ...))
     (%unit-check (%here) '(name operand ...) (lambda (check) (judge check extra ... operand ...))))))

;; A value in the message's place is most often an operand that a stray parenthesis has left outside.
(define (%need-message message)
  (if (and message (not (string? message))) (error "the check has one operand too many; a message must be a string, but here is" message)))

(define (%verdict check actual passed?)
  (%judge-value check actual passed?)
  passed?)

(define (%judge-same check actual expected [message #f])
  (%need-message message)
  (%expect-value check expected)
  (%judge-equal check actual)
  (equal? actual expected))

(define (%judge-related check wording related? actual expected [message #f])
  (%need-message message)
  (%expect check wording expected "")
  (%verdict check actual (related? actual expected)))

(define (%judge-holds check wording holds? actual [message #f])
  (%need-message message)
  (%expect check wording)
  (%verdict check actual (holds? actual)))

(define (%judge-predicate check holds? actual [message #f])
  (%need-message message)
  (%judge-holds check (format "a value that satisfies ~a" (or (object-name holds?) "the predicate")) holds? actual))

(define (%judge-near check actual expected tolerance [message #f])
  (%need-message message)
  (%expect-value check expected tolerance)
  (%verdict check actual (%near? actual expected tolerance)))

(define (%near? a b tolerance)
  (define (parts obj)
    (cond ((pair? obj) (list 'pair (car obj) (cdr obj)))
          ((vector? obj) (cons 'vector (vector->list obj)))
          ((struct? obj) (vector->list (struct->vector obj)))
          ((hash? obj) (list 'hash (hash->list obj)))
          (else #f)))
  (cond ((eq? a b) #t)
        ((and (number? a) (number? b)) (or (eqv? a b) (<= (magnitude (- a b)) tolerance)))
        ((and (parts a) (parts b)) (list= (lambda (a b) (%near? a b tolerance)) (parts a) (parts b)))
        (else (equal? a b))))

(define (%judge-matching check pattern text [message #f])
  (%need-message message)
  (%expect check "a string that matches " pattern "")
  (%verdict check text (regexp-match? pattern text)))

;; In Racket an unbound name stops the program from running at all, so it must not pass for the error meant.
(define (%judge-raises check wanted body [message #f])
  (define (meant? raised)
    (and (or (not (%unbound-name-error? raised)) (eq? wanted exn:fail:contract:variable?))
         (if (procedure? wanted) (wanted raised) (and (exn:fail? raised) (regexp-match? wanted (exn-message raised))))))
  (%need-message message)
  (%need-procedure 'check-exn 2 body)
  (if (not (procedure-arity-includes? body 0)) (%wrong-type 'check-exn 2 "a procedure of no arguments" body))
  (if (procedure? wanted)
      (%expect check (format "an exception that satisfies ~a" (or (object-name wanted) "the predicate")))
      (%expect check "an error that matches " wanted ""))
  (guard (raised ((meant? raised) #t))
    (%verdict check (body) #f)))

(define (%judge-returns check body [message #f])
  (%need-message message)
  (%expect check "no exception")
  (body)
  #t)

(define (%judge-failed check [message "fail was called"])
  (%judge-text check (string message))
  #f)

;;; (check-equal? actual expected [message])
;;; Checks that actual is equal? to expected.
(define-syntax check-equal?
  (syntax-rules ()
    ((_ actual expected . message) (%checking (check-equal? actual expected . message) (%judge-same)))))

;;; (check-eqv? actual expected [message])
;;; Checks that actual is eqv? to expected.
(define-syntax check-eqv?
  (syntax-rules ()
    ((_ actual expected . message) (%checking (check-eqv? actual expected . message) (%judge-related "a value eqv? to " eqv?)))))

;;; (check-eq? actual expected [message])
;;; Checks that actual is eq? to expected.
(define-syntax check-eq?
  (syntax-rules ()
    ((_ actual expected . message) (%checking (check-eq? actual expected . message) (%judge-related "a value eq? to " eq?)))))

;;; (check-not-equal? actual other [message])
;;; Checks that actual is not equal? to other.
(define-syntax check-not-equal?
  (syntax-rules ()
    ((_ actual other . message) (%checking (check-not-equal? actual other . message) (%judge-related "a value other than " (negate equal?))))))

;;; (check-not-eqv? actual other [message])
;;; Checks that actual is not eqv? to other.
(define-syntax check-not-eqv?
  (syntax-rules ()
    ((_ actual other . message) (%checking (check-not-eqv? actual other . message) (%judge-related "a value not eqv? to " (negate eqv?))))))

;;; (check-not-eq? actual other [message])
;;; Checks that actual is not eq? to other.
(define-syntax check-not-eq?
  (syntax-rules ()
    ((_ actual other . message) (%checking (check-not-eq? actual other . message) (%judge-related "a value not eq? to " (negate eq?))))))

;;; (check related? actual expected [message])
;;; Checks that (related? actual expected) is true.
(define-syntax check
  (syntax-rules ()
    ((_ related? actual expected . message) (%checking (check related? actual expected . message) (%judge-related "a value that compares rightly with ")))))

;;; (check-true actual [message])
;;; Checks that actual is #t.
(define-syntax check-true
  (syntax-rules ()
    ((_ actual . message) (%checking (check-true actual . message) (%judge-holds "#t" (lambda (obj) (eq? obj #t)))))))

;;; (check-false actual [message])
;;; Checks that actual is #f.
(define-syntax check-false
  (syntax-rules ()
    ((_ actual . message) (%checking (check-false actual . message) (%judge-holds "#f" not)))))

;;; (check-not-false actual [message])
;;; Checks that actual is not #f.
(define-syntax check-not-false
  (syntax-rules ()
    ((_ actual . message) (%checking (check-not-false actual . message) (%judge-holds "a value other than #f" values)))))

;;; (check-pred predicate actual [message])
;;; Checks that predicate is true of actual.
(define-syntax check-pred
  (syntax-rules ()
    ((_ predicate actual . message) (%checking (check-pred predicate actual . message) (%judge-predicate)))))

;;; (check-= actual expected tolerance [message])
;;; Checks that two numbers differ by at most tolerance.
(define-syntax check-=
  (syntax-rules ()
    ((_ actual expected tolerance . message) (%checking (check-= actual expected tolerance . message) (%judge-near)))))

;;; (check-within actual expected tolerance [message])
;;; Checks that two values are equal?, but that their numbers may be off by tolerance.
(define-syntax check-within
  (syntax-rules ()
    ((_ actual expected tolerance . message) (%checking (check-within actual expected tolerance . message) (%judge-near)))))

;;; (check-regexp-match pattern string [message])
;;; Checks that a regular expression matches string.
(define-syntax check-regexp-match
  (syntax-rules ()
    ((_ pattern string . message) (%checking (check-regexp-match pattern string . message) (%judge-matching)))))

;;; (check-exn wanted thunk [message])
;;; Checks that thunk raises what wanted accepts: a predicate, or a regular expression for the message.
(define-syntax check-exn
  (syntax-rules ()
    ((_ wanted thunk . message) (%checking (check-exn wanted thunk . message) (%judge-raises)))))

;;; (check-not-exn thunk [message])
;;; Checks that thunk raises nothing.
(define-syntax check-not-exn
  (syntax-rules ()
    ((_ thunk . message) (%checking (check-not-exn thunk . message) (%judge-returns)))))

;;; (fail [message])
;;; A check that always fails.
(define-syntax fail
  (syntax-rules ()
    ((_ . message) (%checking (fail . message) (%judge-failed)))))

;;; (check-match actual pattern [test])
;;; Checks that actual fits a pattern of match, and then that test is true.
(define-syntax check-match
  (syntax-rules ()
    ((_ actual pattern) (check-match actual pattern #t))
    ((_ actual pattern test)
     (%unit-check (%here) '(check-match actual pattern)
                  (lambda (check)
                    (let ((value actual))
                      (%expect check "a value that fits " 'pattern "")
                      (%verdict check value (match value (pattern test) (_ #f)))))))))

;;; (fail-check [message])
;;; In the body of define-check, makes the check fail.
(define (fail-check [message "fail-check was called"]) (error message))

;; body takes count operands. One more is the message.
(define (%judge-by-body check body count . operands)
  (let ((given (if (= (length operands) (+ count 1)) (take operands count) operands)))
    ;; The checks inside body count as part of this one.
    (eq? 'success (let/cc leave
                    (parameterize ((%leave-case leave))
                      (if (apply body given) 'success (%judge-failed check (format "a failure for ~s" given))))))))

;;; (define-simple-check (name parameter ...) body ...)
;;; Defines a check that fails if body gives #f.
(define-syntax define-simple-check
  (syntax-rules ()
    ((_ (name parameter ...) body more ...)
     (define-syntax name
       (syntax-rules ()
         ((_ . operands)
          (%checking (name . operands) (%judge-by-body (lambda (parameter ...) body more ...) (length '(parameter ...))))))))))

;;; (define-check (name parameter ...) body ...)
;;; Defines a check that fails if body calls fail-check, or a check inside it fails.
(define-syntax define-check
  (syntax-rules ()
    ((_ header body more ...) (define-simple-check header body more ... #t))))

;;; (define-binary-check (name [related?] actual expected) body ...)
;;; Defines a check of two values, by related? or by body.
(define-syntax define-binary-check
  (syntax-rules ()
    ((_ (name related? actual expected)) (define-simple-check (name actual expected) (related? actual expected)))
    ((_ (name actual expected) body more ...) (define-simple-check (name actual expected) body more ...))))

;;; (with-check-info ((name value) ...) body ...)
;;; Runs body; a check that fails in it is reported under the names and their values.
(define-syntax with-check-info
  (syntax-rules ()
    ((_ ((name value) ...) body more ...)
     (%with-name (%here) (string-join (list (format "~a: ~s" name value) ...) ", ") (lambda () body more ...)))))

(define (%run-case place name body)
  (let ((outcome 'error) (result (void)))
    (%with-name place (string name)
                (lambda ()
                  (set! outcome (let/cc leave
                                  (parameterize ((%leave-case leave))
                                    (set! result (body))
                                    'success)))))
    (%conclude outcome)
    result))

;;; (test-case name body ...)
;;; Runs body as one named test, which ends at the first check that fails.
(define-syntax test-case
  (syntax-rules ()
    ((_ name body ...) (%run-case (%here) name (lambda () (void) body ...)))))

;;; (test-begin body ...)
;;; A test-case with no name.
(define-syntax test-begin
  (syntax-rules ()
    ((_ body ...) (test-case "a test" body ...))))

;;; (test-check name operand ...)
;;; A test-case of one check.
(define-syntax test-check (syntax-rules () ((_ name . operands) (test-case name (check . operands)))))

;;; (test-equal? name operand ...)
;;; A test-case of one check-equal?.
(define-syntax test-equal? (syntax-rules () ((_ name . operands) (test-case name (check-equal? . operands)))))

;;; (test-eqv? name operand ...)
;;; A test-case of one check-eqv?.
(define-syntax test-eqv? (syntax-rules () ((_ name . operands) (test-case name (check-eqv? . operands)))))

;;; (test-eq? name operand ...)
;;; A test-case of one check-eq?.
(define-syntax test-eq? (syntax-rules () ((_ name . operands) (test-case name (check-eq? . operands)))))

;;; (test-true name operand ...)
;;; A test-case of one check-true.
(define-syntax test-true (syntax-rules () ((_ name . operands) (test-case name (check-true . operands)))))

;;; (test-false name operand ...)
;;; A test-case of one check-false.
(define-syntax test-false (syntax-rules () ((_ name . operands) (test-case name (check-false . operands)))))

;;; (test-not-false name operand ...)
;;; A test-case of one check-not-false.
(define-syntax test-not-false (syntax-rules () ((_ name . operands) (test-case name (check-not-false . operands)))))

;;; (test-pred name operand ...)
;;; A test-case of one check-pred.
(define-syntax test-pred (syntax-rules () ((_ name . operands) (test-case name (check-pred . operands)))))

;;; (test-= name operand ...)
;;; A test-case of one check-=.
(define-syntax test-= (syntax-rules () ((_ name . operands) (test-case name (check-= . operands)))))

;;; (test-within name operand ...)
;;; A test-case of one check-within.
(define-syntax test-within (syntax-rules () ((_ name . operands) (test-case name (check-within . operands)))))

;;; (test-exn name operand ...)
;;; A test-case of one check-exn.
(define-syntax test-exn (syntax-rules () ((_ name . operands) (test-case name (check-exn . operands)))))

;;; (test-not-exn name operand ...)
;;; A test-case of one check-not-exn.
(define-syntax test-not-exn (syntax-rules () ((_ name . operands) (test-case name (check-not-exn . operands)))))

;;; (around setup body ... cleanup)
;;; Runs setup and body, and then cleanup even if a check fails.
(define-syntax around
  (syntax-rules ()
    ((_ setup body ... cleanup) (dynamic-wind (lambda () setup) (lambda () body ...) (lambda () cleanup)))))

;;; (before setup body ...)
;;; Runs setup, and then body.
(define-syntax before
  (syntax-rules ()
    ((_ setup body ...) (around setup body ... (void)))))

;;; (after body ... cleanup)
;;; Runs body, and then cleanup even if a check fails.
(define-syntax after
  (syntax-rules ()
    ((_ body ... cleanup) (around (void) body ... cleanup))))

(define %suite-type (%record-type "test-suite" '(name body) #f 'opaque))
(define %suite (%whole-constructor %suite-type 'test-suite))
(define %suite-body (%record-accessor %suite-type 'run-tests 1))

;;; (test-suite? obj)
;;; Whether obj is a suite of tests.
(define test-suite? (%record-predicate %suite-type 'test-suite?))

;;; (test-suite name [#:before thunk] [#:after thunk] test ...)
;;; A suite of checks, test cases and other suites, which waits for run-tests.
(define-syntax test-suite
  (syntax-rules (#:before #:after)
    ((_ name #:before setup . tests) (%suite name (lambda () (setup) (%run-if-suite (test-suite name . tests)))))
    ((_ name #:after cleanup . tests) (%suite name (lambda () (%run-if-suite (test-suite name . tests)) (cleanup))))
    ((_ name test ...) (%suite name (lambda () (%suite-member test) ... (void))))))

(define-syntax %suite-member
  (syntax-rules (define define-values define-syntax define-syntax-rule struct match-define)
    ((_ (define . parts)) (define . parts))
    ((_ (define-values . parts)) (define-values . parts))
    ((_ (define-syntax . parts)) (define-syntax . parts))
    ((_ (define-syntax-rule . parts)) (define-syntax-rule . parts))
    ((_ (struct . parts)) (struct . parts))
    ((_ (match-define . parts)) (match-define . parts))
    ((_ test) (%run-if-suite test))))

(define (%run-if-suite obj) (if (test-suite? obj) ((%suite-body obj))))

;;; (make-test-suite name suites)
;;; A suite of the suites in a list.
(define (make-test-suite name suites) (%suite name (lambda () (for-each %run-if-suite suites))))

;;; (define-test-suite name test ...)
;;; Defines name as a test-suite.
(define-syntax define-test-suite
  (syntax-rules ()
    ((_ name test ...) (define name (test-suite (symbol->string 'name) test ...)))))

;;; (define/provide-test-suite name test ...)
;;; Like define-test-suite, and provides name.
(define-syntax define/provide-test-suite
  (syntax-rules ()
    ((_ name test ...) (begin (define-test-suite name test ...) (provide name)))))

;;; (run-tests suite [verbosity])
;;; Runs a suite, prints how its tests fared, and gives the number that did not pass.
(define (run-tests suite [verbosity 'normal])
  (if (not (test-suite? suite)) (%wrong-type 'run-tests 1 "a test suite" suite))
  (let ((outcomes (box '())))
    (define (total outcome) (count (lambda (other) (eq? other outcome)) (unbox outcomes)))
    (parameterize ((%outcomes outcomes) (%leave-case #f))
      (%run-if-suite suite))
    (let ((unsuccessful (+ (total 'failure) (total 'error))))
      (if (not (eq? verbosity 'quiet))
          (fprintf (if (= unsuccessful 0) (current-output-port) (current-error-port))
                   "~a success(es) ~a failure(s) ~a error(s) ~a test(s) run~%"
                   (total 'success) (total 'failure) (total 'error) (length (unbox outcomes))))
      unsuccessful)))

;;; (test-log [#:display? bool] [#:exit? bool])
;;; A pair of the numbers of tests so far that failed and that ran; it can print them, and exit if any failed.
(define (test-log #:display? [display? #f] #:exit? [exit? #f])
  (let ((failed (vector-ref %logged 0)) (total (vector-ref %logged 1)))
    (cond ((or (not display?) (= total 0)) #f)
          ((> failed 0) (eprintf "~a/~a test failures~%" failed total))
          (else (printf "~a test~a passed~%" total (if (= total 1) "" "s"))))
    (if (and exit? (> failed 0)) (exit 1))
    (cons failed total)))
