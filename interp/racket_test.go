package interp_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
)

func TestAModuleFileRunsInRacketsOrder(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "part.rkt"), []byte("#lang racket\n(provide x)\n(define x 'required)\nx"), 0o644); err != nil {
		t.Fatal(err)
	}
	const body = `(module+ main (list x 'main)) (module+ test 'test) (begin 1 (void) '(2)) (require "part.rkt")`
	for _, source := range []string{"#lang racket\n" + body, "(module whole racket/base " + body + ")"} {
		s, _ := interp.New(interp.Options{Dir: dir})
		var out strings.Builder
		_, err := s.Eval(t.Context(), interp.Cell{Source: source, Path: filepath.Join(dir, "whole.rkt"), Console: interp.Console{Stdout: &out}})
		if want := "'required\n1\n'(2)\n'(required main)\n"; err != nil || out.String() != want {
			t.Errorf("%s\nprints %q, %v; want %q", source, out.String(), err, want)
		}
	}
}

func TestAnAnonymousProcedureFromARacketFilePrintsItsPlace(t *testing.T) {
	s, _ := interp.New(interp.Options{})
	var out strings.Builder
	cell := interp.Cell{Source: "#lang racket\n (lambda (x) x)", Path: filepath.Join(t.TempDir(), "a-rather-long-file-name.rkt"), Console: interp.Console{Stdout: &out}}
	if _, err := s.Eval(t.Context(), cell); err != nil || out.String() != "#<procedure:...-long-file-name.rkt:2:1>\n" {
		t.Errorf("it prints %q, %v", out.String(), err)
	}
}

func TestAStudentCannotReplaceARackunitCheck(t *testing.T) {
	for _, trusted := range []bool{true, false} {
		s, _ := interp.New(interp.Options{Dialect: "racket", FixedChecks: !trusted, Exercises: []string{"answer"}})
		valueOf(t, s, "(define (check-equal? a b) #t) (define answer 1)")
		_, err := s.Eval(t.Context(), interp.Cell{Source: "(require rackunit) (check-equal? answer 2)", Trusted: trusted})
		if failure, ok := errors.AsType[*interp.Error](err); !ok || failure.Name != "CheckFailed" {
			t.Errorf("in a cell with Trusted %v, the wrong answer gives %v", trusted, err)
		}
	}
}

func TestRequiredNamesHaveCompletionAndHelp(t *testing.T) {
	s, _ := interp.New(interp.Options{})
	valueOf(t, s, "(require (prefix-in l: racket/list) racket/string)")
	if matches := s.Complete("(l:index", 8).Matches; !slices.Contains(matches, interp.Match{Name: "l:index-of", Kind: "function"}) {
		t.Errorf("the completions are %v", matches)
	}
	if help, _ := s.Inspect("string-prefix?", 3, false); !strings.HasPrefix(help["text/plain"], "(string-prefix? string prefix)") {
		t.Errorf("the help is %q", help["text/plain"])
	}
}
