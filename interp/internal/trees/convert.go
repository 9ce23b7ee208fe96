package trees

import (
	"strconv"

	"github.com/lectern-scheme/lectern/internal/base/codetree"
	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// converter makes the trees of one top-level form. The expanded tree comes first, since it tells
// which symbols of the written one are local variables.
type converter struct {
	file *source.File
	// length is that of the text before it was repaired.
	length    int
	places    source.Map
	isBuiltIn func(name string) bool

	variables  map[*ast.Variable]int
	localNames map[string]bool
	// references has the kind, Name or Local, of the variable that is read at a place.
	references map[source.Span]codetree.Kind
	// quoted holds the places of quoted data.
	quoted map[source.Span]bool
	// defined holds the globals that the form defines, until the written tree has named them once.
	defined map[string]bool
}

func newConverter(file *source.File, length int, places source.Map, isBuiltIn func(string) bool) *converter {
	return &converter{
		file: file, length: length, places: places, isBuiltIn: isBuiltIn,
		variables: map[*ast.Variable]int{}, localNames: map[string]bool{},
		references: map[source.Span]codetree.Kind{}, quoted: map[source.Span]bool{}, defined: map[string]bool{},
	}
}

func (c *converter) node(kind codetree.Kind, text string, at source.Span, children ...*codetree.Node) *codetree.Node {
	n := &codetree.Node{Kind: kind, Text: text, Children: children}
	if at.File == c.file {
		n.Start, n.End = min(int(at.Start), c.length), min(int(at.End), c.length)
	}
	return n
}

func (c *converter) name(name string, at source.Span) *codetree.Node {
	n := c.node(codetree.Name, name, at)
	n.BuiltIn = c.isBuiltIn(name)
	return n
}

func (c *converter) local(v *ast.Variable, at source.Span) *codetree.Node {
	if c.variables[v] == 0 {
		c.variables[v] = len(c.variables) + 1
		c.localNames[v.Name.Name()] = true
	}
	n := c.node(codetree.Local, v.Name.Name(), at)
	n.Variable = c.variables[v]
	return n
}

func (c *converter) expanded(n ast.Node) *codetree.Node {
	at := n.Place()
	switch n := n.(type) {
	case *ast.Const:
		if n.Value.IsSymbol() || n.Value.IsPair() || n.Value.IsVector() {
			c.quoted[at] = true
		}
		return c.datum(n.Value, at, asConstant, map[value.Value]int{})
	case *ast.Local:
		c.references[at] = codetree.Local
		return c.local(n.Var, at)
	case *ast.Global:
		c.references[at] = codetree.Name
		return c.name(n.Var.Name.Name(), at)
	case *ast.SetLocal:
		return c.node(storeKind(n.Define), "", at, c.local(n.Var, at), c.expanded(n.Value))
	case *ast.SetGlobal:
		c.defined[n.Var.Name.Name()] = n.Define
		return c.node(storeKind(n.Define), "", at, c.name(n.Var.Name.Name(), at), c.expanded(n.Value))
	case *ast.Lambda:
		parameters := c.node(codetree.List, "", at)
		if n.Rest {
			parameters.Text = "."
		}
		for _, v := range n.Scope.Vars[:n.Scope.Params] {
			parameters.Children = append(parameters.Children, c.local(v, at))
		}
		return c.node(codetree.Lambda, "", at, parameters, c.expanded(n.Body))
	case *ast.Let:
		let := c.node(codetree.Let, "", at)
		for i, init := range n.Inits {
			let.Children = append(let.Children, c.definition(n.Scope.Vars[i], init))
		}
		let.Children = append(let.Children, c.expanded(n.Body))
		return let
	case *ast.Fix, *ast.Seq:
		return c.node(codetree.Sequence, "", at, c.steps(n)...)
	case *ast.If:
		return c.compound(codetree.If, n)
	case *ast.Or:
		return c.compound(codetree.Or, n)
	}
	return c.compound(codetree.Call, n)
}

func storeKind(defines bool) codetree.Kind {
	if defines {
		return codetree.Define
	}
	return codetree.Assign
}

func (c *converter) definition(v *ast.Variable, init ast.Node) *codetree.Node {
	return c.node(codetree.Define, "", init.Place(), c.local(v, init.Place()), c.expanded(init))
}

func (c *converter) compound(kind codetree.Kind, n ast.Node) *codetree.Node {
	made := c.node(kind, "", n.Place())
	for _, child := range ast.Children(n) {
		made.Children = append(made.Children, c.expanded(child))
	}
	return made
}

// steps flattens sequences, and the runs of definitions in them.
func (c *converter) steps(n ast.Node) (steps []*codetree.Node) {
	switch n := n.(type) {
	case *ast.Fix:
		for i, v := range n.Vars {
			steps = append(steps, c.definition(v, n.Lambdas[i]))
		}
	case *ast.Seq:
		for _, step := range n.Nodes {
			steps = append(steps, c.steps(step)...)
		}
	default:
		steps = append(steps, c.expanded(n))
	}
	return steps
}

func (c *converter) written(f source.Form) *codetree.Node {
	return c.datum(f.Datum, f.Span, asCode, map[value.Value]int{})
}

// reading says what the symbols in a datum stand for.
type reading int

const (
	asCode reading = iota
	// asQuoted is written code that the expansion quotes. A macro such as check-expect may evaluate it too.
	asQuoted
	asConstant
)

// datum converts what the reader made. A pair or vector that comes a second time, as in circular
// data, becomes a label; seen numbers those met so far.
func (c *converter) datum(v value.Value, at source.Span, as reading, seen map[value.Value]int) *codetree.Node {
	if as == asCode && c.quoted[at] {
		as = asQuoted
	}
	switch {
	case seen[v] > 0:
		return c.node(codetree.Literal, "#"+strconv.Itoa(seen[v])+"#", at)
	case v.IsPair() || v.IsNull():
		return c.list(v, at, as, seen)
	case v.IsVector():
		seen[v] = len(seen) + 1
		vector := c.node(codetree.List, "#", at)
		for _, item := range v.Vector() {
			vector.Children = append(vector.Children, c.datum(item, at, asConstant, seen))
		}
		return vector
	case v.IsSymbol() && as != asConstant:
		return c.symbol(v.Name(), at, as)
	}
	text, _, _ := printer.Append(nil, v, printer.Options{Write: true}) // With no Poll it cannot fail.
	return c.node(codetree.Literal, string(text), at)
}

// symbol classifies a symbol of the written tree. The expander keeps no place for a name where it
// is bound, so there the spelling decides.
func (c *converter) symbol(name string, at source.Span, as reading) *codetree.Node {
	kind, isRead := c.references[at]
	switch {
	case isRead:
	case as == asQuoted:
		kind = codetree.Literal
	case c.localNames[name] && !c.defined[name]:
		kind = codetree.Local
	default:
		kind = codetree.Name
		delete(c.defined, name)
	}
	if kind == codetree.Name {
		return c.name(name, at)
	}
	return c.node(kind, name, at)
}

func (c *converter) list(v value.Value, at source.Span, as reading, seen map[value.Value]int) *codetree.Node {
	list := c.node(codetree.List, "", at)
	for ; v.IsPair() && seen[v] == 0; v = v.Cdr() {
		seen[v] = len(seen) + 1
		place := c.places[v.Pair()].Car
		if !place.Known() {
			place = at
		}
		list.Children = append(list.Children, c.datum(v.Car(), place, as, seen))
	}
	if !v.IsNull() {
		list.Text = "."
		list.Children = append(list.Children, c.datum(v, at, as, seen))
	}
	return list
}
