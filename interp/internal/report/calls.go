package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/internal/base/lexical"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// isWrittenCall reports whether the user wrote n as a call, so that its parts can be quoted.
func isWrittenCall(n *ast.Call) bool {
	if n == nil || !n.Span.Known() || n.Operator.Place() == n.Span {
		return false
	}
	for _, part := range append([]ast.Node{n.Operator}, n.Operands...) {
		if !part.Place().Known() {
			return false
		}
	}
	return true
}

func (c Context) notCallableHint(callee value.Value, call *ast.Call) string {
	if !isWrittenCall(call) {
		return ""
	}
	if hint := notationHint(call); hint != "" {
		return hint
	}
	operator := quote(call.Operator.Place())
	switch n := call.Operator.(type) {
	case *ast.Call:
		if len(call.Operands) == 0 {
			return "There is one pair of parentheses too many: the outer pair calls the result of " + operator + "."
		}
		return "The result of " + operator + " is being called. To do several things in turn, write (begin ...); to make a list, use list or a quote."
	case *ast.Const:
		if callee.IsNumber() && operator[0] == '+' {
			return "Without a space, " + operator + " is a number. Write (+ " + operator[1:] + " ...)."
		}
		if len(call.Operands) > 0 {
			return "The first thing in parentheses is called. For a list, quote it: '" + quote(call.Span) + "."
		}
	case *ast.Local, *ast.Global:
		if c.Signature(operator) != "" {
			return "Here " + operator + " is your own variable, which hides the built-in procedure. Give the variable another name."
		}
		if len(call.Operands) > 0 {
			return "The first thing in parentheses is called, and " + operator + " is " + printer.Brief(callee, c.MIT) + ". To make a list, write (list " + operator + " ...)."
		}
	default:
		if len(call.Operands) == 0 && n != nil {
			return "There is one pair of parentheses too many around " + operator + "."
		}
		return ""
	}
	return "Parentheses always mean a call. For the value itself, write " + operator + " without them."
}

// notationHint recognises a call written as in mathematics: (5 + 3), or f(x).
func notationHint(call *ast.Call) string {
	if !isWrittenCall(call) {
		return ""
	}
	text := call.Span.File.Text[:call.Span.Start]
	name := text[len(strings.TrimRightFunc(text, func(r rune) bool { return !lexical.IsDelimiter(r) })):]
	if first, _ := utf8.DecodeRuneInString(name); unicode.IsLetter(first) && len(name) < 60 {
		inside := strings.ReplaceAll(quote(call.Span)[1:], ",", "")
		return "In Scheme the procedure goes inside the parentheses: (" + name + " " + inside + "."
	}
	if len(call.Operands) >= 2 && isOperator(call.Operands[0]) {
		return "In Scheme the operator comes first: (" + quote(call.Operands[0].Place()) + " " +
			quote(call.Operator.Place()) + " " + quote(call.Operands[1].Place()) + ")."
	}
	return ""
}

func isOperator(n ast.Node) bool {
	g, ok := n.(*ast.Global)
	return ok && strings.Contains(" + - * / = < > <= >= ", " "+g.Var.Name.Name()+" ")
}

func isProcedure(n ast.Node) bool {
	g, global := n.(*ast.Global)
	_, lambda := n.(*ast.Lambda)
	return lambda || global && g.Var.Value.IsProcedure()
}

// parametersHint shows how a procedure is called, and where it was defined.
func (c Context) parametersHint(procedure value.Value) string {
	name := procedure.ProcedureName()
	l := vm.LambdaOf(procedure)
	switch {
	case procedure.Is(value.KindPrimitive) && procedure.Primitive().Signature != "":
		return "It is called as " + procedure.Primitive().Signature + "."
	case l == nil || l.Library:
		if signature := c.Signature(name); signature != "" {
			return "It is called as " + signature + "."
		}
		return ""
	}
	header := printer.Brief(value.Cons(value.Symbol(name), ast.Unalias(l.Formals)), false)
	if name == "" {
		header = "(lambda " + printer.Brief(ast.Unalias(l.Formals), false) + " ...)"
	}
	if !l.Span.Known() {
		return "It was defined as " + header + "."
	}
	return "It was defined as " + header + " in " + place(l.Span, "") + "."
}

func countHint(w *vm.WrongCount, call *ast.Call) string {
	if !isWrittenCall(call) || len(call.Operands) != w.Given {
		return ""
	}
	if _, maxArgs := vm.Arity(w.Procedure); w.Given > maxArgs {
		for i, operand := range call.Operands {
			if isOperator(operand) && i > 0 && i < w.Given-1 {
				return "An operation needs parentheses of its own, with the operator first: (" + quote(operand.Place()) + " " +
					quote(call.Operands[i-1].Place()) + " " + quote(call.Operands[i+1].Place()) + ")."
			}
		}
	}
	return ""
}

func argumentHint(w *vm.WrongArgument, call *ast.Call) string {
	v := w.Value
	number := wantsNumber(w)
	direct := isWrittenCall(call) && w.Index < len(call.Operands) && quote(call.Operator.Place()) == w.Procedure
	quoted := direct && strings.HasPrefix(quote(call.Operands[w.Index].Place()), "'")
	procedure := direct && w.Want == "a procedure"
	switch {
	case w.Kind != value.WrongType:
		if strings.HasSuffix(w.Procedure, "-ref") || strings.HasSuffix(w.Procedure, "-set!") {
			return "Positions count from 0, so the last one is the length minus 1."
		}
	case v == value.Unspecified():
		return "display, set!, define and an if or cond in which no branch is taken all give no value. Is an else missing?"
	case v.IsProcedure() && v.ProcedureName() != "":
		return "To use the result of " + v.ProcedureName() + ", call it: put parentheses around it and its arguments."
	case v.IsNull() && strings.Contains(w.Want, "pair"):
		return "The list is empty. Test for that with null? before taking it apart."
	case w.Procedure == "=":
		return "= compares numbers only. For other values use equal?."
	case v.IsString() && number:
		return "Double quotes make a string. string->number turns one into a number."
	case v.IsSymbol() && number && quoted:
		return "A quote gives the name itself. For the variable's value, leave the quote out."
	case v.IsSymbol() && number:
		return "Names inside a quoted list are not evaluated. To make a list of values, use list."
	case procedure && quoted && (v.IsSymbol() || v.IsPair() && v.Car().IsNamed("lambda")):
		return "A quote makes data. To pass the procedure itself, leave the quote out."
	case procedure && v.IsPair() && slices.ContainsFunc(call.Operands[w.Index+1:], isProcedure):
		return "The procedure comes first, before the list."
	default:
		return lookalikeHint(w)
	}
	return ""
}

// lookalikeHint names the procedure for the kind of value that was given.
func lookalikeHint(w *vm.WrongArgument) string {
	v := w.Value
	wants := func(kind string) bool { return strings.HasPrefix(w.Want, kind) }
	list := wants("a list") || wants("a pair")
	switch {
	case wants("an output port") && (w.Procedure == "display" || w.Procedure == "write"):
		return w.Procedure + " shows one value. Call it once for each, or use print."
	case wants("a string") && v.IsNumber() && w.Procedure != "string->number":
		return "number->string turns a number into a string."
	case wants("a string") && v.IsSymbol():
		return "A string takes double quotes. symbol->string turns a symbol into one."
	case wants("a vector") && v.IsPair():
		return "This is a list: use list-ref and length, or convert it with list->vector."
	case list && v.IsString():
		return "A string is not a list: use string-ref and string-length, or convert it with string->list."
	case list && v.IsVector():
		return "A vector is not a list: use vector-ref and vector-length, or convert it with vector->list."
	case list && w.Procedure == "append" && !v.IsPair():
		return "append joins lists. To add one element, use cons, or wrap it as (list element)."
	case list && (v.IsSymbol() || v.IsNumber()) && (w.Procedure == "first" || w.Procedure == "last"):
		return "To take words apart as in Berkeley's course, put #lang berkeley before the code."
	}
	return ""
}
