package value

// Collection is an Object that prints with its contents, as Racket's hash tables and sets do.
type Collection interface {
	Object
	// Keyed reports whether Items alternates keys and values.
	Keyed() bool
	// Items returns the contents in the order of printing. The caller must not change the slice.
	Items() []Value
}
