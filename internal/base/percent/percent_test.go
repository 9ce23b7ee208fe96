package percent

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func describe(text string) string {
	file, err := Parse(text)
	if err != nil {
		return err.Error()
	}
	metadata, _ := json.Marshal(file.Metadata)
	parts := []string{string(metadata)}
	for _, c := range file.Cells {
		metadata, _ := json.Marshal(c.Metadata)
		parts = append(parts, fmt.Sprintf("%d %s %q %s %q", c.Line, c.Type, c.Title, metadata, c.Source))
	}
	return strings.Join(parts, " | ")
}

var examples = map[string]string{
	"":                               `{}`,
	"1\n\n;; %%\n\n  2\n\n;;%%":      `{} | 1 code "" {} "1" | 3 code "" {} "  2" | 7 code "" {} ""`,
	";; %%time\n(f) ;; %%":           `{} | 1 code "" {} ";; %%time\n(f) ;; %%"`,
	";; %% [md]\n;; # A\n;;\n;;   b": `{} | 1 markdown "" {} "# A\n\n  b"`,
	`;;; %% a b [raw] n=1.5 tags=["x y"] id=2b c`:                        `{} | 1 raw "a b c" {"id":"2b","n":1.5,"tags":["x y"]} ""`,
	`;; %% {"a": {"b": true}}`:                                           `{} | 1 code "" {"a":{"b":true}} ""`,
	";; -*- scheme -*-\n;; ---\n;; jupyter:\n;;   a: b\n;; ---\n\n;; %%": `{"a":"b"} | 7 code "" {} ""`,
	";; ---\n;; a: b\n(f)":                                               `line 1: the header has no closing line ";; ---"`,
	"\n;; %% tags=[1":                                                    `line 2: the value of tags cannot be read`,
	";; %% points= 2":                                                    `{} | 1 code "" {"points":2} ""`,
}

func TestParse(t *testing.T) {
	for text, want := range examples {
		if got := describe(text); got != want {
			t.Errorf("%q\n gives %s\n want  %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range examples {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Parse(text); err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("the error has no place: %v", err)
		}
	})
}
