package widgets

import (
	"math"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/lectern-scheme/lectern/internal/base/panel"
)

// model is one widget. Its id is also that of the comm over which its state is kept in step.
type model struct {
	id    string
	state object
	owner *Shown
	// control is the index of the control that it is, or -1.
	control int
}

// newModel makes a widget of one of ipywidgets' classes, such as "IntSlider".
func newModel(class string, state object) *model {
	module, version := "@jupyter-widgets/controls", "2.0.0"
	if class == "Output" {
		module, version = "@jupyter-widgets/output", "1.0.0"
	}
	state["_model_name"] = class + "Model"
	state["_model_module"] = module
	state["_model_module_version"] = version
	state["_view_name"] = class + "View"
	state["_view_module"] = module
	state["_view_module_version"] = version
	return &model{id: strings.ReplaceAll(uuid.NewString(), "-", ""), state: state, control: -1}
}

func newBox(class string, children ...*model) *model {
	references := []string{}
	for _, child := range children {
		references = append(references, "IPY_MODEL_"+child.id)
	}
	return newModel(class, object{"children": references})
}

// newControl makes the widget of a control. Labels are text: ipywidgets reads them as HTML only if asked.
func newControl(c panel.Control) *model {
	class := "Button"
	state := object{"description": c.Label, "tooltip": c.Label}
	switch c.Kind {
	case panel.Slider:
		class = "IntSlider"
		state["min"] = c.Low
		state["max"] = sliderValue(c, c.Last)
		state["step"] = c.Step
		if places := max(decimalPlaces(c.Low), decimalPlaces(c.Step)); places > 0 {
			class = "FloatSlider"
			state["readout_format"] = "." + strconv.Itoa(places) + "f"
		}
	case panel.Menu:
		class = "Dropdown"
		state["_options_labels"] = c.Choices
	case panel.Checkbox:
		class = "Checkbox"
	case panel.Button:
		return newModel(class, state)
	}
	name, value := positionAsState(c, c.Start)
	state[name] = value
	return newModel(class, state)
}

// decimalPlaces counts the digits after the point that a slider needs to show x. A third gets three.
func decimalPlaces(x float64) int {
	const maxPlaces, ifRecurring = 9, 3
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	if len(fraction) > maxPlaces {
		return len(fraction) - len(strings.TrimLeft(fraction, "0")) + ifRecurring
	}
	return len(fraction)
}

func sliderValue(c panel.Control, position int) float64 { return c.Low + float64(position)*c.Step }

// positionAsState gives the entry in a widget's state that holds a control's position.
func positionAsState(c panel.Control, position int) (name string, value any) {
	switch c.Kind {
	case panel.Slider:
		return "value", sliderValue(c, position)
	case panel.Menu:
		return "index", position
	default:
		return "value", position == 1
	}
}

// positionIn gives the position nearest to the one that a client has sent, if it has sent one.
func positionIn(c panel.Control, state object) (position int, ok bool) {
	name, _ := positionAsState(c, 0)
	var wanted float64
	switch value := state[name].(type) {
	case bool:
		ok = c.Kind == panel.Checkbox
		if value {
			wanted = 1
		}
	case float64:
		wanted = value
		ok = c.Kind == panel.Slider || c.Kind == panel.Menu
		if c.Kind == panel.Slider {
			wanted = (value - c.Low) / c.Step
		}
	}
	return int(max(0, min(math.Round(wanted), float64(c.Last)))), ok
}
