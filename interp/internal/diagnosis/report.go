package diagnosis

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/printer"
)

// Report is the result of a diagnosis. It shows as text.
type Report struct {
	// Findings has the named faults, likeliest cause first, and then the disagreements with no name.
	Findings []Finding
	Missing  []Missing
	// Forms and Primitives are what the evaluator has, and AbsentForms the forms that it lacks.
	Forms, Primitives, AbsentForms []string
	Programs                       int
	// HasExceptions is set if some differences were declared to be meant.
	HasExceptions bool
}

// Finding is one way in which the evaluator differs from Scheme.
type Finding struct {
	// Fault is the name, and Does completes "the evaluator ...". Both are empty if it has no name.
	Fault, Does               string
	Program, Expected, Actual string
	// Place is where in the evaluator an error arose.
	Place  string
	Advice string
}

// Missing is a form or a primitive that was asked for.
type Missing struct {
	Name string
	// Refusal is what the evaluator said of it, if it could be tried.
	Refusal string
}

// lineWidth fits a slide.
const lineWidth = 58

// Passed reports whether nothing is wrong or missing.
func (r *Report) Passed() bool { return len(r.Findings) == 0 && len(r.Missing) == 0 }

// Verdict says what is wrong in a few words. They are all ours: none comes from the evaluator.
func (r *Report) Verdict() string {
	var parts []string
	unnamed := false
	for _, f := range r.Findings {
		if f.Fault != "" {
			parts = append(parts, f.Fault)
		} else {
			unnamed = true
		}
	}
	if unnamed {
		parts = append(parts, "a result that is not Scheme's")
	}
	for _, m := range r.Missing {
		parts = append(parts, m.Name+" is missing")
	}
	if len(parts) == 0 {
		return "no fault found"
	}
	return strings.Join(parts, ", ")
}

// Problems describes each finding, and each missing name, in a paragraph.
func (r *Report) Problems() string {
	var paragraphs []string
	for _, f := range r.Findings {
		paragraphs = append(paragraphs, f.String())
	}
	for _, m := range r.Missing {
		paragraph := m.Name + " is missing."
		if m.Refusal != "" {
			paragraph += "\n" + wrap("  Trying it gave ", "  ", m.Refusal)
		}
		paragraphs = append(paragraphs, paragraph)
	}
	return strings.Join(paragraphs, "\n\n")
}

func (f Finding) String() string {
	const indent = "            "
	heading := "The evaluator differs from Scheme, in a way that has no name."
	if f.Fault != "" {
		heading = wrap(f.Fault+": ", "  ", "the evaluator "+f.Does+".")
	}
	actual := f.Actual
	if f.Place != "" {
		actual += " (" + f.Place + ")"
	}
	return strings.Join([]string{
		heading,
		"  program:  " + strings.ReplaceAll(f.Program, "\n", "\n"+indent),
		wrap("  expected: ", indent, f.Expected),
		wrap("  but got:  ", indent, actual),
		wrap("  ", "  ", f.Advice),
	}, "\n")
}

func (r *Report) String() string {
	var text strings.Builder
	switch {
	case !r.Passed():
		text.WriteString(r.Problems() + "\n")
	case r.HasExceptions:
		fmt.Fprintf(&text, "No fault found in %d programs, apart from what you declared.", r.Programs)
	default:
		fmt.Fprintf(&text, "No fault found in %d programs.", r.Programs)
	}
	for _, list := range []struct {
		label string
		names []string
	}{{"Forms tried: ", r.Forms}, {"Primitives tried: ", r.Primitives}, {"Forms that it lacks: ", r.AbsentForms}} {
		if len(list.names) > 0 {
			text.WriteString("\n" + wrap(list.label, "  ", strings.Join(list.names, " ")))
		}
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// TypeName implements value.Object.
func (*Report) TypeName() string { return "diagnosis" }

// Detail implements printer.Detailed.
func (r *Report) Detail() string { return r.Verdict() }

// Bundle implements value.Rich.
func (r *Report) Bundle() map[string]string { return map[string]string{"text/plain": r.String()} }

// wrap fills lines with the words of text. The first starts with label, and the others with indent.
func wrap(label, indent, text string) string {
	lines := []string{label}
	isFirstWord := true
	for word := range strings.FieldsSeq(text) {
		switch last := &lines[len(lines)-1]; {
		case isFirstWord:
			*last += word
		case len(*last)+1+len(word) > lineWidth:
			lines = append(lines, indent+word)
		default:
			*last += " " + word
		}
		isFirstWord = false
	}
	return strings.Join(lines, "\n")
}

// layOut indents a program, with each top-level form on lines of its own.
func layOut(program term) string {
	const width = lineWidth - len("  program:  ")
	var forms []string
	for _, form := range topLevelForms(program) {
		broken, _, _ := printer.Pretty(nil, form, printer.Options{Write: true, Width: width})
		if oneLine := strings.Join(strings.Fields(string(broken)), " "); len(oneLine) <= width {
			forms = append(forms, oneLine)
		} else {
			forms = append(forms, string(broken))
		}
	}
	return strings.Join(forms, "\n")
}
