package overview

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

// WriteShort prints the spread of scores, and the few checks that failed most, each with its
// commonest result. It prints nothing for fewer than two submissions.
func (o *Overview) WriteShort(w io.Writer) {
	const maxChecks, width = 3, 50
	if len(o.Scores) < 2 {
		return
	}
	at := func(share float64) string { return nbmeta.Points(o.Quantile(share)) }
	fmt.Fprintf(w, "Scores run from %s to %s; the median is %s, and the middle half lie from %s to %s.\n", at(0), at(1), at(0.5), at(0.25), at(0.75))
	if len(o.Checks) > 0 {
		fmt.Fprintln(w, "Failed most:")
	}
	for _, check := range o.Checks[:min(len(o.Checks), maxChecks)] {
		commonest := check.Results[0]
		what, expected := "an error", ""
		if check.Name+check.Text != "" {
			what = shorten(cmp.Or(check.Name, check.Text), width) + " failed"
		}
		if check.Expected != "" {
			expected = "expected " + shorten(check.Expected, width) + "; "
		}
		fmt.Fprintln(w, course.Printable(fmt.Sprintf("  %s: %s for %d\n    %s%d got: %s",
			check.Cell, what, check.Failed, expected, len(commonest.Students), shorten(commonest.Text, width))))
	}
}

// shorten puts text on one line of at most maxRunes characters.
func shorten(text string, maxRunes int) string {
	runes := []rune(strings.Join(strings.Fields(text), " "))
	if len(runes) <= maxRunes {
		return string(runes)
	}
	return string(runes[:maxRunes-3]) + "..."
}
