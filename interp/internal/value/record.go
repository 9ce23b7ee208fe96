package value

import "unsafe"

// RecordType describes the records made by one define-record-type.
type RecordType struct {
	Name string
	// Fields starts with those of Parent.
	Fields []string
	// Parent is the type that this one extends, or nil. Only an Extensible type can be one.
	Parent     *RecordType
	Extensible bool
	Style      RecordStyle
	// Guard, if it is a procedure, checks the fields of each new struct.
	Guard Value
	// Print, unless nil, gives the string or the datum to show in place of a record.
	Print func(record Value) (shown Value, ok bool)
}

// RecordStyle says how records print, and whether equal? looks inside them.
type RecordStyle uint8

// The styles. Those from TransparentStruct on are compared by their fields.
const (
	PlainRecord       RecordStyle = iota // #<point x: 1>
	OpaqueStruct                         // #<point> in Racket
	TransparentStruct                    // (point 1) or #(struct:point 1) in Racket
	PrefabStruct                         // #s(point 1)
	BoxRecord                            // #&1
	MutablePair                          // (mcons 1 2) or {1 . 2}
)

// IsTransparent reports whether v is a record that equal? compares by its fields.
func (v Value) IsTransparent() bool {
	return v.Is(KindRecord) && v.RecordType().Style >= TransparentStruct
}

// IsInstanceOf reports whether v is a record of type t, or of a type that extends t.
func (v Value) IsInstanceOf(t *RecordType) bool {
	if !v.Is(KindRecord) {
		return false
	}
	own := v.RecordType()
	for own != nil && own != t {
		own = own.Parent
	}
	return own != nil
}

// TypeName implements Object.
func (t *RecordType) TypeName() string { return "record-type" }

// NewRecord returns a record whose fields are all 0. A record is one block: a word for its type,
// then the fields.
func NewRecord(t *RecordType) Value {
	block := newBlock(1 + len(t.Fields))
	block.ptr = unsafe.Pointer(t)
	return reference(KindRecord, block)
}

// RecordType returns the type of the record in v.
func (v Value) RecordType() *RecordType { return (*RecordType)(object[Value](v, KindRecord).ptr) }

// IsRecordOf reports whether v is a record of type t.
func (v Value) IsRecordOf(t *RecordType) bool {
	return v.Is(KindRecord) && (*Value)(v.ptr).ptr == unsafe.Pointer(t)
}

// Fields returns the record's own fields.
func (v Value) Fields() []Value {
	n := len(v.RecordType().Fields)
	return unsafe.Slice((*Value)(v.ptr), 1+n)[1:]
}

// newBlock allocates n adjacent values. Fixed sizes take the allocator's quickest path.
func newBlock(n int) *Value {
	switch n {
	case 1:
		return new(Value)
	case 2:
		return &new([2]Value)[0]
	case 3:
		return &new([3]Value)[0]
	case 4:
		return &new([4]Value)[0]
	case 5:
		return &new([5]Value)[0]
	case 6:
		return &new([6]Value)[0]
	case 7:
		return &new([7]Value)[0]
	}
	return &make([]Value, n)[0]
}
