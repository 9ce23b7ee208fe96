// Package report explains a failure to a beginner: what went wrong, where, what was probably
// meant, and which calls led there.
package report

import (
	"errors"
	"iter"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Report is everything that is said of one failure.
type Report struct {
	Name, Message string
	// Hints are sentences.
	Hints []string
	// Span is the expression to mark, and Within names the procedure that it is in.
	Span   source.Span
	Within string
	// Origin is the outermost call that led there, if any did.
	Origin source.Span
	// Callers are the lines of the backtrace.
	Callers []string
	// Guest is the backtrace of the program that the user's own evaluator was running, if any.
	Guest []string
	// Cause is the Go error behind a fault of ours.
	Cause error
}

// Context is what hints need to know of the session.
type Context struct {
	MIT bool
	// InNotebook lets hints speak of cells and of Jupyter's keys.
	InNotebook bool
	// Builtins yields the built-in names.
	Builtins iter.Seq[string]
	// Signature returns that of a built-in, or "".
	Signature func(name string) string
	// ForeignNameHint explains a name that belongs to another dialect or language, or returns "".
	ForeignNameHint func(name string) string
}

// Of returns the report for an error from the reader, the expander or the machine.
func (c Context) Of(err error) *Report {
	if f, ok := errors.AsType[*vm.Failure](err); ok {
		return c.ofFailure(f)
	}
	if condition, ok := errors.AsType[*value.Condition](err); ok {
		return c.ofFailure(&vm.Failure{Raised: value.NewObject(condition)})
	}
	if e, ok := errors.AsType[*source.Error](err); ok {
		r := &Report{Name: string(value.SyntaxError), Message: e.Message, Span: e.Span}
		r.hint(e.Hint)
		return r
	}
	return c.ofFailure(vm.FailureOf(err))
}

func (c Context) ofFailure(f *vm.Failure) *Report {
	r := &Report{Guest: f.Guest}
	blamed, origin, callers := backtrace(f)
	r.Origin, r.Callers = origin, callers
	if blamed.Node != nil {
		r.Span = blamed.Node.Place()
		r.Within = nameOf(blamed.Within)
	}
	condition, isCondition := value.As[*value.Condition](f.Raised)
	switch {
	case f.Stop != nil:
		r.Name, r.Message = string(f.Stop.Reason), f.Stop.Message
		r.hint(f.Stop.Hint)
	case isCondition:
		r.Name, r.Message = string(condition.Kind), Message(condition, c.MIT)
		r.hint(condition.Hint)
		c.explain(r, condition, innermost(f), blamed.Node)
	case isRacketException(f.Raised):
		r.Name, r.Message = string(value.GeneralError), f.Raised.Fields()[0].Text().String()
	default:
		r.Name, r.Message = "UncaughtException", "nothing handled the raised value "+printer.Brief(f.Raised, c.MIT)
	}
	return r
}

// isRacketException reports whether v is a struct that extends exn, whose first field is a message.
func isRacketException(v value.Value) bool {
	if !v.Is(value.KindRecord) {
		return false
	}
	root := v.RecordType()
	for root.Parent != nil {
		root = root.Parent
	}
	return root.Name == "exn" && len(root.Fields) > 0 && v.Fields()[0].IsString()
}

// innermost returns the activation that failed, if it is the user's.
func innermost(f *vm.Failure) (none vm.Activation) {
	for a := range f.Backtrace() {
		if !a.Within.Library {
			return a
		}
		break
	}
	return none
}

// hint adds a sentence, or several lines.
func (r *Report) hint(text string) {
	if text != "" {
		r.Hints = append(r.Hints, strings.Split(text, "\n")...)
	}
}

// explain adds the hints that a condition's cause allows. The blamed node is the user's, even when
// the failure was inside the library.
func (c Context) explain(r *Report, condition *value.Condition, at vm.Activation, blamed ast.Node) {
	call, _ := at.Node.(*ast.Call)
	switch cause := condition.Cause.(type) { //nolint:errorlint // Causes are not wrapped.
	case *source.Error:
		if cause.Span.Known() {
			r.Span, r.Within = cause.Span, ""
		}
	case *vm.Unusable:
		if call != nil && reads(call.Operator, cause.Global) && call.Operator.Place().Known() {
			r.Span = call.Operator.Place()
		}
		if call != nil && reads(call.Operator, cause.Global) && cause.Global.Value.Is(value.KindKeyword) {
			explainCalledMacro(r, cause.Global, call)
			return
		}
		r.hint(c.unusableHint(cause, at))
	case *vm.NotCallable:
		r.hint(c.notCallableHint(cause.Callee, call))
	case *vm.WrongCount:
		r.hint(c.parametersHint(cause.Procedure))
		r.hint(countHint(cause, call))
	case *vm.WrongArgument:
		call, _ = blamed.(*ast.Call)
		r.hint(argumentHint(cause, call))
	default:
		if condition.Kind == value.InternalError {
			r.Cause = cause
			if c.InNotebook {
				r.hint("Your definitions are kept.")
			}
		}
	}
}

// explainCalledMacro reports a form that was compiled as a call, though g is a macro by now.
func explainCalledMacro(r *Report, g *env.Global, call *ast.Call) {
	name := g.Name.Name()
	r.Name = string(value.SyntaxError)
	if fault := expand.Misfit(g.Value, call.Place()); fault != nil {
		r.Message, r.Span = fault.Message, fault.Span
		r.hint(fault.Hint)
		return
	}
	if g.Listed() {
		r.Message = name + " became a macro after this code was defined"
		r.hint("Define the macro first, and then run this definition again.")
		return
	}
	r.Message = name + ": this does not have the form that the macro expects"
	if usage := expand.Usage(g.Value); usage != "" {
		r.hint("The form is " + usage + ".")
	}
}

func reads(n ast.Node, g *env.Global) bool {
	global, ok := n.(*ast.Global)
	return ok && global.Var == g
}

// Message returns a condition's message followed by its irritants.
func Message(c *value.Condition, mit bool) string {
	const maxBytes = 4000
	text := []byte(c.Message)
	for _, irritant := range c.Irritants {
		if len(text) > 0 && (mit || !strings.HasSuffix(string(text[len(text)-1:]), " ")) {
			text = append(text, ' ')
		}
		var cut bool
		text, cut, _ = printer.Append(text, irritant, printer.Options{Write: true, MIT: mit, MaxBytes: maxBytes})
		if cut || len(text) > 2*maxBytes+len(c.Message) {
			return string(text) + " ..."
		}
	}
	return string(text)
}
