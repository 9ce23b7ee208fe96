package shape

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func newReader(t testing.TB, dialect string) *Reader {
	r, err := NewReader(dialect, []string{"(define (square x) (* x x))", "(check-expect (f 1) (g 2))"})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *Reader) digest(code string) [32]byte { return r.Digest(code, r.Parse(code)) }

func TestNamesLayoutAndCommentsDoNotCount(t *testing.T) {
	r := newReader(t, "")
	for _, pair := range [][2]string{
		{"(define (f x) (+ x 1))", "; mine\n(define [f y]\n  #| add |# (+ y #;2 1))"},
		{"(define (f xs) (list (map (lambda (x) x) xs)))", "(define (f a) (list (map (lambda (list) list) a)))"},
		{"(define (f n) (let loop ((i 0) (s '())) (loop i s)))", "(define (f m) (let go ((a 0) (b (quote ()))) (go a b)))"},
		{"(define (help a) a) (define (f x) (help x))", "(define (aux b) b) (define (f x) (aux x))"},
		{"(define (f x) (define (iter a) (iter a)) (iter x))", "(define (f x) (define (f x) (f x)) (f x))"},
		{"(define (f x) (cons 'x x))", "(define (f y) (cons 'x y))"},
		{"(define (f x) `(x ,x))", "(define (f y) `(x ,y))"},
		{"(define (f x) (case x ((x) x) (else #t)))", "(define (f y) (case y ((x) y) (else #true)))"},
		{"(define (f n) (do ((i 0 (+ i 1))) ((= i n) i)))", "(define (f k) (do ((j 0 (+ j 1))) ((= j k) j)))"},
		{"(define (f . all) all)", "(define (f . rest) rest)"},
		{"(define (f x) (+ x 1)", "(define (f x)\n  (+ x 1)"},
	} {
		if r.digest(pair[0]) != r.digest(pair[1]) {
			t.Errorf("these should be the same:\n%s\n%s", pair[0], pair[1])
		}
	}
	if mit := newReader(t, "mit"); mit.digest("(DEFINE (F X) x)") != mit.digest("(define (f y) y)") {
		t.Error("case counts in a dialect that folds it")
	}
}

func TestEverythingElseCounts(t *testing.T) {
	r := newReader(t, "")
	for _, pair := range [][2]string{
		{"(define (f a b) (- a b))", "(define (f a b) (- b a))"},
		{"(define (f x) x)", "(define (g x) x)"},
		{"(define (f x) (car x))", "(define (f x) (cdr x))"},
		{"(define (f x) 'x)", "(define (f y) 'y)"},
		{"(define (f x) \"x\")", "(define (f x) 'x)"},
		{"(define (f x) \"a b\")", "(define (f x) \"a  b\")"},
		{"(define (f x) 1)", "(define (f x) 1.0)"},
		{"(define (f x) (lambda (y) x))", "(define (f x) (lambda (x) x))"},
		{"(define (f x) (if x 1 2))", "(define (f x) (cond (x 1) (else 2)))"},
		{"(define (f x) (misspelt x))", "(define (f x) (other x))"},
		{"(define (f x) (square x))", "(define (square x) x) (define (f x) (square x))"},
		{"(define (a) 1) (define (b) 2) (define f a)", "(define (a) 1) (define (b) 2) (define f b)"},
		{"(define (f a b) a)", "(define (f a . b) a)"},
		{"(define-syntax f (syntax-rules () ((_ a b) a)))", "(define-syntax f (syntax-rules () ((_ a b) b)))"},
		{"(define-macro (f a b) a)", "(define-macro (f a b) b)"},
		{"(define (f x) (+ x 1))", "(define (f x) (+ x 1)"},
		{"; It is linear.", "; It is quadratic."},
		{"'#0=(1 . #0#)", "'#0=(1 1 . #0#)"},
	} {
		if r.digest(pair[0]) == r.digest(pair[1]) {
			t.Errorf("these should differ:\n%s\n%s", pair[0], pair[1])
		}
	}
}

func TestReadingRunsNothingAndAlwaysEnds(t *testing.T) {
	r := newReader(t, "")
	witness := filepath.Join(t.TempDir(), "ran")
	write := "(close-port (open-output-file " + strconv.Quote(witness) + "))"
	for _, code := range []string{
		write,
		"(define-macro (m) " + write + " 1) (m)",
		"(define-syntax m (lambda (form) " + write + " 1)) (m)",
		"(define-library (mine) (import (scheme base) (scheme file)) (begin " + write + ")) (import (mine))",
		"(define-syntax m (syntax-rules () ((_ x) (m (x x))))) (m 1)",
		"(define-syntax m (syntax-rules () ((_ () x) 'x) ((_ (a . n) x) (m n (x x))))) (m (" + strings.Repeat("1 ", 60) + ") 1)",
		"#0=(begin . #0#)",
		strings.Repeat("(", 100_000),
	} {
		r.digest(code)
		if _, err := os.Stat(witness); err == nil {
			t.Fatalf("reading this ran it: %s", code)
		}
	}
}

func TestDamagedCodeIsStillRead(t *testing.T) {
	r := newReader(t, "")
	for _, code := range []string{"(define (f x) (+ x 1", "(define (f x) (+ x 1))))", "(define (f x) (let ([y x", "(define (f x) \"open)"} {
		if p := r.Parse(code); !p.Damaged || !Mentions(p)["f"] {
			t.Errorf("%s gave %+v", code, p)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("(define (f x) (let loop ((i 0)) `(,i #(1 é) . x)")
	r := newReader(f, "")
	f.Fuzz(func(t *testing.T, code string) {
		for _, form := range r.Parse(code).Forms {
			for n := range form.Written.All() {
				if n.Start > n.End || n.End > len(code) {
					t.Fatalf("a node covers %d to %d of %d bytes", n.Start, n.End, len(code))
				}
			}
		}
	})
}
