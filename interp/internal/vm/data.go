package vm

import (
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The main loop calls these for the instructions that build data.

func (m *Machine) makeClosure() {
	pc, fp := m.pc, m.fp
	closure := value.NewClosure(constantOf[value.Template](pc), len(pc.Site.Slots))
	for i, s := range pc.Site.Slots {
		base := fp
		if s < 0 {
			base, s = at(fp, 0).Pointer(), (1+^s)*word
		}
		*at(closure.Pointer(), int32(1+i)*word) = *at(base, s)
	}
	*at(fp, pc.A) = closure
}

func (m *Machine) makeRecord() {
	pc, fp := m.pc, m.fp
	record := value.NewRecord(constantOf[value.RecordType](pc))
	for i, s := range pc.Site.Slots {
		*at(record.Pointer(), int32(1+i)*word) = *at(fp, s)
	}
	*at(fp, pc.A) = record
}

func (m *Machine) makeVector() {
	pc, fp := m.pc, m.fp
	vector := value.NewVector(len(pc.Site.Slots))
	items := vectorOf(&vector)
	for i, s := range pc.Site.Slots {
		items[i] = *at(fp, s)
	}
	*at(fp, pc.A) = vector
}

func (m *Machine) gatherRest() {
	first, list := m.pc.A, value.Null()
	for s := int32(m.argc) * word; s >= first; s -= word {
		list = value.Cons(*m.slot(s), list)
	}
	*m.slot(first) = list
}
