;; Calysto has no trigonometry, logarithms or clock of its own, so its users fetch them from Python.
;; These names stand in for that much.

;;; (import library ...)
;;; R7RS's import; it also accepts "math", "time" and "random", whose names are always bound.
(define-syntax import
  (syntax-rules ()
    ((_ (part ...) ...) (import (part ...) ...))
    ((_ module ...) (%import-modules module ...))))

(define (%import-modules . modules)
  (map (lambda (module) (%module-members 'import module) (string->symbol module)) modules))

;;; (import-as module prefix)
;;; Binds the names of "math", "time" or "random" with another prefix, or with none if that is *.
(define (import-as module prefix)
  (let ((members (%module-members 'import-as module))
        (start (format "~a." prefix)))
    (for-each (lambda (member) (%import-member module member (if (string=? start "*.") "" start)))
              members)
    (if (string=? start "*.") members (list (%as-symbol prefix)))))

;;; (import-from module name ...)
;;; Binds the given names of "math", "time" or "random" without their prefix; * means all.
(define (import-from module . names)
  (let* ((members (%module-members 'import-from module))
         (chosen (map %as-symbol names)))
    (for-each (lambda (member)
                (if (not (memq member members))
                    (%no-python 'import-from (format "~a.~a" module member)))
                (%import-member module member ""))
              (if (memq '* chosen) members chosen))
    chosen))

(define (%as-symbol name) (string->symbol (format "~a" name)))

(define (%import-member module member prefix)
  (%define-global (%as-symbol (format "~a~a" prefix member))
                  (eval (%as-symbol (format "~a.~a" module member)) (interaction-environment))))

(define (%module-members who module)
  (%need-string who 1 module)
  (cond ((string=? module "math")
         '(pi e inf sin cos tan asin acos atan atan2 sinh cosh tanh exp log log2 log10 sqrt pow
           floor ceil trunc fabs gcd factorial hypot degrees radians))
        ((string=? module "time") '(time perf_counter process_time sleep))
        ((string=? module "random") '(random randint randrange uniform choice))
        (else (%no-python who module))))

;;; (python-eval code)
;;; Raises an error: Lectern cannot run Python.
(define (python-eval . arguments) (%no-python 'python-eval "this code"))

;;; (python-exec code)
;;; Raises an error: Lectern cannot run Python.
(define (python-exec . arguments) (%no-python 'python-exec "this code"))

;;; (pow base power)
;;; The same as expt.
(define (pow base power) (expt base power))

;;; math.pi
;;; The float nearest to pi.
(define math.pi 3.141592653589793)

;;; math.e
;;; The float nearest to the base of natural logarithms.
(define math.e 2.718281828459045)

;;; math.inf
;;; Positive infinity.
(define math.inf +inf.0)

;;; (math.sin x)
;;; (sin x) as a float.
(define (math.sin x) (inexact (sin x)))

;;; (math.cos x)
;;; (cos x) as a float.
(define (math.cos x) (inexact (cos x)))

;;; (math.tan x)
;;; (tan x) as a float.
(define (math.tan x) (inexact (tan x)))

;;; (math.asin x)
;;; (asin x) as a float.
(define (math.asin x) (inexact (asin x)))

;;; (math.acos x)
;;; (acos x) as a float.
(define (math.acos x) (inexact (acos x)))

;;; (math.atan x)
;;; (atan x) as a float.
(define (math.atan x) (inexact (atan x)))

;;; (math.sinh x)
;;; (sinh x) as a float.
(define (math.sinh x) (inexact (sinh x)))

;;; (math.cosh x)
;;; (cosh x) as a float.
(define (math.cosh x) (inexact (cosh x)))

;;; (math.tanh x)
;;; (tanh x) as a float.
(define (math.tanh x) (inexact (tanh x)))

;;; (math.exp x)
;;; (exp x) as a float.
(define (math.exp x) (inexact (exp x)))

;;; (math.sqrt x)
;;; (sqrt x) as a float.
(define (math.sqrt x) (inexact (sqrt x)))

;;; (math.atan2 y x)
;;; (atan y x) as a float.
(define (math.atan2 y x) (inexact (atan y x)))

;;; (math.log x [base])
;;; (log x [base]) as a float.
(define (math.log x . base) (inexact (apply log x base)))

;;; (math.log2 x)
;;; (log x 2) as a float.
(define (math.log2 x) (inexact (log x 2)))

;;; (math.log10 x)
;;; (log x 10) as a float.
(define (math.log10 x) (inexact (log x 10)))

;;; (math.pow x y)
;;; (expt x y) as a float.
(define (math.pow x y) (inexact (expt x y)))

;;; (math.floor x)
;;; (floor x) as an exact integer.
(define (math.floor x) (exact (floor x)))

;;; (math.ceil x)
;;; (ceiling x) as an exact integer.
(define (math.ceil x) (exact (ceiling x)))

;;; (math.trunc x)
;;; (truncate x) as an exact integer.
(define (math.trunc x) (exact (truncate x)))

;;; (math.fabs x)
;;; (abs x) as a float.
(define (math.fabs x) (inexact (abs x)))

;;; (math.gcd a b)
;;; The same as gcd.
(define (math.gcd a b) (gcd a b))

;;; (math.factorial n)
;;; The product of the integers from 1 to n.
(define (math.factorial n)
  (%need-count 'math.factorial 1 n)
  (do ((i n (- i 1)) (product 1 (* product i))) ((= i 0) product)))

;;; (math.hypot x y)
;;; The distance from the origin to the point (x, y).
(define (math.hypot x y) (inexact (magnitude (make-rectangular x y))))

;;; (math.degrees radians)
;;; An angle in radians, converted to degrees.
(define (math.degrees radians) (* radians (/ 180 math.pi)))

;;; (math.radians degrees)
;;; An angle in degrees, converted to radians.
(define (math.radians degrees) (* degrees (/ math.pi 180)))

;;; (time.time)
;;; The same as current-time.
(define (time.time) (current-time))

;;; (time.perf_counter)
;;; The same as runtime.
(define (time.perf_counter) (runtime))

;;; (time.process_time)
;;; The same as runtime.
(define (time.process_time) (runtime))

;;; (time.sleep seconds)
;;; The same as sleep.
(define (time.sleep seconds) (sleep seconds))

;;; (random.random)
;;; A random float from 0 up to but without 1.
(define (random.random) (random 1.0))

;;; (random.randint low high)
;;; A random integer from low to high, both included.
(define (random.randint low high) (+ low (random (- (+ high 1) low))))

;;; (random.randrange [start] end)
;;; A random integer from start, or 0, up to but without end.
(define random.randrange
  (case-lambda
    ((end) (random end))
    ((start end) (+ start (random (- end start))))))

;;; (random.uniform low high)
;;; A random float between low and high.
(define (random.uniform low high) (+ low (* (random 1.0) (- high low))))

;;; (random.choice list)
;;; A random element of list.
(define (random.choice list)
  (if (not (and (pair? list) (list? list))) (%wrong-type 'random.choice 1 "a list that is not empty" list))
  (list-ref list (random (length list))))
