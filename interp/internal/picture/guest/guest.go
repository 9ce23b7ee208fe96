// Package guest recognises the environments and procedures that an evaluator written in Scheme
// builds out of ordinary data.
package guest

import (
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Frame is the first frame of an environment.
type Frame struct {
	// Data is the environment itself.
	Data          value.Value
	Names, Values []value.Value
	// Parent is the enclosing environment, or nil.
	Parent *Frame
	format frameFormat
}

// Closure is a compound procedure.
type Closure struct {
	Parameters value.Value
	// Body is empty if the evaluator turned it into a procedure.
	Body []value.Value
	Env  *Frame
}

// Reader reads data that does not change while it is in use. The zero Reader is ready.
type Reader struct {
	// frames gives each environment one Frame, and holds nil for what is no environment.
	frames map[value.Value]*Frame
	work   int
}

// mostWork bounds the pairs that one Reader looks at.
const mostWork = 2_000_000

// frameFormat is a way to keep the bindings of one frame.
type frameFormat uint8

const (
	twoLists       frameFormat = iota // ((x y) 1 2)
	listedBindings                    // ((x 1) (y 2))
	associations                      // ((x . 1) (y . 2))
	listOfTwoLists                    // ((x y) (1 2))
)

func (r *Reader) read(format frameFormat, frame value.Value) (names, values []value.Value, ok bool) {
	switch format {
	case twoLists:
		return r.twoLists(frame)
	case listedBindings:
		return r.listedBindings(frame)
	case associations:
		return r.associations(frame)
	}
	return r.listOfTwoLists(frame)
}

// Environment returns the first frame of env, or nil if env is no environment.
func (r *Reader) Environment(env value.Value) *Frame {
	if f, known := r.frames[env]; known {
		return f
	}
	if r.frames == nil {
		r.frames = map[value.Value]*Frame{}
	}
	// One format must suit every frame: a single frame can often be read in two ways.
	formats := []frameFormat{twoLists, listedBindings, associations, listOfTwoLists}
	if _, fields := r.Tagged(env); len(fields) == 2 {
		formats = []frameFormat{listedBindings, associations, twoLists, listOfTwoLists}
	}
	for _, strict := range []bool{true, false} {
		for _, format := range formats {
			if f := r.chain(env, format, strict); f != nil {
				return f
			}
		}
	}
	r.frames[env] = nil
	return nil
}

// LoneFrame returns a frame that stands by itself as an environment, or nil if frame is none.
func (r *Reader) LoneFrame(frame value.Value) *Frame {
	if f := r.Environment(value.List(frame)); f != nil && len(f.Names) > 0 {
		return f
	}
	return nil
}

// chain reads frames up to one that is known. If strict, that one must have the same format.
func (r *Reader) chain(env value.Value, format frameFormat, strict bool) *Frame {
	var frames []*Frame
	seen := map[value.Value]bool{}
	for r.frames[env] == nil && !env.IsNull() && env.IsTrue() {
		first, rest, ok := r.split(env)
		if !ok || seen[env] {
			return nil
		}
		f := &Frame{Data: env, format: format}
		if f.Names, f.Values, ok = r.read(format, first); !ok {
			return nil
		}
		seen[env] = true
		frames, env = append(frames, f), rest
	}
	parent := r.frames[env]
	if parent != nil && parent.format != format && (strict || format == listedBindings) {
		return nil
	}
	// (x 1) also binds x to the list (1). Nobody binds a name to a list of one primitive.
	if parent == nil && format == listedBindings && len(frames) > 0 && !r.BindsPrimitive(frames[len(frames)-1]) {
		return nil
	}
	for i := len(frames) - 1; i >= 0; i-- {
		frames[i].Parent, parent = parent, frames[i]
		r.frames[parent.Data] = parent
	}
	return parent
}

// split divides (frame . enclosing), (tag frame enclosing) or a record like it.
func (r *Reader) split(env value.Value) (first, rest value.Value, ok bool) {
	switch _, fields := r.Tagged(env); {
	case len(fields) == 2:
		return fields[0], fields[1], true
	case len(fields) == 3:
		return value.Cons(fields[0], fields[1]), fields[2], true
	case env.IsPair():
		return env.Car(), env.Cdr(), true
	}
	return first, rest, false
}

// Tagged returns the parts of a short list that starts with a symbol, or of a record.
func (r *Reader) Tagged(v value.Value) (tag string, fields []value.Value) {
	const mostFields = 4
	if v.Is(value.KindRecord) {
		return v.RecordType().Name, v.Fields()
	}
	if !v.IsPair() || !v.Car().IsSymbol() {
		return "", nil
	}
	if fields, ok := r.items(v.Cdr(), mostFields); ok {
		return v.Car().Name(), fields
	}
	return "", nil
}

// items returns the elements of a proper list that has no more than most.
func (r *Reader) items(list value.Value, most int) (items []value.Value, ok bool) {
	for ; list.IsPair() && len(items) < most && r.work < mostWork; list = list.Cdr() {
		items = append(items, list.Car())
		r.work++
	}
	return items, list.IsNull()
}

const mostBindings = 100_000

func (r *Reader) twoLists(frame value.Value) (names, values []value.Value, ok bool) {
	if !frame.IsPair() {
		return nil, nil, false
	}
	if names, ok = r.items(frame.Car(), mostBindings); !ok {
		return nil, nil, false
	}
	values, ok = r.items(frame.Cdr(), len(names))
	for _, name := range names {
		ok = ok && name.IsSymbol()
	}
	return names, values, ok && len(values) == len(names)
}

func (r *Reader) listOfTwoLists(frame value.Value) (names, values []value.Value, ok bool) {
	lists, ok := r.items(frame, 2)
	if !ok || len(lists) != 2 {
		return nil, nil, false
	}
	return r.twoLists(value.Cons(lists[0], lists[1]))
}

// associations reads an association list, which may be headed by a symbol.
func (r *Reader) associations(frame value.Value) (names, values []value.Value, ok bool) {
	if frame.IsPair() && frame.Car().IsSymbol() {
		frame = frame.Cdr()
	}
	bindings, ok := r.items(frame, mostBindings)
	for _, binding := range bindings {
		if !binding.IsPair() || !binding.Car().IsSymbol() {
			return nil, nil, false
		}
		names, values = append(names, binding.Car()), append(values, binding.Cdr())
	}
	return names, values, ok
}

func (r *Reader) listedBindings(frame value.Value) (names, values []value.Value, ok bool) {
	names, values, ok = r.associations(frame)
	for i, rest := range values {
		if !rest.IsPair() || !rest.Cdr().IsNull() {
			return nil, nil, false
		}
		values[i] = rest.Car()
	}
	return names, values, ok
}

// Closure recognises (tag parameters body env), and a record of those three.
func (r *Reader) Closure(v value.Value) (c Closure, ok bool) {
	tag, fields := r.Tagged(v)
	if len(fields) != 3 || !isParameterList(fields[0]) || tag == "lambda" || tag == "if" {
		return c, false
	}
	c = Closure{Parameters: fields[0], Env: r.Environment(fields[2])}
	const mostForms = 1000
	body := fields[1]
	forms, isList := r.items(body, mostForms)
	switch {
	case body.IsProcedure():
	case tag == "proc", !isList, len(forms) == 0, len(forms) > 1 && forms[0].IsSymbol():
		// Some evaluators allow just one expression, and keep it without a list around it.
		c.Body = []value.Value{body}
	default:
		c.Body = forms
	}
	return c, c.Env != nil
}

func isParameterList(v value.Value) bool {
	const most = 100
	for i := 0; v.IsPair() && v.Car().IsSymbol() && i < most; i++ {
		v = v.Cdr()
	}
	return v.IsNull() || v.IsSymbol()
}

// Primitive returns the host's procedure in (primitive procedure), or v itself if it is one.
func (r *Reader) Primitive(v value.Value) (procedure value.Value, ok bool) {
	if tag, fields := r.Tagged(v); len(fields) > 0 && (tag == "primitive" || tag == "prim" || tag == "builtin") {
		v = fields[len(fields)-1]
	}
	return v, v.IsProcedure()
}

// BindsPrimitive reports whether the outermost frame of an environment holds a primitive.
func (r *Reader) BindsPrimitive(f *Frame) bool {
	for f.Parent != nil {
		f = f.Parent
	}
	for _, v := range f.Values {
		if _, ok := r.Primitive(v); ok {
			return true
		}
	}
	return false
}
