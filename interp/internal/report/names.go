package report

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// unusableHint explains a variable that has no value, or is a keyword.
func (c Context) unusableHint(u *vm.Unusable, at vm.Activation) string {
	switch {
	case u.Local != nil:
		return "A definition inside a body hides any outer " + u.Local.Name.Name() + " in the whole body. Move the definition before this use."
	case u.Global.Value.Is(value.KindKeyword):
		return expand.KeywordHint(u.Global.Name.Name(), expand.Usage(u.Global.Value))
	case u.Global.Value.Is(value.KindUnassigned):
		return "It was defined without a value. Give it one with define or set!."
	}
	name := u.Global.Name.Name()
	call, _ := at.Node.(*ast.Call)
	// The first of these that applies is given.
	hints := []string{
		c.ForeignNameHint(name), c.enclosingHint(at), commentHint(at), borrowedHint(name), notationHint(call),
		runTogetherHint(name), siblingHint(name, at), innerDefinitionHint(u.Global),
	}
	if i := slices.IndexFunc(hints, func(hint string) bool { return hint != "" }); i >= 0 {
		return hints[i]
	}
	if c.InNotebook && len(name) > 1 && name[0] == '?' {
		return "If this asks for help, put the cursor on the name and press Shift+Tab."
	}
	return c.spellingHint(u, at)
}

// spellingHint is for an undefined name that no particular slip explains. It suggests a similar name, a
// quote, or a definition.
func (c Context) spellingHint(u *vm.Unusable, at vm.Activation) string {
	name := u.Global.Name.Name()
	call, _ := at.Node.(*ast.Call)
	own := localNames(at)
	for _, g := range u.Global.Home.Defined() {
		if !g.Value.Is(value.KindUnbound) {
			own = append(own, g.Name.Name())
		}
	}
	near := nearest(name, own, c.Builtins)
	list, undefined := unquotedList(at)
	if list != nil && (len(near) == 0 || undefined > 1) {
		return "If " + quote(list.Span) + " is meant as a list and not a call, quote it: '" + quote(list.Span) + ". " + c.undefinedHint()
	}
	if len(near) > 0 {
		if strings.EqualFold(near[0], name) {
			return "Did you mean " + near[0] + "? Capital and small letters differ."
		}
		hint := "Did you mean " + strings.Join(near, " or ") + "?"
		if call == nil && !u.Assigning && !slices.Contains(own, near[0]) {
			hint += " For the symbol itself, quote it: '" + name + "."
		}
		return hint
	}
	if u.Assigning {
		return "set! changes a variable that exists. To make one, write (define " + name + " value)."
	}
	hint := c.undefinedHint()
	if call == nil {
		hint += " For the symbol itself, quote it: '" + name + "."
	}
	return hint
}

func (c Context) undefinedHint() string {
	if c.InNotebook {
		return "If another cell defines it, run that cell first."
	}
	return "Define it before this runs, or load the file that does."
}

// enclosingHint is for an undefined name inside a special form of another dialect. That form was
// compiled as a call, and if operands are evaluated first, one of them fails before the form's name does.
func (c Context) enclosingHint(at vm.Activation) string {
	for _, n := range pathTo(at) {
		if call, ok := n.(*ast.Call); ok {
			if g, ok := call.Operator.(*ast.Global); ok && g.Var.Value.Is(value.KindUnbound) {
				name := g.Var.Name.Name()
				if hint := c.ForeignNameHint(name); hint != "" {
					return "It stands inside (" + name + " ...). " + hint
				}
			}
		}
	}
	return ""
}

// commentHint recognises a word in a line that starts like a comment of another language.
func commentHint(at vm.Activation) string {
	if at.Node == nil || !at.Node.Place().Known() {
		return ""
	}
	span := at.Node.Place()
	line := strings.TrimSpace(span.File.Text[strings.LastIndexByte(span.File.Text[:span.Start], '\n')+1:])
	if slices.ContainsFunc([]string{"//", "/*", "-- ", "% "}, func(mark string) bool { return strings.HasPrefix(line, mark) }) {
		return "Comments start with ; in Scheme."
	}
	return ""
}

// borrowedHint answers words that students bring from other languages.
func borrowedHint(name string) string {
	switch name {
	case "return":
		return "Scheme has no return: a procedure gives the value of its last expression."
	case "def", "defun", "function", "var", "defvar":
		return "Definitions are written (define name value) or (define (name parameter ...) body)."
	case "setq", "setf", ":=":
		return "Assignment is written (set! name value)."
	case "==":
		return "Compare numbers with =, and other values with equal?."
	case "!=", "<>", "/=":
		return "For 'differs from', write (not (= a b)) or (not (equal? a b))."
	case "=<", "≤":
		return "It is written <=."
	case "≥":
		return "It is written >=."
	case "&&", "||", "!":
		return "The logical operators are and, or and not."
	case "%", "mod":
		return "Use remainder or modulo."
	case "^", "**", "pow":
		return "Powers are written (expt base exponent)."
	case "elif", "elseif", "then":
		return "For several cases, write (cond (test result) ... (else result))."
	case "while":
		return "Scheme repeats by calling a procedure again; see also named let, do and for-each."
	case "True", "False":
		return "The truth values are #t and #f, also named true and false."
	}
	return ""
}

// runTogetherHint recognises a formula without spaces, such as n-1 or +1x, which reads as one name.
func runTogetherHint(name string) string {
	if parts := regexp.MustCompile(`^(\pL|\d+)([-+*/])(\pL|\d+)$`).FindStringSubmatch(name); parts != nil {
		return "Without spaces, " + name + " is one name. To compute it, write (" + parts[2] + " " + parts[1] + " " + parts[3] + ")."
	}
	if parts := regexp.MustCompile(`^(\d+)(\pL)$`).FindStringSubmatch(name); parts != nil {
		return name + " is one name. For a product, write (* " + parts[1] + " " + parts[2] + ")."
	}
	if parts := regexp.MustCompile(`^([-+*/=<>])(\pL|\d+)$`).FindStringSubmatch(name); parts != nil {
		return "Without a space, " + name + " is one name. Write (" + parts[1] + " " + parts[2] + " ...)."
	}
	return ""
}

// siblingHint recognises a let whose values use each other's names.
func siblingHint(name string, at vm.Activation) string {
	path := pathTo(at)
	for i, n := range path {
		let, ok := n.(*ast.Let)
		if ok && i+1 < len(path) && path[i+1] != let.Body &&
			slices.ContainsFunc(let.Scope.Vars, func(v *ast.Variable) bool { return v.Name.IsNamed(name) }) {
			return "The values of a let cannot use its names. With let* each can use those before it, and with letrec procedures can call each other."
		}
	}
	return ""
}

// pathTo returns the nodes from the top-level form down to that of an activation.
func pathTo(at vm.Activation) []ast.Node {
	top := at.Within
	if top == nil {
		return nil
	}
	for top.Parent != nil {
		top = top.Parent
	}
	return ast.Path(top, at.Node)
}

// localNames returns the names of the scopes around an activation.
func localNames(at vm.Activation) (names []string) {
	for _, n := range pathTo(at) {
		var scope *ast.Scope
		switch n := n.(type) {
		case *ast.Lambda:
			scope = n.Scope
		case *ast.Let:
			scope = n.Scope
		}
		if scope != nil && !scope.Hidden {
			for _, v := range scope.Vars {
				names = append(names, v.Name.Name())
			}
		}
	}
	return names
}
