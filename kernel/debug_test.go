package kernel_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/kernel"
)

// scheme runs cells in a real session, so that the debugger is tested whole.
type scheme struct {
	fake
	session *interp.Session
}

func (s *scheme) Execute(ctx context.Context, cell kernel.Cell) (kernel.Result, error) {
	result, err := s.session.Eval(ctx, interp.Cell{Source: cell.Code, Console: interp.Console{Stdout: cell.Stdout}})
	return kernel.Result{Data: kernel.Bundle(result.Data)}, err
}

// debugger is a client that has attached.
type debugger struct {
	*client
	// events is a subscription of its own, since waiting for a request passes over other messages.
	events *client
	cell   string
}

func attach(t testing.TB) *debugger {
	session, err := interp.New(interp.Options{Limits: interp.Limits{Depth: 5000}})
	check(t, err)
	k := serve(t, &scheme{session: session}, kernel.Options{Debuggee: session.Debuggee()})
	d := &debugger{client: k.connect("a"), events: k.connect("b")}
	d.ask("initialize", nil)
	d.ask("attach", nil)
	return d
}

func (d *debugger) try(command string, arguments object) object {
	d.t.Helper()
	reply, _ := d.call(d.control, "debug_request", object{"seq": 5, "type": "request", "command": command, "arguments": arguments})
	same(d.t, []any{reply["type"], reply["request_seq"], reply["command"]}, "[response 5 "+command+"]")
	return reply
}

func (d *debugger) ask(command string, arguments object) object {
	d.t.Helper()
	reply := d.try(command, arguments)
	if reply["success"] != true {
		d.t.Fatalf("%s: %v", command, reply)
	}
	return reply["body"].(object)
}

// breakAt gives the lines at which the breakpoints were put.
func (d *debugger) breakAt(code string, lines ...int) string {
	var wanted []object
	for _, line := range lines {
		wanted = append(wanted, object{"line": line})
	}
	source := object{"path": d.ask("dumpCell", object{"code": code})["sourcePath"]}
	return table(d.ask("setBreakpoints", object{"source": source, "breakpoints": wanted})["breakpoints"], "line", "verified")
}

// table gives some fields of each row.
func table(rows any, fields ...string) string {
	var lines []string
	for _, row := range rows.([]any) {
		var cells []string
		for _, field := range fields {
			cells = append(cells, fmt.Sprint(row.(object)[field]))
		}
		lines = append(lines, strings.Join(cells, ":"))
	}
	return strings.Join(lines, ", ")
}

func (d *debugger) start(code string) string {
	d.cell = d.begin(code)
	return d.wait()
}

func (d *debugger) move(command string) string {
	d.ask(command, nil)
	return d.wait()
}

// wait gives the reason and the stack of the next stop, or the last output of a cell that ends.
func (d *debugger) wait() string {
	last := ""
	for {
		switch m := d.events.iopub.receive(); {
		case m.content["event"] == "stopped":
			return fmt.Sprint(m.content["body"].(object)["reason"], " ", table(d.ask("stackTrace", nil)["stackFrames"], "name", "line"))
		case m.parent == d.cell && m.String() == "idle":
			d.shell.receive()
			return last
		case m.parent == d.cell:
			last = m.String()
		}
	}
}

// open lists the variables of a frame, or of the part of them that a path of names leads to.
func (d *debugger) open(frame int, path ...string) string {
	row := d.ask("scopes", object{"frameId": frame})["scopes"].([]any)[0].(object)
	rows := d.ask("variables", row)["variables"]
	for _, name := range path {
		for _, row := range rows.([]any) {
			if row.(object)["name"] == name {
				rows = d.ask("variables", row.(object))["variables"]
			}
		}
	}
	return table(rows, "name", "value")
}

func (d *debugger) evaluate(frame int, code string) any {
	return d.ask("evaluate", object{"frameId": frame, "expression": code})["result"]
}

const factorial = `(define (fact n)
  ; A comment.
  (if (= n 0)
      1
      (* n
         (fact (- n 1)))))`

func TestBreakpointsWorkInProceduresThatWereOptimised(t *testing.T) {
	d := attach(t)
	d.ask("disconnect", nil)
	same(t, d.start(factorial+"\n(fact 1000) 0"), "display_data 0")
	d.ask("attach", nil)
	same(t, d.breakAt(factorial+"\n(fact 1000) 0", 4), "4:true")
	same(t, d.start("(fact 2)"), "breakpoint (fact 0):4, (fact 1):6, (fact 2):6, top level:1")
	same(t, d.open(3), "n:2, enclosing frame:global")

	info := d.ask("debugInfo", nil) // As after a reload of the page.
	same(t, []any{info["isStarted"], info["stoppedThreads"], table(info["breakpoints"], "breakpoints")}, "[true [1] [map[line:4]]]")
	frame := d.ask("stackTrace", nil)["stackFrames"].([]any)[3].(object)
	same(t, d.ask("source", frame)["content"], "(fact 2)")
	same(t, d.move("continue"), "display_data 2")
}

func TestStepping(t *testing.T) {
	d := attach(t)
	d.start(factorial)
	d.ask("pause", nil)
	same(t, d.start("(fact 2)\n(fact 3)"), "pause top level:1")
	for _, step := range [][2]string{
		{"stepIn", "step (fact 2):3, top level:1"},
		{"next", "step (fact 2):5, top level:1"},
		{"next", "step (fact 2):6, top level:1"},
		{"stepIn", "step (fact 1):3, (fact 2):6, top level:1"},
		{"stepOut", "step (fact 2):6, top level:1"},
		{"next", "step top level:1"},
		{"next", "step top level:2"},
		{"next", "display_data 6"},
	} {
		same(t, d.move(step[0]), step[1])
	}
	same(t, d.start("(fact 3)"), "display_data 6")
}

func TestFollowingTheReturns(t *testing.T) {
	for _, command := range []string{"stepOut", "next", "stepIn"} {
		d := attach(t)
		d.start(factorial)
		d.breakAt(factorial, 4)
		d.start("(fact 3)")
		for n, result := range []int{1, 1, 2} {
			same(t, strings.Split(d.move(command), ",")[0], fmt.Sprintf("step (fact %d):6", n+1))
			same(t, d.open(1), fmt.Sprintf("(fact %d) returned:%d, n:%d, enclosing frame:global", n, result, n+1))
			same(t, d.evaluate(1, "(fact n)"), fmt.Sprint(result*(n+1)))
		}
		same(t, d.move(command), "step top level:1")
		same(t, strings.Split(d.open(1), ",")[0], "(fact 3) returned:6")
		same(t, d.move(command), "display_data 6")
	}
}

func TestTailCallsShareOneReturnAndTakeNoSpace(t *testing.T) {
	const code = "(define (down n)\n  (if (= n 0)\n      'done\n      (down (- n 1))))\n(list (down 20000))"
	d := attach(t)
	d.breakAt(code, 3)
	same(t, d.start(code), "breakpoint (down 0):3, top level:5")
	same(t, d.move("stepOut"), "step top level:5")
	same(t, strings.Split(d.open(1), ",")[0], "(down 20000) returned:done")
	same(t, d.move("stepOut"), "display_data (done)")
}

func TestReturningIntoAnEarlierCell(t *testing.T) {
	d := attach(t)
	d.start("(define k #f) (define (f) (+ 1 (call/cc (lambda (here) (set! k here) 1)))) (list (f))")
	same(t, d.start("(k 2)"), "display_data (3)")
	d.ask("disconnect", nil)
	same(t, d.start("(k 3)"), "display_data (4)")
}

func TestHowOftenABreakpointStops(t *testing.T) {
	for code, want := range map[string]int{
		"1\n(define (f x) (+ x x))\n(f 1) (f 2)":            2,
		"1\n(define (f x)\n x)\n(map f '(1 2 3))":           3,
		"(define (f) 1)\n(+ (f) (f))":                       1,
		"(define x 0)\n(set! x (+ x 1))":                    1,
		"1\n(let loop ((i 0)) (if (< i 2) (loop (+ i 1))))": 4,
		"(do ((i 0 (+ i 1))) ((= i 3))\n  (display i))":     3,
		"(list 1\n 2)":                    1,
		"(let ((a 1)\n (b 2)) a)":         1,
		"(list (cond (#f 1)\n (else 2)))": 1,
		"(list (cond (#t 1)\n (else 2)))": 0,
		"(define-syntax m (syntax-rules () ((_ e) (list e e))))\n(m (+))": 1,
	} {
		t.Run(code, func(t *testing.T) {
			d, stops := attach(t), 0
			d.breakAt(code, 2)
			for at := d.start(code); strings.HasPrefix(at, "breakpoint"); at = d.move("continue") {
				stops++
			}
			same(t, stops, fmt.Sprint(want))
		})
	}
}

func TestABreakpointMovesToALineWithCode(t *testing.T) {
	d := attach(t)
	same(t, d.breakAt("; a\n\n(cond\n (else\n '(a\n b)\n ))\n#0=(x . #0#)\n", 1, 4, 6, 9), "3:true, 5:true, 8:true, 9:false")
	same(t, d.breakAt("(unclosed", 1), "1:false")
}

const account = `(define (make-account balance owner)
  (lambda (amount)
    (let ((left (- balance amount)))
      (set! balance left)
      balance)))
(define acc (make-account 100 '(a (b . c))))`

func TestVariablesAreTheChainOfFrames(t *testing.T) {
	d := attach(t)
	d.start(account)
	same(t, table(d.ask("inspectVariables", nil)["variables"], "name"), "make-account, acc")
	same(t, d.open(0, "acc"), "parameters:(amount), body:(let ((left (- balance amount))) (set! balance left) balance), environment:make-account")
	d.breakAt(account, 4)
	same(t, d.start("(acc 30)"), "breakpoint (λ 30):4, top level:1")
	same(t, table(d.ask("scopes", object{"frameId": 1})["scopes"], "name"), "let frame, λ frame, make-account frame, global frame")
	const up = "enclosing frame"
	same(t, d.open(1), "left:70, enclosing frame:λ")
	same(t, d.open(1, up, up), "balance:100, owner:(a (b . c)), enclosing frame:global")
	same(t, d.open(1, up, up, "owner", "1"), "car:b, cdr:c")
	picture := d.ask("richInspectVariables", object{"frameId": 1, "variableName": "owner"})["data"].(object)
	same(t, strings.Contains(fmt.Sprint(picture["image/svg+xml"]), ">owner<"), "true")
	d.move("next")
	same(t, strings.Split(d.open(1, up, up), ",")[0], "balance:70")
}

func TestLargeAndCircularValuesOpenAPageAtATime(t *testing.T) {
	d := attach(t)
	d.start("(define ring (circular-list 1 2)) (define wide (make-vector 201 0))")
	same(t, strings.HasPrefix(d.open(0, "ring", "rest"), "100:1, 101:2,"), "true")
	same(t, d.open(0, "wide", "rest", "rest"), "200:0")
}

func TestEvaluate(t *testing.T) {
	d := attach(t)
	d.start(account)
	same(t, d.evaluate(0, "(define early 1) (+ early 1)"), "2")
	d.breakAt(account, 5)
	d.start("(+ early (acc 30))")
	for _, each := range [][2]string{
		{"(list left amount balance)", "(70 30 70)"},
		{`(display "hi") (acc 5) balance`, "hi\n65"},
		{"(car left)", "WrongType: car: argument 1 must be a pair, but it is 70"},
		{"(set! left 0)", "Error: set!: the debugger cannot change left, since the program never does"},
		{"(set! balance 9)", ""},
		{"(define local 2)", ""},
		{"", ""},
	} {
		same(t, d.evaluate(1, each[0]), each[1])
	}
	same(t, d.evaluate(2, "left"), "UnboundName: left is not defined")
	same(t, d.evaluate(1, "(let loop () (loop))"), "stopped after 5s")
	same(t, d.move("continue"), "display_data 10")
}

func TestStopOnError(t *testing.T) {
	d := attach(t)
	d.start("(define (f x)\n (car x))\n(define (g x) (map car x))\n(define (h x) (error \"no\" x))\n(define (deep n) (+ 1 (deep n)))")
	d.ask("setExceptionBreakpoints", object{"filters": []string{"uncaught"}})
	for code, want := range map[string]string{
		"(f 5)":                         "exception (f 5):2, top level:1",
		"(g '(5))":                      "exception (g (5)):3, top level:1",
		"(h 5)":                         "exception (h 5):4, top level:1",
		"(guard (e ((null? e))) (f 5))": "exception (f 5):2",
		"(deep 5)":                      "exception (deep 5):5, (deep 5):5",
	} {
		same(t, fmt.Sprintf("%.*s", len(want), d.start(code)), want)
		same(t, strings.HasPrefix(d.open(1), "the error:"), "true")
		same(t, d.evaluate(1, "(+ 1 1)"), "2")
		same(t, strings.Fields(d.move("continue"))[0], "error")
	}
	same(t, d.start("(guard (e (#t 1)) (f 5))"), "display_data 1")
	same(t, strings.Fields(d.start("(exit)"))[0], "error")
}

func TestPauseInterruptAndDisconnect(t *testing.T) {
	d := attach(t)
	d.cell = d.begin("(define on #t) (define (spin) (if on (spin) 'done)) (begin (display 1) (spin))")
	d.until(d.cell, "stdout 1")
	same(t, d.try("next", nil)["message"], "the program is not stopped")
	same(t, d.try("evaluate", nil)["message"], "the program is running; pause it first")
	same(t, d.move("pause"), "pause (spin):1, top level:1")
	d.evaluate(1, "(set! on #f)")
	same(t, d.move("disconnect"), "display_data done")

	d.ask("attach", nil)
	d.ask("pause", nil)
	same(t, d.start("(set! on 'ran)"), "pause top level:1")
	d.call(d.control, "interrupt_request", object{})
	same(t, d.wait(), "error Interrupted: the program was interrupted")
	same(t, d.start("on"), "display_data #f")
}

// FuzzDebugRequest sends any debug request while a cell is stopped. Each must get a response.
func FuzzDebugRequest(f *testing.F) {
	for _, command := range strings.Fields("debugInfo dumpCell setBreakpoints source scopes variables stackTrace richInspectVariables next") {
		f.Add([]byte(`{"command":"` + command + `","arguments":{"code":"(a\n'b)","frameId":1,"variablesReference":1,` +
			`"variableName":"n","source":{"path":"/lectern/1"},"breakpoints":[{"line":-1},{"line":2}]}}`))
	}
	d := attach(f)
	d.ask("pause", nil)
	d.start("(let loop ((n (list 1)))\n (loop n))")
	d.events.close()
	f.Fuzz(func(t *testing.T, content []byte) {
		if strings.Contains(strings.ToLower(string(content)), "expression") {
			t.Skip("running arbitrary code is not the subject")
		}
		d.t, d.control.t, d.iopub.t = t, t, t
		if reply, _ := d.call(d.control, "debug_request", content); reply["type"] != "response" || reply["body"] == nil {
			t.Errorf("reply %v", reply)
		}
	})
}

// JupyterLab believes every answer to debugInfo, and may ask between initialize and attach.
func TestTheDebuggerIsStartedFromInitializeToDisconnect(t *testing.T) {
	d := attach(t)
	var states []any
	for _, command := range []string{"disconnect", "initialize", "attach", "disconnect"} {
		d.ask(command, nil)
		states = append(states, d.ask("debugInfo", nil)["isStarted"])
	}
	same(t, states, "[false true true false]")
}
