// Package racket has the part of Racket that courses use: the names of #lang racket, and the shelves
// of rackunit and the other modules that must be required.
//
// The Scheme code here sees the common meaning of a name that it overrides. It writes racket:name for its own.
package racket

import (
	_ "embed"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

var (
	//go:embed syntax.scm
	syntaxSource string
	//go:embed exceptions.scm
	exceptionsSource string
	//go:embed lists.scm
	listsSource string
	//go:embed vectors.scm
	vectorsSource string
	//go:embed strings.scm
	stringsSource string
	//go:embed regexps.scm
	regexpsSource string
	//go:embed numbers.scm
	numbersSource string
	//go:embed functions.scm
	functionsSource string
	//go:embed output.scm
	outputSource string
	//go:embed hashes.scm
	hashesSource string
	//go:embed sets.scm
	setsSource string
	//go:embed streams.scm
	streamsSource string
	//go:embed sequences.scm
	sequencesSource string
	//go:embed loops.scm
	loopsSource string
	//go:embed mutable-lists.scm
	mutableListsSource string
	//go:embed trace.scm
	traceSource string
	//go:embed rackunit.scm
	rackunitSource string
	//go:embed test-engine.scm
	testEngineSource string
	//go:embed srfi13.scm
	srfi13Source string
)

type (
	library   struct{ *session.Runtime }
	primitive = func(args []value.Value) (value.Value, error)
)

// Topics returns the package's built-ins.
func Topics(m *vm.Machine) []builtin.Topic {
	l := library{m.Runtime}
	return []builtin.Topic{
		{Title: "Syntax", Dialect: "racket", Rows: structRows(), Scheme: syntaxSource},
		{Title: "Exceptions", Dialect: "racket", Rows: exceptionRows(), Scheme: exceptionsSource},
		{Title: "Lists", Dialect: "racket", Rows: mutablePairRows(), Scheme: listsSource},
		{Title: "Vectors", Dialect: "racket", Scheme: vectorsSource},
		{Title: "Strings", Dialect: "racket", Scheme: stringsSource},
		{Title: "Regular expressions", Dialect: "racket", Rows: l.regexpRows(), Scheme: regexpsSource},
		{Title: "Numbers", Dialect: "racket", Scheme: numbersSource},
		{Title: "Procedures", Dialect: "racket", Scheme: functionsSource},
		{Title: "Input and output", Dialect: "racket", Scheme: outputSource},
		{Title: "Hash tables", Dialect: "racket", Rows: l.hashRows(), Scheme: hashesSource},
		{Title: "Sets", Dialect: "racket", Rows: l.setRows(), Scheme: setsSource},
		{Title: "Streams", Dialect: "racket", Scheme: streamsSource},
		{Title: "Sequences", Dialect: "racket", Scheme: sequencesSource},
		{Title: "Loops", Dialect: "racket", Scheme: loopsSource},
		{Title: "Mutable lists", Dialect: "compatibility/mlist", Scheme: mutableListsSource},
		{Title: "Tracing", Dialect: "racket/trace", Scheme: traceSource},
		{Title: "Unit tests", Dialect: "rackunit", Scheme: rackunitSource},
		{Title: "Tests", Dialect: "test-engine/racket-tests", Scheme: testEngineSource},
		{Title: "Strings", Dialect: "srfi/13", Scheme: srfi13Source},
	}
}
