package visual_test

import (
	"encoding/base64"
	"regexp"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw/drawtest"
)

// session runs cells, and keeps what they show.
type session struct {
	*interp.Session
	t     testing.TB
	shown []interp.Display
}

func newSession(t testing.TB, options interp.Options) *session {
	t.Helper()
	s, err := interp.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return &session{Session: s, t: t}
}

func (s *session) try(code string) (interp.Bundle, error) {
	console := interp.Console{Show: func(d interp.Display) { s.shown = append(s.shown, d) }}
	result, err := s.Eval(s.t.Context(), interp.Cell{Name: "cell", Source: code, Console: console})
	return result.Data, err
}

// run returns the value of the last of the cells, which blank lines separate.
func (s *session) run(cells string) (last interp.Bundle) {
	s.t.Helper()
	for code := range strings.SplitSeq(cells, "\n\n") {
		var err error
		if last, err = s.try(code); err != nil {
			s.t.Fatalf("%s: %v", code, err)
		}
	}
	return last
}

// stills returns the SVG of the steps as a page shows it, or else that of the whole picture.
func stills(picture interp.Bundle) []string {
	var svgs []string
	steps, err := drawtest.Steps(picture["text/html"])
	if err != nil {
		panic(err)
	}
	// Of a long picture, some steps throughout and the last are enough.
	const enough = 40
	for i, step := range steps {
		if svg := step.SVG(); svg != "" && (len(steps)-1-i)%(len(steps)/enough+1) == 0 {
			svgs = append(svgs, svg)
		}
	}
	if svgs == nil {
		return []string{lastStill(picture)}
	}
	return svgs
}

// checkGeometry checks every form of a picture, and returns the scene of its last step.
func checkGeometry(t *testing.T, picture interp.Bundle) (last *drawtest.Scene) {
	t.Helper()
	if picture["text/plain"] == "" || picture["image/svg+xml"] == "" || picture["text/html"] == "" {
		t.Fatalf("a form is missing: %.300q", picture)
	}
	for i, svg := range append([]string{picture["image/svg+xml"]}, stills(picture)...) {
		var err error
		if last, err = drawtest.Parse(svg); err != nil {
			t.Fatal(err)
		}
		if faults := last.Faults(); len(faults) > 0 {
			t.Fatalf("step %d has %d faults, the first: %s", i, len(faults), faults[0])
		}
	}
	return last
}

// lastStill returns the image that a page shows without the player, or else the whole picture.
func lastStill(picture interp.Bundle) string {
	match := regexp.MustCompile(`"data:image/svg\+xml;base64,([^"]*)"`).FindStringSubmatch(picture["text/html"])
	if match == nil {
		return picture["image/svg+xml"]
	}
	svg, _ := base64.StdEncoding.DecodeString(match[1])
	return string(svg)
}
