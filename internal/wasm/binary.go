package wasm

import (
	"encoding/binary"
	"fmt"
)

// The sections of a module that are read or changed.
const (
	sectionCustom  = 0
	sectionGlobal  = 6
	sectionElement = 9
	sectionCode    = 10
	sectionData    = 11
)

// The instructions that are looked for or written.
const (
	opBlock       = 0x02
	opLoop        = 0x03
	opIf          = 0x04
	opEnd         = 0x0b
	opBr          = 0x0c
	opBrIf        = 0x0d
	opBrTable     = 0x0e
	opReturn      = 0x0f
	opCall        = 0x10
	opCallVia     = 0x11
	opLocalGet    = 0x20
	opLocalSet    = 0x21
	opLocalTee    = 0x22
	opGlobalGet   = 0x23
	opGlobalSet   = 0x24
	opFirstLoad   = 0x28
	opI64LoadByte = 0x31
	opI32Store    = 0x36
	opI32Store16  = 0x3b
	opLastStore   = 0x3e
	opMemorySize  = 0x3f
	opMemoryGrow  = 0x40
	opI32Const    = 0x41
	opI64Const    = 0x42
	opF32Const    = 0x43
	opF64Const    = 0x44
	opI32Eqz      = 0x45
	opI32GtU      = 0x4b
	opI64Eqz      = 0x50
	opI64Eq       = 0x51
	opI64LeU      = 0x58
	opI32Sub      = 0x6b
	opI32Wrap     = 0xa7
	opLastPlain   = 0xc4
	opPrefixed    = 0xfc

	typeI32  = 0x7f
	typeNone = 0x40
)

// placeVariable is the one parameter of every Go function: the place within it at which to go on.
const placeVariable = 0

// reader takes a module apart. It panics on what it cannot read, and Rewrite reports that.
type reader struct{ rest []byte }

func (r *reader) take(n int) []byte {
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

func (r *reader) byte() byte { return r.take(1)[0] }

// number reads a LEB128 number. The value of a negative one is wrong, and is never needed.
func (r *reader) number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		b := r.byte()
		n |= int(b&0x7f) << shift
		if b < 0x80 {
			return n
		}
	}
}

// sized reads a length and that many bytes.
func (r *reader) sized() []byte { return r.take(r.number()) }

func appendUnsigned(to []byte, n int) []byte { return binary.AppendUvarint(to, uint64(n)) }

// appendSigned writes a number that is not negative in the signed form, which constants have.
func appendSigned(to []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		to = append(to, byte(n)|0x80)
	}
	return append(to, byte(n))
}

func appendSized(to, content []byte) []byte {
	return append(appendUnsigned(to, len(content)), content...)
}

// instruction is one instruction of a function.
type instruction struct {
	op byte
	// operand is the first number after op, if there is one. For br_table it is the default label.
	operand int
	// labels is the table of a br_table.
	labels []int
	// encoded is the whole instruction.
	encoded []byte
}

// instruction reads any instruction that Go's compiler writes.
func (r *reader) instruction() instruction {
	start := r.rest
	in := instruction{op: r.byte()}
	switch op := in.op; {
	case op == opBlock, op == opLoop, op == opIf, op == opBr, op == opBrIf, op == opCall,
		op >= opLocalGet && op <= opGlobalSet, op >= opMemorySize && op <= opI64Const:
		in.operand = r.number()
	case op == opCallVia, op >= opFirstLoad && op <= opLastStore:
		in.operand = r.number()
		r.number()
	case op == opBrTable:
		for range r.number() {
			in.labels = append(in.labels, r.number())
		}
		in.operand = r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefixed:
		const lastConversion, memoryCopy, memoryFill = 7, 10, 11
		switch kind := r.number(); {
		case kind == memoryCopy:
			r.take(2)
		case kind == memoryFill:
			r.take(1)
		case kind > lastConversion:
			panic(fmt.Sprintf("unknown instruction %#x %d", op, kind))
		}
	case op > opLastPlain:
		panic(fmt.Sprintf("unknown instruction %#x", op))
	}
	in.encoded = start[:len(start)-len(r.rest)]
	return in
}
