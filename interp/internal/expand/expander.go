// Package expand turns data into syntax trees. It resolves names, checks special forms and runs
// macros. Hygiene is by renaming: a macro's own identifiers become aliases, which mean what they
// meant where the macro was defined unless the expansion itself binds them.
//
// The words used here:
//
//	identifier  a symbol, or an alias that a macro made of one
//	keyword     a special form or a macro
//	library     Lectern's own Scheme code, whose environments are Sealed; libraries.go has those of programs
//	soft        a keyword that gives way when a program defines its name (redefine.go)
//	foreign     code in a test that a student may have written (guard.go)
//	mention     a use of a global name, recorded for check-avoids and the grader (usage.go)
package expand

import (
	"errors"
	"fmt"
	"iter"
	"weak"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Runner runs the code that expansion needs: macro procedures and the bodies of libraries.
type Runner interface {
	Thunk(top *ast.Lambda) value.Value
	Call(procedure value.Value, args ...value.Value) (value.Value, error)
}

// Expander is the part of expansion that lasts for a session.
type Expander struct {
	Runtime *session.Runtime
	Runner  Runner
	// System is the library's own environment.
	System *env.Environment
	// NewEnvironment returns an environment in which just the built-in names are bound.
	NewEnvironment func() *env.Environment
	// BuiltinNames lists those names.
	BuiltinNames func() []string
	// ModuleEnvironment is NewEnvironment for a module, which has a dialect of its own.
	ModuleEnvironment func(d dialect.Dialect) *env.Environment
	// NamesOnShelf yields the built-in names on a shelf of the catalog and beneath it, each with the shelf that has it.
	NamesOnShelf func(shelf string) iter.Seq2[string, string]
	// Echo prints the value of a top-level expression of a module.
	Echo func(v value.Value) error
	// Fixed, when set, tells which names no program may define or assign.
	Fixed func(name value.Value) bool
	// UnboundNameHint, when set, explains a name that belongs to another dialect or language, or returns "".
	UnboundNameHint func(name string) string
	// ReadFile reads the program in a file, which is sought beside the file from, if there is one.
	ReadFile func(path string, from *source.File, foldCase bool) (*Program, error)

	// Student is the environment of the cells that are not trusted.
	Student *env.Environment
	// Graded is set while a grader runs a cell.
	Graded *Graded
	// BeforeDefining, when set, is told of each global that the code at a place is about to define.
	BeforeDefining func(g *env.Global, at source.Span)

	libraries map[libraryKey]*library
	// fileModules has the modules that were read from files, by absolute path.
	fileModules map[string]*module
	// modelLibraries holds the libraries of the model's side. UseModelLibraries swaps it with libraries.
	modelLibraries map[libraryKey]*library
	// foreignGlobals holds the globals on the tests' side that foreign code has made.
	foreignGlobals map[*env.Global]bool
	// keywordUsers has the procedures that used each soft keyword.
	keywordUsers map[*env.Global][]weak.Pointer[keywordUser]
	// formerKeywords has the keyword that a name was before it became a variable.
	formerKeywords map[*env.Global]*keyword
	// depth is shared by expansions that run inside each other, as they share Go's stack.
	depth int
	// transforming is the call of a procedural macro whose procedure is running.
	transforming *macroCall
}

// Expand expands one of the program's forms in an environment. An error is a *source.Error or
// comes from the Runner.
func (x *Expander) Expand(p *Program, f source.Form, in *env.Environment) (top *ast.Lambda, err error) {
	if p.Places == nil {
		p.Places = source.Map{}
	}
	in, guard := x.guarded(f, in)
	x.offerLanguage(p, in)
	var e *expansion
	defer func() { e.report() }()
	expand := func(preferVariables bool) error {
		e = &expansion{Expander: x, program: p, env: in, guard: guard, preferVariables: preferVariables}
		return e.attempt(func() { top = e.thunk(e.topLevel(form{f.Datum, f.Span}, &scope{env: in})) })
	}
	err = expand(false)
	if !isSyntaxError(err) {
		return top, err
	}
	err = e.explainUnknownSyntax(err)
	// The form may have meant a procedure that the program defines later, under a keyword's name.
	if e.hasKeywordClash && expand(true) == nil {
		return top, nil
	}
	return nil, err
}

func isSyntaxError(err error) bool {
	_, ok := errors.AsType[*source.Error](err)
	return ok
}

// explainUnknownSyntax replaces an error inside another language's special form, which we took for a
// call, by one that names the form.
func (e *expansion) explainUnknownSyntax(err error) error {
	for _, operator := range e.unknownOperators {
		if hint := e.UnboundNameHint(operator.Name()); hint != "" && !e.program.willDefine(operator.Value) {
			return &source.Error{Message: operator.Name() + " is not defined", Hint: hint, Span: operator.span}
		}
	}
	return err
}

// attempt runs work. If work fails, which it does by a bailout panic, attempt returns that error.
func (e *expansion) attempt(work func()) (err error) {
	depth := e.depth
	defer func() {
		e.depth = depth
		if r := recover(); r != nil {
			stop, ok := r.(bailout)
			if !ok {
				panic(r)
			}
			e.restoreKeywords()
			err = stop.err
		}
	}()
	work()
	return nil
}

// expansion is the work on one top-level form. A fault ends it by a bailout panic.
type expansion struct {
	*Expander
	guard
	usage
	program *Program
	env     *env.Environment
	// work counts the steps that the meter has not been told of yet.
	work int
	// elements counts what the templates of macros have put into lists.
	elements int64
	// lambdas counts the lambda expressions around the present form.
	lambdas int
	// aliased is set once a macro has run, after which quoted data may hold aliases.
	aliased bool
	// softUses has the soft keywords in the present outermost lambda.
	softUses []*env.Global
	// displaced has the keywords that this form defines as variables, to be restored if it is faulty.
	displaced []displacedKeyword
	// misfit is the last form that did not fit a tentative keyword.
	misfit misfit
	// repeating is set while a procedure is expanded again.
	repeating bool
	// hasKeywordClash is set on meeting a keyword whose name the program also defines as a variable.
	hasKeywordClash bool
	// preferVariables is set on the second try at such a form, in which those names are variables.
	preferVariables bool
	// reachedByAlias has the globals that the code of macros refers to.
	reachedByAlias map[*env.Global]bool
	// unknownOperators are the undefined names that head the calls around the present form.
	unknownOperators []form
	// patternDepths has the variables of syntax-case patterns, with their numbers of ellipses.
	patternDepths map[*ast.Variable]int
	// plainFiles are the files that the present require must load, since they are not modules.
	plainFiles []form
	// lastPath is the module that it named last.
	lastPath string
	// observer is set while TraceMacros runs.
	observer *macroObserver
}

type bailout struct{ err error }

// form is a datum with the place where it, or the macro call that made it, was written.
type form struct {
	value.Value
	span source.Span
}

func (f form) at() ast.At { return ast.At{Span: f.span} }

func (f form) isIdentifier() bool { return f.IsSymbol() || f.Is(value.KindAlias) }

// String gives the form as messages quote it.
func (f form) String() string { return printer.Brief(f.Value, false) }

// check ends the expansion if err is not nil.
func (e *expansion) check(err error) {
	if err != nil {
		panic(bailout{err})
	}
}

// fail ends the expansion with a syntax error. It does not return.
func (e *expansion) fail(at form, hint, format string, args ...any) {
	panic(bailout{&source.Error{Message: fmt.Sprintf(format, args...), Hint: hint, Span: at.span}})
}

const endlessMacroHint = "A macro may be expanding into itself without end."

// descend counts n levels of nesting, which bounds the Go stack of every pass over the tree.
// The caller puts depth back.
func (e *expansion) descend(f form, n int) {
	// The floor leaves room for the library's own code.
	const levelsPerParenthesis, minNesting = 10, 100
	e.depth += n
	if e.depth > levelsPerParenthesis*max(e.Runtime.Limits.Nesting, minNesting) {
		e.fail(f, endlessMacroHint, "this expression is nested too deeply")
	}
	e.countWork(1)
}

// countWork keeps a long expansion interruptible and within the cell's limits.
func (e *expansion) countWork(n int) {
	const batch = 1024
	e.work += n
	if e.work >= batch {
		e.check(e.Runtime.Work(e.work))
		e.work = 0
	}
}

// car returns the first element of a pair with the best position known.
func (e *expansion) car(pair value.Value, fallback source.Span) form {
	if span := e.program.Places[pair.Pair()].Car; span.Known() {
		return form{pair.Car(), span}
	}
	return e.locate(pair.Car(), fallback)
}

// locate returns v with the position where it was written if it is a list that has one, or else with fallback.
func (e *expansion) locate(v value.Value, fallback source.Span) form {
	if v.IsPair() {
		if span := e.program.Places[v.Pair()].List; span.Known() {
			return form{v, span}
		}
	}
	return form{v, fallback}
}

// asList returns the elements of a vector as a list.
func (e *expansion) asList(vector form) form {
	list, err := e.Runtime.ListOf(vector.Vector())
	e.check(err)
	return form{list, vector.span}
}

// split returns the elements of a list, and what ends it.
func (e *expansion) split(f form) (items []form, tail form) {
	n, end := value.Spine(f.Value)
	if end.IsPair() {
		e.fail(f, "", "a circular list is not an expression")
	}
	e.check(e.Runtime.Reserve(n, 2*limits.ValueSize))
	items = make([]form, 0, n)
	for list := f.Value; list.IsPair(); list = list.Cdr() {
		e.countWork(1)
		items = append(items, e.car(list, f.span))
	}
	return items, form{end, f.span}
}

// list is the inverse of split: it keeps the positions of the items.
func (e *expansion) list(items []form, tail value.Value) value.Value {
	for i := len(items) - 1; i >= 0; i-- {
		e.countWork(1)
		tail = value.Cons(items[i].Value, tail)
		if items[i].span.Known() {
			e.program.Places[tail.Pair()] = source.Places{Car: items[i].span}
		}
	}
	return tail
}

// datum returns a form as quoted data.
func (e *expansion) datum(f form) value.Value {
	if !e.aliased {
		return f.Value
	}
	plain, err := ast.UnaliasWithin(&e.Runtime.Meter, f.Value)
	e.check(err)
	return plain
}

// expr expands an expression, or a definition at top level.
func (e *expansion) expr(f form, s *scope) ast.Node {
	depth := e.depth
	f, special := e.expandHead(f, s)
	e.descend(f, 1)
	var node ast.Node
	switch {
	case special != nil:
		if !e.tryKeyword(f, special, s, func() { node = special.expand(e, e.use(f, special, s)) }) {
			node = e.callOrMisfit(f, s)
		}
	case f.isIdentifier():
		node = e.variable(f, s)
	case f.IsPair():
		node = e.callOrMisfit(f, s)
	default:
		if f.IsProcedure() {
			e.mention(nil, f.Value)
		}
		node = constant(f, e.datum(f))
	}
	e.depth = depth
	return node
}

// expandHead runs macros until the form is no macro call, and returns its special form if it has one.
func (e *expansion) expandHead(f form, s *scope) (form, *keyword) {
	for f.IsPair() {
		k := e.keywordOf(f.Car(), s)
		if k == nil {
			k = e.formerKeyword(f, s)
		}
		if k == nil {
			break
		}
		e.mentionKeyword(f.Car(), s)
		foreign := e.isForeignUse(f.Car(), k, s)
		if k.rewrite == nil {
			if foreign {
				e.rewriteForeign(f, k, s)
			}
			return f, k
		}
		e.descend(f, 1)
		e.aliased = true
		rewrite := k.rewrite
		if foreign {
			rewrite = (*expansion).rewriteForeign
		}
		if !e.tryKeyword(f, k, s, func() { f = e.observer.rewrote(e, f, rewrite(e, f, k, s), s) }) {
			break
		}
	}
	return f, nil
}

func (e *expansion) exprs(forms []form, s *scope) []ast.Node {
	nodes := make([]ast.Node, len(forms))
	for i, f := range forms {
		nodes[i] = e.expr(f, s)
	}
	return nodes
}

func (e *expansion) variable(id form, s *scope) ast.Node {
	b := s.resolve(id.Value)
	if b.local != nil {
		return &ast.Local{At: id.at(), Var: b.local}
	}
	if isKeywordName(id) && b.global != nil && b.global.Value.Is(value.KindUnbound) {
		return constant(id, ast.Symbol(id.Value))
	}
	if b.macro != nil && b.macro.capture {
		e.refuseCapture(id)
	}
	if k := b.keyword(); k != nil {
		mayBecomeVariable := b.global != nil && (k.soft || e.readsAsVariable(b.global)) // By the time that this code runs.
		if !mayBecomeVariable {
			e.fail(id, KeywordHint(k.name, k.usage), "%s is syntax, so it has no value", id)
		}
	}
	e.noteReference(id, b.global)
	e.mention(b.global, value.False())
	return &ast.Global{At: id.at(), Var: b.global}
}

// KeywordHint explains how to use a keyword that was taken for a variable.
func KeywordHint(name, usage string) string {
	switch {
	case name == "else" || name == "=>":
		return name + " belongs in a clause of cond or case: (cond (test result) (else result)). Check the parentheses around it."
	case usage == "":
		return "It can only stand first in a list: (" + name + " ...)."
	}
	return "It can only stand first in a list: " + usage + ". To pass it around, wrap it in a lambda."
}

func (e *expansion) call(f form, s *scope) ast.Node {
	items, tail := e.split(f)
	if !tail.IsNull() {
		e.fail(f, "To make a pair, quote it or use cons.", "a call cannot have a dot in it")
	}
	operator := e.expr(items[0], s)
	outer := len(e.unknownOperators)
	if g, ok := operator.(*ast.Global); ok && e.UnboundNameHint != nil && items[0].IsSymbol() && g.Var.Value.Is(value.KindUnbound) {
		e.unknownOperators = append(e.unknownOperators, items[0])
		e.awaitMacro(g.Var)
	}
	operands := e.exprs(items[1:], s)
	e.unknownOperators = e.unknownOperators[:outer]
	markHelper(items[0], operator)
	if fromLibrary(items[0].Value) && !startsWithName(operands) {
		for i, operand := range operands {
			markHelper(items[i+1], operand)
		}
	}
	return e.apply(f, operator, operands...)
}

// startsWithName reports whether the first operand is a quoted symbol. A macro that passes a name
// with a lambda expression, as trace-let does, is making a procedure for the user.
func startsWithName(operands []ast.Node) bool {
	if len(operands) == 0 {
		return false
	}
	c, ok := operands[0].(*ast.Const)
	return ok && c.Value.IsSymbol()
}

// markHelper sets Helper on node if it is a lambda expression that one of the library's macros wrote,
// and on any such that it returns. f is the form that node came from, whose value goes to library code.
func markHelper(f form, node ast.Node) {
	for v := f.Value; v.IsPair() && fromLibrary(v.Car()); {
		l, ok := node.(*ast.Lambda)
		if !ok || !l.Forms.IsPair() {
			return
		}
		l.Helper = true
		v, node = l.Forms.Car(), l.Body
	}
}

func (e *expansion) apply(at form, operator ast.Node, operands ...ast.Node) ast.Node {
	return &ast.Call{At: at.at(), Operator: operator, Operands: operands, RightToLeft: e.rightToLeft()}
}

// callBuiltin calls a built-in whatever the user has made of its name.
func (e *expansion) callBuiltin(at form, name string, operands ...ast.Node) ast.Node {
	return e.apply(at, &ast.Global{At: at.at(), Var: e.System.Lookup(value.Symbol(name))}, operands...)
}

func (e *expansion) rightToLeft() bool { return e.dialect().RightToLeft && !e.env.Sealed }

// thunk wraps a node in a procedure that adds no frame to the environment model.
func (e *expansion) thunk(body ast.Node) *ast.Lambda {
	return &ast.Lambda{
		At: ast.At{Span: body.Place()}, Scope: &ast.Scope{Hidden: true}, Body: body,
		Formals: value.Null(), Forms: value.Null(), Library: e.env.Sealed,
	}
}

// evaluate runs a form now, at top level.
func (e *expansion) evaluate(f form, in *env.Environment) value.Value {
	outer, lambdas := e.env, e.lambdas
	e.env, e.lambdas = in, 0
	top := e.thunk(e.expr(f, &scope{env: in}))
	e.env, e.lambdas = outer, lambdas
	result, err := e.Runner.Call(e.Runner.Thunk(top))
	e.check(err)
	return result
}

func constant(at form, v value.Value) ast.Node { return &ast.Const{At: at.at(), Value: v} }

func sequence(at form, nodes []ast.Node) ast.Node {
	switch len(nodes) {
	case 0:
		return constant(at, value.Unspecified())
	case 1:
		return nodes[0]
	}
	return &ast.Seq{At: at.at(), Nodes: nodes}
}
