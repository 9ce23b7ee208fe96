package snapshot

import "github.com/lectern-scheme/lectern/interp/internal/value"

// Copier copies pairs, vectors, strings, bytevectors, records and containers, with their sharing and
// cycles. It maps each object to its copy; one that it maps to itself is kept. Procedures and
// promises are always kept.
type Copier map[value.Value]value.Value

// Copy returns the copy of v.
func (c Copier) Copy(v value.Value) value.Value {
	if made, seen := c[v]; seen {
		return made
	}
	if len(c) >= maxObjects {
		return v
	}
	var made value.Value
	switch container, isContainer := value.As[Container](v); {
	case isContainer:
		empty := container.Empty().(Container)
		c[v] = value.NewObject(empty)
		empty.Fill(container, c.Copy)
		return c[v]
	case v.IsString(), v.Is(value.KindBytevector):
		made = copyContent(v)
	case v.IsPair():
		made = value.Cons(v, v)
	case v.IsVector():
		made = value.NewVector(len(v.Vector()))
	case v.Is(value.KindRecord) && len(v.Fields()) > 0:
		made = value.NewRecord(v.RecordType())
	default:
		return v
	}
	c[v] = made
	parts := changeableParts(v, nil)
	for i, part := range parts {
		parts[i] = c.Copy(part)
	}
	setParts(made, parts)
	return made
}
