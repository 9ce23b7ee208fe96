package ipynb

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
)

// sample was written by Jupyter's nbformat library.
func sample(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/by-nbformat.ipynb")
	if err != nil {
		t.Fatal(err)
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

func parse(t testing.TB, data []byte) *Notebook {
	t.Helper()
	nb, err := Parse(data)
	if err != nil {
		t.Fatalf("%v in\n%s", err, data)
	}
	return nb
}

func marshal(t testing.TB, nb *Notebook) []byte {
	t.Helper()
	data, err := nb.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestJupytersFileIsWrittenBackByteForByte(t *testing.T) {
	nb := parse(t, sample(t))
	if got := marshal(t, nb); !bytes.Equal(got, sample(t)) {
		t.Errorf("got\n%s", got)
	}
	code := nb.Cells[1]
	if nb.KernelName() != "lectern" || nb.Language() != "scheme" || !code.HasTag("raises-exception") ||
		code.HasTag("raises") || code.ExecutionCount != 3 || code.Outputs[1].Data["text/plain"] != "a\nb" {
		t.Errorf("read as %+v with %+v", nb, code)
	}
}

func TestChangingACloneLeavesTheOriginal(t *testing.T) {
	nb := parse(t, sample(t))
	clone := nb.Clone()
	clone.Metadata["kernelspec"].(Object)["name"] = "other"
	clone.Cells[1].Metadata["tags"].([]any)[0] = "other"
	clone.Cells[1].Outputs[1].Data["text/plain"] = "other"
	clone.Cells[1].ClearOutputs()
	if !bytes.Equal(marshal(t, nb), sample(t)) {
		t.Error("the original changed")
	}
}

func TestIDsAreSuppliedOnlyWhereTheFormatNeedsThem(t *testing.T) {
	nb := &Notebook{Minor: 5, Cells: []*Cell{{Type: Code}, {Type: Code, ID: "a"}, {Type: Code, ID: "a"}, {Type: Code}}}
	seen := map[string]bool{"": true}
	written := parse(t, marshal(t, nb))
	for _, cell := range written.Cells {
		if seen[cell.ID] {
			t.Errorf("the id %q is empty or repeated", cell.ID)
		}
		seen[cell.ID] = true
	}
	if written.Cells[1].ID != "a" {
		t.Errorf("the id a became %q", written.Cells[1].ID)
	}
	if old := marshal(t, &Notebook{Minor: 4, Cells: nb.Cells[:1]}); bytes.Contains(old, []byte(`"id"`)) {
		t.Errorf("nbformat 4.4 got an id:\n%s", old)
	}
}

func TestALaterMinorVersionIsReadAndKept(t *testing.T) {
	nb, err := Parse([]byte(`{"nbformat": 4, "nbformat_minor": 9, "new": 1, "cells": [{"cell_type": "poll", "id": "a", "votes": 2}]}`))
	if err != nil {
		t.Fatal(err)
	}
	written, _ := nb.Marshal()
	for _, kept := range []string{`"nbformat_minor": 9`, `"new": 1`, `"cell_type": "poll"`, `"votes": 2`} {
		if !strings.Contains(string(written), kept) {
			t.Errorf("%s is missing from %s", kept, written)
		}
	}
}

func TestBadFilesAreExplained(t *testing.T) {
	const head = `{"nbformat": 4, "nbformat_minor": 2, `
	for text, want := range map[string]string{
		" \n":                                  "the file is empty",
		"{\n \"é\": [1,]}":                     "line 2, column 10",
		"{\n \"cells\": [":                     "line 2, column 12: the file ends too early",
		"{}\n{}":                               "line 2, column 1: there is text after",
		"{\n<<<<<<< HEAD\n":                    "merge conflict",
		"\n<!DOCTYPE html>":                    "web page",
		`[1]`:                                  `no "nbformat"`,
		`{"nbformat": 3, "worksheets": []}`:    "nbformat 3.0, and Lectern reads nbformat 4; to convert",
		`{"nbformat": 5, "nbformat_minor": 0}`: "nbformat 5.0",
		`{"nbformat": "4"}`:                    `"nbformat" should be a whole number`,
		`{"nbformat": 4}`:                      `no "cells"`,
		head + `"cells": [1]}`:                 `"cells" should be a list of objects`,
		head + `"cells": [{}]}`:                `cell 1: "cell_type" should be`,
		head + `"cells": [{"cell_type": "code", "source": [1]}]}`:                                         `cell 1: "source" should be text`,
		head + `"cells": [{"cell_type": "code", "outputs": [{"output_type": "error", "traceback": 1}]}]}`: `cell 1: output 1: "traceback"`,
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestOversizedFileIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.ipynb")
	if err := parse(t, sample(t)).WriteFile(path); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadFile(path); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadFile(path); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Errorf("got %v", err)
	}
}

type generator struct{ *rand.Rand }

func (g generator) text() string {
	pieces := []string{"a", " ", "\n", "\r", "\r\n", `"`, `\`, "\x00", "\x1b", "é", "\u2028", "\uFEFF", "😀", "<"}
	var text strings.Builder
	for range g.IntN(8) {
		text.WriteString(pieces[g.IntN(len(pieces))])
	}
	return text.String()
}

func (g generator) value(depth int) any {
	switch g.IntN(3 + 2*min(depth, 1)) {
	case 0:
		return g.text()
	case 1:
		return []any{nil, true, false}[g.IntN(3)]
	case 2:
		return json.Number([]string{"0", "-0.0", "1.50", "1E400", "123456789012345678901234567890"}[g.IntN(5)])
	case 3:
		return []any{g.value(depth - 1), g.value(depth - 1)}[:g.IntN(3)]
	}
	return g.object(depth - 1)
}

func (g generator) object(depth int) Object {
	object := Object{}
	for range g.IntN(3) {
		object[g.text()] = g.value(depth)
	}
	return object
}

func (g generator) cell(id string) *Cell {
	cell := &Cell{Type: Markdown, ID: id, Source: g.text(), Metadata: g.object(2), unknown: Object{"x": g.value(1)}}
	if g.IntN(3) == 0 {
		cell.Attachments = Object{g.text(): Object{"image/svg+xml": g.text()}}
		return cell
	}
	cell.Type, cell.ExecutionCount = Code, g.IntN(3)
	for range g.IntN(4) {
		data := Object{"text/plain": g.text(), "image/png": g.text(), "application/json": g.value(2)}
		cell.Outputs = append(cell.Outputs, []Output{
			{Type: Stream, Name: "stdout", Text: g.text()},
			{Type: DisplayData, Data: data, Metadata: g.object(1)},
			{Type: ExecuteResult, Data: data, Metadata: g.object(1), ExecutionCount: g.IntN(3)},
			{Type: Error, ErrorName: g.text(), ErrorValue: g.text(), Traceback: []string{g.text()}},
			{Type: "future", unknown: Object{"data": g.value(1)}},
		}[g.IntN(5)])
	}
	return cell
}

func TestGeneratedNotebooksSurviveWritingAndReading(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2))}
	for range 500 {
		nb := &Notebook{Minor: g.IntN(6), Metadata: g.object(3)}
		for i := range g.IntN(5) {
			nb.Cells = append(nb.Cells, g.cell(strconv.Itoa(i)))
		}
		if data := marshal(t, nb); !reflect.DeepEqual(parse(t, data), nb) {
			t.Fatalf("reading does not give back the notebook written as\n%s", data)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample(f))
	f.Add([]byte(`{"nbformat":4,"nbformat_minor":5,"cells":[{"cell_type":"code","source":"1"}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		nb, err := Parse(data)
		if err != nil {
			return
		}
		first := marshal(t, nb)
		if second := marshal(t, parse(t, first)); !bytes.Equal(first, second) {
			t.Errorf("written first as\n%s\nand then as\n%s", first, second)
		}
	})
}

func BenchmarkParseAndMarshal(b *testing.B) {
	data := sample(b)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		marshal(b, parse(b, data))
	}
}
