package dap

import (
	"strconv"
	"testing"
)

func TestPathsAreThoseThatJupyterLabComputes(t *testing.T) {
	s := newSources(".scm")
	for text, want := range map[string]string{"(+ 1 2)": "1644996943.scm", "(λ (x) x)": "211033797.scm"} {
		if got := s.add(text); got != pathPrefix+want {
			t.Errorf("%s is at %s, want %s", text, got, want)
		}
	}
}

func TestOnlyTextsWithBreakpointsAreKeptForGood(t *testing.T) {
	s := newSources(".scm")
	marked := s.add("marked")
	s.breakpoints[marked] = []int{1}
	for i := range 3 * maxTexts {
		s.add(strconv.Itoa(i))
	}
	if len(s.texts) > maxTexts+1 || s.texts[marked] != "marked" {
		t.Errorf("%d texts are kept, and the marked one is %q", len(s.texts), s.texts[marked])
	}
}
