package common

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// coveredModules are the Racket and Guile modules whose usual names are built in, one to a line.
const coveredModules = `sicp
sicp-pict
r5rs
racket
racket/base
racket/format
racket/function
racket/list
racket/math
racket/pretty
racket/string
racket/trace
compatibility/defmacro
srfi/1
srfi/13
srfi/27
srfi/69
(srfi srfi-1)
(srfi srfi-9)
(srfi srfi-11)
(srfi srfi-13)
(srfi srfi-27)
(srfi srfi-69)
(ice-9 format)
(ice-9 pretty-print)
(ice-9 rdelim)
(ice-9 receive)
(ice-9 readline)
(ice-9 textual-ports)
(scheme base)`

func moduleRows(m *builtin.Meter) []builtin.Row {
	return []builtin.Row{
		{Signature: "(%module? form)", Fn: func(args []value.Value) (value.Value, error) {
			form, err := ast.UnaliasWithin(m, args[0])
			return value.Bool(err == nil && isModule(form)), err
		}},
		{Signature: "(%module-file who module)", Fn: moduleFile},
	}
}

// isModule tells the operand of Racket's require from the test of amb's.
func isModule(form value.Value) bool {
	if !form.IsPair() || !form.Cdr().IsPair() {
		return isModuleName(form)
	}
	return form.Car().IsNamed("planet") || isSelection(form) && isModuleName(form.Cdr().Car())
}

func isModuleName(form value.Value) bool {
	const collections = "sicp sicp-pict r5rs racket rackunit scheme srfi pict plot slideshow threading " +
		"compatibility 2htdp htdp test-engine graphics mzlib typed"
	if !form.IsSymbol() {
		return form.IsString()
	}
	collection, _, nested := strings.Cut(form.Name(), "/")
	return slices.Contains(strings.Fields(collections), collection) || nested && (collection == "math" || collection == "data")
}

// isSelection reports whether a form takes some of the names of the module that it gives first.
func isSelection(form value.Value) bool {
	return form.IsPair() && form.Cdr().IsPair() &&
		slices.ContainsFunc([]string{"only", "only-in", "except-in", "all-except", "file"}, form.Car().IsNamed)
}

// moduleFile returns the file to load for a module, or #f for one that is built in.
func moduleFile(args []value.Value) (value.Value, error) {
	module := args[1]
	if isSelection(module) {
		module = module.Cdr().Car()
	}
	if module.IsPair() && module.Car().IsPair() {
		module = module.Car() // Guile's ((ice-9 format) #:select ...)
	}
	name := printer.Brief(module, false)
	switch {
	case module.IsString():
		return module, nil
	case slices.Contains(strings.Split(coveredModules, "\n"), name),
		strings.HasPrefix(name, "(planet") && strings.Contains(name, "sicp"):
		return value.False(), nil
	}
	system, hint := "full Racket", "Much of what courses use is built in, so try without it."
	if args[0].IsNamed("use-modules") {
		system = "Guile"
	}
	if name == "rackunit" {
		hint = "Write tests with check-expect, which is built in."
	}
	return builtin.Fail(&value.Condition{
		Kind: value.GeneralError, Hint: hint,
		Message: args[0].Name() + ": " + name + " needs " + system + ", which Lectern does not have",
	})
}
