package expand

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/datatype"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// EOPL's define-datatype and cases, and PLAI's define-type and type-case, are two spellings of one idea.

// DatatypeForms returns the rows of EOPL's spelling.
func DatatypeForms() []builtin.Row {
	type x = *expansion
	return []builtin.Row{
		derived("(define-datatype name predicate (variant (field field-predicate) ...) ...)",
			"Defines a type, with a constructor for each variant that checks its fields.", x.defineDatatype, soft),
		derived("(cases type expression (variant (field ...) body ...) ... [(else body ...)])",
			"Evaluates the body for the variant of expression's value, with the fields bound.", x.cases, tentative, meantIf(hasVariantClause)),
	}
}

// PLAIForms returns the rows of PLAI's spelling.
func PLAIForms() []builtin.Row {
	type x = *expansion
	return []builtin.Row{
		derived("(define-type name (variant (field contract) ...) ...)",
			"Defines a type and name?, and for each variant a constructor, variant?, variant-field and set-variant-field!.", x.defineType, soft),
		derived("(type-case type expression (variant (field ...) body ...) ... [(else body ...)])",
			"Evaluates the body for the variant of expression's value, with the fields bound.", x.cases, soft),
	}
}

// variantSpec is (name (field test) ...).
type variantSpec struct {
	name          form
	fields, tests []form
}

func (e *expansion) parseVariants(u use, specs []form) (variants []variantSpec) {
	for _, spec := range specs {
		parts := e.parts(u, spec, "a variant")
		if len(parts) == 0 {
			e.malformed(u, spec, "a variant needs a name")
		}
		v := variantSpec{name: parts[0]}
		e.needName(u, v.name)
		if slices.ContainsFunc(variants, func(other variantSpec) bool { return other.name.Value == v.name.Value }) {
			e.malformed(u, v.name, "the variant %s is listed twice", v.name)
		}
		for _, field := range parts[1:] {
			pair := e.parts(u, field, "a field and its predicate")
			if len(pair) == 3 && pair[1].String() == ":" {
				e.fail(field, "Lectern does not check types, so it has neither Typed PLAI nor Plait. In #lang plai a field has a predicate, as in (n number?).",
					"%s: %s gives a field a type", u.keyword.name, field)
			} else if len(pair) != 2 {
				e.malformed(u, field, "expected a field and its predicate, but found %s", field)
			}
			e.needName(u, pair[0])
			v.fields, v.tests = append(v.fields, pair[0]), append(v.tests, pair[1])
		}
		variants = append(variants, v)
	}
	return variants
}

// datatypeDefinitions defines the type, its predicate and its constructors. The type is also the value
// of datatype:name, which the other definitions use, since a variant may have the type's name.
func (e *expansion) datatypeDefinitions(u use, name, predicate form, variants []variantSpec) (holder form, definitions []form) {
	e.needName(u, name)
	e.needName(u, predicate)
	holder = withAffixes("datatype:", name, "")
	var shapes []form
	for _, v := range variants {
		shapes = append(shapes, e.build(v.name, v.name, v.fields))
	}
	define := func(id, expression form) { definitions = append(definitions, e.build(id, "define", id, expression)) }
	define(holder, e.build(name, "%datatype", e.build(name, "quote", name), e.build(name, "quote", e.build(name, shapes))))
	define(name, holder)
	define(predicate, e.build(predicate, "%record-predicate", e.build(name, "%datatype-parent", holder), e.build(name, "quote", predicate)))
	for i, v := range variants {
		// A test is evaluated on each use, since it may mention a type that is defined later.
		var tests []form
		for _, test := range v.tests {
			tests = append(tests, e.build(test, "cons", e.build(test, "quote", test), e.build(test, "%thunk", test)))
		}
		variant := e.build(v.name, "%datatype-variant", holder, value.Int(i))
		define(v.name, e.build(v.name, "%variant-constructor", variant, e.build(v.name, "list", tests)))
		define(withAffixes("make-", v.name, ""), v.name)
	}
	return holder, definitions
}

func (e *expansion) defineDatatype(u use) form {
	e.need(u, 2, value.Variadic)
	_, definitions := e.datatypeDefinitions(u, u.args[0], u.args[1], e.parseVariants(u, u.args[2:]))
	return e.build(u.form, "begin", definitions)
}

func (e *expansion) defineType(u use) form {
	e.need(u, 2, value.Variadic)
	name, specs := u.args[0], u.args[1:]
	e.needName(u, name)
	isMutable := specs[0].String() != "#:immutable"
	if !isMutable {
		specs = specs[1:]
	}
	variants := e.parseVariants(u, specs)
	holder, definitions := e.datatypeDefinitions(u, name, withAffixes("", name, "?"), variants)
	for i, v := range variants {
		structType := withAffixes("struct:", v.name, "")
		definitions = append(definitions, e.build(v.name, "define", structType, e.build(v.name, "%datatype-variant", holder, value.Int(i))))
		define := func(id form, maker string, operands ...any) {
			call := append([]any{maker, structType, e.build(id, "quote", id)}, operands...)
			definitions = append(definitions, e.build(id, "define", id, e.build(id, call...)))
		}
		define(withAffixes("", v.name, "?"), "%record-predicate")
		for j, field := range v.fields {
			suffix := "-" + ast.Symbol(field.Value).Name()
			define(withAffixes("", v.name, suffix), "%record-accessor", value.Int(j))
			if isMutable {
				define(withAffixes("set-", v.name, suffix+"!"), "%record-modifier", value.Int(j))
			}
		}
	}
	return e.build(u.form, "begin", definitions)
}

// hasVariantClause reports whether a form has the shape (cases name expression (name (...) ...) ...).
func hasVariantClause(f value.Value) bool {
	parts, _ := value.Slice(f)
	if len(parts) < 4 || parts[1].IsPair() {
		return false
	}
	clause, _ := value.Slice(parts[3])
	return len(clause) > 2 && (clause[1].IsPair() || clause[1].IsNull())
}

// cases rewrites cases and type-case. A datatype.Choice gives the number of the clause:
//
//	(cases tree t (leaf (n) body) (else other))
//
//	(let ((subject t))
//	  (case (%choose-clause choice subject)
//	    ((0) (let ((n (%variant-field subject 0))) body))
//	    (else (let () other))))
func (e *expansion) cases(u use) form {
	e.need(u, 2, value.Variadic)
	e.needName(u, u.args[0])
	known := e.datatypeNamed(u, u.args[0])
	choice := &datatype.Choice{Keyword: u.keyword.name, Type: u.args[0].String()}
	prefix := ""
	if known != nil { // It may have been required with a prefix, or under another name.
		if before, ok := strings.CutSuffix(choice.Type, known.Parent.Name); ok {
			prefix = before
		}
		choice.Type = known.Parent.Name
	}
	subject := form{e.SystemName("subject"), u.span}
	sources := u.args[2:]
	var clauses []form
	for i, clause := range sources {
		parts := e.parts(u, clause, "a clause")
		if len(parts) > 1 && u.scope.is(parts[0], "else") {
			if i != len(sources)-1 {
				e.malformed(u, clause, "else must be the last clause")
			}
			choice.HasElse = true
			clauses = append(clauses, e.build(clause, "else", e.build(clause, "let", value.Null(), parts[1:])))
			break
		}
		if len(parts) < 3 {
			e.malformed(u, clause, "a clause needs a variant, a list of fields and a body")
		}
		e.needName(u, parts[0])
		variant := strings.TrimPrefix(parts[0].String(), prefix)
		if slices.ContainsFunc(choice.Clauses, func(other datatype.Clause) bool { return other.Variant == variant }) {
			e.malformed(u, parts[0], "there are two clauses for %s", parts[0])
		}
		bindings := e.fieldBindings(u, parts[1], subject)
		choice.Clauses = append(choice.Clauses, datatype.Clause{Variant: variant, Fields: len(bindings)})
		clauses = append(clauses, e.build(clause, value.List(value.Int(i)), e.build(clause, "let", e.build(parts[1], bindings), parts[2:])))
	}
	if known != nil {
		if problem := choice.Check(known); problem != nil {
			at := u.form
			if problem.Clause >= 0 {
				at = sources[problem.Clause]
			}
			e.fail(at, problem.Hint, "%s", problem.Message)
		}
	}
	chosen := e.build(u.args[1], "%choose-clause", value.NewObject(choice), subject)
	if len(clauses) > 0 {
		chosen = e.build(u.form, "case", chosen, clauses)
	}
	return e.build(u.form, "let", e.build(u.form, e.build(u.form, subject, u.args[1])), chosen)
}

// fieldBindings returns the bindings of a let that gives each name in the list fields its field of subject.
func (e *expansion) fieldBindings(u use, fields, subject form) (bindings []form) {
	for i, field := range e.parts(u, fields, "a list of fields") {
		e.needName(u, field)
		bindings = append(bindings, e.build(field, field, e.build(field, "%variant-field", subject, value.Int(i))))
	}
	return bindings
}

// datatypeNamed returns the type that a name stands for, if that is known before the form runs. A
// value from an earlier run of the cell does not count if the cell defines the type further on.
func (e *expansion) datatypeNamed(u use, name form) *datatype.Type {
	g := u.scope.resolve(name.Value).global
	if g == nil {
		return nil
	}
	known, _ := value.As[*datatype.Type](g.Value)
	if known == nil {
		return nil
	}
	for _, later := range e.program.Forms {
		d := later.Datum
		mayDefineIt := d.IsPair() && d.Cdr().IsPair() && d.Cdr().Car() == g.Name
		if mayDefineIt && later.Span.Start > u.span.Start {
			return nil
		}
	}
	return known
}
