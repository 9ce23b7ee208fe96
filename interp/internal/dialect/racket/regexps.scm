;; Lists the matches as %regexp-search does, in string from start to end.
(define (%matches who pattern string start end all?)
  (%need-string who 2 string)
  (map (lambda (groups) (map (lambda (span) (and span (cons (+ start (car span)) (+ start (cdr span))))) groups))
       (%regexp-search (cond ((regexp? pattern) pattern)
                             ((string? pattern) (regexp pattern))
                             (else (%wrong-type who 1 "a regular expression or a string" pattern)))
                       (substring string start (or end (string-length string)))
                       all?)))

(define (%matched-texts string groups)
  (map (lambda (span) (and span (substring string (car span) (cdr span)))) groups))

;;; (regexp-match-positions pattern string [start] [end])
;;; A list of (start . end) for the first match and each of its groups, or #f.
(define (regexp-match-positions pattern string [start 0] [end #f])
  (let ((matches (%matches 'regexp-match-positions pattern string start end #f)))
    (and (pair? matches) (car matches))))

;;; (regexp-match pattern string [start] [end])
;;; A list of the text of the first match and of each of its groups, or #f.
(define (regexp-match pattern string [start 0] [end #f])
  (let ((matches (%matches 'regexp-match pattern string start end #f)))
    (and (pair? matches) (%matched-texts string (car matches)))))

;;; (regexp-match? pattern string [start] [end])
;;; Whether pattern matches somewhere in string.
(define (regexp-match? pattern string [start 0] [end #f])
  (pair? (%matches 'regexp-match? pattern string start end #f)))

;;; (regexp-match-exact? pattern string)
;;; Whether the first match of pattern is all of string.
(define (regexp-match-exact? pattern string)
  (let ((groups (regexp-match-positions pattern string)))
    (and groups (equal? (car groups) (cons 0 (string-length string))))))

;;; (regexp-match* pattern string [start] [end] [#:match-select select])
;;; The text of every match, or what select gives for the list of it and its groups.
(define (regexp-match* pattern string [start 0] [end #f] #:match-select [select car])
  (map (lambda (groups) (select (%matched-texts string groups))) (%matches 'regexp-match* pattern string start end #t)))

;;; (regexp-match-positions* pattern string [start] [end])
;;; A list of (start . end) for every match.
(define (regexp-match-positions* pattern string [start 0] [end #f])
  (map car (%matches 'regexp-match-positions* pattern string start end #t)))

;;; (regexp-split pattern string)
;;; The pieces of string between the matches.
(define (regexp-split pattern string)
  (%between-spans string (map car (%matches 'regexp-split pattern string 0 #f #t))))

;; In a template, & and \0 stand for the match, and \1 to \9 for its groups.
(define (%fill-template template texts)
  (let next ((chars (string->list template)) (pieces '()))
    (cond ((null? chars) (string-concatenate (reverse pieces)))
          ((char=? (car chars) #\&) (next (cdr chars) (cons (car texts) pieces)))
          ((or (not (char=? (car chars) #\\)) (null? (cdr chars))) (next (cdr chars) (cons (string (car chars)) pieces)))
          ((digit-value (cadr chars))
           => (lambda (i) (next (cddr chars) (cons (or (and (< i (length texts)) (list-ref texts i)) "") pieces))))
          (else (next (cddr chars) (cons (string (cadr chars)) pieces))))))

(define (%replace-matches who pattern string insert all?)
  (if (not (or (string? insert) (procedure? insert))) (%wrong-type who 3 "a string or a procedure" insert))
  (let* ((matches (%matches who pattern string 0 #f all?))
         (pieces (%between-spans string (map car matches))))
    (define (replacement groups)
      (let ((texts (%matched-texts string groups)))
        (if (string? insert) (%fill-template insert texts) (apply insert texts))))
    (string-concatenate (cons (car pieces) (append-map (lambda (groups piece) (list (replacement groups) piece)) matches (cdr pieces))))))

;;; (regexp-replace pattern string insert)
;;; string with the first match replaced by insert: a string, in which \1 is a group, or a procedure of the groups.
(define (regexp-replace pattern string insert) (%replace-matches 'regexp-replace pattern string insert #f))

;;; (regexp-replace* pattern string insert)
;;; Like regexp-replace, for every match.
(define (regexp-replace* pattern string insert) (%replace-matches 'regexp-replace* pattern string insert #t))
