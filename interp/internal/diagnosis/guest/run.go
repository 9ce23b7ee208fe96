package guest

import "github.com/lectern-scheme/lectern/interp/internal/value"

// Ending is how a program ends.
type Ending int

// The endings.
const (
	Returns Ending = iota
	// Unspecified is a value that evaluators are free to choose, or one that cannot be compared,
	// such as a procedure.
	Unspecified
	Fails
	Endless
)

// Meaning is what a program does under a model.
type Meaning struct {
	Ending Ending
	// Value is an integer, a symbol or a boolean, if the program Returns.
	Value value.Value
	// Steps counts the expressions that were evaluated.
	Steps int
	// Portable is false if right evaluators may differ, as by their order of evaluating operands.
	Portable bool
	// UsesUnspecified is set if a value such as that of set! has decided something.
	UsesUnspecified bool
	// NeedsEagerness is set if a lazy evaluator may give another result.
	NeedsEagerness bool
	// Opportunities holds every mistake that could have changed the run, with its sites.
	Opportunities Model
}

// maxSteps is when a run counts as endless. It also bounds the depth of Go's stack.
const maxSteps = 1000

// run is the state of one run. Once it has ended, evaluation returns at once.
type run struct {
	Meaning
	model *Model
	// operandDepth counts the operands being evaluated that a lazy evaluator would delay.
	operandDepth int
	accesses     []access
}

type access struct {
	variable *variable
	isWrite  bool
}

// Run returns what the program does in an evaluator that makes the model's mistakes.
func (p *Program) Run(model Model) Meaning {
	r := &run{model: &model}
	r.Portable = true
	result := r.force(r.eval(p.root, &frame{}))
	if r.Ending == Returns && (result.IsFixnum() || result.IsSymbol() || result.IsBool()) {
		r.Value = result
	} else if r.Ending == Returns {
		r.Ending = Unspecified
	}
	return r.Meaning
}

// makes reports whether the model makes a mistake at a site. It also notes in Opportunities that the question
// arose, so call it only where the mistake would take effect.
func (r *run) makes(mistake Mistake, site Site) bool {
	r.Opportunities[mistake] |= site
	return r.model[mistake]&site != 0
}

func (r *run) fail() value.Value {
	if r.Ending == Returns {
		r.Ending = Fails
		r.NeedsEagerness = r.NeedsEagerness || r.operandDepth > 0
	}
	return value.Unspecified()
}

// inspect forces a value that is about to decide something, such as a test. If that is an unspecified
// value, the program is not portable.
func (r *run) inspect(v value.Value) value.Value {
	v = r.force(v)
	if v == value.Unspecified() && r.Ending == Returns {
		r.Portable, r.UsesUnspecified = false, true
	}
	return v
}

func (r *run) eval(n *node, env *frame) value.Value {
	r.Steps++
	if r.Steps > maxSteps && r.Ending == Returns {
		r.Ending = Endless
	}
	if r.Ending != Returns {
		return value.Unspecified()
	}
	switch n.form {
	case "constant", "quote":
		return n.datum
	case "variable":
		return r.lookUp(n.name, env)
	case "lambda":
		return value.NewObject(&closure{node: n, env: r.capture(env, inCall)})
	case "call":
		return r.call(n, env)
	case "define":
		r.define(n, env)
		return value.Unspecified()
	case "set!":
		r.assign(n.name, r.evalAt(SiteOf("set!"), n.parts[0], env), env)
		return value.Unspecified()
	case "begin", InTurn:
		return r.sequence(SiteOf(n.form), n.body, env)
	case "if", "when", "unless":
		return r.branch(n, env)
	case "cond", "case":
		return r.choose(n, env)
	case "and", "or":
		return r.connective(n, env)
	case "do":
		return r.loop(n, env)
	}
	return r.let(n, env)
}

// evalAt evaluates a part of a form, which a mistake may do twice.
func (r *run) evalAt(site Site, n *node, env *frame) value.Value {
	if r.makes(EvaluateTwice, site) {
		r.eval(n, env)
	}
	return r.eval(n, env)
}

func (r *run) sequence(site Site, forms []*node, env *frame) value.Value {
	last := len(forms) - 1
	if last == 0 {
		return r.eval(forms[0], env)
	}
	result := value.Unspecified()
	evaluated := 0
	for i, form := range forms {
		if r.skips(site, i, last) {
			continue
		}
		v := r.eval(form, env)
		if evaluated == 0 || !r.makes(GiveFirstValue, site) {
			result = v
		}
		evaluated++
	}
	return result
}

func (r *run) skips(site Site, i, last int) bool {
	return i > 0 && r.makes(RunFirstOnly, site) ||
		i < last && r.makes(RunLastOnly, site) ||
		i > 1 && r.makes(RunFirstTwo, site) ||
		i == 0 && r.makes(SkipFirst, site) ||
		i == 1 && i < last && r.makes(SkipSecond, site) ||
		i > 0 && i < last && r.makes(SkipMiddle, site) ||
		i == last && r.makes(SkipLast, site)
}

// unordered evaluates parts 0 to n-1, whose order Scheme leaves open. The program is not portable
// if one part assigns a variable that another uses.
func (r *run) unordered(n int, evaluate func(i int) value.Value) []value.Value {
	values := make([]value.Value, n)
	start := len(r.accesses)
	backwards := n > 1 && r.makes(RightToLeft, inCall)
	for i := range n {
		if backwards {
			i = n - 1 - i
		}
		middle := len(r.accesses)
		values[i] = evaluate(i)
		if r.Portable && *r.model == (Model{}) && interfere(r.accesses[start:middle], r.accesses[middle:]) {
			r.Portable = false
		}
	}
	return values
}

func interfere(earlier, later []access) bool {
	for _, a := range earlier {
		for _, b := range later {
			if a.variable == b.variable && (a.isWrite || b.isWrite) {
				return true
			}
		}
	}
	return false
}
