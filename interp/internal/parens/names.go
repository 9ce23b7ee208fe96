package parens

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lectern-scheme/lectern/interp/internal/reader"
)

// Vocabulary is what a session knows of the names in a text.
type Vocabulary struct {
	FoldCase bool
	// Meaning gives the zero Meaning for a name that is not defined.
	Meaning func(name string) Meaning
}

// Meaning is what a global name stands for.
type Meaning struct {
	// Signature is a call as the help writes it, such as "(display obj [port])", or for a variable its name.
	Signature           string
	IsSyntax, IsBuiltin bool
}

// name is a symbol of the text. All its occurrences share one.
type name struct {
	spelling string
	// style says what the spelling suggests, and result what a call probably gives.
	style, result string
	// asParameter is the place of the operands that a parameter with this name takes.
	asParameter place
	global      binding
	// usesElsewhere is global.uses after the forms that no repair touches.
	usesElsewhere uses
	// inData is how it has been used in lists that are not code.
	inData uses
	// wasLocal is set once a scope that bound the name has ended.
	wasLocal bool
}

// binding is what a name stands for in some scope.
type binding struct {
	name *name
	kind bindingKind
	// parameters is set for a procedure.
	parameters *parameters
	uses       uses
}

// bindingKind is a part of the names of features.
type bindingKind = string

const (
	unknownName   bindingKind = "unknown name"
	parameter     bindingKind = "parameter"
	localVariable bindingKind = "local variable"
	variable      bindingKind = "variable"
	ownProcedure  bindingKind = "own procedure"
	builtin       bindingKind = "built-in"
	macro         bindingKind = "macro"
)

// uses is a set of ways in which a name has been used: asValue, or called with some number of operands.
type uses uint16

const asValue uses = 1

func calledWith(operands int) uses { return 2 << min(operands, 14) }

// parameters says how many operands a procedure takes, and what they are.
type parameters struct {
	minOperands, maxOperands int
	// places has one for each parameter. The last serves for any further operands.
	places []place
}

const unlimited = math.MaxInt

func newName(spelling string, vocabulary Vocabulary) *name {
	n := &name{spelling: spelling, style: styleOf(spelling), result: resultOf(spelling), asParameter: placeOfParameter(spelling)}
	n.global = binding{name: n, kind: unknownName}
	switch meaning := vocabulary.Meaning(spelling); {
	case meaning.IsSyntax:
		n.global.kind = macro
	case strings.HasPrefix(meaning.Signature, "("):
		n.global.kind = ownProcedure
		n.global.parameters = parametersIn(meaning.Signature)
		if meaning.IsBuiltin {
			n.global.kind = builtin
		}
	case meaning.Signature != "":
		n.global.kind = variable
	}
	return n
}

// parametersIn reads a signature, in which [x] is optional, and "x ..." or ". x" takes any number.
func parametersIn(signature string) *parameters {
	p := &parameters{}
	depth, isRest, isOperator := 0, false, true
	for t := range reader.Tokens(signature, false) {
		switch spelling := t.Name(); {
		case t.Opens():
			depth++
		case t.Kind == reader.Close:
			depth--
		case isOperator:
			isOperator = false
		case spelling == "...":
			p.minOperands, p.maxOperands = min(p.minOperands, max(0, len(p.places)-1)), unlimited
		case t.Kind == reader.Dot, strings.HasPrefix(spelling, "#!"):
			isRest, p.maxOperands = true, unlimited
		default:
			p.places = append(p.places, placeOfParameter(spelling))
			p.maxOperands = max(p.maxOperands, len(p.places))
			if depth == 1 && !isRest {
				p.minOperands++
			}
		}
	}
	return p
}

func isAmong(word, words string) bool { return slices.Contains(strings.Fields(words), word) }

// placeOfParameter tells from a parameter's name what its operands are like.
func placeOfParameter(spelling string) place {
	spelling = strings.TrimRight(spelling, "0123456789")
	switch {
	case styleOf(spelling) == procedureStyle || strings.HasSuffix(spelling, "?"):
		return procedureOperand
	case isAmong(spelling, "z n number count index start end"):
		return numberOperand
	case isAmong(spelling, "pair list lst l ls lat items alist seq sequence tree stream exp"):
		return listOperand
	case spelling == "port":
		return portOperand
	}
	return operand
}

const procedureStyle = "named like a procedure"

func styleOf(spelling string) string {
	switch {
	case isAmong(spelling, "f g h fn fun func function proc procedure pred predicate op thunk k cont compare combiner"):
		return procedureStyle
	case strings.HasSuffix(spelling, "?"):
		return "named like a test"
	case strings.HasSuffix(spelling, "!"), strings.Contains(spelling, "->"), strings.HasPrefix(spelling, "make-"):
		return "named like an action"
	case utf8.RuneCountInString(spelling) <= 2:
		return "short name"
	case strings.Contains(spelling, "-"):
		return "hyphenated name"
	}
	return "plain name"
}

// resultOf tells from a procedure's name what sort of expression a call of it is.
func resultOf(spelling string) string {
	switch {
	case strings.HasSuffix(spelling, "?"), isAmong(spelling, "= < > <= >= not"):
		return "test"
	case strings.HasSuffix(spelling, "!"), isAmong(spelling, "display newline write print printf write-line displayln for-each load"):
		return "effect"
	case isAmong(spelling, "+ - * / remainder quotient modulo abs sqrt square expt min max length gcd add1 sub1 sin cos log"):
		return "arithmetic"
	case isAmong(spelling, "cons list append map reverse filter cdr cddr"):
		return "list"
	case len(spelling) > 2 && spelling[0] == 'c' && strings.Trim(spelling[1:], "ad") == "r":
		return "selection"
	case spelling == "error":
		return "error"
	}
	return "call"
}
