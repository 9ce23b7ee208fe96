;; The part of SRFI 13 that the default dialect lacks, or has in another sense.

(define (%part-of string start end) (substring string start (or end (string-length string))))

;;; (string-replace string new start end)
;;; string with its characters from start to end replaced by new.
(define (string-replace string new start end)
  (string-append (substring string 0 start) new (substring string end (string-length string))))

;;; (string-join strings [separator] [grammar])
;;; The strings joined; grammar is infix, or prefix or suffix for a separator before or after each.
(define (string-join strings [separator " "] [grammar 'infix])
  (string-join (case grammar ((prefix) (cons "" strings)) ((suffix) (append strings '(""))) (else strings)) separator))

;;; (string-trim string [test])
;;; string without white space, or the characters that pass test, at its start.
(define (string-trim string . test) (apply string-trim-left string test))

;;; (string-tabulate proc k)
;;; The string of what proc gives for each index below k.
(define (string-tabulate proc k) (build-string k proc))

;;; (reverse-list->string chars)
;;; The string of the characters, last first.
(define (reverse-list->string chars) (list->string (reverse chars)))

;;; (string-concatenate-reverse strings)
;;; The strings in a list appended, last first.
(define (string-concatenate-reverse strings) (string-concatenate (reverse strings)))

;;; (string-fold combine initial string [start] [end])
;;; Like fold, over the characters.
(define (string-fold combine initial string [start 0] [end #f])
  (fold combine initial (string->list (%part-of string start end))))

;;; (string-fold-right combine initial string [start] [end])
;;; Like fold-right, over the characters.
(define (string-fold-right combine initial string [start 0] [end #f])
  (fold-right combine initial (string->list (%part-of string start end))))

;;; (string-unfold stop? element next seed)
;;; Like unfold, for a string.
(define (string-unfold stop? element next seed) (list->string (unfold stop? element next seed)))

;;; (string-unfold-right stop? element next seed)
;;; Like unfold-right, for a string.
(define (string-unfold-right stop? element next seed) (list->string (unfold-right stop? element next seed)))

;;; (string-for-each-index proc string)
;;; Calls proc on each index of string.
(define (string-for-each-index proc string) (for-each proc (iota (string-length string))))

;;; (string-skip string test [start end])
;;; The index of the first character that fails test, or #f.
(define (string-skip string test . range) (apply string-index string (negate (%char-test 'string-skip 2 test)) range))

;;; (string-skip-right string test [start end])
;;; The index of the last character that fails test, or #f.
(define (string-skip-right string test . range)
  (apply string-index-right string (negate (%char-test 'string-skip-right 2 test)) range))

;;; (string-tokenize string)
;;; The pieces of string between white space.
(define (string-tokenize string) (string-split string))

;;; (string-prefix-length string1 string2)
;;; The number of characters that start both strings.
(define (string-prefix-length a b) (length (take-common-prefix (string->list a) (string->list b))))

;;; (string-suffix-length string1 string2)
;;; The number of characters that end both strings.
(define (string-suffix-length a b) (string-prefix-length (string-reverse a) (string-reverse b)))

;;; (string-compare string1 string2 less same greater)
;;; Calls the procedure that fits the order of the strings, on the index at which they differ.
(define (string-compare a b less same greater)
  ((cond ((string<? a b) less) ((string=? a b) same) (else greater)) (string-prefix-length a b)))

;;; (xsubstring string from [to])
;;; The characters from from to to, of string repeated without end in both directions.
(define (xsubstring string from [to (+ from (string-length string))])
  (build-string (- to from) (lambda (i) (string-ref string (modulo (+ from i) (string-length string))))))

;;; (string= string1 string2)
;;; Whether string1 is the same as string2.
(define (string= a b) (string=? a b))

;;; (string< string1 string2)
;;; Whether string1 is before string2.
(define (string< a b) (string<? a b))

;;; (string> string1 string2)
;;; Whether string1 is after string2.
(define (string> a b) (string>? a b))

;;; (string<= string1 string2)
;;; Whether string1 is not after string2.
(define (string<= a b) (string<=? a b))

;;; (string>= string1 string2)
;;; Whether string1 is not before string2.
(define (string>= a b) (string>=? a b))

;;; (string<> string1 string2)
;;; Whether the strings differ.
(define (string<> a b) (not (string=? a b)))

;;; (string-ci= string1 string2)
;;; Like string=, ignoring case.
(define (string-ci= a b) (string= (string-foldcase a) (string-foldcase b)))

;;; (string-ci<> string1 string2)
;;; Like string<>, ignoring case.
(define (string-ci<> a b) (string<> (string-foldcase a) (string-foldcase b)))

;;; (string-ci< string1 string2)
;;; Like string<, ignoring case.
(define (string-ci< a b) (string< (string-foldcase a) (string-foldcase b)))

;;; (string-ci> string1 string2)
;;; Like string>, ignoring case.
(define (string-ci> a b) (string> (string-foldcase a) (string-foldcase b)))

;;; (string-ci<= string1 string2)
;;; Like string<=, ignoring case.
(define (string-ci<= a b) (string<= (string-foldcase a) (string-foldcase b)))

;;; (string-ci>= string1 string2)
;;; Like string>=, ignoring case.
(define (string-ci>= a b) (string>= (string-foldcase a) (string-foldcase b)))

;;; (string-prefix-ci? string1 string2)
;;; Like string-prefix?, ignoring case.
(define (string-prefix-ci? a b) (string-prefix? (string-foldcase a) (string-foldcase b)))

;;; (string-suffix-ci? string1 string2)
;;; Like string-suffix?, ignoring case.
(define (string-suffix-ci? a b) (string-suffix? (string-foldcase a) (string-foldcase b)))

;;; (string-contains-ci string1 string2)
;;; Like string-contains, ignoring case.
(define (string-contains-ci a b) (string-contains (string-foldcase a) (string-foldcase b)))

;;; (string-prefix-length-ci string1 string2)
;;; Like string-prefix-length, ignoring case.
(define (string-prefix-length-ci a b) (string-prefix-length (string-foldcase a) (string-foldcase b)))

;;; (string-suffix-length-ci string1 string2)
;;; Like string-suffix-length, ignoring case.
(define (string-suffix-length-ci a b) (string-suffix-length (string-foldcase a) (string-foldcase b)))

;;; (string-upcase! string)
;;; Like string-upcase, but changes string.
(define (string-upcase! string) (string-copy! string 0 (string-upcase string)))

;;; (string-downcase! string)
;;; Like string-downcase, but changes string.
(define (string-downcase! string) (string-copy! string 0 (string-downcase string)))

;;; (string-titlecase! string)
;;; Like string-titlecase, but changes string.
(define (string-titlecase! string) (string-copy! string 0 (string-titlecase string)))

;;; (string-reverse! string)
;;; Like string-reverse, but changes string.
(define (string-reverse! string) (string-copy! string 0 (string-reverse string)))

;;; (string-map! proc string)
;;; Like string-map, but changes string.
(define (string-map! proc string) (string-copy! string 0 (string-map proc string)))

;;; (string-append/shared string ...)
;;; The same as string-append.
(define string-append/shared string-append)

;;; (string-concatenate/shared strings)
;;; The same as string-concatenate.
(define string-concatenate/shared string-concatenate)

;;; (substring/shared string start [end])
;;; The same as substring.
(define substring/shared substring)

;;; (string-prefix? prefix string)
;;; Whether string has the prefix, which comes first here.
(define string-prefix? string-prefix?)

;;; (string-suffix? suffix string)
;;; Whether string has the suffix, which comes first here.
(define string-suffix? string-suffix?)
