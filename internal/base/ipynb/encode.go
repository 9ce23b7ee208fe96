package ipynb

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// encoder writes JSON as Python's json module does for Jupyter: keys sorted, one space a level,
// and nothing escaped that need not be. encoding/json cannot be made to.
type encoder struct {
	out []byte
	err error
}

func (e *encoder) value(value any, depth int) {
	switch value := value.(type) {
	case nil:
		e.out = append(e.out, "null"...)
	case bool:
		e.out = strconv.AppendBool(e.out, value)
	case int:
		e.out = strconv.AppendInt(e.out, int64(value), 10)
	case json.Number:
		e.out = append(e.out, value...)
	case string:
		e.string(value)
	case []string:
		e.sequence("[]", len(value), depth, func(i int) { e.string(value[i]) })
	case []any:
		e.sequence("[]", len(value), depth, func(i int) { e.value(value[i], depth+1) })
	case Object:
		e.object(value, depth)
	default:
		e.value(e.plain(value), depth)
	}
}

// plain converts any other Go value to the types that reading gives.
func (e *encoder) plain(value any) any {
	text, err := json.Marshal(value)
	if err != nil {
		e.err = errors.New("the notebook's metadata holds a value that JSON cannot express")
		return nil
	}
	value, err = parseJSON(string(text))
	if err != nil {
		e.err = err
	}
	return value
}

func (e *encoder) object(object Object, depth int) {
	keys := make([]string, 0, 8)
	for key := range object {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	e.sequence("{}", len(keys), depth, func(i int) {
		e.string(keys[i])
		e.out = append(e.out, ": "...)
		e.value(object[keys[i]], depth+1)
	})
}

func (e *encoder) sequence(brackets string, length, depth int, item func(int)) {
	e.out = append(e.out, brackets[0])
	for i := range length {
		if i > 0 {
			e.out = append(e.out, ',')
		}
		e.newline(depth + 1)
		item(i)
	}
	if length > 0 {
		e.newline(depth)
	}
	e.out = append(e.out, brackets[1])
}

// newline starts a line, except at depths where indentation would make a small file enormous.
func (e *encoder) newline(depth int) {
	const indentation = "\n                                "
	if depth < len(indentation) {
		e.out = append(e.out, indentation[:depth+1]...)
	}
}

func (e *encoder) string(text string) {
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	e.out = append(e.out, '"')
	start := 0
	for i := range len(text) {
		b := text[i]
		if b >= ' ' && b != '"' && b != '\\' {
			continue
		}
		e.out = append(e.out, text[start:i]...)
		start = i + 1
		if short := strings.IndexByte("\n\"\\\t\r\b\f", b); short >= 0 {
			e.out = append(e.out, '\\', `n"\trbf`[short])
		} else {
			e.out = fmt.Appendf(e.out, `\u%04x`, b)
		}
	}
	e.out = append(append(e.out, text[start:]...), '"')
}
