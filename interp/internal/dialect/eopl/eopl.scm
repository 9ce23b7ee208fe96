;;; (eopl:error who template obj ...)
;;; Raises an error whose message is who, and template filled in as by format.
(define (eopl:error . arguments) (apply racket:error arguments))

;;; (eopl:printf template obj ...)
;;; Prints template, filled in as by format.
(define (eopl:printf template . objects) (apply printf template objects))

;;; (eopl:pretty-print obj [port])
;;; Prints obj on indented lines.
(define (eopl:pretty-print obj . port) (apply racket:pretty-write obj port))

;;; (always? obj)
;;; #t; the predicate for a field that may hold anything.
(define (always? obj) #t)

;;; (maybe pred)
;;; The predicate for #f, and for whatever satisfies pred.
(define (maybe pred)
  (%need-procedure 'maybe 1 pred)
  (lambda (obj) (or (not obj) (pred obj))))

;;; (sllgen:make-define-datatypes lexical-spec grammar)
;;; Defines a datatype for each nonterminal, with a variant for each production. Both lists must be defined already.
(define-syntax sllgen:make-define-datatypes
  (syntax-rules ()
    ((_ specification productions) (%computed %datatypes-form specification productions))))

(define (%datatypes-form specification productions)
  (cons (%system 'begin) (%grammar-datatypes (%grammar specification productions) #t)))

;;; (sllgen:list-define-datatypes lexical-spec grammar)
;;; The list of the forms that sllgen:make-define-datatypes stands for.
(define (sllgen:list-define-datatypes specification productions)
  (%grammar-datatypes (%grammar specification productions) #f))

;;; (sllgen:show-define-datatypes lexical-spec grammar)
;;; Prints the forms that sllgen:make-define-datatypes stands for.
(define (sllgen:show-define-datatypes specification productions)
  (for-each pp (sllgen:list-define-datatypes specification productions)))

;;; (sllgen:make-string-scanner lexical-spec grammar)
;;; A procedure that turns a string into a list of (class value line).
(define (sllgen:make-string-scanner specification productions)
  (let ((grammar (%grammar specification productions)))
    (define (scan text)
      (%need-string 'scan 1 text)
      (%scan-text grammar text))
    scan))

;;; (sllgen:make-string-parser lexical-spec grammar)
;;; A procedure that turns a string into a syntax tree, by calling the productions' constructors.
(define-syntax sllgen:make-string-parser
  (syntax-rules ()
    ((_ specification productions) (%computed (%parser-form '%string-parser) specification productions))))

;;; (sllgen:make-stream-parser lexical-spec grammar)
;;; A parser for sllgen:make-rep-loop, which reads one tree after another.
(define-syntax sllgen:make-stream-parser
  (syntax-rules ()
    ((_ specification productions) (%computed (%parser-form '%stream-parser) specification productions))))

;; The constructors are the program's, and are fetched at each parse, since they may be defined later.
(define (%parser-form maker)
  (lambda (specification productions)
    (let ((grammar (%prepared (%grammar specification productions))))
      (list (%system (symbol-append 'eopl: maker))
            grammar
            (list (%system '%thunk) (cons (%system 'vector) (%grammar-constructors grammar)))))))

(define (%string-parser grammar constructors)
  (define (parse text)
    (%need-string 'parse 1 text)
    (%build-tree (%parse-text grammar text) (constructors)))
  parse)

(define (%build-tree part constructors)
  (define (build-all parts) (map (lambda (inner) (%build-tree inner constructors)) parts))
  (cond ((vector? part) (apply (vector-ref constructors (vector-ref part 0)) (build-all (vector->list part 1))))
        ((pair? part) (build-all part))
        (else part)))

;; Given a port, a stream parser gives a procedure that reads the next tree, a line at a time.
(define (%stream-parser grammar constructors)
  (lambda (port)
    (define unread "")
    (define (next-tree at-end?)
      (let ((parsed (%parse-start grammar unread at-end?)))
        (cond (parsed (set! unread (cdr parsed))
                      (%build-tree (car parsed) (constructors)))
              (at-end? (eof-object))
              (else (let ((line (read-line port)))
                      (if (string? line) (set! unread (string-append unread line "\n")))
                      (next-tree (eof-object? line)))))))
    (lambda () (next-tree #f))))

;;; (sllgen:make-rep-loop prompt evaluate stream-parser)
;;; A procedure of no arguments that prompts, reads a tree, writes its value, and does so again.
(define (sllgen:make-rep-loop prompt evaluate stream-parser)
  (%need-procedure 'sllgen:make-rep-loop 2 evaluate)
  (%need-procedure 'sllgen:make-rep-loop 3 stream-parser)
  (lambda ()
    (let ((next-tree (stream-parser (current-input-port))))
      (let loop ()
        (display prompt)
        (let ((tree (next-tree)))
          (or (eof-object? tree)
              (begin (write (evaluate tree))
                     (newline)
                     (loop))))))))
