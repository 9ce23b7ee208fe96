package dialect

import (
	"strings"
	"testing"
)

func TestForLanguage(t *testing.T) {
	for language, want := range map[string]string{
		"sicp": "sicp", "r5rs": "sicp", "r7rs": "lectern", "mit": "mit", "simply-scheme": "berkeley",
		"racket/base": "racket", "typed/racket": "", "": "",
	} {
		if got, err := ForLanguage(language); got.Name != want || (err != nil) != (want == "") {
			t.Errorf("ForLanguage(%q) = %q, %v; want %q", language, got.Name, err, want)
		}
	}
	if d, _ := ForLanguage("r5rs"); !d.FoldCase {
		t.Error("R5RS must fold case")
	}
}

func TestAbsent(t *testing.T) {
	for name, want := range map[string]string{
		"or/c": "contracts", "define*": "Guile", "defined": "", "class": "classes", "python-exec": "no Python interop",
		"system": "no shell escape", "format": "",
	} {
		if got, ok := Absent(name); ok != (want != "") || !strings.Contains(got, want) {
			t.Errorf("Absent(%q) = %q, want %q in it", name, got, want)
		}
	}
}
