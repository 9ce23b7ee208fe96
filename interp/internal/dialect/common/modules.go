package common

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func moduleRows() []builtin.Row {
	return []builtin.Row{{Signature: "(%need-guile-module module)", Fn: needGuileModule}}
}

// needGuileModule fails unless the usual names of a Guile module are built in.
func needGuileModule(args []value.Value) (value.Value, error) {
	covered := []string{
		"(srfi srfi-1)", "(srfi srfi-9)", "(srfi srfi-11)", "(srfi srfi-13)", "(srfi srfi-27)", "(srfi srfi-69)",
		"(ice-9 format)", "(ice-9 pretty-print)", "(ice-9 rdelim)", "(ice-9 receive)", "(ice-9 readline)",
		"(ice-9 textual-ports)", "(scheme base)",
	}
	module := args[0]
	if module.IsPair() && module.Car().IsPair() {
		module = module.Car() // ((ice-9 format) #:select ...)
	}
	name := printer.Brief(module, false)
	if slices.Contains(covered, name) {
		return builtin.Done()
	}
	return builtin.Fail(&value.Condition{
		Kind: value.GeneralError, Message: "use-modules: " + name + " needs Guile, which Lectern does not have",
		Hint: "Much of what courses use is built in, so try without it.",
	})
}
