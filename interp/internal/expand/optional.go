package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// withoutOptionals rewrites a procedure whose parameters have #!optional or #!rest among them. The
// optional arguments arrive as a list, which a let around the body takes apart:
//
//	(lambda (a #!optional b) body)  =>  (lambda (a . optional) (let ((b (%optional optional 0 1))) body))
//
// It takes and returns the parameters, the rest parameter and the body.
func (e *expansion) withoutOptionals(u use, names []form, rest form, body []form) ([]form, form, []form) {
	marker := func(word string) int {
		return slices.IndexFunc(names, func(f form) bool { return ast.Symbol(f.Value).IsNamed(word) })
	}
	if i := marker("#!rest"); i >= 0 {
		if i != len(names)-2 || !rest.IsNull() {
			e.fail(names[i], "", "%s: #!rest must be followed by one name, the last", u.keyword.name)
		}
		names, rest = names[:i], names[i+1]
	}
	first := marker("#!optional")
	if first < 0 {
		return names, rest, body
	}
	given := form{e.SystemName("optional"), u.span}
	optional := names[first+1:]
	maxOptionals := value.False()
	if rest.IsNull() {
		maxOptionals = value.Int(len(optional))
	}
	var bindings []form
	for i, name := range optional {
		bindings = append(bindings, e.build(name, name, e.build(u.form, "%optional", given, value.Int(i), maxOptionals)))
	}
	if !rest.IsNull() {
		bindings = append(bindings, e.build(rest, rest, e.build(rest, "%after-optionals", given, value.Int(len(optional)))))
	}
	return names[:first], given, []form{e.build(u.form, "let", e.build(u.form, bindings), body)}
}
