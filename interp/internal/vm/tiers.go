package vm

import (
	"weak"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// DefaultThreshold keeps true frames for the closures of a lecture, and costs a long run nothing.
const DefaultThreshold = 256

// tiers lists the procedures that run optimised code, so that they can be sent back to plain code.
type tiers struct {
	// promotedMakers are those that make closures, and promoted the others.
	promoted, promotedMakers []weak.Pointer[compile.Procedure]
	// form counts the top-level forms.
	form int
}

// resolve starts the closure that is being entered.
func (m *Machine) resolve() error {
	code, err := m.codeFor(m.slot(0).Template())
	if err != nil {
		return err
	}
	// The margin holds the frames that the machine pushes for errors and hooks.
	m.slack = max(m.slack, int(code.Size/word)+spareSlots)
	m.grow(m.index(m.fp))
	m.pc = code.Entry()
	return nil
}

func (m *Machine) codeFor(t *value.Template) (*compile.Code, error) {
	p, meter := t.Code.(*compile.Procedure), &m.Runtime.Meter
	if t.Builtin {
		return p.Promote(meter)
	}
	if m.isWatched(p.Lambda) || !m.isHot(p) {
		return p.Plain(meter)
	}
	code, err := p.Promote(meter)
	if err == nil && code.MakesClosures {
		m.promotedMakers = appendWeak(m.promotedMakers, p)
	} else if err == nil {
		m.promoted = appendWeak(m.promoted, p)
	}
	return code, err
}

// BeginForm gives each procedure that makes closures a few more calls in plain code. So however
// much it has been used, what a top-level form makes with it has whole frames.
func (m *Machine) BeginForm() {
	m.form++
	demote(&m.promotedMakers)
}

// isHot counts a call of p, and reports whether it has had its share of plain code.
func (m *Machine) isHot(p *compile.Procedure) bool {
	const plainCallsInEachForm = 16
	if p.Form != m.form && p.MakesClosures() {
		p.Calls = min(p.Calls, max(0, m.Threshold-plainCallsInEachForm))
	}
	p.Form = m.form
	p.Calls++
	return p.Calls > m.Threshold
}

func demote(list *[]weak.Pointer[compile.Procedure]) {
	for _, p := range *list {
		if p := p.Value(); p != nil {
			p.Demote()
		}
	}
	*list = nil
}
