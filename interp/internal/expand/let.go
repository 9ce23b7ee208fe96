package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// bindings parses ((name value) ...), and checks that a body follows. A name without a value
// gets the unassigned marker.
func (e *expansion) bindings(u use, args []form) (names, values []form) {
	if len(args) == 0 {
		e.malformed(u, u.form, "the bindings are missing")
	}
	keyword := u.keyword.name
	items := e.parts(u, args[0], "a list of bindings")
	for i, item := range items {
		parts, tail := e.split(item)
		isLastOfForm := len(args) == 1 && i > 0 && i == len(items)-1
		switch {
		case item.isIdentifier() && i == 0:
			e.fail(args[0], "Each binding has parentheses of its own, inside those of the list: ("+keyword+" ("+args[0].String()+") ...).",
				"%s: expected a binding such as (%s value), but found %s", keyword, item, item)
		case !tail.IsNull() || len(parts) == 0:
			e.malformed(u, item, "expected a binding (name value), but found %s", item)
		case isLastOfForm && (len(parts) != 2 || !parts[0].isIdentifier()):
			e.fail(item, "A parenthesis is probably missing before it, to close the list of bindings.",
				"%s: the body is inside the list of bindings", keyword)
		case !parts[0].isIdentifier():
			e.malformed(u, parts[0], "a binding must start with a name, but this is %s", parts[0])
		case len(parts) > 2:
			e.fail(item, "A binding is (name value). If the value is a call, put parentheses around it.",
				"%s: %s can have only one value, but here are %d", keyword, parts[0], len(parts)-1)
		case len(parts) == 1:
			parts = append(parts, form{value.Unassigned(), item.span})
		}
		names, values = append(names, parts[0]), append(values, parts[1])
	}
	if len(args) == 1 {
		e.fail(u.form, "The body goes after the list of bindings, inside the parentheses of "+keyword+": "+u.keyword.usage+".",
			"%s: the body is missing", keyword)
	}
	return names, values
}

func (e *expansion) let(u use) ast.Node {
	if len(u.args) > 0 && u.args[0].isIdentifier() {
		return e.namedLet(u)
	}
	names, values := e.bindings(u, u.args)
	return e.letNode(u, names, values, u.scope, func(s *scope) ast.Node { return e.body(u.form, u.args[1:], s) })
}

func (e *expansion) letNode(u use, names, values []form, outer *scope, body func(*scope) ast.Node) ast.Node {
	inits := e.exprs(values, outer)
	s := e.bindAll(u, names, outer)
	for i, v := range s.frame.Vars {
		v.Blank = values[i].Is(value.KindUnassigned)
		named(inits[i], names[i].Value)
		if fromLibrary(names[i].Value) {
			markHelper(values[i], inits[i])
		}
	}
	return &ast.Let{At: u.at(), Scope: s.frame, Inits: inits, Body: body(s), RightToLeft: e.rightToLeft()}
}

func (e *expansion) letStar(u use) ast.Node {
	names, values := e.bindings(u, u.args)
	e.descend(u.form, len(names))
	var from func(i int, s *scope) ast.Node
	from = func(i int, outer *scope) ast.Node {
		next := min(i+1, len(names))
		return e.letNode(u, names[i:next], values[i:next], outer, func(s *scope) ast.Node {
			if next == len(names) {
				return e.body(u.form, u.args[1:], s)
			}
			return from(next, s)
		})
	}
	return from(0, u.scope)
}

func (e *expansion) letrec(u use) ast.Node {
	names, values := e.bindings(u, u.args)
	s := e.bindAll(u, names, u.scope)
	s.frame.Params = 0
	nodes := make([]ast.Node, len(names))
	for i, v := range s.frame.Vars {
		v.Blank = values[i].Is(value.KindUnassigned)
		v.Binder = u.keyword.name
		init := named(e.expr(values[i], s), names[i].Value)
		if fromLibrary(names[i].Value) {
			markHelper(values[i], init)
		}
		nodes[i] = &ast.SetLocal{At: names[i].at(), Var: v, Value: init, Define: true}
	}
	nodes = append(groupProcedures(nodes), e.body(u.form, u.args[1:], s))
	return &ast.Let{At: u.at(), Scope: s.frame, Body: sequence(u.form, nodes)}
}

func (e *expansion) namedLet(u use) ast.Node {
	name := u.args[0]
	if len(u.args) > 1 && !u.args[1].IsPair() && !u.args[1].IsNull() {
		e.fail(u.form, "The bindings need two pairs of parentheses: (let (("+name.String()+" value)) body).",
			"let: expected a list of bindings, but found %s", name)
	}
	names, values := e.bindings(u, u.args[1:])
	inits := e.exprs(values, u.scope)
	s := e.bindAll(u, []form{name}, u.scope)
	s.frame.Params = 0
	loop := e.procedure(u, e.build(u.args[1], names), u.args[2:], s)
	named(loop, name.Value)
	for i, init := range values {
		loop.Scope.Vars[i].Blank = init.Is(value.KindUnassigned)
	}
	loop.Helper = fromLibrary(name.Value)
	v := s.frame.Vars[0]
	v.Binder = u.keyword.name
	return e.apply(u.form, &ast.Let{At: u.at(), Scope: s.frame, Body: &ast.Seq{At: u.at(), Nodes: []ast.Node{
		&ast.Fix{At: u.at(), Vars: []*ast.Variable{v}, Lambdas: []*ast.Lambda{loop}},
		&ast.Local{At: u.at(), Var: v},
	}}}, inits...)
}

func (e *expansion) do(u use) form {
	e.need(u, 2, value.Variadic)
	var bindings, steps []form
	for _, item := range e.parts(u, u.args[0], "a list of variables") {
		parts := e.parts(u, item, "a variable with its start and step")
		if len(parts) < 2 || len(parts) > 3 {
			e.malformed(u, item, "expected (name start step), but found %s", item)
		}
		e.needName(u, parts[0])
		bindings = append(bindings, e.build(item, parts[:2]))
		step := parts[0] // A variable with no step keeps its value.
		if len(parts) == 3 {
			step = parts[2]
		}
		steps = append(steps, step)
	}
	exit := e.parts(u, u.args[1], "a test with its results")
	if len(exit) == 0 {
		e.malformed(u, u.args[1], "the test is missing")
	}
	loop := e.SystemName("do-loop")
	return e.build(u.form, "let", loop, e.build(u.form, bindings),
		e.build(u.form, "if", exit[0],
			e.build(u.args[1], "begin", exit[1:]),
			e.build(u.form, "begin", u.args[2:], e.build(u.form, loop, steps))))
}
