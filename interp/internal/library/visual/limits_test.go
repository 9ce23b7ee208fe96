package visual_test

import (
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

const largeInputs = `
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define (forever n) (forever (+ n 1)))
(define (deeper n) (+ 1 (deeper n)))
(define (nest n wrap) (do ((n n (- n 1)) (x '() (wrap x))) ((= n 0) x)))
(define long (iota 300000))
(define deep (nest 300000 list))
(define doubling (nest 200 (lambda (x) (cons x x))))
(define (bushy n) (if (= n 0) 'leaf (list (bushy (- n 1)) (bushy (- n 1)) (bushy (- n 1)))))
(define ring (apply circular-list (iota 5000)))
(define tangle
  (let ((cells (list->vector (map list (iota 140)))))
    (do ((i 0 (+ i 1))) ((= i 140) (vector-ref cells 0))
      (set-car! (vector-ref cells i) (vector-ref cells (modulo (+ 11 (* i 37)) 140)))
      (set-cdr! (vector-ref cells i) (vector-ref cells (modulo (+ i 1) 140))))))
(define (twice x) (twice (+ x x)))
(define (same x) x)
(define (chain n) (if (= n 0) same (let ((next (chain (- n 1)))) (lambda () next))))`

// large pairs each call with a part of the note that it must give.
var large = [][2]string{
	{"(box-diagram long)", "The data goes on"},
	{"(box-diagram deep)", "The data goes on"},
	{"(box-diagram doubling)", "The data goes on"},
	{"(box-diagram ring)", "The data goes on"},
	{"(box-diagram (bushy 8))", "The data goes on"},
	{"(box-diagram tangle)", "#0#"},
	{"(box-diagram (make-vector 100000 '(1)))", "first 16 elements"},
	{"(box-diagram (expt 7 1000000) (make-string 1000000 #\\x))", "-bit integer"},
	{"(env-diagram (forever 0))", "may never end"},
	{"(env-diagram (deeper 0))", "may never end"},
	{"(env-diagram (fib 20))", "room for only the first"},
	{"(env-diagram (same long) (same deep) (same doubling) (same ring))", "written as text"},
	{"(env-diagram (define links (chain 200)))", "frames are drawn"},
	{"(let ((links (chain 200))) (env-diagram links))", "frames are drawn"},
	{"(frames-diagram (nest 5000 (lambda (env) (cons (list '(x) 1) env))))", "frames are drawn"},
	{"(frames-diagram (list (map (lambda (i) (cons 'x i)) (iota 5000))))", "bindings of a frame"},
	{"(call-tree (forever 0))", "may never end"},
	{"(call-tree (deeper 0))", "may never end"},
	{"(call-tree (fib 22))", "(fib 22) => 17711"},
	{"(call-tree (fib 60))", "may never end"},
	{"(call-tree (map same long))", "24 of"},
	{"(stepper (forever 0))", "may never end"},
	{"(stepper (deeper 0))", "The stepper stops"},
	{"(stepper (twice 1) 'normal)", "The stepper stops"},
	{"(stepper (map forever '(0)))", "may never end"},
	{"(stepper (map deeper '(0)))", "may never end"},
	{"(stepper (same doubling))", "…"},
	{"(tree-diagram deep)", "A dashed box"},
	{"(tree-diagram doubling)", "A dashed box"},
	{"(tree-diagram ring)", "A dashed box"},
	{"(memory-diagram (list->vector long) 299999 '(7 9999))", "first 256 cells"},
	{"(steps (circular-list (tree-diagram 1)))", "first 500 pictures"},
	{"(paint (square-limit wave 40))", "The painting stops"},
	{"(paint (lambda (frame) (let again () (einstein frame) (again))))", "The painting stops"},
	{"(plot ring)", "first 5000 points"},
}

func TestLargeInputIsCutWithANote(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run(largeInputs)
	for _, c := range large {
		t.Run(c[0], func(t *testing.T) {
			s.t = t
			picture := s.run(c[0])
			checkGeometry(t, picture)
			if text := picture["text/plain"]; !strings.Contains(text, c[1]) {
				t.Errorf("no %q in ...%s", c[1], text[max(0, len(text)-300):])
			}
			const maxBytes = 3 << 20
			if size := len(picture["text/html"]) + len(picture["image/svg+xml"]) + len(picture["text/plain"]); size > maxBytes {
				t.Errorf("the picture takes %d bytes", size)
			}
		})
	}
}

func BenchmarkLargeInput(b *testing.B) {
	s := newSession(b, interp.Options{})
	s.run(largeInputs)
	for _, c := range large {
		b.Run(c[0], func(b *testing.B) {
			for s.t = b; b.Loop(); {
				s.run(c[0])
			}
		})
	}
}
