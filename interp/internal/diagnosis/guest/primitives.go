package guest

import "github.com/lectern-scheme/lectern/interp/internal/value"

// primitive is a procedure that programs may call. Each is called with one number of arguments,
// since many evaluators' + takes just two.
type primitive struct {
	name  string
	arity int
	// apply reports false for arguments of the wrong type. b is unused if the arity is 1.
	apply func(a, b value.Value) (value.Value, bool)
}

func (*primitive) TypeName() string { return "primitive" }

// primitives is never written.
var primitives = [...]primitive{
	{"+", 2, func(a, b value.Value) (value.Value, bool) { return value.Int(a.Int() + b.Int()), areSmall(a, b) }},
	{"-", 2, func(a, b value.Value) (value.Value, bool) { return value.Int(a.Int() - b.Int()), areSmall(a, b) }},
	{"*", 2, func(a, b value.Value) (value.Value, bool) { return value.Int(a.Int() * b.Int()), areSmall(a, b) }},
	{"/", 2, divide},
	{"=", 2, func(a, b value.Value) (value.Value, bool) { return value.Bool(a == b), areSmall(a, b) }},
	{"<", 2, func(a, b value.Value) (value.Value, bool) { return value.Bool(a.Int() < b.Int()), areSmall(a, b) }},
	{">", 2, func(a, b value.Value) (value.Value, bool) { return value.Bool(a.Int() > b.Int()), areSmall(a, b) }},
	{"zero?", 1, func(a, _ value.Value) (value.Value, bool) { return value.Bool(a.Int() == 0), a.IsFixnum() }},
	{"not", 1, func(a, _ value.Value) (value.Value, bool) { return value.Bool(a.IsFalse()), true }},
	{"eq?", 2, func(a, b value.Value) (value.Value, bool) { return value.Bool(a == b), a.IsSymbol() && b.IsSymbol() }},
	{"cons", 2, func(a, b value.Value) (value.Value, bool) { return value.Cons(a, b), true }},
	{"list", 2, func(a, b value.Value) (value.Value, bool) { return value.List(a, b), true }},
	{"car", 1, func(a, _ value.Value) (value.Value, bool) { return partOfPair(a, value.Value.Car) }},
	{"cdr", 1, func(a, _ value.Value) (value.Value, bool) { return partOfPair(a, value.Value.Cdr) }},
	{"null?", 1, func(a, _ value.Value) (value.Value, bool) { return value.Bool(a.IsNull()), true }},
	// Many evaluators' closures are pairs.
	{"pair?", 1, func(a, _ value.Value) (value.Value, bool) { return value.Bool(a.IsPair()), !isProcedure(a) }},
}

// Primitives returns the names of the procedures that programs may call.
func Primitives() []string {
	names := make([]string, len(primitives))
	for i, p := range primitives {
		names[i] = p.name
	}
	return names
}

func findPrimitive(name string) *primitive {
	for i := range primitives {
		if primitives[i].name == name {
			return &primitives[i]
		}
	}
	return nil
}

// areSmall reports whether a and b are integers whose product cannot overflow.
func areSmall(a, b value.Value) bool {
	const limit = 1 << 24
	return a.IsFixnum() && b.IsFixnum() && max(a.Int(), -a.Int(), b.Int(), -b.Int()) < limit
}

func divide(a, b value.Value) (value.Value, bool) {
	if !areSmall(a, b) || b.Int() == 0 {
		return value.Value{}, false
	}
	if a.Int()%b.Int() != 0 {
		return value.Unspecified(), true // Evaluators differ in what they make of a fraction.
	}
	return value.Int(a.Int() / b.Int()), true
}

func partOfPair(v value.Value, part func(value.Value) value.Value) (value.Value, bool) {
	if !v.IsPair() {
		return value.Value{}, false
	}
	return part(v), true
}
