package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// link is one reading of the first piece of an environment: some bindings, and the rest.
type link struct {
	data value.Value
	bindings
	// isFrame is set if the bindings are a complete frame, and not a single binding or a wrapper.
	isFrame bool
	// described is set if the selectors of a description gave the reading.
	described bool
	// next is nil where the environment ends.
	next  *link
	score int
}

func (l *link) isWrapper() bool { return !l.isFrame && len(l.names) == 0 && l.next != nil }

// IsEmptyEnvironment reports whether v is one of the usual ends of a chain of frames.
func (r *Reader) IsEmptyEnvironment(v value.Value) bool {
	if v.IsNull() || v.IsFalse() {
		return true
	}
	if !v.Is(value.KindRecord) && !v.IsPair() && label.UserLambda(v) == nil {
		return false
	}
	if v.IsPair() {
		return v.Car().IsSymbol() && v.Cdr().IsNull()
	}
	_, fields := Parts(v)
	return len(fields) == 0 && len(r.Evidence.Answers[v]) == 0
}

// search is the state of the reading of links, which recurs from each to its possible parents.
type search struct {
	// open gives the depth of each value that is being read. One that is met again would enclose
	// itself, so it is rejected as a parent there.
	open map[value.Value]int
	// shallowestMet is the least depth of the open values that were met again.
	shallowestMet int
	// abandoned is set once the recursion has got too deep, at tooDeep.
	abandoned bool
	tooDeep   value.Value
	depth     int
}

// link returns the best reading of v as an environment that is not empty, or nil.
//
// A chain can be longer than Go's stack allows. So when the recursion gets too deep it is abandoned,
// the far part is read, and the near part is tried again.
func (r *Reader) link(v value.Value) *link {
	if r.search.depth > 0 {
		return r.readLink(v)
	}
	var postponed []value.Value
	for {
		l := r.readLink(v)
		switch last := len(postponed) - 1; {
		case r.search.abandoned && slices.Contains(postponed, r.search.tooDeep):
			r.search.abandoned = false
			return nil
		case r.search.abandoned:
			r.search.abandoned = false
			postponed = append(postponed, v)
			v = r.search.tooDeep
		case last < 0:
			return l
		default:
			postponed, v = postponed[:last], postponed[last]
		}
	}
}

func (r *Reader) readLink(v value.Value) *link {
	const maxDepth, costOfLink = 200, 10
	s := &r.search
	if isAtom(v) && !r.Description.Bindings.IsProcedure() {
		return nil
	}
	if l, tried := r.links[v]; tried || r.work > maxWork || s.abandoned {
		return l
	}
	if depth, isOpen := s.open[v]; isOpen {
		s.shallowestMet = min(s.shallowestMet, depth)
		return nil
	}
	if s.depth == maxDepth {
		s.abandoned, s.tooDeep = true, v
		return nil
	}
	if r.links == nil {
		r.links, s.open = map[value.Value]*link{}, map[value.Value]int{}
	}
	r.work += costOfLink
	metBefore := s.shallowestMet
	s.open[v], s.shallowestMet = s.depth, s.depth
	s.depth++
	c := choice{reader: r, data: v}
	if !c.readAsDescribed() {
		c.readAsPair()
		c.readAsRecord()
		c.readAsTableWithParent()
		c.readAsLoneFrame()
		c.readAsLookupProcedure()
	}
	s.depth--
	delete(s.open, v)
	// If a parent was rejected only because an outer call has it open, the result depends on where the
	// search began, and must not be cached.
	if !s.abandoned && s.shallowestMet == s.depth {
		r.links[v] = c.best
	}
	s.shallowestMet = min(s.shallowestMet, metBefore)
	return c.best
}
