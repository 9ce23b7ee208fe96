package parens_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/editing"
	"github.com/lectern-scheme/lectern/interp/internal/parens"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

// The advice is measured, and its wording tested, with a whole session in package interp.

var fewNames = parens.Vocabulary{Meaning: func(name string) parens.Meaning {
	signature := map[string]string{"car": "(car pair)", "cdr": "(cdr pair)", "null?": "(null? obj)", "+": "(+ z ...)"}[name]
	return parens.Meaning{Signature: signature, IsBuiltin: signature != ""}
}}

func TestASlipInALongText(t *testing.T) {
	var procedures strings.Builder
	for i := range 100 {
		fmt.Fprintf(&procedures, "(define (sum%d items)\n(if (null? items)\n0\n(+ (car items) (sum%[1]d (cdr items)))))\n\n", i)
	}
	for name, correct := range map[string]string{
		"many forms": procedures.String(),
		"one form":   "(let ()\n" + procedures.String() + "(sum0 '(1)))",
	} {
		const right = "(car items) (sum50"
		for _, wrong := range []string{"(car items (sum50", "car items) (sum50"} {
			typed := editing.Reindent(strings.Replace(correct, right, wrong, 1))
			advice := parens.Unbalanced(&source.File{Text: typed}, fewNames)
			if advice == nil {
				t.Fatalf("%s, with %s: no advice", name, wrong)
			}
			if editing.Reindent(advice.Repaired) != editing.Reindent(correct) {
				t.Errorf("%s, with %s: %v", name, wrong, advice.Hints)
			}
		}
	}
}

// FuzzAdvice checks that whatever is advised gives a text whose brackets the reader accepts.
func FuzzAdvice(f *testing.F) {
	for _, seed := range []string{
		"(define (f . x) (cond (else)", "(let ([a 1) a)", "'", "(a '", "(#;", "#(1 2", "(a)) (b", "(do ()) (case (cases)", ") (",
		"(let loop (define) (lambda)) (if) (define-record-type a b c ()) (define ())))", "(syntax-rules () x ()", "((((((a",
		"(define-datatype a b () (c d)", "(f \"a\nb\" #\\(", "(if a b) c d)", "(cond (a b (else c)))", "(a . b c",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := &source.File{Text: text}
		for _, advice := range []*parens.Advice{parens.Unbalanced(file, fewNames), parens.Misplaced(source.Span{File: file}, fewNames)} {
			if advice == nil {
				continue
			}
			depth := 0
			for token := range reader.Tokens(advice.Repaired, false) {
				if token.Opens() {
					depth++
				} else if token.Kind == reader.Close {
					depth--
				}
				if depth < 0 {
					break
				}
			}
			if depth != 0 {
				t.Errorf("%q is repaired as %q", text, advice.Repaired)
			}
		}
	})
}
