package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/grading"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// usage records what one top-level form does with global names. Lambdas and definitions keep their
// share of it for check-avoids, and a grader gets all of it in a report.
type usage struct {
	// mentions are in the order of expansion, so those of any one subform are consecutive.
	mentions    []ast.Mention
	definitions []*definitionUsage
	assigned    []*env.Global
	// statements are the expressions of bodies that have several, inner ones first. Only a survey has them.
	statements []mentionRange
}

// mentionRange is the mentions from start up to end.
type mentionRange struct{ start, end int }

func (s mentionRange) contains(other mentionRange) bool {
	return s.start <= other.start && other.end <= s.end
}

// definitionUsage is one definition of a global, with the range of the mentions in its code.
type definitionUsage struct {
	mentionRange
	global             *env.Global
	at                 form
	macro              *keyword
	computed, imported bool
	wasBuiltin         bool
}

// mention notes a use of a global variable, a keyword or a constant procedure. What the library's
// macros bring in is left out: case does not count as a use of memv.
func (e *expansion) mention(g *env.Global, v value.Value) {
	if !e.env.Sealed && (g == nil || !g.Home.Sealed) {
		e.mentions = append(e.mentions, ast.Mention{Global: g, Value: v})
	}
}

func (e *expansion) mentionKeyword(head value.Value, s *scope) {
	if e.env.Sealed || !(form{Value: head}).isIdentifier() {
		return
	}
	if b := s.resolve(head); b.global != nil {
		e.mention(b.global, b.global.Value)
	} else if b.macro != nil {
		e.mention(nil, b.macro.value())
	}
}

// mentionsSince returns the mentions from the index start on.
func (e *expansion) mentionsSince(start int) []ast.Mention { return slices.Clip(e.mentions[start:]) }

// noteDefinition is called before the form at gives g a value. The caller fills in the rest of the result.
func (e *expansion) noteDefinition(at form, g *env.Global) *definitionUsage {
	d := &definitionUsage{global: g, at: at, wasBuiltin: !g.Listed() && !g.Value.Is(value.KindUnbound)}
	if e.BeforeDefining != nil {
		e.BeforeDefining(g, at.span)
	}
	if e.Graded != nil {
		e.definitions = append(e.definitions, d)
	}
	return d
}

// recordCode stores in g.Code the mentions since start, which are those of the code that gives g its
// value. They replace the earlier ones, unless the value is computed from the old one, as in
// (set! f (memoize f)).
func (e *expansion) recordCode(g *env.Global, start int, isLambda bool) {
	const maxMentions = 10_000 // A program may evaluate assignments without end.
	code := e.mentionsSince(start)
	earlier, _ := g.Code.([]ast.Mention)
	usesOld := !isLambda && slices.ContainsFunc(code, func(m ast.Mention) bool { return m.Global == g })
	if usesOld && len(earlier) < maxMentions {
		code = slices.Concat(earlier, code)
	}
	g.Code = code
}

// noteStatement records that the mentions since start were those of one expression of a body.
func (e *expansion) noteStatement(start int) {
	if e.isSurvey() && start < len(e.mentions) {
		e.statements = append(e.statements, mentionRange{start, len(e.mentions)})
	}
}

// report adds the usage to the grader's entry for the top-level form that is running.
func (e *expansion) report() {
	if e.Graded == nil || len(e.Graded.Report.Forms) == 0 {
		return
	}
	entry := &e.Graded.Report.Forms[len(e.Graded.Report.Forms)-1]
	inDefinition := make([]bool, len(e.mentions))
	for _, d := range e.definitions {
		if e.Graded.IsSide(d.global.Home) {
			e.reportDefinition(entry, d)
			for i := d.start; i < d.end; i++ {
				inDefinition[i] = true
			}
		}
	}
	for _, g := range e.assigned {
		if e.Graded.IsSide(g.Home) {
			entry.Assigns = grading.Add(entry.Assigns, g.Name.Name())
		}
	}
	outside := func(i int) bool { return !inDefinition[i] }
	entry.Refers = e.addNames(entry.Refers, mentionRange{0, len(e.mentions)}, outside)
	if entry.Head == "" && len(e.mentions) > 0 && e.mentions[0].Global != nil {
		entry.Head = e.mentions[0].Global.Name.Name()
	}
	if e.isSurvey() {
		e.reportStatements(entry, outside)
	}
}

func (e *expansion) reportDefinition(entry *grading.Form, d *definitionUsage) {
	const maxDefinitions = 10_000
	name := d.global.Name.Name()
	i := slices.IndexFunc(entry.Defines, func(other grading.Definition) bool { return other.Name == name })
	if i < 0 && len(entry.Defines) == maxDefinitions {
		return
	} else if i < 0 {
		i = len(entry.Defines)
		entry.Defines = append(entry.Defines, grading.Definition{Name: name, Builtin: d.wasBuiltin})
	}
	reported := &entry.Defines[i]
	reported.Hidden = e.Graded.IsHidden(d.at.span)
	reported.Computed = d.computed
	reported.Imported = d.imported
	reported.InStudentFile = e.Graded.IsStudentFile(d.at.span.File)
	reported.Refers = e.addNames(reported.Refers, d.mentionRange, func(int) bool { return true })
	reported.Macro = d.macro != nil
	if d.macro != nil {
		for _, m := range d.macro.mentions() {
			reported.Refers = grading.Add(reported.Refers, m.Global.Name.Name())
		}
	}
}

// addNames adds the names of the chosen mentions in a range to a sorted list.
func (e *expansion) addNames(names []string, s mentionRange, chosen func(index int) bool) []string {
	for i := s.start; i < s.end; i++ {
		if g := e.mentions[i].Global; g != nil && chosen(i) {
			names = grading.Add(names, g.Name.Name())
		}
	}
	return names
}

// reportStatements reports each statement that has no other inside it, together with what the
// statements around it mention themselves. grading.Form.Statements has an example.
func (e *expansion) reportStatements(entry *grading.Form, outsideDefinitions func(int) bool) {
	const maxStatements = 1000
	whole := mentionRange{0, len(e.mentions)}
	statements := append(e.statements[:min(len(e.statements), maxStatements)], whole)
	// owner has, for each mention, the innermost statement that it is in.
	owner := slices.Repeat([]int{-1}, len(e.mentions))
	for n, s := range statements {
		for i := s.start; i < s.end; i++ {
			if owner[i] < 0 {
				owner[i] = n
			}
		}
	}
	for n, s := range statements {
		hasInner := n > 0 && s.contains(statements[n-1])
		if hasInner || len(entry.Statements) >= maxStatements {
			continue
		}
		var names []string
		for i, m := range e.mentions {
			isInOrAround := outsideDefinitions(i) && statements[owner[i]].contains(s)
			if m.Global != nil && isInOrAround && !slices.Contains(names, m.Global.Name.Name()) {
				names = append(names, m.Global.Name.Name())
			}
		}
		if len(names) > 0 {
			entry.Statements = append(entry.Statements, names)
		}
	}
}
