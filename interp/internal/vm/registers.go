package vm

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The helpers here check nothing, and are small enough for Go to inline into the main loop.

const word = compile.Word

type global = env.Global

// at returns the word at a distance in bytes from base.
func at(base unsafe.Pointer, offset int32) *value.Value {
	return (*value.Value)(unsafe.Add(base, offset))
}

// link is the word below a frame, until the result replaces it.
type link struct {
	// to is the instruction after the call.
	to *compile.Instr
	// info holds the distance to the caller's frame, then the tail flag, then the height of
	// the frame once that has been counted.
	info int64
}

const (
	tailFlag    = 1 << 32
	heightShift = 33
)

func linkOf(fp unsafe.Pointer) *link { return (*link)(unsafe.Add(fp, -word)) }

func asLink(slot *value.Value) *link { return (*link)(unsafe.Pointer(slot)) }

// slotsBelow returns the distance to the caller's frame, in slots.
func (l *link) slotsBelow() int { return int(int32(l.info) / word) }

func templateOf(closure value.Value) *value.Template { return *(**value.Template)(closure.Pointer()) }

func pairOf(v *value.Value) *value.Pair { return (*value.Pair)(v.Pointer()) }

func promiseOf(v *value.Value) *value.Promise { return (*value.Promise)(v.Pointer()) }

func vectorOf(v *value.Value) []value.Value { return *(*[]value.Value)(v.Pointer()) }

func floatOf(v *value.Value) float64 { return *(*float64)(unsafe.Add(unsafe.Pointer(v), 8)) }

// setFloat stores f, taking the mark of a float from like.
func setFloat(dest, like *value.Value, f float64) {
	*dest = value.Raw(like.Pointer(), *(*int64)(unsafe.Pointer(&f)))
}

func constantOf[T any](i *compile.Instr) *T { return (*T)(i.K.Pointer()) }

// productHigh returns the upper half of a signed product, given that of the unsigned one.
func productHigh(high uint64, a, b int64) int64 { return int64(high) - (a >> 63 & b) - (b >> 63 & a) }
