(define (%expression-text obj)
  (call-with-output-string (lambda (port) (%print-expression obj port))))

(define (%need-output-port who position port)
  (if (not (output-port? port)) (%wrong-type who position "an output port" port)))

;;; (print obj [port])
;;; Prints an expression that would make obj, such as '(1 2) or (point 1 2).
(define (print obj [port (current-output-port)])
  (%need-output-port 'print 2 port)
  (if (print-as-expression) (%print-expression obj port) (write obj port)))

;;; (println obj [port])
;;; Does print, and ends the line.
(define (println obj [port (current-output-port)])
  (racket:print obj port)
  (newline port))

;;; (writeln obj [port])
;;; Does write, and ends the line.
(define (writeln obj [port (current-output-port)]) (write-line obj port))

;;; (eprintf template obj ...)
;;; Like printf, to the error port.
(define (eprintf template . objs) (apply fprintf (current-error-port) template objs))

;;; (write-string string [port] [start] [end])
;;; Prints the characters of string, and gives their number.
(define (write-string string [port (current-output-port)] [start 0] [end #f])
  (%need-string 'write-string 1 string)
  (let ((end (or end (string-length string))))
    (write-string string port start end)
    (- end start)))

;;; (display-lines list [port] [#:separator obj])
;;; Displays each element, and after it the separator or a line end.
(define (display-lines list [port (current-output-port)] #:separator [separator "\n"])
  (%need-list 'display-lines 1 list)
  (for-each (lambda (obj) (display obj port) (display separator port)) list))

;;; (pretty-print-columns [k])
;;; The parameter that holds the width that pretty-print fills, or the symbol infinity.
(define pretty-print-columns (make-parameter 79))

(define (%pretty who obj port mode columns)
  (%need-output-port who 2 port)
  (if (not (eq? columns 'infinity)) (%need-between who 2 columns 1 1000000))
  (%pp obj port (cons mode (if (eq? columns 'infinity) 1000000 columns))))

(define (%pretty-line who obj port mode newline?)
  (if newline? (%pretty who obj port mode (pretty-print-columns)) (display (pretty-format obj #:mode mode) port)))

;;; (pretty-print obj [port])
;;; Like println, with long lists broken over lines.
(define (pretty-print obj [port (current-output-port)] #:newline? [newline? #t])
  (%pretty-line 'pretty-print obj port 'print newline?))

;;; (pretty-write obj [port])
;;; Like writeln, with long lists broken over lines.
(define (pretty-write obj [port (current-output-port)] #:newline? [newline? #t])
  (%pretty-line 'pretty-write obj port 'write newline?))

;;; (pretty-display obj [port])
;;; Like displayln, with long lists broken over lines.
(define (pretty-display obj [port (current-output-port)] #:newline? [newline? #t])
  (%pretty-line 'pretty-display obj port 'display newline?))

;;; (pretty-format obj [k] [#:mode mode])
;;; What pretty-print prints in k columns, without the last line end; mode may be write or display.
(define (pretty-format obj [columns (pretty-print-columns)] #:mode [mode 'print])
  (string-drop-right (call-with-output-string (lambda (port) (%pretty 'pretty-format obj port mode columns))) 1))

;;; eof
;;; The end-of-file object.
(define eof (eof-object))

;;; (read-line [port] [mode])
;;; The rest of the line as a string, without its line end, of whatever kind that is.
(define (read-line [port (current-input-port)] [mode 'any]) (read-line port))

;;; (port->list [proc] [port])
;;; What proc, by default read, gives for port each time until its end.
(define (port->list [reader read] [port (current-input-port)])
  (let next ((items '()))
    (let ((item (reader port)))
      (if (eof-object? item) (reverse items) (next (cons item items))))))

;;; (port->string [port])
;;; All the text that is left in port.
(define (port->string [port (current-input-port)])
  (string-concatenate (port->list (lambda (port) (read-string 4096 port)) port)))

;;; (port->lines [port])
;;; A list of the lines that are left in port.
(define (port->lines [port (current-input-port)]) (port->list read-line port))

;;; (copy-port from to)
;;; Prints all the text that is left in one port to another.
(define (copy-port from to) (display (port->string from) to))

;;; (file->string path)
;;; The text of a file.
(define (file->string path #:mode [mode 'binary]) (call-with-input-file path port->string))

;;; (file->lines path)
;;; A list of the lines of a file.
(define (file->lines path #:mode [mode 'binary]) (call-with-input-file path port->lines))

;;; (file->list path)
;;; A list of the data in a file.
(define (file->list path #:mode [mode 'binary]) (call-with-input-file path (lambda (port) (port->list read port))))

;;; (file->value path)
;;; The first datum in a file.
(define (file->value path #:mode [mode 'binary]) (call-with-input-file path read))

;;; (open-input-file path [#:mode mode])
;;; A port that reads the text of a file.
(define (open-input-file path #:mode [mode 'binary]) (open-input-file path))

;;; (open-output-file path [#:exists how] [#:mode mode])
;;; A port that replaces the text of a file, or with #:exists 'append adds to it.
(define (open-output-file path #:exists [how 'replace] #:mode [mode 'binary])
  (let* ((kept (if (and (eq? how 'append) (file-exists? path)) (file->string path) ""))
         (port (open-output-file path)))
    (display kept port)
    port))

;;; (call-with-output-file path proc [#:exists how] [#:mode mode])
;;; Calls proc on a port as from open-output-file, then closes it.
(define (call-with-output-file path proc #:exists [how 'replace] #:mode [mode 'binary])
  (%call-with-file 'call-with-output-file (lambda (path) (racket:open-output-file path #:exists how)) path proc proc))

;;; (with-output-to-file path thunk [#:exists how] [#:mode mode])
;;; Calls thunk, and sends what it prints to a port as from open-output-file.
(define (with-output-to-file path body #:exists [how 'replace] #:mode [mode 'binary])
  (%need-procedure 'with-output-to-file 2 body)
  (racket:call-with-output-file path (lambda (port) (parameterize ((current-output-port port)) (body))) #:exists how))

;;; (load-relative path)
;;; The same as load.
(define (load-relative path) (load path))

;;; (print-as-expression [bool])
;;; The parameter that says whether print and the values of expressions show as '(1 2), and not as write has them.
(define print-as-expression (make-parameter #t))

;;; (print-struct [bool])
;;; The parameter that says that transparent structs print with their fields; it can only be true.
(define print-struct
  (make-parameter #t (lambda (on?) (or (and on? #t) (error "print-struct: Lectern always prints the fields of a transparent struct")))))

;;; (byte? obj)
;;; Whether obj is an exact integer from 0 to 255.
(define (byte? obj) (and (exact-integer? obj) (<= 0 obj 255)))

;;; (write-byte byte [port])
;;; Prints the character that has the code byte.
(define (write-byte byte [port (current-output-port)])
  (%need-between 'write-byte 1 byte 0 255)
  (write-char (integer->char byte) port))

(define (%code-of char) (if (eof-object? char) char (char->integer char)))

;;; (read-byte [port])
;;; The code of the next character, which for ASCII text is its byte.
(define (read-byte [port (current-input-port)]) (%code-of (read-char port)))

;;; (peek-byte [port])
;;; Like read-byte, but leaves the character to be read.
(define (peek-byte [port (current-input-port)]) (%code-of (peek-char port)))
