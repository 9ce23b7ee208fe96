package lists

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/equal"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// sameness is one of the three standard equivalence predicates.
type sameness uint8

const (
	byEq sameness = iota
	byEqv
	byEqual
)

func (l library) searchRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(memq obj list)", "The first tail of list whose car is eq? to obj, or #f.", l.member(byEq)),
		builtin.Proc("(memv obj list)", "The first tail of list whose car is eqv? to obj, or #f.", l.member(byEqv)),
		builtin.Proc("(member obj list [same?])", "The first tail of list whose car is equal? to obj, or #f.", l.member(byEqual)),
	}
}

func (l library) assocRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(assq key alist)", "The first pair in alist whose car is eq? to key, or #f.", l.assoc(byEq)),
		builtin.Proc("(assv key alist)", "The first pair in alist whose car is eqv? to key, or #f.", l.assoc(byEqv)),
		builtin.Proc("(assoc key alist [same?])", "The first pair in alist whose car is equal? to key, or #f.", l.assoc(byEqual)),
	}
}

// narrow returns the cheapest predicate that gives the same answers for key.
func (s sameness) narrow(key value.Value) sameness {
	if s != byEq && equal.IsAtom(key) {
		return byEq
	}
	return s
}

func (l library) same(s sameness, a, b value.Value) (bool, error) {
	if s == byEqv {
		return value.Eqv(a, b), nil
	}
	return equal.Equal(&l.Meter, a, b)
}

func (l library) member(by sameness) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		if len(args) > 2 {
			return l.Delegate("%member-by", args...)
		}
		var w walk
		key, list, by := args[0], args[1], by.narrow(args[0])
		for ; list.IsPair() && !w.repeats(list); list = list.Cdr() {
			found := list.Car() == key
			if !found && by != byEq {
				var err error
				found, err = l.same(by, key, list.Car())
				if err != nil {
					return builtin.Fail(err)
				}
			}
			if found {
				return list, l.Work(w.steps)
			}
		}
		if !list.IsNull() {
			return builtin.Fail(notAList(args, 1))
		}
		return value.False(), l.Work(w.steps)
	}
}

func (l library) assoc(by sameness) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		if len(args) > 2 {
			return l.Delegate("%assoc-by", args...)
		}
		var w walk
		key, list, by := args[0], args[1], by.narrow(args[0])
		for ; list.IsPair() && !w.repeats(list); list = list.Cdr() {
			entry := list.Car()
			if !entry.IsPair() {
				return builtin.WrongType(1, "a list of pairs")
			}
			found := entry.Car() == key
			if !found && by != byEq {
				var err error
				found, err = l.same(by, key, entry.Car())
				if err != nil {
					return builtin.Fail(err)
				}
			}
			if found {
				return entry, l.Work(w.steps)
			}
		}
		if !list.IsNull() {
			return builtin.Fail(notAList(args, 1))
		}
		return value.False(), l.Work(w.steps)
	}
}
