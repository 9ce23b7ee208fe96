package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// defineRecordType rewrites a record type as one definition for each name:
//
//	(define-record-type point (at x) point? (x px))
//
//	(begin (define point (%record-type "point" '(x)))
//	       (define px (%record-accessor point 'px 0))
//	       (define at (%record-constructor point 'at 0))
//	       (define point? (%record-predicate point 'point?)))
func (e *expansion) defineRecordType(u use) form {
	if isR6RSRecord(u) {
		return e.defineR6RSRecord(u)
	}
	e.need(u, 3, value.Variadic)
	name, constructor, predicate := u.args[0], u.args[1], u.args[2]
	if name.IsPair() {
		name = e.car(name.Value, name.span)
	}
	e.needName(u, name)
	var fields, definitions []form
	define := func(id form, maker string, operands ...form) {
		e.needName(u, id)
		definitions = append(definitions,
			e.build(id, "define", id, e.build(id, maker, name, e.build(id, "quote", id), operands)))
	}
	index := func(field form) int {
		return slices.IndexFunc(fields, func(f form) bool { return f.Value == field.Value })
	}
	number := func(i int) form { return form{Value: value.Int(i)} }
	for i, spec := range u.args[3:] {
		parts := []form{spec}
		if !spec.isIdentifier() {
			parts = e.parts(u, spec, "a field")
		}
		if len(parts) == 0 || len(parts) > 3 {
			e.malformed(u, spec, "expected (field accessor [modifier]), but found %s", spec)
		}
		e.needName(u, parts[0])
		if index(parts[0]) >= 0 {
			e.malformed(u, spec, "the field %s is listed twice", parts[0])
		}
		fields = append(fields, parts[0])
		for j, id := range parts[1:] {
			define(id, []string{"%record-accessor", "%record-modifier"}[j], number(i))
		}
	}
	if !constructor.IsFalse() {
		parts := append([]form{constructor}, fields...)
		if constructor.IsPair() {
			parts = e.parts(u, constructor, "a constructor")
		}
		var indexes []form
		for _, field := range parts[1:] {
			if index(field) < 0 {
				e.malformed(u, field, "the constructor takes %s, which is not one of the fields", field)
			}
			indexes = append(indexes, number(index(field)))
		}
		define(parts[0], "%record-constructor", indexes...)
	}
	if !predicate.IsFalse() {
		define(predicate, "%record-predicate")
	}
	newType := e.build(name, "%record-type", value.Text(ast.Symbol(name.Value).Name()), e.build(name, "quote", e.build(name, fields)))
	return e.build(u.form, "begin", e.build(name, "define", name, newType), definitions)
}

// defineValues keeps the values in the last variable until the others have taken theirs, so
// that it needs no name of its own. For (define-values (a b) expression), with the values in a vector v:
//
//	(begin (define b v) (define a (vector-ref b 0)) (set! b (vector-ref b 1)))
func (e *expansion) defineValues(u use) form {
	e.need(u, 2, 2)
	names, rest := e.split(u.args[0])
	if !rest.IsNull() {
		names = append(names, rest)
	}
	gather := e.build(u.form, "call-with-values", e.build(u.form, "%thunk", u.args[1]),
		e.build(u.form, "lambda", u.args[0], e.build(u.form, "vector", names)))
	if len(names) == 0 {
		return e.build(u.form, "begin", gather, value.Unspecified())
	}
	last := len(names) - 1
	statements := []form{e.build(u.form, "define", names[last], gather)}
	for i, name := range names {
		verb := "define"
		if i == last {
			verb = "set!"
		}
		statements = append(statements, e.build(u.form, verb, name, e.build(u.form, "vector-ref", names[last], value.Int(i))))
	}
	return e.build(u.form, "begin", statements)
}
