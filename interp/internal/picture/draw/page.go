package draw

import (
	"encoding/base64"
	"fmt"
	"strings"
)

// An untrusted notebook loses inline SVG, scripts and style sheets, but keeps images and simple
// inline styles. So a drawing goes into a page as an image, and the markup alone is the static
// form: every step in turn, with the controls hidden. The style sheets add the rest.

// themeSheet turns the paper dark along with JupyterLab or VS Code, and fits a tall picture to a slide.
const themeSheet = `<style>:is([data-jp-theme-light=false],.vscode-dark) img.lectern-themed{filter:invert(.93) hue-rotate(180deg)}` +
	`.reveal img.lectern-themed{max-height:560px;min-width:0!important}</style>`

// stepSheet makes controls of the radio buttons, one before each step. The form keeps them apart
// from those of other pictures, so that no ids are needed. Each label is a mark on a slider, and
// its children are the buttons that lead to its step; the step that is checked decides which show.
const stepSheet = `<style>@media screen{@supports selector(:has(*)){
.lectern-steps{display:flex;flex-wrap:wrap;position:relative;padding-left:224px;margin:0;text-align:left}
.lectern-steps>label{display:block!important;flex:1 1 1px;max-width:20px;height:26px;margin:0;cursor:pointer;background:linear-gradient(#3b82d6,#3b82d6) center/calc(100% - 1px) 6px no-repeat}
.lectern-steps>label:has(:checked){background-size:calc(100% - 1px) 16px}
.lectern-steps>label:has(:checked)~label{background-image:linear-gradient(#8886,#8886)}
.lectern-steps>label:has(:focus-visible){outline:2px solid #3b82d6}
.lectern-steps input{position:absolute;opacity:0;margin:0;pointer-events:none}
.lectern-steps>label>span{display:none;position:absolute;top:0;width:66px;box-sizing:border-box;font:13px/24px system-ui,sans-serif;text-align:center;border:1px solid #888a;border-radius:5px;user-select:none}
.lectern-steps>label>span:hover{background:#8883}
.lectern-steps .lectern-start{display:block;left:0}
.lectern-steps>label:has(+div+label>:checked)>.lectern-back,.lectern-steps>label:first-of-type:has(:checked)>.lectern-back{display:block;left:72px}
.lectern-steps>label:has(:checked)+div+label>.lectern-next,.lectern-steps>label:last-of-type:has(:checked)>.lectern-next{display:block;left:144px}
.lectern-steps>label:first-of-type:has(:checked)>span,.lectern-steps>label:last-of-type:has(:checked)>span{opacity:.35;cursor:default}
.lectern-steps>div{order:1;flex:0 0 calc(100% + 224px);min-width:0;margin-left:-224px}
.lectern-steps>label:has(:checked)+div~div,.lectern-single>label:not(:has(:checked))+div{display:none}
.lectern-listing>label{margin-bottom:8px}
}}</style>`

const codeStyle = "font-family:Menlo,Consolas,monospace;font-size:13px;line-height:20px;white-space:pre"

func (p *Picture) html() string {
	if len(p.steps) == 1 && !p.cumulative {
		return p.themed(p.image(p.whole(), p.title+": "+p.Text()))
	}
	kind := "lectern-single"
	if p.cumulative {
		kind = "lectern-listing"
	}
	var page strings.Builder
	fmt.Fprintf(&page, "%s\n<form class=\"lectern-steps %s\">\n", stepSheet, kind)
	for i, s := range p.steps {
		page.WriteString(control(i, len(p.steps)))
		if p.cumulative {
			fmt.Fprintf(&page, "<div>%s</div>\n", s.html)
			continue
		}
		fmt.Fprintf(&page, `<div><div style="margin:8px 0px;font-size:14px"><b>Step %d of %d.</b> %s</div>%s</div>`+"\n",
			i+1, len(p.steps), escapeHTML(s.caption), p.image(s.drawing, p.title+": "+s.text))
	}
	page.WriteString("</form>" + noteHTML(p.note))
	return p.themed(page.String())
}

// control returns the radio button of step i of n. A picture opens at its last step, complete.
func control(i, n int) string {
	checked, buttons := "", `<span class="lectern-back">‹ Back</span><span class="lectern-next">Next ›</span>`
	if i == n-1 {
		checked = " checked"
	}
	if i == 0 {
		buttons += `<span class="lectern-start">« Start</span>`
	}
	return fmt.Sprintf(`<label style="display:none"><input type="radio" name="step" aria-label="Step %d"%s>%s</label>`, i+1, checked, buttons)
}

func (p *Picture) themed(body string) string {
	if p.trueColours || p.cumulative {
		return "<div>" + body + "</div>"
	}
	return "<div>" + themeSheet + body + "</div>"
}

// image shrinks to fit a narrow page, but only while it stays legible; beyond that it scrolls.
func (p *Picture) image(d drawing, description string) string {
	const leastScale, mostDescription = 0.6, 400
	class := ` class="lectern-themed"`
	if p.trueColours {
		class = ""
	}
	return fmt.Sprintf(`<div style="overflow:auto"><img%s style="max-width:100%%;min-width:%dpx;margin:0px" alt="%s" src="%s"></div>`,
		class, int(d.width*leastScale), escape(Shorten(strings.Join(strings.Fields(description), " "), mostDescription)),
		dataURI("image/svg+xml", []byte(d.document(p.title))))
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
