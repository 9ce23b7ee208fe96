package value

// Symbol returns the symbol with the given name.
func Symbol(name string) Value { return reference(KindSymbol, symbols.intern(name)) }

// IsSymbol reports whether v is a symbol.
func (v Value) IsSymbol() bool { return v.Is(KindSymbol) }

// Name returns the name of the symbol in v.
func (v Value) Name() string { return *object[string](v, KindSymbol) }

// IsNamed reports whether v is a symbol with the given name.
func (v Value) IsNamed(name string) bool { return v.IsSymbol() && v.Name() == name }

// Alias is an identifier that a macro put into its expansion. It exists only during expansion.
type Alias struct {
	// Original is the symbol or alias that the template had.
	Original Value
	// Scope is the expander's record of where the macro was defined.
	Scope any

	bindings any
}

// Value returns the alias as a value.
func (a *Alias) Value() Value { return reference(KindAlias, a) }

// Alias returns the alias in v.
func (v Value) Alias() *Alias { return object[Alias](v, KindAlias) }

// Keyword is what the name of a special form or macro is bound to.
type Keyword struct {
	Name string
	// Meaning is the expander's.
	Meaning any
}

// Value returns the keyword as a value.
func (k *Keyword) Value() Value { return reference(KindKeyword, k) }

// Keyword returns the keyword in v.
func (v Value) Keyword() *Keyword { return object[Keyword](v, KindKeyword) }
