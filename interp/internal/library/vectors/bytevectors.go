package vectors

import (
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

type bytevectors struct{ sequence[byte] }

func (l library) bytevectorRows() []builtin.Row {
	b := &bytevectors{sequence[byte]{
		Runtime: l.Runtime, want: "a bytevector",
		is: isBytevector, elements: value.Value.Bytevector, wrap: value.Bytevector,
	}}
	return []builtin.Row{
		builtin.Predicate("(bytevector? obj)", "Whether obj is a bytevector.", isBytevector),
		builtin.Proc("(bytevector byte ...)", "A new bytevector of the arguments, each from 0 to 255.", bytevector),
		builtin.Proc("(make-bytevector k [byte])", "A new bytevector of k bytes, each of them byte, or 0.", b.makeBytevector),
		builtin.Proc("(bytevector-length bytevector)", "The number of bytes in bytevector.", b.length),
		builtin.Proc("(bytevector-u8-ref bytevector k)", "Byte k of bytevector, counting from 0.", byteRef),
		builtin.Proc("(bytevector-u8-set! bytevector k byte)", "Stores byte at index k of bytevector.", byteSet),
		builtin.Proc("(bytevector-copy bytevector [start end])", "A new bytevector of the bytes from start up to end.", b.copy),
		builtin.Proc("(bytevector-copy! to at from [start end])", "Copies bytes of from into to, starting at index at.", b.copyInto),
		builtin.Proc("(bytevector-append bytevector ...)", "A new bytevector of the bytes of all the bytevectors.", b.append),
		builtin.Proc("(bytevector-fill! bytevector byte [start end])", "Stores byte in bytevector from start up to end.", b.fillRange),
		builtin.Proc("(utf8->string bytevector [start end])", "The string that the bytes encode in UTF-8.", b.decode),
		builtin.Proc("(string->utf8 string [start end])", "A bytevector of the characters of string in UTF-8.", b.encode),
	}
}

func isBytevector(v value.Value) bool { return v.Is(value.KindBytevector) }

func byteArgument(a *builtin.Args, i int) byte { return byte(a.Int(i, 0, 255)) }

func bytevector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	bytes := make([]byte, len(args))
	for i := range args {
		bytes[i] = byteArgument(&a, i)
	}
	return value.Bytevector(bytes), a.Err
}

func (b *bytevectors) makeBytevector(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	n, fill := a.Count(0), byte(0)
	if a.Has(1) {
		fill = byteArgument(&a, 1)
	}
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return b.makeFilled(n, fill)
}

func byteRef(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	bytes := a.Bytevector(0)
	k := a.Index(1, len(bytes))
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Int(int(bytes[k])), nil
}

func byteSet(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	bytes := a.Bytevector(0)
	k, item := a.Index(1, len(bytes)), byteArgument(&a, 2)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	bytes[k] = item
	return builtin.Done()
}

func (b *bytevectors) fillRange(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	bytes, item := b.slice(&a, 0, 2), byteArgument(&a, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	return value.Unspecified(), b.fill(bytes, item)
}

func (b *bytevectors) decode(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	bytes := b.slice(&a, 0, 1)
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if !utf8.Valid(bytes) {
		return builtin.OutOfRange(0, "valid UTF-8")
	}
	return b.Text(bytes)
}

func (b *bytevectors) encode(args []value.Value) (value.Value, error) {
	a := builtin.Check(args)
	s := a.Text(0)
	start, end := a.Range(1, s.Len())
	if a.Err != nil {
		return builtin.Fail(a.Err)
	}
	if ascii, ok := s.ASCII(); ok {
		bytes, err := limits.Clone(&b.Meter, ascii[start:end])
		return value.Bytevector(bytes), err
	}
	runes, size := s.Wide()[start:end], 0
	for _, r := range runes {
		size += max(utf8.RuneLen(r), 1)
	}
	bytes, err := limits.Make[byte](&b.Meter, size)
	bytes = bytes[:0]
	for i := 0; i < len(runes) && err == nil; i++ {
		bytes = utf8.AppendRune(bytes, runes[i])
		err = b.Tick(i)
	}
	return value.Bytevector(bytes), err
}
