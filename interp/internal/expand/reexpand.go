package expand

import (
	"slices"
	"weak"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// When a soft keyword gets a new meaning, each procedure that used it is expanded again, and its
// new code replaces the old in every closure that exists. A procedure that makes no sense with the
// new meaning keeps the old one.

// codeReplacer is the part of a Runner that makes the closures of old run the code of replacement.
type codeReplacer interface {
	ReplaceCode(old, replacement *ast.Lambda)
}

// keywordUser is an outermost lambda expression that has soft keywords in it. It is the Origin of
// its tree, and so lives as long as any closure of it or of a lambda inside it.
type keywordUser struct {
	// state is the expansion as it was at the lambda expression, and expand expands that again.
	state  expansion
	expand func(*expansion) *ast.Lambda
	// versions has the tree of each expansion so far. Closures of all of them may be alive.
	versions []*ast.Lambda
}

// reexpandable returns the lambda that expand makes. If that is inside no other lambda and uses a soft
// keyword, it keeps expand, to run it again when the keyword is redefined.
func (e *expansion) reexpandable(expand func(*expansion) *ast.Lambda) *ast.Lambda {
	if e.lambdas > 0 || e.env.Sealed {
		return expand(e)
	}
	e.softUses = nil
	state := expansion{Expander: e.Expander, guard: e.guard, program: e.program, env: e.env, aliased: true}
	l := expand(e)
	if len(e.softUses) > 0 {
		state.preferVariables = e.preferVariables
		user := &keywordUser{state, expand, []*ast.Lambda{l}}
		l.Origin = user
		e.registerUser(user)
	}
	return l
}

func (e *expansion) registerUser(user *keywordUser) {
	if e.keywordUsers == nil {
		e.keywordUsers = map[*env.Global][]weak.Pointer[keywordUser]{}
	}
	for _, g := range e.softUses {
		users := e.keywordUsers[g]
		if len(users) == cap(users) { // Drop the collected ones before growing, so that the list stays in proportion.
			users = slices.DeleteFunc(users, func(w weak.Pointer[keywordUser]) bool { return w.Value() == nil })
			users = slices.Grow(users, len(users))
		}
		e.keywordUsers[g] = append(users, weak.Make(user))
	}
}

// afterDisplacing returns the code that follows a definition of g, which was the keyword old.
func (e *expansion) afterDisplacing(at form, g *env.Global, old value.Value) ast.Node {
	x := e.Expander
	update := &value.Primitive{Name: "define", Fn: func([]value.Value) (value.Value, error) {
		if x.formerKeywords == nil {
			x.formerKeywords = map[*env.Global]*keyword{}
		}
		x.formerKeywords[g] = old.Keyword().Meaning.(*keyword)
		return value.Unspecified(), x.reexpandUsers(g)
	}}
	return e.apply(at, constant(at, update.Value()))
}

// formerKeyword returns the keyword that the head of f was when f was first expanded, if f cannot
// be a call of what that name is now. So (unless x y) outlives a procedure unless of three parameters.
func (e *expansion) formerKeyword(f form, s *scope) *keyword {
	if !e.repeating || !(form{Value: f.Car()}).isIdentifier() {
		return nil
	}
	g := s.resolve(f.Car()).global
	k := e.formerKeywords[g]
	if k == nil {
		return nil
	}
	operands, _ := value.Spine(f.Cdr())
	if g.Value.IsProcedure() && (!g.Value.Is(value.KindClosure) || g.Value.Template().Accepts(operands)) {
		return nil
	}
	return k
}

// reexpandUsers gives new code to the procedures that used g as a keyword. The error is the meter's.
func (x *Expander) reexpandUsers(g *env.Global) error {
	users := x.keywordUsers[g]
	delete(x.keywordUsers, g)
	done := map[*keywordUser]bool{}
	for _, w := range users {
		if user := w.Value(); user != nil && !done[user] {
			done[user] = true
			if err := user.reexpand(); err != nil {
				return err
			}
		}
	}
	if len(done) > 0 {
		// A small procedure may have been inlined into its callers.
		for _, other := range g.Home.Defined() {
			other.InvalidateDependents()
		}
	}
	return nil
}

// reexpand expands the lambda expression again, and gives the new code to the closures of every version.
func (user *keywordUser) reexpand() error {
	first := user.versions[0]
	replacer, canReplace := user.state.Runner.(codeReplacer)
	if !canReplace || first.Parent == nil { // The form that it was in never ran.
		return nil
	}
	e := user.state
	e.repeating = true
	// The variables around the lambda already have their places, with or without a box. So the new code
	// is of no use if it assigns one that the old code did not.
	assigned := map[*ast.Variable]bool{}
	for s := first.Scope.Parent; s != nil; s = s.Parent {
		for _, v := range s.Vars {
			assigned[v] = v.Assigned
		}
	}
	var fresh *ast.Lambda
	err := e.attempt(func() { fresh = user.expand(&e) })
	for v, was := range assigned {
		if v.Assigned != was {
			v.Assigned = was
			fresh = nil
		}
	}
	if fresh == nil {
		if isSyntaxError(err) {
			return nil
		}
		return err
	}
	fresh.Name = first.Name
	fresh.Origin = user
	ast.AnalyseInPlaceOf(fresh, first)
	replacements := lambdasBySource(fresh)
	for _, version := range user.versions {
		for key, old := range lambdasBySource(version) {
			if replacement := withLayoutOf(old, replacements[key]); replacement != nil {
				replacer.ReplaceCode(old, replacement)
			}
		}
	}
	user.versions = append(user.versions, fresh)
	e.registerUser(user)
	return nil
}

// lambdaSource identifies a lambda expression across expansions: by its place and its body's first form.
type lambdaSource struct {
	span  source.Span
	first value.Value
}

// lambdasBySource returns root and the lambdas inside it. Those that cannot be told apart are nil.
func lambdasBySource(root *ast.Lambda) map[lambdaSource]*ast.Lambda {
	found := map[lambdaSource]*ast.Lambda{{}: root}
	var walk func(ast.Node)
	walk = func(n ast.Node) {
		if l, ok := n.(*ast.Lambda); ok && l != root && l.Forms.IsPair() {
			key := lambdaSource{l.Span, l.Forms.Car()}
			if _, taken := found[key]; taken {
				l = nil
			}
			found[key] = l
		}
		for _, child := range ast.Children(n) {
			walk(child)
		}
	}
	walk(root)
	return found
}

// withLayoutOf returns a copy of fresh that finds its variables where the closures of old keep them.
// It returns nil if they lack one, or keep it in another way.
func withLayoutOf(old, fresh *ast.Lambda) *ast.Lambda {
	if old == nil || fresh == nil {
		return nil
	}
	sameParameters := old.Scope.Params == fresh.Scope.Params && old.Rest == fresh.Rest
	if !sameParameters || (old.Self == nil) != (fresh.Self == nil) {
		return nil
	}
	adapted := *fresh
	adapted.Free = slices.Clone(old.Free)
	for _, v := range fresh.Free {
		sameName := func(other *ast.Variable) bool { return other.Name == v.Name }
		i := slices.Index(old.Free, v)
		if i < 0 { // A variable of the expanded expression itself is new in each expansion, so its name must do.
			i = slices.IndexFunc(old.Free, sameName)
			if i < 0 {
				return nil
			}
			isAmbiguous := slices.ContainsFunc(old.Free[i+1:], sameName) || adapted.Free[i] != old.Free[i]
			if isAmbiguous || old.Free[i].Boxed() != v.Boxed() {
				return nil
			}
		}
		adapted.Free[i] = v
	}
	return &adapted
}
