// Package catalog finds built-ins by name, and makes each one the first time that it is mentioned.
//
// Built-ins stand on shelves. The shelf "" has the common ones; each dialect, and each module with
// names of its own, has a shelf that hides those beneath it. A name in #lang plai is sought in:
//
//	"plai"  ->  "racket"  ->  ""
package catalog

import (
	"fmt"
	"iter"
	"strings"
	"sync"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// Catalog is the built-ins of one session. Find, Entries and All may be called from any goroutine.
type Catalog struct {
	shelves map[string]*shelf
	// ordered has the shelves in the order of their first topics.
	ordered  []*shelf
	common   *shelf
	expander expand.Expander
}

type shelf struct {
	topics  []*builtin.Topic
	beneath *shelf
	// indexed guards entries and byName, which are made when the shelf is first searched.
	indexed sync.Once
	entries []Entry
	byName  map[string]*Entry
	// env is where the shelf's code runs. See Catalog.shared for what a name means there.
	env env.Environment
	// overrides holds the globals of the definitions that have the name of a common one.
	overrides map[string]*env.Global
}

// New puts the topics on their shelves.
func New(rt *session.Runtime, runner expand.Runner, topics []builtin.Topic) *Catalog {
	c := &Catalog{shelves: map[string]*shelf{}}
	c.common = c.shelf("")
	c.expander = expand.Expander{Runtime: rt, Runner: runner, System: &c.common.env}
	for i := range topics {
		s := c.shelf(topics[i].Dialect)
		s.topics = append(s.topics, &topics[i])
	}
	for _, d := range dialect.All() {
		c.shelf(d.Name)
	}
	return c
}

// Fresh returns a catalog of the same topics, in which each definition in Scheme is evaluated anew.
func (c *Catalog) Fresh() *Catalog {
	var topics []builtin.Topic
	for _, s := range c.ordered {
		for _, topic := range s.topics {
			topics = append(topics, *topic)
		}
	}
	return New(c.expander.Runtime, c.expander.Runner, topics)
}

// shelf returns the shelf of a name. It makes that one, and those beneath it, if need be.
func (c *Catalog) shelf(name string) *shelf {
	if s := c.shelves[name]; s != nil {
		return s
	}
	s := &shelf{overrides: map[string]*env.Global{}}
	s.env.Sealed = true
	s.env.Supply = func(g *env.Global) {
		if e := s.entry(g.Name.Name()); e != nil {
			c.load(e, g)
		}
	}
	s.env.Shared = func(name value.Value) *env.Global { return c.shared(s, name) }
	c.shelves[name] = s
	c.ordered = append(c.ordered, s)
	if name != "" {
		s.beneath = c.shelf(dialect.Beneath(name))
	}
	return s
}

func (s *shelf) index() {
	s.indexed.Do(func() {
		for _, topic := range s.topics {
			s.entries = append(s.entries, entriesOf(topic)...)
		}
		s.byName = make(map[string]*Entry, len(s.entries))
		for i := range s.entries {
			s.byName[s.entries[i].Name] = &s.entries[i]
		}
	})
}

func (s *shelf) entry(name string) *Entry {
	s.index()
	return s.byName[name]
}

// shared returns the global that a name means to the code on s, if it is not simply s's own. That
// code sees a common name first, even one that s overrides; then its own; then those beneath it.
// It reaches any other definition by naming the shelf, as in racket:error.
func (c *Catalog) shared(s *shelf, symbol value.Value) *env.Global {
	name := symbol.Name()
	if symbol != value.Symbol(name) {
		return nil
	}
	if s != c.common && c.common.entry(name) != nil {
		return c.common.env.Lookup(symbol)
	}
	if s.entry(name) != nil {
		return nil
	}
	from := s.beneath
	if prefix, rest, ok := strings.Cut(name, ":"); ok && prefix != "" {
		if named := c.shelves[prefix]; named != nil && named.entry(rest) != nil {
			from, name = named, rest
		}
	}
	for ; from != nil; from = from.beneath {
		if e := from.entry(name); e != nil {
			return c.global(e)
		}
	}
	return nil
}

// System returns the environment of the library's own code.
func (c *Catalog) System() *env.Environment { return &c.common.env }

// Find returns the public entry that a name has on a shelf or beneath it, or nil.
func (c *Catalog) Find(shelf, name string) *Entry {
	for s := c.shelves[shelf]; s != nil; s = s.beneath {
		if e := s.entry(name); e != nil && e.Public() {
			return e
		}
	}
	return nil
}

// All yields every entry, private ones too, shelf by shelf in the order of the topics.
func (c *Catalog) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for _, s := range c.ordered {
			s.index()
			for i := range s.entries {
				if !yield(&s.entries[i]) {
					return
				}
			}
		}
	}
}

// Entries yields the entries that Find gives for a shelf.
func (c *Catalog) Entries(shelf string) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for s := c.shelves[shelf]; s != nil; s = s.beneath {
			s.index()
			for i := range s.entries {
				if e := &s.entries[i]; c.Find(shelf, e.Name) == e && !yield(e) {
					return
				}
			}
		}
	}
}

// Value returns what an entry's name is bound to.
func (c *Catalog) Value(e *Entry) value.Value { return c.global(e).Value }

// global returns the global of an entry, loaded. One that overrides a common name has an uninterned
// symbol, since on its shelf the plain name still means the common one.
func (c *Catalog) global(e *Entry) *env.Global {
	s := c.shelves[e.Topic.Dialect]
	if s == c.common || c.common.entry(e.Name) == nil {
		return s.env.Lookup(value.Symbol(e.Name))
	}
	if s.overrides[e.Name] == nil {
		// The global is recorded before it is loaded, since its definition may refer to it.
		g := &env.Global{Value: value.Unbound(), Name: value.UninternedSymbol(e.Name), Home: &s.env}
		s.overrides[e.Name] = g
		s.env.Bind(g.Name, g)
		c.load(e, g)
	}
	return s.overrides[e.Name]
}

// Library returns what a name means to library code in the present dialect.
func (c *Catalog) Library(name string) (value.Value, error) {
	s := c.shelves[c.expander.Runtime.Dialect.Name]
	if s == nil {
		s = c.common
	}
	if v := s.env.Lookup(value.Symbol(name)).Value; !v.Is(value.KindUnbound) {
		return v, nil
	}
	return value.Value{}, fmt.Errorf("the library has no %s", name)
}

// load gives g the value of an entry. A definition that fails is a bug of ours, and panics.
func (c *Catalog) load(e *Entry, g *env.Global) {
	if e.row != nil {
		g.Value = e.row.Value()
		if e.row.Fn != nil {
			g.Value.Primitive().Standard = e.Topic.Dialect == ""
		}
		return
	}
	c.expander.Runtime.Unmetered(func() {
		if err := c.evaluate(e, g); err != nil {
			panic(fmt.Errorf("the library's %s does not load: %w", e.Name, err))
		}
	})
	if g.Value.Is(value.KindKeyword) && e.Signature != "" && g.Value.Keyword().Name == e.Name {
		expand.MarkAsLibrary(g.Value, e.Signature)
	}
}

func (c *Catalog) evaluate(e *Entry, g *env.Global) error {
	forms, places, err := reader.Program(&source.File{Name: e.Name, Text: e.text, Library: true}, reader.Options{})
	if err != nil {
		return err
	}
	// The definition is made under the global's own symbol, which an override does not share.
	name := forms[0].Datum.Cdr().Pair()
	for name.Car.IsPair() {
		name = name.Car.Pair()
	}
	name.Car = g.Name
	top, err := c.expander.Expand(&expand.Program{Forms: forms, Places: places}, forms[0], g.Home)
	if err == nil {
		_, err = c.expander.Runner.Call(c.expander.Runner.Thunk(top))
	}
	return err
}
