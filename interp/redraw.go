package interp

import (
	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/interp/internal/library/interact"
)

// redraw runs the body of an interact again, in place of a cell's source.
func (s *Session) redraw(wanted *panel.Redraw) error {
	s.useDialect(&s.user, s.user.dialect)
	procedure, args, err := interact.Call(s.runtime, wanted)
	if err != nil {
		return err
	}
	s.machine.BeginForm()
	_, err = s.machine.Call(procedure, args...)
	return s.leaveWinds(err)
}
