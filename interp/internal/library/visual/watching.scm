;; Runs thunk under a recording, within bounds that make even an endless one give a picture soon.
(define (%record recording thunk) (%record-within 500000 recording thunk))

(define (%record-within calls recording thunk)
  (%recorded recording
             (dynamic-wind (lambda () (%start-recording recording))
                           (lambda () (%call-within calls #f (lambda () (thunk) #f) (lambda (bound) #t)))
                           (lambda () (%stop-recording recording)))))

(define (%env-diagram expressions thunks)
  (let ((recording (%diagram-recording (interaction-environment) expressions thunks)))
    (define (run index thunk)
      (%begin-expression recording index)
      (let ((result (thunk)))
        (%end-expression recording index result)))
    (%record recording (lambda () (for-each run (iota (length thunks)) thunks)))))

;;; (env-diagram expression ...)
;;; Evaluates the expressions and draws the frames and procedures, step by step; with none, draws the present state.
(define-syntax env-diagram
  (syntax-rules ()
    ((_ expression ...) (%env-diagram '(expression ...) (list (%thunk expression) ...)))))

(define (%need-watchable who position procedures)
  (if (pair? procedures)
      (if (%watchable? (car procedures))
          (%need-watchable who (+ position 1) (cdr procedures))
          (%wrong-type who position "a procedure of your own, made by lambda or (define (name ...) ...)" (car procedures)))))

(define (%call-tree thunk procedures)
  (%need-watchable 'call-tree 2 procedures)
  (%record (%tree (interaction-environment) procedures) thunk))

;;; (call-tree expression procedure ...)
;;; Evaluates expression and draws its calls with their results; only those of the procedures, if any are given.
(define-syntax call-tree
  (syntax-rules ()
    ((_ expression procedure ...) (%call-tree (%thunk expression) (list procedure ...)))))

;;; (trace procedure ...)
;;; From now on, prints each call of the procedures and its result, indented by depth.
(define (trace . procedures)
  (%need-watchable 'trace 1 procedures)
  (%trace (interaction-environment) procedures))
