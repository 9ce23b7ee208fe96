;; Runs one check. The body gets the check, and may find fault with it; so does an error.
(define (%check place form body)
  (let ((check (%open-check place form)))
    (%attempt check body)
    (%close-check check)))

(define (%attempt check body)
  (guard (problem (#t (%judge-raised check problem (%describe-raised problem))))
    (body check)))

(define (%describe-raised problem)
  (if (error-object? problem)
      (condition/report-string problem)
      (write-to-string problem)))

;;; (check-expect expression expected)
;;; Checks that the value of expression is equal? to expected.
(define-syntax check-expect
  (syntax-rules ()
    ((_ expression expected)
     (%check-expect (%here) 'expression (%thunk expression) (%thunk expected)))))

(define (%check-expect place form thunk expected)
  (%check place form
          (lambda (check)
            (let ((wanted (expected)))
              (%expect-value check wanted)
              (%judge-equal check (thunk))))))

;;; (check-within expression expected tolerance)
;;; Like check-expect, but numbers, in lists and vectors too, may be off by tolerance.
(define-syntax check-within
  (syntax-rules ()
    ((_ expression expected tolerance)
     (%check-within (%here) 'expression (%thunk expression) (%thunk expected) tolerance))))

(define (%check-within place form thunk expected tolerance)
  (if (not (and (real? tolerance) (>= tolerance 0)))
      (%wrong-type 'check-within 3 "a real number, zero or more" tolerance))
  (%check place form
          (lambda (check)
            (let ((wanted (expected)))
              (%expect-value check wanted tolerance)
              (let ((actual (thunk)))
                (%judge-value check actual (%within? actual wanted tolerance)))))))

(define (%within? a b tolerance)
  (cond ((eq? a b) #t)
        ((and (number? a) (number? b)) (or (eqv? a b) (<= (magnitude (- a b)) tolerance)))
        ((and (pair? a) (pair? b))
         (and (%within? (car a) (car b) tolerance) (%within? (cdr a) (cdr b) tolerance)))
        ((and (vector? a) (vector? b)) (%within? (vector->list a) (vector->list b) tolerance))
        (else (equal? a b))))

;;; (check-satisfied expression predicate)
;;; Checks that predicate is true of the value of expression.
(define-syntax check-satisfied
  (syntax-rules ()
    ((_ expression predicate)
     (%check-satisfied (%here) 'expression (%thunk expression) 'predicate predicate))))

(define (%check-satisfied place form thunk name predicate)
  (%need-procedure 'check-satisfied 2 predicate)
  (%check place form
          (lambda (check)
            (%expect check "a value that satisfies " name "")
            (let ((actual (thunk)))
              (%judge-value check actual (predicate actual))))))

;;; (check-error expression [text])
;;; Checks that expression raises an error, with text in its message if that is given.
(define-syntax check-error
  (syntax-rules ()
    ((_ expression) (%check-error (%here) 'expression (%thunk expression) ""))
    ((_ expression text) (%check-error (%here) 'expression (%thunk expression) text))))

;; An unbound name is more likely a missing answer than the error meant, so it must be asked for.
(define (%check-error place form thunk text)
  (%need-string 'check-error 2 text)
  (%check place form
          (lambda (check)
            (define (meant? problem)
              (if (string=? text "")
                  (not (%unbound-name-error? problem))
                  (%mentions? (%describe-raised problem) text)))
            (if (string=? text "")
                (%expect check "an error")
                (%expect check "an error that mentions " text ""))
            (guard (problem ((meant? problem) #t))
              (%judge-value check (thunk) #f)))))

;;; (check-output expression text)
;;; Checks that expression prints text; spaces at the ends of lines and final newlines do not count.
(define-syntax check-output
  (syntax-rules ()
    ((_ expression text) (%check-output (%here) 'expression (%thunk expression) text))))

(define (%check-output place form thunk text)
  (%need-string 'check-output 2 text)
  (%check place form
          (lambda (check)
            (%expect check "the output " text "")
            (%judge-output check (with-output-to-string thunk) text))))

;;; (check-steps expression limit)
;;; Checks that expression finishes within limit steps, which are calls and rounds of loops.
(define-syntax check-steps
  (syntax-rules ()
    ((_ expression limit)
     (%check-cost 'check-steps (%here) 'expression (%thunk expression) limit))))

;;; (check-depth expression limit)
;;; Checks that expression finishes with at most limit calls waiting for a result at any time.
(define-syntax check-depth
  (syntax-rules ()
    ((_ expression limit)
     (%check-cost 'check-depth (%here) 'expression (%thunk expression) limit))))

(define (%check-cost who place form thunk limit)
  (if (not (and (exact-integer? limit) (< 0 limit 1000000000000000)))
      (%wrong-type who 2 "a positive exact integer" limit))
  (%check place form
          (lambda (check)
            (let ((steps? (eq? who 'check-steps)))
              (%expect check "at most " limit (if steps? " steps" " calls waiting for a result"))
              (%call-within (and steps? limit) (and (not steps?) limit) thunk
                            (lambda (exceeded) (%judge-exceeded check)))))))

;;; (check-avoids name forbidden ...)
;;; Checks that the definition of name, and the definitions that it reaches, use none of the forbidden built-ins and forms.
(define-syntax check-avoids
  (syntax-rules ()
    ((_ name forbidden more ...)
     (%check-uses (%here) #f 'name (%binding name) '(forbidden more ...) (list (%binding forbidden) (%binding more) ...)))))

;;; (check-uses name required ...)
;;; Checks that the definition of name, with the definitions that it reaches, uses all the required built-ins and forms.
(define-syntax check-uses
  (syntax-rules ()
    ((_ name required more ...)
     (%check-uses (%here) #t 'name (%binding name) '(required more ...) (list (%binding required) (%binding more) ...)))))

(define (%check-uses place wanted? name definition names bindings)
  (%check place name (lambda (check) (%judge-uses check wanted? definition names bindings))))

;; A group is a check that has others inside it. Runs thunk in one; an error fails the group.
(define (%within-group group thunk)
  (parameterize ((%enclosing-group group))
    (%attempt group (lambda (group) (thunk)))))

;;; (partial-credit points [name] check ...)
;;; Awards points if the checks pass; if they fail, it says so and the cell goes on without error.
(define-syntax partial-credit
  (syntax-rules ()
    ((_ points) (partial-credit points #t))
    ((_ points first check ...)
     (%partial-credit (%here) '(partial-credit points first check ...) points 'first
                      (lambda () first check ... #t)))))

(define (%partial-credit place form points first thunk)
  (if (not (and (rational? points) (>= points 0)))
      (%wrong-type 'partial-credit 1 "a number of points, zero or more" points))
  (let ((part (%open-part place form (inexact points))))
    (if (string? first) (%name-group part first))
    (%within-group part thunk)
    (%close-part part)))

;;; (with-hint text check ...)
;;; Runs the checks; if one fails, the student sees text, even from a hidden test.
(define-syntax with-hint
  (syntax-rules ()
    ((_ text check more ...) (%with-hint (%here) text (lambda () check more ... #t) '(check more ...)))))

(define (%with-hint place text thunk forms)
  (%need-string 'with-hint 1 text)
  (let ((group (%open-group place (%as-one-form forms))))
    (%hint-group group text)
    (%within-group group thunk)
    (%close-group group)))

;;; (with-name name check ...)
;;; Runs the checks; one that fails is reported under name, a string, even from a hidden test.
(define-syntax with-name
  (syntax-rules ()
    ((_ name check more ...) (%with-name (%here) name (lambda () check more ... #t) '(check more ...)))))

(define (%with-name place name thunk . forms)
  (%need-string 'with-name 1 name)
  (let ((group (%open-group place (if (pair? forms) (%as-one-form (car forms)) name))))
    (%name-group group name)
    (%within-group group thunk)
    (%close-group group)))

(define (%as-one-form forms)
  (if (null? (cdr forms)) (car forms) (cons 'begin forms)))

;;; (check-fails expression)
;;; Checks that a check inside expression fails, or that it raises an error other than an unbound name.
(define-syntax check-fails
  (syntax-rules ()
    ((_ expression) (%check-fails (%here) 'expression (%thunk expression)))))

(define (%check-fails place form thunk)
  (%check place form
          (lambda (check)
            (%expect check "a check that fails, or an error")
            (let ((trap (%open-trap place form)))
              (%within-group trap thunk)
              (%close-group trap)
              (%judge-trapped check trap)))))

;;; (check-for-all [count] ((name generator) ...) check ...)
;;; Runs the checks on count generated values of the names, by default 100, and reports the smallest that fail.
(define-syntax check-for-all
  (syntax-rules ()
    ((_ ((name generator) ...) check more ...)
     (check-for-all 100 ((name generator) ...) check more ...))
    ((_ count ((name generator) ...) check more ...)
     (%check-for-all (%here) '(check-for-all ((name generator) ...) check more ...) count
                     (lambda (choices)
                       (let* ((name (%note-value choices 'name (%generate 'check-for-all generator choices))) ...)
                         (let () check more ...)))))))

;; trial generates values from the choices that it is given, and runs the checks on them.
(define (%check-for-all place form count trial)
  (if (not (and (exact-integer? count) (< 0 count 1000000000)))
      (%wrong-type 'check-for-all 1 "a positive exact integer" count))
  (%check place form
          (lambda (check)
            (let ((search (%start-search check count)))
              (do ((choices (%next-trial search) (%next-trial search)))
                  ((not choices))
                (let ((trap (%open-trap place form))
                      (steps (%trial-steps search)))
                  (define (run) (%judge-result trap (trial choices)))
                  (%trap-trial trap choices)
                  (%within-group trap (lambda () (if steps (%call-within steps #f run (lambda (limit) (%give-up-trial choices))) (run))))
                  (%close-group trap)
                  (%end-trial search trap)))))))
