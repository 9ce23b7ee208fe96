package expand

import (
	"maps"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// provideOperand is one operand of a provide form.
type provideOperand struct {
	use  use
	spec form
}

func (e *expansion) provide(u use) ast.Node {
	// Only a submodule can ask for what a session provides, and a cell has none that outlive it.
	if m := moduleOf(u.scope.env); !m.isSession() || e.Runtime.Cell.Path != "" {
		for _, spec := range u.args {
			m.provideOperands = append(m.provideOperands, provideOperand{u, spec})
		}
	}
	return constant(u.form, value.Unspecified())
}

func (e *expansion) provideContracted(u use) ast.Node {
	u.args = []form{e.build(u.form, "contract-out", u.args)}
	return e.provide(u)
}

// exportsOfModule works out what m provides, once its definitions are known.
func (e *expansion) exportsOfModule(m *module) exportSet {
	set := exportSet{}
	if m.program != nil {
		defer func(outer *Program) { e.program = outer }(e.program)
		e.program = m.program
		if m.program.Dialect.ProvidesAll {
			set = m.definitions()
		}
	}
	for _, p := range m.provideOperands {
		maps.Copy(set, e.provideSpec(m, p.use, p.spec))
	}
	return set
}

func (m *module) definitions() exportSet {
	set := exportSet{}
	for _, g := range m.env.Defined() {
		if g.Changed {
			set[g.Name] = export{global: g}
		}
	}
	return set
}

func (e *expansion) provideSpec(m *module, u use, spec form) exportSet {
	defer func(depth int) { e.depth = depth }(e.depth)
	e.descend(spec, 1)
	if spec.isIdentifier() {
		return exportSet{ast.Symbol(spec.Value): e.providedName(u, spec)}
	}
	parts := e.parts(u, spec, "a name or a form such as all-defined-out")
	if len(parts) == 0 {
		e.malformed(u, spec, "expected a name, but found ()")
	}
	word := parts[0].String()
	args := parts[1:]
	set := exportSet{}
	union := func(specs []form) exportSet {
		all := exportSet{}
		for _, inner := range specs {
			maps.Copy(all, e.provideSpec(m, u, inner))
		}
		return all
	}
	without := func(set, unwanted exportSet) exportSet {
		maps.DeleteFunc(set, func(name value.Value, _ export) bool { return unwanted[name] != export{} })
		return set
	}
	switch {
	case word == "all-defined-out", word == "all-defined", word == "all-defined-except":
		return without(m.definitions(), union(args))
	case word == "all-from-out", word == "all-from":
		for _, path := range args {
			maps.Copy(set, e.reexports(m, path))
		}
	case word == "all-from-except" && len(args) > 0:
		return without(e.reexports(m, args[0]), union(args[1:]))
	case word == "except-out" && len(args) > 0:
		return without(union(args[:1]), union(args[1:]))
	case word == "combine-out", word == "protect-out", word == "for-syntax":
		return union(args)
	case word == "prefix-out" && len(args) == 2 && args[0].isIdentifier():
		return union(args[1:]).withPrefix(args[0])
	case word == "rename":
		old, name := e.renaming(u, spec, args)
		set[name] = e.providedName(u, old)
	case word == "rename-out":
		for _, pair := range args {
			old, name := e.renaming(u, pair, e.parts(u, pair, "an old and a new name"))
			set[name] = e.providedName(u, old)
		}
	case (word == "struct-out" || word == "struct") && len(args) > 0:
		return e.structExports(m, u, args[0])
	case word == "contract-out":
		for _, clause := range args {
			maps.Copy(set, e.provideSpec(m, u, e.withoutContract(u, clause)))
		}
	default:
		e.malformed(u, spec, "expected a name or a form such as all-defined-out, but found %s", spec)
	}
	return set
}

func (e *expansion) providedName(u use, name form) export {
	g := u.scope.resolve(name.Value).global
	if g == nil || g.Value.Is(value.KindUnbound) {
		e.fail(name, "", "%s: %s is provided but not defined", u.keyword.name, name)
	}
	return export{global: g}
}

// withoutContract returns what a clause of contract-out provides.
func (e *expansion) withoutContract(u use, clause form) form {
	parts := e.parts(u, clause, "a name and its contract")
	switch {
	case len(parts) == 4 && parts[0].String() == "rename":
		return e.build(clause, parts[:3])
	case len(parts) > 2 && parts[0].String() == "struct":
		return clause
	case len(parts) != 2:
		e.malformed(u, clause, "expected a name and its contract, but found %s", clause)
	}
	return parts[0]
}

func (e *expansion) reexports(m *module, path form) exportSet {
	imported, ok := m.imports[path.String()]
	if name, isBuiltin := builtinModuleName(e.datum(path)); !ok && isBuiltin {
		imported = e.builtinExports(path, name)
		ok = true // It is the module's language.
	}
	if !ok {
		e.fail(path, "", "provide: %s has not been required here", path)
	}
	set := maps.Clone(imported)
	maps.DeleteFunc(set, func(name value.Value, x export) bool {
		g := m.env.Find(name)
		return x.onRequest || g != nil && g.Changed
	})
	return set
}

// structExports returns the type and the procedures that a struct form defined.
func (e *expansion) structExports(m *module, u use, name form) exportSet {
	if name.IsPair() {
		name = e.car(name.Value, name.span)
	}
	e.needName(u, name)
	stem := name.String()
	t, ok := value.As[*value.RecordType](m.env.Lookup(value.Symbol("struct:" + stem)).Value)
	if !ok {
		e.fail(name, "", "%s: %s is not a struct", u.keyword.name, name)
	}
	names := []string{stem, "struct:" + stem, "make-" + stem, stem + "?"}
	for _, field := range t.Fields {
		names = append(names, stem+"-"+field, "set-"+stem+"-"+field+"!")
	}
	set := exportSet{}
	for _, g := range m.env.Defined() {
		if slices.Contains(names, g.Name.Name()) {
			set[g.Name] = export{global: g}
		}
	}
	return set
}
