package guest

import (
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// readAsLookupProcedure reads an environment that is a lookup procedure, by the answers that it gives. That
// is needed where its variables do not show the bindings, as when it keeps a whole let expression.
// The frame has the names that the procedure answers for without asking its parent.
func (c *choice) readAsLookupProcedure() {
	r := c.reader
	answers, wasAsked := r.Evidence.Answers[c.data]
	canAsk := r.Description.Lookup.IsProcedure()
	if label.UserLambda(c.data) == nil || !wasAsked && !canAsk && !r.Evidence.Environments[c.data] {
		return
	}
	_, variables := Parts(c.data)
	var next *link
	parent, hasParent := value.Value{}, false
	for _, v := range slices.Backward(variables) {
		if hasParent || label.UserLambda(v) == nil || r.Evidence.Values[v] {
			continue
		}
		next, hasParent = c.parent(v)
		if hasParent {
			parent = v
		}
	}
	if canAsk {
		answers = r.askFor(symbolsIn(variables, 0), c.data, parent)
	}
	if len(answers) == 0 && !hasParent {
		return
	}
	var b bindings
	for _, answer := range answers {
		b.names, b.values = append(b.names, answer.Name), append(b.values, answer.Value)
	}
	c.offer(b, true, next, -1)
}

// askFor returns the names for which the description's lookup gives a value in env, and not the same
// one in its parent.
func (r *Reader) askFor(names []value.Value, env, parent value.Value) (own []Binding) {
	d := &r.Description
	for i, name := range names {
		v, found := d.try(d.Lookup, env, name)
		if !found || slices.Contains(names[:i], name) {
			continue
		}
		if outer, found := d.try(d.Lookup, parent, name); !found || outer != v {
			own = append(own, Binding{name, v})
		}
	}
	return own
}

// symbolsIn returns the first few symbols in some data.
func symbolsIn(data []value.Value, depth int) (symbols []value.Value) {
	const maxDepth, maxSymbols = 4, 40
	for _, v := range data {
		switch {
		case len(symbols) >= maxSymbols:
		case v.IsSymbol():
			symbols = append(symbols, v)
		case depth == maxDepth:
		case v.IsPair():
			items, _ := value.Slice(v)
			symbols = append(symbols, symbolsIn(items, depth+1)...)
		case v.Is(value.KindRecord):
			symbols = append(symbols, symbolsIn(v.Fields(), depth+1)...)
		}
	}
	return symbols
}
