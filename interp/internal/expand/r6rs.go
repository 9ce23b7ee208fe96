package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// R6RSForms returns the row of library. R6RS's shape of define-record-type needs none of its own.
func R6RSForms() []builtin.Row {
	return []builtin.Row{
		derived("(library (name ...) (export name ...) (import library ...) definition ...)",
			"Defines a library, as define-library does.", (*expansion).r6rsLibrary, tentative),
	}
}

func (e *expansion) r6rsLibrary(u use) form {
	e.need(u, 3, value.Variadic)
	exports, imports := e.parts(u, u.args[1], "the exports"), e.parts(u, u.args[2], "the imports")
	if len(exports) == 0 || exports[0].String() != "export" || len(imports) == 0 || imports[0].String() != "import" {
		e.malformed(u, u.args[1], "export and then import must follow the name")
	}
	var specs []form
	for _, spec := range exports[1:] {
		if parts, _ := e.split(spec); len(parts) > 0 && parts[0].String() == "rename" {
			for _, pair := range parts[1:] {
				specs = append(specs, e.build(pair, parts[0], e.parts(u, pair, "an old and a new name")))
			}
		} else {
			specs = append(specs, spec)
		}
	}
	return e.build(u.form, "define-library", u.args[0], e.build(u.args[1], exports[0], specs), u.args[2], e.build(u.form, "begin", u.args[3:]))
}

// chezShelf has the names to which R6RS or Chez Scheme gives a meaning of its own.
const chezShelf = "chez"

func isR6RSLibrary(name []string) bool {
	return name[0] == "rnrs" || len(name) == 1 && (name[0] == "chezscheme" || name[0] == "scheme")
}

// r6rsNames returns the names that a built-in library takes from chezShelf.
func (e *expansion) r6rsNames(library []string) (names []string) {
	switch {
	case !isR6RSLibrary(library):
		return nil
	case library[0] == "rnrs":
		return []string{"assert", "error", "error?", "fixnum?", "get-line", "put-string", "remove"}
	}
	for name, shelf := range e.NamesOnShelf(chezShelf) {
		if shelf == chezShelf {
			names = append(names, name)
		}
	}
	return names
}

// isVersion reports whether the end of a library's name is a version, as in (rnrs (6)), which is ignored.
func isVersion(f form) bool { return f.IsPair() && f.Car().IsFixnum() }

// isR6RSRecord tells the two shapes of define-record-type apart. In R7RS's, the third part is a name or #f.
func isR6RSRecord(u use) bool {
	if len(u.args) < 2 {
		return false
	}
	return !slices.ContainsFunc(u.args[1:], func(clause form) bool {
		words := []string{"fields", "parent", "protocol", "sealed", "opaque", "nongenerative"}
		return !clause.IsPair() || !slices.ContainsFunc(words, ast.Symbol(clause.Car()).IsNamed)
	})
}

func (e *expansion) defineR6RSRecord(u use) form {
	u.keyword = &keyword{name: u.keyword.name, usage: "(define-record-type name (fields field ...) [(parent name)] [(protocol procedure)])"}
	names := []form{u.args[0]}
	if u.args[0].IsPair() {
		names = e.parts(u, u.args[0], "a name, a constructor and a predicate")
	}
	for _, name := range names {
		e.needName(u, name)
	}
	name := names[0]
	if len(names) == 1 {
		names = append(names, withAffixes("make-", name, ""), withAffixes("", name, "?"))
	} else if len(names) != 3 {
		e.malformed(u, u.args[0], "expected a name, or (name constructor predicate), but found %s", u.args[0])
	}
	var fields, definitions []form
	define := func(id form, maker string, operands ...form) {
		definitions = append(definitions, e.build(id, "define", id, e.build(id, maker, name, e.build(id, "quote", id), operands)))
	}
	define(names[1], "%protocol-constructor")
	define(names[2], "%record-predicate")
	options := map[string]form{"parent": {Value: value.False()}, "protocol": {Value: value.False()}}
	for _, clause := range u.args[1:] {
		parts := e.parts(u, clause, "a clause")
		word := parts[0].String()
		if _, isOption := options[word]; isOption && len(parts) != 2 {
			e.malformed(u, clause, "%s takes one operand", word)
		} else if isOption {
			options[word] = parts[1]
		}
		if word != "fields" {
			continue
		}
		for _, spec := range parts[1:] {
			field, procedures := e.parseR6RSField(u, name, spec)
			for i, id := range procedures {
				define(id, []string{"%record-accessor", "%record-modifier"}[i], e.build(spec, "%own-field", name, value.Int(len(fields))))
			}
			fields = append(fields, field)
		}
	}
	newType := e.build(name, "%record-type", value.Text(name.String()), e.build(name, "quote", e.build(name, fields)),
		options["parent"], e.build(name, "quote", value.Symbol("plain")), options["protocol"])
	return e.build(u.form, "begin", e.build(name, "define", name, newType), definitions)
}

// parseR6RSField returns the name of a field, its accessor, and its modifier if it is mutable.
func (e *expansion) parseR6RSField(u use, record, spec form) (field form, procedures []form) {
	parts := []form{{Value: value.Symbol("immutable")}, spec}
	if spec.IsPair() {
		parts = e.parts(u, spec, "a field")
	}
	count := map[string]int{"immutable": 1, "mutable": 2}[parts[0].String()]
	if count == 0 || len(parts) != 2 && len(parts) != 2+count || !allIdentifiers(parts) {
		e.malformed(u, spec, "a field is a name, (immutable name [accessor]) or (mutable name [accessor modifier]), but here is %s", spec)
	}
	if len(parts) > 2 {
		return parts[1], parts[2:]
	}
	suffix := "-" + parts[1].String()
	return parts[1], []form{withAffixes("", record, suffix), withAffixes("", record, suffix+"-set!")}[:count]
}
