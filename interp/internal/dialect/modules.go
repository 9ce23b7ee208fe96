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
		// These modules' names are common to all dialects. So each lists just a few, among them all that
		// #lang racket overrides, which requiring the module must bring back.
		{Name: "sicp", Names: "random"},
		{Name: "r5rs", Names: "force eval"},
		{Name: "rnrs/mutable-pairs-6", Names: "set-car! set-cdr!"},
		{Name: "compatibility/defmacro", Names: "define-macro defmacro"},
		{Name: "srfi/1", Names: "remove"},
		{Name: "srfi/27", Names: "random-integer random-real"},
		{Name: "srfi/69", Names: "hash make-hash-table"},

		{Name: "rackunit", Shelf: "rackunit"},
		{Name: "rackunit/text-ui", Shelf: "rackunit"},
		{Name: "rackunit/log", Shelf: "rackunit", Names: "test-log"},
		{Name: "sicp-pict", Shelf: "sicp-pict"},
		{Name: "test-engine/racket-tests", Shelf: "test-engine/racket-tests"},
		{Name: "racket/lazy-require", Shelf: "racket/lazy-require"},
		{Name: "racket/trace", Shelf: "racket/trace"},
		{Name: "compatibility/mlist", Shelf: "compatibility/mlist"},
		{Name: "srfi/13", Shelf: "srfi/13"},

		{Name: "racket/list", Shelf: "racket", Names: `append* append-map argmax argmin cartesian-product combinations cons? count drop drop-common-prefix drop-right dropf
			dropf-right eighth empty empty? fifth filter-map filter-not first flatten fourth group-by in-combinations
			in-permutations index-of index-where indexes-of indexes-where last last-pair list-prefix? list-set list-update make-list
			ninth partition permutations remf remf* rest second seventh shuffle sixth split-at split-at-right split-common-prefix
			splitf-at splitf-at-right take take-common-prefix take-right takef takef-right tenth third add-between check-duplicates
			inclusive-range range remove-duplicates`},
		{Name: "racket/string", Shelf: "racket", Names: `non-empty-string? string-append* string-contains? string-prefix? string-suffix? string-join string-normalize-spaces
			string-replace string-split string-trim`},
		{Name: "racket/function", Shelf: "racket", Names: `arity-includes? arity=? conjoin const curry curryr disjoin identity negate normalize-arity normalized-arity? thunk
			thunk*`},
		{Name: "racket/math", Shelf: "racket", Names: `conjugate cosh degrees->radians exact-ceiling exact-floor exact-round exact-truncate infinite? nan? natural?
			negative-integer? nonnegative-integer? nonpositive-integer? order-of-magnitude pi pi.f positive-integer?
			radians->degrees sgn sinh sqr tanh`},
		{Name: "racket/format", Shelf: "racket", Names: `~.a ~.s ~.v ~a ~e ~r ~s ~v`},
		{Name: "racket/pretty", Shelf: "racket", Names: `pretty-display pretty-format pretty-print pretty-print-columns pretty-write`},
		{Name: "racket/bool", Shelf: "racket", Names: `boolean=? false false? symbol=? true xor implies nand nor`},
		{Name: "racket/include", Names: "include"},
		{Name: "racket/contract", Names: "provide/contract"}, // It is required for contract-out, which provide knows.
		{Name: "racket/local", Shelf: "racket", Names: `local`},
		{Name: "racket/match", Shelf: "racket", Names: `exn:misc:match? define/match match match* match-define match-define-values match-lambda match-lambda* match-lambda**
			match-let match-let* match-let*-values match-let-values match-letrec match/values`},
		{Name: "racket/vector", Shelf: "racket", Names: `vector-append vector-argmax vector-argmin vector-copy vector-count vector-drop vector-drop-right vector-empty?
			vector-filter vector-filter-not vector-map vector-map! vector-member vector-memq vector-memv vector-set*!
			vector-split-at vector-split-at-right vector-take vector-take-right vector-sort vector-sort!`},
		{Name: "racket/promise", Shelf: "racket", Names: `force promise-forced? promise? delay delay/strict lazy`},
		{Name: "racket/port", Shelf: "racket", Names: `call-with-input-string call-with-output-string copy-port display-lines port->list port->lines port->string
			with-input-from-string with-output-to-string`},
		{Name: "racket/file", Shelf: "racket", Names: `file->lines file->list file->string file->value`},
		{Name: "racket/hash", Shelf: "racket", Names: `hash-intersect hash-union hash-union!`},
		{Name: "racket/stream", Shelf: "racket", Names: `empty-stream stream->list stream-add-between stream-andmap stream-append stream-count stream-empty? stream-filter
			stream-first stream-fold stream-for-each stream-force stream-length stream-map stream-ormap stream-ref stream-rest
			stream-tail stream-take stream? for*/stream for/stream in-stream stream stream* stream-cons stream-lazy`},
		{Name: "racket/sequence", Shelf: "racket", Names: `empty-sequence sequence->list sequence-add-between sequence-andmap sequence-append sequence-count sequence-filter
			sequence-fold sequence-for-each sequence-length sequence-map sequence-ormap sequence-ref sequence-tail in-slice`},
		{Name: "racket/set", Shelf: "racket", Names: `generic-set? set list->set seteq list->seteq seteqv list->seteqv mutable-set list->mutable-set mutable-seteq
			list->mutable-seteq mutable-seteqv list->mutable-seteqv weak-set list->weak-set weak-seteq list->weak-seteq weak-seteqv
			list->weak-seteqv for/set for/seteq for/seteqv for/mutable-set for/mutable-seteq for/mutable-seteqv for*/set for*/seteq
			for*/seteqv for*/mutable-set for*/mutable-seteq for*/mutable-seteqv proper-subset? set->list set->stream set-add
			set-add! set-clear set-clear! set-copy set-copy-clear set-count set-empty? set-eq? set-equal? set-eqv? set-first
			set-for-each set-intersect set-intersect! set-map set-member? set-mutable? set-remove set-remove! set-rest set-subtract
			set-subtract! set-symmetric-difference set-symmetric-difference! set-union set-union! set=? set? subset?
			in-immutable-set in-mutable-set in-set`},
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
