package master

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
)

// deriveTexts works out the cell's Full and Public text, as nbgrader does.
func (c *Cell) deriveTexts(r course.Release) error {
	stub := r.TextStub
	if c.Original.Type == ipynb.Code {
		stub = r.CodeStub
	}
	full, solutions, err := replaceRegions(c.Original.Source, r.Solution, strings.Split(stub, "\n"))
	if c.Solution && len(solutions) == 0 {
		full = stub
	}
	public, tests, testErr := replaceRegions(full, r.HiddenTests, nil)
	public, schemes, schemeErr := replaceRegions(public, r.MarkScheme, nil)
	c.Full, c.Public = full, public
	switch {
	case len(solutions) > 0 && !c.Solution:
		return fmt.Errorf("it has %s, but is not marked as an answer", r.Solution.Begin)
	case len(tests) > 0 && !c.Grade:
		return fmt.Errorf("it has %s, but is not marked as a test", r.HiddenTests.Begin)
	case len(schemes) > 0 && !c.Task:
		return fmt.Errorf("it has %s, but is not marked as a task", r.MarkScheme.Begin)
	case strings.Contains(strings.Join(schemes, "\n"), "](attachment:"):
		return errors.New("its mark scheme shows an attachment, which students would get with the cell")
	}
	return errors.Join(err, testErr, schemeErr)
}

// replaceRegions puts the stub's lines, indented like the first marker, in place of each region.
// It also returns the lines that it took out.
func replaceRegions(source string, markers course.Markers, stub []string) (text string, removed []string, err error) {
	var kept []string
	inside := false
	for line := range strings.SplitSeq(source, "\n") {
		begins, ends := strings.Contains(line, markers.Begin), strings.Contains(line, markers.End)
		switch {
		case begins && inside:
			return "", nil, fmt.Errorf("%s comes twice with no %s between", markers.Begin, markers.End)
		case begins:
			indent := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
			for _, stubLine := range stub {
				kept = append(kept, indent+stubLine)
			}
		case ends && !inside:
			return "", nil, fmt.Errorf("it has %s with no %s before it; is that misspelt?", markers.End, markers.Begin)
		case !inside:
			kept = append(kept, line)
			continue
		}
		inside = begins || !ends
		removed = append(removed, line)
	}
	if inside {
		return "", nil, fmt.Errorf("it has %s with no %s after it; is that misspelt?", markers.Begin, markers.End)
	}
	return strings.Join(kept, "\n"), removed, nil
}

// misspeltMarker returns a line that was probably meant as a marker but is none, and which.
func misspeltMarker(text string, isCode bool, r course.Release) (line, marker string) {
	markers := []string{r.Solution.Begin, r.Solution.End, r.HiddenTests.Begin, r.HiddenTests.End, r.MarkScheme.Begin, r.MarkScheme.End}
	for line := range strings.SplitSeq(text, "\n") {
		if slices.ContainsFunc(markers, func(marker string) bool { return strings.Contains(line, marker) }) {
			continue
		}
		words := line
		if isCode {
			start := max(strings.Index(line, ";"), strings.Index(line, "#|"))
			if start < 0 {
				continue
			}
			words = line[start:]
		}
		for _, marker := range markers {
			if resembles(words, marker) {
				return strings.TrimSpace(line), marker
			}
		}
		if isCode && announcesHiddenTests(words) {
			return strings.TrimSpace(line), r.HiddenTests.Begin
		}
	}
	return "", ""
}

// announcesHiddenTests reports whether a short comment says, in words of its own, that hidden tests begin.
func announcesHiddenTests(comment string) bool {
	const maxWords = 5
	words := strings.FieldsFunc(strings.ToLower(comment), func(r rune) bool { return !unicode.IsLetter(r) })
	hasWord := func(choices ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(choices, word) })
	}
	return len(words) <= maxWords && hasWord("begin", "start") && hasWord("hidden", "secret", "private") && hasWord("test", "tests")
}

// resembles reports whether text is the marker but for case, spacing, a slip or two, or a synonym.
// Text in capitals may also go on after the marker, or stop short of it.
func resembles(text, marker string) bool {
	got, want := letters(text), letters(marker)
	if len(want) < 6 || len(got) < 6 {
		return false
	}
	for _, synonym := range [][2]string{{"START", "BEGIN"}, {"STOP", "END"}, {"ENDOF", "END"}} {
		if rest, ok := strings.CutPrefix(got, synonym[0]); ok && strings.HasPrefix(want, synonym[1]) {
			got = synonym[1] + rest
		}
	}
	words := strings.Fields(text) // The first is the comment's semicolons.
	inCapitals := len(words) > 1 && words[1] == strings.ToUpper(words[1])
	if inCapitals && len(got) >= 9 {
		length := min(len(got), len(want))
		if min(editDistance(got[:length], want[:length]), editDistance(got[:length-1], want[:length])) <= length/10 {
			return true
		}
	}
	return len(got) <= 2*len(want) && editDistance(got, want) <= min(2, len(want)/6)
}

// letters returns the letters of text, in capitals.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return unicode.ToUpper(r)
	}, text)
}

// editDistance counts the insertions, deletions, replacements and swaps that turn a into b.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
