package substitution

import (
	"fmt"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/ast"
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The bounds of one calculation.
const (
	maxSteps = 200     // steps shown
	maxLines = 1500    // lines shown
	maxTerms = 600     // terms in one step
	maxWork  = 300_000 // terms made or visited, including those in calls from built-ins
)

// model is the state that a calculation shares with its nested ones. A nested calculation starts when
// a built-in, such as map, calls a procedure of the user's.
type model struct {
	style   label.Style
	globals *env.Environment
	// normal chooses normal order, and not applicative.
	normal bool
	// runUnseen has the machine run a nested calculation. A primitive returns what this returns.
	runUnseen func(*Calculation) (value.Value, error)
	// standIns gives the primitive that built-ins call in place of a procedure, and wrapped is its inverse.
	standIns map[*term]value.Value
	wrapped  map[value.Value]*term
	// cells holds the terms for the boxes of closures, and private what privateUsesIn has found.
	cells   map[value.Value]*term
	private map[ast.Node]privateUses
	// lifted gives the name of each lifted term (see names.go), and liftedNames holds those names.
	// pendingLifted lists the terms whose definitions have yet to be written above a step.
	lifted        map[any]string
	liftedNames   map[string]bool
	pendingLifted []liftedTerm
	work          int
	// ending says why the calculation stopped short of a value.
	ending string
}

// Calculation rewrites an expression. It cannot call built-ins, so a loop in Scheme drives it:
// Next says what to call, and Answer takes the result.
type Calculation struct {
	*model
	term *term
	// path leads to the call that awaits its answer.
	path []int
	// unseen is set for a nested calculation, whose steps are not shown.
	unseen bool
	steps  []draw.Rewrite
	lines  int
}

// TypeName implements value.Object.
func (*Calculation) TypeName() string { return "calculation" }

// New starts on the body of a procedure without parameters, in normal or else applicative order.
func New(style label.Style, globals *env.Environment, thunk value.Value, normal bool, runUnseen func(*Calculation) (value.Value, error)) *Calculation {
	m := &model{
		style: style, globals: globals, normal: normal, runUnseen: runUnseen,
		standIns: map[*term]value.Value{}, wrapped: map[value.Value]*term{},
		cells: map[value.Value]*term{}, private: map[ast.Node]privateUses{}, lifted: map[any]string{}, liftedNames: map[string]bool{},
	}
	l := label.UserLambda(thunk)
	return &Calculation{model: m, term: m.substitute(l.Body, (&scope{closure: thunk}).extend(l.Scope, nil))}
}

// Next rewrites until it needs a built-in, and returns that with its arguments; or nil at the end.
func (c *Calculation) Next() (request []value.Value, err error) {
	for c.ending == "" && !c.term.isValue() {
		path, redex := c.redex(c.term)
		c.work += len(path) + 1
		if c.work > maxWork {
			c.ending = "The stepper stops here: the calculation is too long, and may never end."
		}
		shown := !c.unseen && !isRunning(c.term, path)
		if c.ending != "" {
			break
		}
		if shown {
			withMark := replace(c.term, path, &term{kind: marked, parts: []*term{redex}})
			if !c.record(withMark) {
				break
			}
		}
		o := c.rewrite(redex)
		c.ending = o.ending
		if shown {
			c.steps[len(c.steps)-1].Rule = draw.Shorten(o.rule, 60)
		}
		switch {
		case o.request != nil:
			c.path = path
			return o.request, nil
		case o.result == nil:
		case o.result.repeats(redex):
			c.ending = "The calculation never ends: the marked expression is rewritten to itself."
		default:
			c.term = replace(c.term, path, o.result)
		}
	}
	if c.ending != "" && c.unseen {
		_, err = builtin.Errorf(value.GeneralError, "%s", c.ending)
	}
	return nil, err
}

// Answer gives the result of the call that Next asked for.
func (c *Calculation) Answer(result value.Value) {
	c.term = replace(c.term, c.path, c.termOf(result, ""))
}

// Value returns what the calculation came to, if it ended well.
func (c *Calculation) Value() value.Value { return c.values([]*term{c.term}, false)[0] }

// record adds a step, and reports whether there is room to go on.
func (c *Calculation) record(t *term) bool {
	step, whole := c.write(t)
	c.lines += strings.Count(step.Code, "\n") + 1
	switch {
	case len(c.steps) == maxSteps || c.lines > maxLines && len(c.steps) > 0:
		c.ending = fmt.Sprintf("The stepper stops after %d steps; the calculation goes on, and may never end.", len(c.steps))
		return false
	case !whole:
		c.ending = "The stepper stops here: the expression has grown too large to show."
	}
	c.steps = append(c.steps, step)
	return whole
}

// Picture returns the steps. problem describes the error that a built-in raised, if one did.
func (c *Calculation) Picture(problem string) *draw.Picture {
	switch {
	case c.ending != "":
	case problem != "":
		c.ending = failure("%s", problem).ending
	default:
		last, _ := c.write(c.term)
		if len(c.steps) == 0 && c.term.kind == constant && c.term.value.IsPair() {
			c.ending = "This is data, with nothing to rewrite. To step through an expression, leave out the quote."
		}
		c.steps = append(c.steps, last)
	}
	return draw.Listing("Substitution steps", c.steps, c.ending)
}
