package guest

import "slices"

// Keywords returns the special forms that programs may use.
func Keywords() []string {
	return []string{
		"quote", "if", "lambda", "define", "set!", "begin", "cond", "case",
		"let", "let*", "letrec", "and", "or", "when", "unless", "do",
	}
}

// Details of syntax that a right evaluator may lack, even if it has the form that they belong to.
const (
	BooleanLiterals     = "#t and #f"
	BooleanNames        = "true and false"
	Strings             = "strings"
	PrimitiveValues     = "primitives as values"
	NoParameters        = "procedures with no parameters"
	SeveralParameters   = "procedures with several parameters"
	RestParameter       = "rest parameters"
	SeveralBindings     = "let with several variables"
	NamedLet            = "named-let"
	ProcedureDefinition = "(define (name ...) ...)"
	InnerDefinition     = "internal definitions"
	LoneDefinition      = "a body that is just a definition"
	OneArmedIf          = "if with one branch"
	ArrowClause         = "=> in cond"
	TestOnlyClause      = "a cond clause that is just a test"
)

// LongBody is the detail that a form's body, or its clauses, may have several expressions.
func LongBody(keyword string) string { return "several expressions in " + keyword }

// AnyCount is the detail that an and, or an or, may have other than two operands.
func AnyCount(keyword string) string { return keyword + " with any number of operands" }

// IsReserved reports whether a name has a meaning of its own, so that no program binds it.
func IsReserved(name string) bool {
	return slices.Contains(Keywords(), name) || findPrimitive(name) != nil ||
		slices.Contains([]string{"else", "=>", "true", "false", "nil", InTurn}, name)
}
