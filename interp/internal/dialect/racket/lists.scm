(define (%need-test-and-list who test list)
  (%need-procedure who 1 test)
  (%need-list who 2 list))

(define (%need-list-and-test who list test)
  (%need-list who 1 list)
  (%need-procedure who 2 test))

;;; (remf found? list)
;;; list without the first element that satisfies found?.
(define (remf found? list)
  (%need-test-and-list 'remf found? list)
  (receive (before after) (break found? list)
    (if (null? after) list (append before (cdr after)))))

;;; (remf* found? list)
;;; list without the elements that satisfy found?.
(define (remf* found? list)
  (%need-test-and-list 'remf* found? list)
  (remove found? list))

(define (%remove-first who obj list same?)
  (%need-list who 2 list)
  (remf (lambda (item) (same? obj item)) list))

(define (%remove-all who unwanted list same?)
  (%need-list who 1 unwanted)
  (%need-list who 2 list)
  (remove (lambda (item) (any (lambda (obj) (same? obj item)) unwanted)) list))

;;; (remove obj list [same?])
;;; list without the first element that is equal? to obj.
(define (remove obj list [same? equal?]) (%remove-first 'remove obj list same?))

;;; (remq obj list)
;;; list without the first element that is eq? to obj.
(define (remq obj list) (%remove-first 'remq obj list eq?))

;;; (remv obj list)
;;; list without the first element that is eqv? to obj.
(define (remv obj list) (%remove-first 'remv obj list eqv?))

;;; (remove* list1 list2 [same?])
;;; list2 without any element that is equal? to one of list1.
(define (remove* unwanted list [same? equal?]) (%remove-all 'remove* unwanted list same?))

;;; (remq* list1 list2)
;;; Like remove*, by eq?.
(define (remq* unwanted list) (%remove-all 'remq* unwanted list eq?))

;;; (remv* list1 list2)
;;; Like remove*, by eqv?.
(define (remv* unwanted list) (%remove-all 'remv* unwanted list eqv?))

;;; (memf found? list)
;;; The first tail of list whose car satisfies found?, or #f.
(define (memf found? list)
  (%need-test-and-list 'memf found? list)
  (find-tail found? list))

;;; (findf found? list)
;;; The first element that satisfies found?, or #f.
(define (findf found? list)
  (%need-test-and-list 'findf found? list)
  (find found? list))

;;; (assf found? alist)
;;; The first pair whose car satisfies found?, or #f.
(define (assf found? alist)
  (%need-procedure 'assf 1 found?)
  (%need-alist 'assf 2 alist)
  (find (lambda (entry) (found? (car entry))) alist))

;;; (sort list less? [#:key key])
;;; A new list in order, by what key gives for each element; equal elements keep their order.
(define (sort list less? #:key [key #f] #:cache-keys? [cache? #f])
  (%need-list-and-test 'sort list less?)
  (if key
      (map cdr (sort (map (lambda (item) (cons (key item) item)) list) (lambda (a b) (less? (car a) (car b)))))
      (sort list less?)))

;;; (append* list ... lists)
;;; Appends the lists, and then the elements of the last argument.
(define (append* first . rest) (apply append (apply cons* first rest)))

(define (%best-by who better? proc list)
  (%need-test-and-list who proc list)
  (if (null? list) (%wrong-type who 2 "a list that is not empty" list))
  (cdr (reduce-left (lambda (best next) (if (better? (car next) (car best)) next best))
                    #f
                    (map (lambda (item) (cons (proc item) item)) list))))

;;; (argmax proc list)
;;; The first element for which proc gives the largest number.
(define (argmax proc list) (%best-by 'argmax > proc list))

;;; (argmin proc list)
;;; The first element for which proc gives the smallest number.
(define (argmin proc list) (%best-by 'argmin < proc list))

;;; (cartesian-product list ...)
;;; All the lists that take one element from each list.
(define (cartesian-product . lists)
  (%need-lists 'cartesian-product 1 lists)
  (fold-right (lambda (items tails) (append-map (lambda (item) (map (lambda (tail) (cons item tail)) tails)) items))
              '(())
              lists))

;;; (combinations list [k])
;;; All the sublists of list, or those of k elements.
(define (combinations items [k #f])
  (define (all backwards)
    (if (null? backwards)
        '(())
        (let ((without (all (cdr backwards))))
          (append without (map (lambda (chosen) (cons (car backwards) chosen)) without)))))
  (define (choose items k)
    (cond ((= k 0) '(()))
          ((null? items) '())
          (else (append (map (lambda (chosen) (cons (car items) chosen)) (choose (cdr items) (- k 1)))
                        (choose (cdr items) k)))))
  (%need-list 'combinations 1 items)
  (if k (%need-count 'combinations 2 k))
  (if k (choose items k) (map reverse (all (reverse items)))))

;;; (permutations list)
;;; All the orders of the elements of list, starting with list itself.
(define (permutations items)
  (%need-list 'permutations 1 items)
  (let arrange ((items items) (tail '()))
    (if (null? items)
        (list tail)
        (append-map (lambda (i) (arrange (append (take items i) (drop items (+ i 1))) (cons (list-ref items i) tail)))
                    (reverse (iota (length items)))))))

;;; (in-combinations list [k])
;;; The same as combinations, for a for loop.
(define (in-combinations items [k #f]) (combinations items k))

;;; (in-permutations list)
;;; The same as permutations, for a for loop.
(define (in-permutations items) (permutations items))

;;; (shuffle list)
;;; The elements in a random order.
(define (shuffle list)
  (%need-list 'shuffle 1 list)
  (let ((items (list->vector list)))
    (do ((n (vector-length items) (- n 1)))
        ((< n 2) (vector->list items))
      (vector-swap! items (- n 1) (random n)))))

;;; (list-set list k obj)
;;; A list like list, with obj as element k.
(define (list-set list k obj) (%update-element 'list-set list k (lambda (old) obj)))

;;; (list-update list k update)
;;; A list like list, with element k passed through update.
(define (list-update list k update) (%update-element 'list-update list k update))

(define (%update-element who list k update)
  (%need-list who 1 list)
  (%need-between who 2 k 0 (- (length list) 1))
  (receive (before after) (split-at list k)
    (append before (cons (update (car after)) (cdr after)))))

;;; (index-where list found?)
;;; The index of the first element that satisfies found?, or #f.
(define (index-where list found?)
  (%need-list-and-test 'index-where list found?)
  (list-index found? list))

;;; (index-of list obj [same?])
;;; The index of the first element that is equal? to obj, or #f.
(define (index-of list obj [same? equal?])
  (%need-list 'index-of 1 list)
  (list-index (lambda (item) (same? item obj)) list))

;;; (indexes-where list found?)
;;; The indexes of the elements that satisfy found?.
(define (indexes-where list found?)
  (%need-list-and-test 'indexes-where list found?)
  (filter-map (lambda (item i) (and (found? item) i)) list (iota (length list))))

;;; (indexes-of list obj [same?])
;;; The indexes of the elements that are equal? to obj.
(define (indexes-of list obj [same? equal?])
  (%need-list 'indexes-of 1 list)
  (indexes-where list (lambda (item) (same? item obj))))

;;; (splitf-at list keep?)
;;; Two values: the elements up to the first that fails keep?, and the rest.
(define (splitf-at list keep?)
  (%need-list-and-test 'splitf-at list keep?)
  (span keep? list))

;;; (takef list keep?)
;;; The elements up to the first that fails keep?.
(define (takef list keep?)
  (%need-list-and-test 'takef list keep?)
  (take-while keep? list))

;;; (dropf list drop?)
;;; The elements from the first that fails drop?.
(define (dropf list drop?)
  (%need-list-and-test 'dropf list drop?)
  (drop-while drop? list))

;;; (splitf-at-right list keep?)
;;; Two values: the elements up to the last that fails keep?, and those after it.
(define (splitf-at-right list keep?)
  (values (dropf-right list keep?) (takef-right list keep?)))

;;; (takef-right list keep?)
;;; The elements after the last that fails keep?.
(define (takef-right list keep?)
  (%need-list-and-test 'takef-right list keep?)
  (reverse (take-while keep? (reverse list))))

;;; (dropf-right list drop?)
;;; The elements up to the last that fails drop?.
(define (dropf-right list drop?)
  (%need-list-and-test 'dropf-right list drop?)
  (reverse (drop-while drop? (reverse list))))

;;; (split-at-right list k)
;;; Two values: all but the last k elements, and those.
(define (split-at-right list k) (values (drop-right list k) (take-right list k)))

;;; (split-common-prefix list1 list2 [same?])
;;; Three values: the elements that start both lists, and the rest of each.
(define (split-common-prefix a b [same? equal?])
  (%need-lists 'split-common-prefix 1 (list a b))
  (let next ((shared '()) (a a) (b b))
    (if (and (pair? a) (pair? b) (same? (car a) (car b)))
        (next (cons (car a) shared) (cdr a) (cdr b))
        (values (reverse shared) a b))))

;;; (take-common-prefix list1 list2 [same?])
;;; The elements that start both lists.
(define (take-common-prefix a b [same? equal?])
  (receive (shared a b) (split-common-prefix a b same?) shared))

;;; (drop-common-prefix list1 list2 [same?])
;;; Two values: each list without the elements that start both.
(define (drop-common-prefix a b [same? equal?])
  (receive (shared a b) (split-common-prefix a b same?) (values a b)))

;;; (list-prefix? list1 list2 [same?])
;;; Whether list2 starts with the elements of list1.
(define (list-prefix? a b [same? equal?])
  (receive (shared a b) (split-common-prefix a b same?) (null? a)))

;;; (add-between list obj [#:before-last obj])
;;; The elements with obj between each two; with #:splice? #t, obj is a list of several.
(define (add-between items gap #:before-last [last-gap gap] #:before-first [start '()] #:after-last [end '()] #:splice? [splice? #f])
  (%need-list 'add-between 1 items)
  (let next ((items items) (done (reverse start)))
    (cond ((null? items) (append-reverse done end))
          ((null? (cdr items)) (next '() (cons (car items) done)))
          (else (let ((gap (if (null? (cddr items)) last-gap gap)))
                  (next (cdr items) (append-reverse (if splice? gap (list gap)) (cons (car items) done))))))))

;; Gives a procedure from a key to the one that it was given earlier that is the same, in a pair
;; with what went with it; a new key is remembered with datum, and gives #f.
(define (%remembering same?)
  (if (memq same? (list equal? eqv? eq?))
      (let ((seen (make-hash-table same?)))
        (lambda (key datum)
          (or (hash-table-ref/default seen key #f)
              (begin (hash-table-set! seen key (cons key datum)) #f))))
      (let ((seen '()))
        (lambda (key datum)
          (or (assoc key seen same?)
              (begin (set! seen (acons key datum seen)) #f))))))

;;; (remove-duplicates list [same?] [#:key key])
;;; list without the elements that are equal? to an earlier one.
(define (remove-duplicates list [same? equal?] #:key [key values])
  (%need-list-and-test 'remove-duplicates list same?)
  (let ((earlier (%remembering same?)))
    (remove (lambda (item) (earlier (key item) #t)) list)))

;;; (check-duplicates list [same?] [#:key key] [#:default obj])
;;; The first element that is equal? to an earlier one, or else the default, #f.
(define (check-duplicates list [same? equal?] #:key [key values] #:default [default #f])
  (%need-list-and-test 'check-duplicates list same?)
  (let ((earlier (%remembering same?)))
    (cond ((find-tail (lambda (item) (earlier (key item) #t)) list) => car)
          ((procedure? default) (default))
          (else default))))

;;; (group-by proc list [same?])
;;; A list of the groups of elements for which proc gives equal? results.
(define (group-by key items [same? equal?])
  (%need-test-and-list 'group-by key items)
  (let ((earlier (%remembering same?)))
    (define (add item groups)
      (let* ((new (box (list item)))
             (old (earlier (key item) new)))
        (if old (set-box! (cdr old) (cons item (unbox (cdr old)))))
        (if old groups (cons new groups))))
    (map (lambda (group) (reverse (unbox group))) (reverse (fold add '() items)))))

;;; (inclusive-range start end [step])
;;; Like range, but with end if a step lands on it.
(define (inclusive-range start end [step 1]) (sequence->list (in-inclusive-range start end step)))
