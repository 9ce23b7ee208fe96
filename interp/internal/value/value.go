// Package value defines how Scheme values are held in memory.
//
// A Value is a pointer and 64 bits, so small integers, floats and characters never allocate:
//
//	small integer   nil pointer       the integer times two
//	float           &marks.float      its IEEE bits
//	character       &marks.char       its code point times two
//	constant        &marks.constant   the tag of its kind
//	heap object     the object        the tag of its kind
//
// Tags are small, odd and negative. No integer or character is odd, and as floats they are NaNs
// that arithmetic never produces, so a single comparison tells the kind of any other value.
// Go's == on two Values is Scheme's eq?.
package value

import (
	"math"
	"unsafe"
)

// Value is any Scheme value. The zero Value is the integer 0.
type Value struct {
	ptr  unsafe.Pointer
	bits int64
}

// Kind is the representation of a value.
type Kind uint8

// The kinds. Those from KindUnassigned on are the evaluator's own.
const (
	KindFixnum Kind = iota
	KindFloat
	KindChar
	KindFalse
	KindTrue
	KindNull
	KindUnspecified
	KindEOF
	KindDefault
	KindPair
	KindSymbol
	KindString
	KindVector
	KindBytevector
	KindBignum
	KindRational
	KindComplex
	KindClosure
	KindPrimitive
	KindParameter
	KindRecord
	KindPromise
	KindValues
	KindObject
	KindUnassigned
	KindUnbound
	KindKeyword
	KindAlias
	KindBox
)

// marks is never written: only the addresses of its fields matter.
var marks struct{ float, char, constant byte }

func tag(k Kind) int64 { return -2*int64(k) - 1 }

func constant(k Kind) Value { return Value{unsafe.Pointer(&marks.constant), tag(k)} }

// Kind returns the value's kind. The Is methods are quicker for a single test.
func (v Value) Kind() Kind {
	switch v.ptr {
	case nil:
		return KindFixnum
	case unsafe.Pointer(&marks.float):
		return KindFloat
	case unsafe.Pointer(&marks.char):
		return KindChar
	}
	return Kind(^v.bits >> 1)
}

// False returns #f.
func False() Value { return constant(KindFalse) }

// True returns #t.
func True() Value { return constant(KindTrue) }

// Null returns the empty list.
func Null() Value { return constant(KindNull) }

// Unspecified returns the value of expressions that have no useful one.
func Unspecified() Value { return constant(KindUnspecified) }

// EOF returns the end-of-file object.
func EOF() Value { return constant(KindEOF) }

// Default returns #!default, which stands for an optional argument that was not given.
func Default() Value { return constant(KindDefault) }

// Unassigned returns the content of a variable that exists but has no value yet.
func Unassigned() Value { return constant(KindUnassigned) }

// Unbound returns the content of a global that was mentioned but never defined.
func Unbound() Value { return constant(KindUnbound) }

// Bool returns #t or #f.
func Bool(b bool) Value {
	bits := tag(KindFalse)
	if b {
		bits = tag(KindTrue)
	}
	return Value{unsafe.Pointer(&marks.constant), bits}
}

// IsFalse reports whether v is #f, the only value that counts as false.
func (v Value) IsFalse() bool { return v.bits == tag(KindFalse) }

// IsTrue reports whether v counts as true.
func (v Value) IsTrue() bool { return v.bits != tag(KindFalse) }

// IsBool reports whether v is #t or #f.
func (v Value) IsBool() bool { return v.bits == tag(KindFalse) || v.bits == tag(KindTrue) }

// IsNull reports whether v is the empty list.
func (v Value) IsNull() bool { return v.bits == tag(KindNull) }

// Is reports whether v has kind k, which must not be KindFixnum, KindFloat or KindChar.
func (v Value) Is(k Kind) bool { return v.bits == tag(k) }

// IsPlaceholder reports whether v stands in a variable that cannot be read: unassigned, unbound
// or a keyword.
func (v Value) IsPlaceholder() bool {
	const keyword = -2*int64(KindKeyword) - 1
	return uint64(v.bits-keyword) <= 4 && v.bits&1 != 0
}

// The range of integers that fit a Value. Others are bignums.
const (
	MinFixnum = math.MinInt64 >> 1
	MaxFixnum = math.MaxInt64 >> 1
)

// Int returns n, which must lie between MinFixnum and MaxFixnum. Int64 takes any integer.
func Int(n int) Value { return Value{nil, int64(n) << 1} }

// IsFixnum reports whether v is a small integer.
func (v Value) IsFixnum() bool { return v.ptr == nil }

// Int returns the small integer in v.
func (v Value) Int() int { return int(v.bits >> 1) }

// BothFixnums reports whether a and b are small integers.
func BothFixnums(a, b Value) bool { return uintptr(a.ptr)|uintptr(b.ptr) == 0 }

// Doubled returns twice the small integer in v. Sums and comparisons need no shift in this form.
func (v Value) Doubled() int64 { return v.bits }

// FromDoubled is the inverse of Doubled; n must be even.
func FromDoubled(n int64) Value { return Value{nil, n} }

// Float returns f as an inexact real.
func Float(f float64) Value {
	return Value{unsafe.Pointer(&marks.float), int64(math.Float64bits(f))}
}

// IsFloat reports whether v is an inexact real.
func (v Value) IsFloat() bool { return v.ptr == unsafe.Pointer(&marks.float) }

// Float returns the float in v.
func (v Value) Float() float64 { return math.Float64frombits(uint64(v.bits)) }

// Char returns r as a character.
func Char(r rune) Value { return Value{unsafe.Pointer(&marks.char), int64(r) << 1} }

// IsChar reports whether v is a character.
func (v Value) IsChar() bool { return v.ptr == unsafe.Pointer(&marks.char) }

// Char returns the character in v.
func (v Value) Char() rune { return rune(v.bits >> 1) }

// Identity returns a hash that is the same for values that are eq?. Go does not move heap
// objects, so it lasts as long as the value.
func (v Value) Identity() uint64 { return uint64(uintptr(v.ptr)) ^ uint64(v.bits) }

func reference[T any](k Kind, object *T) Value { return Value{unsafe.Pointer(object), tag(k)} }

// object returns what v points at. A wrong kind is a bug in the caller, and panics so that it
// cannot corrupt memory.
func object[T any](v Value, k Kind) *T {
	if v.bits != tag(k) {
		panic("value: wrong kind")
	}
	return (*T)(v.ptr)
}
