package reader_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func addSeeds(f *testing.F) {
	for _, seed := range []string{
		"(define (f x)\n  (cond ((null? x) '())\n        (else (f (cdr x)))))", "#lang sicp\n#!fold-case A", "#0=(a #1=#(#0# #1#) . #0#)", `"a\x41;\n\` + "\n b\" |c\\|d|",
		`#\a #\x41 #\space #u8(1 2) #t #;x #| y |#`, "`(,a ,@b . 'c)", "1/2 -1.5e3 #xFF +i 1@2 +nan.0",
		"(deﬁne “s” ‘(a ,b) − \u00a0)", "%%time\n(f [x)\n  y))", "!ls -l\nimport x", "#!/bin/x\n!#\n#:k #!eof",
	} {
		f.Add(seed)
	}
}

// FuzzProgram checks that any text gives forms or an error, with places inside the text.
func FuzzProgram(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		inside := func(s source.Span) {
			if !s.Known() || s.Start < 0 || s.Start > s.End || int(s.End) > len(text) {
				t.Fatalf("the span %d to %d is not in the text", s.Start, s.End)
			}
		}
		forms, places, err := program(text, reader.Options{Nesting: 100})
		if fault, ok := errors.AsType[*source.Error](err); ok {
			inside(fault.Span)
		} else if err != nil {
			t.Fatalf("the error is a %T", err)
		}
		for _, form := range forms {
			inside(form.Span)
		}
		for _, place := range places {
			inside(place.Car)
		}
	})
}

// FuzzRead checks that whatever can be read is written so that it reads back the same.
func FuzzRead(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, text string) {
		in := strings.NewReader(text)
		for {
			v, err := reader.Read(in, new(reader.Options))
			if err != nil || v == value.EOF() {
				return
			}
			first := written(v)
			if strings.Contains(first, "#<eof>") || strings.Contains(first, "#<unspecified>") {
				continue
			}
			again, err := reader.Read(strings.NewReader(first), new(reader.Options))
			if err != nil || written(again) != first {
				t.Fatalf("%s reads back as %s, %v", first, written(again), err)
			}
		}
	})
}
