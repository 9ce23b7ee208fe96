// Package dialect holds the settings in which Lectern's dialects differ. The names that each
// dialect adds are in the folders below this one, and their transcripts in testdata.
package dialect

// Dialect is a row of settings. The names that a dialect adds are library topics marked with it.
type Dialect struct {
	Name string
	// Base is the dialect whose names it has besides its own and the common ones, if any.
	Base string
	// FoldCase reads symbols in lower case.
	FoldCase bool
	// RightToLeft evaluates operands and let initialisers from the last to the first.
	RightToLeft bool
	// MITPrinting prints .5 and 100., and MIT's forms for procedures, streams and other objects.
	MITPrinting bool
	// RacketPrinting prints 1e-7 with no point, and the unspecified value as #<void>.
	RacketPrinting bool
	// RacketSyntax allows optional and keyword parameters, and makes a module's requires take effect before its body.
	RacketSyntax bool
	// RacketValues shows the value of an expression as Racket's print does: '(1 2), (point 1 2).
	RacketValues bool
	// ProvidesAll makes a module provide all that it defines.
	ProvidesAll bool
	// NumericStrings lets arithmetic take a word such as "007", which no number prints as.
	NumericStrings bool
	// PlainDefinitions makes a macro's top-level definition define the name as it is spelled.
	PlainDefinitions bool
	// EchoTopLevel prints the value of each top-level expression of a program file.
	EchoTopLevel bool
	// FixedKeywords keeps a standard keyword's meaning in procedures defined before the user
	// redefined it.
	FixedKeywords bool
	// ReadEndsProgram makes read end the program at the end of standard input, as a driver loop expects.
	ReadEndsProgram bool
}

// All returns every dialect, the default first.
func All() []Dialect {
	return []Dialect{
		{Name: "lectern"},
		{Name: "mit", FoldCase: true, RightToLeft: true, MITPrinting: true, FixedKeywords: true, PlainDefinitions: true, ReadEndsProgram: true},
		{Name: "sicp", RacketPrinting: true, EchoTopLevel: true},
		{Name: "berkeley", FoldCase: true, FixedKeywords: true, PlainDefinitions: true, NumericStrings: true},
		{Name: "calysto"},
		{Name: "racket", RacketPrinting: true, RacketValues: true, RacketSyntax: true, EchoTopLevel: true},
		{Name: "eopl", Base: "racket", RacketPrinting: true, RacketSyntax: true},
		{Name: "plai", Base: "racket", RacketPrinting: true, RacketValues: true, RacketSyntax: true, EchoTopLevel: true, ProvidesAll: true},
		{Name: "chez", RacketPrinting: true},
	}
}

// Find returns the dialect with the given name; the empty name is the default.
func Find(name string) (Dialect, bool) {
	for _, d := range All() {
		if d.Name == name || name == "" {
			return d, true
		}
	}
	return Dialect{}, false
}
