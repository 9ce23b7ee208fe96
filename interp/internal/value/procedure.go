package value

import "unsafe"

// Variadic is the MaxArgs of a procedure that takes any number of arguments.
const Variadic = 1<<31 - 1

// Primitive is a procedure written in Go.
type Primitive struct {
	Name             string
	MinArgs, MaxArgs int
	// Fn gets a number of arguments within those bounds. The slice is the machine's stack:
	// Fn must neither keep it nor change it.
	Fn func(args []Value) (Value, error)
	// Signature is a call with the parameters named, for error messages.
	Signature string
	// Standard is set when Name has its usual meaning, which the compiler may then inline.
	Standard bool
	// Record is set on the procedures of define-record-type, which the compiler inlines.
	Record *RecordOperation
	// Clauses holds the closures of a case-lambda, which the compiler may call directly.
	Clauses []Value
}

// ClauseFor returns the first of Clauses that takes n arguments.
func (p *Primitive) ClauseFor(n int) (closure Value, ok bool) {
	for _, clause := range p.Clauses {
		if clause.Template().Accepts(n) {
			return clause, true
		}
	}
	return False(), false
}

// RecordOperation says what a record's procedure does.
type RecordOperation struct {
	Type *RecordType
	// Verb is 'c' (construct, from all fields in order), 't' (test), 'g' (get) or 's' (set).
	Verb  byte
	Field int
}

// Value returns the primitive as a value.
func (p *Primitive) Value() Value { return reference(KindPrimitive, p) }

// Primitive returns the primitive in v.
func (v Value) Primitive() *Primitive { return object[Primitive](v, KindPrimitive) }

// Template is what all closures of one lambda expression share.
type Template struct {
	// Entry is the instruction at which a call starts.
	Entry unsafe.Pointer
	// Arity is the number of parameters, or ^n for n parameters and a list of the rest.
	Arity int32
	// Name is empty for an anonymous procedure.
	Name string
	// Builtin is set for procedures of our library, and Continuation for continuations.
	Builtin, Continuation bool
	// Code is the machine's own record of the lambda expression.
	Code any
}

// Accepts reports whether the template's closures take n arguments.
func (t *Template) Accepts(n int) bool {
	arity := int(t.Arity)
	return arity == n || arity < 0 && ^arity <= n
}

// NewClosure returns a closure with the given number of slots, all 0. A closure is one block: a
// word for its template, then the slots.
func NewClosure(t *Template, slots int) Value {
	block := newBlock(1 + slots)
	*block = Value{unsafe.Pointer(t), int64(slots)}
	return reference(KindClosure, block)
}

// Template returns the template of the closure in v.
func (v Value) Template() *Template { return (*Template)(object[Value](v, KindClosure).ptr) }

// Slots returns the closure's own slots.
func (v Value) Slots() []Value {
	block := object[Value](v, KindClosure)
	return unsafe.Slice(block, 1+block.bits)[1:]
}

// Parameter is a parameter object. What parameterize binds it to is kept by the session.
type Parameter struct {
	Default Value
	// Converter is a procedure, or #f.
	Converter Value
}

// Value returns the parameter as a value.
func (p *Parameter) Value() Value { return reference(KindParameter, p) }

// Parameter returns the parameter in v.
func (v Value) Parameter() *Parameter { return object[Parameter](v, KindParameter) }

// IsProcedure reports whether v can be called.
func (v Value) IsProcedure() bool {
	return v.Is(KindClosure) || v.Is(KindPrimitive) || v.Is(KindParameter)
}

// ProcedureName returns the name of the procedure in v; it is empty when there is none.
func (v Value) ProcedureName() string {
	switch {
	case v.Is(KindClosure):
		return v.Template().Name
	case v.Is(KindPrimitive):
		return v.Primitive().Name
	}
	return ""
}
