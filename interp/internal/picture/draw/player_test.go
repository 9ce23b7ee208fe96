package draw_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw/drawtest"
)

func played(t *testing.T, p *draw.Picture) []drawtest.Step {
	t.Helper()
	steps, err := drawtest.Steps(p.Bundle()["text/html"])
	if err != nil || len(steps) != p.Steps() {
		t.Fatalf("the player has %d steps of %d: %v", len(steps), p.Steps(), err)
	}
	return steps
}

// treeRecursion returns moments like those of an evaluator that computes a Fibonacci number.
func treeRecursion(count int) []draw.Moment {
	const program = "(define (fib n)\n  (if (< n 2)\n      n\n      (+ (fib (- n 1)) (fib (- n 2)))))"
	var moments []draw.Moment
	ids := draw.ID(2)
	var call func(n int, live []draw.Node, waiting *draw.Waiting)
	call = func(n int, live []draw.Node, waiting *draw.Waiting) {
		ids++
		frame := draw.Node{ID: ids, Title: fmt.Sprint("E", ids-2), Env: 1, Slots: []draw.Slot{{Name: "n", Text: fmt.Sprint(n)}}}
		live = append(live[:len(live):len(live)], frame)
		g := &draw.Graph{Nodes: live}
		for _, part := range []string{"(if", "(< n 2)", "n 2", "(+ (fib", "(fib (- n 1))", "(- n 1)", "(fib (- n 2))", "(- n 2)"} {
			start := strings.Index(program, part)
			code := []draw.Code{{Title: "program", Text: program, Start: start, End: start + len(part)}}
			moments = append(moments, draw.Moment{Caption: "eval " + part + " in " + frame.Title, Depth: len(live), Code: code, Waiting: waiting, Graph: g})
		}
		for k := 1; k <= 2 && n > 1 && len(moments) < count; k++ {
			call(n-k, live, &draw.Waiting{Text: "(+ □ …)", Where: frame.Title, Next: waiting})
		}
	}
	call(12, []draw.Node{
		{ID: 1, Title: "global", Slots: []draw.Slot{{Name: "fib", To: 2}}},
		{ID: 2, Kind: draw.Procedure, Env: 1, Parameters: "n", Body: strings.Split(program, "\n")[1:]},
	}, nil)
	return moments[:count]
}

func TestALongEvaluationIsSmall(t *testing.T) {
	p := draw.Evaluation("Long", treeRecursion(2000), "")
	size := 0
	for _, form := range p.Bundle() {
		size += len(form)
	}
	if size > 1<<19 {
		t.Errorf("2,000 steps take %d bytes", size)
	}
	steps := played(t, p)
	for i := 0; i < len(steps); i += 97 {
		for _, svg := range []string{steps[i].SVG(), p.Step(i).SVG()} {
			scene, err := drawtest.Parse(svg)
			if err != nil || len(scene.Faults()) > 0 {
				t.Fatalf("step %d: %v %v", i+1, err, scene.Faults())
			}
		}
		_, frame, _ := strings.Cut(steps[i].Caption, " in ")
		if !strings.Contains(steps[i].SVG(), ">"+frame+"<") || !strings.Contains(steps[i].HTML, "<mark") {
			t.Errorf("step %d lacks %s or its mark: %s", i+1, frame, steps[i].HTML)
		}
	}
}

func BenchmarkLongEvaluation(b *testing.B) {
	moments := treeRecursion(2000)
	for b.Loop() {
		b.ReportMetric(float64(len(draw.Evaluation("Long", moments, "").Bundle()["text/html"])), "bytes")
	}
}

func TestChangesAreFoundByName(t *testing.T) {
	frame := func(slots ...draw.Slot) draw.Graph {
		return draw.Graph{Nodes: []draw.Node{{ID: 1, Title: "global", Slots: slots}}}
	}
	x, y, newX := draw.Slot{Name: "x", Text: "1"}, draw.Slot{Name: "y", Text: "2"}, draw.Slot{Name: "x", Text: "3"}
	p := draw.Environments([]draw.Graph{frame(x), frame(y, x), frame(x, y), frame(newX, x, y)}, "")
	for i, step := range played(t, p) {
		marks := strings.Count(step.HTML, `fill="#ffe28a"`)
		if want := i % 2; marks != want || step.Change != (want == 1) {
			t.Errorf("step %d has %d marks, and change is %v", i+1, marks, step.Change)
		}
	}
	if got, want := p.Step(3).Text(), "global\n  x: 1\n  y: 2\n  x: 3"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFrameTurnsGreyOnlyWhenNothingNeedsIt(t *testing.T) {
	global, inner := draw.Node{ID: 1, Title: "global"}, draw.Node{ID: 2, Title: "E1", Env: 1}
	both, one := &draw.Graph{Nodes: []draw.Node{global, inner}}, &draw.Graph{Nodes: []draw.Node{global}}
	moments := []draw.Moment{{Graph: both}, {Graph: one}, {Graph: both}, {Graph: one, Waiting: &draw.Waiting{Frame: 2}}, {Graph: one}}
	for i, step := range played(t, draw.Evaluation("", moments, "")) {
		if grey := strings.Contains(step.HTML, `stroke="#939cab"`); grey != (i == 4) || !strings.Contains(step.HTML, ">E1<") {
			t.Errorf("step %d: %s", i+1, step.HTML)
		}
	}
}
