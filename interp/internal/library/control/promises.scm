;;; (force promise)
;;; The value of promise, which is computed the first time and remembered.
(define (force promise)
  (if (%forced? promise) (%promise-content promise) (%force promise)))

(define (%force promise)
  (cond ((%delayed? promise) (%fulfil! promise ((%promise-content promise))))
        ((%forced? promise) (%promise-content promise))
        ((promise? promise)
         (%take-over! promise ((%promise-content promise)))
         (%force promise))
        (else (%wrong-type 'force 1 "a promise made by delay or cons-stream" promise))))

;;; (make-parameter value [converter])
;;; A procedure that returns value, or what it was given by parameterize or a call; each goes through converter first.
(define make-parameter
  (case-lambda
    ((value) (%make-parameter value #f))
    ((value converter)
     (%need-procedure 'make-parameter 2 converter)
     (%make-parameter (converter value) converter))))

;;; (parameterize ((parameter value) ...) body ...)
;;; Gives the parameters the values while body runs.
(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) body more ...)
     (%parameterize (list parameter ...) (list value ...) (lambda () body more ...)))))

(define (%parameterize parameters objs thunk)
  (let ((outer (%bindings)))
    (%set-bindings! (%bind-parameters parameters objs outer))
    (let ((results (thunk)))
      (%set-bindings! outer)
      results)))

;; A call with an argument changes the parameter's present binding, as in Racket, Chez and Guile.
(define (%set-parameter! parameter obj)
  (let* ((convert (%converter parameter))
         (obj (if convert (convert obj) obj))
         (binding (assq parameter (%bindings))))
    (if binding (set-cdr! binding obj) (%set-default! parameter obj))))

;; A parameter's earlier binding is left out, so the list is short however deep the recursion.
(define (%bind-parameters parameters objs bindings)
  (define (without parameter bindings)
    (cond ((null? bindings) '())
          ((eq? (caar bindings) parameter) (cdr bindings))
          (else (cons (car bindings) (without parameter (cdr bindings))))))
  (if (null? parameters)
      bindings
      (let ((parameter (car parameters)))
        (if (not (%parameter? parameter))
            (%wrong-type 'parameterize 1 "a parameter made by make-parameter" parameter))
        (let* ((convert (%converter parameter))
               (obj (if convert (convert (car objs)) (car objs))))
          (%bind-parameters (cdr parameters) (cdr objs)
                            (cons (cons parameter obj) (without parameter bindings)))))))
