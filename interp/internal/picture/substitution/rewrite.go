package substitution

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// redex returns the path to the part of t that is rewritten next. t must not be a value.
func (m *model) redex(t *term) (path []int, redex *term) {
	for {
		i := m.pendingPart(t)
		if i < 0 {
			return path, t
		}
		path = append(path, i)
		t = t.parts[i]
	}
}

// pendingPart returns the index of a part that must become a value before t is rewritten, or -1.
func (m *model) pendingPart(t *term) int {
	from, to, rightToLeft := 0, 0, false
	switch t.kind {
	case conditional, either:
		to = 1
	case sequence:
		from = t.currentPart()
		if part := t.parts[from]; part.kind == definition && part.parts[1].isValue() {
			return -1
		}
		to = from + 1
	case opaque:
		to = len(t.parts)
	case definition:
		from, to = 1, 2
	case let:
		if !m.normal {
			to = len(t.parts)
			rightToLeft = t.node.(*ast.Let).RightToLeft
		}
	case call:
		if n, ok := t.node.(*ast.Call); ok {
			rightToLeft = n.RightToLeft && !m.normal
		}
		to = len(t.parts)
		if m.normal && t.parts[0].kind == procedure {
			// Only the operands that make up a rest list are needed now.
			from = 1 + t.parts[0].node.(*ast.Lambda).Required()
		}
	}
	pending := -1
	for i := from; i < to && (pending < 0 || rightToLeft); i++ {
		if !t.parts[i].isValue() {
			pending = i
		}
	}
	return pending
}

// replace returns t with another term at the end of the path.
func replace(t *term, path []int, part *term) *term {
	if len(path) == 0 {
		return part
	}
	return t.with(path[0], replace(t.parts[path[0]], path[1:], part))
}

// outcome is what becomes of a redex. rule is the text beside the step. One of the other fields is set:
// the term that replaces the redex, a built-in to call with its arguments, or why the calculation ends.
type outcome struct {
	rule    string
	result  *term
	request []value.Value
	ending  string
}

func failure(format string, args ...any) outcome {
	return outcome{rule: "error", ending: "The calculation ends in an error: " + fmt.Sprintf(format, args...) + "."}
}

// mutationEnding ends the calculation at a mutation, which what describes.
func mutationEnding(what string) outcome {
	return outcome{rule: "assignment", ending: "The substitution model ends here: " + what +
		", so an expression can no longer be replaced by its value. env-diagram shows what happens next."}
}

func (m *model) rewrite(t *term) outcome {
	switch t.kind {
	case global:
		if t.value.IsPlaceholder() {
			return failure("%s is not defined", t.name)
		}
		return outcome{rule: "look up " + t.name, result: m.termOf(t.value, "")}
	case cell:
		return outcome{rule: "look up " + t.name, result: t.parts[0]}
	case opaque:
		if len(t.parts) > 0 {
			return outcome{result: t.parts[0]}
		}
		running := *t
		running.parts = []*term{m.expansion(t.node, t.scope)}
		return outcome{rule: read(t.node.Place()).Car().Name() + ", in one step", result: &running}
	case local:
		return failure("%s is used before it has a value", t.name)
	case assignment:
		if n, ok := t.node.(*ast.SetGlobal); ok && n.Define {
			return outcome{rule: "definition", ending: "The stepper makes no global definitions. Define " + t.name + " first, then step through a use of it."}
		}
		return mutationEnding("set! changes " + t.name)
	case conditional, either:
		return branch(t)
	case let:
		n := t.node.(*ast.Let)
		return outcome{rule: "let" + m.substitutions(n.Scope, t.parts), result: m.substitute(n.Body, t.scope.extend(n.Scope, t.parts))}
	case sequence:
		return advance(t)
	}
	if operator := t.parts[0]; operator.kind == procedure {
		return m.apply(operator, t.parts[1:])
	}
	return m.applyBuiltin(t.parts[0], t.parts[1:])
}

// advance rewrites a sequence whose current part is a value, or the definition of one. It drops the
// value, or carries out the definition.
func advance(t *term) outcome {
	i := t.currentPart()
	part := t.parts[i]
	without := slices.Delete(slices.Clone(t.parts), i, i+1)
	if part.kind != definition {
		return outcome{rule: "go on to the next expression", result: sequenceOf(without)}
	}
	v, variable, content := part.variable, part.parts[0], part.parts[1]
	if v.Assigned || v.Early && content.containsCode() {
		*variable = *newCell(v, content)
		return outcome{rule: "define " + nameOf(v), result: sequenceOf(t.parts)}
	}
	*variable = *content
	variable.original = content.identity()
	return outcome{rule: "substitute for " + nameOf(v), result: sequenceOf(without)}
}

func branch(t *term) outcome {
	test := t.parts[0]
	isTrue := test.kind != constant || test.value.IsTrue()
	switch {
	case !isTrue:
		return outcome{rule: t.keyword() + ": the test is false", result: t.parts[len(t.parts)-1]}
	case t.kind == either:
		return outcome{rule: t.keyword() + ": the test is true", result: test}
	}
	return outcome{rule: t.keyword() + ": the test is true", result: t.parts[1]}
}

// substitutions returns the end of a rule: which parameters are replaced by what.
func (m *model) substitutions(variables *ast.Scope, arguments []*term) string {
	const maxListed, columns = 3, 14
	var pairs []string
	for i, argument := range arguments[:min(len(arguments), maxListed)] {
		pairs = append(pairs, nameOf(variables.Vars[i])+" = "+m.brief(argument, columns))
	}
	if len(arguments) > maxListed {
		pairs = append(pairs, "…")
	}
	if len(pairs) == 0 {
		return ""
	}
	return " with " + strings.Join(pairs, ", ")
}

func (m *model) apply(operator *term, operands []*term) outcome {
	l, name := operator.node.(*ast.Lambda), operator.name
	if name == "" {
		name = "the lambda"
	}
	n := l.Required()
	if len(operands) < n || len(operands) > n && !l.Rest {
		want := label.Count(n, "argument")
		if l.Rest {
			want = "at least " + want
		}
		return failure("%s takes %s, but got %d", name, want, len(operands))
	}
	if l.Rest {
		operands = append(slices.Clone(operands[:n]), m.termOf(value.List(m.values(operands[n:], false)...), ""))
	}
	body := m.substitute(l.Body, operator.scope.extend(l.Scope, operands))
	if m.isBuiltinForm(l) {
		// The procedure as a whole was expanded so, and its body has no source of its own to show.
		body = &term{kind: opaque, parts: []*term{body}}
	}
	return outcome{rule: "apply " + name + m.substitutions(l.Scope, operands), result: body}
}

func (m *model) applyBuiltin(operator *term, operands []*term) outcome {
	v := operator.value
	name := v.ProcedureName()
	switch {
	case !v.IsProcedure():
		return failure("%s is not a procedure", m.brief(operator, 40))
	case strings.HasSuffix(name, "!"), name == "put":
		return mutationEnding(name + " changes data that other expressions may share")
	case name == "call/cc", name == "call-with-current-continuation", v.Is(value.KindClosure) && v.Template().Continuation:
		return outcome{rule: "continuation", ending: "The substitution model ends here: it has no rule for continuations."}
	case name == "apply" && len(operands) > 1:
		last := len(operands) - 1
		if items, ok := value.Slice(operands[last].value); ok && len(items) <= maxTerms {
			parts := slices.Clone(operands[:last])
			for _, item := range items {
				parts = append(parts, m.termOf(item, ""))
			}
			return outcome{rule: "apply spreads its list", result: &term{kind: call, parts: parts}}
		}
	}
	rule := "primitive " + operator.name
	if strings.HasPrefix(name, "%") {
		rule = "primitive"
	}
	// These built-ins never call their arguments. Any other might, so it gets stand-ins for procedures.
	onlyHolds := slices.Contains(strings.Fields("cons cons* list vector values eq? eqv? equal? memq memv assq assv"), name)
	return outcome{rule: rule, request: append([]value.Value{v}, m.values(operands, !onlyHolds)...)}
}

// values converts terms to arguments for a built-in. A procedure becomes a stand-in if it has no
// closure, or if always is set.
func (m *model) values(terms []*term, always bool) []value.Value {
	values := make([]value.Value, len(terms))
	for i, t := range terms {
		values[i] = t.value
		if t.kind == procedure && (always || !t.value.IsProcedure()) {
			values[i] = m.standIn(t)
		}
	}
	return values
}

// standIn returns a primitive that applies operator by substitution, without showing the steps. An
// assignment in a procedure that map calls thus ends the calculation, as any other does.
func (m *model) standIn(operator *term) value.Value {
	operator = operator.identity()
	if v, ok := m.standIns[operator]; ok {
		return v
	}
	v := (&value.Primitive{Name: operator.name, MaxArgs: value.Variadic, Fn: func(args []value.Value) (value.Value, error) {
		t := &term{kind: call, parts: []*term{operator}}
		for _, arg := range args {
			t.parts = append(t.parts, m.termOf(arg, ""))
		}
		return m.runUnseen(&Calculation{model: m, term: t, unseen: true})
	}}).Value()
	m.standIns[operator], m.wrapped[v] = v, operator
	return v
}
