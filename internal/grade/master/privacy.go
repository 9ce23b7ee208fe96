package master

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
)

// findPrivate puts the tests' variables out of the answers' reach, as far as the model answers
// allow. Otherwise an answer could read the expected value, or empty the list of cases.
func (n *Notebook) findPrivate(ctx context.Context) error {
	used, needed := n.usedByModel(), false
	for _, c := range n.Cells {
		if !c.Runnable(c.Full).Trusted {
			continue
		}
		c.private = c.HasHiddenTests() && strings.Contains(strings.ToLower(c.Full), "def")
		for _, form := range topLevelForms(c.Full) {
			if name, isVariable := definedBy(form); isVariable && !used[strings.ToLower(name)] {
				c.testData = append(c.testData, name)
			}
		}
		needed = needed || c.private || c.testData != nil
	}
	// The cells that fail give way first, and then, if that is not enough, all of them.
	for round := 0; needed && round < 2; round++ {
		outcomes, err := n.runModel(ctx)
		if err != nil {
			return err
		}
		needed = false
		for i, c := range n.Cells {
			if outcomes[i].Passed() != c.Model.Passed() {
				c.private, needed = false, true
			}
		}
	}
	if needed {
		for _, c := range n.Cells {
			c.private, c.testData = false, nil
		}
	}
	return nil
}

// usedByModel returns the names that the model answers may use, directly or through other code.
func (n *Notebook) usedByModel() map[string]bool {
	var waiting []string
	definitions := map[string][]string{}
	for _, f := range n.Assignment.Support {
		if strings.Contains(string(f.Data), "(define") {
			waiting = append(waiting, words(string(f.Data))...)
		}
	}
	for _, c := range n.Cells {
		for _, form := range topLevelForms(c.Runnable(c.Original.Source).Source) {
			switch name, _ := definedBy(form); {
			case name != "" && !c.Solution:
				definitions[strings.ToLower(name)] = append(definitions[strings.ToLower(name)], words(form)...)
			case !c.IsTest():
				waiting = append(waiting, words(form)...)
			}
		}
	}
	used := map[string]bool{}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		if name := waiting[0]; !used[name] {
			used[name], waiting = true, append(waiting, definitions[name]...)
		}
	}
	return used
}

// definedBy returns the name that a form defines, if any, and whether it is a plain variable's.
func definedBy(form string) (name string, isVariable bool) {
	parts := strings.FieldsFunc(form, lexical.IsDelimiter)
	if len(parts) < 2 || !slices.Contains([]string{"define", "define-syntax", "define-macro"}, parts[0]) {
		return "", false
	}
	_, rest, _ := strings.Cut(form, parts[0])
	return parts[1], parts[0] == "define" && strings.HasPrefix(strings.TrimSpace(rest), parts[1])
}

// topLevelForms returns the text of each outermost list. It need not be exact: what follows from
// it is tried on the model answers.
func topLevelForms(source string) (forms []string) {
	tokens := regexp.MustCompile(`(?s)"(\\.|[^"\\])*"|#\\.|#\|.*?\|#|;[^\n]*|[][()]`)
	depth, start := 0, 0
	for _, at := range tokens.FindAllStringIndex(source, -1) {
		switch source[at[0]] {
		case '(', '[':
			if depth++; depth == 1 {
				start = at[0]
			}
		case ')', ']':
			if depth--; depth == 0 {
				forms = append(forms, source[start:at[1]])
			}
		}
	}
	return forms
}
