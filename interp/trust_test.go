package interp

import (
	"strings"
	"testing"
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
