package wasm

import "slices"

// WebAssembly has no goto, so Go's compiler cuts a function into segments under one table:
//
//	loop
//	  block block block
//	    br_table on the variable "place"
//	  end  segment 0
//	  end  segment 1
//	  end  segment 2
//	end
//
// Every jump, even that of an if, sets place and goes round the loop. But a jump to a later segment can
// simply leave that segment's block. That also lets a switch be a table (see switches.go).

// function is the code of a function, cut into segments.
type function struct {
	// head ends with the table, and tail starts with the end of the last segment.
	head, tail []instruction
	segments   [][]instruction
	table      instruction
	// opened counts the blocks and loops that head opens.
	opened int
}

// cut reports false for a function with no table.
func cut(code []instruction) (f function, ok bool) {
	at := slices.IndexFunc(code, func(in instruction) bool { return in.op == opBrTable })
	if at < 1 || code[at-1].op != opLocalGet || code[at-1].operand != placeVariable {
		return f, false
	}
	f.head, f.table = code[:at+1], code[at]
	for _, in := range f.head {
		if in.op == opBlock || in.op == opLoop {
			f.opened++
		}
	}
	start, nested := at+2, 0
	for i := start; len(f.segments) <= f.table.operand; i++ {
		switch op := code[i].op; {
		case op == opBlock || op == opLoop || op == opIf:
			nested++
		case op == opEnd && nested > 0:
			nested--
		case op == opEnd:
			f.segments, f.tail, start = append(f.segments, code[start:i]), code[i:], i+1
		}
	}
	return f, true
}

// jumpLength counts the instructions of a jump: a constant, setting place, and a branch to the loop.
const jumpLength = 3

// jumpAt gives the segment that code jumps to, if it starts with a jump. The code lies in the segment
// from, inside that many nested blocks.
func (f *function) jumpAt(code []instruction, from, nested int) (to int, ok bool) {
	loop := nested + f.table.operand - from
	if len(code) < jumpLength || code[0].op != opI32Const || code[1].op != opLocalSet ||
		code[1].operand != placeVariable || code[2].op != opBr || code[2].operand != loop {
		return 0, false
	}
	if place := code[0].operand; place < len(f.table.labels) {
		return f.table.labels[place], true
	}
	return f.table.operand, true
}

// appendFaster copies the code of a function, with its forward jumps made direct.
func appendFaster(out []byte, r *reader) []byte {
	var code []instruction
	for len(r.rest) > 0 {
		code = append(code, r.instruction())
	}
	f, ok := cut(code)
	if !ok {
		return appendAll(out, code)
	}
	out = appendAll(out, f.head)
	for index := range f.segments {
		out = f.appendSegment(append(out, opEnd), index)
	}
	return appendAll(out, f.tail)
}

func (f *function) appendSegment(out []byte, index int) []byte {
	code, table := f.switchAt(index)
	nested := 0
	for len(code) > 0 {
		if to, ok := f.jumpAt(code, index, nested); ok && to > index {
			out, code = appendUnsigned(append(out, opBr), nested+to-index-1), code[jumpLength:]
			continue
		}
		if f.isUnwinding(code[0], index, nested) {
			out, code = append(out, unwinding...), code[1:]
			continue
		}
		switch code[0].op {
		case opBlock, opLoop, opIf:
			nested++
		case opEnd:
			nested--
		}
		out, code = append(out, code[0].encoded...), code[1:]
	}
	return append(out, table...)
}

func appendAll(out []byte, code []instruction) []byte {
	for _, in := range code {
		out = append(out, in.encoded...)
	}
	return out
}
