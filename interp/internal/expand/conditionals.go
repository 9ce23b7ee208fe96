package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (e *expansion) ifForm(u use) ast.Node {
	for _, part := range u.args {
		head := part
		if part.IsPair() {
			head = e.car(part.Value, part.span)
		}
		if u.scope.is(head, "else") && u.scope.resolve(head.Value).keyword() != nil {
			e.fail(head, "The branches follow the test with no word between them: (if test consequent alternative).",
				"if: else is not part of if")
		}
	}
	if len(u.args) > 3 {
		e.fail(u.args[3], "Each branch is one expression. Wrap several in (begin ...), use cond, or check the parentheses.",
			"if: expected a test and two branches, but here are %d parts", len(u.args))
	}
	e.need(u, 2, 3)
	nodes := append(e.exprs(u.args, u.scope), constant(u.form, value.Unspecified()))
	return &ast.If{At: u.at(), Test: nodes[0], Then: nodes[1], Else: nodes[2]}
}

func (e *expansion) when(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	return &ast.If{
		At: u.at(), Test: e.expr(u.args[0], u.scope),
		Then: e.block(u.form, u.args[1:], u.scope), Else: constant(u.form, value.Unspecified()),
	}
}

func (e *expansion) unless(u use) ast.Node {
	node := e.when(u).(*ast.If)
	node.Then, node.Else = node.Else, node.Then
	return node
}

func (e *expansion) and(u use) ast.Node {
	return e.chain(u, value.True(), func(first, rest ast.Node) ast.Node {
		return &ast.If{At: u.at(), Test: first, Then: rest, Else: constant(u.form, value.False())}
	})
}

func (e *expansion) or(u use) ast.Node {
	return e.chain(u, value.False(), func(first, rest ast.Node) ast.Node {
		return &ast.Or{At: u.at(), First: first, Second: rest}
	})
}

// chain expands and or or, by joining the operands from the right. empty is the value of none.
func (e *expansion) chain(u use, empty value.Value, join func(first, rest ast.Node) ast.Node) ast.Node {
	if len(u.args) == 0 {
		return constant(u.form, empty)
	}
	e.descend(u.form, len(u.args))
	nodes := e.exprs(u.args, u.scope)
	result := nodes[len(nodes)-1]
	for _, n := range slices.Backward(nodes[:len(nodes)-1]) {
		result = join(n, result)
	}
	return result
}

// clauses expands the clauses of cond or case in order, then joins them from the last. link expands
// one clause, and returns a function that is given the node for the later clauses and puts it in front.
func (e *expansion) clauses(u use, forms []form, link func(clause form, parts []form, isElse bool) func(rest ast.Node) ast.Node) ast.Node {
	e.descend(u.form, len(forms))
	links := make([]func(ast.Node) ast.Node, len(forms))
	for i, clause := range forms {
		parts, tail := e.split(clause)
		switch {
		case u.scope.is(clause, "else"):
			e.fail(clause, "Write (else result), with parentheses around both.", "%s: else must start a clause", u.keyword.name)
		case !tail.IsNull() || len(parts) == 0:
			e.fail(clause, "Each clause has its test and its result in one pair of parentheses, as in ((< x 0) (- x)).",
				"%s: expected a clause in parentheses, but found %s", u.keyword.name, clause)
		}
		isElse := u.scope.is(parts[0], "else")
		if isElse && i < len(forms)-1 {
			e.fail(forms[i+1], "Move it before the else clause, or check the parentheses of that clause.",
				"%s: nothing may follow the else clause", u.keyword.name)
		}
		links[i] = link(clause, parts, isElse)
	}
	result := constant(u.form, value.Unspecified())
	for _, wrap := range slices.Backward(links) {
		result = wrap(result)
	}
	return result
}

func (e *expansion) cond(u use) ast.Node {
	return e.clauses(u, u.args, func(clause form, parts []form, isElse bool) func(ast.Node) ast.Node {
		if isElse {
			body := e.block(clause, parts[1:], u.scope)
			return func(ast.Node) ast.Node { return body }
		}
		test := e.expr(parts[0], u.scope)
		e.checkClauseTest(u, clause, test, parts)
		if len(parts) == 1 {
			return func(rest ast.Node) ast.Node { return &ast.Or{At: clause.at(), First: test, Second: rest} }
		}
		if !u.scope.is(parts[1], "=>") {
			body := e.block(clause, parts[1:], u.scope)
			return func(rest ast.Node) ast.Node { return &ast.If{At: clause.at(), Test: test, Then: body, Else: rest} }
		}
		tested, bind := temporary(clause, test)
		body := e.results(u, clause, parts[1:], tested)
		return func(rest ast.Node) ast.Node {
			return bind(&ast.If{At: clause.at(), Test: tested(), Then: body, Else: rest})
		}
	})
}

// checkClauseTest catches (cond (< x 0) ...), whose test would be the procedure < itself.
func (e *expansion) checkClauseTest(u use, clause form, test ast.Node, parts []form) {
	g, ok := test.(*ast.Global)
	if !ok || !g.Var.Value.Is(value.KindPrimitive) || len(parts) < 2 || u.scope.is(parts[1], "=>") {
		return
	}
	name := g.Var.Name.Name()
	isTest := name[len(name)-1] == '?' || slices.Contains([]string{"<", ">", "=", "<=", ">=", "not"}, name)
	staysBuiltin := isTest && g.Var.Value.Primitive().Name == name && !e.program.willDefine(g.Var.Name)
	if staysBuiltin && !e.Runtime.Dialect.FixedKeywords {
		e.fail(clause, "A clause needs parentheses around the test and the result together: ("+clause.String()+" result).",
			"cond: the test of this clause is just %s, which is always true", name)
	}
}

// results expands what follows a clause's test: expressions, or => and a procedure to give
// the tested value to.
func (e *expansion) results(u use, clause form, parts []form, tested func() ast.Node) ast.Node {
	if len(parts) == 0 || !u.scope.is(parts[0], "=>") {
		return e.block(clause, parts, u.scope)
	}
	if len(parts) != 2 {
		e.malformed(u, clause, "=> must be followed by one procedure")
	}
	return e.apply(clause, e.expr(parts[1], u.scope), tested())
}

// temporary makes a hidden variable for the value of init. bind(body) is (let ((temporary init)) body),
// and read() is a reference to the variable.
func temporary(at form, init ast.Node) (read func() ast.Node, bind func(body ast.Node) ast.Node) {
	v := &ast.Variable{Name: value.Symbol("temporary")}
	return func() ast.Node { return &ast.Local{At: at.at(), Var: v} },
		func(body ast.Node) ast.Node {
			scope := &ast.Scope{Vars: []*ast.Variable{v}, Params: 1, Hidden: true}
			return &ast.Let{At: at.at(), Scope: scope, Inits: []ast.Node{init}, Body: body}
		}
}

func (e *expansion) caseForm(u use) ast.Node {
	e.need(u, 1, value.Variadic)
	key, bind := temporary(u.form, e.expr(u.args[0], u.scope))
	return bind(e.clauses(u, u.args[1:], func(clause form, parts []form, isElse bool) func(ast.Node) ast.Node {
		body := e.results(u, clause, parts[1:], key)
		if isElse {
			return func(ast.Node) ast.Node { return body }
		}
		data := parts[:1] // Chez Scheme lets one datum stand without parentheses.
		if parts[0].IsPair() || parts[0].IsNull() || e.dialect().Name != "chez" {
			data = e.parts(u, parts[0], "a list of data")
		}
		e.descend(clause, len(data))
		test := constant(clause, value.False())
		same := "eqv?"
		if e.dialect().RacketSyntax {
			same = "equal?"
		}
		for i, datum := range slices.Backward(data) {
			match := e.callBuiltin(clause, same, key(), constant(datum, e.datum(datum)))
			if i == len(data)-1 {
				test = match
			} else {
				test = &ast.Or{At: clause.at(), First: match, Second: test}
			}
		}
		return func(rest ast.Node) ast.Node { return &ast.If{At: clause.at(), Test: test, Then: body, Else: rest} }
	}))
}

// misplaced rejects a word that has a meaning only inside another form.
func (e *expansion) misplaced(u use) ast.Node {
	switch name := u.keyword.name; name {
	case "else", "=>":
		e.fail(u.form, "It belongs to a cond or a case. Either the clause before it lacks a ), or the whole form is closed before it.",
			"%s is not inside a cond", name)
	case "syntax-rules":
		e.fail(u.form, "Macros are defined with define-syntax, not define.", "syntax-rules is not inside a define-syntax")
	default:
		e.fail(u.form, "Arguments and elements are separated by spaces alone. A comma has a meaning only after a backquote, as in `(1 ,x).",
			"a comma (%s) is not inside a quasiquote", name)
	}
	return nil
}
