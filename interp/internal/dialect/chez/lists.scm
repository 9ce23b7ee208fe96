;;; (remp drop? list)
;;; The elements of list that do not satisfy drop?.
(define (remp drop? items)
  (%need-procedure 'remp 1 drop?)
  (%need-list 'remp 2 items)
  (remove drop? items))

;;; (remq obj list)
;;; The elements of list that are not eq? to obj.
(define (remq obj items)
  (%need-list 'remq 2 items)
  (remove (lambda (item) (eq? item obj)) items))

;;; (remv obj list)
;;; The elements of list that are not eqv? to obj.
(define (remv obj items)
  (%need-list 'remv 2 items)
  (remove (lambda (item) (eqv? item obj)) items))

;;; (memp found? list)
;;; The first tail of list whose first element satisfies found?, or #f.
(define (memp found? items)
  (%need-procedure 'memp 1 found?)
  (find-tail found? items))

;;; (assp found? alist)
;;; The first pair in alist whose car satisfies found?, or #f.
(define (assp found? alist)
  (%need-procedure 'assp 1 found?)
  (find (lambda (entry) (if (pair? entry) (found? (car entry)) (%wrong-type 'assp 2 "a list of pairs" alist))) alist))

;;; (exists found? list1 list2 ...)
;;; The same as any.
(define (exists found? items . more)
  (%need-procedure 'exists 1 found?)
  (apply any found? items more))

;;; (for-all holds? list1 list2 ...)
;;; The same as every.
(define (for-all holds? items . more)
  (%need-procedure 'for-all 1 holds?)
  (apply every holds? items more))

;;; (call-with-string-output-port proc)
;;; The same as call-with-output-string.
(define (call-with-string-output-port proc)
  (%need-procedure 'call-with-string-output-port 1 proc)
  (call-with-output-string proc))
