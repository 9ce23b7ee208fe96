;;; (/ z divisor ...)
;;; z divided by the divisors, or its reciprocal; a result that is not an integer is a float.
(define (/ z . divisors)
  (let ((result (apply / z divisors)))
    (if (integer? result) result (inexact result))))

;;; (procedure-body proc)
;;; The lambda expression that made proc, or #f for a built-in.
(define (procedure-body proc)
  (%need-procedure 'procedure-body 1 proc)
  (%procedure-source proc))

;;; (with-module name expression ...)
;;; Evaluates the expressions; there is only one module.
(define-syntax with-module
  (syntax-rules ()
    ((_ name expression ...) (begin expression ...))))

;;; (show-stream stream [count])
;;; A list of the first count, or 10, elements of stream, then ... if there are more.
(define (show-stream stream . limit)
  (let ((count (if (pair? limit) (car limit) 10)))
    (%need-count 'show-stream 2 count)
    (let take ((rest stream) (left count))
      (cond ((null? rest) '())
            ((= left 0) '(...))
            (else (cons (stream-car rest) (take (stream-cdr rest) (- left 1))))))))

;;; (ss stream [count])
;;; The same as show-stream.
(define ss show-stream)
