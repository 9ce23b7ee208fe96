(define (%while-watching watch thunk)
  (dynamic-wind (lambda () (%watch! watch)) thunk (lambda () (%unwatch! watch))))

;; Calls thunk, or gives up and calls on-exceeded with steps or depth. Either limit may be #f.
(define (%call-within steps depth thunk on-exceeded)
  (let ((outcome
         (call/cc
          (lambda (escape)
            (let ((budget (%budget steps depth escape)))
              (%while-watching budget
                               (lambda ()
                                 (let ((result (thunk)))
                                   (or (%budget-exceeded budget) (list result))))))))))
    (if (pair? outcome) (car outcome) (on-exceeded outcome))))

;; Processes are continuations that take turns. While they run, %processes holds a pair whose car
;; lists those that are waiting, each as (ready? winds continuation).

(define %processes (make-parameter #f))

(define %interruptible (make-parameter #t))

(define (%always) #t)

(define (%enqueue! ready? continuation)
  (let ((queue (%processes)))
    (set-car! queue (cons (list ready? (%winds) continuation) (car queue)))))

;; Setting the winds first makes the switch leave and enter no dynamic-wind.
(define (%switch!)
  (let* ((queue (%processes))
         (ready (filter (lambda (process) ((car process))) (car queue))))
    (if (null? ready)
        (error "deadlock: every process is waiting for a serializer or mutex that another holds"))
    (let ((next (list-ref ready (random (length ready)))))
      (set-car! queue (remove (lambda (process) (eq? process next)) (car queue)))
      (%set-winds! (cadr next))
      ((caddr next) #t))))

(define (%wait-until ready?)
  (if (%processes)
      (call/cc (lambda (resume) (%enqueue! ready? resume) (%switch!)))
      (error "deadlock: this serializer or mutex is already held, and nothing else runs to release it")))

(define (%yield)
  (if (and (%processes) (%interruptible)) (%wait-until %always)))

(define (%run-processes thunks)
  (let ((running (length thunks)))
    (for-each (lambda (thunk)
                (when (call/cc (lambda (start) (%enqueue! %always start) #f))
                  (thunk)
                  (set! running (- running 1))
                  (%switch!)))
              thunks)
    (%wait-until (lambda () (= running 0)))
    (if #f #f)))

;;; (parallel-execute thunk ...)
;;; Runs the thunks as processes that interleave at random, and returns when all have ended.
(define (parallel-execute . thunks)
  (fold (lambda (thunk position) (%need-procedure 'parallel-execute position thunk) (+ position 1)) 1 thunks)
  (if (%processes)
      (%run-processes thunks)
      (let ((queue (list '())))
        (parameterize ((%processes queue))
          (%while-watching (%preemption %yield)
                           (lambda () (%run-or-abandon-processes thunks queue (%winds))))))))

;; If one process fails or is stopped, those that wait give up their serializers and fluid-lets.
(define (%run-or-abandon-processes thunks queue outer)
  (define (abandon)
    (let ((waiting (car queue)) (depth (+ (%wind-depth outer) 1)))
      (for-each (lambda (process)
                  (let ((winds (cadr process)))
                    (%undo-own-winds winds (list-tail winds (- (%wind-depth winds) depth)))))
                waiting)
      (set-car! queue '())))
  (%own-wind void (lambda () (%run-processes thunks)) abandon))

;;; (without-interrupts thunk)
;;; Calls thunk while no other process of parallel-execute runs.
(define (without-interrupts thunk)
  (%need-procedure 'without-interrupts 1 thunk)
  (parameterize ((%interruptible #f)) (thunk)))

;;; (test-and-set! cell)
;;; In one indivisible step, sets the car of cell to #t and tells whether it was true already.
(define (test-and-set! cell)
  (if (not (pair? cell)) (%wrong-type 'test-and-set! 1 "a pair" cell))
  (let ((was (car cell)))
    (set-car! cell #t)
    (and was #t)))

;;; (make-mutex)
;;; A lock: (mutex 'acquire) waits until it is free and takes it, and (mutex 'release) frees it.
(define (make-mutex)
  (let ((held? #f))
    (define (mutex message)
      (case message
        ((acquire)
         (if held? (%wait-until (lambda () (not held?))))
         (set! held? #t))
        ((release) (set! held? #f))
        (else (%wrong-type 'mutex 1 "the symbol acquire or release" message))))
    mutex))

;;; (make-serializer)
;;; A procedure that wraps others, so that only one of those it has wrapped runs at a time.
(define (make-serializer)
  ;; holder is #f, or the token of the call that is running.
  (let ((holder #f))
    (define (serializer procedure)
      (%need-procedure 'serializer 1 procedure)
      (lambda args
        (let ((token (list 'call)))
          (%own-wind (lambda ()
                       (if holder (%wait-until (lambda () (not holder))))
                       (set! holder token))
                     (lambda () (apply procedure args))
                     (lambda () (if (eq? holder token) (set! holder #f)))))))
    serializer))
