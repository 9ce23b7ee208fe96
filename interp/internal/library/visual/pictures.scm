
;;; (save-picture picture path)
;;; Writes a picture or a table to an SVG file.
(define (save-picture picture path)
  (let ((svg (%svg-to-save picture path)))
    (call-with-output-file path (lambda (port) (write-string svg port)))))
