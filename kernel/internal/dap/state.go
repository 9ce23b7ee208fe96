package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
)

// look answers from the program's state. While a cell runs there is none to look at, and the
// answer is meanwhile, or a refusal if that is nil.
func (a *Adapter) look(answer func() (object, error), meanwhile object) (object, error) {
	if !a.turn.TryLock() {
		if meanwhile == nil {
			return nil, errors.New("the program is running; pause it first")
		}
		return meanwhile, nil
	}
	defer a.turn.Unlock()
	return answer()
}

// present has no frames between cells.
func (a *Adapter) present() stop {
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
	present, index := a.present(), id%idsPerStack-1
	if index < 0 || index >= len(present.frames) {
		return a.program.Top()
	}
	if index == 0 {
		return withNews(present.frames[0], present.news)
	}
	return present.frames[index]
}

// withNews returns a frame whose first scope starts with some more variables.
func withNews(frame debuggee.Frame, news []debuggee.Variable) debuggee.Frame {
	ownScopes := frame.Scopes
	frame.Scopes = func() []debuggee.Scope {
		scopes := ownScopes()
		if len(scopes) > 0 {
			own := scopes[0].Variables
			scopes[0].Variables = func() []debuggee.Variable { return slices.Concat(news, own()) }
		}
		return scopes
	}
	return frame
}

func (a *Adapter) stackTrace() (object, error) {
	frames := a.present().frames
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
		err = fmt.Errorf("stopped after %v", evaluationTime)
	}
	if err != nil {
		result = debuggee.Variable{Value: err.Error()}
	}
	return object{"result": result.Value, "variablesReference": a.refer(result.Parts)}, nil
}
