// Package interp is Lectern's Scheme. A Session keeps one global environment across cells, and
// knows nothing of Jupyter.
package interp

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/lectern-scheme/lectern/interp/internal/catalog"
	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library"
	"github.com/lectern-scheme/lectern/interp/internal/report"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// Session is one running Scheme. Its methods may be called from several goroutines; cells run one
// at a time.
type Session struct {
	// running is held while a cell runs, and guards all but catalog and userDialect.
	running  sync.Mutex
	runtime  *session.Runtime
	machine  *vm.Machine
	expander *expand.Expander
	catalog  *catalog.Catalog

	user, trusted, model side
	sides                sideState
	// typed is for hints about what was typed at prompts.
	typed report.Typed
	// userDialect is the user's dialect, for the methods that run beside a cell.
	userDialect atomic.Pointer[dialect.Dialect]
}

// side is a global environment, and the dialect of the cells that run in it.
type side struct {
	env     *env.Environment
	dialect dialect.Dialect
}

// Dialects returns the names of the dialects, the default first.
func Dialects() []string {
	var names []string
	for _, d := range dialect.All() {
		names = append(names, d.Name)
	}
	return names
}

// New starts a session.
func New(options Options) (*Session, error) {
	d, ok := dialect.Find(options.Dialect)
	if !ok {
		return nil, fmt.Errorf("there is no dialect %q: choose one of %s", options.Dialect, strings.Join(Dialects(), ", "))
	}
	limits, err := options.Limits.withDefaults()
	if err != nil {
		return nil, err
	}
	dir, err := filepath.Abs(options.Dir)
	if err != nil {
		return nil, err
	}
	rt := &session.Runtime{
		Dialect: d, Limits: session.Limits(limits), Dir: dir, Confined: options.Confined, Args: options.Args,
		Random: rand.New(rand.NewPCG(cmp.Or(options.Seed, rand.Uint64()), 0)), Bindings: value.Null(),
	}
	rt.StepLimit, rt.MemoryLimit = limits.Steps, limits.Memory
	s := &Session{runtime: rt, machine: vm.New(rt)}
	s.userDialect.Store(&d)
	s.user = side{s.newEnvironment(), d}
	s.trusted = side{s.newTrustedEnvironment(options.Exercises), d}
	s.model = side{s.newModelEnvironment(), d}
	s.expander = &expand.Expander{
		Student: s.user.env, BeforeDefining: s.beforeDefining,
		Runtime: rt, Runner: s.machine, NewEnvironment: s.newEnvironment, BuiltinNames: s.builtinNames, ReadFile: s.readFile,
		UnboundNameHint: s.unboundNameHint, ModuleEnvironment: s.moduleEnvironment, NamesOnShelf: s.namesOnShelf, Echo: s.echo,
	}
	s.trusted.env.AlsoOffer = s.user.env
	if options.FixedChecks {
		s.expander.Fixed = s.isCheck
	}
	s.catalog = catalog.New(rt, s.machine, library.Topics(s.machine, s.expander, s.user.env))
	s.expander.System = s.catalog.System()
	rt.Library = s.catalog.Library
	return s, nil
}

// newEnvironment returns an environment in which just the built-ins are bound.
func (s *Session) newEnvironment() *env.Environment {
	return &env.Environment{Supply: func(g *env.Global) { s.supply(g, s.user.dialect) }}
}

// supply gives a new global the value of the built-in of its name in dialect d, if there is one.
func (s *Session) supply(g *env.Global, d dialect.Dialect) {
	if e := s.builtinNamed(g.Name, g.Home, d); e != nil {
		g.Value = s.catalog.Value(e)
	}
}

func (s *Session) builtinNames() []string {
	var names []string
	for e := range s.catalog.Entries(s.userDialect.Load().Name) {
		names = append(names, e.Name)
	}
	return names
}
