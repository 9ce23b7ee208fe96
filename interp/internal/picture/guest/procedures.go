package guest

import (
	"maps"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Closure is a compound procedure.
type Closure struct {
	// Parameters is a list, or a symbol that stands for all the arguments.
	Parameters value.Value
	// Body is empty if the evaluator turned it into a procedure.
	Body []value.Value
	Env  *Frame
}

// Thunk is an expression whose evaluation has been put off.
type Thunk struct {
	Expression value.Value
	Env        *Frame
}

// pendingClosure stands for the value of a name in a recursive frame, such as one for letrec, which
// keeps a procedure's text and makes a closure only when the name is looked up.
type pendingClosure struct{ env, parameters, body value.Value }

// TypeName implements value.Object.
func (*pendingClosure) TypeName() string { return "closure" }

// recursiveClosure returns the same value for a binding each time that it is read.
func (r *Reader) recursiveClosure(env, name, parameters, body value.Value) value.Value {
	key := Binding{name, env}
	if _, made := r.pending[key]; !made {
		if r.pending == nil {
			r.pending = map[Binding]value.Value{}
		}
		r.pending[key] = value.NewObject(&pendingClosure{env, parameters, body})
	}
	return r.pending[key]
}

// Closure recognises an environment together with parameters and a body, in any order and in
// anything that Parts takes apart, and in a wrapper such as (proc-val closure).
func (r *Reader) Closure(v value.Value) (Closure, bool) {
	if p, ok := value.As[*pendingClosure](v); ok {
		return r.closure(v, p.parameters, p.body, r.Environment(p.env)), true
	}
	if c, ok := r.describedClosure(v); ok || isAtom(v) {
		return c, ok
	}
	if c, ok := r.observedClosure(v); ok {
		return c, true
	}
	tag, fields := Parts(r.withPlainPairs(v, 1))
	if tag != "" && len(fields) == 1 && tag != "evaluated-thunk" && tag != "quote" {
		v = fields[0]
		_, fields = Parts(v)
	}
	if v.IsPair() && tag == "" && isLambda(v.Car()) && r.isClosureEnvironment(v, v.Cdr(), false) {
		return r.closureOf(v, []value.Value{v.Car()}, v.Cdr())
	}
	if c, ok := r.closureWithSplicedBody(v); ok {
		return c, true
	}
	if len(fields) > maxFields || tag == "if" || tag == "thunk" {
		return Closure{}, false
	}
	for i, env := range slices.Backward(fields) {
		others := slices.Delete(slices.Clone(fields), i, i+1)
		usual := tag != "" && tag != "lambda" && len(fields) == 3 && i == 2
		if _, _, ok := findCode(others); ok && r.isClosureEnvironment(v, env, usual) {
			return r.closureOf(v, others, env)
		}
	}
	return Closure{}, false
}

// observedClosure reads a value that a lambda expression was seen to make. Whatever its shape, the
// parameters and the body are known, and only the environment has to be found in it.
func (r *Reader) observedClosure(v value.Value) (Closure, bool) {
	const maxDepth, maxParts = 3, 40
	lambda, ok := r.Evidence.Lambdas[v]
	if !ok || v == lambda {
		return Closure{}, false
	}
	body, _ := r.items(lambda.Cdr().Cdr(), maxForms)
	var parts, copies []value.Value
	for depth, level := 0, []value.Value{v}; depth < maxDepth && len(parts) < maxParts; depth++ {
		start := len(parts)
		for _, holder := range level {
			if holder != lambda && holder != lambda.Cdr() && holder != lambda.Cdr().Cdr() && !slices.Contains(body, holder) {
				parts = append(parts, partsAndTails(holder)...)
			}
		}
		level = parts[start:]
		for _, part := range level {
			if r.Evidence.Environments[part] && !part.IsNull() {
				return Closure{lambda.Cdr().Car(), body, r.Environment(part)}, r.Environment(part) != nil
			}
			if r.IsEnvironmentWithPrimitive(part) && !isAtom(part) && part.Kind() != value.KindClosure {
				copies = append(copies, part)
			}
		}
	}
	if len(copies) > 0 {
		return Closure{lambda.Cdr().Car(), body, r.Environment(copies[0])}, true
	}
	return Closure{}, false
}

// partsAndTails returns the fields of v, and then, if it is a list, its tails.
func partsAndTails(v value.Value) (parts []value.Value) {
	if !v.IsPair() {
		_, parts = Parts(v)
		return parts
	}
	var tails []value.Value
	for ; v.IsPair() && len(parts) < maxFields; v = v.Cdr() {
		parts, tails = append(parts, v.Car()), append(tails, v.Cdr())
	}
	return append(parts, tails...)
}

// closureWithSplicedBody reads (tag env parameters expression ...) and (tag parameters env expression ...).
func (r *Reader) closureWithSplicedBody(v value.Value) (Closure, bool) {
	if !v.IsPair() || !v.Car().IsSymbol() || isLambda(v) && !r.OnlyGuestData {
		return Closure{}, false
	}
	items, ok := r.items(v.Cdr(), maxFields*maxFields)
	if !ok || len(items) < 4 {
		return Closure{}, false
	}
	for i, env := range items[:2] {
		if parameters := items[1-i]; isParameterList(parameters) && !env.IsNull() && r.isClosureEnvironment(v, env, false) {
			return Closure{parameters, items[2:], r.closureEnvironment(env)}, true
		}
	}
	return Closure{}, false
}

// isClosureEnvironment reports whether there is good evidence that env, a part of v, is an environment.
// Less evidence is needed if usual is set, which says that v has the shape (tag parameters body env).
func (r *Reader) isClosureEnvironment(v, env value.Value, usual bool) bool {
	if r.IsEmptyEnvironment(env) {
		if env.Is(value.KindRecord) || env.IsProcedure() {
			return true
		}
		// Any list may have () as an element, so v must look like more than plain data or code.
		mayBeClosure := usual || !v.IsPair() || v.Car().IsSymbol() && !isLambda(v)
		return env.IsNull() && r.emptyFrame() != nil && mayBeClosure
	}
	l := r.link(env)
	if l == nil {
		return false
	}
	if usual && (l.isFrame || !env.IsPair()) {
		return true
	}
	tag, _ := Parts(v)
	for ; l != nil; l = l.next {
		resemblesGlobal := l.next == nil && slices.ContainsFunc(l.values, resemblesProcedure)
		if r.isStart(l.data) || tag != "" && resemblesGlobal {
			return true
		}
	}
	return !v.IsPair() && (!env.IsPair() || r.OnlyGuestData)
}

func (r *Reader) closureOf(v value.Value, fields []value.Value, env value.Value) (Closure, bool) {
	parameters, body, ok := findCode(fields)
	if !ok {
		return Closure{}, false
	}
	if len(fields) == 1 && fields[0].IsPair() {
		forms, _ := r.items(body, maxForms)
		return Closure{parameters, forms, r.closureEnvironment(env)}, true
	}
	return r.closure(v, parameters, body, r.closureEnvironment(env)), true
}

func (r *Reader) closureEnvironment(env value.Value) *Frame {
	if r.IsEmptyEnvironment(env) && r.emptyFrame() == nil {
		r.empty = &Frame{Data: value.Null()}
	}
	return r.Environment(env)
}

// maxForms bounds the expressions of a body.
const maxForms = 1000

// closure makes the Closure for v from its parts. body may be one expression, such as (+ x 1), or a
// list of them, such as ((+ x 1)): what was seen to be evaluated decides, or else the shape.
func (r *Reader) closure(v, parameters, body value.Value, env *Frame) Closure {
	c := Closure{Parameters: parameters, Env: env}
	if parameters.IsSymbol() && body.Is(value.KindRecord) {
		// A language whose procedures have one parameter keeps it without a list.
		c.Parameters = value.List(parameters)
	}
	tag, _ := Parts(v)
	forms, isList := r.items(body, maxForms)
	switch {
	case body.IsProcedure():
	case !isList || len(forms) == 0 || body.IsVector() || r.Evidence.Expressions[body]:
		c.Body = []value.Value{body}
	case r.Evidence.Expressions[forms[len(forms)-1]] && forms[len(forms)-1].IsPair():
		c.Body = forms
	case tag == "proc" || len(forms) > 1 && forms[0].IsSymbol():
		c.Body = []value.Value{body}
	default:
		c.Body = forms
	}
	return c
}

// findCode finds the parameters and the body among the fields beside a closure's environment. They may
// be two fields, perhaps after a name; or one, which is a lambda expression, its cdr, or a record.
func findCode(fields []value.Value) (parameters, body value.Value, ok bool) {
	for _, field := range fields {
		if isLambda(field) && !slices.ContainsFunc(fields, isParameterList) {
			return field.Cdr().Car(), field.Cdr().Cdr(), true
		}
	}
	if len(fields) == 1 {
		only := fields[0]
		if only.IsPair() && only.Cdr().IsPair() && !only.Car().IsSymbol() && isParameterList(only.Car()) {
			return only.Car(), only.Cdr(), true
		}
		if !only.Is(value.KindRecord) || len(only.Fields()) < 2 || len(only.Fields()) > 3 {
			return parameters, body, false
		}
		// The record of a function may begin with the function's own name.
		last := len(only.Fields()) - 1
		parameters, body = AsName(only.Fields()[last-1]), only.Fields()[last]
		return parameters, body, isParameterList(parameters)
	}
	if len(fields) == 3 && !fields[1].IsSymbol() && isParameterList(fields[1]) && (isAtom(fields[0]) || !isAtom(fields[2])) {
		// The first is the procedure's name, or a tag that is no symbol.
		fields = fields[1:]
	}
	if len(fields) < 2 || len(fields) > 3 {
		return parameters, body, false
	}
	if isParameterList(fields[0]) {
		return fields[0], fields[1], true
	}
	return fields[1], fields[0], len(fields) == 2 && !isAtom(fields[0]) && isParameterList(fields[1])
}

func isLambda(v value.Value) bool {
	if !v.IsPair() || !v.Cdr().IsPair() || !v.Cdr().Cdr().IsPair() || !isParameterList(v.Cdr().Car()) {
		return false
	}
	return v.Car().IsNamed("lambda") || v.Car().IsNamed("λ") || v.Car().IsNamed("fn")
}

// resemblesProcedure is a quick guess, which looks at no environment.
func resemblesProcedure(v value.Value) bool {
	if v.IsProcedure() {
		return true
	}
	tag, fields := Parts(v)
	if v.IsPair() && v.Car().IsSymbol() && v.Cdr().IsProcedure() {
		return true
	}
	if tag == "" || len(fields) == 0 {
		return false
	}
	return slices.ContainsFunc(fields, value.Value.IsProcedure) || len(fields) == 3 && isParameterList(fields[0]) && !isAtom(fields[2])
}

// describedClosure uses the selectors of the description.
func (r *Reader) describedClosure(v value.Value) (Closure, bool) {
	d := &r.Description
	if is, ok := d.try(d.IsClosure, v); !ok || is.IsFalse() {
		return Closure{}, false
	}
	parameters, hasParameters := d.ask("closure-parameters", d.Parameters, v)
	body, hasBody := d.ask("closure-body", d.Body, v)
	env, hasEnv := d.ask("closure-environment", d.ClosureEnvironment, v)
	if !hasParameters || !hasBody || !hasEnv {
		return Closure{}, false
	}
	c := r.closure(v, parameters, body, r.closureEnvironment(env))
	return c, c.Env != nil
}

// Primitive recognises a procedure of the host that the guest can call: bare, or with a tag and
// perhaps a name. It returns that name, which may be empty. Try Closure first.
func (r *Reader) Primitive(v value.Value) (name string, ok bool) {
	if v.IsProcedure() {
		return v.ProcedureName(), true
	}
	tag, fields := Parts(v)
	if v.IsPair() && v.Car().IsSymbol() && v.Cdr().IsProcedure() {
		tag, fields = v.Car().Name(), []value.Value{v.Cdr()}
	}
	const maxParts = 3
	if tag == "" || tag == "evaluated-thunk" || len(fields) > maxParts {
		return "", false
	}
	// A list of a symbol and a procedure may be the guest's own data, so the tag has to say more.
	tag = strings.ToLower(tag)
	says := func(word string) bool { return strings.Contains(tag, word) }
	named := slices.ContainsFunc([]string{"prim", "built", "native", "host", "foreign"}, says)
	for _, field := range fields {
		switch {
		case field.IsSymbol() && name == "":
			name = field.Name()
			ok = ok || named
		case field.IsProcedure() && (named || r.OnlyGuestData || !v.IsPair() && label.UserLambda(field) == nil):
			ok = true
			if name == "" {
				name = field.ProcedureName()
			}
		}
	}
	return name, ok
}

// IsContinuation reports whether v is one of the host's, which the guest can call like a primitive.
func IsContinuation(v value.Value) bool { return v.Is(value.KindClosure) && v.Template().Continuation }

func (r *Reader) isPrimitive(v value.Value) bool {
	_, ok := r.Primitive(v)
	return ok
}

// Thunk recognises a lazy evaluator's (thunk expression env), and a record of those two.
func (r *Reader) Thunk(v value.Value) (Thunk, bool) {
	tag, fields := Parts(v)
	if tag == "" || len(fields) < 2 || len(fields) > 3 || isLambda(fields[0]) && tag != "thunk" {
		return Thunk{}, false
	}
	if !r.isClosureEnvironment(v, fields[1], tag == "thunk") {
		return Thunk{}, false
	}
	return Thunk{fields[0], r.closureEnvironment(fields[1])}, true
}

// IsClosureRatherThanEnvironment decides for a value that stands by itself. The two can have the
// same shape: compare (procedure x body env) with (extend-env x value env). Where nothing else
// tells them apart, the tag does.
func (r *Reader) IsClosureRatherThanEnvironment(v value.Value) bool {
	// Reading a closure makes a frame begin at its environment, which is wrong if v is none.
	starts := maps.Clone(r.starts)
	c, isClosure := r.Closure(v)
	r.starts, r.frames = starts, nil
	if !isClosure || r.link(v) == nil {
		return isClosure
	}
	if _, described := r.describedClosure(v); described {
		return true
	}
	tag, _ := Parts(v)
	says := func(word string) bool { return strings.Contains(strings.ToLower(tag), word) }
	if slices.ContainsFunc([]string{"proc", "clos", "fun", "lam"}, says) {
		return true
	}
	isPlainList := tag == "" && v.IsPair()
	tagSaysEnvironment := slices.ContainsFunc([]string{"env", "ext", "sub", "frame", "scope"}, says)
	return !isPlainList && !tagSaysEnvironment && !r.isStart(v) && !sameKind(v, c.Env.Data)
}
