;; Calls the first thunk, and the next each time that the search comes back here.
(define (%try-in-turn thunks exhausted)
  (cond ((null? thunks)
         (let ((resume (%pop-choice)))
           (if resume (resume #f) (exhausted))))
        ((call/cc (lambda (resume) (%push-choice resume) #t))
         ((car thunks)))
        (else (%try-in-turn (cdr thunks) exhausted))))

(define (%no-more-choices)
  (error "amb: there are no more choices"))

;;; (amb choice ...)
;;; The value of the first choice; (amb) goes back to the latest amb that has another, even in an earlier cell.
(define-syntax amb
  (syntax-rules ()
    ((_ choice ...) (%try-in-turn (list (%thunk choice) ...) %no-more-choices))))
