package dialect

import (
	"slices"
	"strings"
)

// Module is a built-in module, which require finds by name.
type Module struct {
	Name string
	// Shelf is the Dialect of the library topics in which its names are sought first.
	Shelf string
	// Names lists what requiring it binds, separated by spaces. When it is empty, that is every
	// public name on Shelf. Other built-ins can be had from it too, by naming or renaming them.
	Names string
}

// Modules returns the built-in modules. Each dialect is also one.
func Modules() []Module {
	return []Module{
		// The names of these are the default dialect's. Listed are those to which Racket's own language gives another meaning.
		{Name: "sicp", Names: "random"},
		{Name: "sicp-pict", Names: "paint"},
		{Name: "r5rs", Names: "assoc member"},
		{Name: "compatibility/defmacro", Names: "define-macro defmacro"},
		{Name: "srfi/1", Names: "remove first last rest"},
		{Name: "srfi/13", Names: "string-prefix? string-suffix? string-join string-trim string-index"},
		{Name: "srfi/27", Names: "random-integer random-real"},
		{Name: "srfi/69", Names: "hash make-hash-table"},
		{Name: "racket/list", Names: "first"},
		{Name: "racket/format", Names: "format"},
		{Name: "racket/function", Names: "identity"},
		{Name: "racket/math", Names: "pi"},
		{Name: "racket/pretty", Names: "pretty-print"},
		{Name: "racket/string", Names: "string-join"},
		{Name: "racket/trace", Names: "trace"},
	}
}

// FindModule returns the built-in module with a name such as "racket/list".
func FindModule(name string) (Module, bool) {
	name = usualName(name)
	for _, m := range Modules() {
		if m.Name == name {
			return m, true
		}
	}
	if d, ok := Find(name); ok && name != "" {
		return Module{Name: name, Shelf: d.Name}, true
	}
	return Module{}, false
}

// Beneath returns the shelf in which a name is sought after the given one. The last is "", which
// has the names that are common to all dialects.
func Beneath(shelf string) string {
	if d, ok := Find(shelf); ok {
		return d.Base
	}
	return "racket" // A shelf that is no dialect's belongs to one of Racket's modules.
}

// ModuleHint says why a module is not built in.
func ModuleHint(name string) string {
	if explanation := absentModule(name); explanation != "" {
		return explanation
	}
	return `Lectern has the part of Racket that courses use. For a file of your own, write (require "name.rkt").`
}

// absentModule explains a language or module that is left out on purpose, or returns "".
func absentModule(name string) string {
	within := func(collections string) bool {
		return slices.ContainsFunc(strings.Fields(collections), func(collection string) bool {
			return name == collection || strings.HasPrefix(name, collection+"/")
		})
	}
	switch {
	case within("plai-typed plait"):
		return "Lectern does not check types, so it has neither Typed PLAI nor Plait. It has the untyped #lang plai."
	case within("typed"):
		return "Lectern does not check types, so it has no Typed Racket. It has the untyped #lang racket."
	case within("racket/class racket/trait racket/unit mzlib/class"):
		return "Lectern does not have Racket's classes and units. It has struct."
	case within("racket/contract mzlib/contract"):
		return "Lectern does not check contracts. It accepts contract-out in provide, and ignores the contracts."
	case within("racket/gui racket/draw rackunit/gui mred framework 2htdp graphics pict slideshow plot teachpack"):
		return "Lectern does not have Racket's libraries for windows and drawing. It has plot and the picture language of SICP."
	case within("htdp lang"):
		return "Lectern does not have the teaching languages of How to Design Programs. #lang racket has define-struct, local and check-expect."
	case within("syntax/parse"):
		return "Lectern does not have syntax-parse. It has syntax-rules and syntax-case."
	}
	return ""
}
