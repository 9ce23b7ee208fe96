package dialect

import (
	"errors"
	"fmt"
	"strings"
)

// LanguageHint goes with an error from ForLanguage.
func LanguageHint(name string) string {
	if explanation := absentModule(name); explanation != "" {
		return explanation
	}
	var names []string
	for _, d := range All() {
		names = append(names, d.Name)
	}
	return "The languages are " + strings.Join(names, ", ") + ", r5rs and r7rs."
}

// ForLanguage returns the dialect that a line "#lang name", or the language of a module form, asks for.
func ForLanguage(name string) (Dialect, error) {
	switch name {
	case "r5rs":
		d, _ := Find("sicp")
		d.FoldCase = true
		return d, nil
	case "simply-scheme":
		d, _ := Find("berkeley")
		d.FoldCase = false
		d.EchoTopLevel = true
		return d, nil
	case "":
		return Dialect{}, errors.New("#lang needs the name of a language")
	}
	if d, ok := Find(usualName(name)); ok {
		return d, nil
	}
	return Dialect{}, fmt.Errorf("#lang %.60s is not a language that Lectern has", name)
}

// usualName returns the name that a language or module has here, when it goes by several.
func usualName(name string) string {
	switch name {
	case "r7rs":
		return "lectern"
	case "racket/base", "racket/main", "racket/load", "scheme", "scheme/base", "mzscheme":
		return "racket"
	case "eopl/eopl", "eopl/main", "eopl/datatype":
		return "eopl"
	case "r6rs", "chezscheme":
		return "chez"
	case "plai/main", "plai/datatype", "plai/test-harness":
		return "plai"
	case "mzlib/defmacro":
		return "compatibility/defmacro"
	case "racket/mpair", "scheme/mpair":
		return "compatibility/mlist"
	case "mzlib/trace", "mzlib/pretty", "mzlib/list", "mzlib/math":
		return "racket/" + strings.TrimPrefix(name, "mzlib/")
	}
	if part, ok := strings.CutPrefix(name, "scheme/"); ok {
		return "racket/" + part
	}
	return name
}
