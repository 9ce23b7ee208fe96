package diagnosis

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// features is a set of keywords, primitives and details of syntax.
type features map[string]bool

func (f features) covers(program *guest.Program) bool {
	return !slices.ContainsFunc(program.Uses, func(feature string) bool { return !f[feature] })
}

func (f features) without(names ...string) features {
	fewer := maps.Clone(f)
	for _, name := range names {
		delete(fewer, name)
	}
	return fewer
}

// language is what is known of the guest language.
type language struct {
	// present holds what the evaluator recognises, and working the part that passed its first test.
	present, working features
	// untried holds the forms that are left alone, because the form that they may be built on is wrong.
	untried []string
	// refusals holds what the evaluator said of each form and primitive that it lacks.
	refusals map[string]Outcome
	// truth and falsehood are how a program writes them, and failure is an expression that
	// raises an error. Each is nil if there is no way.
	truth, falsehood, failure *term
}

// spell turns a probe into a program that uses only the available features, or returns nil. For an
// evaluator without let or #t, (let ((x #t)) x) may become ((lambda (x) x) true). (fail) becomes an
// expression that raises an error.
func (l *language) spell(probe term, available features) *guest.Program {
	spelt := rewrite(probe, func(part term) term {
		switch {
		case part == value.True() && l.truth != nil:
			return *l.truth
		case part == value.False() && l.falsehood != nil:
			return *l.falsehood
		case guest.Head(part) == "fail" && l.failure != nil:
			return *l.failure
		}
		return part
	})
	// Without begin, the forms can be given to the evaluator one at a time. Not if they assign, though:
	// a backtracking evaluator may undo assignments between its calls.
	if guest.Head(spelt) == "begin" && !available["begin"] && available[guest.InTurn] && !assigns(spelt) {
		spelt = form(guest.InTurn, items(spelt.Cdr())...)
	}
	program := guest.Parse(available.lower(spelt))
	if program == nil || !available.covers(program) {
		return nil
	}
	return program
}

func assigns(t term) bool {
	program := guest.Parse(t)
	return program != nil && slices.Contains(program.Uses, "set!")
}

// lower rewrites the forms of an expression that are not among the features, in terms of others.
func (f features) lower(t term) term {
	parts := items(t)
	switch head := guest.Head(t); {
	case len(parts) == 0 || head == "quote":
		return t
	case head == "define" && parts[1].IsPair():
		if !f[guest.ProcedureDefinition] {
			return f.lower(form("define", parts[1].Car(), form("lambda", slices.Concat([]term{parts[1].Cdr()}, parts[2:])...)))
		}
		return f.lowerBody(head, value.Cons(parts[1].Car(), f.parameters(parts[1].Cdr())), parts[2:])
	case head == "lambda":
		return f.lowerBody(head, f.parameters(parts[1]), parts[2:])
	case head == "let" && parts[1].IsSymbol():
		return form(head, slices.Concat(parts[1:2], []term{f.lowerClauses(parts[2], 1)}, f.lowerAll(parts[3:]))...)
	case head == "let" && !f["let"]:
		var names, inits []term
		for _, binding := range items(parts[1]) {
			names, inits = append(names, binding.Car()), append(inits, binding.Cdr().Car())
		}
		procedure := form("lambda", slices.Concat([]term{value.List(names...)}, parts[2:])...)
		return f.lower(value.Cons(procedure, value.List(inits...)))
	case head == "let" || head == "let*" || head == "letrec":
		return f.lowerBody(head, f.lowerClauses(parts[1], 1), parts[2:])
	case head == "cond":
		return value.Cons(parts[0], f.lowerClauses(t.Cdr(), 0))
	case head == "case":
		return value.Cons(parts[0], value.Cons(f.lower(parts[1]), f.lowerClauses(t.Cdr().Cdr(), 1)))
	case head == "do":
		return form(head, slices.Concat([]term{f.lowerClauses(parts[1], 1), value.List(f.lowerAll(items(parts[2]))...)}, f.lowerAll(parts[3:]))...)
	case head == "begin" && !f["begin"]:
		return f.lower(f.sequenceWithoutBegin(parts[1:]))
	case len(parts) == 1 && !guest.IsReserved(head) && !f[guest.NoParameters]:
		parts = append(parts, value.Int(0))
	}
	return value.List(f.lowerAll(parts)...)
}

func (f features) lowerAll(terms []term) []term {
	lowered := make([]term, len(terms))
	for i, t := range terms {
		lowered[i] = f.lower(t)
	}
	return lowered
}

// lowerClauses lowers bindings or clauses, whose first skip elements are not expressions.
func (f features) lowerClauses(clauses term, skip int) term {
	var lowered value.ListBuilder
	for _, clause := range items(clauses) {
		parts := items(clause)
		lowered.Add(value.List(slices.Concat(parts[:skip], f.lowerAll(parts[skip:]))...))
	}
	return lowered.List()
}

func (f features) lowerBody(keyword string, header term, body []term) term {
	if len(body) > 1 && !f[guest.LongBody(keyword)] {
		body = []term{form("begin", body...)}
	}
	return form(keyword, slices.Concat([]term{header}, f.lowerAll(body))...)
}

func (f features) parameters(list term) term {
	if list.IsNull() && !f[guest.NoParameters] {
		return value.List(value.Symbol("unused"))
	}
	return list
}

// sequenceWithoutBegin uses the body of a lambda, or else its operand, to evaluate forms in order.
func (f features) sequenceWithoutBegin(forms []term) term {
	switch {
	case len(forms) == 1:
		return forms[0]
	case f[guest.LongBody("lambda")]:
		return value.List(form("lambda", slices.Concat([]term{value.Null()}, forms)...))
	}
	rest := form("lambda", value.List(value.Symbol("done")), f.sequenceWithoutBegin(forms[1:]))
	return value.List(rest, forms[0])
}
