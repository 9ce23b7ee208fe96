package data

import (
	"fmt"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

const maxVectors, maxCells, maxItems, cellColumns = 16, 256, 1000, 14

// Fault says which argument of a picture is wrong, counting from 0, and what it must be.
type Fault struct {
	Argument int
	Want     string
	Kind     value.ErrorKind
}

type memory struct {
	style label.Style
	banks []draw.Bank
	// sources holds the vectors of the last bank, and length the elements of its longest.
	sources []value.Value
	length  int
	// closed is set once the last bank has a pointer or a mark: a further vector starts a new one.
	closed  bool
	vectors int
	note    string
	fault   Fault
}

// Memory draws vectors under their indices. Each value is one of these, and those of the last
// three kinds belong to the vectors just before them:
//
//	a vector or a bytevector, named by its expression, or (name . vector)
//	an index, which is a pointer that is named by its expression, or (name . index), or a list of those pairs
//	a list of indices, which marks them in all the vectors
//	(vector index ...), which marks them in that one
func Memory(style label.Style, expressions, values []value.Value) (*draw.Picture, *Fault) {
	m := &memory{style: style}
	for i, v := range values {
		m.fault = Fault{Argument: i, Kind: value.WrongType, Want: "a vector, an index to point at, (name . index), or a list of indices to mark"}
		if !m.add(style.Expression(expressions[i], labelColumns), v) {
			return nil, &m.fault
		}
	}
	return draw.Memory(m.banks, m.note), nil
}

func isRow(v value.Value) bool { return v.IsVector() || v.Is(value.KindBytevector) }

// named takes apart (name . thing) or (name thing), where the name is a symbol or a string.
func named(v value.Value) (name string, thing value.Value, ok bool) {
	if !v.IsPair() || !v.Car().IsSymbol() && !v.Car().IsString() {
		return "", v, false
	}
	thing = v.Cdr()
	if thing.IsPair() && thing.Cdr().IsNull() {
		thing = thing.Car()
	}
	return draw.Shorten(label.Name(v.Car()), labelColumns), thing, true
}

func (m *memory) add(name string, v value.Value) bool {
	if given, thing, ok := named(v); ok {
		name, v = given, thing
	}
	switch {
	case isRow(v):
		return m.addVector(name, v)
	case len(m.banks) == 0:
		m.fault.Want = "a vector"
		return false
	case v.IsFixnum():
		return m.addPointer(name, v)
	}
	m.closed = true
	items, more, ok := label.FirstItems(v, maxItems)
	only := value.False()
	if len(items) > 0 && isRow(items[0]) {
		only, items = items[0], items[1:]
	}
	for _, item := range items {
		if name, index, isPointer := named(item); isPointer {
			ok = ok && m.addPointer(name, index)
		} else {
			ok = ok && m.mark(only, item)
		}
	}
	return ok && !more
}

func (m *memory) addVector(name string, v value.Value) bool {
	m.vectors++
	if m.vectors > maxVectors {
		m.fault.Want = fmt.Sprintf("among the first %d vectors", maxVectors)
		m.fault.Kind = value.OutOfRange
		return false
	}
	if len(m.banks) == 0 || m.closed {
		m.banks = append(m.banks, draw.Bank{})
		m.sources = nil
		m.length = 0
		m.closed = false
	}
	var length int
	var element func(int) value.Value
	if v.IsVector() {
		length, element = len(v.Vector()), func(i int) value.Value { return v.Vector()[i] }
	} else {
		length, element = len(v.Bytevector()), func(i int) value.Value { return value.Int(int(v.Bytevector()[i])) }
	}
	row := draw.Vector{Name: name, Cells: make([]draw.Cell, min(length, maxCells))}
	for i := range row.Cells {
		if e := element(i); e != value.Unspecified() && !e.IsPlaceholder() {
			row.Cells[i].Text = m.style.Value(e, cellColumns)
		}
	}
	if length > maxCells {
		m.note = fmt.Sprintf("Only the first %d cells of a vector are drawn, with the pointers and marks among them.", maxCells)
	}
	bank := &m.banks[len(m.banks)-1]
	bank.Vectors = append(bank.Vectors, row)
	m.sources = append(m.sources, v)
	m.length = max(m.length, length)
	return true
}

// inRange checks an index against the highest that it may be.
func (m *memory) inRange(index value.Value, highest int) bool {
	if index.IsFixnum() && (index.Int() < 0 || index.Int() > highest) {
		m.fault.Want = fmt.Sprintf("within the vectors, from 0 to %d", highest)
		m.fault.Kind = value.OutOfRange
		return false
	}
	return index.IsFixnum()
}

func (m *memory) addPointer(name string, index value.Value) bool {
	m.closed = true
	if !m.inRange(index, m.length) {
		return false
	}
	if bank := &m.banks[len(m.banks)-1]; index.Int() < maxCells || m.length == maxCells {
		bank.Pointers = append(bank.Pointers, draw.Pointer{Name: name, Index: index.Int()})
	}
	return true
}

// mark marks an index in the vector only, or in all if that is #f.
func (m *memory) mark(only, index value.Value) bool {
	if !m.inRange(index, m.length-1) {
		return false
	}
	found := false
	for k, row := range m.banks[len(m.banks)-1].Vectors {
		if !only.IsTrue() || m.sources[k] == only {
			found = true
			if index.Int() < len(row.Cells) {
				row.Cells[index.Int()].Marked = true
			}
		}
	}
	if !found {
		m.fault.Want = "a list that starts with one of the vectors just before it"
	}
	return found
}
