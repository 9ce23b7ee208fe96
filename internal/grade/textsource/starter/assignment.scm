;; ---
;; # Students do not see this header. A line with %% starts a cell, and may give it a role:
;; #   given ID             code or text that students cannot change
;; #   answer ID            code that students write; a solution region alone also makes one
;; #   test ID points=N     checks that earn the points
;; #   essay ID points=N    text that students write and you mark
;; #   task ID points=N     instructions for work that you mark
;; jupyter:
;;   kernelspec:
;;     display_name: Scheme (Lectern)
;;     language: scheme
;;     name: lectern
;; ---

;; %% [markdown]
;; # {{name}}
;;
;; Replace each `YOUR CODE HERE`, and the `error` line below it, with your answer. A test cell is
;; silent when its checks pass. Grading uses further tests.
;;
;; ## 1. Sums (3 points)
;;
;; Write `(sum-to n)`, which gives $\sum_{i=1}^{n} i$.

;; %% answer sum-to
(define (sum-to n)
  ;;; BEGIN SOLUTION
  (if (= n 0)
      0
      (+ n (sum-to (- n 1))))
  ;;; END SOLUTION
  )

;; %% test sum-to-test points=3
(check-expect (sum-to 4) 10)
;;; BEGIN HIDDEN TESTS
(with-hint "What is the sum of no numbers?"
  (check-expect (sum-to 0) 0))
;;; END HIDDEN TESTS

;; %% [markdown]
;; ## 2. Space (2 points)
;;
;; How much space does your `sum-to` need, as $n$ grows? Say why.

;; %% essay space [markdown] points=2
;; A recursive version needs $\Theta(n)$, since each addition waits for the next call.
;; An iterative one needs $\Theta(1)$.
