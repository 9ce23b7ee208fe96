(define (%syntax-case form . clauses)
  (let next ((clauses clauses))
    (if (null? clauses)
        (syntax-violation #f "this does not have the form that the macro expects" form)
        (let* ((matches ((car clauses) form))
               (result (and matches (apply (cadr clauses) matches))))
          (if result (result) (next (cddr clauses)))))))

;;; (with-syntax ((pattern expression) ...) body ...)
;;; Runs body with the patterns' variables bound to the parts of the expressions' values.
(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern expression) ...) body ...)
     (syntax-case (list expression ...) () ((pattern ...) (let () body ...))))))

;;; (quasisyntax template)
;;; Like syntax, except for the parts after #, and #,@; also written #`template.
(define-macro (quasisyntax template)
  (define bindings '())
  (define (marked? word form)
    (and (pair? form) (identifier? (car form)) (eq? (%plain (car form)) word)
         (pair? (cdr form)) (null? (cddr form))))
  (define (hole expression ellipsis)
    (let ((name (generate-uninterned-symbol)))
      (set! bindings (cons (list (if ellipsis (list name ellipsis) name) expression) bindings))
      name))
  (define (walk form level)
    (cond ((vector? form) (list->vector (walk (vector->list form) level)))
          ((not (pair? form)) form)
          ((marked? 'quasisyntax form) (cons (car form) (walk (cdr form) (+ level 1))))
          ((and (= level 0) (marked? 'unsyntax form)) (hole (cadr form) #f))
          ((and (= level 0) (marked? 'unsyntax-splicing (car form)))
           (cons* (hole (cadar form) '...) '... (walk (cdr form) level)))
          ((or (marked? 'unsyntax form) (marked? 'unsyntax-splicing form))
           (cons (car form) (walk (cdr form) (- level 1))))
          (else (cons (walk (car form) level) (walk (cdr form) level)))))
  (let ((filled (walk template 0)))
    (list (%system 'with-syntax) (reverse bindings) (list (%system 'syntax) filled))))

;;; (syntax->datum form)
;;; The plain data of a form that a macro was given.
(define (syntax->datum form) (%plain form))

;;; (syntax->list form)
;;; The list of the parts of form, or #f if it is no list.
(define (syntax->list form) (and (list? form) form))

;;; (datum->syntax context datum)
;;; datum as a form whose names mean what they would if the macro's user had written them.
(define (datum->syntax context datum) datum)

;;; (identifier? form)
;;; Whether form is a name.
(define (identifier? form) (and (not (pair? form)) (symbol? (%plain form))))

;;; (bound-identifier=? a b)
;;; Whether binding one of the two names would bind the other.
(define (bound-identifier=? a b) (eq? a b))

;;; (free-identifier=? a b)
;;; Whether two names are spelled the same.
(define (free-identifier=? a b) (eq? (%plain a) (%plain b)))

;;; (generate-temporaries list)
;;; A fresh name for each element of list.
(define (generate-temporaries list)
  (%need-list 'generate-temporaries 1 list)
  (map (lambda (element) (generate-uninterned-symbol)) list))

;;; (syntax-violation who message form [part])
;;; Raises an error about form, or that part of it; who may be #f, for the macro's name.
(define (syntax-violation who message form . part)
  (let ((name (or who (and (pair? form) (%plain (car form))) 'syntax-case)))
    (%malformed (format "~a: ~a:" name message) (if (pair? part) (car part) form))))
