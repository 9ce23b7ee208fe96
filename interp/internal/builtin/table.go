// Package builtin is what libraries are written against: the rows that declare built-ins, the
// checks of their arguments, and the ways in which they fail.
package builtin

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Topic is one chapter of the library and of the language reference.
type Topic struct {
	Title string
	// Dialect, when set, is the shelf of the catalog that has the topic's names: that of a dialect,
	// or of a module in dialect.Modules. They hide the common names there, and are unbound elsewhere.
	Dialect string
	Rows    []Row
	// Scheme is the part written in Scheme: top-level define and define-syntax forms that start
	// in column one. Each is compiled on first use. A definition is public when comment lines
	// ";;; (signature ...)" (or ";;; name") and ";;; One line of help." stand right above it.
	Scheme string
}

// Row declares a built-in written in Go. One whose name starts with % is seen only by library code.
type Row struct {
	// Signature gives the name and the arity: "(substring string start [end])",
	// "(max x y ...)". A parameter in brackets is optional; one before ... may repeat or be absent.
	Signature string
	// Help is one sentence.
	Help string
	Fn   func(args []value.Value) (value.Value, error)
	// Constant, instead of Fn, gives the value of a name that is not a primitive, on first use.
	Constant func() value.Value
	// Syntax is set when that value is a keyword.
	Syntax bool
}

// Name returns the name that a signature declares.
func Name(signature string) string {
	name := strings.TrimPrefix(signature, "(")
	if end := strings.IndexAny(name, " )"); end >= 0 {
		return name[:end]
	}
	return name
}

// Value makes what the row's name is bound to.
func (r Row) Value() value.Value {
	if r.Constant != nil {
		return r.Constant()
	}
	p := &value.Primitive{Name: Name(r.Signature), Fn: r.Fn, Signature: r.Signature}
	optional := false
	for _, word := range strings.Fields(strings.Trim(r.Signature, "()"))[1:] {
		if strings.HasPrefix(word, "...") {
			if !optional {
				p.MinArgs--
			}
			p.MaxArgs = value.Variadic
			break
		}
		optional = optional || word[0] == '['
		if !optional {
			p.MinArgs++
		}
		p.MaxArgs++
	}
	return p.Value()
}

// Proc returns the row of a procedure.
func Proc(signature, help string, fn func(args []value.Value) (value.Value, error)) Row {
	return Row{Signature: signature, Help: help, Fn: fn}
}

// Predicate returns the row of a procedure that tests its one argument.
func Predicate(signature, help string, test func(value.Value) bool) Row {
	return Proc(signature, help, func(args []value.Value) (value.Value, error) {
		return value.Bool(test(args[0])), nil
	})
}

// Constant returns the row of a name whose value is v.
func Constant(name, help string, v value.Value) Row {
	return Row{Signature: name, Help: help, Constant: func() value.Value { return v }}
}
