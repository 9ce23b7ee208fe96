package vm

import (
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

// loop runs instructions until something uncommon happens.
//
// pc and fp must stay in the processor's registers, and Go keeps none across a call. So they are
// stored in the machine before each call into Go, and loaded again after it. The function must
// also stay below the size at which Go stops inlining into it. Each case moves pc itself, since
// shared code would cost every instruction one more jump.
func (m *Machine) loop() exit {
	pc, fp := m.pc, m.fp
	var callee value.Value
	var argc int32
dispatch:
	switch pc.Op {
	case OpMove:
		*at(fp, pc.A) = *at(fp, pc.B)
		pc = pc.Next()
	case OpMove2:
		*at(fp, pc.A) = *at(fp, pc.B)
		*at(fp, pc.C) = *at(fp, int32(pc.K.Bits()))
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
		m.pc, m.fp = pc, fp
		m.gatherRest()
		pc, fp = m.pc.Next(), m.fp
	case OpPatch:
		*at(at(fp, pc.A).Pointer(), pc.B) = *at(fp, pc.C)
		pc = pc.Next()

	case OpJump:
		pc = pc.Skip(pc.C)
	case OpJumpTo:
		pc = (*Instr)(pc.K.Pointer())
	case OpReturn:
		v, l := *at(fp, pc.A), *linkOf(fp)
		*at(fp, -word) = v
		pc, fp = l.to, unsafe.Add(fp, -int32(l.info))
	case OpReturnK:
		l := *linkOf(fp)
		*at(fp, -word) = pc.K
		pc, fp = l.to, unsafe.Add(fp, -int32(l.info))
	case OpMoveLoop:
		*at(fp, pc.A) = *at(fp, pc.C)
		if m.fuel--; m.fuel < 0 {
			goto slow
		}
		pc = pc.Skip(int32(pc.K.Bits()))
	case OpLoop:
		if m.fuel--; m.fuel < 0 {
			goto slow
		}
		pc = pc.Skip(int32(pc.K.Bits()))

	case OpMoveCall:
		*at(fp, pc.A+pc.B*word) = *at(fp, pc.C)
		fallthrough
	case OpCall:
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		callee = *at(fp, 0)
		goto enter
	case OpMoveCallGlobal:
		*at(fp, pc.A+pc.B*word) = *at(fp, pc.C)
		fallthrough
	case OpCallGlobal:
		fp = unsafe.Add(fp, pc.A)
		callee = *at(pc.K.Pointer(), 0)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		*at(fp, 0) = callee
		goto enter
	case OpMoveCallSelf:
		*at(fp, pc.A+pc.B*word) = *at(fp, pc.C)
		fallthrough
	case OpCallSelf:
		self := *at(fp, 0)
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		*at(fp, 0) = self
		if m.fuel--; m.fuel < 0 || uintptr(fp) > m.limit {
			argc = pc.B
			goto call
		}
		pc = pc.Skip(int32(pc.K.Bits()))
	case OpTail:
		callee = *at(fp, pc.C)
		*at(fp, 0) = callee
		linkOf(fp).info |= tailFlag
		goto enter
	case OpMoveTailGlobal:
		*at(fp, pc.A) = *at(fp, pc.C)
		fallthrough
	case OpTailGlobal:
		callee = *at(pc.K.Pointer(), 0)
		*at(fp, 0) = callee
		linkOf(fp).info |= tailFlag
		goto enter
	case OpPlainTail:
		fp = unsafe.Add(fp, pc.A)
		*linkOf(fp) = link{pc.Next(), int64(pc.A)}
		if pc.K.Pointer() != nil {
			*at(fp, 0) = *at(pc.K.Pointer(), 0)
		}
		if callee = *at(fp, 0); callee.Is(value.KindClosure) {
			m.fuel--
			argc = pc.B
			goto call
		}
		goto enter

	case OpTrue:
		pc = pc.After(at(fp, pc.A).IsTrue())
	case OpIs:
		pc = pc.After(at(fp, pc.A).Bits() == pc.K.Bits())
	case OpIsNumber:
		v := at(fp, pc.A)
		pc = pc.After(v.IsFixnum() || v.IsFloat() || v.IsBoxedNumber())
	case OpIsRecord:
		v := at(fp, pc.A)
		pc = pc.After(v.Is(value.KindRecord) && at(v.Pointer(), 0).Pointer() == pc.K.Pointer())
	case OpIsStream:
		v := at(fp, pc.A)
		pc = pc.After(v.IsPair() && pairOf(v).Cdr.Is(value.KindPromise))
	case OpIsProcedure:
		v := at(fp, pc.A)
		pc = pc.After(v.Is(value.KindClosure) || v.Is(value.KindPrimitive) || v.Is(value.KindParameter))
	case OpIsInteger:
		v := at(fp, pc.A)
		pc = pc.After(v.IsFixnum() || v.Is(value.KindBignum))
	case OpIsPromise:
		v := at(fp, pc.A)
		if !v.Is(value.KindPromise) || promiseOf(v).State == value.Forwarded {
			goto stuck
		}
		pc = pc.After(int(promiseOf(v).State) == pc.K.Int())
	case OpEq:
		pc = pc.After(*at(fp, pc.A) == *at(fp, pc.B))
	case OpEqK:
		pc = pc.After(*at(fp, pc.A) == pc.K)
	case OpEqv:
		a, b := at(fp, pc.A), at(fp, pc.B)
		same := *a == *b
		if !same && a.Bits() == b.Bits() && !a.IsSymbol() {
			goto stuck
		}
		pc = pc.After(same)
	case OpCharEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if !a.IsChar() || !b.IsChar() {
			goto stuck
		}
		pc = pc.After(a.Bits() == b.Bits())
	case OpEven:
		v := at(fp, pc.A)
		if !v.IsFixnum() {
			goto stuck
		}
		pc = pc.After(v.Bits()&2 == 0)
	case OpNumEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if a.IsFixnum() && b.IsFixnum() {
			pc = pc.After(a.Bits() == b.Bits())
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else {
			pc = pc.After(floatOf(a) == floatOf(b))
		}
	case OpLess:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if a.IsFixnum() && b.IsFixnum() {
			pc = pc.After(a.Bits() < b.Bits())
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else {
			pc = pc.After(floatOf(a) < floatOf(b))
		}
	case OpLessEq:
		a, b := at(fp, pc.A), at(fp, pc.B)
		if a.IsFixnum() && b.IsFixnum() {
			pc = pc.After(a.Bits() <= b.Bits())
		} else if !a.IsFloat() || !b.IsFloat() {
			goto mixed
		} else {
			pc = pc.After(floatOf(a) <= floatOf(b))
		}
	case OpNumEqK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		pc = pc.After(a.Bits() == pc.K.Bits())
	case OpLessK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		pc = pc.After(a.Bits() < pc.K.Bits())
	case OpGreaterK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		pc = pc.After(a.Bits() > pc.K.Bits())
	case OpLessEqK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		pc = pc.After(a.Bits() <= pc.K.Bits())
	case OpGreaterEqK:
		a := at(fp, pc.A)
		if !a.IsFixnum() {
			goto mixed
		}
		pc = pc.After(a.Bits() >= pc.K.Bits())

	case OpAdd:
		a, b := at(fp, pc.B), at(fp, pc.C)
		if a.IsFixnum() && b.IsFixnum() {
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
		if a.IsFixnum() && b.IsFixnum() {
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
		if a.IsFixnum() && b.IsFixnum() {
			product, fits := multiply(a.Bits(), b.Bits()>>1)
			if !fits {
				goto stuck
			}
			*at(fp, pc.A) = value.FromDoubled(product)
		} else if a.IsFloat() && b.IsFloat() {
			setFloat(at(fp, pc.A), a, floatOf(a)*floatOf(b))
		} else {
			goto mixed
		}
		pc = pc.Next()
	case OpMulK:
		a := at(fp, pc.B)
		product, fits := multiply(a.Bits(), pc.K.Bits()>>1)
		if !a.IsFixnum() || !fits {
			goto mixed
		}
		*at(fp, pc.A) = value.FromDoubled(product)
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
		if rest < 0 && pc.Op == OpModulo {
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
		if pc.Op == OpMax {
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
	case OpCar:
		v := at(fp, pc.B)
		if !v.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = pairOf(v).Car
		pc = pc.Next()
	case OpCdr:
		v := at(fp, pc.B)
		if !v.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = pairOf(v).Cdr
		pc = pc.Next()
	case OpCadr:
		v := at(fp, pc.B)
		if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = pairOf(&pairOf(v).Cdr).Car
		pc = pc.Next()
	case OpCddr:
		v := at(fp, pc.B)
		if !v.IsPair() || !pairOf(v).Cdr.IsPair() {
			goto stuck
		}
		*at(fp, pc.A) = pairOf(&pairOf(v).Cdr).Cdr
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
	case OpMemq, OpAssq:
		m.pc, m.fp = pc, fp
		found := m.search()
		if pc, fp = m.pc, m.fp; !found {
			goto stuck
		}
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

	case OpCarThenEqK:
		v := at(fp, pc.B)
		if !v.IsPair() {
			goto stuck
		}
		car := pairOf(v).Car
		*at(fp, pc.A) = car
		if pc = pc.Next(); pc.Op == OpEqK {
			pc = pc.After(car == pc.K)
		}
	case OpPairThenCarEqK:
		v := at(fp, pc.A)
		if !v.IsPair() {
			pc = pc.Skip(pc.C)
		} else if pc = pc.Next(); pc.Op == OpCarThenEqK && pc.Next().Op == OpEqK {
			car := pairOf(v).Car
			*at(fp, pc.A) = car
			pc = pc.Next()
			pc = pc.After(car == pc.K)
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

enter:
	argc = pc.B
again:
	if callee.Is(value.KindClosure) {
		t := templateOf(callee)
		if m.fuel--; m.fuel < 0 || uintptr(fp) > m.limit {
			goto call
		}
		if t.Arity != argc {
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
			if _, again := err.(callAgain); again && m.watchers == nil && m.pc.Op != OpPlainTail {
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
		pc, fp = l.to, unsafe.Add(fp, -int32(l.info))
		if m.Runtime.Alerted() {
			// A slow primitive must not put off the checkpoint for a whole tank of fuel.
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
