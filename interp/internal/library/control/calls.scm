;;; (call-with-values producer consumer)
;;; Calls consumer with the values that (producer) returns.
(define (call-with-values producer consumer)
  (%need-procedure 'call-with-values 1 producer)
  (%need-procedure 'call-with-values 2 consumer)
  (%apply-values consumer (producer)))

;;; (receive (name ...) expression body ...)
;;; Runs body with the names bound to the values of expression.
(define-syntax receive
  (syntax-rules ()
    ((_ formals expression body more ...)
     (let ((results expression))
       (%apply-values (lambda formals body more ...) results)))))

;;; (let-values (((name ...) expression) ...) body ...)
;;; Like let, but each expression returns a value for each of its names.
(define-syntax let-values
  (syntax-rules ()
    ((_ ((formals expression) ...) body more ...)
     (%let-values ((formals expression) ...) () (let () body more ...)))))

;; Every expression is evaluated before any of the names is bound.
(define-syntax %let-values
  (syntax-rules ()
    ((_ () (binding ...) body) (%receive-all (binding ...) body))
    ((_ ((formals expression) rest ...) (done ...) body)
     (let ((results expression))
       (%let-values (rest ...) (done ... (formals results)) body)))))

(define-syntax %receive-all
  (syntax-rules ()
    ((_ () body) body)
    ((_ ((formals expression) rest ...) body)
     (receive formals expression (%receive-all (rest ...) body)))))

;;; (let*-values (((name ...) expression) ...) body ...)
;;; Like let-values, but each expression can use the names before it.
(define-syntax let*-values
  (syntax-rules ()
    ((_ ((formals expression) ...) body more ...)
     (%receive-all ((formals expression) ...) (let () body more ...)))))

;;; (let/cc name body ...)
;;; Runs body with name bound to the continuation of this form.
(define-syntax let/cc
  (syntax-rules ()
    ((_ name body more ...) (call/cc (lambda (name) body more ...)))))

;; A wind is a vector: its depth, its two thunks, the handlers and parameters that they run with,
;; and whether the thunks are our own.

;;; (dynamic-wind before thunk after)
;;; Calls thunk; before runs whenever control enters it, and after whenever control leaves it.
(define (dynamic-wind before thunk after)
  (%need-procedure 'dynamic-wind 1 before)
  (%need-procedure 'dynamic-wind 2 thunk)
  (%need-procedure 'dynamic-wind 3 after)
  (before)
  (let ((outer (%winds)))
    (%push-wind! before after #f)
    (let ((results (thunk)))
      (%set-winds! outer)
      (after)
      results)))

;; dynamic-wind for our own forms, whose after also runs when the cell is stopped. It must be short and
;; call no code of the program's. A stop may come at any call, so after must do nothing unless before has.
(define (%own-wind before thunk after)
  (let ((outer (%winds)))
    (%push-wind! before after #t)
    (before)
    (let ((results (thunk)))
      (after)
      (%set-winds! outer)
      results)))

(define (%push-wind! before after own?)
  (let ((outer (%winds)))
    (%set-winds! (cons (vector (+ (%wind-depth outer) 1) before after (%handlers) (%bindings) own?) outer))))

(define (%own-wind? wind) (vector-ref wind 5))

(define (%undo-own-winds winds outer)
  (when (> (%wind-depth winds) (%wind-depth outer))
    (if (%own-wind? (car winds)) ((vector-ref (car winds) 2)))
    (%undo-own-winds (cdr winds) outer)))

(define (%wind-depth winds)
  (if (pair? winds) (vector-ref (car winds) 0) 0))

(define (%run-wind wind which)
  (%set-handlers! (vector-ref wind 3))
  (%set-bindings! (vector-ref wind 4))
  ((vector-ref wind which)))

;; Leaves the winds that target lacks, innermost first, and then enters its own.
(define (%wind-to target)
  (let ((here (%winds)))
    (cond ((eq? here target) #t)
          ((>= (%wind-depth here) (%wind-depth target))
           (if (not (%own-wind? (car here))) (%set-winds! (cdr here)))
           (%run-wind (car here) 2)
           (%set-winds! (cdr here))
           (%wind-to target))
          (else
           (%wind-to (cdr target))
           (if (%own-wind? (car target)) (%set-winds! target))
           (%run-wind (car target) 1)
           (%set-winds! target)))))

(define (%wind-to-and-resume target continuation results)
  (%wind-to target)
  (continuation results))

;; What a failed cell does last.
(define (%leave-winds winds)
  (%set-winds! winds)
  (%wind-to '()))

;;; (fluid-let ((name value) ...) body ...)
;;; Assigns the values to the variables while body runs, and then restores them.
(define-syntax fluid-let
  (syntax-rules ()
    ((_ (binding ...) body more ...) (%fluid-let (binding ...) () (lambda () body more ...)))))

(define-syntax %fluid-let
  (syntax-rules ()
    ((_ () ((name other value) ...) thunk)
     (let ((other value) ... (inside? #f))
       ;; It calls nothing between its assignments, so it cannot be stopped halfway.
       (let ((swap! (lambda (entering?)
                      (unless (eq? entering? inside?)
                        (let ((present name)) (set! name other) (set! other present)) ...
                        (set! inside? entering?)))))
         (%own-wind (lambda () (swap! #t)) thunk (lambda () (swap! #f))))))
    ((_ ((name value) rest ...) (done ...) thunk)
     (%fluid-let (rest ...) (done ... (name other value)) thunk))))

;;; (exit [status])
;;; Ends the program, or in a notebook the cell; status is a number, or #f for failure.
(define (exit . status)
  (%wind-to '())
  (emergency-exit (if (pair? status) (car status) 0)))
