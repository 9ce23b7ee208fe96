// Package equal is Scheme's equal?, and hash functions that agree with it.
package equal

import (
	"bytes"

	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Equal reports whether a and b unfold to the same, possibly endless, tree. It takes time linear
// in the memory they occupy, whatever their sharing and cycles. The error is the meter's.
func Equal(m *limits.Meter, a, b value.Value) (bool, error) {
	if a == b {
		return true, nil
	}
	if IsAtom(a) {
		return false, nil
	}
	c := comparison{meter: m, credit: trustingSteps}
	same, err := c.run(a, b)
	if err != nil {
		return false, err
	}
	return same, m.Work(c.work)
}

// IsAtom reports whether v is equal? only to what it is eq? to.
func IsAtom(v value.Value) bool {
	const compound = 1<<value.KindPair | 1<<value.KindString | 1<<value.KindVector |
		1<<value.KindBytevector | 1<<value.KindBignum | 1<<value.KindRational | 1<<value.KindComplex
	if v.Is(value.KindObject) {
		_, isContainer := value.As[Container](v)
		return !isContainer
	}
	return compound&(uint32(1)<<v.Kind()) == 0 && !v.IsTransparent()
}

// Container is an object that is equal? to another with equal contents, in whatever order.
type Container interface {
	value.Object
	// Align returns the container's values and those that other has under the same keys. ok is
	// false if the two differ in kind or in their keys.
	Align(m *limits.Meter, other value.Value) (own, others []value.Value, ok bool, err error)
	// KeysHash is the same for containers that have equal keys.
	KeysHash() uint64
}

// A comparison alternates between trusting steps, which treat the data as a tree, and careful
// ones, which record the objects assumed equal so far and skip those met again. Only a run of new
// records buys more trusting steps, and there are fewer records than objects.
const (
	trustingSteps = 1000
	carefulSteps  = 20
	// largeObject is the length from which an object is always recorded.
	largeObject = 256
	workBatch   = 1 << 14
)

type comparison struct {
	meter *limits.Meter
	// credit is the number of trusting steps left; below zero, it counts new records.
	credit int
	work   int
	// parents is a union-find forest of the objects assumed equal.
	parents map[value.Value]value.Value
}

// pending is what remains to compare: two values, or two vectors from index next on.
type pending struct {
	a, b value.Value
	next int
}

func (c *comparison) run(a, b value.Value) (bool, error) {
	stack := make([]pending, 0, 8)
	for {
		c.work++
		if c.work >= workBatch {
			if err := c.meter.Work(c.work); err != nil {
				return false, err
			}
			c.work = 0
		}
		switch {
		case a == b:
		case a.IsPair() && b.IsPair():
			if c.seen(a, b, 1) {
				break
			}
			x, y := a.Pair(), b.Pair()
			a, b = x.Cdr, y.Cdr
			if x.Car != y.Car {
				if a != b {
					stack = append(stack, pending{a: a, b: b})
				}
				a, b = x.Car, y.Car
			}
			continue
		case a.IsVector() && b.IsVector():
			x, y := a.Vector(), b.Vector()
			if len(x) != len(y) {
				return false, nil
			}
			if len(x) == 0 || c.seen(a, b, len(x)) {
				break
			}
			if len(x) > 1 {
				stack = append(stack, pending{a, b, 1})
			}
			a, b = x[0], y[0]
			continue
		case a.IsTransparent() && b.IsRecordOf(a.RecordType()):
			if !c.seen(a, b, len(a.Fields())+1) {
				for i, field := range a.Fields() {
					stack = append(stack, pending{a: field, b: b.Fields()[i]})
				}
			}
		case a.Is(value.KindObject) && !IsAtom(a):
			if c.seen(a, b, largeObject) {
				break
			}
			container, _ := value.As[Container](a)
			own, others, ok, err := container.Align(c.meter, b)
			if !ok || err != nil {
				return false, err
			}
			a, b = value.Vector(own), value.Vector(others)
			continue
		case !c.sameLeaf(a, b):
			return false, nil
		}
		if len(stack) == 0 {
			return true, nil
		}
		top := &stack[len(stack)-1]
		a, b = top.a, top.b
		if top.next > 0 {
			x, y := a.Vector(), b.Vector()
			a, b = x[top.next], y[top.next]
			top.next++
			if top.next < len(x) {
				continue
			}
		}
		stack = stack[:len(stack)-1]
	}
}

func (c *comparison) sameLeaf(a, b value.Value) bool {
	switch {
	case a.IsString() && b.IsString():
		n := a.Text().Len()
		return n == b.Text().Len() && (c.seenLeaf(a, b, n) || Strings(a.Text(), b.Text()))
	case a.Is(value.KindBytevector) && b.Is(value.KindBytevector):
		n := len(a.Bytevector())
		return n == len(b.Bytevector()) && (c.seenLeaf(a, b, n) || bytes.Equal(a.Bytevector(), b.Bytevector()))
	case a.Is(value.KindBignum) && b.Is(value.KindBignum):
		return c.seenLeaf(a, b, len(a.Bignum().Bits())) || value.Eqv(a, b)
	}
	return value.Eqv(a, b)
}

func (c *comparison) seenLeaf(a, b value.Value, size int) bool {
	if size < largeObject {
		return false
	}
	seen := c.unite(a, b)
	if !seen {
		c.work += size / 8
	}
	return seen
}

// seen reports whether a and b are known to have been met already.
func (c *comparison) seen(a, b value.Value, size int) bool {
	if c.credit > 0 && size < largeObject {
		c.credit = max(c.credit-size, 0)
		return false
	}
	if c.unite(a, b) {
		c.credit = min(c.credit, 0)
		return true
	}
	c.credit--
	if c.credit <= -carefulSteps {
		c.credit = trustingSteps
	}
	return false
}

// unite records that a and b are assumed equal, and reports whether they already were.
func (c *comparison) unite(a, b value.Value) bool {
	if c.parents == nil {
		c.parents = map[value.Value]value.Value{}
	}
	a, b = c.root(a), c.root(b)
	if a != b {
		c.parents[a] = b
	}
	return a == b
}

func (c *comparison) root(v value.Value) value.Value {
	for {
		parent, ok := c.parents[v]
		if !ok {
			return v
		}
		grandparent, ok := c.parents[parent]
		if !ok {
			return parent
		}
		c.parents[v], v = grandparent, grandparent
	}
}

// Strings reports whether two strings have the same characters.
func Strings(a, b *value.String) bool {
	x, narrowA := a.ASCII()
	y, narrowB := b.ASCII()
	if narrowA && narrowB {
		return bytes.Equal(x, y)
	}
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		if a.At(i) != b.At(i) {
			return false
		}
	}
	return true
}
