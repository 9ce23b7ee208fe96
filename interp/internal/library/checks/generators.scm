;; choices.go says how generators work. In each of them, the choice 0 gives the simplest value.

(define (%generate who generator choices)
  (let ((procedure (%generator-procedure generator))
        (start (%start-span choices)))
    (if (not procedure)
        (error (string-append (symbol->string who) ": expected a generator, such as (any-integer 0 9), but got")
               generator))
    (%end-span choices start (procedure choices))))

(define (%need-generator who position obj)
  (if (not (%generator-procedure obj))
      (%wrong-type who position "a generator, such as (any-integer 0 9)" obj)))

(define (%need-generators who position objs)
  (if (pair? objs)
      (begin (%need-generator who position (car objs))
             (%need-generators who (+ position 1) (cdr objs)))))

(define (%need-bound who position obj minimum)
  (if (not (and (exact-integer? obj) (<= minimum obj 1000000000000000000)))
      (%wrong-type who position (string-append "an exact integer from " (number->string minimum) " to 10^18") obj)))

(define (%choose-from choices items)
  (list-ref items (%choose-index choices (length items))))

;; A list of from shortest to longest results of (make-element).
(define (%choose-list choices shortest longest make-element)
  (let next ((count 0) (elements '()))
    (let ((start (%start-span choices)))
      (if (or (< count shortest) (and (< count longest) (%choose-more? choices (- longest count))))
          (next (+ count 1) (cons (%end-span choices start (make-element)) elements))
          (reverse elements)))))

;;; (any-integer low high)
;;; A generator of the exact integers from low to high, both included.
(define (any-integer low high)
  (%need-bound 'any-integer 1 low -1000000000000000000)
  (%need-bound 'any-integer 2 high low)
  (%generator (lambda (choices) (%choose-integer choices low high))))

;;; (any-real low high)
;;; A generator of floats from low to high.
(define (any-real low high)
  (if (not (rational? low)) (%wrong-type 'any-real 1 "a finite real number" low))
  (if (not (and (rational? high) (>= high low))) (%wrong-type 'any-real 2 "a finite number, no less than argument 1" high))
  (let ((simplest (max low (min high 0))))
    (%generator (lambda (choices)
                  (let ((millionths (%choose-integer choices (if (< low simplest) -1000000 0) (if (> high simplest) 1000000 0))))
                    (inexact (max low (min high (+ simplest (* (/ millionths 1000000)
                                                               (if (< millionths 0) (- simplest low) (- high simplest))))))))))))

;;; (any-boolean)
;;; A generator of #f and #t.
(define (any-boolean) (any-of #f #t))

;;; (any-symbol)
;;; A generator of the symbols a to e; they are few, so that they repeat.
(define (any-symbol) (any-of 'a 'b 'c 'd 'e))

;;; (any-string [letters])
;;; A generator of strings of up to 10 characters from the string letters, by default "abcde".
(define (any-string . options)
  (let ((letters (%optional-argument 'any-string options "abcde")))
    (if (not (and (string? letters) (> (string-length letters) 0)))
        (%wrong-type 'any-string 1 "a string that is not empty" letters))
    (any-map list->string (any-list (apply any-of (string->list letters))))))

(define (%optional-argument who options default)
  (cond ((null? options) default)
        ((null? (cdr options)) (car options))
        (else (error (string-append (symbol->string who) ": it was given too many arguments")))))

;;; (any-of obj more ...)
;;; A generator of the given values; the first counts as the simplest.
(define (any-of obj . more)
  (%generator (lambda (choices) (%choose-from choices (cons obj more)))))

;;; (any-list generator [shortest longest])
;;; A generator of lists of generator's values, by default of 0 to 10 elements.
(define any-list
  (case-lambda
    ((generator) (any-list generator 0 10))
    ((generator shortest longest)
     (%need-generator 'any-list 1 generator)
     (%need-bound 'any-list 2 shortest 0)
     (%need-bound 'any-list 3 longest shortest)
     (%generator (lambda (choices)
                   (%choose-list choices shortest longest (lambda () (%generate 'any-list generator choices))))))))

;;; (any-tree leaves [depth])
;;; A generator of lists nested up to depth deep, by default 4, with values of the generator leaves in them.
(define (any-tree leaves . options)
  (let ((depth (%optional-argument 'any-tree options 4)))
    (%need-generator 'any-tree 1 leaves)
    (%need-bound 'any-tree 2 depth 1)
    (any-list (any-recursive leaves (lambda (smaller) (any-list smaller 0 4)) (- depth 1)) 0 4)))

;;; (any-either generator more ...)
;;; A generator of the values of any of the generators; the first counts as the simplest.
(define (any-either generator . more)
  (%need-generators 'any-either 1 (cons generator more))
  (%generator (lambda (choices) (%generate 'any-either (%choose-from choices (cons generator more)) choices))))

;;; (any-map procedure generator ...)
;;; A generator of the results of procedure, called with a value from each generator.
(define (any-map procedure . generators)
  (%need-procedure 'any-map 1 procedure)
  (%need-generators 'any-map 2 generators)
  (%generator (lambda (choices)
                (let next ((generators generators) (arguments '()))
                  (if (null? generators)
                      (apply procedure (reverse arguments))
                      (next (cdr generators) (cons (%generate 'any-map (car generators) choices) arguments)))))))

;;; (any-such-that predicate generator)
;;; A generator of those of generator's values that satisfy predicate; 1,000 misses in a row are an error.
(define (any-such-that predicate generator)
  (%need-procedure 'any-such-that 1 predicate)
  (%need-generator 'any-such-that 2 generator)
  (%generator (lambda (choices)
                (let next ((misses 0))
                  (let ((candidate (%generate 'any-such-that generator choices)))
                    (cond ((predicate candidate) candidate)
                          ((and (< misses 1000) (%miss! choices)) (next (+ misses 1)))
                          (else (%give-up-trial choices)
                                (error "any-such-that: too few values satisfy the predicate; build them with any-map instead"))))))))

;;; (any-recursive base extend [depth])
;;; A generator of base's values and, up to depth levels deep (4), those of (extend smaller), where smaller generates the parts.
(define (any-recursive base extend . options)
  (let ((depth (%optional-argument 'any-recursive options 4)))
    (%need-generator 'any-recursive 1 base)
    (%need-procedure 'any-recursive 2 extend)
    (%need-bound 'any-recursive 3 depth 0)
    (let level ((depth depth))
      (%generator (lambda (choices)
                    ;; The last level makes a choice too, so that a part can stand for the whole in shrinking.
                    (if (and (%choose-more? choices (min depth 3)) (> depth 0))
                        (%generate 'any-recursive (extend (level (- depth 1))) choices)
                        (%generate 'any-recursive base choices)))))))

;;; (any-expression form ...)
;;; A generator of guest expressions that give an integer, made of + - * = < and the named forms, such as 'if and 'let.
(define (any-expression . forms)
  (let ((known '(if cond and or let let* lambda begin set! define)))
    (let check ((forms forms) (position 1))
      (if (pair? forms)
          (begin (if (not (memq (car forms) known))
                     (%wrong-type 'any-expression position
                                  "one of the symbols if, cond, and, or, let, let*, lambda, begin, set! and define" (car forms)))
                 (check (cdr forms) (+ position 1)))))
    (%generator (lambda (choices) (%choose-expression choices forms)))))

;; Every expression ends, raises no error, and has one value whatever the order of operands: a
;; variable is assigned only as the first thing in the body that binds it. There are just two names,
;; so that they often shadow each other.
(define (%choose-expression choices forms)
  (define (has? form) (memq form forms))
  (define (only kinds) (filter (lambda (kind) (or (eq? kind 'call) (has? kind))) kinds))
  (define (fresh-name) (%choose-from choices '(x y)))
  (define (spanning make)
    (let ((start (%start-span choices)))
      (%end-span choices start (make))))
  (define (integer names depth)
    (spanning
     (lambda ()
       (cond ((and (%choose-more? choices (* 2 depth)) (> depth 0)) (compound names (- depth 1)))
             ((and (> (%choose-index choices 4) 0) (pair? names)) (%choose-from choices names))
             (else (%choose-index choices 10))))))
  (define (test names depth)
    (let* ((kind (%choose-from choices (if (> depth 0) (only '(call call and or)) '(call))))
           (head (if (eq? kind 'call) (%choose-from choices '(= <)) kind))
           (part (if (eq? kind 'call) integer test))
           (left (part names (max 0 (- depth 1)))))
      (list head left (part names (max 0 (- depth 1))))))
  (define (body name names depth)
    (let* ((names (cons name names))
           (assignment (and (has? 'set!) (%choose-more? choices 1) `(set! ,name ,(integer names depth))))
           (result (integer names depth)))
      (if assignment (list assignment result) (list result))))
  (define (binding name names depth) (list name (integer names depth)))
  (define (compound names depth)
    (let* ((kind (%choose-from choices (only '(call if cond let let* lambda begin define))))
           (name (fresh-name))
           (other (if (eq? name 'x) 'y 'x)))
      (case kind
        ((call) (let* ((operator (%choose-from choices '(+ - *)))
                       (left (integer names depth)))
                  (list operator left (integer names depth))))
        ((begin) (let ((ignored (integer names depth)))
                   (list 'begin ignored (integer names depth))))
        ((if cond) (let* ((condition (test names depth))
                          (consequent (integer names depth))
                          (alternative (integer names depth)))
                     (if (eq? kind 'if)
                         `(if ,condition ,consequent ,alternative)
                         `(cond (,condition ,consequent) (else ,alternative)))))
        ((let let*) (let ((first (binding name names depth)))
                      (if (%choose-more? choices 3)
                          (let ((second (binding other (if (eq? kind 'let*) (cons name names) names) depth)))
                            `(,kind (,first ,second) ,@(body name (cons other names) depth)))
                          `(,kind (,first) ,@(body name names depth)))))
        ((lambda) (let ((operand (integer names depth)))
                    (if (%choose-more? choices 1)
                        (let ((second (integer names depth)))
                          `(((lambda (,name) (lambda (,other) ,@(body other (cons name names) depth))) ,operand) ,second))
                        `((lambda (,name) ,@(body name names depth)) ,operand))))
        ((define) (let ((defined (binding name (remove (lambda (used) (eq? used name)) names) depth)))
                    `((lambda () (define ,@defined) ,@(body name names depth))))))))
  (if (and (or (has? 'and) (has? 'or)) (not (has? 'if)) (not (has? 'cond)))
      (set! forms (cons 'if forms)))
  (if (and (has? 'set!) (null? (cdr (only '(call let let* lambda define)))))
      (set! forms (cons 'lambda forms)))
  (integer '() 3))

;;; (generator-samples generator [count])
;;; A list of count values of generator, by default 10, to see what it gives.
(define (generator-samples generator . options)
  (let ((count (%optional-argument 'generator-samples options 10)))
    (%need-generator 'generator-samples 1 generator)
    (%need-bound 'generator-samples 2 count 0)
    (list-tabulate count (lambda (index) (%generate 'generator-samples generator (%sample-choices index count))))))
