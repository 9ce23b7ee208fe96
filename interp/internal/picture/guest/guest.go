// Package guest reads the environments and procedures that an evaluator written in Scheme builds
// out of ordinary data. It goes by their shape, by what the evaluator was seen to do with them, and
// by the user's description, if there is one.
//
// A reading is one way to take a value as bindings and an enclosing environment. Many values have
// several: ((x 1) (y 2)) may bind x to 1, or to the list (1). Each reading is scored, and the
// best is kept as a link. Links are then joined into Frames.
package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Frame is the first frame of an environment.
type Frame struct {
	// Data is the environment itself. It is () for an empty environment of any kind.
	Data          value.Value
	Names, Values []value.Value
	// Parent is the enclosing environment, or nil.
	Parent *Frame
}

// IsEmpty reports whether f stands for the environment that has no frame at all.
func (f *Frame) IsEmpty() bool { return f.Data.IsNull() }

// Lookup returns the nearest frame that binds name, or nil, and the value there.
func (f *Frame) Lookup(name value.Value) (*Frame, value.Value) {
	for ; f != nil; f = f.Parent {
		for i, bound := range f.Names {
			if bound == name {
				return f, f.Values[i]
			}
		}
	}
	return nil, value.Value{}
}

// Binding is a name with a value.
type Binding struct{ Name, Value value.Value }

// Evidence is what an evaluator was seen to do. It settles shapes that can be read in two ways.
type Evidence struct {
	// Environments holds those in which expressions were evaluated. An empty one is there as ().
	Environments map[value.Value]bool
	// Values holds the values of expressions, and Lookups those of variables.
	Values  map[value.Value]bool
	Lookups map[Binding]bool
	// Expressions holds those that were evaluated.
	Expressions map[value.Value]bool
	// Lambdas gives the lambda expression that made each closure.
	Lambdas map[value.Value]value.Value
	// Answers is for environments that are lookup procedures. It gives the bindings that each returned
	// itself, without passing the name on to its parent.
	Answers map[value.Value][]Binding
}

// Reader reads data. If the data changes, call Forget. The zero Reader is ready.
type Reader struct {
	Description Description
	Evidence    Evidence
	// OnlyGuestData says that all that is read belongs to an evaluator, so less proof of that is needed.
	OnlyGuestData bool
	// Outermost, unless nil, gives the frame that the evaluator turns to where an environment ends.
	Outermost func() *Frame

	// links holds the best reading of each value that was tried, and nil for what is no environment.
	links  map[value.Value]*link
	frames map[*link]*Frame
	empty  *Frame
	// starts holds the environments that were asked for. Each begins a frame.
	starts map[value.Value]bool
	// wrappers gives, for the content of a box or the like, the environment that held it when last read.
	wrappers map[value.Value]value.Value
	// pending holds the closures of recursive frames, by name and frame.
	pending map[Binding]value.Value
	// work counts towards maxWork.
	work int
	// prefersListed is set once the bindings are known to be lists of two, and not pairs.
	prefersListed bool
	search        search
}

// maxWork bounds the pairs that are looked at between two calls of Forget.
const maxWork = 2_000_000

// Forget drops all that has been read.
func (r *Reader) Forget() { r.links, r.frames, r.work = nil, nil, 0 }

// Environment returns the first frame of env, or nil if env is no environment. An empty one counts
// only if the evaluator was seen to use it.
func (r *Reader) Environment(env value.Value) *Frame {
	if r.IsEmptyEnvironment(env) {
		return r.emptyFrame()
	}
	l := r.link(env)
	if !r.prefersListed && r.hasListedBindings(l) {
		r.prefersListed = true
		r.Forget()
		l = r.link(env)
	}
	if r.Description.Bindings.IsProcedure() && (l == nil || !l.described) {
		r.Description.noteProblem("bindings", "gave no association list for", env)
	}
	if l == nil {
		return nil
	}
	if !r.isStart(env) {
		if r.starts == nil {
			r.starts = map[value.Value]bool{}
		}
		r.starts[env] = true
	}
	if l.isWrapper() && r.wrapperOf(l.next) == nil {
		if r.wrappers == nil {
			r.wrappers = map[value.Value]value.Value{}
		}
		r.wrappers[l.next.data] = env
	}
	return r.frame(l)
}

// hasListedBindings decides between the two readings of (x 1), which binds x either to 1 or to the
// list (1). One binding cannot tell, but an environment in which all have that shape can.
func (r *Reader) hasListedBindings(l *link) bool {
	const enough, maxLinks = 3, 200
	count := 0
	for n := 0; l != nil && n < maxLinks; n, l = n+1, l.next {
		switch {
		case len(l.names) == 0:
		case l.format == listedBindings:
			count += enough
		case l.format != associations || r.evidenceScore(l.bindings) > 0:
			return false
		case slices.ContainsFunc(l.values, func(v value.Value) bool { return !v.IsPair() || !v.Cdr().IsNull() }):
			return false
		default:
			count += len(l.names)
		}
	}
	return count >= enough
}

// IsEnvironment reports whether v can be read as an environment that is not empty.
func (r *Reader) IsEnvironment(v value.Value) bool {
	return !r.IsEmptyEnvironment(v) && r.link(v) != nil
}

// wrapperOf returns the link of the box, or the like, whose content is l, or else nil. An inner
// environment may point at that content directly, and its parent must still be drawn as the wrapper.
func (r *Reader) wrapperOf(l *link) *link {
	if l == nil {
		return nil
	}
	if env, ok := r.wrappers[l.data]; ok {
		if wrapper := r.link(env); wrapper != nil && wrapper.next == l {
			return wrapper
		}
	}
	return nil
}

// isStart reports whether env is known to be a whole environment, so that a frame begins there.
func (r *Reader) isStart(env value.Value) bool { return r.starts[env] || r.Evidence.Environments[env] }

func (r *Reader) emptyFrame() *Frame {
	if r.Outermost != nil {
		return r.Outermost()
	}
	if r.empty == nil && r.Evidence.Environments[value.Null()] {
		r.empty = &Frame{Data: value.Null()}
	}
	return r.empty
}

// frame returns the chain of frames that a link begins.
func (r *Reader) frame(l *link) (first *Frame) {
	if r.frames == nil {
		r.frames = map[*link]*Frame{}
	}
	next := &first
	for l != nil && r.frames[l] == nil {
		f, rest := r.join(l)
		r.frames[l], *next = f, f
		l, next = rest, &f.Parent
	}
	*next = r.frames[l]
	if l == nil {
		*next = r.emptyFrame()
	}
	return first
}

// join makes one frame of the links from l up to the start of the next environment, and returns the
// link at which that starts. If ((x . 1) (y . 2) (z . 3)) and its tail ((z . 3)) were both used as
// environments, the first frame has x and y, and rest is the link of z.
func (r *Reader) join(l *link) (f *Frame, rest *link) {
	f = &Frame{Data: l.data}
	for {
		f.Names = append(f.Names, l.names...)
		f.Values = append(f.Values, l.values...)
		rest = l.next
		if wrapper := r.wrapperOf(rest); wrapper != nil && wrapper != l {
			return f, wrapper
		}
		if l.isFrame || rest == nil || r.isStart(rest.data) || rest.isFrame && len(f.Names) > 0 {
			return f, rest
		}
		l = rest
	}
}

// IsEnvironmentWithPrimitive reports whether v is an environment whose outermost frame binds a
// primitive. Other data seldom looks like that.
func (r *Reader) IsEnvironmentWithPrimitive(v value.Value) bool {
	if isAtom(v) {
		return false
	}
	for l := r.link(v); l != nil; l = l.next {
		if l.next != nil && l.isFrame {
			continue
		}
		if slices.ContainsFunc(l.values, r.isPrimitive) {
			return true
		}
	}
	return false
}
