package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// closure is the value of a lambda, or of the name of a named let.
type closure struct {
	node *node
	env  *frame
	// ownFrame is the one frame of all its calls, under BindInOwnFrame.
	ownFrame *frame
}

func (*closure) TypeName() string { return "closure" }

func isProcedure(v value.Value) bool {
	_, isClosure := value.As[*closure](v)
	_, isPrimitive := value.As[*primitive](v)
	return isClosure || isPrimitive
}

// thunk is an operand that a lazy evaluator has delayed.
type thunk struct {
	node            *node
	env             *frame
	memoises, known bool
	result          value.Value
}

func (*thunk) TypeName() string { return "thunk" }

func (r *run) force(v value.Value) value.Value {
	t, delayed := value.As[*thunk](v)
	if !delayed {
		return v
	}
	if !t.known {
		t.result = r.force(r.eval(t.node, t.env))
		t.known = t.memoises
	}
	return t.result
}

// operand evaluates an operand of a closure, or the first value of a variable.
func (r *run) operand(site Site, n *node, env *frame) value.Value {
	if r.makes(DelayOnce, site) || r.makes(DelayEachTime, site) {
		return value.NewObject(&thunk{node: n, env: env, memoises: r.makes(DelayOnce, site)})
	}
	r.operandDepth++
	defer func() { r.operandDepth-- }()
	return r.evalAt(site, n, env)
}

func (r *run) operands(site Site, nodes []*node, env *frame) []value.Value {
	return r.unordered(len(nodes), func(i int) value.Value { return r.operand(site, nodes[i], env) })
}

func (r *run) call(n *node, env *frame) value.Value {
	operator := n.parts[0]
	callsPrimitive := operator.form == "variable" && findPrimitive(operator.name.Name()) != nil
	values := r.unordered(len(n.parts), func(i int) value.Value {
		switch {
		case i == 0:
			return r.inspect(r.evalAt(inOperator, operator, env))
		case callsPrimitive:
			return r.force(r.evalAt(inPrimitiveCall, n.parts[i], env))
		}
		return r.operand(inCall, n.parts[i], env)
	})
	return r.apply(values[0], values[1:], env)
}

func (r *run) apply(procedure value.Value, args []value.Value, caller *frame) value.Value {
	if r.Ending != Returns {
		return value.Unspecified()
	}
	if c, ok := value.As[*closure](procedure); ok {
		return r.enter(inCall, c, args, caller)
	}
	p, ok := value.As[*primitive](procedure)
	if ok && len(args) != p.arity {
		r.Portable = false // The real one may take any number.
	}
	if !ok || len(args) != p.arity {
		return r.fail()
	}
	r.reorder(inPrimitiveCall, args)
	result, ok := p.apply(r.inspect(args[0]), r.inspect(args[p.arity-1]))
	if !ok {
		r.Portable = false // Evaluators need not check types.
		return r.fail()
	}
	return result
}

func (r *run) reorder(site Site, args []value.Value) {
	if len(args) > 1 && r.makes(ReverseArguments, site) {
		slices.Reverse(args)
	} else if len(args) > 1 && r.makes(SwapFirstTwoArguments, site) {
		args[0], args[1] = args[1], args[0]
	}
}

// enter binds the parameters of a closure, or the variables of a let, and evaluates the body.
func (r *run) enter(site Site, c *closure, args []value.Value, caller *frame) value.Value {
	r.reorder(site, args)
	names := c.node.names
	if fixed := len(names) - 1; c.node.hasRest && len(args) >= fixed {
		rest := make([]value.Value, len(args)-fixed)
		for i := range rest {
			rest[i] = r.force(args[fixed+i])
		}
		args = append(args[:fixed:fixed], value.List(rest...))
	}
	switch {
	case len(args) == len(names):
	case len(args) > len(names) && r.makes(IgnoreExtraArguments, site):
	case len(args) < len(names) && r.makes(LeaveMissingUnbound, site):
		names = names[:len(args)]
	case len(args) < len(names) && r.makes(FillMissingArguments, site):
		args = append(args, slices.Repeat([]value.Value{value.Unspecified()}, len(names)-len(args))...)
	default:
		return r.fail()
	}
	env := r.frameFor(site, c, caller)
	for i, name := range names {
		r.bind(name, args[i], env)
	}
	return r.body(c.node, env)
}

// frameFor returns the frame in which a call binds its parameters.
func (r *run) frameFor(site Site, c *closure, caller *frame) *frame {
	parent := c.env
	switch {
	case site == inCall && r.makes(ExtendCaller, site):
		parent = caller
	case site == inCall && r.makes(ExtendBoth, site):
		parent = caller.copyUpTo(nil, true)
		parent.global().parent = c.env
	case r.makes(ExtendGlobal, site):
		parent = caller.global()
	case r.makes(CopyAtCall, site):
		parent = parent.copyUpTo(nil, false)
	}
	switch {
	case r.makes(BindInParent, site):
		return parent
	case site == inCall && r.makes(BindInCaller, site):
		return caller
	case r.makes(BindInGlobal, site):
		return caller.global()
	case site == inCall && r.makes(BindInOwnFrame, site):
		if c.ownFrame == nil {
			c.ownFrame = &frame{parent: parent}
		}
		return c.ownFrame
	}
	return &frame{parent: parent}
}

func (r *run) body(n *node, env *frame) value.Value {
	forms := n.body
	if forms[0].form == "begin" {
		forms = forms[0].body
	}
	for _, form := range forms {
		if form.form == "define" {
			env.pending = append(env.pending, form.name)
		}
	}
	return r.sequence(n.bodySite, n.body, env)
}

// let evaluates let, named let, let* and letrec.
func (r *run) let(n *node, env *frame) value.Value {
	site := n.bodySite
	switch {
	case n.form == NamedLet:
		args := r.operands(site, n.parts, env)
		inner := &frame{parent: env}
		loop := value.NewObject(&closure{node: n, env: inner})
		r.bind(n.name, loop, inner)
		return r.apply(loop, args, inner)
	case n.form == "letrec", n.form == "let" && r.makes(BindOneByOneInOneFrame, site):
		inner := &frame{parent: env}
		for i, name := range n.names {
			r.bind(name, r.operand(site, n.parts[i], inner), inner)
		}
		return r.body(n, inner)
	case n.form == "let" && r.makes(BindOneByOne, site), n.form == "let*" && !r.makes(BindAllAtOnce, site):
		for i, name := range n.names {
			content := r.operand(site, n.parts[i], env)
			env = r.frameFor(site, &closure{env: r.capture(env, site)}, env)
			r.bind(name, content, env)
		}
		return r.body(n, env)
	}
	return r.enter(site, &closure{node: n, env: r.capture(env, site)}, r.operands(site, n.parts, env), env)
}
