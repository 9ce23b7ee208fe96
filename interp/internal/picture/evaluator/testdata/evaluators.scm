;;; list of association lists
(define ev (evaluator-over frames-search frames-bind! frames-extend))
(define top (frames-extend names primitives '()))

;;; list of names and values
(define (extend names values env) (cons (cons names values) env))
(define ev
  (evaluator-over (lambda (name env) (any (lambda (f) (in-lists name (car f) (cdr f))) env))
                  (lambda (name v env) (set-car! env (cons (cons name (caar env)) (cons v (cdar env)))))
                  extend))
(define top (extend names primitives '()))

;;; list of two lists
(define (extend names values env) (cons (list names values) env))
(define ev
  (evaluator-over (lambda (name env) (any (lambda (f) (in-lists name (car f) (cadr f))) env))
                  (lambda (name v env) (set-car! env (list (cons name (caar env)) (cons v (cadar env)))))
                  extend))
(define top (extend names primitives '()))

;;; frames of (name value) with a header
(define (extend names values env) (cons (cons '*frame* (map list names values)) env))
(define ev
  (evaluator-over (lambda (name env) (any (lambda (f) (car-of (cond ((assq name (cdr f)) => cdr) (else #f)))) env))
                  (lambda (name v env) (set-cdr! (car env) (cons (list name v) (cdar env))))
                  extend))
(define top (extend names primitives '()))

;;; one association list
(define (extend names values env) (append (map cons names values) env))
(define ev
  (evaluator-over (lambda (name env) (cdr-of (assq name env)))
                  (lambda (name v env) (set-cdr! env (cons (cons name v) (cdr env))))
                  extend))
(define top (extend names primitives '()))

;;; one list of (name value) behind a header
(define (extend names values env) (cons 'env (append (map list names values) env)))
(define ev
  (evaluator-over (lambda (name env) (car-of (cond ((assq name (filter pair? env)) => cdr) (else #f))))
                  (lambda (name v env) (set-cdr! env (cons (list name v) (cdr env))))
                  extend))
(define top (extend names primitives '()))

;;; list of hash tables
(define (extend names values env) (cons (table-of names values) env))
(define ev
  (evaluator-over (lambda (name env) (any (lambda (table) (in-table name table)) env))
                  (lambda (name v env) (hash-table-set! (car env) name v))
                  extend))
(define top (extend names primitives '()))

;;; records of a parent and a hash table, and closures as records
(define-record-type scope (make-scope up table) scope? (up scope-up) (table scope-table))
(define-record-type fn (make-fn home code) fn? (home fn-home) (code fn-code))
(define (extend names values env) (make-scope env (table-of names values)))
(define (search name env) (and env (or (in-table name (scope-table env)) (search name (scope-up env)))))
(define ev
  (evaluator-over search (lambda (name v env) (hash-table-set! (scope-table env) name v)) extend
                  (list (lambda (x env) (make-fn env x)) fn?
                        (lambda (f) (list (cadr (fn-code f)) (cddr (fn-code f)) (fn-home f))))))
(define top (extend names primitives #f))

;;; records of a label, names, a vector of values and a parent
(define-record-type rib (make-rib label names values up) rib?
  (label rib-label) (names rib-names set-rib-names!) (values rib-values set-rib-values!) (up rib-up))
(define (extend names values env) (make-rib "frame" names (list->vector values) env))
(define (search name env)
  (and (rib? env)
       (let ((i (list-index (lambda (n) (eq? n name)) (rib-names env))))
         (if i
             (cons (lambda () (vector-ref (rib-values env) i)) (lambda (v) (vector-set! (rib-values env) i v)))
             (search name (rib-up env))))))
(define (bind! name v env)
  (set-rib-names! env (cons name (rib-names env)))
  (set-rib-values! env (vector-append (vector v) (rib-values env))))
(define ev (evaluator-over search bind! extend))
(define top (extend names primitives 'none))

;;; vectors of an association list and a parent, and closures as vectors
(define (extend names values env) (vector (map cons names values) env))
(define (search name env) (and env (or (cdr-of (assq name (vector-ref env 0))) (search name (vector-ref env 1)))))
(define ev
  (evaluator-over search (lambda (name v env) (vector-set! env 0 (cons (cons name v) (vector-ref env 0)))) extend
                  (list (lambda (x env) (vector (cadr x) (cddr x) env)) vector? vector->list)))
(define top (extend names primitives #f))

;;; list of vectors of names and values
(define (extend names values env) (cons (vector names values) env))
(define ev
  (evaluator-over (lambda (name env) (any (lambda (f) (in-lists name (vector-ref f 0) (vector-ref f 1))) env))
                  (lambda (name v env)
                    (let ((f (car env)))
                      (vector-set! f 0 (cons name (vector-ref f 0)))
                      (vector-set! f 1 (cons v (vector-ref f 1)))))
                  extend))
(define top (extend names primitives '()))

;;; lists of a frame and a parent, with values in boxes
(define (extend names values env) (list (map cons names (map box values)) env))
(define (search name env)
  (cond ((null? env) #f)
        ((assq name (car env)) => (lambda (b) (cons (lambda () (unbox (cdr b))) (lambda (v) (set-box! (cdr b) v)))))
        (else (search name (cadr env)))))
(define ev (evaluator-over search (lambda (name v env) (set-car! env (cons (cons name (box v)) (car env)))) extend))
(define top (extend names primitives '()))

;;; pairs of a parent and a frame, and closures with their bodies spliced in
(define (extend names values env) (cons env (map cons names values)))
(define (search name env) (and env (or (cdr-of (assq name (cdr env))) (search name (car env)))))
(define ev
  (evaluator-over search (lambda (name v env) (set-cdr! env (cons (cons name v) (cdr env)))) extend
                  (list (lambda (x env) (cons* '*fn* env (cdr x))) pair? (lambda (f) (list (caddr f) (cdddr f) (cadr f))))))
(define top (extend names primitives #f))

;;; frames of records
(define-record-type cell (make-cell name value) cell? (name cell-name) (value cell-value set-cell-value!))
(define (extend names values env) (cons (map make-cell names values) env))
(define (search name env)
  (let ((c (any (lambda (frame) (find (lambda (c) (eq? (cell-name c) name)) frame)) env)))
    (and c (cons (lambda () (cell-value c)) (lambda (v) (set-cell-value! c v))))))
(define ev (evaluator-over search (lambda (name v env) (set-car! env (cons (make-cell name v) (car env)))) extend))
(define top (extend names primitives '()))

;;; environments that answer messages
(define (extend names values parent)
  (let ((table (map cons names values)))
    (define (search name) (or (cdr-of (assq name table)) (and parent ((parent 'search) name))))
    (define (bind! name v) (set! table (cons (cons name v) table)))
    (lambda (message) (if (eq? message 'search) search bind!))))
(define ev (evaluator-over (lambda (name env) ((env 'search) name)) (lambda (name v env) ((env 'bind!) name v)) extend))
(define top (extend names primitives #f))

;;; closures as procedures of the host
(define (ev x env)
  (define (here y) (ev y env))
  (cond ((symbol? x) ((car (or (frames-search x env) (error "Unbound:" x)))))
        ((not (pair? x)) x)
        ((eq? (car x) 'quote) (cadr x))
        ((eq? (car x) 'if) (here (if (here (cadr x)) (caddr x) (cadddr x))))
        ((eq? (car x) 'lambda) (lambda args (sequence (cddr x) (frames-extend (cadr x) args env))))
        ((eq? (car x) 'define) (frames-bind! (cadr x) (here (caddr x)) env) 'ok)
        ((eq? (car x) 'set!) ((cdr (frames-search (cadr x) env)) (here (caddr x))) 'ok)
        ((eq? (car x) 'begin) (sequence (cdr x) env))
        (else (let ((all (map here x))) (apply (car all) (cdr all))))))
(define (sequence xs env)
  (if (null? (cdr xs)) (ev (car xs) env) (begin (ev (car xs) env) (sequence (cdr xs) env))))
(define top (frames-extend names primitives '()))

;;; the environment first, behind a wrapper, and dispatch by a table
(define (ev x env) (walk env x))
(define (walk env x)
  (cond ((symbol? x) ((car (or (frames-search x env) (error "Unbound:" x)))))
        ((not (pair? x)) x)
        ((assq (car x) forms) => (lambda (form) (apply (cdr form) env (cdr x))))
        (else (let ((all (map (lambda (y) (walk env y)) x)))
                (if (procedure? (car all))
                    (apply (car all) (cdr all))
                    (apply sequence (frames-extend (cadar all) (cdr all) (cadddr (car all))) (caddar all)))))))
(define (sequence env x . more)
  (if (null? more) (walk env x) (begin (walk env x) (apply sequence env more))))
(define forms
  `((quote . ,(lambda (env datum) datum))
    (if . ,(lambda (env test yes no) (walk env (if (walk env test) yes no))))
    (lambda . ,(lambda (env params . body) (list 'closure params body env)))
    (define . ,(lambda (env name x) (frames-bind! name (walk env x) env) 'ok))
    (set! . ,(lambda (env name x) ((cdr (frames-search name env)) (walk env x)) 'ok))
    (begin . ,sequence)))
(define top (frames-extend names primitives '()))

;;; continuation-passing
(define (ev x env) (walk x env (lambda (v) v)))
(define (walk x env k)
  (cond ((symbol? x) (k ((car (or (frames-search x env) (error "Unbound:" x))))))
        ((not (pair? x)) (k x))
        ((eq? (car x) 'quote) (k (cadr x)))
        ((eq? (car x) 'if) (walk (cadr x) env (lambda (v) (walk (if v (caddr x) (cadddr x)) env k))))
        ((eq? (car x) 'lambda) (k (list 'closure (cadr x) (cddr x) env)))
        ((eq? (car x) 'define) (walk (caddr x) env (lambda (v) (frames-bind! (cadr x) v env) (k 'ok))))
        ((eq? (car x) 'set!) (walk (caddr x) env (lambda (v) ((cdr (frames-search (cadr x) env)) v) (k 'ok))))
        ((eq? (car x) 'begin) (sequence (cdr x) env k))
        (else (each x env (lambda (all) (call (car all) (cdr all) k))))))
(define (each xs env k)
  (if (null? xs) (k '()) (walk (car xs) env (lambda (v) (each (cdr xs) env (lambda (vs) (k (cons v vs))))))))
(define (sequence xs env k)
  (walk (car xs) env (if (null? (cdr xs)) k (lambda (v) (sequence (cdr xs) env k)))))
(define (call f args k)
  (if (procedure? f) (k (apply f args)) (sequence (caddr f) (frames-extend (cadr f) args (cadddr f)) k)))
(define top (frames-extend names primitives '()))

;;; analysing
(define (ev x env) ((analyse x) env))
(define (analyse x)
  (cond ((symbol? x) (lambda (env) ((car (or (frames-search x env) (error "Unbound:" x))))))
        ((not (pair? x)) (lambda (env) x))
        ((eq? (car x) 'quote) (lambda (env) (cadr x)))
        ((eq? (car x) 'if) (apply (lambda (t y n) (lambda (env) (if (t env) (y env) (n env)))) (map analyse (cdr x))))
        ((eq? (car x) 'lambda) (let ((body (sequence (cddr x)))) (lambda (env) (list 'closure (cadr x) body env))))
        ((eq? (car x) 'define) (let ((v (analyse (caddr x)))) (lambda (env) (frames-bind! (cadr x) (v env) env) 'ok)))
        ((eq? (car x) 'set!) (let ((v (analyse (caddr x)))) (lambda (env) ((cdr (frames-search (cadr x) env)) (v env)) 'ok)))
        ((eq? (car x) 'begin) (sequence (cdr x)))
        (else (let ((parts (map analyse x)))
                (lambda (env)
                  (let* ((all (map (lambda (part) (part env)) parts)) (f (car all)))
                    (if (procedure? f) (apply f (cdr all)) ((caddr f) (frames-extend (cadr f) (cdr all) (cadddr f))))))))))
(define (sequence xs)
  (reduce-right (lambda (now later) (lambda (env) (now env) (later env))) #f (map analyse xs)))
(define top (frames-extend names primitives '()))

;;; hash tables that hold their parents
(define (extend names values env) (table-of (if env (cons '*up* names) names) (if env (cons env values) values)))
(define (search name env) (and env (or (in-table name env) (search name (hash-table-ref/default env '*up* #f)))))
(define ev (evaluator-over search (lambda (name v env) (hash-table-set! env name v)) extend))
(define top (extend names primitives #f))

;;; tagged vectors of two vectors and a parent
(define (extend names values env) (vector 'scope (list->vector names) (list->vector values) env))
(define (search name env)
  (and (vector? env)
       (let ((i (list-index (lambda (n) (eq? n name)) (vector->list (vector-ref env 1)))))
         (if i
             (cons (lambda () (vector-ref (vector-ref env 2) i)) (lambda (v) (vector-set! (vector-ref env 2) i v)))
             (search name (vector-ref env 3))))))
(define (bind! name v env)
  (vector-set! env 1 (vector-append (vector name) (vector-ref env 1)))
  (vector-set! env 2 (vector-append (vector v) (vector-ref env 2))))
(define ev (evaluator-over search bind! extend))
(define top (extend names primitives '()))

;;; lists of names, values and a parent
(define (search name env) (and (pair? env) (or (in-lists name (car env) (cadr env)) (search name (caddr env)))))
(define (bind! name v env)
  (set-car! env (cons name (car env)))
  (set-car! (cdr env) (cons v (cadr env))))
(define ev (evaluator-over search bind! list))
(define top (list names primitives '()))

;;; a record around a list of frames that are records
(define-record-type frame (make-frame names values) frame? (names frame-names set-names!) (values frame-values set-values!))
(define-record-type stack (make-stack frames) stack? (frames stack-frames))
(define (extend names values env) (make-stack (cons (make-frame names values) (stack-frames env))))
(define (search name env) (any (lambda (f) (in-lists name (frame-names f) (frame-values f))) (stack-frames env)))
(define (bind! name v env)
  (let ((f (car (stack-frames env))))
    (set-names! f (cons name (frame-names f)))
    (set-values! f (cons v (frame-values f)))))
(define ev (evaluator-over search bind! extend))
(define top (extend names primitives (make-stack '())))

;;; a box around one association list
(define (extend names values env) (box (append (map cons names values) (unbox env))))
(define ev
  (evaluator-over (lambda (name env) (cdr-of (assq name (unbox env))))
                  (lambda (name v env) (set-cdr! (unbox env) (cons (cons name v) (cdr (unbox env)))))
                  extend))
(define top (extend names primitives (box '())))
