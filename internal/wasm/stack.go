package wasm

import "strings"

// Go keeps its frames in the module's memory, where they can grow to a gigabyte. But each Go call is
// also a WebAssembly call, on the browser's stack, which holds a few thousand. Overflowing that ends
// the program for good.
//
// The browser's stack holds nothing that Go needs: to switch goroutines, a function leaves the
// address at which to go on just below Go's stack pointer, and returns 1. Every caller then returns
// 1 too, up to a loop that calls the address. So each function is given this prologue, which empties
// the browser's stack whenever Go's has grown by stackBudget since the last time:
//
//	if unsigned(base - SP) > stackBudget { // Also when SP is above base, or on another stack.
//		base = SP
//		leave this function's own address below SP
//		return 1
//	}

// stackBudget is in bytes of Go's stack. The smallest frames take 16, so it allows 1,024 calls.
const stackBudget = 16 << 10

// stackGuard holds what the prologue has to know of a module.
type stackGuard struct {
	// base is the index of the global variable that is added for it.
	base int
	// firstAddress is the place of the first function in the table that addresses refer to.
	firstAddress int
}

// needsGuard picks the functions through which deep recursion passes. Go's runtime and what it calls
// must be left alone, since parts of it cannot be resumed. The linker writes / in a name as _.
func needsGuard(name string) bool {
	for _, prefix := range []string{"github.com_", "main.", "encoding_json.", "math_big.", "regexp.", "regexp_syntax."} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}

// addGlobal gives the global section with base added at its end.
func (g *stackGuard) addGlobal(r *reader) []byte {
	const mutable = 1
	g.base = r.number()
	globals := append(appendUnsigned(nil, g.base+1), r.rest...)
	return append(globals, typeI32, mutable, opI32Const, 0, opEnd)
}

// readTable reads the element section, whose one segment lists every function in order.
func (g *stackGuard) readTable(r *reader) {
	if r.number() != 1 || r.number() != 0 || r.byte() != opI32Const {
		panic("an unexpected table of functions")
	}
	g.firstAddress = r.number()
}

// appendCheck writes the prologue of a function. An address is 16 bits for the place within the
// function, and then 32 for the function.
func (g *stackGuard) appendCheck(code []byte, function int) []byte {
	const sp = 0
	base := byte(g.base)
	code = append(code, opGlobalGet, base, opGlobalGet, sp, opI32Sub, opI32Const)
	code = append(appendSigned(code, stackBudget), opI32GtU, opIf, typeNone)
	code = append(code, opGlobalGet, sp, opGlobalSet, base)
	code = append(code, opGlobalGet, sp, opI32Const, 8, opI32Sub, opLocalGet, placeVariable, opI32Store16, 0, 0)
	code = append(code, opGlobalGet, sp, opI32Const, 6, opI32Sub, opI32Const)
	code = append(appendSigned(code, g.firstAddress+function), opI32Store, 0, 0)
	return append(code, opI32Const, 1, opReturn, opEnd)
}
