// Package compile turns syntax trees into instructions for the register machine.
//
// A lambda is compiled in up to two ways. Plain code does what the source says, keeps a record of
// each frame and has hooks for watchers. Optimised code is for procedures that are called often:
// it keeps no records, turns local procedures into loops, and inlines built-ins and small
// procedures on the assumption that their names keep their values.
package compile

import (
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Slot is a register: an offset in bytes from the frame pointer. Slot 0 holds the running closure
// and the arguments follow it. The word below holds the return link, and receives the result.
type Slot = int32

// Word is the distance between neighbouring slots.
const Word = Slot(unsafe.Sizeof(value.Value{}))

const instrSize = int(unsafe.Sizeof(Instr{}))

// Instr is one instruction. The comments on Op say how its fields are used.
type Instr struct {
	// Op is what the machine dispatches on. It is Base, or else an operation that also does the
	// work of instructions after this one: see fuse.
	Op Op
	// Base is what this instruction does by itself.
	Base Op
	// Sense is the outcome on which a test jumps.
	Sense   bool
	A, B, C int32
	K       value.Value
	// to is the Target of a jump, or the Callee of a known call.
	to   unsafe.Pointer
	Site *Site
}

// Target returns where a jump, a test, a loop or a call of the running closure goes.
func (i *Instr) Target() *Instr { return (*Instr)(i.to) }

// Callee returns the template of the closure that OpCallKnown or OpTailKnown calls.
func (i *Instr) Callee() *value.Template { return (*value.Template)(i.to) }

// Previous returns the instruction before a return address, which is the call.
func (i *Instr) Previous() *Instr { return (*Instr)(unsafe.Add(unsafe.Pointer(i), -instrSize)) }

// Next returns the following instruction.
func (i *Instr) Next() *Instr { return (*Instr)(unsafe.Add(unsafe.Pointer(i), instrSize)) }

// After returns the instruction that follows a test with the given outcome.
func (i *Instr) After(outcome bool) *Instr {
	if outcome == i.Sense {
		return i.Target()
	}
	return i.Next()
}

// Site is what the machine knows of an instruction when something unusual happens.
type Site struct {
	Code *Code
	Node ast.Node
	// Within is the lambda that Node was written in, which may have been inlined into Code.
	Within *ast.Lambda
	// Frame holds the record of the present frame in plain code, and is 0 where there is none.
	Frame Slot
	// Top is the first slot that is free.
	Top Slot
	// Slots lists further operands. One below zero is ^i, for slot i of the running closure.
	Slots []Slot
	// Scope is what OpFrame makes a record of.
	Scope *ast.Scope
	// Fallback is set inside an inlined call.
	Fallback *Fallback
	// Cases is the table of OpCase and OpCaseCar.
	Cases *Cases
}

// Relation is how a program compares a number with a constant. One operation, OpBelow, serves
// for all four, since the fewer there are, the more runs of them can be fused.
type Relation = int32

// The relations. OpBelow's outcome is the opposite of the last two.
const (
	Less Relation = iota
	LessOrEqual
	Greater
	GreaterOrEqual
)

// The offsets of a pair's parts.
const (
	carOffset = int32(unsafe.Offsetof(value.Pair{}.Car))
	cdrOffset = int32(unsafe.Offsetof(value.Pair{}.Cdr))
)

// Op is an operation.
type Op uint8

// The operations. A, B and C are slots unless said otherwise.
const (
	OpMove      Op = iota // A = B
	OpConst               // A = K
	OpFree                // A = the closure's word at offset B
	OpFreeUnbox           // A = the content of the box there
	OpUnbox               // A = the content of box B
	OpSetBox              // the content of box A = B
	OpMakeBox             // A = a new box that holds B
	OpGlobal              // A = the global K
	OpSetGlobal           // the global K = A
	OpClosure             // A = a closure of template K over Site.Slots
	OpRest                // gather the arguments from slot A on into a list
	OpPatch               // the word of closure A at offset B = C

	OpJump    // jump to the target
	OpReturn  // return A
	OpReturnK // return K
	OpLoop    // jump back to the target, through the checkpoint

	// Calls have the new frame at A, and B arguments.
	OpCall       // call slot A
	OpCallGlobal // call the global K
	OpCallKnown  // call the closure K, which takes just B arguments
	OpCallSelf   // call the running closure, whose entry is the target

	// Tail calls have their B arguments in place.
	OpTail       // call slot C
	OpTailGlobal // call the global K
	OpTailKnown  // call the closure K, which takes just B arguments

	// OpPlainTail is a tail call laid out like OpCall, which it becomes where the frame is worth keeping.
	OpPlainTail

	// Tests look at A, and B or K, and jump to the target when the outcome is Sense.
	OpIs // has the tag in K's bits
	OpIsNumber
	OpIsRecord // has the record type K
	OpIsStream
	OpIsProcedure
	OpIsInteger // is an exact integer
	OpIsPromise // is a promise in the state K
	OpEq
	OpEqK
	OpEqv // also serves equal?, as far as it goes without falling back
	OpCharEq
	OpEven
	OpNumEq
	OpNumEqK
	OpLess
	OpLessEq
	OpBelow // is a small integer below K; for other numbers, C is the Relation to the integer B

	// Operations compute A from B, and C or K. A K here is a small integer.
	OpAdd
	OpAddK
	OpSub
	OpMul
	OpMulK
	OpDiv
	OpQuotient
	OpRemainder
	OpModulo
	OpMin
	OpMax
	OpCons
	OpPart    // the word at offset C of pair B: its car or its cdr
	OpCdrPart // the same, of the cdr of B
	OpLength
	OpVectorRef
	OpVectorRefK // at the index C, which is not negative
	OpVectorLength
	OpStringRef
	OpStringLength
	OpDelay
	OpPromiseContent
	OpFulfil
	OpMemq      // with Sense, only for a key that is equal? to itself alone
	OpAssq      // the same
	OpField     // the word at offset C of record B, of type K
	OpNewRecord // a record of type K with the fields Site.Slots
	OpNewVector // a vector of Site.Slots

	// These are never a Base. They stand for a chain of OpEqK, and look its outcome up in Site.Cases.
	OpCase    // the chain tests A
	OpCaseCar // the chain sets A to the car of B, and tests that

	// Mutations store B in A.
	OpSetCar
	OpSetCdr
	OpVectorSet // at index C
	OpSetField  // at offset C; the record has type K

	// OpStep lets watchers see Site.Node before it is evaluated. Sense is false for a mere access
	// to a variable, and A is 1 for a step that only marks a line.
	OpStep

	// The machine does the rest outside its main loop.
	OpFallback    // make the inlined call for real
	OpResolve     // choose the code for the running closure, compiling it if need be
	OpCheckGlobal // fail unless the global K has a value
	OpAssign      // define or set! the global K to A, and tell watchers
	OpAssigned    // tell watchers that the variable K has changed
	OpOuterFrame  // A = the record of the frame that the running closure was made in
	OpFrame       // A = a record of Site.Scope with the values Site.Slots, inside the record B
	OpEntered     // tell watchers of the frame record A
	OpNote        // variable number B of the frame record A = C
	OpMade        // tell watchers of the new closure A

	// These are the body of a continuation, and the machine's own return points.
	OpResume
	OpUnderflow
	OpLeft

	// FirstFused is the operation of Fusions[0]. The others follow it.
	FirstFused
)
