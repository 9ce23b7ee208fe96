package mathml

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// outline writes MathML as nested lists, without attributes and rows: <msup><mi>x</mi><mn>2</mn></msup> is (msup x 2).
func outline(mathml string) string {
	for _, step := range [][2]string{
		{`</?(math|mrow|mi|mn|mo|mtext|mspace)( [^>]*)?>`, " "}, {`<(\w+)[^>]*>`, " ($1 "}, {`</\w+>`, ")"}, {` +`, " "}, {` \)`, ")"},
	} {
		mathml = regexp.MustCompile(step[0]).ReplaceAllString(mathml, step[1])
	}
	return strings.TrimSpace(mathml)
}

var formulas = map[string]string{
	`x^23`:                                      "(msup x 2) 3",
	`a_{n+1}^2 - 3.5`:                           "(msubsup a n + 1 2) − 3.5",
	`\frac12 \le \sqrt[3]{x}`:                   "(mfrac 1 2) ≤ (mroot x 3)",
	`\Theta(n \log n)`:                          "Θ ( n log n)",
	`\sum_{i=1}^n i`:                            "(munderover ∑ i = 1 n) i",
	`{a \over b}`:                               "(mfrac a b)",
	`\lambda x.\,e' \not\in \mathbb{N}`:         "λ x . e ′ ∈\u0338 ℕ",
	`\left\langle a \right.`:                    "⟨ a",
	`\text{if $x<1$}`:                           "if\u00a0 x &lt; 1",
	`\mathcal{A}\mathtt{b} % c`:                 "𝒜 b",
	`\frac{\rho \vdash e \Downarrow v}{\hat x}`: "(mfrac ρ ⊢ e ⇓ v (mover x ^))",
	`\begin{cases} 1 & n=0 \\[2pt] n & \\ \end{cases}`: "{ (mtable (mtr (mtd 1) (mtd n = 0)) (mtr (mtd n) (mtd)))",
	`a \\ b`: "(mtable (mtr (mtd a)) (mtr (mtd b)))",
}

func TestFormulas(t *testing.T) {
	for tex, want := range formulas {
		if got, err := Convert(tex, true); err != nil || outline(got) != want {
			t.Errorf("%s gives %s, %v; want %s", tex, outline(got), err, want)
		}
	}
}

func TestWhatIsNotUnderstoodIsRefused(t *testing.T) {
	for _, tex := range []string{
		`\href{a}{b}`, `{a`, `a}`, `x^`, `\frac1`, `\left( a`, `\begin{tikzcd}\end{tikzcd}`, `\begin{cases}\end{align}`, `\`,
		strings.Repeat("{", 100_000), strings.Repeat(`a\over `, 1000),
	} {
		if got, err := Convert(tex, false); err == nil {
			t.Errorf("%.40s gives %.200s", tex, got)
		}
	}
}

// FuzzConvert checks that whatever is written, the result is well formed and has only MathML's elements.
func FuzzConvert(f *testing.F) {
	for tex := range formulas {
		f.Add(tex)
	}
	f.Add(`\text{</mtext><script>} \operatorname{"><img>} \tag{<b>} <i>`)
	f.Fuzz(func(t *testing.T, tex string) {
		got, err := Convert(tex, false)
		if err != nil || !utf8.ValidString(tex) || strings.ContainsFunc(tex, func(r rune) bool { return !unicode.IsPrint(r) }) {
			return
		}
		for decoder := xml.NewDecoder(strings.NewReader(got)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				return
			}
			if start, isStart := token.(xml.StartElement); err != nil || isStart && start.Name.Local[0] != 'm' {
				t.Fatalf("%q gives %s: %v", tex, got, err)
			}
		}
	})
}
