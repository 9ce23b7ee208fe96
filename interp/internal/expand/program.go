package expand

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Program is the forms of one cell, file or module.
type Program struct {
	Forms  []source.Form
	Places source.Map
	// File is nil for forms that were not read from text.
	File *source.File
	// Dialect is set when the program names its own language. Otherwise it has the session's.
	Dialect *dialect.Dialect

	// offered is set once the environment has been given the names of the program's language.
	offered bool
	// defines and macros have the names of the plain top-level definitions of each kind.
	defines, macros map[value.Value]bool
	// awaited are the macros that procedures used before their definitions.
	awaited []*env.Global
}

// dialect returns the settings under which the present form is expanded.
func (e *expansion) dialect() dialect.Dialect {
	if e.program.Dialect != nil {
		return *e.program.Dialect
	}
	return e.Runtime.Dialect
}

// offerLanguage gives a file that is loaded, rather than required, the names of its Racket language.
func (x *Expander) offerLanguage(p *Program, in *env.Environment) {
	d := p.Dialect
	isOtherRacket := d != nil && d.RacketSyntax && d.Name != x.Runtime.Dialect.Name
	if p.offered || !isOtherRacket || x.NamesOnShelf == nil || !moduleOf(in).isSession() {
		return
	}
	p.offered = true
	for name, shelf := range x.NamesOnShelf(d.Name) {
		if shelf != "" {
			in.Offer(value.Symbol(name), env.Builtin{Shelf: d.Name, Name: name})
		}
	}
}

// topLevel expands a whole form. Where a module prints the values of its expressions, those
// inside a begin count as its own; whoever runs the form prints the last.
func (e *expansion) topLevel(f form, s *scope) ast.Node {
	isProgramFile := e.program.File != nil && e.program.File.Path != "" && e.program.File.Path == e.Runtime.Cell.Path
	isModuleBody := moduleOf(s.env).program == e.program
	if !e.dialect().EchoTopLevel || !isProgramFile && !isModuleBody {
		return e.expr(f, s)
	}
	defer func(depth int) { e.depth = depth }(e.depth)
	f, k := e.expandHead(f, s)
	if k == nil || k.role != beginRole || fromLibrary(f.Car()) {
		return e.expr(f, s)
	}
	e.descend(f, 1)
	x := e.Expander
	forms := e.use(f, k, s).args
	echo := &value.Primitive{Name: "begin", MinArgs: 1, MaxArgs: 1, Fn: func(args []value.Value) (value.Value, error) {
		return value.Unspecified(), x.Echo(args[0])
	}}
	e.declareAhead(forms, s)
	nodes := make([]ast.Node, len(forms))
	for i, inner := range forms {
		nodes[i] = e.topLevel(inner, s)
		if i < len(forms)-1 {
			nodes[i] = e.apply(inner, constant(inner, echo.Value()), nodes[i])
		}
	}
	return sequence(f, nodes)
}

// startsWith reports whether datum is a list that starts with one of the words.
func startsWith(datum value.Value, words ...string) bool {
	return datum.IsPair() && slices.ContainsFunc(words, datum.Car().IsNamed)
}

// isModule reports whether a required file is a module, and not a plain program to be loaded.
func (p *Program) isModule() bool {
	return p.Dialect != nil || p.isWrapped() || slices.ContainsFunc(p.Forms, func(f source.Form) bool {
		return startsWith(f.Datum, "provide", "#%provide", "provide/contract")
	})
}

// isWrapped reports whether the program is one form (module name language form ...).
func (p *Program) isWrapped() bool {
	if p.Dialect != nil || len(p.Forms) != 1 || !startsWith(p.Forms[0].Datum, "module") {
		return false
	}
	n, isList := value.Length(p.Forms[0].Datum)
	return isList && n >= 3
}

// Unwrap makes a file that is one module form the same as its body after a #lang line. If the
// language is not a dialect, the body starts by requiring it, which also reports an unknown one.
func (p *Program) Unwrap() {
	if !p.isWrapped() {
		return
	}
	whole := p.Forms[0]
	rest := whole.Datum.Cdr().Cdr()
	name, _ := builtinModuleName(rest.Car())
	d, err := dialect.ForLanguage(name)
	p.Forms = nil
	if err != nil {
		d, _ = dialect.Find("racket")
		p.Forms = []source.Form{{Datum: value.List(value.Symbol("#%require"), rest.Car()), Span: p.Places[rest.Pair()].Car}}
	}
	p.Dialect = &d
	for rest = rest.Cdr(); rest.IsPair(); rest = rest.Cdr() {
		span := p.Places[rest.Pair()].Car
		if !span.Known() {
			span = whole.Span
		}
		p.Forms = append(p.Forms, source.Form{Datum: rest.Car(), Span: span})
	}
}

// ArrangeAsModule puts the forms of a Racket module in the order in which they take effect: what
// it requires comes before its body, and the submodules that see its names come after.
func (p *Program) ArrangeAsModule() {
	if p.Dialect == nil || !p.Dialect.RacketSyntax {
		return
	}
	stage := func(f source.Form) int {
		switch {
		case startsWith(f.Datum, "require", "#%require", "module"):
			return 0
		case startsWith(f.Datum, "module+", "module*"):
			return 2
		}
		return 1
	}
	slices.SortStableFunc(p.Forms, func(a, b source.Form) int { return stage(a) - stage(b) })
}
