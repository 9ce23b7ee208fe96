package feedback

import (
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback/mathml"
)

func inline(tex string) string {
	converted, _ := mathml.Convert(tex, false)
	return converted
}

func TestCodeIsColoured(t *testing.T) {
	short := strings.NewReplacer(`<span class="code-`, "«", `">`, " ", "</span>", "»", "&#34;", `"`, "&#39;", "'")
	for source, want := range map[string]string{
		"(define (f if) 1+) ; (if":    "(«keyword define» (f if) 1+) «comment ; (if»",
		`[let "a\";" #\( 'b -2.5 #t]`: `[«keyword let» «string "a\";"» «string #\(» «constant 'b» «constant -2.5» «constant #t»]`,
		"#|a#|b|#|# x\r\n":            "«comment #|»«comment a»«comment #|»«comment b»«comment |#»«comment |#» x\r\n",
		`("<script>`:                  `(«string "&lt;script&gt;»`,
	} {
		if got := short.Replace(string(Code(source))); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}

func TestInstructorsText(t *testing.T) {
	m := NewMarkdown([]course.File{{Name: "a.png", Data: []byte("png")}})
	for source, want := range map[string]string{
		`H<sub>2</sub>O<BR/>`:                                  "<p>H<sub>2</sub>O<br></p>",
		`<div class="x" onclick="f()">1 < b &amp; c</div>`:     "<div>1 &lt; b &amp; c</div>",
		"<!-- a > b\nnote -->":                                 "",
		`<script>f()</script>`:                                 "&lt;script&gt;f()&lt;/script&gt;",
		`(define <name> 1)`:                                    "<p>(define &lt;name&gt; 1)</p>",
		`<img width=9 src='a.png'>`:                            `<img alt="picture" src="data:image/png;base64,cG5n">`,
		`<img src="http://127.0.0.1:9/a.png" onerror="f()">`:   "[picture]",
		`$a*b*c$, *so* $x<y$`:                                  `<p>` + inline("a*b*c") + ", <em>so</em> " + inline("x<y") + "</p>",
		"$$\n\\odd _b_\n$$ ~~no~~":                             "<p><code>$$\n\\odd _b_\n$$</code> <del>no</del></p>",
		"\\begin{matrix}\na\n\\end{matrix}":                    `<p><math display="block" alttext="\begin{matrix}` + "\na\n" + `\end{matrix}"><mrow><mtable><mtr><mtd class="center"><mrow><mi>a</mi></mrow></mtd></mtr></mtable></mrow></math></p>`,
		`\\(a\\)`:                                              "<p>" + inline("a") + "</p>",
		`<div title="a > b" onclick="f()">c</div>`:             "<div>c</div>",
		"```scheme\n(if <a> 1)\n```":                           `<pre><code>(<span class="code-keyword">if</span> &lt;a&gt; <span class="code-constant">1</span>)` + "\n</code></pre>",
		"$5 or *maybe* $6, and \\$ *that* \\$\nis *all* $$ it": "<p>$5 or <em>maybe</em> $6, and $ <em>that</em> $\nis <em>all</em> $$ it</p>",
	} {
		if got := strings.TrimSpace(string(m.Instructor(source, nil))); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}

func TestStudentsHTMLStaysText(t *testing.T) {
	for _, source := range []string{"so <b>bold</b>", "<b>\nbold", `$\text{<b>}$`, "$$\n<b> \\odd$$", "```scheme\n;<b>"} {
		if got := string(NewMarkdown(nil).Student(source, nil)); !strings.Contains(got, "&lt;b&gt;") {
			t.Errorf("%q gives %q", source, got)
		}
	}
}
