// Package ast defines the tree that the expander makes and the compiler reads. Names are
// resolved, macros are gone, and every node knows where it was written.
package ast

import (
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Node is an expression.
type Node interface{ Place() source.Span }

// At is the position that every node has.
type At struct{ Span source.Span }

// Place implements Node.
func (a At) Place() source.Span { return a.Span }

// The nodes, Lambda aside.
type (
	// Const is a literal.
	Const struct {
		At
		Value value.Value
	}
	// Local reads a lexical variable.
	Local struct {
		At
		Var *Variable
		// Checked is set by Analyse where the variable may have no value yet.
		Checked bool
	}
	// Global reads a top-level variable.
	Global struct {
		At
		Var *env.Global
	}
	// SetLocal is set! or an internal define.
	SetLocal struct {
		At
		Var    *Variable
		Value  Node
		Define bool
	}
	// SetGlobal is set! or a top-level define.
	SetGlobal struct {
		At
		Var    *env.Global
		Value  Node
		Define bool
	}
	// Fix defines a run of neighbouring procedures that may call each other.
	Fix struct {
		At
		Vars    []*Variable
		Lambdas []*Lambda
	}
	// If always has both branches.
	If struct {
		At
		Test, Then, Else Node
	}
	// Or gives First unless that is false.
	Or struct {
		At
		First, Second Node
	}
	// Seq has at least one node.
	Seq struct {
		At
		Nodes []Node
	}
	// Call applies a procedure.
	Call struct {
		At
		Operator    Node
		Operands    []Node
		RightToLeft bool
	}
	// Let runs Body in a new scope, whose parameters take the values of Inits.
	Let struct {
		At
		Scope       *Scope
		Inits       []Node
		Body        Node
		RightToLeft bool
	}
)

// Lambda is a procedure's code. Each top-level form is wrapped in one without parameters.
type Lambda struct {
	At
	Name  string
	Scope *Scope
	// Rest is set when the last parameter takes the remaining arguments.
	Rest bool
	Body Node
	// Formals and Forms are the parameters and the body as they were written; see Source.
	Formals, Forms value.Value
	// Library is set for our own code.
	Library bool
	// Helper is set where one of our own macros wraps the user's code in a procedure to run it,
	// as guard and do do.
	Helper bool
	// Mentions holds what the body uses, as it was written and after the program's own macros.
	Mentions []Mention
	// Origin is what the expander needs to expand the lambda again, if a keyword in it is redefined.
	Origin any

	// The fields below are set by Analyse.

	Parent *Lambda
	// Free lists the variables that a closure captures, in the order of its slots.
	Free []*Variable
	// Self is the variable that always holds this closure, if there is one. It is not in Free.
	Self *Variable

	// Template is made by the machine, on first use.
	Template *value.Template
}

// Mention is one use of a global variable, of a keyword, or of a procedure that a macro put into code.
type Mention struct {
	// Global is nil for a local keyword or a procedure.
	Global *env.Global
	// Value is the keyword or the procedure. For a variable it is #f.
	Value value.Value
}

// Required returns the least number of arguments.
func (l *Lambda) Required() int {
	if l.Rest {
		return l.Scope.Params - 1
	}
	return l.Scope.Params
}

// Source returns the lambda expression as data.
func (l *Lambda) Source() value.Value {
	return Unalias(value.Cons(value.Symbol("lambda"), value.Cons(l.Formals, l.Forms)))
}

// Scope is the variables of one frame in the environment model.
type Scope struct {
	// Vars holds the parameters, and then the internal definitions.
	Vars   []*Variable
	Params int
	// Hidden marks a scope that our own macros introduced: diagrams show no frame for it.
	Hidden bool
	// FromMacro is set if one of our own macros wrote the form, whoever named its variables.
	FromMacro bool

	// Parent and Owner are set by Analyse.
	Parent *Scope
	Owner  *Lambda
}

// Visible returns the nearest scope that is not hidden, from s outwards, or nil.
func (s *Scope) Visible() *Scope {
	for s != nil && s.Hidden {
		s = s.Parent
	}
	return s
}

// Variable is a lexical variable.
type Variable struct {
	Name value.Value
	// Assigned is set for a target of set!, and Blank for a variable declared without a value.
	Assigned, Blank bool
	// Binder is the keyword, such as letrec, of a form that binds the variable as define would.
	Binder string
	// Hidden marks a variable that one of our own macros named: diagrams leave it out.
	Hidden bool

	// The fields below are set by Analyse.

	Scope *Scope
	// Index is the variable's place in Scope.Vars.
	Index int
	// Early is set when code that mentions the variable may run before its definition.
	Early bool
	// Lambda is the procedure that the variable always holds, if that is known.
	Lambda *Lambda
	// Loops is set when that procedure calls itself in tail position.
	Loops bool

	ready    bool
	escapes  bool
	calls    []callSite
	inlining inlining
}

// Boxed reports whether the variable needs a location of its own. Closures and continuations
// copy all others.
func (v *Variable) Boxed() bool { return v.Assigned || v.Early || v.Blank }

// OnlyCalled reports whether the variable is read only as the operator of calls.
func (v *Variable) OnlyCalled() bool { return !v.escapes }
