package wasm

// For WebAssembly, Go compiles a switch to a binary search, one comparison a segment. The evaluator's
// main loop would make seven for every instruction that it runs. Where the value is a byte that was just
// loaded, the search is done here for all 256, and replaced by a table of where each ends.

// minComparisons is the length of search from which a table pays.
const minComparisons = 5

// comparison is "if the value is (not) at most, or equal to, a constant, then jump".
type comparison struct {
	op       byte
	constant int
	negated  bool
	to       int
}

func (c comparison) jumps(value int) bool {
	return (value == c.constant || c.op == opI64LeU && value < c.constant) != c.negated
}

// comparisonIn reads code that is all one comparison of the value on the stack, and ends the segment from.
func (f *function) comparisonIn(code []instruction, from int) (c comparison, ok bool) {
	const largestConstant = 255
	switch {
	case len(code) > 1 && code[0].op == opI64Eqz:
		c.op, code = opI64Eq, code[1:]
	case len(code) > 2 && code[0].op == opI64Const && (code[1].op == opI64Eq || code[1].op == opI64LeU):
		last := code[0].encoded[len(code[0].encoded)-1]
		if isNegative := last&0x40 != 0; isNegative || len(code[0].encoded) > 3 || code[0].operand > largestConstant {
			return c, false
		}
		c.op, c.constant, code = code[1].op, code[0].operand, code[2:]
	default:
		return c, false
	}
	if code[0].op == opI32Eqz {
		c.negated, code = true, code[1:]
	}
	if len(code) != jumpLength+2 || code[0].op != opIf {
		return c, false
	}
	c.to, ok = f.jumpAt(code[1:], from, 1)
	return c, ok && c.to > from
}

// switchAt gives the code of a segment. If that ends by starting a search, the start is left off, and
// table is the code that replaces it.
func (f *function) switchAt(index int) (code []instruction, table []byte) {
	code = f.segments[index]
	const longestComparison = jumpLength + 5
	for start := max(2, len(code)-longestComparison); start < len(code); start++ {
		if code[start-2].op != opI64LoadByte || code[start-1].op != opLocalTee {
			continue
		}
		first, ok := f.comparisonIn(code[start:], index)
		if !ok {
			continue
		}
		const values = 256
		table = appendUnsigned([]byte{opI32Wrap, opBrTable}, values-1) // The last label is the default.
		longest := 0
		for value := range values {
			end, comparisons := f.search(first, index, code[start-1].operand, value)
			table, longest = appendUnsigned(table, end-index-1), max(longest, comparisons)
		}
		if longest >= minComparisons {
			return code[:start], table
		}
	}
	return code, nil
}

// search follows the segments that only compare a variable, and gives the first that does something else.
func (f *function) search(c comparison, segment, variable, value int) (end, comparisons int) {
	for ok := true; ok; comparisons++ {
		segment++
		if c.jumps(value) {
			segment = c.to
		}
		code := f.segments[segment]
		ok = len(code) > 0 && code[0].op == opLocalGet && code[0].operand == variable
		if ok {
			c, ok = f.comparisonIn(code[1:], segment)
		}
	}
	return segment, comparisons
}
