package guest

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// maxFields is the most parts that an environment or a closure is taken to have.
const maxFields = 6

// Parts takes apart anything that can serve as a record: a record, a short list or vector, which
// may start with a tag, or a procedure of the user's, whose parts are the variables that it uses.
func Parts(v value.Value) (tag string, fields []value.Value) {
	switch {
	case v.Is(value.KindRecord):
		return strings.Trim(v.RecordType().Name, "<>"), v.Fields()
	case v.IsVector() && len(v.Vector()) <= maxFields+1:
		fields = v.Vector()
	case v.IsPair():
		for ; v.IsPair() && len(fields) <= maxFields; v = v.Cdr() {
			fields = append(fields, v.Car())
		}
		if !v.IsNull() {
			return "", nil
		}
	case label.UserLambda(v) != nil:
		return "", captured(v)
	}
	if len(fields) > 0 && fields[0].IsSymbol() {
		return fields[0].Name(), fields[1:]
	}
	if len(fields) > 0 && fields[0].IsString() && v.IsPair() {
		return fields[0].Text().String(), fields[1:]
	}
	return "", fields
}

// captured returns the values of the variables that a procedure uses, itself or through the
// procedures defined beside it, in the order in which the variables were written.
func captured(procedure value.Value) []value.Value {
	var variables []*ast.Variable
	values := map[*ast.Variable]value.Value{}
	var visit func(closure value.Value)
	visit = func(closure value.Value) {
		for i, variable := range vm.LambdaOf(closure).Free {
			if _, seen := values[variable]; seen {
				continue
			}
			v := closure.Slots()[i]
			if v.Is(value.KindBox) {
				v = *v.Box()
			}
			values[variable] = v
			if variable.Lambda != nil && vm.LambdaOf(v) == variable.Lambda {
				visit(v)
			} else {
				variables = append(variables, variable)
			}
		}
	}
	visit(procedure)
	slices.SortStableFunc(variables, func(a, b *ast.Variable) int {
		if a.Scope == b.Scope {
			return a.Index - b.Index
		}
		return scopeDepth(a.Scope) - scopeDepth(b.Scope)
	})
	fields := make([]value.Value, len(variables))
	for i, variable := range variables {
		fields[i] = values[variable]
	}
	return fields
}

func scopeDepth(s *ast.Scope) (depth int) {
	for ; s != nil; s = s.Parent {
		depth++
	}
	return depth
}

// sameKind reports whether two values are records of one type, closures of one lambda expression,
// or lists or vectors with one tag.
func sameKind(a, b value.Value) bool {
	if a.Kind() != b.Kind() {
		return false
	}
	if a.IsProcedure() {
		return vm.LambdaOf(a) == vm.LambdaOf(b)
	}
	tagA, _ := Parts(a)
	tagB, _ := Parts(b)
	return tagA != "" && tagA == tagB
}

// maxBindings bounds the length of one frame.
const maxBindings = 100_000

// items returns the elements of a proper list or a vector that has no more than limit of them.
func (r *Reader) items(v value.Value, limit int) (items []value.Value, ok bool) {
	v = r.withPlainPairs(v, 1)
	if v.IsVector() {
		r.work += len(v.Vector())
		return v.Vector(), len(v.Vector()) <= limit && r.work < maxWork
	}
	for ; v.IsPair() && len(items) < limit && r.work < maxWork; v = v.Cdr() {
		items = append(items, v.Car())
		r.work++
	}
	return items, v.IsNull()
}

// asPair takes apart a pair, or one of Racket's mutable pairs.
func asPair(v value.Value) (first, rest value.Value, ok bool) {
	switch {
	case v.IsPair():
		return v.Car(), v.Cdr(), true
	case v.Is(value.KindRecord) && v.RecordType().Style == value.MutablePair:
		return v.Fields()[0], v.Fields()[1], true
	}
	return first, rest, false
}

// withPlainPairs returns a list that has ordinary pairs in place of Racket's mutable ones, and so
// do its elements, to the given depth. A value that starts with none is returned as it is.
func (r *Reader) withPlainPairs(v value.Value, depth int) value.Value {
	first, rest, ok := asPair(v)
	isMutable := func(v value.Value) bool { _, _, ok := asPair(v); return ok && !v.IsPair() }
	if !ok || depth == 0 || !isMutable(v) && !isMutable(first) && !isMutable(rest) {
		return v
	}
	var list value.ListBuilder
	for n := 0; ok && n < maxBindings && r.work < maxWork; n++ {
		list.Add(r.withPlainPairs(first, depth-1))
		v = rest
		first, rest, ok = asPair(v)
		r.work++
	}
	return list.WithTail(v)
}

// isAtom reports whether v is a value without parts that could be read as a frame.
func isAtom(v value.Value) bool {
	_, isTable := value.As[value.Table](v)
	return !isTable && !v.IsPair() && !v.IsVector() && !v.Is(value.KindRecord) && label.UserLambda(v) == nil
}

// Unboxed returns what a box holds, and any other value as it is.
func Unboxed(v value.Value) value.Value {
	if v.Is(value.KindRecord) && v.RecordType().Name == "box" && len(v.Fields()) == 1 {
		return v.Fields()[0]
	}
	return v
}

func isParameterList(v value.Value) bool {
	const maxParameters = 100
	for i := 0; v.IsPair() && v.Car().IsSymbol() && i < maxParameters; i++ {
		v = v.Cdr()
	}
	return v.IsNull() || v.IsSymbol()
}
