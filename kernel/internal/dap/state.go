package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
)

// whileStill calls answer while the program stands still. If a cell is running, it returns fallback instead,
// or an error if that is nil.
func (a *Adapter) whileStill(answer func() (object, error), fallback object) (object, error) {
	if !a.programLock.TryLock() {
		if fallback == nil {
			return nil, errors.New("the program is running; pause it first")
		}
		return fallback, nil
	}
	defer a.programLock.Unlock()
	return answer()
}

// currentStop returns the stop that the program is at. If it is not stopped, the result has no frames.
func (a *Adapter) currentStop() stop {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.stopped == nil {
		return stop{}
	}
	return *a.stopped
}

// A frame's id is its index plus one, plus a multiple of idsPerStack that changes with each
// evaluation. JupyterLab empties its Variables panel after one, and fills it again only if the id of
// the chosen frame is gone.
const idsPerStack = 1000

func (a *Adapter) frameID(index int) int { return a.evaluations*idsPerStack + index + 1 }

// frame gives the top level for an id that names no frame, such as a missing one.
func (a *Adapter) frame(id int) debuggee.Frame {
	current := a.currentStop()
	index := id%idsPerStack - 1
	if index < 0 || index >= len(current.frames) {
		return a.program.Top()
	}
	if index == 0 {
		return withNotices(current.frames[0], current.notices)
	}
	return current.frames[index]
}

// withNotices returns a frame whose first scope starts with the notices of a stop.
func withNotices(frame debuggee.Frame, notices []debuggee.Variable) debuggee.Frame {
	ownScopes := frame.Scopes
	frame.Scopes = func() []debuggee.Scope {
		scopes := ownScopes()
		if len(scopes) > 0 {
			own := scopes[0].Variables
			scopes[0].Variables = func() []debuggee.Variable { return slices.Concat(notices, own()) }
		}
		return scopes
	}
	return frame
}

func (a *Adapter) stackTrace() (object, error) {
	frames := a.currentStop().frames
	a.mu.Lock()
	defer a.mu.Unlock()
	listed := []object{}
	for i, f := range frames {
		listed = append(listed, object{
			"id": a.frameID(i), "name": f.Name, "line": f.Line, "column": f.Column,
			"source": object{"name": f.Source.Name, "path": a.sources.pathOf(f.Source)},
		})
	}
	return object{"stackFrames": listed, "totalFrames": len(listed)}, nil
}

func (a *Adapter) scopes(frameID int) (object, error) {
	listed := []object{}
	for _, scope := range a.frame(frameID).Scopes() {
		listed = append(listed, object{"name": scope.Name, "variablesReference": a.refer(scope.Variables), "expensive": false})
	}
	return object{"scopes": listed}, nil
}

// refer gives the number by which a client asks for parts; 0 says that there are none.
func (a *Adapter) refer(parts func() []debuggee.Variable) int {
	if parts == nil {
		return 0
	}
	a.references = append(a.references, parts)
	return len(a.references)
}

// variables gives none for a reference from before the program went on: JupyterLab may still be
// asking about one stop at the next, and does not expect a failure.
func (a *Adapter) variables(reference int) (object, error) {
	var variables []debuggee.Variable
	if reference >= 1 && reference <= len(a.references) {
		variables = a.references[reference-1]()
	}
	return object{"variables": a.describe(variables)}, nil
}

// describe gives no types, because JupyterLab's tree would show them in place of the values.
func (a *Adapter) describe(variables []debuggee.Variable) []object {
	listed := []object{}
	for _, v := range variables {
		listed = append(listed, object{"name": v.Name, "evaluateName": v.Name, "value": v.Value, "variablesReference": a.refer(v.Parts)})
	}
	return listed
}

func (a *Adapter) inspectGlobals() (object, error) {
	var variables []debuggee.Variable
	for _, scope := range a.program.Top().Scopes() {
		variables = append(variables, scope.Variables()...)
	}
	a.globals = a.describe(variables)
	return object{"variables": a.globals}, nil
}

func (a *Adapter) showVariable(ctx context.Context, frameID int, name string) (object, error) {
	for _, scope := range a.frame(frameID).Scopes() {
		for _, v := range scope.Variables() {
			if v.Name != name {
				continue
			}
			var data map[string]string
			if v.Show != nil {
				data = v.Show(ctx)
			}
			if data == nil {
				data = map[string]string{"text/plain": v.Value}
			}
			return object{"data": data, "metadata": object{}}, nil
		}
	}
	return nil, fmt.Errorf("there is no variable %s here", name)
}

// evaluate reports an error in the code as its result, since JupyterLab shows nothing of a failure.
func (a *Adapter) evaluate(ctx context.Context, frameID int, code string) (object, error) {
	result, err := a.frame(frameID).Evaluate(ctx, code)
	a.evaluations++
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		err = fmt.Errorf("stopped after %v", evaluationTimeout)
	}
	if err != nil {
		result = debuggee.Variable{Value: err.Error()}
	}
	return object{"result": result.Value, "variablesReference": a.refer(result.Parts)}, nil
}
