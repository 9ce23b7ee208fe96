package similar

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/grade/shape"
)

const starter = `(define (fold op start items)
  (if (null? items) start (fold op (op start (car items)) (cdr items))))`

const obvious = `(define (depth tree)
  (cond ((not (pair? tree)) 0)
        (else (max (+ 1 (depth (car tree))) (depth (cdr tree))))))`

const peculiar = `(define (depth tree)
  (define (flatten-once items) (apply append (filter list? items)))
  (define (count level n)
    (if (> (length (filter pair? level)) 0)
        (count (flatten-once level) (+ n 1))
        (begin (display "done") n)))
  (count (list tree) 0))`

const disguised = `; My own work.
(define depth (lambda [t] (go 0 (list t))))
(define (go k row)
  (let ([inner (filter pair? row)])
    (cond [(not (< 0 (length inner))) (display "done") k]
          [else (go (+ 1 k) (lift row))])))
(define lift (lambda (xs) (apply append (filter list? xs))))`

// classOf has a student for each answer, and then others, whose answers are all different.
func classOf(t testing.TB, others int, answers ...string) *Class {
	reader, err := shape.NewReader("", []string{starter, "(depth '())"})
	if err != nil {
		t.Fatal(err)
	}
	for i := range others {
		answers = append(answers, fmt.Sprintf("(define (depth tree) (vector-ref (make-vector %d tree) %d))", i+1, i))
	}
	var works []*Work
	for i, text := range answers {
		works = append(works, &Work{Student: fmt.Sprint("s", i), Parts: []Part{{Question: "depth", Text: text}}})
	}
	return NewClass(reader, []Part{{Text: starter}}, works, 0)
}

func repeat(text string, n int) []string {
	return strings.Split(strings.Repeat("\x00"+text, n), "\x00")[1:]
}

func TestADisguisedCopyIsFound(t *testing.T) {
	for _, others := range []int{0, 3, 100} {
		c := classOf(t, others, peculiar, disguised)
		pairs := c.Pairs(3)
		if len(pairs) != 1 || pairs[0].A.Student != "s0" || pairs[0].B.Student != "s1" {
			t.Fatalf("beside %d others, the pairs are %v", others, pairs)
		}
		if m := c.Matches(pairs[0])[0]; m.Share < 0.9 || m.Holders != 2 {
			t.Errorf("beside %d others, the match is %+v", others, m)
		}
	}
}

func TestOtherWordsForTheSameThingHideNothing(t *testing.T) {
	score := func(a, b string) float64 { return classOf(t, 10, a, b).Pairs(0)[0].Score }
	original := `(define (depth tree)
	  (cond ((null? tree) (list 0))
	        ((zero? (cadr tree)) (string-length (symbol->string (car tree))))
	        (else (let ((rest (depth (cddr tree)))) (if (> rest 9) rest (- rest 1))))))`
	reworded := `(define head car)
	(define (depth t)
	  (display "")
	  (cond ((= 0 (head (cdr t))) (string-length (symbol->string (head t))))
	        ((eq? t '()) (cons 0 '()))
	        (else ((lambda (r) (if (<= r 9) (+ r -1) r)) (depth (cdr (cdr t)))))))`
	if same, other := score(original, original), score(original, reworded); other != same {
		t.Errorf("a plain copy scores %v, and a reworded one %v", same, other)
	}
}

func TestTwelveWithTheObviousAnswerAreNoSuspects(t *testing.T) {
	for _, others := range []int{0, 20, 300} {
		if pairs := classOf(t, others, repeat(obvious, 12)...).Pairs(0.01); len(pairs) > 0 {
			t.Errorf("beside %d others, %d pairs are listed", others, len(pairs))
		}
	}
}

func TestARarerMatchScoresMore(t *testing.T) {
	score := func(holders int) float64 { return classOf(t, 30, repeat(peculiar, holders)...).Pairs(0)[0].Score }
	if two, four, eight := score(2), score(4), score(8); two <= four || four <= eight {
		t.Errorf("shared by 2, 4 and 8, an answer scores %.1f, %.1f and %.1f", two, four, eight)
	}
}

func TestStarterCodeCountsForNothing(t *testing.T) {
	renamed := strings.NewReplacer("items", "xs", "start", "z").Replace(starter)
	if pairs := classOf(t, 30, starter, renamed).Pairs(0.01); len(pairs) > 0 {
		t.Errorf("the pairs are %v", pairs)
	}
}

func TestCodeThatDoesNotParseIsCompared(t *testing.T) {
	if pairs := classOf(t, 10, peculiar, strings.TrimSuffix(disguised, "))")).Pairs(3); len(pairs) != 1 {
		t.Errorf("the pairs are %v", pairs)
	}
}

func TestEarlierWorksMakeNoPairAmongThemselves(t *testing.T) {
	c := classOf(t, 10, peculiar, peculiar, disguised)
	c.Works[0].Earlier, c.Works[1].Earlier = "2029", "2029"
	pairs := c.Pairs(3)
	if len(pairs) != 2 || pairs[0].A.Name() != "s2" || pairs[0].B.Name() != "s0 (2029)" || pairs[1].A.Name() != "s2" {
		t.Errorf("the pairs are %v", pairs)
	}
}

func TestThePageMarksWhatIsSharedAndKeepsMarkupAsText(t *testing.T) {
	own := "\n(define (mine) (string-append \"<script>\" (number->string 42)))"
	c := classOf(t, 10, peculiar+own, disguised)
	c.Works[1].Student = "<b>"
	var marked, plain string
	for _, r := range c.runs(c.Works[0].Parts[0], c.Works[1]) {
		if r.Shared {
			marked += r.Text
		} else {
			plain += r.Text
		}
	}
	if !strings.Contains(marked, "(apply append (filter list? items))") || !strings.Contains(plain, own) {
		t.Errorf("marked: %s\nplain: %s", marked, plain)
	}
	page, err := c.Page("ps1", c.Pairs(1))
	if html := string(page); err != nil || !strings.Contains(html, "&lt;script&gt;") || strings.Contains(html, "<b>") {
		t.Errorf("error %v, and the page is %s", err, html)
	}
}

func TestEssaysAreComparedByTheirPhrases(t *testing.T) {
	c := classOf(t, 0)
	essay := func(student, text string) *Work {
		return &Work{Student: student, Parts: []Part{{Question: "why", Text: text, Prose: true}}}
	}
	pairs := NewClass(c.reader, nil, []*Work{
		essay("a", "Each even step halves the exponent, so the number of steps grows with its logarithm."),
		essay("b", "Squaring the base lets us halve the exponent, and that cannot be done very many times."),
		essay("c", "each even step HALVES the exponent; so the number of steps\ngrows with its logarithm"),
	}, 0).Pairs(3)
	if len(pairs) != 1 || pairs[0].A.Student != "a" || pairs[0].B.Student != "c" {
		t.Errorf("the pairs are %v", pairs)
	}
}
