// Package wasm builds the kernel for the browser. It compiles Go to WebAssembly and then rewrites
// the module, for reasons that stack.go, jumps.go and size.go explain. The rewrites rest on how Go's
// compiler lays out a function, so the tests run rewritten programs.
package wasm

import (
	"errors"
	"fmt"
)

type section struct {
	id      byte
	content []byte
}

// Rewrite takes a module that Go linked with the names of its functions, which is to say without
// -ldflags=-s. It gives one that is faster and compresses better, and whose recursion cannot overflow the browser's stack.
func Rewrite(module []byte) (rewritten []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this is not a WebAssembly module as Go writes them: %v", cause)
		}
	}()
	const headerSize = 8
	r := &reader{module}
	rewritten = r.take(headerSize)
	var sections []section
	var names []string
	var guard stackGuard
	for len(r.rest) > 0 {
		s := section{id: r.byte(), content: r.sized()}
		switch content := (&reader{s.content}); s.id {
		case sectionCustom:
			if string(content.sized()) == "name" {
				names = functionNames(content)
				continue // They are a twentieth of the download.
			}
		case sectionGlobal:
			s.content = guard.addGlobal(content)
		case sectionElement:
			guard.readTable(content)
		case sectionData:
			s.content = joinData(content)
		}
		sections = append(sections, s)
	}
	if names == nil {
		return nil, errors.New("the module has no names of functions: link it without -s")
	}
	for _, s := range sections {
		if s.id == sectionCode {
			s.content = rewriteFunctions(&reader{s.content}, names, guard)
		}
		rewritten = appendSized(append(rewritten, s.id), s.content)
	}
	return rewritten, nil
}

// functionNames gives the names in the order of the code section.
func functionNames(r *reader) (names []string) {
	r.byte() // The kind of names, and the size of the list.
	r.number()
	for range r.number() {
		r.number()
		names = append(names, string(r.sized()))
	}
	return names
}

func rewriteFunctions(r *reader, names []string, guard stackGuard) []byte {
	count := r.number()
	code := appendUnsigned(nil, count)
	for index := range count {
		whole := r.sized()
		function := &reader{whole}
		for range function.number() { // The local variables.
			function.number()
			function.byte()
		}
		body := append([]byte(nil), whole[:len(whole)-len(function.rest)]...)
		if needsGuard(names[index]) {
			body = guard.appendCheck(body, index)
		}
		code = appendSized(code, appendFaster(body, function))
	}
	return code
}
