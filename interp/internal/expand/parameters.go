package expand

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A keyword such as #:key is a symbol that evaluates to itself, so a call passes it like any other
// argument. A procedure that has optional or keyword parameters takes a list, and sorts that out.

// isKeywordName reports whether f is a #:keyword.
func isKeywordName(f form) bool {
	return f.isIdentifier() && strings.HasPrefix(ast.Symbol(f.Value).Name(), "#:")
}

// parameter is one of x, [x default], #:key x and #:key [x default].
type parameter struct {
	name form
	// keyword and initial are nil where there is none.
	keyword, initial *form
}

// withoutRacketParameters rewrites a procedure that has optional or keyword parameters. It takes and
// returns the parameters, the rest parameter and the body.
//
//	(lambda (a [b 1]) body)
//
//	(lambda (a . given)
//	  (let* ((arguments (%sort-arguments given 'shape))
//	         (b (if (eq? (vector-ref arguments 0) #!default) 1 (vector-ref arguments 0))))
//	    body))
func (e *expansion) withoutRacketParameters(u use, names []form, rest form, body []form) ([]form, form, []form) {
	allowed := e.dialect().RacketSyntax || e.env.Sealed
	if !allowed || !slices.ContainsFunc(names, func(f form) bool { return isKeywordName(f) || e.isOptionalParameter(f) }) {
		return names, rest, body
	}
	positional, keyed := e.parseParameters(u, names)
	required := slices.IndexFunc(positional, func(p parameter) bool { return p.initial != nil })
	if required < 0 {
		required = len(positional)
	}
	// Keywords may come before any argument, so with them no parameter can stay as it is.
	kept := 0
	if len(keyed) == 0 {
		kept = required
	}
	var keywords []form
	for _, p := range keyed {
		keywords = append(keywords, e.build(p.name, *p.keyword, value.Bool(p.initial == nil)))
	}
	given := form{e.SystemName("given"), u.span}
	sorted := e.SystemName("arguments")
	shape := e.build(u.form, procedureNameIn(u), value.Int(kept), value.Int(required), value.Int(len(positional)), value.Bool(!rest.IsNull()), keywords)
	var bindings []form
	listed := slices.Concat(positional[kept:], keyed)
	if !rest.IsNull() {
		listed = append(listed, parameter{name: rest})
	}
	for i, p := range listed {
		argument := e.build(p.name, "vector-ref", sorted, value.Int(i))
		if p.initial != nil {
			argument = e.build(p.name, "if", e.build(p.name, "eq?", argument, value.Default()), *p.initial, argument)
		}
		bindings = append(bindings, e.build(p.name, p.name, argument))
	}
	sorting := e.build(u.form, sorted, e.build(u.form, "%sort-arguments", given, e.build(u.form, "quote", shape)))
	return names[:kept], given, []form{e.build(u.form, "let*", e.build(u.form, sorting, bindings), body)}
}

func (e *expansion) isOptionalParameter(f form) bool {
	n, isList := value.Length(f.Value)
	return isList && n == 2 && e.car(f.Value, f.span).isIdentifier() && !ast.Symbol(f.Car()).IsNamed("unquote")
}

func (e *expansion) parseParameters(u use, names []form) (positional, keyed []parameter) {
	for i := 0; i < len(names); i++ {
		p := parameter{name: names[i]}
		if isKeywordName(p.name) {
			i++
			if i == len(names) {
				e.fail(p.name, "Write "+p.name.String()+" name, or "+p.name.String()+" [name default].", "%s: a parameter must follow %s", u.keyword.name, p.name)
			}
			p = parameter{name: names[i], keyword: &names[i-1]}
		}
		if e.isOptionalParameter(p.name) {
			parts, _ := e.split(p.name)
			p.name, p.initial = parts[0], &parts[1]
		}
		e.needName(u, p.name)
		switch {
		case p.keyword != nil:
			keyed = append(keyed, p)
		case p.initial == nil && len(positional) > 0 && positional[len(positional)-1].initial != nil:
			e.fail(p.name, "Put the optional parameters last.", "%s: %s has no default, but follows a parameter that has one", u.keyword.name, p.name)
		default:
			positional = append(positional, p)
		}
	}
	return positional, keyed
}

// procedureNameIn returns, as a string, how messages refer to the procedure that u makes.
func procedureNameIn(u use) value.Value {
	if u.keyword.role == defineRole && u.args[0].IsPair() && (form{Value: u.args[0].Car()}).isIdentifier() {
		return value.Text(ast.Symbol(u.args[0].Car()).Name())
	}
	return value.Text("the procedure")
}
