package reader_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

func faultIn(t *testing.T, text string) *source.Error {
	t.Helper()
	_, _, err := program(text, reader.Options{})
	fault, ok := errors.AsType[*source.Error](err)
	if !ok {
		t.Fatalf("%q: got %v, want a syntax error", text, err)
	}
	return fault
}

func checkFaults(t *testing.T, cases [][3]string) {
	t.Helper()
	for _, c := range cases {
		fault := faultIn(t, c[0])
		line, column := fault.Span.Position()
		if got := fmt.Sprintf("%d:%d %s", line, column, fault.Message); got != c[1] || !strings.Contains(fault.Hint, c[2]) {
			t.Errorf("%q:\n got %s (%s)\nwant %s (%s)", c[0], got, fault.Hint, c[1], c[2])
		}
	}
}

func TestMistakes(t *testing.T) {
	checkFaults(t, [][3]string{
		{"(f))", "1:4 this ) closes nothing", "Remove it"},
		{"(f [g", "1:4 this [ is never closed", "]) still missing"},
		{"(let ([x 1)) x)", "1:11 this ) does not match the [ before it", "line 1, column 7 needs a ]"},
		{"(. a)", "1:2 a dot cannot stand here", "(a . b)"},
		{"#(a . b)", "1:5 a dot cannot stand here", ""},
		{"(a . b c)", "1:8 only one item may follow the dot in a list", ""},
		{"(a .)", "1:5 an item must follow the dot in a list", ""},
		{"(display 'two words')", "1:20 this quotation mark has nothing after it", "double quotes"},
		{"(display ‘hi’)", "1:13 this quotation mark has nothing after it", "double quotes"},
		{"(list 1, 2,)", "1:11 this comma has nothing after it", "spaces"},
		{"(a #;)", "1:4 #; has no expression after it to comment out", ""},
		{"#u8(1 256)", "1:7 a bytevector holds only integers from 0 to 255", ""},
		{"(#1#)", "1:2 #1# has no #1= before it", ""},
		{"#1=a #1#", "1:6 #1# has no #1= before it", ""},
		{"#1=#2=#1#", "1:1 this label stands for nothing but itself", ""},
		{"(f 1/0)", "1:4 the fraction 1/0 divides by zero", ""},
		{"#e1e999999999", "1:1 the number #e1e999999999 is too large", ""},
		{"#xZ1", "1:1 #xZ1 is not a number that can be read", ""},
		{"# a note", "1:1 # is not Scheme syntax", "Comments start with ;"},
		{`#\hello`, `1:1 #\hello is not a character`, "double quotes"},
		{`#\xD800`, `1:1 #\xD800 is not a character`, ""},
		{`"C:\data"`, `1:4 \d is not an escape that strings have`, `\\`},
		{`"\x110000;"`, "1:2 this escape names no character", ""},
		{"(f a\x00)", "1:5 the character U+0000 does not belong in a program", "invisible"},
		{"(f \xff)", "1:4 the character U+FFFD does not belong in a program", "damaged"},
		{"(a || b | c)", "1:9 this | starts a symbol that never ends", "(or a b)"},
		{"(f) |#", "1:5 this |# ends a comment that never began", "#|"},
		{"#| note", "1:1 this comment never ends", "|#"},
		{`(display "hi”)`, "1:10 this string never ends", "curly quote"},
		{"(f \"a)\n(g \"b\")", "1:4 this string never ends", `Close it with "`},
		{"#<procedure:f>", "1:1 this is how a value prints, and it cannot be read back", ""},
	})
}

func TestOtherLanguages(t *testing.T) {
	checkFaults(t, [][3]string{
		{"!ls", "1:1 !ls is a shell command, and Lectern has no shell escape", "terminal"},
		{"(f)\n!pip install x", "2:1 !pip is a shell command, and Lectern has no shell escape", ""},
		{"! ls -l", "1:1 !ls is a shell command, and Lectern has no shell escape", ""},
		{"%%python\nx = 1", "1:1 %%python is a Jupyter magic that Lectern does not have", "Python kernel"},
		{"%run a.scm", "1:1 %run is a Jupyter magic that Lectern does not have", "(load"},
		{"import math", "1:1 this looks like Python, but the language here is Scheme", "cannot call Python"},
		{"def f(x):\n  return x", "1:1 this looks like Python, but the language here is Scheme", "(define (name"},
		{"total = 3", "1:1 this looks like Python, but the language here is Scheme", "(define total value)"},
		{`#"a"`, "1:1 Lectern does not read Racket's byte strings or prefab structs", ""},
		{"(f)\n#lang sicp", "2:1 a #lang line must come before the code", "top"},
	})
}

func TestIncomplete(t *testing.T) {
	for text, want := range map[string]bool{
		"(a": true, "(a\n(b)": true, `"a`: true, `"a\`: true, `"\x4`: true, "|a": true, "'": true, "#;": true,
		"#|": true, `#\`: true, "#0=": true, "(a .": true, ")": false, "(a]": false, "(a #z": false,
	} {
		if got := faultIn(t, text).Incomplete; got != want {
			t.Errorf("%q: Incomplete is %v", text, got)
		}
	}
}
