package racket

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// comparisons are the suffixes of the constructors' names.
func comparisons() []string { return []string{"", "eq", "eqv"} }

func comparedBy(comparison string) string {
	if comparison == "" {
		return "compared by equal?."
	}
	return "compared by " + comparison + "?."
}

// isTable returns a test for the hash tables or sets whose kind passes test.
func isTable(test func(kind) bool) func(value.Value) bool {
	return func(v value.Value) bool {
		t, ok := value.As[*table](v)
		return ok && test(t.kind)
	}
}

func (l library) hashRows() []builtin.Row {
	anyHash := tableRequirement{"a hash table", func(k kind) bool { return !k.isSet }}
	mutable := tableRequirement{"a mutable hash table, as from make-hash", func(k kind) bool { return !k.isSet && k.mutable }}
	immutable := tableRequirement{"an immutable hash table, as from hash", func(k kind) bool { return !k.isSet && !k.mutable }}
	anyTable := tableRequirement{"a hash table or set", func(kind) bool { return true }}
	rows := []builtin.Row{
		builtin.Predicate("(hash? obj)", "Whether obj is one of Racket's hash tables.", isTable(anyHash.test)),
		anyHash.row("(hash-ref table key [default])", "The value under key; if there is none, default, which is called if it is a procedure.", l.ref),
		anyHash.row("(hash-has-key? table key)", "Whether table has a value under key.", l.has),
		anyHash.row("(hash-count table)", "The number of keys in table.", count),
		anyHash.row("(hash->list table [sorted?])", "A list of the pairs (key . value).", l.pairs),
		anyHash.row("(hash-copy table)", "A mutable table with the same entries.", mutableCopy),
		mutable.row("(hash-set! table key value)", "Stores value under key.", inPlace(l.put)),
		mutable.row("(hash-remove! table key)", "Removes key and its value, if table has them.", inPlace(l.remove)),
		mutable.row("(hash-clear! table)", "Removes every key.", inPlace(removeAll)),
		immutable.row("(hash-set table key value)", "A table like the immutable table, with value under key.", onCopy(l.put)),
		immutable.row("(hash-remove table key)", "A table like the immutable table, without key.", onCopy(l.remove)),
		immutable.row("(hash-clear table)", "An empty table of the same kind as the immutable table.", onCopy(removeAll)),

		// Sets are written in Scheme, over these.
		builtin.Predicate("(%set? obj)", "", isTable(func(k kind) bool { return k.isSet })),
		builtin.Predicate("(%mutable-table? obj)", "", isTable(func(k kind) bool { return k.mutable })),
		anyTable.row("(%table-has? table key)", "", l.has),
		anyTable.row("(%table-count table)", "", count),
		anyTable.row("(%table-items table)", "", func(t *table, _ []value.Value) (value.Value, error) { return l.ListOf(t.Items()) }),
		anyTable.row("(%table-comparison table)", "", func(t *table, _ []value.Value) (value.Value, error) { return value.Text(t.comparison), nil }),
		anyTable.row("(%table-copy table)", "", mutableCopy),
		anyTable.row("(%table-put! table key value)", "", inPlace(l.put)),
		anyTable.row("(%table-remove! table key)", "", inPlace(l.remove)),
		anyTable.row("(%table-put table key value)", "", onCopy(l.put)),
		anyTable.row("(%table-remove table key)", "", onCopy(l.remove)),
		anyTable.row("(%table-cleared table)", "", onCopy(removeAll)),
	}
	for _, c := range comparisons() {
		rows = append(rows,
			builtin.Proc("(hash"+c+" key-or-value ...)", "An immutable table of keys and values in turn, with keys "+comparedBy(c), l.fromArguments(kind{comparison: c})),
			builtin.Proc("(make-hash"+c+" [alist])", "A mutable table with keys "+comparedBy(c), l.fromList(kind{comparison: c, mutable: true})),
			builtin.Proc("(make-weak-hash"+c+" [alist])", "The same as make-hash"+c+": it keeps its keys.", l.fromList(kind{comparison: c, mutable: true})),
			builtin.Proc("(make-immutable-hash"+c+" [alist])", "An immutable table with keys "+comparedBy(c), l.fromList(kind{comparison: c})))
	}
	return rows
}

func (l library) setRows() (rows []builtin.Row) {
	for _, c := range comparisons() {
		for _, prefix := range []string{"", "mutable-", "weak-"} {
			k := kind{comparison: c, isSet: true, mutable: prefix != ""}
			article := "A mutable"
			if !k.mutable {
				article = "An immutable"
			}
			rows = append(rows,
				builtin.Proc("("+prefix+"set"+c+" obj ...)", article+" set of the objects, "+comparedBy(c), l.fromArguments(k)),
				builtin.Proc("(list->"+prefix+"set"+c+" list)", article+" set of the elements, "+comparedBy(c), l.fromList(k)))
		}
	}
	return rows
}

// tableRequirement is what a primitive asks of the table that is its first argument.
type tableRequirement struct {
	description string
	test        func(kind) bool
}

// An operation gets a table and the arguments after it. A change is the same, but has no result: inPlace
// makes it hash-set!, and onCopy makes it hash-set.
type (
	operation func(t *table, args []value.Value) (value.Value, error)
	change    func(t *table, args []value.Value) error
)

func (w tableRequirement) row(signature, help string, do operation) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		t, ok := value.As[*table](args[0])
		if !ok || !w.test(t.kind) {
			return builtin.WrongType(0, w.description)
		}
		return do(t, args[1:])
	})
}

func inPlace(do change) operation {
	return func(t *table, args []value.Value) (value.Value, error) { return value.Unspecified(), do(t, args) }
}

func onCopy(do change) operation {
	return func(t *table, args []value.Value) (value.Value, error) {
		copied := *t
		return value.NewObject(&copied), do(&copied, args)
	}
}

func (l library) put(t *table, args []value.Value) error    { return t.put(&l.Meter, args[0], args[1]) }
func (l library) remove(t *table, args []value.Value) error { return t.remove(&l.Meter, args[0]) }

func removeAll(t *table, _ []value.Value) error {
	*t = table{kind: t.kind}
	return nil
}

func count(t *table, _ []value.Value) (value.Value, error) { return value.Int(t.size), nil }

func mutableCopy(t *table, _ []value.Value) (value.Value, error) {
	copied := *t
	copied.mutable = true
	return value.NewObject(&copied), nil
}

func (l library) has(t *table, args []value.Value) (value.Value, error) {
	_, found, err := t.get(&l.Meter, args[0])
	return value.Bool(found), err
}

func (l library) ref(t *table, args []value.Value) (value.Value, error) {
	v, found, err := t.get(&l.Meter, args[0])
	switch {
	case found || err != nil:
		return v, err
	case len(args) == 1:
		return builtin.Fail(&value.Condition{
			Kind: value.OutOfRange, Message: "hash-ref: no value found for key\n  key: " + printer.BriefExpression(args[0]),
			Hint: "(hash-ref table key default) gives default instead.",
		})
	case args[1].IsProcedure():
		return builtin.Call(args[1])
	}
	return args[1], nil
}

func (l library) pairs(t *table, _ []value.Value) (value.Value, error) {
	items := t.Items()
	return l.MakeList(t.size, value.Null(), func(i int) value.Value { return value.Cons(items[2*i], items[2*i+1]) })
}

func (l library) fromArguments(k kind) primitive {
	return func(args []value.Value) (value.Value, error) {
		t := &table{kind: k}
		step := 2
		if k.isSet {
			step = 1
		} else if len(args)%2 != 0 {
			return builtin.Errorf(value.WrongArity, "%s: the last key has no value", t.TypeName())
		}
		for i := 0; i < len(args); i += step {
			v := value.True()
			if !k.isSet {
				v = args[i+1]
			}
			if err := t.put(&l.Meter, args[i], v); err != nil {
				return builtin.Fail(err)
			}
		}
		return value.NewObject(t), nil
	}
}

func (l library) fromList(k kind) primitive {
	return func(args []value.Value) (value.Value, error) {
		if len(args) == 0 {
			return value.NewObject(&table{kind: k}), nil
		}
		items, err := l.Items(args, 0, "a list")
		if err != nil {
			return builtin.Fail(err)
		}
		if k.isSet {
			return l.fromArguments(k)(items)
		}
		var flat []value.Value
		for _, item := range items {
			if !item.IsPair() {
				return builtin.WrongType(0, "a list of pairs")
			}
			flat = append(flat, item.Car(), item.Cdr())
		}
		return l.fromArguments(k)(flat)
	}
}

// Literal makes the value of one of Racket's literals from its tag and the datum after it, as in
// #hash((a . 1)) and #rx"a*".
func Literal(rt *session.Runtime, tag string, datum value.Value) (value.Value, error) {
	if comparison, isHash := strings.CutPrefix(tag, "#hash"); isHash {
		return library{rt}.fromList(kind{comparison: comparison})([]value.Value{datum})
	}
	if tag == "#&" {
		box, err := rt.Library("%racket-box")
		if err != nil {
			return builtin.Fail(err)
		}
		return box.Primitive().Fn([]value.Value{datum})
	}
	return newPattern(tag)([]value.Value{datum})
}
