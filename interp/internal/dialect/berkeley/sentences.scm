;; The letters of a word, or the words of a sentence.
(define (%units who position obj)
  (cond ((word? obj) (%letters obj))
        ((list? obj) obj)
        (else (%wrong-type who position "a word or a sentence" obj))))

;; Puts units together again as what they were taken from.
(define (%like original units)
  (if (word? original) (apply word units) units))

(define (%some-spelling who obj)
  (if (or (not (word? obj)) (equal? obj ""))
      (%wrong-type who 1 "a word or a sentence that is not empty" obj))
  (%spelling obj))

;;; (sentence part ...)
;;; The list of the words in the parts, each of which is a word or a sentence.
(define (sentence . parts) (%sentence 'sentence parts 1))

;;; (se part ...)
;;; The same as sentence.
(define (se . parts) (%sentence 'se parts 1))

;; A last part is shared, so that building a sentence by recursion takes linear time.
(define (%sentence who parts position)
  (if (null? parts)
      '()
      (let ((part (car parts)) (more (cdr parts)))
        (cond ((word? part) (cons part (%sentence who more (+ position 1))))
              ((and (null? more) (pair? part)) part)
              ((list? part) (append part (%sentence who more (+ position 1))))
              (else (%wrong-type who position "a word or a sentence" part))))))

;;; (string->word string)
;;; The number or symbol that string spells, or else string.
(define (string->word string)
  (%need-string 'string->word 1 string)
  (word string))

;;; (word->string word)
;;; The letters of word as a string.
(define (word->string word)
  (if (not (word? word)) (%wrong-type 'word->string 1 "a word" word))
  (%spelling word))

;;; (sentence? obj)
;;; Whether obj is a list of words.
(define (sentence? obj) (and (list? obj) (andmap word? obj)))

;;; (empty? obj)
;;; Whether obj is the empty sentence or the empty word.
(define (empty? obj) (or (null? obj) (equal? obj "")))

;;; (first stuff)
;;; The first word of a sentence, or the first letter of a word.
(define (first stuff)
  (if (pair? stuff) (car stuff) (word (string-head (%some-spelling 'first stuff) 1))))

;;; (last stuff)
;;; The last word of a sentence, or the last letter of a word.
(define (last stuff)
  (if (pair? stuff)
      (last stuff)
      (word (string-take-right (%some-spelling 'last stuff) 1))))

(define (%butfirst who stuff)
  (if (pair? stuff) (cdr stuff) (word (string-tail (%some-spelling who stuff) 1))))

(define (%butlast who stuff)
  (if (pair? stuff)
      (drop-right (%units who 1 stuff) 1)
      (word (string-drop-right (%some-spelling who stuff) 1))))

;;; (butfirst stuff)
;;; A word or sentence without its first letter or word.
(define (butfirst stuff) (%butfirst 'butfirst stuff))

;;; (bf stuff)
;;; The same as butfirst.
(define (bf stuff) (%butfirst 'bf stuff))

;;; (butlast stuff)
;;; A word or sentence without its last letter or word.
(define (butlast stuff) (%butlast 'butlast stuff))

;;; (bl stuff)
;;; The same as butlast.
(define (bl stuff) (%butlast 'bl stuff))

;;; (item n stuff)
;;; Letter or word number n of stuff, counting from 1.
(define (item n stuff)
  (let ((units (%units 'item 2 stuff)))
    (%need-between 'item 1 n 1 (length units))
    (list-ref units (- n 1))))

;;; (count stuff)
;;; The number of letters in a word or words in a sentence; with a predicate and lists, SRFI 1's count.
(define (count stuff . lists)
  (if (null? lists)
      (length (%units 'count 1 stuff))
      (apply count stuff lists)))

(define (%same-word? a b)
  (cond ((and (number? a) (number? b)) (= a b))
        ((and (symbol? a) (symbol? b)) (eq? a b))
        ((and (word? a) (word? b)) (string=? (%spelling a) (%spelling b)))
        (else (equal? a b))))

;;; (equal? a b)
;;; Whether a and b are alike; words are alike when they are spelled the same, and numbers when they are =.
(define (equal? a b)
  (or (%same-word? a b)
      (and (pair? a) (pair? b) (%same-word? (car a) (car b))
           (list? a) (list? b) (list= %same-word? a b))))

;;; (member? unit stuff)
;;; Whether a letter is in a word, or a word is in a sentence.
(define (member? unit stuff)
  (any (lambda (other) (%same-word? unit other)) (%units 'member? 2 stuff)))

;;; (appearances unit stuff)
;;; How many times a letter is in a word, or a word is in a sentence.
(define (appearances unit stuff)
  (count (lambda (other) (%same-word? unit other)) (%units 'appearances 2 stuff)))

;;; (before? a b)
;;; Whether word a comes before word b in alphabetical order.
(define (before? a b)
  (if (not (word? a)) (%wrong-type 'before? 1 "a word" a))
  (if (not (word? b)) (%wrong-type 'before? 2 "a word" b))
  (string<? (%spelling a) (%spelling b)))

;;; (every proc stuff)
;;; The sentence of what proc gives for each letter or word of stuff.
(define (every proc stuff)
  (%need-procedure 'every 1 proc)
  (append-map (lambda (unit)
                (let ((result (proc unit)))
                  (if (list? result) result (list result))))
              (%units 'every 2 stuff)))

;;; (keep pred stuff)
;;; The word or sentence of the letters or words of stuff that satisfy pred.
(define (keep pred stuff)
  (%need-procedure 'keep 1 pred)
  (%like stuff (filter pred (%units 'keep 2 stuff))))

;;; (accumulate combine [start] stuff)
;;; Combines the letters or words of stuff from the right, ending with start if it is given.
(define accumulate
  (case-lambda
    ((combine stuff)
     (%need-procedure 'accumulate 1 combine)
     (reduce combine (%units 'accumulate 2 stuff)))
    ((combine start stuff)
     (%need-procedure 'accumulate 1 combine)
     (fold-right combine start (%units 'accumulate 3 stuff)))))

;;; (repeated proc n)
;;; The procedure that applies proc n times.
(define (repeated proc n)
  (%need-procedure 'repeated 1 proc)
  (%need-count 'repeated 2 n)
  (lambda (x)
    (do ((left n (- left 1)) (x x (proc x))) ((= left 0) x))))

;;; (show obj [port])
;;; Displays obj and ends the line.
(define (show obj . port) (apply displayln obj port))

;;; (show-line sentence [port])
;;; Displays a sentence without its parentheses, and ends the line.
(define (show-line sentence . port)
  (%need-list 'show-line 1 sentence)
  (apply displayln (string-join (map (lambda (unit) (format "~a" unit)) sentence) " ") port))
