package kernel_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/kernel"
)

const viewType = "application/vnd.jupyter.widget-view+json"

// controls are those of every panel that the fake language shows.
var controls = []panel.Control{
	{Kind: panel.Slider, Label: "n", Low: 10, Step: 2, Last: 5, Start: 1},
	{Kind: panel.Slider, Label: "x", Step: 0.25, Last: 4},
	{Kind: panel.Menu, Label: "which", Choices: []string{"a", "b"}, Last: 1},
	{Kind: panel.Checkbox, Label: "flag", Last: 1},
	{Kind: panel.Button, Label: "go", Last: 1},
}

// page is a client that has run a cell with a panel. It knows widgets by their class, such as "Dropdown".
type page struct {
	*client
	ids      map[string]string
	states   map[string]object
	displays []object
}

func showPanel(c *client, code string) *page {
	p := &page{client: c, ids: map[string]string{}, states: map[string]object{}}
	_, published := c.finish(c.shell, c.begin(code))
	for _, m := range published {
		data, _ := m.content["data"].(object)
		switch m.kind {
		case "comm_open":
			state := data["state"].(object)
			class := strings.TrimSuffix(state["_model_name"].(string), "Model")
			p.ids[class], p.states[class] = m.content["comm_id"].(string), state
		case "display_data":
			p.displays = append(p.displays, data)
		}
	}
	return p
}

func (p *page) tell(class, data string) string {
	return p.shell.send("comm_msg", []byte(`{"comm_id":"`+p.ids[class]+`","data":`+data+`}`))
}

// outputsAfter gives the outputs that a message led to, or nil if it led to none.
func (p *page) outputsAfter(id string) any {
	for _, m := range p.until(id, "idle") {
		if m.content["comm_id"] == p.ids["Output"] {
			return m.content["data"].(object)["state"].(object)["outputs"]
		}
	}
	return nil
}

func TestAPanelIsWidgetsWithItsFirstOutputAsFallback(t *testing.T) {
	p := showPanel(start(t, kernel.Options{}).connect("a"), "show before\npanel\nprint a\nshow b\nend\nshow after")
	slider := p.states["IntSlider"]
	same(t, []any{slider["min"], slider["max"], slider["step"], slider["value"], slider["description"]}, "[10 20 2 12 n]")
	same(t, p.states["FloatSlider"]["readout_format"], ".2f")
	same(t, p.states["Output"]["outputs"], `[{"name":"stdout","output_type":"stream","text":"a"},`+
		`{"data":{"text/plain":"b"},"metadata":{},"output_type":"display_data"}]`)
	var shown []string
	for _, data := range p.displays {
		view, _ := data[viewType].(object)
		shown = append(shown, fmt.Sprint(data["text/plain"], " ", view["model_id"]))
	}
	same(t, shown, fmt.Sprintf("[before <nil> a %s b %s after <nil>]", p.ids["VBox"], p.ids["Box"]))
}

func TestUsingAControlRedraws(t *testing.T) {
	p := showPanel(start(t, kernel.Options{}).connect("a"), "panel print $")
	for _, step := range []struct{ class, data, want string }{
		{"IntSlider", `{"method":"update","state":{"value":16}}`, "[3 0 0 0 0]"},
		{"IntSlider", `{"method":"update","state":{"value":16}}`, ""},
		{"IntSlider", `{"method":"update","state":{"value":1e99}}`, "[5 0 0 0 0]"},
		{"FloatSlider", `{"method":"update","state":{"value":0.7499999}}`, "[5 3 0 0 0]"},
		{"Dropdown", `{"method":"update","state":{"index":1}}`, "[5 3 1 0 0]"},
		{"Dropdown", `{"method":"update","state":{"index":null}}`, ""},
		{"Button", `{"method":"custom","content":{"event":"click"}}`, "[5 3 1 0 1]"},
		{"Checkbox", `{"method":"update","state":{"value":true}}`, "[5 3 1 1 0]"},
		{"Checkbox", `{"method":"update","state":{"value":"no"}}`, ""},
		{"VBox", `{"method":"update","state":{"value":1}}`, ""},
		{"unknown", `{"method":"update"}`, ""},
		{"Button", `[]`, ""},
	} {
		want := "<nil>"
		if step.want != "" {
			want = `[{"name":"stdout","output_type":"stream","text":"` + step.want + `"}]`
		}
		same(t, p.outputsAfter(p.tell(step.class, step.data)), want)
	}
}

func TestARedrawCanFailOrBeInterrupted(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	const click = `{"method":"custom","content":{"event":"click"}}`
	p := showPanel(c, "panel show 1|update 2|fail no")
	same(t, p.outputsAfter(p.tell("Button", click)), `[{"data":{"text/plain":"2"},"metadata":{},"output_type":"display_data"},`+
		`{"ename":"Failure","evalue":"no","output_type":"error","traceback":["Failure: no"]}]`)

	p = showPanel(c, "panel wait")
	id := p.tell("Button", click)
	c.until(id, "busy")
	c.control.send("interrupt_request", object{})
	same(t, p.outputsAfter(id).([]any)[0].(object)["evalue"], "interrupted")
	same(t, c.outputs("alive"), "[display_data alive]")
}

func TestANewPageCanAskForTheWidgets(t *testing.T) {
	k := start(t, kernel.Options{})
	p := showPanel(k.connect("a"), "panel print $")
	p.outputsAfter(p.tell("IntSlider", `{"method":"update","state":{"value":16}}`))

	p.client, p.ids["control"] = k.connect("reloaded"), "c1"
	same(t, p.until(p.shell.send("comm_open", object{"comm_id": "c1", "target_name": "jupyter.widget.control"}), "idle"), "[busy idle]")
	states := p.until(p.tell("control", `{"method":"request_states"}`), "idle")[1].content["data"].(object)["states"].(object)
	same(t, states[p.ids["IntSlider"]].(object)["state"].(object)["value"], "16")
	same(t, states[p.ids["Output"]].(object)["state"].(object)["outputs"].([]any)[0].(object)["text"], "[3 0 0 0 0]")

	reply, _ := p.call(p.shell, "comm_info_request", object{"target_name": "jupyter.widget"})
	same(t, len(reply["comms"].(object)), fmt.Sprint(len(states)))
	one := p.until(p.tell("IntSlider", `{"method":"request_state"}`), "idle")[1].content["data"].(object)
	same(t, one["state"].(object)["value"], "16")

	p.until(p.shell.send("comm_close", object{"comm_id": p.ids["VBox"]}), "idle")
	reply, _ = p.call(p.shell, "comm_info_request", object{})
	same(t, reply["comms"], "{}")
}

func TestOldPanelsAreClosed(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	oldest := showPanel(c, "panel print $")
	for range 200 {
		c.outputs("panel")
	}
	same(t, oldest.outputsAfter(oldest.tell("Checkbox", `{"method":"update","state":{"value":true}}`)), "<nil>")
}

func TestAClientWithoutInputGetsNoWidgets(t *testing.T) {
	c := start(t, kernel.Options{}).connect("a")
	_, published := c.call(c.shell, "execute_request", object{"code": "panel\nshow picture\nend"})
	same(t, published, "[busy execute_input display_data picture idle]")
}
