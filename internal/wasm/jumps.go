package wasm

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
// Every jump, even that of an if, sets place and goes round the loop. A jump to a later segment can
// simply leave that segment's block, which saves a look-up that processors predict badly.

// appendWithDirectJumps copies the instructions of a function, with its forward jumps made direct.
func appendWithDirectJumps(code []byte, r *reader) []byte {
	var all []instruction
	for len(r.rest) > 0 {
		all = append(all, r.instruction())
	}
	var table instruction
	// segment is -1 until the table's own block ends; nested counts the blocks open within a segment.
	segment, nested := -1, 0
	for i := 0; i < len(all); i++ {
		in := all[i]
		switch {
		case table.labels == nil:
			if in.op == opBrTable && all[i-1].op == opLocalGet && all[i-1].operand == 0 {
				table = in
			}
		case in.op == opBlock || in.op == opLoop || in.op == opIf:
			nested++
		case in.op == opEnd && nested > 0:
			nested--
		case in.op == opEnd:
			segment++
		case isJump(all[i:], nested+table.operand-segment):
			target := table.operand
			if in.operand < len(table.labels) {
				target = table.labels[in.operand]
			}
			if target > segment {
				code = appendUnsigned(append(code, opBr), nested+target-segment-1)
				i += 2
				continue
			}
		}
		code = append(code, in.encoded...)
	}
	return code
}

// isJump reports whether code starts by setting place and branching to the loop, which has the given label.
func isJump(code []instruction, loop int) bool {
	return len(code) >= 3 && code[0].op == opI32Const &&
		code[1].op == opLocalSet && code[1].operand == 0 &&
		code[2].op == opBr && code[2].operand == loop
}
