;; %innermost-trace holds the depth of the innermost traced call, and the number of calls that were
;; waiting when it began. A traced call that begins with as many waiting is its tail call, which
;; shares its depth and its result.

(define %innermost-trace (make-parameter (cons -1 #f)))

;; Calls proc between show-call, which gets the depth, and show-results, which also gets the list of results.
(define (%call-traced proc arguments show-call show-results)
  (let* ((outer (%innermost-trace))
         (tail? (eqv? (cdr outer) (%calls-waiting)))
         (call (if tail? outer (cons (+ (car outer) 1) #f))))
    (show-call (car call))
    (if tail?
        (apply proc arguments)
        (let ((results (parameterize ((%innermost-trace call)) (apply %begin-traced (list call proc arguments)))))
          (show-results (car call) (call-with-values (lambda () results) list))
          results))))

;; It is called through apply so that it is never inlined, and proc takes over its frame.
(define (%begin-traced call proc arguments)
  (set-cdr! call (%calls-waiting))
  (apply proc arguments))

(define (%print-trace depth data)
  (display (if (< depth 10) (string-head "| | | | | " (+ depth 1)) (format "| | | |[~a]" depth)))
  (display (string-join (map write-to-string data)))
  (newline))

(define (%with-bars name proc)
  (%need-procedure 'trace-define 2 proc)
  (lambda arguments
    (%call-traced proc arguments (lambda (depth) (%print-trace depth (list (cons name arguments)))) %print-trace)))

;;; (trace-lambda name (parameter ...) body ...)
;;; Like lambda, for a procedure that prints each call and its result, indented by depth.
(define-syntax trace-lambda
  (syntax-rules ()
    ((_ name parameters body more ...) (%with-bars 'name (named-lambda (name . parameters) body more ...)))))

;;; (trace-define (name parameter ...) body ...)
;;; Like define, for a procedure that prints each call and its result.
(define-syntax trace-define
  (syntax-rules ()
    ((_ (name . parameters) body more ...) (define name (trace-lambda name parameters body more ...)))
    ((_ name proc) (define name (%with-bars 'name proc)))))

;;; (trace-let name ((variable value) ...) body ...)
;;; A named let that prints each call and its result.
(define-syntax trace-let
  (syntax-rules ()
    ((_ name ((variable value) ...) body more ...)
     ((letrec ((name (trace-lambda name (variable ...) body more ...))) name) value ...))))

;;; (trace-do ((name start [step]) ...) (test result ...) body ...)
;;; A do loop that prints the variables of each round, and its result.
(define-syntax trace-do
  (syntax-rules ()
    ((_ ((name start step ...) ...) (test result ...) body ...)
     ((letrec ((loop (%with-bars 'do (lambda (name ...)
                                    (if test
                                        (begin (void) result ...)
                                        (begin body ... (loop (begin name step ...) ...)))))))
        loop)
      start ...))))
