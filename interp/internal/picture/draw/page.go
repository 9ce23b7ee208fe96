package draw

import (
	"encoding/base64"
	"fmt"
	"math"
	"strings"
)

// An untrusted notebook loses inline SVG, scripts and style sheets, but keeps images and simple
// inline styles. So a still goes into a page as an image, and a picture of several steps carries a
// still of its opening step, which shows wherever the player cannot run.

// themeSheet turns the paper dark along with JupyterLab or VS Code, and keeps a tall still on its slide.
const themeSheet = `<style>:is([data-jp-theme-light=false],.vscode-dark) .lectern-themed{filter:invert(.93) hue-rotate(180deg)}` +
	`.lectern-themed .lectern-themed{filter:none!important}.reveal{--lectern-room:440px}.reveal .lectern-still{max-height:560px}.reveal .lectern-still>img{max-height:none}</style>`

// minScale is how far a page may shrink a drawing: its smallest text stays 11 pixels high.
const minScale = 11.0 / smallSize

const codeStyle = "font-family:Menlo,Consolas,monospace;font-size:13px;line-height:20px;white-space:pre"

func (p *Picture) html() string {
	body := p.stillHTML(p.opening)
	if len(p.steps) > 1 {
		heading := fmt.Sprintf(`<div style="margin:8px 0px;font-size:14px"><b>Step %d of %d.</b> %s</div>`,
			p.opening+1, len(p.steps), escapeHTML(p.steps[p.opening].caption))
		body = p.playerHTML(heading+body+noteHTML("To see the other steps, run this cell or trust the notebook.")) + noteHTML(p.note)
	}
	return "<div>" + themeSheet + body + "</div>"
}

// stillHTML returns step i without the player. The note is included only if that is the one step.
func (p *Picture) stillHTML(i int) string {
	v, alone := p.steps[i].view, len(p.steps) == 1
	if lines, ok := v.(listing); ok && p.scale == 0 {
		if alone {
			return lines.html() + noteHTML(p.note)
		}
		return lines.html()
	}
	if alone {
		return p.image(p.stillDrawing(), p.title+": "+p.Text())
	}
	return p.image(v.drawing(), p.title+": "+v.text())
}

// image shrinks to fit a narrow page, but only while it stays legible; beyond that it scrolls.
func (p *Picture) image(d drawing, description string) string {
	const maxDescription = 400
	minWidth := d.width * minScale
	if p.scale != 0 {
		minWidth = d.width * p.scale
	}
	return fmt.Sprintf(`<div class="lectern-still" style="overflow:auto"><img%s style="max-width:100%%;min-width:%dpx;margin:0px" alt="%s" src="%s"></div>`,
		p.themeClass(), int(math.Ceil(minWidth)), escape(Shorten(strings.Join(strings.Fields(description), " "), maxDescription)),
		dataURI("image/svg+xml", []byte(d.document(p.title, p.scale))))
}

func (p *Picture) themeClass() string {
	if p.trueColours {
		return ""
	}
	return ` class="lectern-themed"`
}

func noteHTML(note string) string {
	if note == "" {
		return ""
	}
	return `<div style="margin:8px 0px;font-size:14px"><i>` + escapeHTML(note) + "</i></div>"
}

func dataURI(mime string, data []byte) string {
	return "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data)
}

// ImageHTML returns an image file as HTML that survives in an untrusted notebook. It is set on
// paper, since a transparent image would vanish in a dark theme.
func ImageHTML(mime string, data []byte, description string) string {
	return fmt.Sprintf(`<img style="max-width:100%%;background-color:%s" alt="%s" src="%s">`, paper, escape(description), dataURI(mime, data))
}

// FormulaHTML returns LaTeX as text of a page, for Jupyter to typeset.
func FormulaHTML(latex string) string { return escape(latex) }
