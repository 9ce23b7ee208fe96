// Package dap answers Jupyter's variant of the Debug Adapter Protocol for a debuggee.Program.
package dap

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lectern-scheme/lectern/internal/base/debuggee"
	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

type object = map[string]any

// thread is the only one there is, and the one that JupyterLab assumes.
const thread = 1

// errorFilter names the one kind of exception breakpoint.
const errorFilter = "uncaught"

// Adapter is the debugger of one kernel. Cells go through Run on one goroutine, and requests
// through Answer and Proceed on another.
type Adapter struct {
	program debuggee.Program
	publish func(event object)
	seq     atomic.Int64

	// programLock is held by whoever uses the program: a cell, except while it is stopped, or a request.
	programLock sync.Mutex
	// references lists the parts that a client may ask for, until the program goes on.
	references []func() []debuggee.Variable
	// evaluations counts the evaluate requests. Only requests use it.
	evaluations int
	// globals is the last list of the global variables, for when the program is busy. Only requests use it.
	globals []object

	mu          sync.Mutex
	attached    bool
	sources     sources
	stopOnError bool
	goal        goal
	stopped     *stop
	// released is a stop that has been told to go on, and will at Proceed.
	released *stop
}

// New returns an adapter that is not yet attached. suffix ends the names of source files.
func New(program debuggee.Program, suffix string, publish func(event map[string]any)) *Adapter {
	return &Adapter{program: program, publish: publish, sources: newSources(suffix), globals: []object{}}
}

// arguments has the arguments of every command.
type arguments struct {
	Code   string `json:"code"`
	Source struct {
		Path string `json:"path"`
	} `json:"source"`
	Breakpoints []struct {
		Line int `json:"line"`
	} `json:"breakpoints"`
	Filters      []string `json:"filters"`
	FrameID      int      `json:"frameId"`
	Reference    int      `json:"variablesReference"`
	Expression   string   `json:"expression"`
	VariableName string   `json:"variableName"`
}

// Answer gives the response to a request. Call Proceed once that has been sent.
func (a *Adapter) Answer(ctx context.Context, content []byte) map[string]any {
	var request struct {
		Seq       int       `json:"seq"`
		Command   string    `json:"command"`
		Arguments arguments `json:"arguments"`
	}
	var body object
	err := wire.Unmarshal(content, &request)
	if err == nil {
		body, err = a.perform(ctx, request.Command, request.Arguments)
	}
	response := object{
		"seq": a.seq.Add(1), "type": "response", "request_seq": request.Seq, "command": request.Command,
		"success": err == nil, "body": object{},
	}
	if err != nil {
		response["message"] = err.Error()
	} else if body != nil {
		response["body"] = body
	}
	return response
}

// evaluationTimeout bounds code that a request runs, since later requests wait behind it.
const evaluationTimeout = 5 * time.Second

func (a *Adapter) perform(ctx context.Context, command string, args arguments) (object, error) {
	ctx, cancel := context.WithTimeout(ctx, evaluationTimeout)
	defer cancel()
	switch command {
	case "stackTrace":
		return a.whileStill(a.stackTrace, object{"stackFrames": []object{}})
	case "scopes":
		return a.whileStill(func() (object, error) { return a.scopes(args.FrameID) }, object{"scopes": []object{}})
	case "variables":
		return a.whileStill(func() (object, error) { return a.variables(args.Reference) }, object{"variables": []object{}})
	case "inspectVariables":
		return a.whileStill(a.inspectGlobals, object{"variables": a.globals})
	case "richInspectVariables":
		return a.whileStill(func() (object, error) { return a.showVariable(ctx, args.FrameID, args.VariableName) }, nil)
	case "evaluate":
		return a.whileStill(func() (object, error) { return a.evaluate(ctx, args.FrameID, args.Expression) }, nil)
	}
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.configure(command, args)
}

// configure performs the commands that do not need the program to stand still.
func (a *Adapter) configure(command string, args arguments) (object, error) {
	switch command {
	case "debugInfo":
		return a.info(), nil
	case "initialize":
		// If debugInfo says "not started" between initialize and attach, JupyterLab disables Pause for good.
		a.attached = true
		return object{
			"supportsConfigurationDoneRequest": true,
			"exceptionBreakpointFilters":       []object{{"filter": errorFilter, "label": "Errors that nothing handles"}},
		}, nil
	case "attach":
		a.attached = true
		a.emit("initialized", object{}) // JupyterLab enables its buttons on this.
	case "disconnect":
		a.attached, a.stopOnError = false, false
		a.sources = newSources(a.sources.suffix)
		a.release(run)
		a.emit("terminated", object{})
	case "configurationDone":
	case "threads":
		return object{"threads": []object{{"id": thread, "name": "main"}}}, nil
	case "modules":
		return object{"modules": []object{}}, nil
	case "dumpCell":
		return object{"sourcePath": a.sources.add(args.Code)}, nil
	case "source":
		return a.sources.content(args.Source.Path)
	case "setBreakpoints":
		return a.setBreakpoints(args), nil
	case "setExceptionBreakpoints":
		a.stopOnError = slices.Contains(args.Filters, errorFilter)
	case "pause":
		if a.stopped == nil {
			a.goal = goal{motion: pause}
		}
	default:
		return nil, a.move(command)
	}
	return nil, nil
}

func (a *Adapter) move(command string) error {
	motion, known := map[string]motion{"continue": run, "next": stepOver, "stepIn": stepIn, "stepOut": stepOut}[command]
	switch {
	case !known:
		return fmt.Errorf("the debugger has no command %q", command)
	case a.stopped == nil:
		return errors.New("the program is not stopped")
	}
	a.release(motion)
	return nil
}

func (a *Adapter) info() object {
	stopped := []int{}
	if a.stopped != nil {
		stopped = append(stopped, thread)
	}
	return object{
		"isStarted": a.attached, "stoppedThreads": stopped, "breakpoints": a.sources.allBreakpoints(),
		"hashMethod": "Murmur2", "hashSeed": hashSeed, "tmpFilePrefix": pathPrefix, "tmpFileSuffix": a.sources.suffix,
		"richRendering": true, "copyToGlobals": false, "exceptionPaths": []string{},
	}
}

func (a *Adapter) emit(event string, body object) {
	body["threadId"] = thread
	a.publish(object{"seq": a.seq.Add(1), "type": "event", "event": event, "body": body})
}
