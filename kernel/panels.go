package kernel

import (
	"context"
	"maps"
	"sync"

	"github.com/lectern-scheme/lectern/internal/base/panel"
	"github.com/lectern-scheme/lectern/kernel/internal/widgets"
	"github.com/lectern-scheme/lectern/kernel/internal/wire"
)

// publisher gives the widgets their way to publish in answer to a request.
func (s *server) publisher(r *request) widgets.Publish {
	return func(kind string, metadata []byte, content object) {
		message := s.codec.New(kind, r.Header, content)
		message.Metadata = metadata
		s.transport.publish(message)
	}
}

// cellID is JupyterLab's name for the cell that a request runs, which stays the same from run to run.
func (r *request) cellID() string {
	var metadata struct {
		ID string `json:"cellId"`
	}
	_ = wire.Unmarshal(r.Metadata, &metadata) // Other clients send none.
	return metadata.ID
}

// offerPanels sets cell.ShowPanel. Call endPanel after the cell has run, to finish a panel whose body
// did not return.
func (s *server) offerPanels(r *request, cell *Cell, out *output) (endPanel func()) {
	var end func()
	cell.ShowPanel = func(p *panel.Panel) func() {
		if end != nil {
			return func() {} // A panel inside a panel is part of the outer one's output.
		}
		first := out.capture()
		end = sync.OnceFunc(func() {
			out.release()
			end = nil
			s.showPanel(r, out, p, first.outputs)
		})
		return end
	}
	return func() {
		if end != nil {
			end()
		}
	}
}

// showPanel sends each of a panel's first outputs as a display of its own, which is all that a saved
// notebook or a client without widgets has. A client with widgets shows the panel in place of the first,
// and nothing in place of the others.
func (s *server) showPanel(r *request, out *output, p *panel.Panel, outputs []object) {
	shown := s.widgets.Open(s.publisher(r), p, r.cellID(), outputs)
	if len(outputs) == 0 {
		outputs = []object{{"text": ""}}
	}
	view := shown.View()
	for _, o := range outputs {
		data := object{"text/plain": o["text"], widgets.ViewType: view}
		if forms, isDisplay := o["data"].(object); isDisplay {
			maps.Copy(data, forms)
		}
		out.sendNow("display_data", object{"data": data, "metadata": object{}, "transient": object{}})
		view = shown.BlankView()
	}
}

// redraw runs a panel's body as a cell, and gives its outputs. An error is one of them.
func (s *server) redraw(ctx context.Context, r *request, wanted panel.Redraw) []object {
	out := s.newOutput(ctx, r)
	drawn := out.capture()
	_, err := s.run(ctx, Cell{Redraw: &wanted, Stdout: stream{out, "stdout"}, Stderr: stream{out, "stderr"}, Show: out.show})
	out.close()
	if err != nil {
		drawn.take("error", errorContent(err))
	}
	return drawn.outputs
}

// captured holds outputs in the form that a notebook file has, instead of their being published.
type captured struct {
	outputs []object
	// byID holds the outputs that may be updated.
	byID map[any][]object
}

// take adds the content of a message to the outputs, and reports whether it did. It refuses an update of
// a display that is outside the panel, which must be published as usual.
func (c *captured) take(kind string, content object) bool {
	transient, _ := content["transient"].(object)
	id := transient["display_id"]
	if kind == "update_display_data" {
		for _, o := range c.byID[id] {
			o["data"] = content["data"]
		}
		return len(c.byID[id]) > 0
	}
	if n := len(c.outputs); kind == "stream" && n > 0 && c.outputs[n-1]["name"] == content["name"] {
		c.outputs[n-1]["text"] = c.outputs[n-1]["text"].(string) + content["text"].(string)
		return true
	}
	delete(content, "transient")
	content["output_type"] = kind
	c.outputs = append(c.outputs, content)
	if id != nil {
		c.byID[id] = append(c.byID[id], content)
	}
	return true
}

// capture collects what is printed and shown from now until release or close.
func (o *output) capture() *captured {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.sendHeld()
	o.captured = &captured{outputs: []object{}, byID: map[any][]object{}}
	return o.captured
}

func (o *output) release() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.sendHeld()
	o.captured = nil
}

func (o *output) sendNow(kind string, content object) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.send(kind, content)
}
