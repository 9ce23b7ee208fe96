; Cases of indentation, for the REPL and for the editor extension. Blank lines separate them.
; Each line starts where Enter should put the cursor, and where reindenting should put the line.

(define (f x)
  (define y
    (* x x))
  (if (< y 10)
      y
      (let loop ((i 0)
                 (sum 0))
        (lambda (z)
          z))))

(define-record-type point
  (make-point x y)
  point?
  (x point-x))

(parameterize ((a 1))
  (a))

(case x
  ((a b
    c)
   'early)
  (else
   'late))

(case (f a
         b)
  (else 1))

(do ((i 0 (+ i 1))
     (sum 0 (+ sum i)))
    ((= i 3) sum)
  (display i)
  (newline))

(cond ((null? x)
       0)
      (else 1))

(cond
  [(null? x)
   0]
  [else 1])

(begin (display 1)
       (newline))

(begin
  (display 1)
  (newline))

(letter-count "a"
              "b")

(defined? 'a
          env)

(a-long-name
 first
 second)

((lambda (a b
          c)
   a)
 1 2 3)

(
 f
 x
 )

(with-scripted-input '(1 2)
  driver-loop)

(define-syntax swap!
  (syntax-rules ()
    ((_ a b)
     (let ((t a))
       (set! a b)))))

'(a b
  (c d
   e)
  f)

(list 'a
      `(b c
        ,(f x
            y)
        ,@(g x
             y))
      #(one two
        three)
      #u8(1 2
          3))

(1 2
 3)

(f #rx"(" #hash((a b
                 c))
   #:key 1)

(1+ (1st a
         b)
    (-1.5e3 c
     d))

(run '(define (f n)
        (if (= n 0)
            (g n
               1)
            2))
     env)

(list #\( 1
      #\) #\; #\"
      #\space)

(list "(" "\"(" '|(|
      2) ; )

(list ; (
 1
 ;; )
 2)

(list #| ( #| ) |# ( |# 1
                        2)

(list #;(a b
           c)
      2)

(list "two
lines (" 1
      2)

(λ (é 😀) (f é
            😀))

(f （g “(” 1）
   2)

#lang sicp
(f a
   b))
(g a
   b)
