package visual

import (
	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/env"
	"github.com/lectern-scheme/lectern/interp/internal/picture/calls"
	"github.com/lectern-scheme/lectern/interp/internal/picture/graph"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/picture/recorder"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// recording is a recorder as a Scheme value.
type recording struct{ recorder.Recorder }

// TypeName implements value.Object.
func (*recording) TypeName() string { return "recording" }

func (l *library) watchingRows() []builtin.Row {
	return []builtin.Row{
		method("(%diagram-recording environment expressions thunks)", "A recording for env-diagram.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			expressions, _ := value.Slice(args[0])
			thunks, _ := value.Slice(args[1])
			return value.NewObject(&recording{graph.NewRecorder(l.machine, l.style(), globals, expressions, thunks)}), nil
		}),
		method("(%begin-expression recording index)", "Tells that the caller will now run that expression's thunk.", func(r *recording, args []value.Value) (value.Value, error) {
			r.Recorder.(*graph.Recorder).Begin(args[0].Int())
			return builtin.Done()
		}),
		method("(%end-expression recording index result)", "Tells of that expression's result.", func(r *recording, args []value.Value) (value.Value, error) {
			r.Recorder.(*graph.Recorder).Finished(args[0].Int(), args[1])
			return builtin.Done()
		}),
		method("(%tree environment procedures)", "A recording for call-tree.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			only, _ := value.Slice(args[0])
			return value.NewObject(&recording{calls.NewTree(l.machine, l.style(), globals, l.descriptions, only)}), nil
		}),
		method("(%start-recording recording)", "Starts to watch.", func(r *recording, _ []value.Value) (value.Value, error) {
			if !l.recordings.Start(r.Recorder) {
				return builtin.Errorf(value.GeneralError, "env-diagram and call-tree can run inside each other only %d deep", recorder.MaxNesting)
			}
			return builtin.Done()
		}),
		method("(%stop-recording recording)", "Stops watching.", func(r *recording, _ []value.Value) (value.Value, error) {
			l.recordings.Stop(r.Recorder)
			return builtin.Done()
		}),
		method("(%recorded recording exceeded)", "The picture; exceeded says whether the evaluation was stopped.", func(r *recording, args []value.Value) (value.Value, error) {
			return pictureValue(l.recordings.Finish(r.Recorder, args[0].IsTrue()))
		}),
		builtin.Predicate("(%watchable? obj)", "Whether obj is a procedure that the user wrote.", func(v value.Value) bool { return label.UserLambda(v) != nil }),
		method("(%trace environment procedures)", "Starts to trace.", func(globals *env.Environment, args []value.Value) (value.Value, error) {
			procedures, _ := value.Slice(args[0])
			l.tracer.Add(globals, procedures)
			return builtin.Done()
		}),
		builtin.Proc("(untrace procedure ...)", "Stops tracing the procedures, or all if none is given.", l.untrace),
	}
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
