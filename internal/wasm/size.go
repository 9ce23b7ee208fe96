package wasm

import "bytes"

// A first visit to a site is mostly the download of this module, so these changes make it compress better.

// sizeFlags turn off inlining, which costs a tenth of the module, except where programs spend their time.
func sizeFlags() []string {
	const ours = "github.com/lectern-scheme/lectern/"
	var flags []string
	for _, cold := range []string{
		ours + "...", "compress/...", "crypto/...", "encoding/...", "fmt", "golang.org/x/...", "image/...", "os", "reflect", "regexp/...", "time",
	} {
		flags = append(flags, "-gcflags="+cold+"=-l")
	}
	for _, hot := range []string{
		"builtin", "compile", "env", "equal", "number/...", "value", "vm", "library/control", "library/equivalence",
		"library/lists", "library/numbers", "library/tables", "library/text", "library/vectors",
	} {
		flags = append(flags, "-gcflags="+ours+"interp/internal/"+hot+"=") // The last flag for a package wins.
	}
	return flags
}

// isUnwinding reports whether an instruction is the branch that follows each call, to the code at the
// function's end that returns 1. Its label differs in every segment, whereas unwinding is always the same.
func (f *function) isUnwinding(in instruction, segment, nested int) bool {
	if in.op != opBrIf || len(f.tail) < 3 || f.tail[len(f.tail)-2].op != opI32Const || f.tail[len(f.tail)-2].operand != 1 {
		return false
	}
	return in.operand == nested+f.opened-segment-2
}

// unwinding does what that branch does.
var unwinding = []byte{opIf, typeNone, opI32Const, 1, opReturn, opEnd}

// joinData gives the data section as one segment. Go cuts it at every run of zeros, into as many as
// 100,000 segments, whose addresses compress far worse than the zeros would.
func joinData(r *reader) []byte {
	var memory []byte
	for range r.number() {
		if r.number() != 0 || r.byte() != opI32Const {
			panic("an unexpected segment of data")
		}
		address := r.number()
		r.byte() // The end of the address.
		content := r.sized()
		memory = append(memory, make([]byte, max(0, address+len(content)-len(memory)))...)
		copy(memory[address:], content)
	}
	start := len(memory) - len(bytes.TrimLeft(memory, "\x00"))
	header := append(appendSigned([]byte{1, 0, opI32Const}, start), opEnd)
	return appendSized(header, memory[start:])
}
