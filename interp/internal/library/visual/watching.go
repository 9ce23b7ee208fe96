package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/calls"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/value"
	"github.com/lectern-scheme/lectern/interp/internal/vm"
)

// recorder makes a picture of an evaluation by watching the machine.
type recorder interface {
	// Watcher returns the same hooks each time.
	Watcher() *vm.Watcher
	// Picture returns what was seen. ending, unless empty, says why the evaluation did not finish.
	Picture(ending string, failed bool) *draw.Picture
}

// recording is a recorder as a Scheme value.
type recording struct{ recorder }

// TypeName implements value.Object.
func (*recording) TypeName() string { return "recording" }

func (l *library) watchingRows() []builtin.Row {
	return []builtin.Row{
		method("(%story environment expressions thunks)", "A recording for env-diagram.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			expressions, _ := value.Slice(args[0])
			thunks, _ := value.Slice(args[1])
			return value.NewObject(&recording{graph.NewStory(l.machine, l.style(), globals, expressions, thunks)}), nil
		}),
		method("(%story-result recording result)", "Tells of one expression's result.", func(r *recording, args []value.Value) (value.Value, error) {
			r.recorder.(*graph.Story).Finished(args[0])
			return builtin.Done()
		}),
		method("(%tree environment procedures)", "A recording for call-tree.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			only, _ := value.Slice(args[0])
			return value.NewObject(&recording{calls.NewTree(l.machine, l.style(), globals, l.descriptions, only)}), nil
		}),
		method("(%start-recording recording)", "Starts to watch.", func(r *recording, _ []value.Value) (value.Value, error) {
			// Each recording sees all that those inside it do.
			const deepestNesting = 4
			if l.watching == deepestNesting {
				return builtin.Errorf(value.GeneralError, "env-diagram and call-tree can run inside each other only %d deep", deepestNesting)
			}
			l.watching++
			l.machine.Watch(r.Watcher())
			l.unfinished = append(l.unfinished, r)
			return builtin.Done()
		}),
		method("(%stop-recording recording)", "Stops watching.", func(r *recording, _ []value.Value) (value.Value, error) {
			l.watching--
			l.machine.Unwatch(r.Watcher())
			return builtin.Done()
		}),
		method("(%recorded recording exceeded)", "The picture; exceeded says whether the evaluation was stopped.", l.recorded),
		builtin.Predicate("(%watchable? obj)", "Whether obj is a procedure that the user wrote.", func(v value.Value) bool { return label.UserLambda(v) != nil }),
		method("(%trace environment procedures)", "Starts to trace.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			procedures, _ := value.Slice(args[0])
			l.tracer.Add(globals, procedures)
			return builtin.Done()
		}),
		builtin.Proc("(untrace procedure ...)", "Stops tracing the procedures, or all if none is given.", l.untrace),
	}
}

func (l *library) recorded(r *recording, args []value.Value) (value.Value, error) {
	for i, other := range l.unfinished {
		if other == r {
			clear(l.unfinished[i:])
			l.unfinished = l.unfinished[:i]
			break
		}
	}
	ending := ""
	if args[0].IsTrue() {
		ending = "The evaluation was stopped before its end: it is too long for a picture, and may never end."
	}
	return pictureValue(r.Picture(ending, false))
}

// endRecordings stops what an error or an interrupt left running, and shows how far it got.
func (l *library) endRecordings() error {
	for _, r := range l.unfinished {
		l.machine.Unwatch(r.Watcher())
	}
	if n := len(l.unfinished); n > 0 && l.Cell.Failed {
		l.Cell.Show(l.unfinished[n-1].Picture("The evaluation ended here, with the error below.", true).Bundle(), "", false)
	}
	l.unfinished, l.watching = nil, 0
	return nil
}

func (l *library) untrace(args []value.Value) (value.Value, error) {
	for i, v := range args {
		if !v.IsProcedure() {
			return builtin.WrongType(i, "a procedure")
		}
	}
	l.tracer.Remove(args)
	return builtin.Done()
}
