package checks

import (
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/snapshot"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// check-avoids and check-uses compare values, not names. From a definition they follow each global
// that its code mentions, and each procedure that its value holds. They do not look inside the
// library or, in grading, the instructor's definitions.

func (l *ledger) usesRows() []builtin.Row {
	return []builtin.Row{
		onCheck("(%judge-uses check wanted definition names bindings)", "Fails a check unless the definition uses all, or none, of the bindings.", l.judgeUses),
	}
}

// use is a procedure or a keyword that a definition reaches.
type use struct {
	value value.Value
	// through names the definitions on the way to it, after the first.
	through []string
}

// reach finds the uses of one definition, nearest first.
type reach struct {
	uses []use
	// waiting holds the mentions that are yet to be followed.
	waiting []step
	globals map[*env.Global]bool
	objects map[value.Value]bool
	lambdas map[*ast.Lambda]bool
}

// step is a mention, with the names of the definitions on the way to it.
type step struct {
	ast.Mention
	through []string
}

// reachOf follows all that the value v reaches. g is the global that holds v, or nil.
func reachOf(v value.Value, g *env.Global) *reach {
	r := &reach{globals: map[*env.Global]bool{}, objects: map[value.Value]bool{}, lambdas: map[*ast.Lambda]bool{}}
	r.enter(v, g, nil)
	if isBuiltin(v) { // It is another name for a built-in.
		r.uses = append(r.uses, use{value: v})
	}
	for ; len(r.waiting) > 0; r.waiting = r.waiting[1:] {
		r.follow(r.waiting[0])
	}
	return r
}

func (r *reach) follow(s step) {
	g, v := s.Global, s.Value
	if g != nil && g.Home.Guarded { // The instructor's macro or procedure wrote it.
		return
	}
	if g != nil && v.IsFalse() {
		v = g.Value
	}
	if g != nil && g.Listed() && isBuiltin(v) { // It is another name for a built-in.
		s.through = append(slices.Clip(s.through), g.Name.Name())
	}
	r.uses = append(r.uses, use{v, s.through})
	switch {
	case g == nil:
		r.enter(v, nil, s.through)
	case g.Listed() && !isInstructors(g) && !s.Value.Is(value.KindKeyword): // What a macro expanded into is among the mentions already.
		r.enter(v, g, append(slices.Clip(s.through), g.Name.Name()))
	}
}

func isInstructors(g *env.Global) bool {
	for ; g != nil; g = g.Leader() {
		if g.Home.Guarded {
			return true
		}
	}
	return false
}

// enter looks inside a value, and at the code that gave it to g, which may be nil.
func (r *reach) enter(v value.Value, g *env.Global, through []string) {
	enqueue := func(mentions []ast.Mention) {
		for _, m := range mentions {
			r.waiting = append(r.waiting, step{m, through})
		}
	}
	if g != nil {
		if r.globals[g] {
			return
		}
		r.globals[g] = true
		if v.Is(value.KindKeyword) {
			enqueue(expand.MacroMentions(v))
			return
		}
		code, _ := g.Source().Code.([]ast.Mention)
		enqueue(code)
	}
	snapshot.Walk(v, func(part value.Value) bool {
		if r.objects[part] {
			return false
		}
		r.objects[part] = true
		if part != v && part.IsProcedure() {
			r.uses = append(r.uses, use{part, through})
		}
		if l := vm.LambdaOf(part); l != nil && !r.lambdas[l] {
			r.lambdas[l] = true
			enqueue(l.Mentions)
		}
		return true
	})
}

// find returns the nearest use of any of the values.
func (r *reach) find(values []value.Value) (use, bool) {
	for _, u := range r.uses {
		if slices.ContainsFunc(values, func(v value.Value) bool { return isSame(u.value, v) }) {
			return u, true
		}
	}
	return use{}, false
}

// isBuiltin reports whether v is a named procedure of the library, or one of its keywords.
func isBuiltin(v value.Value) bool {
	switch {
	case v.Is(value.KindKeyword):
		return expand.IsBuiltinKeyword(v)
	case v.Is(value.KindPrimitive):
		return v.Primitive().Signature != ""
	}
	return v.Is(value.KindClosure) && v.Template().Builtin && v.ProcedureName() != ""
}

// IsBuiltinNamed reports whether v is the built-in of the given name, in any dialect.
func IsBuiltinNamed(v value.Value, name string) bool {
	if v.Is(value.KindKeyword) {
		return isBuiltin(v) && v.Keyword().Name == name
	}
	return isBuiltin(v) && v.ProcedureName() == name
}

func isSame(a, b value.Value) bool {
	if a.Is(value.KindKeyword) && b.Is(value.KindKeyword) {
		return expand.SameKeyword(a, b)
	}
	return a == b || isBuiltin(b) && b.IsProcedure() && IsBuiltinNamed(a, b.ProcedureName())
}

// meanings returns what a name in a check's list stands for: the built-in if there is one, and
// otherwise the name's value. A definition of the instructor's counts beside the built-in.
func meanings(v value.Value) (values []value.Value) {
	b, ok := value.As[*expand.Binding](v)
	if !ok {
		return []value.Value{v}
	}
	if !b.Builtin.Is(value.KindUnbound) {
		values = append(values, b.Builtin)
	}
	isGiven := b.Global.Source().Home.Guarded && b.Global.Listed()
	if (values == nil || isGiven) && !b.Global.Value.Is(value.KindUnbound) {
		values = append(values, b.Global.Value)
	}
	return values
}

// judgeUses does the work of check-uses, if its first argument is true, and otherwise of check-avoids.
func (l *ledger) judgeUses(c *check, args []value.Value) error {
	wanted := args[0].IsTrue()
	definition := args[1]
	names, _ := value.Slice(args[2])
	bindings, _ := value.Slice(args[3])
	subject := l.showCode(c.form)
	verb := "no use of "
	if wanted {
		verb = "a use of "
	}
	c.describeExpected = func() string { return verb + l.listNames(names, wanted) }

	var g *env.Global
	if b, ok := value.As[*expand.Binding](definition); ok {
		g, definition = b.Global, b.Global.Value
		isStillBuiltin := definition == b.Builtin && !g.Source().Listed()
		if definition.Is(value.KindUnbound) || isStillBuiltin {
			c.fail("no definition of " + subject)
			c.unboundName = true
			return nil
		}
	}
	r := reachOf(definition, g)
	var unused []value.Value
	for i, binding := range bindings {
		values := meanings(binding)
		u, found := r.find(values)
		switch {
		case values == nil:
			c.fail("the error: " + l.showCode(names[i]) + " is not defined")
			c.unboundName = true
			return nil
		case found && !wanted:
			c.fail(describeUse(l.showCode(names[i]), u))
			return nil
		case !found:
			unused = append(unused, names[i])
		}
	}
	if wanted && unused != nil {
		c.fail("no use of " + l.listNames(unused, false))
	} else if !wanted {
		l.judgeEval(c, r)
	}
	return l.Work(len(r.uses) + len(r.objects))
}

// judgeEval fails a check-avoids on a definition that can make up code as it runs.
func (l *ledger) judgeEval(c *check, r *reach) {
	for _, name := range []string{"eval", "load"} {
		procedure, _ := l.Library(name)
		if u, found := r.find([]value.Value{procedure}); found {
			c.fail(describeUse(name, u) + ", which can reach anything")
			return
		}
	}
}

func describeUse(name string, u use) string {
	if len(u.through) == 0 {
		return "a use of " + name
	}
	return "a use of " + name + ", through " + strings.Join(slices.Compact(u.through), " and then ")
}

func (l *ledger) listNames(names []value.Value, all bool) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = l.showCode(name)
	}
	if len(words) == 1 {
		return words[0]
	}
	last := " or "
	if all {
		last = " and "
	}
	return strings.Join(words[:len(words)-1], ", ") + last + words[len(words)-1]
}
