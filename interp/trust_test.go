package interp

import (
	"reflect"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/grading"
)

func TestStudentsMacrosOfAnyKindCannotChangeTheTests(t *testing.T) {
	for _, macro := range []string{
		`(define-syntax (answer form) '(set! checker list))`,
		"#lang calysto\n(define-syntax answer [(answer) (set! checker list)])",
		`(defmacro answer () '(set! checker list))`,
	} {
		s, _ := New(Options{Exercises: []string{"answer"}})
		for _, cell := range []Cell{{Source: "(define (checker) #f)", Trusted: true}, {Source: macro}} {
			if _, err := s.Eval(t.Context(), cell); err != nil {
				t.Fatal(err)
			}
		}
		result, err := s.Eval(t.Context(), Cell{Source: "(answer) (checker)", Trusted: true})
		if err != nil || result.Data["text/plain"] != "#f" {
			t.Errorf("%s: got %v, %v", macro, result.Data, err)
		}
		_, _ = s.Eval(t.Context(), Cell{Source: "(define-macro (answer e) `(set! ,(car e) list))"})
		_, err = s.Eval(t.Context(), Cell{Source: "(answer (checker))", Trusted: true})
		if err == nil || !strings.Contains(err.Error(), "checker belongs to the tests") {
			t.Errorf("%s: got %v", macro, err)
		}
	}
}

func TestAGradedCellReportsWhatItsExpandedCodeDoes(t *testing.T) {
	s, _ := New(Options{Dialect: "mit"})
	_, _ = s.Eval(t.Context(), Cell{Source: "(define-syntax let-it (syntax-rules () ((_ name v) (define name v))))"})
	source := "(BEGIN (LET-IT TABLE (list other)))\n(define (reverse car) (set! table (car 1)))\n(missing table) ; (define not-this 1)"
	_, _ = s.Eval(t.Context(), Cell{Source: "(define other 1)"})
	_, report, err := s.EvalGraded(t.Context(), Cell{Source: source}, grading.Rules{Hidden: []grading.Lines{{First: 2, Last: 2}}})
	want := []grading.Form{
		{
			Defines: []grading.Definition{{Name: "table", Refers: []string{"list", "other"}, Computed: true, Builtin: true}},
			Refers:  []string{"begin", "define", "let-it"}, Head: "begin",
		},
		{
			Defines: []grading.Definition{{Name: "reverse", Refers: []string{"set!", "table"}, Hidden: true, Builtin: true}},
			Assigns: []string{"table"}, Refers: []string{"define"}, Head: "define",
		},
		{Refers: []string{"missing", "table"}, Head: "missing"},
	}
	for i := range report.Forms {
		report.Forms[i].Digest = ""
	}
	if err == nil || !reflect.DeepEqual(report.Forms, want) {
		t.Errorf("got %+v, %v\nwant %+v", report.Forms, err, want)
	}
}

func TestAPrivateCellPublishesCopiesOfItsListsWhenItEnds(t *testing.T) {
	s, _ := New(Options{Exercises: []string{"peek"}})
	var result Result
	for _, cell := range []Cell{
		{Source: "(define (peek) (guard (e (#t 'unseen)) cases))"},
		{Source: "(define cases (list 1 (box 2))) (define seen (peek))", Trusted: true, Private: true},
		{Source: "(set-car! cases 0) (set-box! (cadr cases) 3)"},
		{Source: "(list seen (car (peek)) (car cases) (unbox (cadr cases)))", Trusted: true},
	} {
		var err error
		if result, err = s.Eval(t.Context(), cell); err != nil {
			t.Fatal(err)
		}
	}
	if got := result.Data["text/plain"]; got != "(unseen 0 1 3)" {
		t.Errorf("got %s", got)
	}
}

func TestModelIsAnErrorUnderNbgrader(t *testing.T) {
	s, _ := New(Options{FixedChecks: true})
	_, err := s.Eval(t.Context(), Cell{Source: "(define (f) 1) (check-expect (f) ((model f)))"})
	if err == nil || !strings.Contains(err.Error(), "grade this assignment with lectern grade") {
		t.Errorf("got %v", err)
	}
}

func TestACourseKeepsItsOwnNamesUnderNbgrader(t *testing.T) {
	s, _ := New(Options{FixedChecks: true})
	result, err := s.Eval(t.Context(), Cell{Source: "(define (check-fails x) x) (define (with-hint x) x) (with-hint (check-fails 7))"})
	if err != nil || result.Data["text/plain"] != "7" {
		t.Errorf("got %v, %v", result.Data, err)
	}
	if _, err := s.Eval(t.Context(), Cell{Source: "(define (check-expect a b) #t)"}); err == nil {
		t.Error("check-expect was redefined")
	}
}

func TestStudentsCannotLoosenPLAITests(t *testing.T) {
	s, _ := New(Options{Dialect: "plai", Exercises: []string{"answer"}})
	loosen := "(test-inexact-epsilon 1e9) (plai-ignore-exn-strings #t)"
	if _, err := s.Eval(t.Context(), Cell{Source: loosen + "(define (answer ok?) " + loosen + "(if ok? 0.0 (error 'answer \"no\")))"}); err != nil {
		t.Fatal(err)
	}
	for source, passes := range map[string]bool{
		"(test (answer #t) 5)": false, `(test/exn (answer #f) "empty")`: false,
		"(test (answer #t) 0.001)": true, `(test/exn (answer #f) "no")`: true,
	} {
		if _, err := s.Eval(t.Context(), Cell{Source: source, Trusted: true}); (err == nil) != passes {
			t.Errorf("%s: got %v", source, err)
		}
	}
}
