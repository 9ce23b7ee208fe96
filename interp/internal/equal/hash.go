package equal

import (
	"math/big"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// A hash looks at a bounded part of the unfolded tree, so it ends on cycles and is the same for
// values that are equal? but shared differently.
const (
	hashedObjects = 1024
	// hashedElements bounds the characters, bytes or words taken from each end of a long sequence.
	hashedElements = 512
)

// Hash returns the same number for values that are equal?. All its bits are well mixed.
func Hash(v value.Value) uint64 {
	h := hasher{budget: hashedObjects}
	h.value(v)
	return mix(h.sum)
}

// StableHash is like Hash, but slower, and the same in every run.
func StableHash(v value.Value) uint64 {
	h := hasher{budget: hashedObjects, stable: true}
	h.value(v)
	return mix(h.sum)
}

// EqvHash returns the same number for values that are eqv?, whatever is later stored in them.
func EqvHash(v value.Value) uint64 {
	if v.Is(value.KindBignum) || v.Is(value.KindRational) || v.Is(value.KindComplex) {
		return Hash(v)
	}
	return mix(v.Identity())
}

func mix(x uint64) uint64 {
	x = (x ^ x>>32) * 0x9e3779b97f4a7c15
	return x ^ x>>32
}

type hasher struct {
	sum    uint64
	budget int
	stable bool
}

func (h *hasher) add(x uint64) { h.sum = (h.sum<<5 | h.sum>>59 ^ x) * 0x517cc1b727220a95 }

// value recurses no deeper than the budget.
func (h *hasher) value(v value.Value) {
	h.budget--
	if h.budget < 0 {
		return
	}
	kind := v.Kind()
	h.add(uint64(kind))
	switch kind {
	case value.KindFixnum, value.KindFloat, value.KindChar:
		h.add(uint64(v.Doubled()))
	case value.KindPair:
		h.value(v.Car())
		h.value(v.Cdr())
	case value.KindVector:
		items := v.Vector()
		for i := 0; i < len(items) && h.budget > 0; i++ {
			h.value(items[i])
		}
	case value.KindString:
		h.text(v.Text())
	case value.KindBytevector:
		addEnds(h, v.Bytevector())
	case value.KindBignum:
		addEnds(h, v.Bignum().Bits())
	case value.KindRational:
		addEnds(h, v.Rational().Num().Bits())
		addEnds(h, v.Rational().Denom().Bits())
	case value.KindComplex:
		h.value(v.Complex().Real)
		h.value(v.Complex().Imag)
	default:
		h.other(v)
	}
}

func (h *hasher) other(v value.Value) {
	switch container, isContainer := value.As[Container](v); {
	case v.IsTransparent():
		addEnds(h, []byte(v.RecordType().Name))
		for _, field := range v.Fields() {
			h.value(field)
		}
	case h.stable && v.IsSymbol():
		addEnds(h, []byte(v.Name()))
	case h.stable:
	case isContainer:
		h.add(container.KeysHash())
	default:
		h.add(v.Identity())
	}
}

func (h *hasher) text(s *value.String) {
	if ascii, ok := s.ASCII(); ok {
		addEnds(h, ascii)
		return
	}
	for i := 0; i < s.Len(); i = nextHashed(i, s.Len()) {
		h.add(uint64(s.At(i)))
	}
}

func addEnds[T byte | big.Word](h *hasher, elements []T) {
	for i := 0; i < len(elements); i = nextHashed(i, len(elements)) {
		h.add(uint64(elements[i]))
	}
}

// nextHashed steps over the middle of a long sequence.
func nextHashed(i, length int) int {
	if i+1 == hashedElements {
		return max(i+1, length-hashedElements)
	}
	return i + 1
}
