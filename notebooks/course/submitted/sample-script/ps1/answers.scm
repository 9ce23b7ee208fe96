; A made-up sample submission: a Scheme file in place of the notebook.

(define (eval-and operands env)
  (let next ((rest operands) (value #t))
    (if (and value (pair? rest))
        (next (cdr rest) (evaluate (car rest) env))
        value)))

(define (eval-or operands env)
  (and (pair? operands)
       (or (evaluate (car operands) env)
           (eval-or (cdr operands) env))))

(define (let->call expr)
  `((lambda ,(map car (cadr expr)) ,@(cddr expr)) ,@(map cadr (cadr expr))))

(define (eval-set! expr env)
  (set-cdr! (binding-of (cadr expr) env) (evaluate (caddr expr) env)))

(define (eval-while expr env)
  (do () ((not (evaluate (cadr expr) env)) 'done)
    (evaluate-body (cddr expr) env)))

(define-form! 'and (lambda (expr env) (eval-and (cdr expr) env)))
(define-form! 'or (lambda (expr env) (eval-or (cdr expr) env)))
(define-form! 'let (lambda (expr env) (evaluate (let->call expr) env)))
(define-form! 'set! eval-set!)
(define-form! 'while eval-while)

; Question 7: a procedure's operands are all evaluated, so (or 1 (car 0)) would fail.
