package expand

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// library is what define-library makes. It is registered as nil while its file is being read.
type library struct {
	exports importSet
	// hidden is set for one that a hidden test defined, which students cannot import.
	hidden bool
}

// importSet maps names to the globals that they will follow. Each is looked up on demand, because a
// standard library offers every built-in.
type importSet map[value.Value]func() *env.Global

// isStandard reports whether a library is built in. Each such library gives all the built-ins.
func isStandard(name []string) bool {
	const (
		r7rs  = " base case-lambda char complex cxr eval file inexact lazy load process-context read repl time write r5rs "
		srfis = " 0 1 6 8 9 11 16 23 28 30 39 45 62 69 87 "
	)
	switch {
	case len(name) == 2 && name[0] == "scheme":
		return strings.Contains(r7rs, " "+name[1]+" ")
	case len(name) == 2 && name[0] == "srfi":
		return strings.Contains(srfis, " "+name[1]+" ")
	}
	return len(name) == 1 && name[0] == "lectern"
}

func (e *expansion) libraryName(u use, f form) []string {
	if f.IsString() {
		e.fail(f, "Lectern has no Python interop. Its maths and clock procedures need no import; --dialect calysto adds names such as math.sin.",
			"%s: expected a library name such as (scheme base), but found %s", u.keyword.name, f)
	}
	var name []string
	parts := e.parts(u, f, "a library name")
	if last := len(parts) - 1; last > 0 && isVersion(parts[last]) {
		parts = parts[:last]
	}
	for _, part := range parts {
		if !part.isIdentifier() && !part.IsFixnum() {
			e.malformed(u, part, "a library name is made of names and numbers, but here is %s", part)
		}
		name = append(name, part.String())
	}
	if len(name) == 0 {
		e.malformed(u, f, "a library name cannot be empty")
	}
	return name
}

// libraryKey keeps the libraries of trusted code apart, so that no other code can replace them.
type libraryKey struct {
	name    string
	trusted bool
}

// findLibrary returns a user's library, reading (a b) from a file such as a/b.sld if need be, or nil.
//
// Untrusted code may import a trusted library that is not hidden. Trusted code takes an untrusted one
// only if there is no file for it either, and the form then counts as foreign.
func (e *expansion) findLibrary(at form, name []string) *library {
	key := libraryKey{strings.Join(name, " "), e.isTrustedCode()}
	other := e.libraries[libraryKey{key.name, !key.trusted}]
	if lib, known := e.libraries[key]; known {
		if lib == nil {
			e.fail(at, "", "the library (%s) imports itself", key.name)
		}
		return lib
	} else if other != nil && !key.trusted && !other.hidden {
		return other
	}
	e.register(key, nil)
	defer func() {
		if e.libraries[key] == nil {
			delete(e.libraries, key)
		}
	}()
	for _, extension := range []string{".sld", ".scm", ".sls", ".ss", ".rkt"} {
		program, err := e.ReadFile(path.Join(name...)+extension, at.span.File, false)
		if condition, ok := errors.AsType[*value.Condition](err); ok && condition.Kind == value.FileError {
			continue
		}
		e.check(err)
		in := e.NewEnvironment()
		for _, f := range e.includeProgram(program) {
			e.evaluate(f, in)
		}
		break
	}
	if e.libraries[key] == nil && other != nil && !other.hidden {
		e.tainted = e.trusted
		return other
	}
	return e.libraries[key]
}

// UseModelLibraries puts the libraries of the model's side in place of the others, until restore is
// called. So no answer can import one that a model answer defines.
func (x *Expander) UseModelLibraries() (restore func()) {
	swap := func() { x.libraries, x.modelLibraries = x.modelLibraries, x.libraries }
	swap()
	return swap
}

func (x *Expander) register(key libraryKey, lib *library) {
	if x.libraries == nil {
		x.libraries = map[libraryKey]*library{}
	}
	x.libraries[key] = lib
}

// includeProgram makes the forms of another file part of this expansion.
func (e *expansion) includeProgram(p *Program) []form {
	maps.Copy(e.program.Places, p.Places)
	forms := make([]form, len(p.Forms))
	for i, f := range p.Forms {
		forms[i] = form{f.Datum, f.Span}
	}
	return forms
}

func (e *expansion) importForm(u use) ast.Node {
	e.needTopLevel(u)
	e.importAll(u, u.args, u.scope.env)
	return constant(u.form, value.Unspecified())
}

func (e *expansion) importAll(u use, specs []form, into *env.Environment) {
	for _, spec := range specs {
		set, builtins := e.importSet(u, spec)
		for _, name := range slices.SortedFunc(maps.Keys(set), func(a, b value.Value) int { return strings.Compare(a.Name(), b.Name()) }) {
			// Built-ins are bound already, and a user's definition wins over them.
			if !builtins[name] && e.mayImport(spec, into.Lookup(name), set[name]()) {
				into.Lookup(name).Import(set[name]())
			}
		}
	}
}

// importSet evaluates an import specification. builtins holds the built-ins that keep their names.
func (e *expansion) importSet(u use, spec form) (set importSet, builtins map[value.Value]bool) {
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(spec, 1)
	parts, _ := e.split(spec)
	if len(parts) < 2 || !parts[1].IsPair() || isVersion(parts[1]) {
		return e.exportsOf(u, spec)
	}
	inner, builtins := e.importSet(u, parts[1])
	take := func(name form) (value.Value, func() *env.Global) {
		symbol := ast.Symbol(name.Value)
		if inner[symbol] == nil {
			e.fail(name, "", "import: %s does not export %s", parts[1], name)
		}
		return symbol, inner[symbol]
	}
	set = maps.Clone(inner)
	switch parts[0].String() {
	case "for": // R6RS's phases, which need not be told apart.
	case "only":
		set = importSet{}
		for _, name := range parts[2:] {
			symbol, global := take(name)
			set[symbol] = global
		}
	case "except":
		for _, name := range parts[2:] {
			symbol, _ := take(name)
			delete(set, symbol)
		}
	case "prefix":
		if len(parts) != 3 || !parts[2].isIdentifier() {
			e.malformed(u, spec, "prefix takes a library and one name")
		}
		set = importSet{}
		builtins = nil
		for name, global := range inner {
			set[value.Symbol(ast.Symbol(parts[2].Value).Name()+name.Name())] = global
		}
	case "rename":
		renamed := importSet{}
		for _, pair := range parts[2:] {
			from, to := e.renaming(u, pair, e.parts(u, pair, "an old and a new name"))
			symbol, global := take(from)
			delete(set, symbol)
			delete(builtins, to)
			renamed[to] = global
		}
		maps.Copy(set, renamed)
	default:
		e.malformed(u, parts[0], "expected only, except, prefix or rename, but found %s", parts[0])
	}
	return set, builtins
}

func (e *expansion) renaming(u use, at form, names []form) (from form, to value.Value) {
	if len(names) != 2 || !allIdentifiers(names) {
		e.malformed(u, at, "a renaming is an old name and a new one")
	}
	return names[0], ast.Symbol(names[1].Value)
}

func (e *expansion) exportsOf(u use, spec form) (importSet, map[value.Value]bool) {
	name := e.libraryName(u, spec)
	if isStandard(name) || isR6RSLibrary(name) {
		set := importSet{}
		builtins := map[value.Value]bool{}
		fresh := e.NewEnvironment()
		for _, name := range e.BuiltinNames() {
			symbol := value.Symbol(name)
			set[symbol] = func() *env.Global { return fresh.Lookup(symbol) }
			builtins[symbol] = true
		}
		for _, own := range e.r6rsNames(name) {
			symbol := value.Symbol(own)
			fresh.Offer(symbol, env.Builtin{Shelf: chezShelf, Name: own})
			set[symbol] = func() *env.Global { return fresh.Lookup(symbol) }
			builtins[symbol] = false
		}
		return set, builtins
	}
	lib := e.findLibrary(spec, name)
	if lib == nil {
		e.fail(spec, "Define it with define-library, in a cell or in the file "+path.Join(name...)+".sld. Built-in names need no import.",
			"import: there is no library %s", spec)
	}
	return lib.exports, nil
}

func (e *expansion) defineLibrary(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	e.needTopLevel(u)
	name := e.libraryName(u, u.args[0])
	in := e.NewEnvironment()
	lib := &library{exports: importSet{}, hidden: e.isTrustedCode() && e.Graded != nil && e.Graded.IsHidden(u.span)}
	for _, spec := range e.declarations(u, u.args[1:], in) {
		from, to := spec, ast.Symbol(spec.Value)
		if parts, _ := e.split(spec); len(parts) > 0 && parts[0].String() == "rename" {
			from, to = e.renaming(u, spec, parts[1:])
		}
		e.needName(u, from)
		g := in.Lookup(ast.Symbol(from.Value))
		if g.Value.Is(value.KindUnbound) {
			e.fail(from, "", "define-library: %s is exported but not defined", from)
		}
		lib.exports[to] = func() *env.Global { return g }
	}
	e.register(libraryKey{strings.Join(name, " "), e.isTrustedCode()}, lib)
	return constant(u.form, value.Unspecified())
}

// declarations carries out the parts of a library, and returns what it says it exports.
func (e *expansion) declarations(u use, forms []form, in *env.Environment) (exports []form) {
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(u.form, 1)
	for _, f := range forms {
		parts := e.parts(u, f, "a declaration")
		if len(parts) == 0 {
			e.malformed(u, f, "a declaration cannot be empty")
		}
		inner := use{f, u.keyword, parts[1:], u.scope}
		switch word := parts[0].String(); word {
		case "export":
			exports = append(exports, inner.args...)
		case "import":
			e.importAll(u, inner.args, in)
		case "cond-expand":
			exports = append(exports, e.declarations(u, e.chosenClause(inner), in)...)
		case "include-library-declarations":
			exports = append(exports, e.declarations(u, e.included(inner, false), in)...)
		case "begin", "include", "include-ci":
			if word != "begin" {
				inner.args = e.included(inner, word == "include-ci")
			}
			for _, statement := range inner.args {
				e.evaluate(statement, in)
			}
		default:
			e.malformed(u, f, "expected export, import, begin or include, but found %s", parts[0])
		}
	}
	return exports
}

func (e *expansion) include(u use) form {
	e.need(u, 1, value.Variadic)
	return e.build(u.form, "begin", e.included(u, u.keyword.name == "include-ci"))
}

func (e *expansion) included(u use, foldCase bool) (forms []form) {
	for _, file := range u.args {
		if !file.IsString() {
			e.malformed(u, file, "expected a file name in double quotes, but found %s", file)
		}
		program, err := e.ReadFile(file.Text().String(), file.span.File, foldCase)
		if condition, ok := errors.AsType[*value.Condition](err); ok {
			e.fail(file, condition.Hint, "include: %s", condition.Message)
		}
		e.check(err)
		forms = append(forms, e.includeProgram(program)...)
	}
	return forms
}

func (e *expansion) theEnvironment(u use) ast.Node {
	if u.scope.frame != nil {
		e.fail(u.form, "", "the-environment works only at top level")
	}
	e.needOwnEnvironment(u)
	return constant(u.form, value.NewObject(u.scope.env))
}
