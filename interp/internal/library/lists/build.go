package lists

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l library) buildRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(list obj ...)", "A new list of the arguments.", l.list),
		builtin.Constant("nil", "The empty list.", value.Null()),
		builtin.Constant("null", "The empty list.", value.Null()),
		builtin.Constant("empty", "The empty list.", value.Null()),
		builtin.Proc("(make-list k [fill])", "A new list of k elements, each of them fill.", l.makeList),
		builtin.Proc("(cons* obj more ...)", "Like list, but the last argument is the tail of the result.", consStar),
		builtin.Proc("(list* obj more ...)", "The same as cons*.", consStar),
		builtin.Proc("(circular-list obj ...)", "A list of the arguments whose last pair points back to its first.", circularList),
		builtin.Proc("(list-copy list)", "A list of new pairs with the elements of list.", l.listCopy),
		builtin.Proc("(append list ...)", "The elements of all the lists in one; it shares the last list.", l.append),
		builtin.Proc("(append! list ...)", "Joins the lists by changing the last cdr of each.", l.appendInPlace),
		builtin.Proc("(snoc obj list)", "A new list of the elements of list followed by obj.", l.snoc),
		builtin.Proc("(reverse list)", "A new list of the elements of list, last first.", l.reverse),
		builtin.Proc("(reverse! list)", "Reverses list by changing its pairs, and returns the result.", l.reverseInPlace),
		builtin.Proc("(append-reverse list tail)", "The elements of list, last first, followed by tail.", l.reverse),
		builtin.Proc("(append-reverse! list tail)", "Like append-reverse, but reuses the pairs of list.", l.reverseInPlace),
	}
}

func (l library) list(args []value.Value) (value.Value, error) {
	if len(args) < 64 {
		return value.List(args...), nil
	}
	return l.ListOf(args)
}

func (l library) makeList(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	n, fill := a.Count(0), value.Unspecified()
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if a.Has(1) {
		fill = args[1]
	}
	return l.MakeList(n, value.Null(), func(int) value.Value { return fill })
}

func consStar(args []value.Value) (value.Value, error) {
	last := len(args) - 1
	return value.ListWithTail(args[:last], args[last]), nil
}

func circularList(args []value.Value) (value.Value, error) {
	var list value.ListBuilder
	for _, arg := range args {
		list.Add(arg)
	}
	return list.WithTail(list.List()), nil
}

func (l library) listCopy(args []value.Value) (value.Value, error) {
	n, tail, err := l.spine(args, 0)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.copyFront(args[0], n, tail)
}

func (l library) append(args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return value.Null(), nil
	}
	result := args[len(args)-1]
	for i := len(args) - 2; i >= 0; i-- {
		n, err := l.count(args, i)
		if err == nil {
			result, err = l.copyFront(args[i], n, result)
		}
		if err != nil {
			return builtin.Fail(err)
		}
	}
	return result, nil
}

func (l library) appendInPlace(args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return value.Null(), nil
	}
	// All the ends are found first: nothing changes on an error, and a list may be given twice.
	ends := make([]value.Value, len(args)-1)
	for i := range ends {
		n, err := l.count(args, i)
		if err == nil {
			ends[i], _, err = l.skip(args[i], max(n-1, 0))
		}
		if err != nil {
			return builtin.Fail(err)
		}
	}
	result := args[len(args)-1]
	for i := len(ends) - 1; i >= 0; i-- {
		if ends[i].IsPair() {
			ends[i].Pair().Cdr, result = result, args[i]
		}
	}
	return result, nil
}

func (l library) snoc(args []value.Value) (value.Value, error) {
	n, err := l.count(args, 1)
	if err != nil {
		return builtin.Fail(err)
	}
	return l.copyFront(args[1], n, value.List(args[0]))
}

func (l library) reverse(args []value.Value) (value.Value, error) {
	n, err := l.count(args, 0)
	if err == nil {
		err = l.Reserve(n, limits.PairSize)
	}
	list, result := args[0], optionalTail(args)
	for i := 0; i < n && err == nil; i++ {
		list, result = list.Cdr(), value.Cons(list.Car(), result)
		err = l.Tick(i)
	}
	return result, err
}

func (l library) reverseInPlace(args []value.Value) (value.Value, error) {
	if _, err := l.count(args, 0); err != nil {
		return builtin.Fail(err)
	}
	result := optionalTail(args)
	for list := args[0]; list.IsPair(); {
		pair := list.Pair()
		list, pair.Cdr, result = pair.Cdr, result, list
	}
	return result, nil
}

func optionalTail(args []value.Value) value.Value {
	if len(args) > 1 {
		return args[1]
	}
	return value.Null()
}
