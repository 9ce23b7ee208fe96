package expand

import (
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// definition is a parsed define. Its value is expanded later, once the names around it are known.
type definition struct {
	use
	name form
	// formals holds the parameter lists of a procedure, the innermost first when it is curried.
	formals []form
}

func (e *expansion) parseDefine(u use) definition {
	e.need(u, 1, value.Variadic)
	d := definition{use: u, name: u.args[0]}
	for d.name.IsPair() {
		e.descend(d.name, 1)
		d.formals = append(d.formals, form{d.name.Cdr(), d.name.span})
		d.name = e.car(d.name.Value, d.name.span)
	}
	switch {
	case len(d.formals) > 0 && ast.Symbol(d.name.Value).IsNamed("quote"):
		e.fail(u.args[0], "Leave out the quote: (define name value).", "define: the name must not be quoted")
	case !d.name.isIdentifier():
		e.fail(d.name, "Write (define name value), or (define (name parameter ...) body) for a procedure.",
			"define: expected a name, but found %s", d.name)
	case len(d.formals) > 0 && len(u.args) == 1:
		e.fail(u.form, "The body goes inside the parentheses of define, after "+u.args[0].String()+".",
			"define: the procedure %s has no body", d.name)
	case len(d.formals) == 0 && len(u.args) > 2:
		e.fail(u.args[2], e.overfullDefineHint(d), "define: %s can have only one value, but here are %d", d.name, len(u.args)-1)
	}
	return d
}

func (e *expansion) overfullDefineHint(d definition) string {
	name := d.name.String()
	second := d.args[1]
	parameters, tail := e.split(second)
	switch {
	case ast.Symbol(second.Value).IsNamed("="):
		return "Leave out the equals sign: (define " + name + " value)."
	case tail.IsNull() && allIdentifiers(parameters):
		header := form{value.Cons(d.name.Value, second.Value), second.span}
		return "For a procedure, the name goes inside the parentheses: (define " + header.String() + " ...)."
	case second.isIdentifier():
		return "For a procedure, write (define (" + name + " " + second.String() + " ...) body). If the value is a call, put parentheses around it."
	}
	return "If the value is a call, put parentheses around it, with the operator first."
}

func allIdentifiers(forms []form) bool {
	for _, f := range forms {
		if !f.isIdentifier() {
			return false
		}
	}
	return true
}

func (e *expansion) definedValue(d definition, s *scope) ast.Node {
	if len(d.formals) == 0 {
		if len(d.args) == 1 {
			return constant(d.form, value.Unassigned())
		}
		return named(e.expr(d.args[1], s), d.name.Value)
	}
	body := d.args[1:]
	last := len(d.formals) - 1
	for _, formals := range d.formals[:last] {
		body = []form{e.build(d.form, d.keywordNamed(e, "lambda"), formals, body)}
	}
	return named(e.procedure(d.use, d.formals[last], body, s), d.name.Value)
}

// keywordNamed returns a library keyword itself, to head a form that counts as the user's own.
func (u use) keywordNamed(e *expansion, name string) value.Value {
	if u.hidden() {
		return e.SystemName(name)
	}
	return e.System.Lookup(value.Symbol(name)).Value
}

// named gives an anonymous procedure the name of the variable that it is bound to.
func named(n ast.Node, id value.Value) ast.Node {
	if call, ok := n.(*ast.Call); ok {
		if g, ok := call.Operator.(*ast.Global); ok && g.Var.Name.IsNamed("%case-lambda") {
			for _, clause := range call.Operands {
				named(clause, id)
			}
		}
	}
	if l, ok := n.(*ast.Lambda); ok && l.Name == "" && !fromLibrary(id) {
		l.Name = ast.Symbol(id).Name()
	}
	return n
}

// define expands a definition outside a body, where only a global one is allowed.
func (e *expansion) define(u use) ast.Node {
	d := e.parseDefine(u)
	e.needTopLevel(u)
	g, noted := e.globalToDefine(d.name, u.form, u.scope)
	start := len(e.mentions)
	old := g.Value
	displaced := e.displaceKeyword(g)
	node := &ast.SetGlobal{At: u.at(), Var: g, Value: e.definedValue(d, u.scope), Define: true}
	g.Definition = nil
	_, isLambda := node.Value.(*ast.Lambda)
	noted.mentionRange = mentionRange{start, len(e.mentions)}
	noted.computed = !isLambda
	e.recordCode(g, start, isLambda)
	if displaced {
		return sequence(u.form, []ast.Node{node, e.afterDisplacing(u.form, g, old)})
	}
	return node
}

func (e *expansion) needTopLevel(u use) {
	if u.scope.frame != nil {
		e.fail(u.form, "Move the definition to the start of the body, or use let. To change a variable, use set!.",
			"%s: a definition cannot stand inside an expression", u.keyword.name)
	}
}

func (e *expansion) assign(u use) ast.Node {
	e.need(u, 2, 2)
	name := u.args[0]
	if name.IsPair() {
		e.fail(name, "set! changes a variable. To change a pair or a vector, use set-car!, set-cdr! or vector-set!.",
			"set!: expected a name, but found %s", name)
	}
	e.needName(u, name)
	start := len(e.mentions)
	newValue := e.expr(u.args[1], u.scope)
	switch target := e.variable(name, u.scope).(type) {
	case *ast.Local:
		e.needAssignable(name, target.Var)
		target.Var.Assigned = true
		return &ast.SetLocal{At: u.at(), Var: target.Var, Value: newValue}
	case *ast.Global:
		if target.Var.Home.Sealed && !e.env.Sealed && !fromLibrary(name.Value) {
			e.fail(name, "", "set!: %s belongs to the library", name)
		}
		e.needChangeable(name, target.Var)
		target.Var.Volatile = true
		e.assigned = append(e.assigned, target.Var)
		if e.lambdas == 0 { // The last mention, the target itself, keeps the earlier code.
			e.recordCode(target.Var, start, false)
		}
		return &ast.SetGlobal{At: u.at(), Var: target.Var, Value: newValue}
	}
	return nil
}
