;; What the evaluators in evaluators.scm share.
(define names '(+ - * = list))
(define primitives (list + - * = list))

;; A direct evaluator over any environments and closures.
(define (make-evaluator find assign! bind! extend close closure? parts)
  (define (ev x env)
    (cond ((symbol? x) (find x env))
          ((not (pair? x)) x)
          (else
           (case (car x)
             ((quote) (cadr x))
             ((if) (if (ev (cadr x) env) (ev (caddr x) env) (ev (cadddr x) env)))
             ((lambda) (close x env))
             ((define) (bind! (cadr x) (ev (caddr x) env) env) 'ok)
             ((set!) (assign! (cadr x) (ev (caddr x) env) env) 'ok)
             ((begin) (sequence (cdr x) env))
             (else (let ((f (ev (car x) env)))
                     (ap f (map (lambda (y) (ev y env)) (cdr x)))))))))
  (define (sequence xs env)
    (if (null? (cdr xs))
        (ev (car xs) env)
        (begin (ev (car xs) env) (sequence (cdr xs) env))))
  (define (ap f args)
    (if (closure? f)
        (apply (lambda (params body env) (sequence body (extend params args env))) (parts f))
        (apply f args)))
  ev)

;; The same, given a way to take a frame as a chain of mutable (name . value) pairs would be taken:
;; (search name env) gives #f or a pair of a getter and a setter.
(define (evaluator-over search bind! extend . closures)
  (define (found name env) (or (search name env) (error "Unbound:" name)))
  (apply make-evaluator
         (lambda (name env) ((car (found name env))))
         (lambda (name v env) ((cdr (found name env)) v))
         bind!
         extend
         (if (null? closures) tagged-closures (car closures))))

(define tagged-closures
  (list (lambda (x env) (list 'closure (cadr x) (cddr x) env)) pair? cdr))

(define (car-of pair) (and pair (cons (lambda () (car pair)) (lambda (v) (set-car! pair v)))))
(define (cdr-of pair) (and pair (cons (lambda () (cdr pair)) (lambda (v) (set-cdr! pair v)))))
(define (in-lists name names values)
  (cond ((null? names) #f)
        ((eq? name (car names)) (car-of values))
        (else (in-lists name (cdr names) (cdr values)))))
(define (table-of names values)
  (let ((table (make-equal-hash-table)))
    (for-each (lambda (n v) (hash-table-set! table n v)) names values)
    table))
(define (in-table name table)
  (and (hash-table-contains? table name)
       (cons (lambda () (hash-table-ref table name)) (lambda (v) (hash-table-set! table name v)))))

;; A list of association lists, for the evaluators whose environments are not the point.
(define (frames-search name env) (cdr-of (any (lambda (frame) (assq name frame)) env)))
(define (frames-bind! name v env) (set-car! env (cons (cons name v) (car env))))
(define (frames-extend names values env) (cons (map cons names values) env))
