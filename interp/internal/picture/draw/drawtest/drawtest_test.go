package drawtest

import (
	"strings"
	"testing"
)

func TestFaultsAreFound(t *testing.T) {
	const box = `<rect class="box" x="40" y="40" width="30" height="30"/>`
	for want, body := range map[string]string{
		"boxes":             box + `<g transform="translate(10 10)"><circle class="box" cx="60" cy="60" r="9"/></g>`,
		"labels":            `<text x="10" y="20">one</text><text x="40" y="24" text-anchor="end">two</text>`,
		"crosses the edge":  box + `<text x="45" y="60">too long</text>`,
		"runs through":      box + `<path class="arrow" d="M10 50L75 50"/>`,
		"points at nothing": `<path class="arrow" d="M10 10L20 10"/>`,
		"off the page":      `<text x="190" y="20">edge</text>`,
	} {
		scene, err := Parse(`<svg><rect class="paper" width="200" height="200"/>` + body + `</svg>`)
		if err != nil {
			t.Fatal(err)
		}
		if faults := scene.Faults(); len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("want one fault with %q, got %q", want, faults)
		}
	}
}
