;; The generic procedures of the SOS option, over built-in types. A class is a list of tests: its
;; own, and then those of the classes above it. So the longer of two that fit is the more specific.

;;; <object>
;;; The class of everything.
(define <object> '())

;;; <boolean>
;;; The class of what satisfies boolean?.
(define <boolean> (cons boolean? <object>))

;;; <char>
;;; The class of what satisfies char?.
(define <char> (cons char? <object>))

;;; <symbol>
;;; The class of what satisfies symbol?.
(define <symbol> (cons symbol? <object>))

;;; <string>
;;; The class of what satisfies string?.
(define <string> (cons string? <object>))

;;; <vector>
;;; The class of what satisfies vector?.
(define <vector> (cons vector? <object>))

;;; <null>
;;; The class of what satisfies null?.
(define <null> (cons null? <object>))

;;; <pair>
;;; The class of what satisfies pair?.
(define <pair> (cons pair? <object>))

;;; <procedure>
;;; The class of what satisfies procedure?.
(define <procedure> (cons procedure? <object>))

;;; <number>
;;; The class of what satisfies number?.
(define <number> (cons number? <object>))

;;; <exact>
;;; The class of exact numbers.
(define <exact> (cons exact? <number>))

;;; <inexact>
;;; The class of inexact numbers.
(define <inexact> (cons inexact? <number>))

;;; (define-generic name (parameter ...))
;;; Defines a procedure that runs the most specific of its methods that fits the arguments.
(define-syntax define-generic
  (syntax-rules ()
    ((_ name parameters) (define name (%make-generic 'name)))))

;;; (define-method name ((parameter class) ...) body ...)
;;; Adds a method, in which call-next-method runs the next that fits. A bare parameter takes anything.
(define-macro (define-method name parameters . body)
  (let ((lambda (%system 'lambda)))
    (let split ((rest parameters) (names '()) (classes '()))
      (if (pair? rest)
          (let ((spec (%as-list (car rest))))
            (split (cdr rest) (cons (car spec) names) (cons (%option-value spec `(,list)) classes)))
          `(,%add-method! ,name (,list ,@(reverse classes))
                          (,lambda (call-next-method) (,lambda ,(append (reverse names) rest) ,@body)))))))

;; Maps each generic procedure to its methods, (classes . maker), the most specific first.
(define %methods (make-strong-eqv-hash-table))

(define (%make-generic name)
  (define (generic . arguments)
    (%run-methods name (filter (lambda (method) (every %instance? arguments (car method)))
                               (hash-table-ref %methods generic))
                  arguments))
  (hash-table-set! %methods generic '())
  generic)

(define (%instance? obj class)
  (or (null? class) (and (%instance? obj (cdr class)) ((car class) obj))))

(define (%run-methods name methods arguments)
  (if (null? methods) (error (string name ": no method fits these arguments:") arguments))
  (apply ((cdar methods) (lambda arguments (%run-methods name (cdr methods) arguments))) arguments))

(define (%more-specific? a b)
  (and (pair? a) (pair? b)
       (or (> (length (car a)) (length (car b)))
           (and (= (length (car a)) (length (car b))) (%more-specific? (cdr a) (cdr b))))))

(define (%add-method! generic classes maker)
  (if (not (hash-table-contains? %methods generic))
      (%wrong-type 'define-method 1 "a procedure made by define-generic" generic))
  (if (not (every (lambda (class) (and (list? class) (every procedure? class))) classes))
      (%wrong-type 'define-method 2 "parameters with classes such as <string>" classes))
  (hash-table-update! %methods generic
                      (lambda (methods)
                        (sort (alist-cons classes maker (alist-delete classes methods))
                              (lambda (a b) (%more-specific? (car a) (car b)))))))
