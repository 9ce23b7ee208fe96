;;; (current-load-pathname)
;;; The full path, as a string, of the file that is being loaded or run.
(define (current-load-pathname)
  (%absolute (or (%program-path (%loading)) (error "current-load-pathname: no file is being loaded"))))

;;; (pwd)
;;; The folder that relative paths start from, as a string that ends in a slash.
(define (pwd) (string-append (%in-working-directory ".") "/"))

(define (%folder who path)
  (%need-string who 1 path)
  (if (not (file-exists? path)) (%wrong-type who 1 "the path of a folder that exists" path))
  (%in-working-directory path))

;;; (cd path)
;;; Makes relative paths start from the folder path.
(define (cd path)
  (%swap-working-directory! (%keep-working-directory! (%folder 'cd path)))
  (pwd))

;;; (with-working-directory-pathname path thunk)
;;; Calls thunk, while relative paths start from the folder path.
(define (with-working-directory-pathname path thunk)
  (%need-procedure 'with-working-directory-pathname 2 thunk)
  (let ((inner (%folder 'with-working-directory-pathname path))
        (outer #f))
    (%own-wind (lambda () (set! outer (%swap-working-directory! inner)))
               thunk
               (lambda ()
                 (when outer
                   (set! inner (%swap-working-directory! outer))
                   (set! outer #f))))))
