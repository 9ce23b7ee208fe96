package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A struct is a record whose type may extend another. The type of point is the value of struct:point.

func structTopic() builtin.Topic {
	type x = *expansion
	return builtin.Topic{Title: "Structs", Dialect: "racket", Rows: []builtin.Row{
		derived("(struct name [parent] (field ...) option ...)",
			"Defines a type, with name, name? and name-field; #:transparent shows and compares its fields, and #:mutable adds set-name-field!.", x.defineStruct, soft),
		derived("(define-struct name (field ...) option ...)", "Like struct, and also defines make-name; (name parent) extends another type.", x.defineStruct, soft),
		derived("(struct-copy name value (field new) ...)", "A copy of a struct, with new values in some fields.", x.structCopy, soft),
	}}
}

// structOptions is what the keywords at the end of a struct form say.
type structOptions struct {
	style        string
	mutable      bool
	guard        form
	constructors []form
}

// withAffixes returns the identifier that has id's name between a prefix and a suffix, as set-point-x! has
// point. If id is an alias, so is the result, with the same scope.
func withAffixes(prefix string, id form, suffix string) form {
	if !id.Is(value.KindAlias) {
		return form{value.Symbol(prefix + id.Name() + suffix), id.span}
	}
	original := withAffixes(prefix, form{Value: id.Alias().Original}, suffix)
	return form{(&value.Alias{Original: original.Value, Scope: id.Alias().Scope}).Value(), id.span}
}

func (e *expansion) defineStruct(u use) form {
	e.need(u, 2, value.Variadic)
	name := u.args[0]
	parent := form{Value: value.False()}
	args := u.args[1:]
	if header, _ := e.split(name); len(header) == 2 {
		name, args = header[0], slices.Concat(header[1:], args)
	}
	if args[0].isIdentifier() && len(args) > 1 {
		parent, args = withAffixes("struct:", args[0], ""), args[1:]
	}
	e.needName(u, name)
	plain := form{ast.Symbol(name.Value), name.span}
	options := structOptions{style: "opaque", guard: form{Value: value.False()}, constructors: []form{name}}
	if u.keyword.name == "define-struct" {
		options.constructors = append(options.constructors, withAffixes("make-", plain, ""))
	}
	e.parseStructOptions(u, args[1:], &options)

	structType := withAffixes("struct:", plain, "")
	var fields, definitions []form
	define := func(id form, maker string, operands ...form) {
		definitions = append(definitions, e.build(id, "define", id, e.build(id, maker, structType, e.build(id, "quote", id), operands)))
	}
	for _, constructor := range options.constructors {
		define(constructor, "%struct-constructor")
	}
	define(withAffixes("", plain, "?"), "%record-predicate")
	for i, spec := range e.parts(u, args[0], "a list of fields") {
		field, mutable := e.parseStructField(u, spec)
		if slices.ContainsFunc(fields, func(other form) bool { return other.Value == field.Value }) {
			e.malformed(u, spec, "the field %s is listed twice", field)
		}
		fields = append(fields, field)
		index := e.build(spec, "%own-field", structType, value.Int(i))
		suffix := "-" + ast.Symbol(field.Value).Name()
		define(withAffixes("", plain, suffix), "%record-accessor", index)
		if mutable || options.mutable {
			define(withAffixes("set-", plain, suffix+"!"), "%record-modifier", index)
		}
	}
	newType := e.build(name, "%record-type", value.Text(plain.Name()), e.build(name, "quote", e.build(name, fields)),
		parent, e.build(name, "quote", value.Symbol(options.style)), options.guard)
	return e.build(u.form, "begin", e.build(name, "define", structType, newType), definitions)
}

func (e *expansion) parseStructField(u use, spec form) (name form, mutable bool) {
	if spec.isIdentifier() {
		return spec, false
	}
	parts := e.parts(u, spec, "a field")
	if len(parts) == 0 || len(parts) > 2 || len(parts) == 2 && parts[1].String() != "#:mutable" {
		e.malformed(u, spec, "a field is a name, or [name #:mutable], but here is %s", spec)
	}
	e.needName(u, parts[0])
	return parts[0], len(parts) == 2
}

func (e *expansion) parseStructOptions(u use, args []form, options *structOptions) {
	for len(args) > 0 {
		option := args[0]
		args = args[1:]
		operand := func() (f form) {
			if len(args) == 0 {
				e.malformed(u, option, "something must follow %s", option)
			}
			f, args = args[0], args[1:]
			return f
		}
		switch option.String() {
		case "#:transparent":
			options.style = "transparent"
		case "#:prefab":
			options.style = "prefab"
		case "#:mutable":
			options.mutable = true
		case "#:authentic", "#:sealed", "#:omit-define-syntaxes":
		case "#:inspector":
			if inspector := operand(); inspector.IsFalse() || inspector.String() == "(make-inspector)" {
				options.style = "transparent"
			}
		case "#:guard":
			options.guard = operand()
		case "#:constructor-name", "#:extra-constructor-name":
			constructor := operand()
			e.needName(u, constructor)
			options.constructors = append(options.constructors, constructor)
		default:
			e.fail(option, "The options are #:transparent, #:mutable, #:prefab, #:guard and #:constructor-name. Lectern has no struct properties or generic methods.",
				"%s: %s is not an option that Lectern has", u.keyword.name, option)
		}
	}
}

func (e *expansion) structCopy(u use) form {
	e.need(u, 2, value.Variadic)
	e.needName(u, u.args[0])
	var changes []form
	for _, change := range u.args[2:] {
		parts := e.parts(u, change, "a field and its new value")
		if len(parts) != 2 && (len(parts) != 4 || parts[1].String() != "#:parent") {
			e.malformed(u, change, "expected (field new), but found %s", change)
		}
		e.needName(u, parts[0])
		changes = append(changes, e.build(change, "quote", parts[0]), parts[len(parts)-1])
	}
	return e.build(u.form, "racket:%struct-copy", withAffixes("struct:", u.args[0], ""), u.args[1], changes)
}
