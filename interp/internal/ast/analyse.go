package ast

// Analyse fills in what the compiler needs to know of a top-level form: which variables each
// closure captures, which need boxes, and which procedures are known.
func Analyse(top *Lambda) {
	a := analyser{captured: map[capture]bool{}}
	a.node(top, false)
}

// AnalyseInPlaceOf analyses a lambda as if it stood where old does. The lambdas around that place
// are left as they are, so the caller must check that they have the variables that fresh captures.
func AnalyseInPlaceOf(fresh, old *Lambda) {
	fresh.Self = old.Self
	a := analyser{lambda: old.Parent, scope: old.Scope.Parent, outside: old.Parent, captured: map[capture]bool{}}
	a.node(fresh, false)
}

type capture struct {
	by       *Lambda
	variable *Variable
}

type analyser struct {
	lambda   *Lambda
	scope    *Scope
	captured map[capture]bool
	// outside, if set, is the innermost lambda that has been analysed before.
	outside *Lambda
}

// callSite is a call of a variable. tail is relative to the innermost lambda, in.
type callSite struct {
	in       *Lambda
	tail     bool
	operands int
}

func (a *analyser) node(n Node, tail bool) {
	switch n := n.(type) {
	case *Local:
		a.read(n)
		n.Var.escapes = true
	case *SetLocal:
		a.node(n.Value, false)
		if n.Define {
			n.Var.ready = true
		}
		a.mention(n.Var)
	case *SetGlobal:
		a.node(n.Value, false)
	case *Fix:
		for i, v := range n.Vars {
			v.ready = true
			if !v.Boxed() {
				v.Lambda, n.Lambdas[i].Self = n.Lambdas[i], v
			}
		}
		for _, l := range n.Lambdas {
			a.node(l, false)
		}
	case *If:
		a.node(n.Test, false)
		a.node(n.Then, tail)
		a.node(n.Else, tail)
	case *Or:
		a.node(n.First, false)
		a.node(n.Second, tail)
	case *Seq:
		for i, item := range n.Nodes {
			a.node(item, tail && i == len(n.Nodes)-1)
		}
	case *Call:
		a.call(n, tail)
	case *Let:
		a.nodes(n.Inits)
		a.within(n.Scope, func() { a.node(n.Body, tail) })
	case *Lambda:
		n.Parent, a.lambda = a.lambda, n
		a.within(n.Scope, func() { a.node(n.Body, true) })
		a.lambda = n.Parent
	}
}

func (a *analyser) nodes(list []Node) {
	for _, n := range list {
		a.node(n, false)
	}
}

func (a *analyser) call(n *Call, tail bool) {
	operator, _ := n.Operator.(*Local)
	if let, fix := NamedLet(n); let != nil {
		operator = let.Body.(*Seq).Nodes[1].(*Local)
		a.within(let.Scope, func() { a.node(fix, false) })
	}
	if operator == nil {
		a.node(n.Operator, false)
	} else {
		a.read(operator)
		v := operator.Var
		v.calls = append(v.calls, callSite{a.lambda, tail, len(n.Operands)})
		v.Loops = v.Loops || tail && a.inside(v.Lambda)
	}
	a.nodes(n.Operands)
}

func (a *analyser) inside(l *Lambda) bool {
	for in := a.lambda; l != nil && in != nil && in != l.Parent; in = in.Parent {
		if in == l {
			return true
		}
	}
	return false
}

// NamedLet recognises ((letrec ((f (lambda ...))) f) operand ...), which named let and do become.
func NamedLet(n *Call) (*Let, *Fix) {
	let, ok := n.Operator.(*Let)
	if !ok || len(let.Scope.Vars) != 1 || len(let.Inits) != 0 {
		return nil, nil
	}
	if seq, ok := let.Body.(*Seq); ok && len(seq.Nodes) == 2 {
		fix, isFix := seq.Nodes[0].(*Fix)
		if result, ok := seq.Nodes[1].(*Local); ok && isFix && result.Var == let.Scope.Vars[0] {
			return let, fix
		}
	}
	return nil, nil
}

func (a *analyser) within(s *Scope, body func()) {
	s.Parent, s.Owner, a.scope = a.scope, a.lambda, s
	for i, v := range s.Vars {
		v.Scope, v.Index, v.ready = s, i, i < s.Params
	}
	body()
	a.scope = s.Parent
}

func (a *analyser) read(n *Local) {
	n.Checked = !n.Var.ready || n.Var.Blank || a.outside != nil && n.Var.Early
	a.mention(n.Var)
}

func (a *analyser) mention(v *Variable) {
	v.Early = v.Early || !v.ready
	for l := a.lambda; l != v.Scope.Owner && l != a.outside && l.Self != v && !a.captured[capture{l, v}]; l = l.Parent {
		a.captured[capture{l, v}] = true
		l.Free = append(l.Free, v)
	}
}

type inlining struct {
	decided, possible bool
	entry             callSite
}

// Inlinable reports whether the variable's procedure needs no closure: it is called from one
// place in its owner, and otherwise only by itself in tail position. Its body can then stand at
// that place, as a loop.
func (v *Variable) Inlinable() bool {
	if !v.inlining.decided {
		// Deciding first makes procedures that depend on each other all fail.
		v.inlining.decided = true
		v.inlining.entry, v.inlining.possible = v.soleEntry()
	}
	return v.inlining.possible
}

func (v *Variable) soleEntry() (entry callSite, ok bool) {
	if v.Lambda == nil || v.Lambda.Rest || v.escapes {
		return entry, false
	}
	entries := 0
	for _, call := range v.calls {
		if call.operands != v.Lambda.Scope.Params {
			return entry, false
		}
		for call.in != v.Lambda && call.in != v.Scope.Owner {
			host := call.in.Self
			if host == nil || !host.Inlinable() {
				return entry, false
			}
			call.in, call.tail = host.inlining.entry.in, call.tail && host.inlining.entry.tail
		}
		if call.in == v.Scope.Owner {
			entry = call
			entries++
		} else if !call.tail {
			return entry, false
		}
	}
	return entry, entries == 1
}
