package vectors

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

type vectors struct{ sequence[value.Value] }

func (l library) vectorRows() []builtin.Row {
	v := &vectors{sequence[value.Value]{
		Runtime: l.Runtime, want: "a vector",
		is: value.Value.IsVector, elements: value.Value.Vector, wrap: value.Vector,
	}}
	return []builtin.Row{
		builtin.Predicate("(vector? obj)", "Whether obj is a vector.", value.Value.IsVector),
		builtin.Proc("(vector obj ...)", "A new vector of the arguments.", v.vector),
		builtin.Proc("(make-vector k [fill])", "A new vector of k elements, each of them fill, or 0.", v.makeVector),
		builtin.Proc("(vector-length vector)", "The number of elements in vector.", v.length),
		builtin.Proc("(vector-ref vector k)", "Element k of vector, counting from 0.", vectorRef),
		builtin.Proc("(vector-set! vector k obj)", "Makes obj element k of vector.", vectorSet),
		builtin.Proc("(vector-swap! vector i j)", "Exchanges elements i and j of vector.", vectorSwap),
		builtin.Proc("(vector->list vector [start end])", "A list of the elements of vector from start up to end.", v.toList),
		builtin.Proc("(list->vector list)", "A vector of the elements of list.", v.fromList),
		builtin.Proc("(vector-copy vector [start end])", "A new vector of the elements of vector from start up to end.", v.copy),
		builtin.Proc("(subvector vector start end)", "A new vector of the elements of vector from start up to end.", v.copy),
		builtin.Proc("(vector-copy! to at from [start end])", "Copies elements of from into to, starting at index at.", v.copyInto),
		builtin.Proc("(vector-append vector ...)", "A new vector of the elements of all the vectors.", v.append),
		builtin.Proc("(vector-grow vector k)", "A new vector of length k that starts with the elements of vector.", v.grow),
		builtin.Proc("(vector-fill! vector fill [start end])", "Stores fill in vector from start up to end.", v.fillRange),
		builtin.Proc("(vector-reverse! vector [start end])", "Reverses the elements of vector in place.", v.reverse),
	}
}

func (v *vectors) vector(args []value.Value) (value.Value, error) {
	return value.Vector(slices.Clone(args)), v.Work(len(args))
}

func (v *vectors) makeVector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	n := a.Count(0)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if a.Has(1) && args[1] != value.Int(0) {
		return v.makeFilled(n, args[1])
	}
	items, err := v.make(n)
	return value.Vector(items), err
}

func vectorRef(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := a.Vector(0)
	k := a.Index(1, len(items))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return items[k], nil
}

func vectorSet(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := a.Vector(0)
	k := a.Index(1, len(items))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items[k] = args[2]
	return builtin.Done()
}

func vectorSwap(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := a.Vector(0)
	i, j := a.Index(1, len(items)), a.Index(2, len(items))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items[i], items[j] = items[j], items[i]
	return builtin.Done()
}

func (v *vectors) toList(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := v.slice(&a, 0, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return v.ListOf(items)
}

func (v *vectors) fromList(args []value.Value) (value.Value, error) {
	items, err := v.Items(args, 0, "a list")
	return value.Vector(items), err
}

func (v *vectors) grow(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	old := a.Vector(0)
	n := a.Int(1, len(old), value.MaxFixnum)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	items, err := v.make(n, old)
	return value.Vector(items), err
}

func (v *vectors) fillRange(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := v.slice(&a, 0, 2)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Unspecified(), v.fill(items, args[1])
}

func (v *vectors) reverse(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	items := v.slice(&a, 0, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	slices.Reverse(items)
	return value.Unspecified(), v.Work(len(items))
}
