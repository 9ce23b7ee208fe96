package expand

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// export is what a module gives under one name: a global of its own, or else a built-in.
type export struct {
	global  *env.Global
	builtin env.Builtin
	// onRequest marks a built-in that is bound only when a require names or renames it.
	onRequest bool
}

type exportSet map[value.Value]export

func (x export) requested() export {
	x.onRequest = false
	return x
}

func (s exportSet) withPrefix(prefix form) exportSet {
	renamed := exportSet{}
	for name, x := range s {
		renamed[value.Symbol(ast.Symbol(prefix.Value).Name()+name.Name())] = x.requested()
	}
	return renamed
}

// require expands both Racket's (require racket/list) and the (require (> x 0)) that goes with amb.
func (e *expansion) require(u use) ast.Node {
	if len(u.args) != 1 || e.namesModule(u.args[0], u.scope) {
		return e.requireModules(u)
	}
	return e.expr(e.build(u.form, "if", e.build(u.form, "not", u.args[0]), e.build(u.form, "amb")), u.scope)
}

// namesModule reports whether the one operand of require would make no sense as a test.
func (e *expansion) namesModule(f form, s *scope) bool {
	isUnbound := func(id value.Value) bool {
		g := s.resolve(id).global
		return g != nil && g.Value.Is(value.KindUnbound) && !e.program.willDefine(g.Name)
	}
	switch {
	case f.IsString():
		return true
	case f.isIdentifier():
		_, known := dialect.FindModule(f.String())
		if known && s.resolve(f.Value).global != nil {
			return true
		}
		// plot is a built-in procedure here, and a module in Racket.
		return s.frame == nil && (isUnbound(f.Value) || f.String() == "plot")
	case !f.IsPair() || !(form{Value: f.Car()}).isIdentifier():
		return false
	}
	word := ast.Symbol(f.Car()).Name()
	return word == "quote" && s.frame == nil || slices.Contains(strings.Fields(requireWords), word) && isUnbound(f.Car())
}

// requireWords start the sub-forms of require and #%require.
const requireWords = "file lib planet submod only-in except-in prefix-in rename-in combine-in for-syntax for-template for-meta for-label " +
	"only all-except prefix rename"

func (e *expansion) requireModules(u use) ast.Node {
	var loads []ast.Node
	for _, spec := range u.args {
		e.plainFiles = nil
		e.bindImports(spec, e.requireSpec(u, spec), u.scope.env)
		for _, file := range e.plainFiles {
			operands := []ast.Node{constant(file, file.Value)}
			if !moduleOf(u.scope.env).isSession() {
				operands = append(operands, constant(file, value.NewObject(u.scope.env)))
			}
			loads = append(loads, e.callBuiltin(file, "load", operands...))
		}
	}
	return sequence(u.form, append(loads, constant(u.form, value.Unspecified())))
}

// bindImports gives an environment the names in set. The program's own definitions win over them.
func (e *expansion) bindImports(at form, set exportSet, into *env.Environment) {
	var imported []value.Value
	for name, x := range set {
		switch {
		case x.global != nil:
			imported = append(imported, name)
		case !x.onRequest && !e.tainted:
			into.Offer(name, x.builtin)
			if e.Fixed != nil && e.Fixed(name) {
				into.Forget(name) // A check that was defined before it was required must not stand in for the real one.
			}
		}
	}
	slices.SortFunc(imported, func(a, b value.Value) int { return strings.Compare(a.Name(), b.Name()) })
	for _, name := range imported {
		g := into.Lookup(name)
		isOwn := g.Changed && (e.program.willDefine(name) || !moduleOf(into).isSession())
		if !isOwn && e.mayImport(at, g, set[name].global) {
			wasKeyword := g.Value.Is(value.KindKeyword) && !g.Listed()
			g.Import(set[name].global)
			if wasKeyword {
				e.check(e.reexpandUsers(g))
			}
		}
	}
}

// requireSpec returns the names that one operand of require stands for, and runs its modules.
func (e *expansion) requireSpec(u use, spec form) exportSet {
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(spec, 1)
	set := e.selectImports(u, spec)
	if set == nil {
		set = e.modulePath(u, spec)
	}
	// In (prefix-in p: "m.rkt") this runs for "m.rkt" and then for the whole. The last one stays, so that
	// all-from-out gets the names as they are bound.
	m := moduleOf(u.scope.env)
	if m.imports == nil {
		m.imports = map[string]exportSet{}
	}
	m.imports[e.lastPath] = set
	return set
}

// selectImports carries out a sub-form such as only-in. It returns nil if spec is none.
func (e *expansion) selectImports(u use, spec form) exportSet {
	if !spec.IsPair() {
		return nil
	}
	parts := e.parts(u, spec, "a module")
	word, args := parts[0].String(), parts[1:]
	need := func(ok bool, shape string) {
		if !ok {
			e.fail(spec, "", "%s: expected (%s %s), but found %s", u.keyword.name, word, shape, spec)
		}
	}
	switch word {
	case "for-label":
		return exportSet{}
	case "combine-in", "for-syntax", "for-template", "for-meta":
		if word == "for-meta" {
			need(len(args) > 0, "phase module ...")
			args = args[1:]
		}
		all := exportSet{}
		for _, inner := range args {
			for name, x := range e.requireSpec(u, inner) {
				// Macros run in the program's own environment, which keeps its built-ins.
				isForMacros := word != "combine-in" && x.global == nil && e.dialect().RacketSyntax
				if !x.onRequest && !isForMacros {
					all[name] = x
				}
			}
		}
		return all
	case "prefix-in", "prefix":
		need(len(args) == 2 && args[0].isIdentifier(), "prefix module")
		return e.requireSpec(u, args[1]).withPrefix(args[0])
	case "rename":
		need(len(args) == 3 && allIdentifiers(args[1:]), "module new old")
		return exportSet{ast.Symbol(args[1].Value): e.takeExport(e.requireSpec(u, args[0]), args[0], args[2])}
	case "only-in", "only", "except-in", "all-except", "rename-in":
		need(len(args) > 0, "module name ...")
		return e.chooseImports(u, word, args[0], args[1:])
	}
	return nil
}

func (e *expansion) chooseImports(u use, word string, from form, choices []form) exportSet {
	inner := e.requireSpec(u, from)
	rest := maps.Clone(inner)
	chosen := exportSet{}
	for _, choice := range choices {
		old, name := choice, ast.Symbol(choice.Value)
		if !choice.isIdentifier() {
			old, name = e.renaming(u, choice, e.parts(u, choice, "an old and a new name"))
		}
		chosen[name] = e.takeExport(inner, from, old)
		delete(rest, ast.Symbol(old.Value))
	}
	switch word {
	case "only-in", "only":
		return chosen
	case "rename-in":
		maps.Copy(rest, chosen)
	}
	return rest
}

func (e *expansion) takeExport(set exportSet, from, name form) export {
	x, ok := set[ast.Symbol(name.Value)]
	if !ok {
		e.fail(name, "", "require: %s does not provide %s", from, name)
	}
	return x.requested()
}

// modulePath returns the exports of the module that spec names.
func (e *expansion) modulePath(u use, spec form) exportSet {
	defer func() { e.lastPath = spec.String() }()
	if name, ok := builtinModuleName(e.datum(spec)); ok {
		return e.builtinExports(spec, name)
	}
	m := e.findModule(u, spec)
	if m == nil {
		return exportSet{}
	}
	e.runModule(spec, m)
	moduleOf(u.scope.env).dependOn(m)
	return m.exports
}

// builtinModuleName returns the name in a path such as racket/list or (lib "eopl.ss" "eopl").
func builtinModuleName(spec value.Value) (name string, ok bool) {
	switch {
	case spec.IsSymbol():
		return spec.Name(), true
	case startsWith(spec, "planet"):
		name = printer.Brief(spec, false)
		if strings.Contains(name, "sicp") {
			name = "sicp"
		}
		return name, true
	case !startsWith(spec, "lib"):
		return "", false
	}
	parts, _ := value.Slice(spec.Cdr())
	if len(parts) == 0 || slices.ContainsFunc(parts, func(v value.Value) bool { return !v.IsString() }) {
		return "", false
	}
	for _, collection := range parts[1:] {
		name = path.Join(name, collection.Text().String())
	}
	file := parts[0].Text().String()
	if name == "" && path.Ext(file) != "" && !strings.Contains(file, "/") {
		name = "mzlib"
	}
	return path.Join(name, strings.TrimSuffix(file, path.Ext(file))), true
}

func (e *expansion) builtinExports(spec form, name string) exportSet {
	m, ok := dialect.FindModule(name)
	if !ok {
		e.fail(spec, dialect.ModuleHint(name), "require: %s is not a module that Lectern has", spec)
	}
	set := exportSet{}
	for name, shelf := range e.NamesOnShelf(m.Shelf) {
		set[value.Symbol(name)] = export{builtin: env.Builtin{Shelf: m.Shelf, Name: name}, onRequest: m.Names != "" || shelf != m.Shelf}
	}
	for name := range strings.FieldsSeq(m.Names) {
		set[value.Symbol(name)] = export{builtin: env.Builtin{Shelf: m.Shelf, Name: name}}
	}
	return set
}

// findModule returns a module of the user's, which may not have run. For a plain file it returns
// nil, and adds the file to those that the require form will load.
func (e *expansion) findModule(u use, spec form) *module {
	here := moduleOf(u.scope.env)
	if spec.IsString() {
		return e.findFile(spec, here)
	}
	parts, _ := e.split(spec)
	switch word := e.datum(spec); {
	case startsWith(word, "file") && len(parts) == 2 && parts[1].IsString():
		return e.findFile(parts[1], here)
	case startsWith(word, "quote") && len(parts) == 2:
		for m := here; m != nil; m = m.parent {
			if sub := m.submodules[parts[1].String()]; sub != nil {
				return sub
			}
		}
		e.fail(spec, "Declare it first: (module "+parts[1].String()+" racket ...). A built-in module takes no quote.",
			"require: there is no module %s", parts[1])
	case startsWith(word, "submod") && len(parts) > 1:
		return e.findSubmodule(u, spec, parts[1:])
	}
	e.fail(spec, `A module is a file name in double quotes, a built-in one such as racket/list, or 'name.`,
		"%s: expected a module, but found %s", u.keyword.name, spec)
	return nil
}

func (e *expansion) findSubmodule(u use, spec form, steps []form) *module {
	m := moduleOf(u.scope.env)
	for i, step := range steps {
		switch text := step.String(); {
		case text == `"."`:
		case text == `".."`:
			m = m.parent
		case i == 0:
			m = e.findModule(u, step)
		default:
			if m.submodules[text] == nil && !m.isSession() && !m.running {
				e.runModule(spec, m)
			}
			m = m.submodules[text]
		}
		if m == nil {
			e.fail(step, "", "require: there is no module %s", spec)
		}
	}
	// A submodule may ask for the module around it, which has run as far as it can.
	if m.isSession() || m.running {
		return &module{name: m.name, program: &Program{}, exports: e.exportsOfModule(m)}
	}
	return m
}

func (e *expansion) findFile(file form, requirer *module) *module {
	name := file.Text().String()
	p, err := e.ReadFile(name, file.span.File, false)
	if stem, ok := strings.CutSuffix(name, ".ss"); ok && isFileError(err) { // Racket takes the two extensions for one.
		if renamed, again := e.ReadFile(stem+".rkt", file.span.File, false); !isFileError(again) {
			p, err = renamed, again
		}
	}
	// The error for a missing file is left to load, since the program may yet write that file.
	if !isFileError(err) {
		e.check(err)
		if m := e.fileModule(p, requirer); m != nil {
			return m
		}
		file.Value = value.Text(p.File.Path)
	}
	e.plainFiles = append(e.plainFiles, file)
	return nil
}

func isFileError(err error) bool {
	condition, ok := errors.AsType[*value.Condition](err)
	return ok && condition.Kind == value.FileError
}
