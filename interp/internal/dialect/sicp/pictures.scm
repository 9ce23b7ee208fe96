;; The names that requiring sicp-pict adds to the picture language. As all its vectors, segments and
;; frames are read in any representation, these constructors simply make the usual ones.

;;; (vect x y)
;;; The same as make-vect.
(define (vect x y) (make-vect x y))

;;; (vect-x v)
;;; The same as xcor-vect.
(define (vect-x v) (xcor-vect v))

;;; (vect-y v)
;;; The same as ycor-vect.
(define (vect-y v) (ycor-vect v))

;;; (segment start end)
;;; The same as make-segment.
(define (segment start end) (make-segment start end))

;;; (frame origin edge1 edge2)
;;; The same as make-frame.
(define (frame origin edge1 edge2) (make-frame origin edge1 edge2))

;;; (paint painter [size] [#:width k] [#:height k])
;;; The picture that painter draws in a square, whose side is size, or the larger of the width and the height.
(define (paint painter [size #f] #:width [width #f] #:height [height #f])
  (let ((side (or size (and (or width height) (max (or width 0) (or height 0))))))
    (if side (paint painter side) (paint painter))))

;;; (echo painter)
;;; Displays the expression painter, and gives its picture.
(define-syntax echo
  (syntax-rules ()
    ((_ painter) (begin (displayln 'painter) (paint painter)))))

;;; (new-color color-or-red [green blue])
;;; A colour for color->painter, from a grey, a name, another colour, or levels of red, green and blue.
(define new-color
  (case-lambda
    ((color) (color->painter color) color)
    ((red green blue) (new-color (list red green blue)))))

;;; (color-object? obj)
;;; Whether color->painter takes obj.
(define (color-object? obj) (guard (problem (#t #f)) (new-color obj) #t))

;;; black-color
;;; The colour black.
(define black-color "black")

;;; white-color
;;; The colour white.
(define white-color "white")

(define %trans-type (%record-type "trans" '(xx xy yx yy x0 y0) #f 'transparent))

;;; (trans xx xy yx yy x0 y0)
;;; The transformation that takes x and y to xx x + xy y + x0 and yx x + yy y + y0.
(define trans (%whole-constructor %trans-type 'trans))

;;; (trans? obj)
;;; Whether obj is a transformation.
(define trans? (%record-predicate %trans-type 'trans?))

;;; (trans-xx transformation)
;;; The coefficient xx of a transformation.
(define trans-xx (%record-accessor %trans-type 'trans-xx 0))

;;; (trans-xy transformation)
;;; The coefficient xy of a transformation.
(define trans-xy (%record-accessor %trans-type 'trans-xy 1))

;;; (trans-yx transformation)
;;; The coefficient yx of a transformation.
(define trans-yx (%record-accessor %trans-type 'trans-yx 2))

;;; (trans-yy transformation)
;;; The coefficient yy of a transformation.
(define trans-yy (%record-accessor %trans-type 'trans-yy 3))

;;; (trans-x0 transformation)
;;; The coefficient x0 of a transformation.
(define trans-x0 (%record-accessor %trans-type 'trans-x0 4))

;;; (trans-y0 transformation)
;;; The coefficient y0 of a transformation.
(define trans-y0 (%record-accessor %trans-type 'trans-y0 5))

;;; (compose-transformation outer inner)
;;; The transformation that does inner, and then outer.
(define (compose-transformation outer inner)
  (define (new-x x y) (+ (* (trans-xx outer) x) (* (trans-xy outer) y)))
  (define (new-y x y) (+ (* (trans-yx outer) x) (* (trans-yy outer) y)))
  (trans (new-x (trans-xx inner) (trans-yx inner)) (new-x (trans-xy inner) (trans-yy inner))
         (new-y (trans-xx inner) (trans-yx inner)) (new-y (trans-xy inner) (trans-yy inner))
         (+ (new-x (trans-x0 inner) (trans-y0 inner)) (trans-x0 outer))
         (+ (new-y (trans-x0 inner) (trans-y0 inner)) (trans-y0 outer))))

;;; (transformation->vector transformation)
;;; A vector of xx, yx, xy, yy, x0 and y0.
(define (transformation->vector t)
  (vector (trans-xx t) (trans-yx t) (trans-xy t) (trans-yy t) (trans-x0 t) (trans-y0 t)))

;;; (vector->transformation vector)
;;; The inverse of transformation->vector.
(define (vector->transformation vector)
  (apply trans (map (lambda (i) (vector-ref vector i)) '(0 2 1 3 4 5))))

;;; (frame->transformation frame)
;;; The transformation that takes the unit square to frame.
(define (frame->transformation frame)
  (let ((origin (origin-frame frame)) (across (edge1-frame frame)) (up (edge2-frame frame)))
    (trans (xcor-vect across) (xcor-vect up) (ycor-vect across) (ycor-vect up) (xcor-vect origin) (ycor-vect origin))))

;;; zero-vector
;;; The vector whose coordinates are both 0.0.
(define zero-vector (make-vect 0.0 0.0))
