package value

// Vector returns a vector that takes over the given slice.
func Vector(items []Value) Value { return reference(KindVector, &items) }

// NewVector returns a vector of n zeros. A short one takes one allocation, not two.
func NewVector(n int) Value {
	switch {
	case n <= 2:
		return shortVector(n, func(items *[2]Value) []Value { return items[:] })
	case n <= 4:
		return shortVector(n, func(items *[4]Value) []Value { return items[:] })
	case n <= 8:
		return shortVector(n, func(items *[8]Value) []Value { return items[:] })
	}
	return Vector(make([]Value, n))
}

func shortVector[Array any](n int, all func(*Array) []Value) Value {
	block := new(struct {
		slice []Value
		items Array
	})
	block.slice = all(&block.items)[:n:n]
	return reference(KindVector, &block.slice)
}

// IsVector reports whether v is a vector.
func (v Value) IsVector() bool { return v.Is(KindVector) }

// IsCompoundData reports whether v is a pair, a vector or a record.
func (v Value) IsCompoundData() bool { return v.IsPair() || v.IsVector() || v.Is(KindRecord) }

// Vector returns the vector's own elements.
func (v Value) Vector() []Value { return *object[[]Value](v, KindVector) }

// Bytevector returns a bytevector that takes over the given slice.
func Bytevector(bytes []byte) Value { return reference(KindBytevector, &bytes) }

// Bytevector returns the bytevector's own bytes.
func (v Value) Bytevector() []byte { return *object[[]byte](v, KindBytevector) }

// Values returns what (values item ...) returns, and takes over the slice.
func Values(items ...Value) Value {
	if len(items) == 1 {
		return items[0]
	}
	return reference(KindValues, &items)
}

// Values returns the several values in v.
func (v Value) Values() []Value { return *object[[]Value](v, KindValues) }

// Box returns a new location for a variable that is assigned.
func Box(content Value) Value { return reference(KindBox, &content) }

// Box returns the location in v.
func (v Value) Box() *Value { return object[Value](v, KindBox) }

// PromiseState says what a promise's Content is.
type PromiseState uint8

// The states of a promise.
const (
	Delayed   PromiseState = iota // a procedure that computes the value
	Chained                       // a procedure that computes another promise, from delay-force
	Forced                        // the value
	Forwarded                     // the promise that took this one's place
)

// Promise is a delayed computation. A stream is a pair whose cdr is one.
type Promise struct {
	Content Value
	State   PromiseState
}

// Value returns the promise as a value.
func (p *Promise) Value() Value { return reference(KindPromise, p) }

// Promise returns the promise in v, which is never in the Forwarded state.
func (v Value) Promise() *Promise {
	p := object[Promise](v, KindPromise)
	for p.State == Forwarded {
		p = (*Promise)(p.Content.ptr)
	}
	return p
}

// IsStream reports whether v is a pair whose cdr is a promise.
func (v Value) IsStream() bool { return v.IsPair() && v.Cdr().Is(KindPromise) }

// Object is a value that a library defines for itself: a port, a hash table, a picture.
type Object interface {
	// TypeName is the word that the object prints as: "hash-table" gives #<hash-table>.
	TypeName() string
}

// Rich is an Object that shows as more than text when it is the value of a cell.
type Rich interface {
	Object
	// Bundle returns its forms by MIME type, text/plain among them.
	Bundle() map[string]string
}

// NewObject returns o as a value. Each call makes a value that is not eq? to the others.
func NewObject(o Object) Value { return reference(KindObject, &o) }

// Object returns the object in v, or nil.
func (v Value) Object() Object {
	if v.Is(KindObject) {
		return *(*Object)(v.ptr)
	}
	return nil
}

// As returns the object in v, if it has type T.
func As[T Object](v Value) (o T, ok bool) {
	o, ok = v.Object().(T)
	return o, ok
}
