// Package widgets shows panels as Jupyter widgets, by version 2.1 of the ipywidgets protocol. It keeps
// each widget's state, so that a page that is reloaded can ask for it again.
package widgets

import (
	"slices"

	"github.com/lectern-scheme/lectern/internal/base/panel"
)

type object = map[string]any

const (
	// target is the name under which widgets' comms are opened.
	target = "jupyter.widget"
	// ControlTarget names the comm that a page opens to ask for all widgets at once.
	ControlTarget = "jupyter.widget.control"
	// ViewType is the MIME type that shows a widget. Its data comes from Shown.View.
	ViewType = "application/vnd.jupyter.widget-view+json"

	// maxPanels bounds the panels that are alive, since each keeps its Scheme data from being freed.
	maxPanels = 200
)

// Publish sends a message to all clients. metadata is JSON, or nil.
type Publish func(kind string, metadata []byte, content object)

// Registry holds a kernel's widgets. The zero value is empty. It is not safe for concurrent use.
type Registry struct {
	panels []*Shown
	models map[string]*model
}

// Shown is a panel that clients have been told of.
type Shown struct {
	panel     *panel.Panel
	positions []int
	// cell is the client's id for the cell that made it, or "".
	cell string
	// models has the controls first, and the box that holds everything last.
	models        []*model
	output, blank *model
}

// Open makes the widgets of a panel, with its first outputs in the form that a notebook file has.
func (r *Registry) Open(publish Publish, p *panel.Panel, cell string, outputs []object) *Shown {
	if len(r.panels) == maxPanels {
		oldest := r.panels[0]
		r.closeIf(publish, func(s *Shown) bool { return s == oldest })
	}
	s := &Shown{panel: p, cell: cell, output: newModel("Output", object{"outputs": outputs}), blank: newBox("Box")}
	var rows, buttons []*model
	for i, c := range p.Controls {
		m := newControl(c)
		m.control = i
		s.models, s.positions = append(s.models, m), append(s.positions, c.Start)
		if c.Kind == panel.Button {
			buttons = append(buttons, m)
		} else {
			rows = append(rows, m)
		}
	}
	buttonRow := newBox("HBox", buttons...)
	s.models = append(s.models, buttonRow, s.output, s.blank, newBox("VBox", append(rows, buttonRow, s.output)...))

	if r.models == nil {
		r.models = map[string]*model{}
	}
	r.panels = append(r.panels, s)
	for _, m := range s.models {
		m.owner = s
		r.models[m.id] = m
		data := object{"state": m.state, "buffer_paths": []any{}}
		publish("comm_open", []byte(`{"version":"2.1.0"}`), object{"comm_id": m.id, "target_name": target, "data": data})
	}
	return s
}

// View gives the data that shows the whole panel.
func (s *Shown) View() object { return viewOf(s.models[len(s.models)-1]) }

// BlankView gives the data that shows nothing, in a client that has widgets.
func (s *Shown) BlankView() object { return viewOf(s.blank) }

func viewOf(m *model) object {
	return object{"model_id": m.id, "version_major": 2, "version_minor": 0}
}

// CloseCell closes the panels of a cell that is being run again.
func (r *Registry) CloseCell(publish Publish, cell string) {
	r.closeIf(publish, func(s *Shown) bool { return cell != "" && s.cell == cell })
}

// Closed takes note that a client has closed a comm. The rest of its panel goes too.
func (r *Registry) Closed(publish Publish, id string) {
	if m := r.models[id]; m != nil {
		delete(r.models, id)
		r.closeIf(publish, func(s *Shown) bool { return s == m.owner })
	}
}

func (r *Registry) closeIf(publish Publish, isDone func(*Shown) bool) {
	r.panels = slices.DeleteFunc(r.panels, func(s *Shown) bool {
		if !isDone(s) {
			return false
		}
		for _, m := range slices.Backward(s.models) {
			if r.models[m.id] != nil {
				delete(r.models, m.id)
				publish("comm_close", nil, object{"comm_id": m.id, "data": object{}})
			}
		}
		return true
	})
}

// Comms answers comm_info_request, which may ask about one target or, with "", about all.
func (r *Registry) Comms(wanted string) object {
	comms := object{}
	if wanted == "" || wanted == target {
		for id := range r.models {
			comms[id] = object{"target_name": target}
		}
	}
	return comms
}

// Message is the content of a comm_msg.
type Message struct {
	ID   string `json:"comm_id"`
	Data struct {
		Method  string `json:"method"`
		State   object `json:"state"`
		Content struct {
			Event string `json:"event"`
		} `json:"content"`
	} `json:"data"`
}

// Receive acts on a client's message. If that calls for new output, it gets it from draw.
func (r *Registry) Receive(publish Publish, message Message, draw func(panel.Redraw) []object) {
	send := func(id, method string, data object) {
		data["method"], data["buffer_paths"] = method, []any{}
		publish("comm_msg", nil, object{"comm_id": id, "data": data})
	}
	m, method := r.models[message.ID], message.Data.Method
	switch {
	case method == "request_states":
		send(message.ID, "update_states", object{"states": r.states()})
		return
	case m != nil && method == "request_state":
		send(m.id, "update", object{"state": m.state})
		return
	case m == nil || m.control < 0:
		return
	}

	s := m.owner
	c := s.panel.Controls[m.control]
	positions := slices.Clone(s.positions)
	position, hasPosition := positionIn(c, message.Data.State)
	switch {
	case method == "custom" && c.Kind == panel.Button && message.Data.Content.Event == "click":
		positions[m.control] = 1
	case method == "update" && hasPosition:
		name, value := positionAsState(c, position)
		m.state[name] = value
		send(m.id, "echo_update", object{"state": object{name: value}}) // For other pages on the same kernel.
		if position == s.positions[m.control] {
			return
		}
		s.positions[m.control], positions[m.control] = position, position
	default:
		return
	}
	outputs := draw(panel.Redraw{Panel: s.panel, Positions: positions})
	s.output.state["outputs"] = outputs
	send(s.output.id, "update", object{"state": object{"outputs": outputs}})
}

func (r *Registry) states() object {
	states := object{}
	for id, m := range r.models {
		states[id] = object{
			"model_name": m.state["_model_name"], "model_module": m.state["_model_module"],
			"model_module_version": m.state["_model_module_version"], "state": m.state,
		}
	}
	return states
}
