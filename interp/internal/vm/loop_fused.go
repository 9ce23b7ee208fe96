// Code generated from loop.go and compile.Fusions by go generate. DO NOT EDIT.

package vm

import (
	"math/bits"
	"unsafe"

	. "github.com/lectern-scheme/lectern/interp/internal/compile" //nolint:staticcheck // The loop is the instruction set's one big switch.
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func (m *Machine) fusedLoop() exit {
	pc, fp := m.pc, m.fp
	var callee value.Value
	var argc int32
dispatch:
	switch pc.Op {
	case OpMove:
		*at(fp, pc.A) = *at(fp, pc.B)
		pc = pc.Next()
	case OpConst:
		*at(fp, pc.A) = pc.K
		pc = pc.Next()
	case OpFree:
		*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
		pc = pc.Next()
	case OpFreeUnbox:
		v := *at(at(at(fp, 0).Pointer(), pc.B).Pointer(), 0)
		if v.Is(value.KindUnassigned) {
			goto stuck
		}
		*at(fp, pc.A) = v
		pc = pc.Next()
	case OpUnbox:
		v := *at(at(fp, pc.B).Pointer(), 0)
		if v.Is(value.KindUnassigned) {
			goto stuck
		}
		*at(fp, pc.A) = v
		pc = pc.Next()
	case OpSetBox:
		*at(at(fp, pc.A).Pointer(), 0) = *at(fp, pc.B)
		pc = pc.Next()
	case OpMakeBox:
		m.pc, m.fp = pc, fp
		box := new(value.Value)
		pc, fp = m.pc, m.fp
		*box = *at(fp, pc.B)
		*at(fp, pc.A) = value.Reference(value.KindBox, unsafe.Pointer(box))
		pc = pc.Next()
	case OpGlobal:
		v := *at(pc.K.Pointer(), 0)
		if v.IsPlaceholder() {
			goto stuck
		}
		*at(fp, pc.A) = v
		pc = pc.Next()
	case OpSetGlobal:
		g := (*global)(pc.K.Pointer())
		if !g.Simple || g.Value.IsPlaceholder() {
			goto slow
		}
		g.Value = *at(fp, pc.A)
		pc = pc.Next()
	case OpClosure:
		m.pc, m.fp = pc, fp
		m.makeClosure()
		pc, fp = m.pc.Next(), m.fp
	case OpRest:
		if m.argc > maxWalk {
			goto slow
		}
		m.pc, m.fp = pc, fp
		m.gatherRest()
		pc, fp = m.pc.Next(), m.fp
	case OpPatch:
		*at(at(fp, pc.A).Pointer(), pc.B) = *at(fp, pc.C)
		pc = pc.Next()

	case OpJump:
		pc = pc.Target()
	case OpReturn:
		v, l := *at(fp, pc.A), *linkOf(fp)
		*at(fp, -word) = v
		pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
	case OpReturnK:
		l := *linkOf(fp)
		*at(fp, -word) = pc.K
		pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
	case OpLoop:
		m.fuel--
		if m.fuel < 0 {
			goto slow
		}
		pc = pc.Target()

	case OpCall:
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		callee = *at(fp, 0)
		goto enter
	case OpCallGlobal:
		fp = unsafe.Add(fp, pc.A)
		callee = *at(pc.K.Pointer(), 0)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		*at(fp, 0) = callee
		goto enter
	case OpCallKnown:
		closure := pc.K
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		*at(fp, 0) = closure
		m.fuel--
		if m.fuel < 0 || uintptr(fp) > m.limit {
			goto callSlowly
		}
		pc = (*Instr)(pc.Callee().Entry)
	case OpCallSelf:
		self := *at(fp, 0)
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		*at(fp, 0) = self
		m.fuel--
		if m.fuel < 0 || uintptr(fp) > m.limit {
			goto callSlowly
		}
		pc = pc.Target()
	case OpTail:
		callee = *at(fp, pc.C)
		*at(fp, 0) = callee
		linkOf(fp).info |= tailFlag
		goto enter
	case OpTailGlobal:
		callee = *at(pc.K.Pointer(), 0)
		*at(fp, 0) = callee
		linkOf(fp).info |= tailFlag
		goto enter
	case OpTailKnown:
		*at(fp, 0) = pc.K
		linkOf(fp).info |= tailFlag
		m.fuel--
		if m.fuel < 0 || uintptr(fp) > m.limit {
			goto callSlowly
		}
		pc = (*Instr)(pc.Callee().Entry)
	case OpPlainTail:
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		if pc.K.Pointer() != nil {
			*at(fp, 0) = *at(pc.K.Pointer(), 0)
		}
		callee = *at(fp, 0)
		if callee.Is(value.KindClosure) {
			m.fuel--
			goto callSlowly
		}
		goto enter

	case OpIs:
		if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsNumber:
		v := at(fp, pc.A)
		if (v.IsFixnum() || v.IsFloat() || v.IsBoxedNumber()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsRecord:
		v := at(fp, pc.A)
		if (v.Is(value.KindRecord) && at(v.Pointer(), 0).Pointer() == pc.K.Pointer()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsStream:
		v := at(fp, pc.A)
		if (v.IsPair() && pairOf(v).Cdr.Is(value.KindPromise)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsProcedure:
		v := at(fp, pc.A)
		if (v.Is(value.KindClosure) || v.Is(value.KindPrimitive) || v.Is(value.KindParameter)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsInteger:
		v := at(fp, pc.A)
		if (v.IsFixnum() || v.Is(value.KindBignum)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpIsPromise:
		v := at(fp, pc.A)
		if !v.Is(value.KindPromise) || promiseOf(v).State == value.Forwarded {
			goto stuck
		}
		if (int(promiseOf(v).State) == pc.K.Int()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpEq:
		if (*at(fp, pc.A) == *at(fp, pc.B)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpEqK:
		if (*at(fp, pc.A) == pc.K) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpEqv:
		a, b := at(fp, pc.A), at(fp, pc.B)
		same := *a == *b
		if !same && a.Bits() == b.Bits() && !a.IsSymbol() {
			goto stuck
		}
		if same == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpCharEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if !a.IsChar() || !b.IsChar() {
			goto stuck
		}
		if (a.Bits() == b.Bits()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpEven:
		v := at(fp, pc.A)
		if !v.IsFixnum() {
			goto stuck
		}
		if (v.Bits()&2 == 0) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpNumEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if value.BothFixnums(*a, *b) {
			if (a.Bits() == b.Bits()) == pc.Sense {
				goto jump
			}
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else if (floatOf(a) == floatOf(b)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpLess:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if value.BothFixnums(*a, *b) {
			if (a.Bits() < b.Bits()) == pc.Sense {
				goto jump
			}
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else if (floatOf(a) < floatOf(b)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpLessEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if value.BothFixnums(*a, *b) {
			if (a.Bits() <= b.Bits()) == pc.Sense {
				goto jump
			}
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else if (floatOf(a) <= floatOf(b)) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpNumEqK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		if (a.Bits() == pc.K.Bits()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()
	case OpBelow:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		if (a.Bits() < pc.K.Bits()) == pc.Sense {
			goto jump
		}
		pc = pc.Next()

	case OpAdd:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if value.BothFixnums(*a, *b) {
			sum := a.Bits() + b.Bits()
			if (sum^a.Bits())&(sum^b.Bits()) < 0 {
				goto stuck
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
		} else if a.IsFloat() && b.IsFloat() {
			setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
		} else {
			goto mixed
		}
		pc = pc.Next()
	case OpAddK:
		a := at(fp, pc.B)
		sum := a.Bits() + pc.K.Bits()
		if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
			goto mixed
		}
		*at(fp, pc.A) = value.FromDoubled(sum)
		pc = pc.Next()
	case OpSub:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if value.BothFixnums(*a, *b) {
			difference := a.Bits() - b.Bits()
			if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
				goto stuck
			}
			*at(fp, pc.A) = value.FromDoubled(difference)
		} else if a.IsFloat() && b.IsFloat() {
			setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
		} else {
			goto mixed
		}
		pc = pc.Next()
	case OpMul:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if value.BothFixnums(*a, *b) {
			x, y := a.Bits(), b.Bits()>>1
			high, low := bits.Mul64(uint64(x), uint64(y))
			if productHigh(high, x, y) != int64(low)>>63 {
				goto stuck
			}
			*at(fp, pc.A) = value.FromDoubled(int64(low))
		} else if a.IsFloat() && b.IsFloat() {
			setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
		} else {
			goto mixed
		}
		pc = pc.Next()
	case OpMulK:
		a := at(fp, pc.B)
		x, y := a.Bits(), pc.K.Bits()>>1
		high, low := bits.Mul64(uint64(x), uint64(y))
		if !a.IsFixnum() || productHigh(high, x, y) != int64(low)>>63 {
			goto mixed
		}
		*at(fp, pc.A) = value.FromDoubled(int64(low))
		pc = pc.Next()
	case OpDiv:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if !a.IsFloat() || !b.IsFloat() || floatOf(b) == 0 {
			goto mixed
		}
		setFloat(at(fp, pc.A), a, floatOf(a)/floatOf(b))
		pc = pc.Next()
	case OpQuotient:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if !a.IsFixnum() || !b.IsFixnum() || b.Bits() <= 0 {
			goto stuck
		}
		*at(fp, pc.A) = value.FromDoubled(a.Bits() / b.Bits() << 1)
		pc = pc.Next()
	case OpRemainder, OpModulo:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if !a.IsFixnum() || !b.IsFixnum() || b.Bits() <= 0 {
			goto stuck
		}
		rest := a.Bits() % b.Bits()
		if rest < 0 && pc.Base == OpModulo {
			rest += b.Bits()
		}
		*at(fp, pc.A) = value.FromDoubled(rest)
		pc = pc.Next()
	case OpMin, OpMax:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if !a.IsFixnum() || !b.IsFixnum() {
			goto stuck
		}
		extreme := min(a.Bits(), b.Bits())
		if pc.Base == OpMax {
			extreme = max(a.Bits(), b.Bits())
		}
		*at(fp, pc.A) = value.FromDoubled(extreme)
		pc = pc.Next()
	case OpCons:
		m.pc, m.fp = pc, fp
		pair := new(value.Pair)
		pc, fp = m.pc, m.fp
		pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
		*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
		pc = pc.Next()
	case OpPart:
		v := at(fp, pc.B)
		if !v.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = *at(v.Pointer(), pc.C)
		pc = pc.Next()
	case OpCdrPart:
		v := at(fp, pc.B)
		if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
		pc = pc.Next()
	case OpLength:
		list, n := at(fp, pc.B), 0
		for ; list.IsPair() && n < maxWalk; n++ {
			list = &pairOf(list).Cdr
		}
		if !list.IsNull() {
			goto stuck
		}
		*at(fp, pc.A) = value.Int(n)
		pc = pc.Next()
	case OpVectorRefK:
		v := at(fp, pc.B)
		if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
			goto stuck
		}
		*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
		pc = pc.Next()
	case OpVectorRef:
		v, i := at(fp, pc.B), at(fp, pc.C)
		if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
			goto stuck
		}
		*at(fp, pc.A) = vectorOf(v)[i.Int()]
		pc = pc.Next()
	case OpVectorLength:
		v := at(fp, pc.B)
		if !v.IsVector() {
			goto stuck
		}
		*at(fp, pc.A) = value.Int(len(vectorOf(v)))
		pc = pc.Next()
	case OpStringRef:
		s, i := at(fp, pc.B), at(fp, pc.C)
		if !s.IsString() || !i.IsFixnum() || uint(i.Int()) >= uint((*value.String)(s.Pointer()).Len()) {
			goto stuck
		}
		*at(fp, pc.A) = value.Char((*value.String)(s.Pointer()).At(i.Int()))
		pc = pc.Next()
	case OpStringLength:
		s := at(fp, pc.B)
		if !s.IsString() {
			goto stuck
		}
		*at(fp, pc.A) = value.Int((*value.String)(s.Pointer()).Len())
		pc = pc.Next()
	case OpDelay:
		m.pc, m.fp = pc, fp
		promise := new(value.Promise)
		pc, fp = m.pc, m.fp
		promise.Content = *at(fp, pc.B)
		*at(fp, pc.A) = value.Reference(value.KindPromise, unsafe.Pointer(promise))
		pc = pc.Next()
	case OpPromiseContent:
		v := at(fp, pc.B)
		if !v.Is(value.KindPromise) || promiseOf(v).State == value.Forwarded {
			goto stuck
		}
		*at(fp, pc.A) = promiseOf(v).Content
		pc = pc.Next()
	case OpFulfil:
		p := promiseOf(at(fp, pc.B))
		if p.State != value.Delayed {
			goto stuck
		}
		p.Content, p.State = *at(fp, pc.C), value.Forced
		*at(fp, pc.A) = p.Content
		pc = pc.Next()
	case OpMemq:
		key, list := *at(fp, pc.B), at(fp, pc.C)
		if pc.Sense && !key.IsSymbol() && !key.IsFixnum() && !key.IsChar() {
			goto stuck
		}
		found := falseValue
		for n := 0; !list.IsNull(); n++ {
			if !list.IsPair() || n == maxWalk {
				goto stuck
			}
			if pairOf(list).Car == key {
				found = *list
				break
			}
			list = &pairOf(list).Cdr
		}
		*at(fp, pc.A) = found
		pc = pc.Next()
	case OpAssq:
		key, list := *at(fp, pc.B), at(fp, pc.C)
		if pc.Sense && !key.IsSymbol() && !key.IsFixnum() && !key.IsChar() {
			goto stuck
		}
		found := falseValue
		for n := 0; !list.IsNull(); n++ {
			if !list.IsPair() || !pairOf(list).Car.IsPair() || n == maxWalk {
				goto stuck
			}
			if entry := &pairOf(list).Car; pairOf(entry).Car == key {
				found = *entry
				break
			}
			list = &pairOf(list).Cdr
		}
		*at(fp, pc.A) = found
		pc = pc.Next()
	case OpField:
		v := at(fp, pc.B)
		if !v.Is(value.KindRecord) || at(v.Pointer(), 0).Pointer() != pc.K.Pointer() {
			goto stuck
		}
		*at(fp, pc.A) = *at(v.Pointer(), pc.C)
		pc = pc.Next()
	case OpNewRecord:
		m.pc, m.fp = pc, fp
		m.makeRecord()
		pc, fp = m.pc.Next(), m.fp
	case OpNewVector:
		m.pc, m.fp = pc, fp
		m.makeVector()
		pc, fp = m.pc.Next(), m.fp

	case OpCase:
		v, cases := *at(fp, pc.A), pc.Site.Cases
		pc = cases.Otherwise
		for _, row := range cases.Rows {
			if row.Key == v {
				pc = row.To
				break
			}
		}
	case OpCaseCar:
		v := at(fp, pc.B)
		if !v.IsPair() {
			goto stuck
		}
		car, cases := pairOf(v).Car, pc.Site.Cases
		*at(fp, pc.A) = car
		pc = cases.Otherwise
		for _, row := range cases.Rows {
			if row.Key == car {
				pc = row.To
				break
			}
		}

	case OpSetCar:
		v := at(fp, pc.A)
		if !v.IsPair() {
			goto stuck
		}
		pairOf(v).Car = *at(fp, pc.B)
		pc = pc.Next()
	case OpSetCdr:
		v := at(fp, pc.A)
		if !v.IsPair() {
			goto stuck
		}
		pairOf(v).Cdr = *at(fp, pc.B)
		pc = pc.Next()
	case OpVectorSet:
		v, i := at(fp, pc.A), at(fp, pc.C)
		if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
			goto stuck
		}
		vectorOf(v)[i.Int()] = *at(fp, pc.B)
		pc = pc.Next()
	case OpSetField:
		v := at(fp, pc.A)
		if !v.Is(value.KindRecord) || at(v.Pointer(), 0).Pointer() != pc.K.Pointer() {
			goto stuck
		}
		*at(v.Pointer(), pc.C) = *at(fp, pc.B)
		pc = pc.Next()

	case OpStep, OpEntered, OpMade, OpAssigned:
		if m.watchers != nil {
			goto slow
		}
		pc = pc.Next()
	case OpFallback:
		goto stuck
	default:
		goto slow

	case FirstFused + 0:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 1:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 2:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 3:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}

	case FirstFused + 4:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 5:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallGlobal
			fp = unsafe.Add(fp, pc.A)
			callee = *at(pc.K.Pointer(), 0)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = callee
			goto enter
		}

	case FirstFused + 6:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 7:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}

	case FirstFused + 8:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpTail
			callee = *at(fp, pc.C)
			*at(fp, 0) = callee
			linkOf(fp).info |= tailFlag
			goto enter
		}

	case FirstFused + 9:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpTailKnown
			*at(fp, 0) = pc.K
			linkOf(fp).info |= tailFlag
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 10:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 11:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 12:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpTailKnown
			*at(fp, 0) = pc.K
			linkOf(fp).info |= tailFlag
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 13:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}

	case FirstFused + 14:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpJump
			pc = pc.Target()
		}

	case FirstFused + 15:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}

	case FirstFused + 16:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 17:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 18:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallGlobal
			fp = unsafe.Add(fp, pc.A)
			callee = *at(pc.K.Pointer(), 0)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = callee
			goto enter
		}

	case FirstFused + 19:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 20:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}

	case FirstFused + 21:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 22:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpTail
			callee = *at(fp, pc.C)
			*at(fp, 0) = callee
			linkOf(fp).info |= tailFlag
			goto enter
		}

	case FirstFused + 23:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpTailGlobal
			callee = *at(pc.K.Pointer(), 0)
			*at(fp, 0) = callee
			linkOf(fp).info |= tailFlag
			goto enter
		}

	case FirstFused + 24:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpTailKnown
			*at(fp, 0) = pc.K
			linkOf(fp).info |= tailFlag
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 25:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 26:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 27:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 28:
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 29:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 30:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpTail
			callee = *at(fp, pc.C)
			*at(fp, 0) = callee
			linkOf(fp).info |= tailFlag
			goto enter
		}

	case FirstFused + 31:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpTailKnown
			*at(fp, 0) = pc.K
			linkOf(fp).info |= tailFlag
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 32:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpCharEq
			a, b := at(fp, pc.A), at(fp, pc.B)
			if !a.IsChar() || !b.IsChar() {
				goto stuck
			}
			if (a.Bits() == b.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 33:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 34:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpSub
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				difference := a.Bits() - b.Bits()
				if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(difference)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 35:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpSub
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				difference := a.Bits() - b.Bits()
				if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(difference)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 36:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 37:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpQuotient
			a, b := at(fp, pc.B), at(fp, pc.C)
			if !a.IsFixnum() || !b.IsFixnum() || b.Bits() <= 0 {
				goto stuck
			}
			*at(fp, pc.A) = value.FromDoubled(a.Bits() / b.Bits() << 1)
			pc = pc.Next()
		}

	case FirstFused + 38:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}

	case FirstFused + 39:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 40:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}

	case FirstFused + 41:
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}
		{ // OpVectorSet
			v, i := at(fp, pc.A), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			vectorOf(v)[i.Int()] = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 42:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 43:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 44:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 45:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}

	case FirstFused + 46:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}

	case FirstFused + 47:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 48:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpSetBox
			*at(at(fp, pc.A).Pointer(), 0) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 49:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpSetBox
			*at(at(fp, pc.A).Pointer(), 0) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpFreeUnbox
			v := *at(at(at(fp, 0).Pointer(), pc.B).Pointer(), 0)
			if v.Is(value.KindUnassigned) {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}

	case FirstFused + 50:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpSetBox
			*at(at(fp, pc.A).Pointer(), 0) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpReturnK
			l := *linkOf(fp)
			*at(fp, -word) = pc.K
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 51:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 52:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpTail
			callee = *at(fp, pc.C)
			*at(fp, 0) = callee
			linkOf(fp).info |= tailFlag
			goto enter
		}

	case FirstFused + 53:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 54:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 55:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 56:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 57:
		{ // OpFree
			*at(fp, pc.A) = *at(at(fp, 0).Pointer(), pc.B)
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 58:
		{ // OpFreeUnbox
			v := *at(at(at(fp, 0).Pointer(), pc.B).Pointer(), 0)
			if v.Is(value.KindUnassigned) {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}
		{ // OpFreeUnbox
			v := *at(at(at(fp, 0).Pointer(), pc.B).Pointer(), 0)
			if v.Is(value.KindUnassigned) {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}

	case FirstFused + 59:
		{ // OpFreeUnbox
			v := *at(at(at(fp, 0).Pointer(), pc.B).Pointer(), 0)
			if v.Is(value.KindUnassigned) {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 60:
		{ // OpGlobal
			v := *at(pc.K.Pointer(), 0)
			if v.IsPlaceholder() {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}
		{ // OpGlobal
			v := *at(pc.K.Pointer(), 0)
			if v.IsPlaceholder() {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}

	case FirstFused + 61:
		{ // OpGlobal
			v := *at(pc.K.Pointer(), 0)
			if v.IsPlaceholder() {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}
		{ // OpEq
			if (*at(fp, pc.A) == *at(fp, pc.B)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 62:
		{ // OpGlobal
			v := *at(pc.K.Pointer(), 0)
			if v.IsPlaceholder() {
				goto stuck
			}
			*at(fp, pc.A) = v
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 63:
		{ // OpClosure
			m.pc, m.fp = pc, fp
			m.makeClosure()
			pc, fp = m.pc.Next(), m.fp
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 64:
		{ // OpJump
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 65:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallGlobal
			fp = unsafe.Add(fp, pc.A)
			callee = *at(pc.K.Pointer(), 0)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = callee
			goto enter
		}

	case FirstFused + 66:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 67:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 68:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 69:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEq
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() == b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) == floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 70:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 71:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 72:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 73:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 74:
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 75:
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 76:
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 77:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 78:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 79:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpJump
			pc = pc.Target()
		}

	case FirstFused + 80:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 81:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpReturnK
			l := *linkOf(fp)
			*at(fp, -word) = pc.K
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 82:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 83:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 84:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 85:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 86:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpEqK
			if (*at(fp, pc.A) == pc.K) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 87:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 88:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCdrPart
			v := at(fp, pc.B)
			if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}

	case FirstFused + 89:
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpCaseCar
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			car, cases := pairOf(v).Car, pc.Site.Cases
			*at(fp, pc.A) = car
			pc = cases.Otherwise
			for _, row := range cases.Rows {
				if row.Key == car {
					pc = row.To
					break
				}
			}
		}

	case FirstFused + 90:
		{ // OpIsInteger
			v := at(fp, pc.A)
			if (v.IsFixnum() || v.Is(value.KindBignum)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpIsInteger
			v := at(fp, pc.A)
			if (v.IsFixnum() || v.Is(value.KindBignum)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 91:
		{ // OpEqK
			if (*at(fp, pc.A) == pc.K) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpReturnK
			l := *linkOf(fp)
			*at(fp, -word) = pc.K
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 92:
		{ // OpNumEq
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() == b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) == floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 93:
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 94:
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 95:
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 96:
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 97:
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 98:
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 99:
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 100:
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 101:
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 102:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}

	case FirstFused + 103:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 104:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 105:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 106:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 107:
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 108:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 109:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 110:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpConst
			*at(fp, pc.A) = pc.K
			pc = pc.Next()
		}

	case FirstFused + 111:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 112:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}

	case FirstFused + 113:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEq
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() == b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) == floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 114:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 115:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpNumEqK
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 116:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpLess
			a, b := at(fp, pc.A), at(fp, pc.B)
			if value.BothFixnums(*a, *b) {
				if (a.Bits() < b.Bits()) == pc.Sense {
					goto jump
				}
			} else if !a.IsFloat() || !b.IsFloat() {
				goto mixed
			} else if (floatOf(a) < floatOf(b)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 117:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}

	case FirstFused + 118:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpBelow
			a := at(fp, pc.A)
			if !a.IsFixnum() {
				goto mixed
			}
			if (a.Bits() < pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 119:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 120:
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 121:
		{ // OpSub
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				difference := a.Bits() - b.Bits()
				if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(difference)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 122:
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 123:
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpSub
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				difference := a.Bits() - b.Bits()
				if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(difference)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 124:
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpAdd
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				sum := a.Bits() + b.Bits()
				if (sum^a.Bits())&(sum^b.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(sum)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)+floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 125:
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}
		{ // OpSub
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				difference := a.Bits() - b.Bits()
				if (a.Bits()^b.Bits())&(difference^a.Bits()) < 0 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(difference)
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)-floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 126:
		{ // OpMulK
			a := at(fp, pc.B)
			x, y := a.Bits(), pc.K.Bits()>>1
			high, low := bits.Mul64(uint64(x), uint64(y))
			if !a.IsFixnum() || productHigh(high, x, y) != int64(low)>>63 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(int64(low))
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 127:
		{ // OpRemainder
			a, b := at(fp, pc.B), at(fp, pc.C)
			if !a.IsFixnum() || !b.IsFixnum() || b.Bits() <= 0 {
				goto stuck
			}
			rest := a.Bits() % b.Bits()
			if rest < 0 && pc.Base == OpModulo {
				rest += b.Bits()
			}
			*at(fp, pc.A) = value.FromDoubled(rest)
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 128:
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 129:
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 130:
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 131:
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}

	case FirstFused + 132:
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 133:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}

	case FirstFused + 134:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 135:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 136:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 137:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 138:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}

	case FirstFused + 139:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 140:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 141:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCall
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			callee = *at(fp, 0)
			goto enter
		}

	case FirstFused + 142:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCallKnown
			closure := pc.K
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = closure
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 143:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 144:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpTailKnown
			*at(fp, 0) = pc.K
			linkOf(fp).info |= tailFlag
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = (*Instr)(pc.Callee().Entry)
		}

	case FirstFused + 145:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 146:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpEq
			if (*at(fp, pc.A) == *at(fp, pc.B)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 147:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpEqK
			if (*at(fp, pc.A) == pc.K) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 148:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 149:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpMove
			*at(fp, pc.A) = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpCallSelf
			self := *at(fp, 0)
			fp = unsafe.Add(fp, pc.A)
			*linkOf(fp) = link{pc.Next(), int64(pc.A)}
			*at(fp, 0) = self
			m.fuel--
			if m.fuel < 0 || uintptr(fp) > m.limit {
				goto callSlowly
			}
			pc = pc.Target()
		}

	case FirstFused + 150:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCons
			m.pc, m.fp = pc, fp
			pair := new(value.Pair)
			pc, fp = m.pc, m.fp
			pair.Car, pair.Cdr = *at(fp, pc.B), *at(fp, pc.C)
			*at(fp, pc.A) = value.Reference(value.KindPair, unsafe.Pointer(pair))
			pc = pc.Next()
		}

	case FirstFused + 151:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 152:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 153:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpEq
			if (*at(fp, pc.A) == *at(fp, pc.B)) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 154:
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCdrPart
			v := at(fp, pc.B)
			if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 155:
		{ // OpCdrPart
			v := at(fp, pc.B)
			if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpPart
			v := at(fp, pc.B)
			if !v.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(v.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 156:
		{ // OpCdrPart
			v := at(fp, pc.B)
			if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
			pc = pc.Next()
		}
		{ // OpCdrPart
			v := at(fp, pc.B)
			if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
				goto stuck
			}
			*at(fp, pc.A) = *at(pairOf(v).Cdr.Pointer(), pc.C)
			pc = pc.Next()
		}

	case FirstFused + 157:
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 158:
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}
		{ // OpVectorRef
			v, i := at(fp, pc.B), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[i.Int()]
			pc = pc.Next()
		}

	case FirstFused + 159:
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 160:
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 161:
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}

	case FirstFused + 162:
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}
		{ // OpVectorRefK
			v := at(fp, pc.B)
			if !v.IsVector() || uint(pc.C) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			*at(fp, pc.A) = vectorOf(v)[uint(pc.C)]
			pc = pc.Next()
		}
		{ // OpMul
			a, b := at(fp, pc.B), at(fp, pc.C)
			if value.BothFixnums(*a, *b) {
				x, y := a.Bits(), b.Bits()>>1
				high, low := bits.Mul64(uint64(x), uint64(y))
				if productHigh(high, x, y) != int64(low)>>63 {
					goto stuck
				}
				*at(fp, pc.A) = value.FromDoubled(int64(low))
			} else if a.IsFloat() && b.IsFloat() {
				setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
			} else {
				goto mixed
			}
			pc = pc.Next()
		}

	case FirstFused + 163:
		{ // OpAssq
			key, list := *at(fp, pc.B), at(fp, pc.C)
			if pc.Sense && !key.IsSymbol() && !key.IsFixnum() && !key.IsChar() {
				goto stuck
			}
			found := falseValue
			for n := 0; !list.IsNull(); n++ {
				if !list.IsPair() || !pairOf(list).Car.IsPair() || n == maxWalk {
					goto stuck
				}
				if entry := &pairOf(list).Car; pairOf(entry).Car == key {
					found = *entry
					break
				}
				list = &pairOf(list).Cdr
			}
			*at(fp, pc.A) = found
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}

	case FirstFused + 164:
		{ // OpAssq
			key, list := *at(fp, pc.B), at(fp, pc.C)
			if pc.Sense && !key.IsSymbol() && !key.IsFixnum() && !key.IsChar() {
				goto stuck
			}
			found := falseValue
			for n := 0; !list.IsNull(); n++ {
				if !list.IsPair() || !pairOf(list).Car.IsPair() || n == maxWalk {
					goto stuck
				}
				if entry := &pairOf(list).Car; pairOf(entry).Car == key {
					found = *entry
					break
				}
				list = &pairOf(list).Cdr
			}
			*at(fp, pc.A) = found
			pc = pc.Next()
		}
		{ // OpIs
			if (at(fp, pc.A).Bits() == pc.K.Bits()) == pc.Sense {
				goto jump
			}
			pc = pc.Next()
		}
		{ // OpReturn
			v, l := *at(fp, pc.A), *linkOf(fp)
			*at(fp, -word) = v
			pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		}

	case FirstFused + 165:
		{ // OpVectorSet
			v, i := at(fp, pc.A), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			vectorOf(v)[i.Int()] = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}

	case FirstFused + 166:
		{ // OpVectorSet
			v, i := at(fp, pc.A), at(fp, pc.C)
			if !v.IsVector() || !i.IsFixnum() || uint(i.Int()) >= uint(len(vectorOf(v))) {
				goto stuck
			}
			vectorOf(v)[i.Int()] = *at(fp, pc.B)
			pc = pc.Next()
		}
		{ // OpAddK
			a := at(fp, pc.B)
			sum := a.Bits() + pc.K.Bits()
			if !a.IsFixnum() || (sum^a.Bits())&(sum^pc.K.Bits()) < 0 {
				goto mixed
			}
			*at(fp, pc.A) = value.FromDoubled(sum)
			pc = pc.Next()
		}
		{ // OpLoop
			m.fuel--
			if m.fuel < 0 {
				goto slow
			}
			pc = pc.Target()
		}
	}
	goto dispatch

jump: // A test has had the outcome on which it jumps.
	pc = pc.Target()
	goto dispatch

callSlowly:
	argc = pc.B
	goto call

enter: // The frame is ready, and callee may be anything.
	argc = pc.B
again:
	if callee.Is(value.KindClosure) {
		t := templateOf(callee)
		m.fuel--
		if m.fuel < 0 || uintptr(fp) > m.limit {
			goto call
		}
		if t.Arity != argc {
			// Only a procedure with a rest parameter passes: for any other, ^Arity is negative.
			if uint32(^t.Arity) > uint32(argc) {
				goto call
			}
			m.argc = int(argc)
		}
		pc = (*Instr)(t.Entry)
		goto dispatch
	}
	if callee.Is(value.KindPrimitive) {
		p, n := (*value.Primitive)(callee.Pointer()), int(argc)
		if n < p.MinArgs || n > p.MaxArgs {
			goto call
		}
		m.pc, m.fp, m.argc = pc, fp, n
		v, err := p.Fn(unsafe.Slice(at(fp, word), n))
		if err != nil {
			// Primitives can call each other without end, so this too must stop for a checkpoint.
			if _, again := err.(callAgain); again && m.fuel >= 0 && m.watchers == nil && m.pc.Base != OpPlainTail {
				pc, fp, argc = m.pc, m.fp, int32(m.argc)
				callee = *at(fp, 0)
				goto again
			}
			m.err = err
			return exitError
		}
		fp = m.fp
		l := *linkOf(fp)
		*at(fp, -word) = v
		pc, fp = l.to, unsafe.Add(fp, -int(int32(l.info)))
		if m.Runtime.Alerted() {
			// Primitives can be slow, so the next call is a checkpoint, whatever fuel is left.
			m.fuel, m.issued = 0, m.issued-m.fuel
		}
		goto dispatch
	}
call:
	m.pc, m.fp, m.argc = pc, fp, int(argc)
	return exitCall

mixed:
	m.pc, m.fp = pc, fp
	if m.mixedArithmetic() {
		pc, fp = m.pc, m.fp
		goto dispatch
	}
	pc, fp = m.pc, m.fp
stuck:
	if f := pc.Site.Fallback; f != nil && f.Stub != nil {
		pc = f.Stub
		goto dispatch
	}
	m.pc, m.fp = pc, fp
	return exitStuck

slow:
	m.pc, m.fp = pc, fp
	return exitSlow
}
