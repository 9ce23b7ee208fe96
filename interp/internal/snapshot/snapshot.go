// Package snapshot copies Scheme data, and notices and undoes changes to it.
package snapshot

import (
	"bytes"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// maxObjects bounds one snapshot or copy. What lies beyond is not recorded, or not copied.
const maxObjects = 200_000

// Container is an object that holds values and can be changed, such as a hash table.
type Container interface {
	value.Object
	// Parts returns a new slice of the values that it holds.
	Parts() []value.Value
	// Empty returns a new container of the same kind.
	Empty() value.Object
	// Fill replaces its contents by those of another of its kind, each passed through part.
	Fill(from value.Object, part func(value.Value) value.Value)
}

// Snapshot records the contents of all the data that can be reached from one value. That includes
// the variables that a procedure has captured and the constants in its code, but no global variable.
type Snapshot struct {
	// Root is that value.
	Root value.Value
	// HoldsProcedure is set if there is a procedure in Root's data, or Root is one.
	HoldsProcedure bool
	saved          []saved
}

// saved is the contents of one object.
type saved struct {
	object value.Value
	parts  []value.Value
	// content is a copy of a string, a bytevector or a Container.
	content value.Value
}

// Take returns the snapshot of v as it is now.
func Take(v value.Value) *Snapshot {
	s := &Snapshot{Root: v}
	Walk(v, func(object value.Value) bool {
		s.HoldsProcedure = s.HoldsProcedure || object.IsProcedure()
		if parts, content := changeableParts(object, nil), copyContent(object); len(parts) > 0 || !content.IsFalse() {
			s.saved = append(s.saved, saved{object, parts, content})
		}
		return true
	})
	return s
}

// Size returns the number of objects that Changed compares.
func (s *Snapshot) Size() int { return len(s.saved) }

// Changed reports whether any of the data differs from what was recorded.
func (s *Snapshot) Changed() bool {
	var parts []value.Value
	for _, old := range s.saved {
		parts = changeableParts(old.object, parts[:0])
		switch {
		case !slices.Equal(parts, old.parts),
			old.object.IsString() && old.object.Text().String() != old.content.Text().String(),
			old.object.Is(value.KindBytevector) && !bytes.Equal(old.object.Bytevector(), old.content.Bytevector()):
			return true
		}
	}
	return false
}

// Restore puts the recorded contents back into the same objects.
func (s *Snapshot) Restore() {
	for _, old := range s.saved {
		switch v := old.object; v.Kind() {
		case value.KindString:
			*v.Text() = *copyContent(old.content).Text()
		case value.KindBytevector:
			copy(v.Bytevector(), old.content.Bytevector())
		case value.KindObject:
			container, _ := value.As[Container](v)
			from, _ := value.As[Container](old.content)
			container.Fill(from, identity)
		default:
			setParts(v, old.parts)
		}
	}
}

func identity(v value.Value) value.Value { return v }

// Walk calls visit once with v and with each object that can be reached from it. If visit returns
// false, Walk does not look inside that object.
func Walk(v value.Value, visit func(value.Value) bool) {
	seen := map[value.Value]bool{}
	for waiting := []value.Value{v}; len(waiting) > 0 && len(seen) < maxObjects; {
		v, waiting = waiting[len(waiting)-1], waiting[:len(waiting)-1]
		if v.IsFixnum() || v.IsFloat() || v.IsSymbol() || seen[v] {
			continue
		}
		seen[v] = true
		if visit(v) {
			waiting = fixedParts(v, changeableParts(v, waiting))
		}
	}
}

// changeableParts appends the values in v that a program can replace.
func changeableParts(v value.Value, parts []value.Value) []value.Value {
	switch v.Kind() {
	case value.KindPair:
		return append(parts, v.Car(), v.Cdr())
	case value.KindVector:
		return append(parts, v.Vector()...)
	case value.KindRecord:
		return append(parts, v.Fields()...)
	case value.KindBox:
		return append(parts, *v.Box())
	case value.KindParameter:
		return append(parts, v.Parameter().Default)
	}
	if container, ok := value.As[Container](v); ok {
		return append(parts, container.Parts()...)
	}
	return parts
}

// setParts is the inverse of changeableParts, for all but a Container.
func setParts(v value.Value, parts []value.Value) {
	switch v.Kind() {
	case value.KindPair:
		*v.Pair() = value.Pair{Car: parts[0], Cdr: parts[1]}
	case value.KindVector:
		copy(v.Vector(), parts)
	case value.KindRecord:
		copy(v.Fields(), parts)
	case value.KindBox:
		*v.Box() = parts[0]
	case value.KindParameter:
		v.Parameter().Default = parts[0]
	}
}

// fixedParts appends what a procedure or a promise holds. Forcing a promise counts as no change.
func fixedParts(v value.Value, parts []value.Value) []value.Value {
	if v.Is(value.KindPromise) {
		return append(parts, v.Promise().Content)
	}
	if l := vm.LambdaOf(v); l != nil {
		parts = append(parts, v.Slots()[:len(l.Free)]...)
		if !l.Library {
			return constants(l.Body, parts)
		}
	}
	return parts
}

func constants(n ast.Node, parts []value.Value) []value.Value {
	if c, ok := n.(*ast.Const); ok {
		return append(parts, c.Value)
	}
	for _, child := range ast.Children(n) {
		parts = constants(child, parts)
	}
	return parts
}

// copyContent returns a shallow copy of a string, a bytevector or a Container, and otherwise #f.
func copyContent(v value.Value) value.Value {
	switch container, isContainer := value.As[Container](v); {
	case v.IsString():
		return v.Text().Substring(0, v.Text().Len())
	case v.Is(value.KindBytevector):
		return value.Bytevector(bytes.Clone(v.Bytevector()))
	case isContainer:
		made := container.Empty().(Container)
		made.Fill(container, identity)
		return value.NewObject(made)
	}
	return value.False()
}
