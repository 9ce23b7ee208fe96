package expand

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A module is a program with an environment and a dialect of its own. It runs, form by form, while
// the first require of it is expanded. The cells of a session count as a module too, which provides
// nothing and has no program.

func moduleTopic() builtin.Topic {
	type x = *expansion
	return builtin.Topic{Title: "Modules", Rows: []builtin.Row{
		special("(module name language form ...)", "Declares a module, which runs when (require 'name) first asks for it.", x.declareModule, tentative),
		special("(module* name language form ...)", "Like module; with #f for language, it sees the names around it.", x.declareModule, tentative),
		special("(module+ name form ...)", "Adds to a module that sees the names around it; main runs with its program, and test too in a cell.", x.extendModule, tentative),
		special("(require module ...)", "Binds the names that files or built-in modules provide; given one test instead, does (amb) if that is #f.", x.require, tentative),
		special("(#%require module ...)", "The same as require, for modules alone.", x.requireModules),
		special("(provide name ...)", "Says which names a module gives to those that require it.", x.provide, soft),
		special("(#%provide name ...)", "The same as provide.", x.provide),
		special("(provide/contract (name contract) ...)", "Provides the names, and ignores the contracts.", x.provideContracted, tentative),
	}}
}

type module struct {
	// name is how messages refer to it.
	name    string
	program *Program
	env     *env.Environment
	// parent is the module that it was declared in; with seesParent, it inherits that one's names.
	parent     *module
	seesParent bool
	// language, if set, is a module of the user's that it starts by requiring.
	language   *form
	submodules map[string]*module
	running    bool
	// ran counts the forms of program that have run.
	ran int
	// provideOperands are the operands of its provide forms, which become exports when its body has run.
	provideOperands []provideOperand
	exports         exportSet
	// imports has what each module that it required gave it, by that one's written path.
	imports map[string]exportSet
	// files has the text of its own file and of all that it requires, by path.
	files map[string]string
}

// moduleOf returns the module whose environment is in.
func moduleOf(in *env.Environment) *module {
	m, ok := in.Module.(*module)
	if !ok {
		m = &module{name: "this program", env: in}
		in.Module = m
	}
	return m
}

func (m *module) isSession() bool { return m.program == nil }

func (m *module) declare(sub *module) {
	if m.submodules == nil {
		m.submodules = map[string]*module{}
	}
	m.submodules[sub.name] = sub
}

func (e *expansion) declareModule(u use) ast.Node {
	e.need(u, 2, value.Variadic)
	e.needName(u, u.args[0])
	e.needTopLevel(u)
	e.needOwnEnvironment(u)
	parent := moduleOf(u.scope.env)
	m := &module{name: u.args[0].String(), parent: parent, seesParent: u.args[1].IsFalse()}
	d := e.dialect()
	if !m.seesParent {
		d, m.language = e.moduleLanguage(u, u.args[1])
	}
	m.program = e.subprogram(u.args[2:], d)
	parent.declare(m)
	e.runIfWanted(u, m)
	return constant(u.form, value.Unspecified())
}

func (e *expansion) extendModule(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	e.needName(u, u.args[0])
	e.needTopLevel(u)
	e.needOwnEnvironment(u)
	parent := moduleOf(u.scope.env)
	more := e.subprogram(u.args[1:], e.dialect())
	m := parent.submodules[u.args[0].String()]
	switch {
	case m == nil || !m.seesParent:
		m = &module{name: u.args[0].String(), parent: parent, seesParent: true, program: more}
		parent.declare(m)
	case m.ran == len(m.program.Forms):
		m.program, m.ran = more, 0
	default:
		more.Forms = slices.Concat(m.program.Forms[m.ran:], more.Forms)
		m.program, m.ran = more, 0
	}
	e.runIfWanted(u, m)
	return constant(u.form, value.Unspecified())
}

// runIfWanted runs the submodule main of a program, as racket does, and in a cell also test, as DrRacket does.
func (e *expansion) runIfWanted(u use, m *module) {
	isTestInCell := m.name == "test" && e.Runtime.Cell.Path == ""
	if m.parent.isSession() && (m.name == "main" || isTestInCell) {
		// What fails here is not tried again with the next part of the module.
		defer func() { m.ran = len(m.program.Forms) }()
		e.runModule(u.form, m)
	}
}

func (e *expansion) subprogram(forms []form, d dialect.Dialect) *Program {
	p := &Program{Places: e.program.Places, Dialect: &d}
	for _, f := range forms {
		p.Forms = append(p.Forms, source.Form{Datum: e.datum(f), Span: f.span})
	}
	p.ArrangeAsModule()
	return p
}

// moduleLanguage returns the dialect of a module form. A language of the user's own is Racket, with
// that module required first.
func (e *expansion) moduleLanguage(u use, language form) (d dialect.Dialect, own *form) {
	name, isBuiltin := builtinModuleName(e.datum(language))
	if !isBuiltin {
		name = "racket"
		own = &language
	}
	d, err := dialect.ForLanguage(name)
	if err != nil {
		e.fail(language, dialect.LanguageHint(name), "%s: %s is not a language that Lectern has", u.keyword.name, language)
	}
	return d, own
}

// runModule runs the forms of m that have not run, and works out its exports.
func (e *expansion) runModule(at form, m *module) {
	if m.running {
		e.fail(at, "Move what both need into a module of its own.", "require: %s requires itself, directly or through other modules", m.name)
	}
	if m.exports != nil && m.ran == len(m.program.Forms) {
		return
	}
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(at, 10)
	if m.seesParent && !m.parent.isSession() && !m.parent.running {
		e.runModule(at, m.parent)
	}
	m.running = true
	defer func() { m.running = false }()
	if m.env == nil || m.exports == nil && !m.seesParent { // A module that failed starts afresh.
		e.startModule(at, m)
	}
	for ; m.ran < len(m.program.Forms); m.ran++ {
		top, err := e.Expand(m.program, m.program.Forms[m.ran], m.env)
		e.check(err)
		result, err := e.Runner.Call(e.Runner.Thunk(top))
		e.check(err)
		if m.program.Dialect.EchoTopLevel {
			e.check(e.Echo(result))
		}
	}
	m.exports = e.exportsOfModule(m)
}

func (e *expansion) startModule(at form, m *module) {
	m.ran = 0
	m.provideOperands = nil
	m.env = e.ModuleEnvironment(*m.program.Dialect)
	m.env.Module = m
	if m.seesParent {
		supplyBuiltin := m.env.Supply
		m.env.Supply = func(g *env.Global) {
			if _, offered := m.env.Offers()[g.Name]; offered {
				supplyBuiltin(g)
			} else {
				g.Follow(m.parent.env.Lookup(g.Name))
			}
		}
	}
	if m.language != nil {
		u := use{form: at, keyword: &keyword{name: "module", usage: "(module name language form ...)"}, scope: &scope{env: m.env}}
		e.bindImports(*m.language, e.requireSpec(u, *m.language), m.env)
	}
}

// fileModule returns the module in a file, or nil if the file is a plain program.
func (e *expansion) fileModule(p *Program, requirer *module) *module {
	if !p.isModule() {
		return nil
	}
	path := p.File.Path
	if !filepath.IsAbs(path) {
		path = filepath.Join(e.Runtime.Dir, path)
	}
	path = filepath.Clean(path)
	m := e.fileModules[path]
	wasEdited := m != nil && !m.running && m.files[path] != p.File.Text
	if m == nil || wasEdited || requirer.isSession() && e.hasChanged(m, path) {
		p.Unwrap()
		if p.Dialect == nil {
			d := e.dialect()
			p.Dialect = &d
		}
		p.ArrangeAsModule()
		m = &module{name: filepath.Base(path), program: p, files: map[string]string{path: p.File.Text}}
		if e.fileModules == nil {
			e.fileModules = map[string]*module{}
		}
		e.fileModules[path] = m
	}
	return m
}

// hasChanged reports whether a file that m requires has been edited since it ran. If so, the modules
// that depend on that file are forgotten, so that a notebook gets the new text by requiring again.
func (e *expansion) hasChanged(m *module, own string) bool {
	changed := false
	for path, text := range m.files {
		if path == own {
			continue
		}
		if p, err := e.ReadFile(path, nil, false); err != nil || p.File.Text != text {
			changed = true
			maps.DeleteFunc(e.fileModules, func(_ string, other *module) bool { return other.files[path] == text })
		}
	}
	return changed
}

// dependOn records that m has required other.
func (m *module) dependOn(other *module) {
	for m.parent != nil {
		m = m.parent
	}
	if m.files != nil {
		maps.Copy(m.files, other.files)
	}
}

// Unprovided returns the name of a required file that defines name but keeps it private, or "".
func (x *Expander) Unprovided(name string) string {
	symbol := value.Symbol(name)
	for _, path := range slices.Sorted(maps.Keys(x.fileModules)) {
		m := x.fileModules[path]
		if _, provided := m.exports[symbol]; provided || m.exports == nil {
			continue
		}
		if g := m.env.Find(symbol); g != nil && g.Changed {
			return m.name
		}
	}
	return ""
}
