;;; (error? obj)
;;; Whether obj is a condition that marks an error; a wrong argument is a violation instead.
(define (error? obj) (%has-part? &error obj))

;;; (error who message irritant ...)
;;; Raises an error; who is the name of the procedure, or #f.
(define (error who . rest)
  (if (and (pair? rest) (string? (car rest)) (or (symbol? who) (string? who) (not who)))
      (%raise-marked 'error (make-error) who (car rest) (cdr rest))
      (apply error who rest)))

;;; (assert expression)
;;; The value of expression, unless that is #f, which is an error.
(define-syntax assert
  (syntax-rules ()
    ((_ expression) (or expression (assertion-violation #f (format "failed assertion ~s" 'expression))))))

;;; (remove obj list)
;;; The elements of list that are not equal? to obj.
(define (remove obj items)
  (%need-list 'remove 2 items)
  (delete obj items))

;;; (remove! obj list)
;;; The same as remove.
(define (remove! obj items) (chez:remove obj items))

;;; (subst new old tree)
;;; A copy of tree with new in place of each part that is equal? to old.
(define (subst new old tree)
  (cond ((equal? tree old) new)
        ((pair? tree) (cons (subst new old (car tree)) (subst new old (cdr tree))))
        (else tree)))

;;; (merge less? list1 list2)
;;; The elements of two sorted lists in one sorted list.
(define (merge less? a b)
  (%need-procedure 'merge 1 less?)
  (merge a b less?))

;;; (map proc list1 list2 ...)
;;; The list of the results of proc, which it calls in Chez Scheme's order: two at a time, from the end.
(define (map proc items . more)
  (define (in-pairs call items)
    (cond ((null? items) '())
          ((null? (cdr items)) (list (call (car items))))
          (else (let* ((rest (in-pairs call (cddr items)))
                       (first (call (car items)))
                       (second (call (cadr items))))
                  (cons* first second rest)))))
  (%need-procedure 'map 1 proc)
  (%need-list 'map 2 items)
  (cond ((null? more) (in-pairs proc items))
        ((every (lambda (other) (and (list? other) (= (length other) (length items)))) more)
         (in-pairs (lambda (arguments) (apply proc arguments)) (apply map list items more)))
        (else (assertion-violation 'map "the lists differ in length" items (car more)))))

;;; (rec name expression)
;;; The value of expression, in which name stands for that value.
(define-syntax rec
  (syntax-rules ()
    ((_ name expression) (letrec ((name expression)) name))))

;;; (datum template)
;;; The plain data of (syntax template).
(define-syntax datum
  (syntax-rules ()
    ((_ template) (syntax->datum (syntax template)))))

;;; (record-case expression (tags (field ...) body ...) ... [(else body ...)])
;;; Evaluates the body whose tag, or list of tags, has the first element of a list, with the fields bound to the rest.
(define-syntax record-case
  (syntax-rules ()
    ((_ expression clause ...) (calysto:record-case expression clause ...))))

;;; (define-record name (field ...))
;;; Defines a type, with make-name, name?, name-field and set-name-field!.
(define-macro (define-record name fields)
  (define (related . parts) (string->symbol (apply string (map %plain parts))))
  (if (not (and (identifier? name) (list? fields) (every identifier? fields)))
      (%malformed "define-record: expected a name and a list of names, but found" (list name fields)))
  `(,(%system 'define-record-type) ,(related "record:" name) (,(related "make-" name) ,@fields) ,(related name "?")
    ,@(map (lambda (field) (list field (related name "-" field) (related "set-" name "-" field "!"))) fields)))

;;; (define-structure (name field ...))
;;; The same as (define-record name (field ...)).
(define-syntax define-structure
  (syntax-rules ()
    ((_ (name field ...)) (define-record name (field ...)))))

;;; (trace name ...)
;;; From now on, prints each call of the named procedures and its result; gives the list of the names.
(define-syntax trace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%start-tracing 'name name)) ... '(name ...)))))

(define %untraced (make-strong-eq-hash-table))

(define (%stop-tracing proc) (hash-table-ref/default %untraced proc proc))

(define (%start-tracing name proc)
  (let* ((plain (%stop-tracing proc))
         (traced (%with-bars name plain)))
    (hash-table-set! %untraced traced plain)
    traced))

;;; (untrace name ...)
;;; Stops tracing the named procedures; gives the list of the names.
(define-syntax untrace
  (syntax-rules ()
    ((_ name ...) (begin (set! name (%stop-tracing name)) ... '(name ...)))))

;;; (call/1cc proc)
;;; The same as call/cc.
(define (call/1cc proc) (call/cc proc))

;;; (top-level-bound? symbol)
;;; Whether the name is defined at top level.
(define (top-level-bound? name)
  (if (not (symbol? name)) (%wrong-type 'top-level-bound? 1 "a symbol" name))
  (guard (problem (#t #f)) (eval name (interaction-environment)) #t))

;;; (fixnum? obj)
;;; Whether obj is an exact integer that fits 61 bits.
(define (fixnum? obj) (and (exact-integer? obj) (< (integer-length obj) 61)))

;;; (put-string port string)
;;; Prints string to port.
(define (put-string port text) (write-string text port))

;;; (get-line port)
;;; The same as read-line.
(define (get-line port) (read-line port))

;;; (cpu-time)
;;; The whole milliseconds since the session began.
(define (cpu-time) (exact (round (real-time))))
