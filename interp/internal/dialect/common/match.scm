;; Matches the elements of list with each, as many as it can, and then gives them back one by one
;; until after fits what is left. Gives a list for each of the width variables, and then after's values.
(define (%match-repeated list each width least after)
  (define (columns rows)
    (fold (lambda (row columns) (map cons row columns)) (make-list width '()) rows))
  (define (give-back tails rows count)
    (and (>= count least)
         (let ((later (after (car tails))))
           (cond (later (append (columns rows) later))
                 ((pair? rows) (give-back (cdr tails) (cdr rows) (- count 1)))
                 (else #f)))))
  (let take ((tails (cons list '())) (rows '()) (count 0))
    (let ((row (and (pair? (car tails)) (each (caar tails)))))
      (if row
          (take (cons (cdar tails) tails) (cons row rows) (+ count 1))
          (give-back tails rows count)))))

;;; (match-lambda (pattern body ...) ...)
;;; A procedure that matches its one argument.
(define-syntax match-lambda
  (syntax-rules ()
    ((_ clause ...) (lambda (argument) (match argument clause ...)))))

;;; (match-lambda* (pattern body ...) ...)
;;; A procedure that matches the list of its arguments.
(define-syntax match-lambda*
  (syntax-rules ()
    ((_ clause ...) (lambda arguments (match arguments clause ...)))))

;;; (match-let ((pattern expression) ...) body ...)
;;; Like let, with a pattern in place of each name.
(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern expression) ...) body more ...) (match* (expression ...) ((pattern ...) body more ...)))
    ((_ name ((pattern expression) ...) body more ...)
     (letrec ((name (match-lambda* ((list pattern ...) body more ...)))) (name expression ...)))))

;;; (match-let* ((pattern expression) ...) body ...)
;;; Like let*, with a pattern in place of each name.
(define-syntax match-let*
  (syntax-rules ()
    ((_ () body more ...) (let () body more ...))
    ((_ ((pattern expression) binding ...) body more ...)
     (match expression (pattern (match-let* (binding ...) body more ...))))))
