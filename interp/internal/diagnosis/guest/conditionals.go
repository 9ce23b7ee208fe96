package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// test evaluates the test of a conditional.
func (r *run) test(site Site, n *node, env *frame) value.Value {
	v := r.inspect(r.evalAt(site, n, env))
	if v.IsTrue() && r.makes(EvaluateTrueTestTwice, site) || v.IsFalse() && r.makes(EvaluateFalseTestTwice, site) {
		r.eval(n, env)
	}
	return v
}

// isTrue decides a test.
func (r *run) isTrue(site Site, v value.Value) bool {
	switch {
	case v.IsFalse():
		return r.makes(FalseIsTrue, site)
	case r.makes(NothingIsTrue, site):
		return false
	case v.IsBool():
		return true
	case r.makes(OnlyBooleansAreTests, site):
		r.fail()
		return false
	}
	takenAsFalse := r.makes(OnlyTrueIsTrue, site) ||
		v == value.Int(0) && r.makes(ZeroIsFalse, site) ||
		v.IsNull() && r.makes(EmptyListIsFalse, site) ||
		v.IsString() && v.Text().Len() == 0 && r.makes(EmptyStringIsFalse, site) ||
		(v.IsNamed("false") || v.IsNamed("nil")) && r.makes(SymbolFalseIsFalse, site)
	return !takenAsFalse
}

// branch evaluates if, when and unless.
func (r *run) branch(n *node, env *frame) value.Value {
	site := SiteOf(n.form)
	holds := r.isTrue(site, r.test(site, n.parts[0], env))
	if (n.form == "unless") != r.makes(SwapBranches, site) {
		holds = !holds
	}
	branches := [][]*node{n.body}
	if n.form == "if" {
		branches = slices.Collect(slices.Chunk(n.parts[1:], 1))
	}
	chosen := 1
	if holds {
		chosen = 0
	}
	result := value.Unspecified()
	for i, forms := range branches {
		if i == chosen {
			result = r.sequence(site, forms, env)
		} else if r.makes(EvaluateAllBranches, site) {
			r.sequence(site, forms, env)
		}
	}
	return result
}

// choose evaluates cond and case.
func (r *run) choose(n *node, env *frame) value.Value {
	site := SiteOf(n.form)
	var key value.Value
	if n.form == "case" {
		key = r.inspect(r.evalAt(site, n.parts[0], env))
	}
	result := value.Unspecified()
	decided := false
	for _, c := range n.clauses {
		applies := !decided
		tested := value.True()
		if c.data != nil {
			applies = applies && slices.Contains(c.data, key)
		} else if c.test != nil && (!decided || r.makes(EvaluateAllTests, site)) {
			tested = r.test(site, c.test, env)
			applies = r.isTrue(site, tested) && applies
		}
		if applies {
			result = r.clauseBody(site, c, tested, env)
			decided = true
		} else if len(c.body) > 0 && !c.arrow && r.makes(EvaluateAllBranches, site) {
			r.sequence(site, c.body, env)
		}
	}
	return result
}

func (r *run) clauseBody(site Site, c clause, tested value.Value, env *frame) value.Value {
	switch {
	case c.arrow:
		if r.makes(EvaluateTwiceIfChosen, site) {
			tested = r.eval(c.test, env)
		}
		return r.apply(r.inspect(r.eval(c.body[0], env)), []value.Value{tested}, env)
	case c.test == nil && c.data == nil:
		return r.sequence(inElseClause, c.body, env)
	case len(c.body) > 0:
		return r.sequence(site, c.body, env)
	case r.makes(EvaluateLoneTestTwice, site):
		return r.eval(c.test, env)
	}
	return tested
}

// connective evaluates and and or.
func (r *run) connective(n *node, env *frame) value.Value {
	site := SiteOf(n.form)
	stopsAt := n.form == "or"
	result := value.Bool(!stopsAt)
	for i, operand := range n.parts {
		others := n.parts[i+1:]
		if len(others) == 0 {
			result = r.inspect(r.evalAt(inLastOperand, operand, env))
			break
		}
		result = r.inspect(r.evalAt(site, operand, env))
		if r.isTrue(site, result) != stopsAt {
			continue
		}
		if r.makes(EvaluateTwiceIfChosen, site) {
			result = r.inspect(r.eval(operand, env))
		}
		if r.makes(EvaluateAllBranches, site) {
			r.sequence(0, others, env)
		}
		if !stopsAt {
			result = value.False()
		}
		break
	}
	if !result.IsBool() && r.makes(GiveBoolean, site) {
		return value.True()
	}
	return result
}

// loop evaluates do.
func (r *run) loop(n *node, env *frame) value.Value {
	site := SiteOf("do")
	end := n.clauses[0]
	steps := n.clauses[1].body
	r.NeedsEagerness = true
	values := r.operands(site, n.parts, env)
	for r.Ending == Returns {
		inner := &frame{parent: env}
		for i, name := range n.names {
			r.bind(name, values[i], inner)
		}
		if r.isTrue(site, r.inspect(r.eval(end.test, inner))) {
			return r.eval(end.body[0], inner)
		}
		r.sequence(site, n.body, inner)
		values = r.operands(site, steps, inner)
	}
	return value.Unspecified()
}
