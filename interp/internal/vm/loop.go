package vm

import (
	"math/bits"
	"unsafe"

	. "github.com/lectern-scheme/lectern/interp/internal/compile" //nolint:staticcheck // The loop is the instruction set's one big switch.
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// exit says why the main loop returned. The instruction concerned is Machine.pc.
type exit uint8

const (
	// exitSlow leaves the instruction to be done outside the loop.
	exitSlow exit = iota
	// exitStuck means that its operands are not of the common case.
	exitStuck
	// exitCall leaves a frame that is ready, but whose procedure has not been entered.
	exitCall
	// exitError means that the primitive in the frame returned Machine.err.
	exitError
)

// maxWalk is the longest list that an instruction walks or builds. Longer ones are left to code that
// deals with cycles, charges for the work and can be interrupted.
const maxWalk = 100

// falseValue is never written.
var falseValue = value.False()

//go:generate go run ./generate

// unfusedLoop runs instructions until something uncommon happens. It defines what each one does.
// Programs run on fusedLoop, which is generated from it by joining its cases as compile.Fusions says.
// So a case that ends without a goto must leave pc at the instruction that comes next.
//
// pc and fp must stay in the processor's registers, and Go keeps none across a call. So they are
// stored in the machine before each call into Go, and loaded again after it. fusedLoop is so large
// that Go inlines only the smallest functions into it; a test checks that it does.
func (m *Machine) unfusedLoop() exit {
	pc, fp := m.pc, m.fp
	var callee value.Value
	var argc int32
dispatch:
	switch pc.Base {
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
