package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// statement is one form of a body, after macros at its head have run.
type statement struct {
	form
	// variable and definition are set for a definition.
	variable   *ast.Variable
	definition definition
	// redefines is set if an earlier definition in the body has the same name.
	redefines bool
	// depth is the nesting that the macros at its head had reached.
	depth int
}

// body expands definitions and expressions, in any order, adding the defined names to s.
func (e *expansion) body(at form, forms []form, s *scope) ast.Node {
	depth := e.depth
	// Definitions get a scope of their own, since they may shadow parameters.
	s = s.inner(s.frame)
	statements := e.scan(make([]statement, 0, len(forms)), forms, s)
	nodes := make([]ast.Node, len(statements))
	for i, st := range statements {
		e.depth = st.depth
		if st.variable == nil {
			start := len(e.mentions)
			nodes[i] = e.expr(st.form, s)
			if len(statements) > 1 {
				e.noteStatement(start)
			}
		} else {
			nodes[i] = &ast.SetLocal{At: st.at(), Var: st.variable, Value: e.definedValue(st.definition, s), Define: !st.redefines}
		}
	}
	e.depth = depth
	return sequence(at, groupProcedures(nodes))
}

// scan finds the definitions among forms, splicing begin and defining macros as it goes.
func (e *expansion) scan(statements []statement, forms []form, s *scope) []statement {
	depth := e.depth
	for _, f := range forms {
		e.countWork(1)
		f, k := e.expandHead(f, s)
		switch {
		case k == nil || k.role == expressionRole || k.role == lambdaRole:
			statements = append(statements, statement{form: f, depth: e.depth})
		case k.role == beginRole:
			e.descend(f, 1)
			statements = e.scan(statements, e.use(f, k, s).args, s)
		case k.role == defineSyntaxRole:
			name, macro := e.parseMacroDefinition(e.use(f, k, s))
			e.needDeclarable(name, s)
			s.bind(name.Value, binding{macro: macro})
		case k.role == defineRole:
			d := e.parseDefine(e.use(f, k, s))
			e.needDeclarable(d.name, s)
			st := statement{form: f, definition: d, variable: s.names[d.name.Value].local, depth: e.depth + 1}
			st.redefines = st.variable != nil
			if st.redefines {
				st.variable.Assigned = true
			} else {
				st.variable = s.declare(d.name.Value)
			}
			st.variable.Blank = st.variable.Blank || len(d.args) == 1
			statements = append(statements, st)
		}
		e.depth = depth
	}
	return statements
}

// groupProcedures gathers each run of procedure definitions into a Fix.
func groupProcedures(nodes []ast.Node) []ast.Node {
	var grouped []ast.Node
	var run *ast.Fix
	for _, n := range nodes {
		set, ok := n.(*ast.SetLocal)
		var lambda *ast.Lambda
		if ok && set.Define {
			lambda, _ = set.Value.(*ast.Lambda)
		}
		if lambda == nil {
			grouped = append(grouped, n)
			run = nil
			continue
		}
		if run == nil {
			run = &ast.Fix{At: set.At}
			grouped = append(grouped, run)
		}
		run.Vars, run.Lambdas = append(run.Vars, set.Var), append(run.Lambdas, lambda)
	}
	return grouped
}

// block expands the forms of begin, when or a clause. Definitions among them are global at top
// level, and otherwise last until the block ends.
func (e *expansion) block(at form, forms []form, s *scope) ast.Node {
	if s.frame == nil {
		e.declareAhead(forms, s)
		return sequence(at, e.exprs(forms, s))
	}
	inner := s.child(false)
	body := e.body(at, forms, inner)
	if len(inner.frame.Vars) == 0 {
		return body
	}
	return &ast.Let{At: at.at(), Scope: inner.frame, Body: body}
}

func (e *expansion) begin(u use) ast.Node { return e.block(u.form, u.args, u.scope) }

func (e *expansion) lambda(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	if len(u.args) == 1 {
		e.malformed(u, u.form, "the procedure has no body")
	}
	return e.procedure(u, u.args[0], u.args[1:], u.scope)
}

func (e *expansion) namedLambda(u use) ast.Node {
	e.need(u, 2, value.Variadic)
	header := u.args[0]
	if !header.IsPair() {
		e.malformed(u, header, "expected a name and parameters in parentheses, but found %s", header)
	}
	e.needName(u, e.car(header.Value, header.span))
	return named(e.procedure(u, form{header.Cdr(), header.span}, u.args[1:], u.scope), header.Car())
}

func (e *expansion) caseLambda(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	clauses := make([]ast.Node, len(u.args))
	for i, clause := range u.args {
		parts := e.parts(u, clause, "a clause")
		if len(parts) < 2 {
			e.malformed(u, clause, "a clause needs parameters and a body")
		}
		clauses[i] = e.procedure(u, parts[0], parts[1:], u.scope)
	}
	return e.callBuiltin(u.form, "%case-lambda", clauses...)
}

func (e *expansion) procedure(u use, formals form, body []form, outer *scope) *ast.Lambda {
	return e.reexpandable(func(e *expansion) *ast.Lambda { return e.expandProcedure(u, formals, body, outer) })
}

func (e *expansion) expandProcedure(u use, formals form, body []form, outer *scope) *ast.Lambda {
	names, rest := e.split(formals)
	names, rest, rewritten := e.withoutOptionals(u, names, rest, body)
	names, rest, rewritten = e.withoutRacketParameters(u, names, rest, rewritten)
	if !rest.IsNull() {
		names = append(names, rest)
	}
	s := e.bindAll(u, names, outer)
	l := &ast.Lambda{
		At: u.at(), Scope: s.frame, Rest: !rest.IsNull(), Library: e.env.Sealed,
		Formals: formals.Value, Forms: plainList(body),
	}
	e.lambdas++
	start := len(e.mentions)
	l.Body = e.body(u.form, rewritten, s)
	l.Mentions = e.mentionsSince(start)
	e.lambdas--
	return l
}

// bindAll opens a scope with the names as its parameters.
func (e *expansion) bindAll(u use, names []form, outer *scope) *scope {
	s := outer.child(u.hidden())
	s.frame.FromMacro = u.hidden()
	for _, name := range names {
		if !name.isIdentifier() {
			if name.IsPair() && ast.Symbol(name.Car()).IsNamed("unquote") {
				e.fail(name, "Parameters are separated by spaces alone.", "%s: expected a name, but found a comma", u.keyword.name)
			}
			e.fail(name, "Parameters are plain names; their values come with each call.",
				"%s: expected a name, but found %s", u.keyword.name, name)
		}
		if _, taken := s.names[name.Value]; taken {
			e.fail(name, "Give each variable a name of its own.", "%s: the name %s is used twice", u.keyword.name, name)
		}
		s.declare(name.Value)
		// A frame that binds a name of the user's is the user's, whoever wrote the form.
		s.frame.Hidden = s.frame.Hidden && fromLibrary(name.Value)
	}
	s.frame.Params = len(names)
	return s
}

func plainList(forms []form) value.Value {
	var list value.ListBuilder
	for _, f := range forms {
		list.Add(f.Value)
	}
	return list.List()
}

func (e *expansion) bareThunk(u use) ast.Node {
	e.need(u, 1, 1)
	return e.thunk(e.block(u.form, u.args, u.scope))
}

// promise returns a call of the built-in maker on a thunk that evaluates f.
func (e *expansion) promise(u use, f form, maker string) ast.Node {
	return e.callBuiltin(u.form, maker, e.reexpandable(func(e *expansion) *ast.Lambda { return e.delayed(f, u.scope) }))
}

func (e *expansion) delayed(f form, s *scope) *ast.Lambda {
	e.lambdas++
	start := len(e.mentions)
	delayed := e.thunk(e.expr(f, s))
	delayed.Mentions = e.mentionsSince(start)
	delayed.Forms = value.List(f.Value) // Diagrams show it.
	e.lambdas--
	return delayed
}

func (e *expansion) delay(u use) ast.Node {
	e.need(u, 1, 1)
	return e.promise(u, u.args[0], "%delay")
}

func (e *expansion) delayForce(u use) ast.Node {
	e.need(u, 1, 1)
	return e.promise(u, u.args[0], "%delay-force")
}

func (e *expansion) consStream(u use) ast.Node {
	e.need(u, 2, 2)
	return e.callBuiltin(u.form, "cons", e.expr(u.args[0], u.scope), e.promise(u, u.args[1], "%delay"))
}
