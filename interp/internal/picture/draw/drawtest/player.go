package drawtest

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"strings"
)

// Step is what the player shows at one step.
type Step struct {
	Caption string
	Depth   int
	Change  bool
	HTML    string
}

// SVG returns the drawing in the step, or "" if it has none.
func (s Step) SVG() string {
	start, end := strings.Index(s.HTML, "<svg"), strings.LastIndex(s.HTML, "</svg>")
	if start < 0 {
		return ""
	}
	return s.HTML[start:end] + "</svg>"
}

// Steps unpacks the steps of a picture's HTML, as the player does. A still has none.
func Steps(page string) ([]Step, error) {
	_, packed, found := strings.Cut(page, ` data-steps="`)
	if !found {
		return nil, nil
	}
	packed, _, _ = strings.Cut(packed, `"`)
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed)))
	if err != nil {
		return nil, err
	}
	var recording struct {
		Pieces []string
		Steps  []struct {
			Step
			Edits []any
		}
	}
	if err := json.NewDecoder(unpacked).Decode(&recording); err != nil {
		return nil, err
	}
	var steps []Step
	var before []string
	for _, s := range recording.Steps {
		var pieces []string
		for _, edit := range s.Edits {
			switch edit := edit.(type) {
			case float64:
				pieces = append(pieces, recording.Pieces[int(edit)])
			case []any:
				start, length := int(edit[0].(float64)), int(edit[1].(float64))
				pieces = append(pieces, before[start:start+length]...)
			}
		}
		s.HTML, before = strings.Join(pieces, ""), pieces
		steps = append(steps, s.Step)
	}
	return steps, nil
}
