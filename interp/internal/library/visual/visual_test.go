package visual_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw/drawtest"
)

func TestUsersTextStaysText(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run(`(define text "<x>&\x1;\x202E;") (define (|<x>f| |<x>p|) '|<x>b| |<x>p|) (define-record-type |r<x>r| (make a) is? (a get))`)
	for _, code := range []string{
		`(box-diagram text '|<x>| (make text))`,
		`(env-diagram (|<x>f| text))`,
		`(frames-diagram (list (list '(|<x>|) text)))`,
		`(stepper (|<x>f| text))`,
		`(stepper (error text))`,
		`(call-tree (|<x>f| text))`,
		`(plot (list (list text 1 2)) text)`,
		`(picture-step (env-diagram (list '|<x>| (|<x>f| text))) 2)`,
		`(picture-open-at (env-diagram (list '|<x>| (|<x>f| text))) 2)`,
		`(macro-stepper (|<x>f| "<x>"))`,
		`(tree-diagram (list '|<x>| (make text)))`,
		`(memory-diagram (cons text (vector text)) (cons text 0))`,
		`(steps text (table (list (list text))) text (list text))`,
	} {
		picture := s.run(code)
		if labels := checkGeometry(t, picture).Texts(); !slices.ContainsFunc(labels, func(l string) bool { return strings.Contains(l, "<x>") }) {
			t.Errorf("%s: the text is not among %q", code, labels)
		}
		markups := []string{lastStill(picture), picture["text/html"], picture["image/svg+xml"]}
		steps, _ := drawtest.Steps(picture["text/html"])
		for _, step := range steps {
			markups = append(markups, step.HTML)
		}
		for _, markup := range markups {
			if strings.Contains(markup, "<x>") || strings.ContainsAny(markup, "\x01\u202e") {
				t.Errorf("%s: the text became markup: %s", code, markup)
			}
		}
	}
	if page := s.run(`(table (list (list text '|<x>| (markdown text) (latex text))) (list text))`)["text/html"]; strings.Count(page, "&lt;x&gt;") != 5 {
		t.Errorf("table: %s", page)
	}
}

func TestStepperAgreesWithTheMachine(t *testing.T) {
	const definitions = `
		(define (compose f g) (lambda (x) (f (g x))))
		(define (adder n) (lambda (x) (+ x n)))
		(define add3 (adder 3))
		(define limit 4)
		(define (parity n)
		  (define (e? n) (or (= n 0) (o? (- n 1))))
		  (define (o? n) (and (> n 0) (e? (- n 1))))
		  (define m (* n 1))
		  (if (e? m) "even" "odd"))
		(define (total . xs) (if (null? xs) 0 (+ (car xs) (apply total (cdr xs)))))
		(define-syntax swap-args (syntax-rules () ((_ (f a b)) (let ((t a)) (f b t)))))
		(define (from n) (cons-stream n (from (+ n 1))))`
	for _, dialect := range []string{"", "mit"} {
		s := newSession(t, interp.Options{Dialect: dialect})
		s.run(definitions)
		for _, code := range []string{
			"((compose add3 (adder limit)) 1)", "(parity 3)", "(total 1 2 (* 3 1))", "(let ((t 1)) (swap-args (- 10 t)))",
			"(let* ((a 1) (b (+ a 1))) (letrec ((f (lambda (n) (if (= n 0) b (f (- n 1)))))) (f a)))",
			"(do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i 3) sum))", "(let loop ((i 2)) (when (> i 0) (loop (- i 1))) i)",
			"(case (* 2 2) ((1 2) 10) ((3 4) 20) (else 30))", "(cond ((assv 2 '((1 . 5) (2 . 6))) => cdr) (else 0))",
			"(apply + (map (lambda (x) (add3 (* x x))) '(1 2)))", "((car (list (lambda (x) (* x 1.5)))) 3)",
			"(stream-car (stream-cdr (from 7)))", "(length `(1 ,@(list 2 3) ,limit))", "(void? (unless (eq? add3 add3) 1))",
			"(call-with-values (lambda () (values 1 2)) +)", "(guard (e (#t 5)) (car 1))",
		} {
			want := s.run("(list " + code + ")")["text/plain"]
			for _, order := range []string{"'applicative", "'normal"} {
				picture := s.run("(stepper (list " + code + ") " + order + ")")
				checkGeometry(t, picture)
				if steps := picture["text/plain"]; !strings.HasSuffix(steps, "\n'"+want) {
					t.Errorf("%s in %s order (dialect %q) should give %s:\n%s", code, order, dialect, want, steps)
				}
			}
		}
	}
}

func TestEachStepHasItsOwnFramesAndArrows(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run("(define (keep a) (lambda () a))")
	// A procedure is two circles and two arrows, a frame one box and one arrow, a binding one arrow.
	for step, want := range map[string][2]int{"1": {3, 3}, "2": {4, 4}, "3": {6, 6}, "-1": {6, 7}} {
		boxes, arrows := checkGeometry(t, s.run("(picture-step (env-diagram (define k (keep 1))) "+step+")")).Counts()
		if got := [2]int{boxes, arrows}; got != want {
			t.Errorf("step %s has %v boxes and arrows, want %v", step, got, want)
		}
	}
}

func TestFailureShowsHowFarItGot(t *testing.T) {
	for form, want := range map[string]string{"env-diagram": "E2 (inner) -> global", "call-tree": "(inner 1) => error"} {
		s := newSession(t, interp.Options{})
		s.run("(define (inner x) (car x)) (define (outer x) (+ 1 (inner x)))")
		if _, err := s.try("(" + form + " (outer 1))"); err == nil || len(s.shown) != 1 || !strings.Contains(s.shown[0].Data["text/plain"], want) {
			t.Fatalf("%s: error %v, shown %.300v", form, err, s.shown)
		}
		if s.run("(guard (e (#t 0)) (" + form + " (outer 1)))\n\n(outer '(1))"); len(s.shown) != 1 {
			t.Errorf("%s: a caught error showed a picture", form)
		}
	}
}

func TestUpdatingADisplay(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run(`(show 1 'n) (show 2) (update-display "other" 3)` + "\n\n" + `(update-display "n" (html "<i>4</i>"))`)
	if len(s.shown) != 4 {
		t.Fatalf("shown: %v", s.shown)
	}
	first, unnamed, other, last := s.shown[0], s.shown[1], s.shown[2], s.shown[3]
	if first.ID == "" || first.Update || unnamed.ID != "" || other.Update || other.ID == first.ID ||
		last.ID != first.ID || !last.Update || last.Data["text/html"] != "<i>4</i>" {
		t.Errorf("shown: %v", s.shown)
	}
}

func TestRichValues(t *testing.T) {
	dir := t.TempDir()
	var dot bytes.Buffer
	if err := png.Encode(&dot, image.NewGray(image.Rect(0, 0, 3, 2))); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{"dot.png": dot.String(), "ring.svg": "\uFEFF<?xml version='1.0'?>\n<svg><circle r='1'/></svg>", "notes.txt": "words"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	s := newSession(t, interp.Options{Dir: dir})
	for _, c := range [][3]string{
		{`(markdown "*a*")`, "text/markdown", "*a*"},
		{`(latex "x^2")`, "text/latex", "$$x^2$$"},
		{`(svg "<svg/>")`, "image/svg+xml", `<svg xmlns="http://www.w3.org/2000/svg"/>`},
		{`(image "dot.png")`, "image/png", "iVBOR"},
		{`(image "dot.png")`, "text/plain", "3 by 2"},
		{`(image "ring.svg")`, "image/svg+xml", "<svg xmlns="},
		{`(paint (load-painter "dot.png"))`, "image/svg+xml", "data:image/png"},
		{`(table (list (list (paint wave 32))))`, "text/html", "<img"},
		{`(table (circular-list (circular-list 1)))`, "text/plain", "first 500 rows are shown. Only the first 40 columns"},
	} {
		if got := s.run(c[0])[c[1]]; !strings.Contains(got, c[2]) {
			t.Errorf("%s as %s: no %q in %.200q", c[0], c[1], c[2], got)
		}
	}
	for _, code := range []string{`(image "notes.txt")`, `(load-painter "notes.txt")`} {
		if _, err := s.try(code); err == nil || !strings.Contains(err.Error(), "PNG") {
			t.Errorf("%s: %v", code, err)
		}
	}
}

func TestPaintersAcceptTheUsersRepresentations(t *testing.T) {
	const picture = `
		(define (diagonal frame)
		  (draw-line (origin-frame frame)
		             (make-vect (+ (xcor-vect (origin-frame frame)) (xcor-vect (edge1-frame frame)))
		                        (+ (ycor-vect (origin-frame frame)) (ycor-vect (edge2-frame frame))))))
		(paint (beside (flip-vert diagonal) (segments->painter (list (make-segment (make-vect 0 1) (make-vect 1/2 0))))))`
	want := newSession(t, interp.Options{}).run(picture)["image/svg+xml"]
	if !strings.Contains(want, "M8 8L136 264") {
		t.Fatalf("the diagonal is missing: %s", want)
	}
	for _, own := range []string{
		"(define make-vect list) (define xcor-vect car) (define ycor-vect cadr)",
		"(define make-vect list) (define xcor-vect car) (define ycor-vect cadr) (define make-segment list)",
		"(define make-frame cons*) (define origin-frame car) (define edge1-frame cadr) (define edge2-frame cddr)",
		"(define-record-type vect (make-vect x y) vect? (x xcor-vect) (y ycor-vect))",
		"(define (make-frame names values) (cons names values))",
	} {
		if got := newSession(t, interp.Options{}).run(own + picture)["image/svg+xml"]; got != want {
			t.Errorf("%s gives another picture", own)
		}
	}
}

func TestSavingAPicture(t *testing.T) {
	dir := t.TempDir()
	s := newSession(t, interp.Options{Dir: dir, Confined: true})
	s.run("(define (same x) x)")
	for code, want := range map[string]string{
		`(env-diagram (same 1))`:                          "Step 4 of 4. (same 1) gives 1.",
		`(table (list (list 1 (tree-diagram 'leaf))) #f)`: "leaf",
		`(steps "Only" (memory-diagram (vector 'cell)))`:  "cell",
	} {
		s.run("(save-picture " + code + ` "saved.svg")`)
		saved, err := os.ReadFile(filepath.Join(dir, "saved.svg"))
		if err != nil {
			t.Fatal(err)
		}
		if scene, err := drawtest.Parse(string(saved)); err != nil || !slices.Contains(scene.Texts(), want) {
			t.Errorf("%s: no %q in %s (%v)", code, want, saved, err)
		}
	}
	if _, err := s.try(`(save-picture (tree-diagram 1) "../outside.svg")`); err == nil {
		t.Error("a confined session saved outside its folder")
	}
}

func TestOnlyARecursiveProcessHasWaitingWork(t *testing.T) {
	s := newSession(t, interp.Options{})
	s.run("(define (up n) (if (= n 0) 0 (+ 1 (up (- n 1))))) (define (down n) (if (= n 0) 0 (down (- n 1))))")
	for name, want := range map[string]int{"up": 20, "down": 0} {
		steps, err := drawtest.Steps(s.run("(env-diagram (" + name + " 20))")["text/html"])
		if err != nil {
			t.Fatal(err)
		}
		waiting, depth := 0, 0
		for _, step := range steps {
			waiting, depth = max(waiting, strings.Count(step.HTML, `class="waiting"`)), max(depth, step.Depth)
			live := strings.Count(step.HTML, `rx="5" fill="#f1f5fb"`) + strings.Count(step.HTML, `rx="5" fill="#fff8e6"`)
			if name == "down" && (live < 1 || live > 3) {
				t.Errorf("%d boxes of frames are live at %q", live, step.Caption)
			}
		}
		if waiting != want || depth != want {
			t.Errorf("%s: at most %d wait, at depth %d; want %d", name, waiting, depth, want)
		}
	}
}
