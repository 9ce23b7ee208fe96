// Package faults has the forms that find the faults of a student's evaluator. Package diagnosis
// does the reasoning; this one runs the evaluator for it.
package faults

import (
	_ "embed"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/diagnosis"
	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

//go:embed faults.scm
var source string

type library struct {
	*session.Runtime
	machine *vm.Machine
	// suffixes counts the endings that have been given to guest names in this session.
	suffixes int
}

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	l := &library{Runtime: m.Runtime, machine: m}
	ofReport := func(signature string, get func(*diagnosis.Report) value.Value) builtin.Row {
		return builtin.Row{Signature: signature, Fn: func(args []value.Value) (value.Value, error) {
			report, _ := value.As[*diagnosis.Report](args[0])
			return get(report), nil
		}}
	}
	return []builtin.Topic{{Title: "Diagnosing an evaluator", Scheme: source, Rows: []builtin.Row{
		{Signature: "(%diagnosis-of who run words)", Fn: l.diagnose},
		builtin.Predicate("(%diagnosis-word? obj)", "", func(v value.Value) bool {
			return v.IsSymbol() && new(diagnosis.Options).Declare(v.Name())
		}),
		ofReport("(%diagnosis-passed? report)", func(r *diagnosis.Report) value.Value { return value.Bool(r.Passed()) }),
		ofReport("(%diagnosis-verdict report)", func(r *diagnosis.Report) value.Value { return value.Text(r.Verdict()) }),
		ofReport("(%diagnosis-problems report)", func(r *diagnosis.Report) value.Value { return value.Text(r.Problems()) }),
	}}}
}

func (l *library) diagnose(args []value.Value) (value.Value, error) {
	who := args[0].Name()
	run := args[1]
	words := args[2]
	if !run.IsProcedure() || !vm.Accepts(run, 1) {
		return builtin.Fail(&value.Condition{
			Kind:    value.WrongType,
			Message: who + ": argument 1 must be a procedure that takes one expression, but it is " + l.brief(run),
			Hint:    "If the evaluator also takes an environment, give it one: (lambda (exp) (my-eval exp my-global)).",
		})
	}
	var options diagnosis.Options
	for word := range value.Elements(words) {
		if err := l.declare(&options, who, word); err != nil {
			return builtin.Fail(err)
		}
	}
	defer l.silenceConsole()()
	report, err := diagnosis.Diagnose(&evaluator{library: l, run: run}, options)
	if err != nil {
		return builtin.Fail(err)
	}
	return value.NewObject(report), nil
}

// declare adds a symbol, or a list of symbols, to the options.
func (l *library) declare(options *diagnosis.Options, who string, word value.Value) error {
	symbols, isList := value.Slice(word)
	if !isList {
		symbols = []value.Value{word}
	}
	for _, symbol := range symbols {
		if !symbol.IsSymbol() || !options.Declare(symbol.Name()) {
			return &value.Condition{
				Kind:    value.OutOfRange,
				Message: who + ": " + l.brief(symbol) + " is not a form, a primitive or a fault that it knows",
				Hint: "It can ask for " + strings.Join(guest.Keywords(), " ") + " " + guest.NamedLet + " " + strings.Join(guest.Primitives(), " ") +
					". It can allow lazy " + strings.Join(diagnosis.FaultNames(), " ") + ".",
			}
		}
	}
	return nil
}

func (l *library) brief(v value.Value) string { return printer.Brief(v, l.Dialect.MITPrinting) }
