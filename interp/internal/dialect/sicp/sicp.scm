;;; (runtime)
;;; The whole microseconds since the session began.
(define (runtime) (current-jiffy))

;;; (print obj [port])
;;; Writes obj, with a quote before a symbol, list or vector, and no newline; several objects are displayed on one line.
(define (print obj . more)
  (if (or (null? more) (and (port? (car more)) (null? (cdr more))))
      (%print-quoted obj more)
      (apply print obj more)))

(define (%print-quoted obj port)
  (if (or (symbol? obj) (pair? obj) (null? obj) (vector? obj))
      (apply write-char #\' port))
  (apply write obj port))

;;; (println obj [port])
;;; Does print, and ends the line.
(define (println obj . port)
  (%print-quoted obj port)
  (apply newline port))

;;; (error [who] message irritant ...)
;;; Raises an error; after a symbol who, message may be a template for format.
(define (error message . rest)
  (if (%names-its-origin? message rest)
      (%error-from (string-append (symbol->string message) ": ") rest)
      (apply error message rest)))
