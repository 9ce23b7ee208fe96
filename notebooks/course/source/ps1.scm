;; ---
;; # A sample assignment. 'lectern assign ps1' makes the students' notebook from it.
;; jupyter:
;;   kernelspec:
;;     display_name: Scheme (Lectern)
;;     language: scheme
;;     name: lectern
;; ---

;; %% [markdown]
;; # Problem set 1: extending the evaluator
;;
;; The next cell holds an evaluator that knows `quote`, `if`, `define`, `lambda` and `begin`. Read
;; it first. You will add five special forms without changing it, using these:
;;
;; | Procedure | Does |
;; |---|---|
;; | `(evaluate expr env)` | gives the value of one expression |
;; | `(evaluate-body exprs env)` | evaluates one or more expressions in order, and gives the last value |
;; | `(binding-of name env)` | finds the pair `(name . value)`, or raises an error |
;; | `(define-form! keyword handler)` | makes `evaluate` pass expressions that start with `keyword` to `(handler expr env)` |
;; | `(run expr ...)` | evaluates a program in a fresh environment |
;;
;; Replace each `YOUR CODE HERE`, and the `error` line below it, with your answer. A test cell is
;; silent when its checks pass. Before you hand in, run `lectern validate ps1.ipynb`; grading uses
;; further tests.

;; %% given setup
;;; A small evaluator whose special forms are kept in a table.

(define (evaluate expr env)
  (cond ((symbol? expr) (cdr (binding-of expr env)))
        ((not (pair? expr)) expr)
        ((assq (car expr) forms) => (lambda (form) ((cdr form) expr env)))
        (else (let ((procedure (evaluate (car expr) env)))
                (invoke procedure (evaluate-each (cdr expr) env))))))

(define (evaluate-each exprs env)
  (if (null? exprs)
      '()
      (let ((value (evaluate (car exprs) env)))
        (cons value (evaluate-each (cdr exprs) env)))))

(define (evaluate-body exprs env)
  (cond ((null? (cdr exprs)) (evaluate (car exprs) env))
        (else (evaluate (car exprs) env)
              (evaluate-body (cdr exprs) env))))

;;; A procedure is one of Scheme's own, or a list (closure parameters body env).

(define (invoke procedure arguments)
  (cond ((procedure? procedure) (apply procedure arguments))
        ((and (pair? procedure) (eq? (car procedure) 'closure))
         (evaluate-body (caddr procedure)
                        (extend (cadr procedure) arguments (cadddr procedure))))
        (else (error "Not a procedure:" procedure))))

;;; An environment is a list of frames, and a frame is a list of (name . value) bindings.

(define (extend names arguments env)
  (if (= (length names) (length arguments))
      (cons (map cons names arguments) env)
      (error "Wrong number of arguments for" names)))

(define (binding-of name env)
  (cond ((null? env) (error "Unbound variable:" name))
        ((assq name (car env)))
        (else (binding-of name (cdr env)))))

(define (fresh-environment)
  (extend '(+ - * = < > not cons car cdr list null? display)
          (list + - * = < > not cons car cdr list null? display)
          '()))

;;; A special form's handler takes the whole expression, unevaluated, and the environment.

(define forms '())

(define (define-form! keyword handler)
  (set! forms (cons (cons keyword handler) forms)))

(define-form! 'quote (lambda (expr env) (cadr expr)))

(define-form! 'begin (lambda (expr env) (evaluate-body (cdr expr) env)))

(define-form! 'lambda (lambda (expr env) (list 'closure (cadr expr) (cddr expr) env)))

(define-form! 'if
  (lambda (expr env)
    (if (evaluate (cadr expr) env)
        (evaluate (caddr expr) env)
        (evaluate (cadddr expr) env))))

(define-form! 'define
  (lambda (expr env)
    (let ((value (evaluate (caddr expr) env)))
      (set-car! env (cons (cons (cadr expr) value) (car env)))
      (cadr expr))))

;;; Evaluates a program in an environment of its own, and gives the value of its last expression.

(define (run . program)
  (evaluate-body program (fresh-environment)))


(run '(define square (lambda (x) (* x x)))
     '(square 12))

;; %% [markdown]
;; ## 1. `and` and `or` (3 points)
;;
;; `(and e ...)` evaluates from left to right, stops at the first `#f`, and otherwise gives the last
;; value. `(or e ...)` stops at the first value that is not `#f`, and gives that value. With no
;; operands, `and` is `#t` and `or` is `#f`. Neither may evaluate an operand twice.

;; %% answer and-or
(define (eval-and operands env)
  ;;; BEGIN SOLUTION
  (cond ((null? operands) #t)
        ((null? (cdr operands)) (evaluate (car operands) env))
        ((evaluate (car operands) env) (eval-and (cdr operands) env))
        (else #f))
  ;;; END SOLUTION
  )

(define (eval-or operands env)
  ;;; BEGIN SOLUTION
  (cond ((null? operands) #f)
        ((null? (cdr operands)) (evaluate (car operands) env))
        ((evaluate (car operands) env))
        (else (eval-or (cdr operands) env)))
  ;;; END SOLUTION
  )

(define-form! 'and (lambda (expr env) (eval-and (cdr expr) env)))
(define-form! 'or (lambda (expr env) (eval-or (cdr expr) env)))

;; %% test and-or-test points=3
(partial-credit 1.5 "and"
  (check-expect (run '(and 1 2 3)) 3)
  (check-expect (run '(and #f (car 0))) #f)
  ;;; BEGIN HIDDEN TESTS
  (with-hint "What does (and) give?"
    (check-expect (run '(and)) #t))
  (check-output (run '(and (display 1) (display 2))) "12")
  ;;; END HIDDEN TESTS
  )

(partial-credit 1.5 "or"
  (check-expect (run '(or #f 2 (car 0))) 2)
  (check-output (run '(or (begin (display "once") 1) 2)) "once")
  ;;; BEGIN HIDDEN TESTS
  (check-expect (run '(or)) #f)
  (check-expect (run '(or #f #f)) #f)
  ;;; END HIDDEN TESTS
  )

;; %% [markdown]
;; ## 2. `let` (2 points)
;;
;; `let` needs no evaluation rule of its own: `(let ((name value) ...) body ...)` means `((lambda
;; (name ...) body ...) value ...)`. Write `let->call`, which takes the first kind of expression and
;; returns the second.

;; %% answer let
(define (let->call expr)
  ;;; BEGIN SOLUTION
  (let ((bindings (cadr expr))
        (body (cddr expr)))
    (cons (cons 'lambda (cons (map car bindings) body))
          (map cadr bindings)))
  ;;; END SOLUTION
  )

(define-form! 'let (lambda (expr env) (evaluate (let->call expr) env)))

;; %% test let-test points=2
;;; AUTOTEST (let->call '(let ((x 1) (y 2)) (+ x y)))
;;; HASHED AUTOTEST (run '(let ((x 2)) (let ((x 7) (y x)) (* x y))))
;;; BEGIN HIDDEN TESTS
(with-hint "A let may have any number of bindings, and several expressions in its body."
  (check-output (run '(let () (display 1) (display 2))) "12")
  ;; Only 'lectern grade' has the model answers at hand, so nbgrader skips this part.
  (unless (get-environment-variable "NBGRADER_EXECUTION")
    (check-for-all ((bindings (any-list (any-map list (any-symbol) (any-integer 0 9))))
                    (body (any-list (any-expression) 1 3)))
      (check-expect (let->call `(let ,bindings ,@body))
                    ((model let->call) `(let ,bindings ,@body))))))
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 3. `set!` (2 points)
;;
;; `(set! name value)` changes the nearest binding of `name`. It never makes a binding: assigning to
;; a name that has none is an error. Change the binding in place, with `set-cdr!`.

;; %% answer set
(define (eval-set! expr env)
  ;;; BEGIN SOLUTION
  (let ((value (evaluate (caddr expr) env)))
    (set-cdr! (binding-of (cadr expr) env) value))
  ;;; END SOLUTION
  )

(define-form! 'set! eval-set!)

;; %% test set-test points=2
(check-expect (run '(define x 1) '(set! x (+ x 1)) 'x) 2)
(check-error (run '(set! nowhere 1)) "Unbound variable")
(check-uses eval-set! set-cdr!)
;;; BEGIN HIDDEN TESTS
(check-expect (run '(define counter ((lambda (n) (lambda () (set! n (+ n 1)) n)) 0))
                   '(counter)
                   '(counter))
              2)
(check-expect (run '(define x 1) '((lambda (x) (set! x 5)) 0) 'x) 1)
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 4. `while` (3 points)
;;
;; `(while test body ...)` evaluates the body for as long as `test` is true, and then gives the
;; symbol `done`. A long loop must not use more stack than a short one, so make your handler
;; iterative: it should need $\Theta(1)$ space. Use a tail call, and not `do`.
;;
;; The tests count with `define`, so they do not depend on your `set!`.

;; %% answer while
(define (eval-while expr env)
  ;;; BEGIN SOLUTION
  (cond ((evaluate (cadr expr) env)
         (evaluate-body (cddr expr) env)
         (eval-while expr env))
        (else 'done))
  ;;; END SOLUTION
  )

(define-form! 'while eval-while)

;; %% test while-test points=3
(check-expect (run '(while #f (car 0))) 'done)
(check-output (run '(define i 0) '(while (< i 3) (display i) (define i (+ i 1)))) "012")
(check-depth (run '(define i 0) '(while (< i 300) (define i (+ i 1)))) 100)
(check-avoids eval-while do)
;;; BEGIN HIDDEN TESTS
(check-expect (run '(define i 0) '(while (< i 2) (define i (+ i 1)))) 'done)
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 5. Tests of your own (2 points)
;;
;; `(test-if run)` gets a procedure like `run`, and checks its `if`. Your checks must pass for our
;; evaluator, and catch an `if` that evaluates too much, or that is wrong about what counts as true.

;; %% answer test-if
(define (test-if run)
  ;;; BEGIN SOLUTION
  (check-expect (run '(if 0 1 2)) 1)
  (check-output (run '(if (begin (display "a") #f) (display "b") (display "c"))) "ac")
  ;;; END SOLUTION
  )

;; %% test test-if-test points=2
;;; Gives a procedure like run, whose if is (choose test yes no). Each of the three evaluates its
;;; part of the if when it is called.
(define (run-with-if choose)
  (define (handler expr env)
    (apply choose (map (lambda (part) (lambda () (evaluate part env))) (cdr expr))))
  (lambda program
    (fluid-let ((forms (cons (cons 'if handler) forms)))
      (apply run program))))

(test-if run)
(check-fails (test-if (run-with-if (lambda (test yes no) (if (eq? (test) #t) (yes) (no))))))
;;; BEGIN HIDDEN TESTS
(with-hint "Would your checks notice a part that is evaluated twice, or one that should be skipped?"
  (check-fails (test-if (run-with-if (lambda (test yes no) (test) (if (test) (yes) (no))))))
  (check-fails (test-if (run-with-if (lambda (test yes no)
                                       (let* ((chosen (test)) (a (yes)) (b (no)))
                                         (if chosen a b)))))))
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 6. All together (1 point)
;;
;; There is nothing to write here. The hidden test tries your whole evaluator on several hundred
;; programs, and your feedback names any fault that it finds. To try that now, run
;; `(diagnose-evaluator run)`.

;; %% test evaluator-test points=1
(check-expect (run '(let ((n 0)) (and (or #f (set! n 3) #t) n))) 3)
;;; BEGIN HIDDEN TESTS
(check-evaluator run and or let set!)
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 7. Why special? (2 points)
;;
;; `not` is an ordinary procedure in this evaluator. Explain why `or` cannot be one, and give a
;; program that would behave differently if it were.

;; %% essay why-special [markdown] points=2
;; The operands of a procedure are all evaluated before it is called, whereas `or` must leave the
;; later ones alone once it has a true value. As a procedure, `(or (null? x) (car x))` would take
;; the `car` of the empty list.
