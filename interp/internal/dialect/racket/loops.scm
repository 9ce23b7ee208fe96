;; Every for loop is a fold. %for takes
;;   nesting       #t if each clause is a loop inside the one before, as in for*
;;   stop          a variable, which ends the loop once it is true
;;   accumulators  with their first values
;;   (step ...)    a form that gives the next accumulators when the body is added as its last operand.

(define-syntax %for
  (syntax-rules ()
    ((_ nesting stop ((accumulator initial) ...) step (clause ...) body more ...)
     (let ((accumulator initial) ... (stop #f))
       (%for-clauses nesting stop (accumulator ...) () (clause ...) (%for-body stop (accumulator ...) step () body more ...))))
    ((_ . parts) (syntax-error "for: expected clauses in parentheses and then a body, as in (for ([x '(1 2)]) (display x))"))))

;; Gathers the clauses that advance together, up to a keyword or the end.
(define-syntax %for-clauses
  (syntax-rules (#:when #:unless #:break #:final #:do)
    ((_ nesting stop state () () body) body)
    ((_ nesting stop (state ...) () (#:when test . clauses) body)
     (if test (%for-clauses nesting stop (state ...) () clauses body) (values state ...)))
    ((_ nesting stop state () (#:unless test . clauses) body)
     (%for-clauses nesting stop state () (#:when (not test) . clauses) body))
    ((_ nesting stop state () (#:break test . clauses) body)
     (%for-clauses nesting stop state () (#:when (begin (if test (set! stop #t)) (not stop)) . clauses) body))
    ((_ nesting stop state () (#:final test . clauses) body)
     (let ((last? test))
       (%for-clauses nesting stop state () clauses (begin (if last? (set! stop #t)) body))))
    ((_ nesting stop state () (#:do (form ...) . clauses) body)
     (let () form ... (%for-clauses nesting stop state () clauses body)))
    ((_ #t stop state () ((names sequence) . clauses) body)
     (%for-together stop state ((names sequence next)) (%for-clauses #t stop state () clauses body)))
    ((_ #f stop state (gathered ...) ((names sequence) . clauses) body)
     (%for-clauses #f stop state (gathered ... (names sequence next)) clauses body))
    ((_ nesting stop state (first more ...) clauses body)
     (%for-together stop state (first more ...) (%for-clauses nesting stop state () clauses body)))
    ((_ nesting stop state () (clause . clauses) body)
     (syntax-error "for: expected a clause such as [name sequence], but found" clause))))

(define-syntax %for-together
  (syntax-rules ()
    ((_ stop (state ...) ((names sequence next) ...) body)
     (let ((next (%iterator 'for sequence)) ...)
       (let loop ((state state) ...)
         (if stop
             (values state ...)
             (%for-elements ((names next) ...) (values state ...) (%for-again loop (state ...) body))))))))

(define-syntax %for-elements
  (syntax-rules ()
    ((_ () ended body) body)
    ((_ (((name ...) next) . more) ended body)
     (let ((items (next)))
       (if (%ended? items) ended (receive (name ...) items (%for-elements more ended body)))))
    ((_ ((name next) . more) ended body)
     (let ((item (next)))
       (if (%ended? item) ended (let ((name item)) (%for-elements more ended body)))))))

(define-syntax %for-again
  (syntax-rules ()
    ((_ loop (state) body) (loop body))
    ((_ loop (state ...) body) (receive (state ...) body (loop state ...)))))

(define-syntax %for-body
  (syntax-rules (#:break #:final)
    ((_ stop state (step ...) forms) (step ... (let () . forms)))
    ((_ stop (state ...) step (form ...) #:break test more ...)
     (let () form ... (if test (begin (set! stop #t) (values state ...)) (%for-body stop (state ...) step () more ...))))
    ((_ stop state step (form ...) #:final test more ...)
     (%for-body stop state step (form ... (if test (set! stop #t))) more ...))
    ((_ stop state step (form ...) next more ...)
     (%for-body stop state step (form ... next) more ...))))

;; The kinds of loop. Each takes nesting first.

(define-syntax %for-effect
  (syntax-rules ()
    ((_ nesting . loop) (begin (%for nesting stop ((ignored #f)) (begin) . loop) (void)))))

(define-syntax %for-list
  (syntax-rules ()
    ((_ nesting . loop) (reverse (%for nesting stop ((items '())) (xcons items) . loop)))))

(define-syntax %for-fold
  (syntax-rules (#:result)
    ((_ nesting ((name initial) ... #:result result) . loop)
     (receive (name ...) (%for-fold nesting ((name initial) ...) . loop) result))
    ((_ nesting accumulators . loop) (%for nesting stop accumulators (begin) . loop))))

(define-syntax %for-lists
  (syntax-rules (#:result)
    ((_ nesting (name ... #:result result) . loop)
     (receive (name ...) (%for-lists nesting (name ...) . loop) result))
    ((_ nesting (name ...) . loop)
     (receive (name ...) (%for nesting stop ((name '()) ...) (%push-each (list name ...)) . loop)
       (values (reverse name) ...)))))

(define (%push-each lists items) (apply values (map cons (%apply-values list items) lists)))

(define-syntax %for-vector
  (syntax-rules (#:length #:fill)
    ((_ nesting #:length size #:fill fill . loop)
     (let ((items (make-vector size fill)))
       (if (> (vector-length items) 0)
           (%for nesting stop ((i 0)) (%store-element stop items i) . loop))
       items))
    ((_ nesting #:length size . loop) (%for-vector nesting #:length size #:fill 0 . loop))
    ((_ nesting . loop) (list->vector (%for-list nesting . loop)))))

(define-syntax %store-element
  (syntax-rules ()
    ((_ stop items i body)
     (begin (vector-set! items i body)
            (if (= (+ i 1) (vector-length items)) (set! stop #t))
            (+ i 1)))))

(define-syntax %for-table
  (syntax-rules ()
    ((_ nesting empty . loop) (%for nesting stop ((table (empty))) (%add-entry table) . loop))))

(define (%add-entry table key-and-value)
  (receive (key value) key-and-value (hash-set table key value)))

;; Gives the last value of the body, and stops at one of which ends? is true.
(define-syntax %for-until
  (syntax-rules ()
    ((_ nesting initial ends? . loop) (%for nesting stop ((result initial)) (%stop-if stop ends?) . loop))))

(define-syntax %stop-if
  (syntax-rules ()
    ((_ stop ends? body) (let ((result body)) (if (ends? result) (set! stop #t)) result))))

(define-syntax %for-stream
  (syntax-rules ()
    ((_ nesting . loop) (%yielded (lambda (yield) (%for nesting stop ((ignored #f)) (%yield-delayed yield) . loop))))))

(define-syntax %yield-delayed
  (syntax-rules ()
    ((_ yield body) (yield (delay body)))))

;; The stream of the promises that produce passes to its argument. It runs only as far as they are needed.
(define (%yielded produce)
  (define consumer #f)
  (define (continuing resume)
    (stream-lazy (call/cc (lambda (k) (set! consumer k) (resume #f)))))
  (define (yield promise)
    (call/cc (lambda (resume) (consumer (%lazy-stream promise (delay (continuing resume)))))))
  (continuing (lambda (ignored) (produce yield) (consumer '()))))

;;; (for (clause ...) body ...)
;;; Runs body for each element; a clause is [name sequence], #:when test, #:unless test or #:break test.
(define-syntax for (syntax-rules () ((_ . loop) (%for-effect #f . loop))))

;;; (for* (clause ...) body ...)
;;; Like for, with each clause a loop inside the one before.
(define-syntax for* (syntax-rules () ((_ . loop) (%for-effect #t . loop))))

;;; (for/list (clause ...) body ...)
;;; A list of the values of body, in a loop as for has.
(define-syntax for/list (syntax-rules () ((_ . loop) (%for-list #f . loop))))

;;; (for*/list (clause ...) body ...)
;;; Like for/list, with each clause a loop inside the one before.
(define-syntax for*/list (syntax-rules () ((_ . loop) (%for-list #t . loop))))

;;; (for/vector (clause ...) body ...)
;;; A vector of the values of body; #:length k and #:fill obj may come first.
(define-syntax for/vector (syntax-rules () ((_ . loop) (%for-vector #f . loop))))

;;; (for*/vector (clause ...) body ...)
;;; Like for/vector, with each clause a loop inside the one before.
(define-syntax for*/vector (syntax-rules () ((_ . loop) (%for-vector #t . loop))))

;;; (for/fold ((name initial) ...) (clause ...) body ...)
;;; Gives the names the values of body in each round, and then gives their last values.
(define-syntax for/fold (syntax-rules () ((_ . loop) (%for-fold #f . loop))))

;;; (for*/fold ((name initial) ...) (clause ...) body ...)
;;; Like for/fold, with each clause a loop inside the one before.
(define-syntax for*/fold (syntax-rules () ((_ . loop) (%for-fold #t . loop))))

;;; (for/lists (name ...) (clause ...) body ...)
;;; A list for each of the several values of body.
(define-syntax for/lists (syntax-rules () ((_ . loop) (%for-lists #f . loop))))

;;; (for*/lists (name ...) (clause ...) body ...)
;;; Like for/lists, with each clause a loop inside the one before.
(define-syntax for*/lists (syntax-rules () ((_ . loop) (%for-lists #t . loop))))

;;; (for/sum (clause ...) body ...)
;;; The sum of the values of body.
(define-syntax for/sum (syntax-rules () ((_ . loop) (%for #f stop ((sum 0)) (+ sum) . loop))))

;;; (for*/sum (clause ...) body ...)
;;; Like for/sum, with each clause a loop inside the one before.
(define-syntax for*/sum (syntax-rules () ((_ . loop) (%for #t stop ((sum 0)) (+ sum) . loop))))

;;; (for/product (clause ...) body ...)
;;; The product of the values of body.
(define-syntax for/product (syntax-rules () ((_ . loop) (%for #f stop ((product 1)) (* product) . loop))))

;;; (for*/product (clause ...) body ...)
;;; Like for/product, with each clause a loop inside the one before.
(define-syntax for*/product (syntax-rules () ((_ . loop) (%for #t stop ((product 1)) (* product) . loop))))

;;; (for/and (clause ...) body ...)
;;; #f as soon as body is, and otherwise its last value.
(define-syntax for/and (syntax-rules () ((_ . loop) (%for-until #f #t not . loop))))

;;; (for*/and (clause ...) body ...)
;;; Like for/and, with each clause a loop inside the one before.
(define-syntax for*/and (syntax-rules () ((_ . loop) (%for-until #t #t not . loop))))

;;; (for/or (clause ...) body ...)
;;; The first value of body that is true, or #f.
(define-syntax for/or (syntax-rules () ((_ . loop) (%for-until #f #f values . loop))))

;;; (for*/or (clause ...) body ...)
;;; Like for/or, with each clause a loop inside the one before.
(define-syntax for*/or (syntax-rules () ((_ . loop) (%for-until #t #f values . loop))))

;;; (for/first (clause ...) body ...)
;;; The first value of body, or #f if it never runs.
(define-syntax for/first (syntax-rules () ((_ . loop) (%for-until #f #f (const #t) . loop))))

;;; (for*/first (clause ...) body ...)
;;; Like for/first, with each clause a loop inside the one before.
(define-syntax for*/first (syntax-rules () ((_ . loop) (%for-until #t #f (const #t) . loop))))

;;; (for/last (clause ...) body ...)
;;; The last value of body, or #f if it never runs.
(define-syntax for/last (syntax-rules () ((_ . loop) (%for #f stop ((result #f)) (begin) . loop))))

;;; (for*/last (clause ...) body ...)
;;; Like for/last, with each clause a loop inside the one before.
(define-syntax for*/last (syntax-rules () ((_ . loop) (%for #t stop ((result #f)) (begin) . loop))))

;;; (for/hash (clause ...) body ...)
;;; An immutable table of the keys and values that body gives, as two values.
(define-syntax for/hash (syntax-rules () ((_ . loop) (%for-table #f racket:hash . loop))))

;;; (for*/hash (clause ...) body ...)
;;; Like for/hash, with each clause a loop inside the one before.
(define-syntax for*/hash (syntax-rules () ((_ . loop) (%for-table #t racket:hash . loop))))

;;; (for/hasheq (clause ...) body ...)
;;; Like for/hash, comparing keys by eq?.
(define-syntax for/hasheq (syntax-rules () ((_ . loop) (%for-table #f hasheq . loop))))

;;; (for*/hasheq (clause ...) body ...)
;;; Like for/hasheq, with each clause a loop inside the one before.
(define-syntax for*/hasheq (syntax-rules () ((_ . loop) (%for-table #t hasheq . loop))))

;;; (for/hasheqv (clause ...) body ...)
;;; Like for/hash, comparing keys by eqv?.
(define-syntax for/hasheqv (syntax-rules () ((_ . loop) (%for-table #f hasheqv . loop))))

;;; (for*/hasheqv (clause ...) body ...)
;;; Like for/hasheqv, with each clause a loop inside the one before.
(define-syntax for*/hasheqv (syntax-rules () ((_ . loop) (%for-table #t hasheqv . loop))))

;;; (for/stream (clause ...) body ...)
;;; A stream of the values of body; the loop runs only as far as they are needed.
(define-syntax for/stream (syntax-rules () ((_ . loop) (%for-stream #f . loop))))

;;; (for*/stream (clause ...) body ...)
;;; Like for/stream, with each clause a loop inside the one before.
(define-syntax for*/stream (syntax-rules () ((_ . loop) (%for-stream #t . loop))))

;;; (for/set (clause ...) body ...)
;;; The values of body, collected as list->set does.
(define-syntax for/set (syntax-rules () ((_ . loop) (list->set (%for-list #f . loop)))))

;;; (for*/set (clause ...) body ...)
;;; Like for/set, with each clause a loop inside the one before.
(define-syntax for*/set (syntax-rules () ((_ . loop) (list->set (%for-list #t . loop)))))

;;; (for/seteq (clause ...) body ...)
;;; The values of body, collected as list->seteq does.
(define-syntax for/seteq (syntax-rules () ((_ . loop) (list->seteq (%for-list #f . loop)))))

;;; (for*/seteq (clause ...) body ...)
;;; Like for/seteq, with each clause a loop inside the one before.
(define-syntax for*/seteq (syntax-rules () ((_ . loop) (list->seteq (%for-list #t . loop)))))

;;; (for/seteqv (clause ...) body ...)
;;; The values of body, collected as list->seteqv does.
(define-syntax for/seteqv (syntax-rules () ((_ . loop) (list->seteqv (%for-list #f . loop)))))

;;; (for*/seteqv (clause ...) body ...)
;;; Like for/seteqv, with each clause a loop inside the one before.
(define-syntax for*/seteqv (syntax-rules () ((_ . loop) (list->seteqv (%for-list #t . loop)))))

;;; (for/mutable-set (clause ...) body ...)
;;; The values of body, collected as list->mutable-set does.
(define-syntax for/mutable-set (syntax-rules () ((_ . loop) (list->mutable-set (%for-list #f . loop)))))

;;; (for*/mutable-set (clause ...) body ...)
;;; Like for/mutable-set, with each clause a loop inside the one before.
(define-syntax for*/mutable-set (syntax-rules () ((_ . loop) (list->mutable-set (%for-list #t . loop)))))

;;; (for/mutable-seteq (clause ...) body ...)
;;; The values of body, collected as list->mutable-seteq does.
(define-syntax for/mutable-seteq (syntax-rules () ((_ . loop) (list->mutable-seteq (%for-list #f . loop)))))

;;; (for*/mutable-seteq (clause ...) body ...)
;;; Like for/mutable-seteq, with each clause a loop inside the one before.
(define-syntax for*/mutable-seteq (syntax-rules () ((_ . loop) (list->mutable-seteq (%for-list #t . loop)))))

;;; (for/mutable-seteqv (clause ...) body ...)
;;; The values of body, collected as list->mutable-seteqv does.
(define-syntax for/mutable-seteqv (syntax-rules () ((_ . loop) (list->mutable-seteqv (%for-list #f . loop)))))

;;; (for*/mutable-seteqv (clause ...) body ...)
;;; Like for/mutable-seteqv, with each clause a loop inside the one before.
(define-syntax for*/mutable-seteqv (syntax-rules () ((_ . loop) (list->mutable-seteqv (%for-list #t . loop)))))
