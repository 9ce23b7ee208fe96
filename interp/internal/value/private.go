package value

// uninterned is the object behind an uninterned symbol. As for any symbol, it starts with the name.
type uninterned struct {
	name     string
	bindings any
}

// UninternedSymbol returns a symbol that differs from every other.
func UninternedSymbol(name string) Value { return reference(KindSymbol, &uninterned{name: name}) }

// PrivateBindings returns where an alias or an uninterned symbol keeps what it is bound to at top
// level, and nil for any other identifier. No text can spell such a name, so its bindings must be
// freed with it, which they would not be in an environment's table.
func (v Value) PrivateBindings() *any {
	switch {
	case v.Is(KindAlias):
		return &v.Alias().bindings
	case v.IsSymbol() && v != Symbol(v.Name()):
		return &(*uninterned)(v.ptr).bindings
	}
	return nil
}
