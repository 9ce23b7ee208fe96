package master

import (
	"context"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/internal/grade/sandbox"
	"github.com/lectern-scheme/lectern/interp"
)

// An exercise may ask for a name that is built in, such as reverse. Its tests would then pass with
// no answer at all, so they are run only once the student has defined the name.

// words returns all that could be a name in the text, in lower case.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(strings.ReplaceAll(text, ",@", " ")), lexical.IsDelimiter)
}

// mentioned returns the names that occur in the text.
func mentioned(names []string, text string) []string {
	all := words(text)
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(all, strings.ToLower(name)) })
}

// findAsked settles what each test asks for, given the names that each model answer is the first to define.
func (n *Notebook) findAsked(ctx context.Context, defines map[*Cell][]string) error {
	fresh, err := interp.New(interp.Options{Dialect: n.Running.Dialect})
	if err != nil {
		return err
	}
	isNew := func(name string) bool {
		return !slices.ContainsFunc(fresh.Complete(name, len([]rune(name))).Matches, func(m interp.Match) bool { return m.Name == name })
	}
	var given strings.Builder
	for _, f := range n.Assignment.Support {
		given.WriteString(string(f.Data) + "\n")
	}
	for i, c := range n.Cells {
		if !c.IsTest() {
			if c.Runnable(c.Full).Trusted {
				given.WriteString(c.Full + "\n")
			}
			continue
		}
		names, from := subject(n.Cells[:i], defines, c.Full)
		if names == nil { // The test may leave the work to a procedure of the instructor's.
			names, from = subject(n.Cells[:i], defines, given.String())
		}
		// Beside a new name, a built-in one may be just a helper of the model's.
		if names == nil || slices.ContainsFunc(names, isNew) {
			continue
		}
		unanswered, err := sandbox.Run(ctx, n.version(func(other *Cell) string {
			if slices.Contains(n.Cells[from:i], other) {
				return other.Full
			}
			return other.Original.Source
		}))
		if err != nil {
			return err
		} else if c.Score(unanswered[i]) > 0 {
			c.Asks = names
		}
	}
	return nil
}

// subject returns the names by which a test's text calls on the last answer that it calls on, and
// where that answer is. Answers with no test between them count as one.
func subject(earlier []*Cell, defines map[*Cell][]string, text string) (names []string, from int) {
	for i, c := range slices.Backward(earlier) {
		if c.IsTest() && names != nil {
			break
		}
		if found := mentioned(defines[c], text); len(found) > 0 {
			names, from = append(names, found...), i
		}
	}
	return names, from
}
