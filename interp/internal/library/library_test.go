package library_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/catalog"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library"
	"github.com/lectern-scheme/lectern/interp/internal/session"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

func allEntries() []*catalog.Entry {
	rt := &session.Runtime{}
	return slices.Collect(catalog.New(rt, nil, library.Topics(vm.New(rt), &expand.Expander{}, &env.Environment{})).All())
}

func publicEntries() []*catalog.Entry {
	return slices.DeleteFunc(allEntries(), func(e *catalog.Entry) bool { return !e.Public() })
}

func TestEveryPublicNameHasHelp(t *testing.T) {
	for _, e := range allEntries() {
		switch {
		case strings.HasPrefix(e.Name, "%") && !e.Public():
		case builtin.Name(e.Signature) != e.Name:
			t.Errorf("%s has the signature %q; give it its own, or a name that starts with %%", e.Name, e.Signature)
		case len(e.Help) < 8 || !strings.HasSuffix(e.Help, "."):
			t.Errorf("the help of %s is not a sentence: %q", e.Name, e.Help)
		}
	}
}
