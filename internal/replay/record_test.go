package replay

import (
	"io"
	"reflect"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/interp"
)

func plain(text string) interp.Bundle { return interp.Bundle{"text/plain": text} }

func shown(text string) ipynb.Output {
	return ipynb.Output{Type: ipynb.DisplayData, Data: ipynb.Object{"text/plain": text}, Metadata: ipynb.Object{}}
}

func TestRecorderMergesStreamsAndUpdatesDisplays(t *testing.T) {
	var r Recorder
	first, second := &ipynb.Cell{Type: ipynb.Code, Outputs: []ipynb.Output{shown("stale")}}, &ipynb.Cell{Type: ipynb.Code}

	console := r.Start(first)
	_, _ = io.WriteString(console.Stdout, "a")
	_, _ = io.WriteString(console.Stdout, "b")
	_, _ = io.WriteString(console.Stderr, "c")
	console.Show(interp.Display{Data: plain("old"), ID: "d"})
	r.Finish(interp.Result{Data: plain("42")}, nil)

	console = r.Start(second)
	_, _ = io.WriteString(console.Stdout, "x")
	console.Show(interp.Display{Data: plain("new"), ID: "d", Update: true})
	_, _ = io.WriteString(console.Stdout, "y")
	r.Finish(interp.Result{}, nil)

	want := []*ipynb.Cell{
		{Type: ipynb.Code, ExecutionCount: 1, Outputs: []ipynb.Output{
			{Type: ipynb.Stream, Name: "stdout", Text: "ab"}, {Type: ipynb.Stream, Name: "stderr", Text: "c"}, shown("new"), shown("42"),
		}},
		{Type: ipynb.Code, ExecutionCount: 2, Outputs: []ipynb.Output{{Type: ipynb.Stream, Name: "stdout", Text: "xy"}}},
	}
	for i, got := range []*ipynb.Cell{first, second} {
		if !reflect.DeepEqual(got, want[i]) {
			t.Errorf("cell %d is %+v, want %+v", i+1, got, want[i])
		}
	}
}
