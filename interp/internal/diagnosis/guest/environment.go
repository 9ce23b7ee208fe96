package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// frame is an environment. The global frame has no parent.
type frame struct {
	variables []*variable
	parent    *frame
	// pending holds the names that the body has yet to define.
	pending []value.Value
}

type variable struct {
	name, content value.Value
	// touchedInOperand is set if an operand that a lazy evaluator delays has made or read it.
	touchedInOperand bool
}

func (f *frame) own(name value.Value) *variable {
	for _, v := range f.variables {
		if v.name == name {
			return v
		}
	}
	return nil
}

func (f *frame) global() *frame {
	for f.parent != nil {
		f = f.parent
	}
	return f
}

// bindings returns the variables of a name in the environment, innermost first.
func (r *run) bindings(name value.Value, env *frame) (found []*variable) {
	for ; env != nil; env = env.parent {
		if v := env.own(name); v != nil {
			found = append(found, v)
		} else if len(found) == 0 && slices.Contains(env.pending, name) {
			r.Portable = false // It matters whether internal definitions are scanned out.
		}
	}
	return found
}

func (r *run) lookUp(name value.Value, env *frame) value.Value {
	found := r.bindings(name, env)
	if len(found) == 0 {
		if name.IsNamed("true") || name.IsNamed("false") {
			return value.Bool(name.IsNamed("true"))
		}
		if p := findPrimitive(name.Name()); p != nil {
			return value.NewObject(p)
		}
		return r.fail()
	}
	v := found[0]
	if len(found) > 1 && r.makes(LookUpOutermost, inVariable) {
		v = found[len(found)-1]
	}
	v.touchedInOperand = v.touchedInOperand || r.operandDepth > 0
	r.accesses = append(r.accesses, access{variable: v})
	return v.content
}

func (r *run) store(v *variable, content value.Value) {
	if v.touchedInOperand || r.operandDepth > 0 {
		r.NeedsEagerness = true
	}
	r.accesses = append(r.accesses, access{variable: v, isWrite: true})
	v.content = content
}

func (r *run) bind(name, content value.Value, env *frame) {
	if v := env.own(name); v != nil {
		r.store(v, content)
		return
	}
	env.variables = append(env.variables, &variable{name: name, content: content, touchedInOperand: r.operandDepth > 0})
}

func (r *run) define(n *node, env *frame) {
	name := n.name
	site := SiteOf("define")
	content := r.evalAt(site, n.parts[0], env)
	if n.parts[0].bodySite == site {
		site = inProcedureDefinition
	}
	env.pending = slices.DeleteFunc(env.pending, func(other value.Value) bool { return other == name })
	switch outer := r.bindings(name, env); {
	case env.parent == nil:
		r.bind(name, content, env)
	case r.makes(DefineInGlobal, site):
		r.bind(name, content, env.global())
	case len(outer) > 0 && r.makes(DefineAssigns, site):
		r.store(outer[0], content)
	default:
		r.bind(name, content, env)
	}
}

func (r *run) assign(name, content value.Value, env *frame) {
	site := SiteOf("set!")
	switch found := r.bindings(name, env); {
	case r.makes(AssignInFirstFrame, site), len(found) > 0 && r.makes(AssignInFirstFrameIfBound, site),
		len(found) == 0 && r.makes(AssignUnbound, site):
		r.bind(name, content, env)
	case r.makes(AssignNothing, site):
	case len(found) == 0:
		r.fail()
	case r.makes(AssignOutermost, site), r.makes(LookUpOutermost, site):
		r.store(found[len(found)-1], content)
	case r.makes(AssignEverywhere, site):
		for _, v := range found {
			r.store(v, content)
		}
	default:
		r.store(found[0], content)
	}
}

// capture returns the environment that a closure made in env keeps.
func (r *run) capture(env *frame, site Site) *frame {
	switch {
	case r.makes(CopyAllFrames, site):
		return env.copyUpTo(nil, false)
	case r.makes(CopyLocalFrames, site):
		return env.copyUpTo(env.global(), false)
	case r.makes(CopyFirstFrame, site):
		return env.copyUpTo(env.parent, false)
	case r.makes(MissLaterNames, site):
		return env.copyUpTo(nil, true)
	}
	return env
}

// copyUpTo copies the frames that come before end.
func (f *frame) copyUpTo(end *frame, shareVariables bool) *frame {
	if f == end {
		return f
	}
	duplicate := &frame{variables: slices.Clone(f.variables), parent: f.parent.copyUpTo(end, shareVariables)}
	if !shareVariables {
		for i, v := range duplicate.variables {
			duplicate.variables[i] = &variable{name: v.name, content: v.content}
		}
	}
	return duplicate
}
