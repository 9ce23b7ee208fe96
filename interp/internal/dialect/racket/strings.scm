(define (%need-two-strings who a b)
  (%need-string who 1 a)
  (%need-string who 2 b))

;;; (string-prefix? string prefix)
;;; Whether string starts with prefix.
(define (string-prefix? string prefix)
  (%need-two-strings 'string-prefix? string prefix)
  (string-prefix? prefix string))

;;; (string-suffix? string suffix)
;;; Whether string ends with suffix.
(define (string-suffix? string suffix)
  (%need-two-strings 'string-suffix? string suffix)
  (string-suffix? suffix string))

;;; (non-empty-string? obj)
;;; Whether obj is a string with at least one character.
(define (non-empty-string? obj) (and (string? obj) (not (string-null? obj))))

;;; (string-append* string ... strings)
;;; Appends the strings, and then the elements of the last argument.
(define (string-append* first . rest) (apply string-append (apply cons* first rest)))

;;; (string-join strings [separator] [#:before-first text] [#:before-last text] [#:after-last text])
;;; The strings in a list joined, with separator or a space between them.
(define (string-join strings [separator " "] #:before-first [start ""] #:before-last [last-gap separator] #:after-last [end ""])
  (%need-list 'string-join 1 strings)
  (string-append start
                 (if (or (null? strings) (null? (cdr strings)))
                     (string-join strings separator)
                     (string-append (string-join (drop-right strings 1) separator) last-gap (last strings)))
                 end))

;; Lists (start . end) for the separators in string. With repeat?, those that touch count as one.
(define (%separators who string separator repeat?)
  (define (occurrences text)
    (let next ((starts (if (string-null? text) (iota (+ (string-length string) 1)) (string-search-all text string))) (free 0))
      (cond ((null? starts) '())
            ((< (car starts) free) (next (cdr starts) free))
            (else (let ((end (+ (car starts) (string-length text))))
                    (cons (cons (car starts) end) (next (cdr starts) end)))))))
  (define (join span later)
    (if (and repeat? (pair? later) (= (cdr span) (caar later)))
        (cons (cons (car span) (cdar later)) (cdr later))
        (cons span later)))
  (%need-string who 1 string)
  (fold-right join '()
              (cond ((string? separator) (occurrences separator))
                    ((regexp? separator) (regexp-match-positions* separator string))
                    (else (%wrong-type who 2 "a string or a regular expression" separator)))))

;; The pieces of string around the spans.
(define (%between-spans string spans)
  (map (lambda (start end) (substring string start end))
       (cons 0 (map cdr spans))
       (append (map car spans) (list (string-length string)))))

;;; (string-trim string [separator] [#:left? bool] [#:right? bool] [#:repeat? bool])
;;; string without white space, or one separator, at its ends.
(define (string-trim string [separator #f] #:left? [left? #t] #:right? [right? #t] #:repeat? [repeat? #f])
  (%need-string 'string-trim 1 string)
  (if separator
      (let* ((spans (%separators 'string-trim string separator repeat?))
             (size (string-length string))
             (start (if (and left? (pair? spans) (= (caar spans) 0)) (cdar spans) 0))
             (end (if (and right? (pair? spans) (= (cdr (last spans)) size)) (car (last spans)) size)))
        (substring string start (max start end)))
      ((if left? string-trim-left values) (if right? (string-trim-right string) string))))

;;; (string-split string [separator] [#:trim? bool] [#:repeat? bool])
;;; The pieces between white space or separators; unless #:trim? is #f, those at the ends separate nothing.
(define (string-split string [separator #f] #:trim? [trim? #t] #:repeat? [repeat? #f])
  (if (and trim? (not separator))
      (string-split string)
      (let ((inner (if trim? (racket:string-trim string separator #:repeat? repeat?) string)))
        (if (equal? inner "")
            '()
            (%between-spans inner (%separators 'string-split inner (or separator (pregexp "\\s+")) repeat?))))))

;;; (string-replace string old new [#:all? bool])
;;; string with each old, a string or regular expression, replaced by new; with #:all? #f, only the first.
(define (string-replace string old new #:all? [all? #t])
  (%need-string 'string-replace 3 new)
  (let ((spans (%separators 'string-replace string old #f)))
    (string-join (%between-spans string (if (or all? (null? spans)) spans (list (car spans)))) new)))

;;; (string-normalize-spaces string [separator] [space] [#:trim? bool] [#:repeat? bool])
;;; string with each run of white space made one space, and none at its ends.
(define (string-normalize-spaces string [separator #f] [space " "] #:trim? [trim? #t] #:repeat? [repeat? #f])
  (string-join (racket:string-split string separator #:trim? trim? #:repeat? repeat?) space))

;;; (string-titlecase string)
;;; string with a capital at the start of each word, and small letters elsewhere.
(define (string-titlecase string)
  (%need-string 'string-titlecase 1 string)
  (build-string (string-length string)
                (lambda (i)
                  (let ((inside? (and (> i 0) (char-alphabetic? (string-ref string (- i 1))))))
                    ((if inside? char-downcase char-upcase) (string-ref string i))))))

;;; (string->immutable-string string)
;;; A copy of string.
(define (string->immutable-string string) (string-copy string))

;;; (keyword? obj)
;;; Whether obj is a keyword such as #:key.
(define (keyword? obj) (and (symbol? obj) (string-prefix? "#:" (symbol->string obj))))

;;; (keyword->string keyword)
;;; The name of a keyword, without its #: mark.
(define (keyword->string keyword)
  (if (not (keyword? keyword)) (%wrong-type 'keyword->string 1 "a keyword" keyword))
  (string-drop (symbol->string keyword) 2))

;;; (string->keyword string)
;;; The keyword with the given name.
(define (string->keyword string)
  (%need-string 'string->keyword 1 string)
  (string->symbol (string-append "#:" string)))

;; The first size characters of padding, repeated as often as need be.
(define (%padding padding size)
  (if (not (non-empty-string? padding)) (error "the padding must be a string that is not empty, but it is" padding))
  (let ((filled (make-string size)))
    (do ((i 0 (+ i 1))) ((= i size) filled)
      (string-set! filled i (string-ref padding (remainder i (string-length padding)))))))

;; Makes ~a or one of its kin, from the way that it turns one value into text.
(define (%text-maker ->text usual-separator usual-marker)
  (lambda (#:separator [separator usual-separator] #:width [width #f] #:max-width [most (or width +inf.0)]
           #:min-width [least (or width 0)] #:limit-marker [marker usual-marker] #:limit-prefix? [cut-start? #f]
           #:align [align 'left] #:pad-string [padding " "]
           #:left-pad-string [left-padding padding] #:right-pad-string [right-padding padding] . objs)
    (let* ((text (string-join (map ->text objs) separator))
           (spare (- least (string-length text))))
      (cond ((> (string-length text) most)
             (let ((kept (- most (string-length marker))))
               (if cut-start?
                   (string-append marker (string-take-right text kept))
                   (string-append (string-take text kept) marker))))
            ((> spare 0)
             (let ((before (case align ((left) 0) ((right) spare) (else (quotient spare 2)))))
               (string-append (%padding left-padding before) text (%padding right-padding (- spare before)))))
            (else text)))))

;;; (~a obj ...)
;;; The objects as display prints them; takes #:separator, #:width, #:min-width, #:max-width, #:align and #:pad-string.
(define ~a (%text-maker string "" ""))

;;; (~s obj ...)
;;; Like ~a, as write prints them, with spaces between.
(define ~s (%text-maker write-to-string " " "..."))

;;; (~v obj ...)
;;; Like ~a, as print prints them, with spaces between.
(define ~v (%text-maker %expression-text " " "..."))

;;; (~e obj ...)
;;; Like ~v, with each cut to the length that an error message shows.
(define ~e (%text-maker %error-value " " "..."))

;;; (~.a obj ...)
;;; The same as ~a.
(define ~.a ~a)

;;; (~.s obj ...)
;;; The same as ~s.
(define ~.s ~s)

;;; (~.v obj ...)
;;; The same as ~v.
(define ~.v ~v)

;; The digits of an exact x that is not negative, rounded to so many places. Unless fixed?, zeros at the end are dropped.
(define (%positional-digits x places base fixed?)
  (let* ((digits (number->string (floor (+ (* x (expt base places)) 1/2)) base))
         (digits (string-pad-left digits (max (string-length digits) (+ places 1)) #\0))
         (fraction (string-take-right digits places))
         (fraction (if fixed? fraction (string-trim-right fraction #\0))))
    (string-append (string-drop-right digits places) (if (and (string-null? fraction) (not fixed?)) "" ".") fraction)))

;;; (~r x [#:precision k] [#:notation kind] [#:min-width k] [#:pad-string text] [#:base k] [#:sign mode])
;;; A real number as text, with at most k digits after the point, or for (= k) exactly k.
(define (~r x #:precision [precision 6] #:notation [notation 'positional] #:min-width [least 1] #:pad-string [padding " "]
            #:base [base 10] #:sign [sign #f])
  (%need-finite '~r 1 x)
  (let* ((size (abs (exact x)))
         (scientific? (eq? (if (procedure? notation) (notation x) notation) 'exponential))
         (power (if (and scientific? (> size 0)) (order-of-magnitude size) 0))
         (digits (%positional-digits (/ size (expt 10 power)) (if (pair? precision) (cadr precision) precision) base (pair? precision)))
         (text (if scientific?
                   (string-append digits (if (< power 0) "e-" "e+") (~a (abs power) #:min-width 2 #:align 'right #:pad-string "0"))
                   digits))
         (padded (~a text #:min-width least #:align 'right #:pad-string padding)))
    (cond ((and (< x 0) (eq? sign 'parens)) (string-append "(" padded ")"))
          ((< x 0) (string-append "-" padded))
          ((or (eq? sign '++) (and (eq? sign '+) (> x 0))) (string-append "+" padded))
          (else padded))))

;;; (real->decimal-string x [k])
;;; A real number as text, with k digits after the point, by default 2.
(define (real->decimal-string x [places 2])
  (%need-finite 'real->decimal-string 1 x)
  (%need-count 'real->decimal-string 2 places)
  (~r (/ (round (* (exact x) (expt 10 places))) (expt 10 places)) #:precision (list '= places)))
