package tables

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (l library) makeRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(make-hash-table [same? hash] ...)", "An empty table whose keys are compared by same?, or equal?; it keeps them in the order they were added.", l.make),
		builtin.Proc("(make-equal-hash-table [size])", "An empty table whose keys are compared by equal?.", l.maker("equal?")),
		builtin.Proc("(make-string-hash-table [size])", "An empty table whose keys are compared by string=?.", l.maker("string=?")),
		builtin.Proc("(make-eqv-hash-table [size])", "An empty table whose keys are compared by eqv?.", l.maker("eqv?")),
		builtin.Proc("(make-strong-eqv-hash-table [size])", "The same as make-eqv-hash-table.", l.maker("eqv?")),
		builtin.Proc("(make-key-weak-eqv-hash-table [size])", "The same as make-eqv-hash-table: keys are never dropped.", l.maker("eqv?")),
		builtin.Proc("(make-eq-hash-table [size])", "An empty table whose keys are compared by eq?.", l.maker("eq?")),
		builtin.Proc("(make-strong-eq-hash-table [size])", "The same as make-eq-hash-table.", l.maker("eq?")),
		builtin.Predicate("(hash-table? obj)", "Whether obj is a hash table.", isTable),
	}
}

func isTable(v value.Value) bool {
	_, ok := value.As[*table](v)
	return ok
}

func (l library) maker(same string) func([]value.Value) (value.Value, error) {
	return func([]value.Value) (value.Value, error) {
		procedure, err := l.Library(same)
		if err != nil {
			return builtin.Fail(err)
		}
		return l.make([]value.Value{procedure})
	}
}

// make ignores the sizes and options that other Schemes take.
func (l library) make(args []value.Value) (_ value.Value, err error) {
	if len(args) == 0 || args[0].IsFixnum() {
		return l.maker("equal?")(nil)
	}
	if !args[0].IsProcedure() {
		return builtin.WrongType(0, "a procedure that compares two keys")
	}
	t := &table{same: args[0]}
	var hash string
	t.by, hash = comparisonOf(t.same)
	if len(args) > 1 && args[1].IsProcedure() {
		t.hash = args[1]
	} else {
		t.hash, err = l.Library(hash)
	}
	return value.NewObject(t), err
}

// comparisonOf returns how to compare as same does, and the name of the hash function that suits it.
func comparisonOf(same value.Value) (by comparison, hash string) {
	if same.Is(value.KindPrimitive) && same.Primitive().Record == nil {
		switch same.Primitive().Name {
		case "equal?":
			return byEqual, "hash"
		case "string=?":
			return byEqual, "string-hash"
		case "eqv?", "char=?":
			return byEqv, "hash-by-identity"
		case "eq?", "symbol=?":
			return byEq, "hash-by-identity"
		case "string-ci=?":
			return byProcedure, "string-ci-hash"
		case "char-ci=?":
			return byProcedure, "%char-ci-hash"
		case "=":
			return byProcedure, "%number-hash"
		}
	}
	return byProcedure, "hash"
}

func (l library) wholeRows() []builtin.Row {
	size := onTable(func(t *table) (value.Value, error) { return value.Int(t.size), nil })
	keys := l.listing(func(e *entry) value.Value { return e.key })
	values := l.listing(func(e *entry) value.Value { return e.value })
	return []builtin.Row{
		builtin.Proc("(hash-table-size table)", "The number of keys in table.", size),
		builtin.Proc("(hash-table/count table)", "The same as hash-table-size.", size),
		builtin.Proc("(hash-table-empty? table)", "Whether table has no keys.",
			onTable(func(t *table) (value.Value, error) { return value.Bool(t.size == 0), nil })),
		builtin.Proc("(hash-table-keys table)", "A list of the keys in table.", keys),
		builtin.Proc("(hash-table/key-list table)", "The same as hash-table-keys.", keys),
		builtin.Proc("(hash-table-values table)", "A list of the values in table.", values),
		builtin.Proc("(hash-table/datum-list table)", "The same as hash-table-values.", values),
		builtin.Proc("(hash-table->alist table)", "A list of pairs of each key in table and its value.",
			l.listing(func(e *entry) value.Value { return value.Cons(e.key, e.value) })),
		builtin.Proc("(hash-table-copy table [mutable?])", "A new table with the keys and values of table.", onTable(l.copy)),
		builtin.Proc("(hash-table-clear! table)", "Removes all the keys.", onTable(empty)),
		builtin.Proc("(hash-table/clear! table)", "The same as hash-table-clear!.", onTable(empty)),
		builtin.Proc("(hash-table-equivalence-function table)", "The procedure that compares the keys of table.",
			onTable(func(t *table) (value.Value, error) { return t.same, nil })),
		builtin.Proc("(hash-table-hash-function table)", "The procedure that hashes the keys of table.",
			onTable(func(t *table) (value.Value, error) { return t.hash, nil })),
	}
}

func onTable(use func(*table) (value.Value, error)) func([]value.Value) (value.Value, error) {
	return func(args []value.Value) (value.Value, error) {
		t, ok := value.As[*table](args[0])
		if !ok {
			return builtin.WrongType(0, wantTable)
		}
		return use(t)
	}
}

func (l library) listing(part func(*entry) value.Value) func([]value.Value) (value.Value, error) {
	return onTable(func(t *table) (value.Value, error) {
		if err := l.Reserve(len(t.entries), 2*limits.PairSize); err != nil {
			return builtin.Fail(err)
		}
		var list value.ListBuilder
		n := 0
		for e := range t.all() {
			if err := l.Tick(n); err != nil {
				return builtin.Fail(err)
			}
			list.Add(part(e))
			n++
		}
		return list.List(), nil
	})
}

func (l library) copy(t *table) (value.Value, error) {
	fresh, err := t.rebuilt(&l.Meter)
	return value.NewObject(fresh), err
}

func empty(t *table) (value.Value, error) {
	t.buckets, t.entries, t.size = nil, nil, 0
	return builtin.Done()
}
