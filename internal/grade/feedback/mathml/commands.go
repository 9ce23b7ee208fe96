package mathml

import (
	"slices"
	"strings"
	"unicode"
)

// Each table is a list of names, each followed by what it stands for. They are searched when used,
// and not turned into maps, so that the program starts no slower for them.
const (
	letters = ` alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ
 mu μ nu ν xi ξ pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi ϕ varphi φ chi χ psi ψ omega ω ell ℓ hbar ℏ `
	uprightSymbols = ` Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω infty ∞ emptyset ∅ varnothing ∅
 aleph ℵ partial ∂ nabla ∇ bot ⊥ top ⊤ Box □ square □ triangle △ angle ∠ prime ′ checkmark ✓ forall ∀ exists ∃ nexists ∄
 ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ # # $ $ % % & & _ _ `
	operators = ` times × cdot ⋅ div ÷ pm ± mp ∓ ast ∗ star ⋆ circ ∘ bullet ∙ oplus ⊕ otimes ⊗ ominus ⊖ cup ∪ cap ∩ uplus ⊎ sqcup ⊔
 sqcap ⊓ setminus ∖ land ∧ wedge ∧ lor ∨ vee ∨ neg ¬ lnot ¬ le ≤ leq ≤ ge ≥ geq ≥ leqslant ⩽ geqslant ⩾ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫
 approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ doteq ≐ triangleq ≜ coloneqq ≔ prec ≺ succ ≻ preceq ⪯ succeq ⪰ in ∈ notin ∉ ni ∋
 subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ sqsubseteq ⊑ sqsupseteq ⊒ vdash ⊢ dashv ⊣ models ⊨ vDash ⊨ mid ∣ nmid ∤ parallel ∥ perp ⊥
 colon : to → rightarrow → gets ← leftarrow ← leftrightarrow ↔ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ mapsto ↦ longmapsto ⟼
 longrightarrow ⟶ longleftarrow ⟵ Longrightarrow ⟹ implies ⟹ impliedby ⟸ iff ⟺ Longleftrightarrow ⟺ twoheadrightarrow ↠
 hookrightarrow ↪ leadsto ⇝ rightsquigarrow ⇝ rightharpoonup ⇀ uparrow ↑ downarrow ↓ Uparrow ⇑ Downarrow ⇓ therefore ∴ diamond ⋄
 triangleright ▹ triangleleft ◃ dagger † bmod mod mod mod int ∫ iint ∬ oint ∮ `
	largeOperators = ` sum ∑ prod ∏ coprod ∐ bigcup ⋃ bigcap ⋂ bigvee ⋁ bigwedge ⋀ bigoplus ⨁ bigsqcup ⨆ `
	fences         = ` { { } } | ‖ lbrace { rbrace } lbrack [ rbrack ] langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert |
 Vert ‖ lVert ‖ rVert ‖ llbracket ⟦ rrbracket ⟧ backslash \ `
	accents = ` hat ^ widehat ^ bar ¯ overline ‾ vec → overrightarrow → tilde ~ widetilde ~ dot ˙ ddot ¨ check ˇ overbrace ⏞ `
	spaces  = ` , 0.17em : 0.22em > 0.22em ; 0.28em ! 0 enspace 0.5em quad 1em qquad 2em `
	texts   = ` text normal textrm normal textnormal normal mbox normal texttt mono textit italic emph italic textbf bold textsf sans textsc caps `

	functions      = "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh log ln lg exp deg dim arg ker hom"
	limitFunctions = "lim limsup liminf max min sup inf gcd det Pr"
)

func lookUp(table, command string) (meaning string, found bool) {
	words := strings.Fields(table)
	for i := 0; i < len(words); i += 2 {
		if words[i] == strings.TrimPrefix(command, `\`) {
			return words[i+1], true
		}
	}
	return "", false
}

func listed(list, command string) bool {
	name, isCommand := strings.CutPrefix(command, `\`)
	return isCommand && slices.Contains(strings.Fields(list), name)
}

func takesLimits(token string) bool {
	if !strings.HasPrefix(token, `\`) {
		return false
	}
	_, isLarge := lookUp(largeOperators, token)
	return isLarge || listed(limitFunctions, token)
}

func fontSwitch(token string) (font string, found bool) {
	if listed("rm bf it tt sf cal", token) {
		return `\math` + token[1:], true
	}
	return "", false
}

const thinSpace = `<mspace width="0.17em"></mspace>`

func punctuation(token string) string {
	switch token {
	case "(", ")", "[", "]", "|", "/", ".":
		return leaf(`mo stretchy="false" lspace="0" rspace="0"`, token)
	case "-":
		token = "−"
	case "*":
		token = "∗"
	case "~":
		return `<mspace width="0.33em"></mspace>`
	}
	return leaf("mo", token)
}

// command reads what follows a command.
func (p *parser) command(name string) string {
	if made := p.construct(name); made != "" || p.err != nil {
		return made
	}
	for _, kind := range [][2]string{
		{letters, "mi"}, {uprightSymbols, `mi mathvariant="normal"`}, {operators, `mo stretchy="false"`}, {largeOperators, "mo"},
		{fences, `mo stretchy="false" lspace="0" rspace="0"`},
	} {
		if symbol, found := lookUp(kind[0], name); found {
			return leaf(kind[1], symbol)
		}
	}
	if accent, found := lookUp(accents, name); found {
		return element(`mover accent="true"`, p.argument(), leaf("mo", accent))
	}
	if width, found := lookUp(spaces, name); found {
		return element(`mspace width="` + width + `"`)
	}
	if style, found := lookUp(texts, name); found {
		return p.text(style)
	}
	if listed(functions, name) || listed(limitFunctions, name) {
		return p.function(name[1:])
	}
	return p.fail("%s is not known", name)
}

// construct reads the commands that arrange their arguments. For any other it returns "".
func (p *parser) construct(name string) string {
	switch name {
	case `\frac`, `\tfrac`:
		return element("mfrac", p.argument(), p.argument())
	case `\dfrac`, `\cfrac`:
		return element(`mfrac displaystyle="true"`, p.argument(), p.argument())
	case `\binom`:
		return fenced("(", element(`mfrac linethickness="0"`, p.argument(), p.argument()), ")")
	case `\sqrt`:
		if !p.accept("[") {
			return element("msqrt", p.argument())
		}
		index := p.row("]")
		p.expect("]")
		return element("mroot", p.argument(), index)
	case `\overset`, `\stackrel`:
		above := p.argument()
		return element("mover", p.argument(), above)
	case `\underset`:
		below := p.argument()
		return element("munder", p.argument(), below)
	case `\xrightarrow`:
		return element("mover", leaf("mo", "→"), p.argument())
	case `\underline`:
		return element(`munder accentunder="true"`, p.argument(), leaf("mo", "_"))
	case `\underbrace`:
		return element(`munder accentunder="true"`, p.argument(), leaf("mo", "⏟"))
	case `\boxed`:
		return element(`mrow class="boxed"`, p.argument())
	case `\pmod`:
		return element("mrow", `<mspace width="0.5em"></mspace>`, punctuation("("), leaf("mi", "mod"), thinSpace, p.argument(), punctuation(")"))
	case `\operatorname`:
		p.accept("*")
		return p.function(p.rawGroup())
	case `\not`:
		return strings.Replace(p.argument(), "</mo>", "\u0338</mo>", 1)
	case `\left`:
		left, body := p.delimiter(), p.row()
		p.expect(`\right`)
		return fenced(left, body, p.delimiter())
	case `\big`, `\Big`, `\bigg`, `\Bigg`, `\bigl`, `\bigr`, `\Bigl`, `\Bigr`, `\biggl`, `\biggr`, `\middle`:
		return leaf(`mo stretchy="true" minsize="1.2em"`, p.delimiter())
	case `\begin`:
		return p.environment(p.rawGroup())
	case `\mathrm`, `\mathbf`, `\mathit`, `\mathtt`, `\mathsf`, `\mathbb`, `\mathcal`, `\mathscr`, `\boldsymbol`:
		defer func(outer string) { p.font = outer }(p.font)
		p.font = name
		return p.argument()
	case `\mathbin`, `\mathrel`, `\mathop`:
		return element("mrow", thinSpace, p.argument(), thinSpace)
	case `\label`:
		p.rawGroup()
		return element("mrow")
	case `\tag`:
		return leaf("mtext", "\u2003("+p.rawGroup()+")")
	case `\displaystyle`, `\textstyle`, `\nonumber`, `\notag`, `\hline`:
		return element("mrow")
	case `\ `, "\\\n":
		return punctuation("~")
	}
	return ""
}

// function sets a name such as log upright, with a gap before an operand that has no parentheses.
func (p *parser) function(name string) string {
	if p.peek() == "(" || p.peek() == `\left` {
		return element("mrow", thinSpace, leaf(`mi mathvariant="normal"`, name))
	}
	return element("mrow", thinSpace, leaf(`mi mathvariant="normal"`, name), thinSpace)
}

// text reads words, among which there may be formulas between dollar signs.
func (p *parser) text(style string) string {
	unescape := strings.NewReplacer(`\_`, "_", `\#`, "#", `\%`, "%", `\&`, "&", `\{`, "{", `\}`, "}", `\ `, "\u00a0", " ", "\u00a0")
	var parts []string
	for i, part := range strings.Split(p.rawGroup(), "$") {
		if i%2 == 0 {
			parts = append(parts, leaf(`mtext class="`+style+`"`, unescape.Replace(part)))
			continue
		}
		inner := parser{rest: part, depth: p.depth}
		parts = append(parts, inner.row())
		if inner.err != nil || inner.peek() != "" {
			return p.fail("the formula %s in a text cannot be read", part)
		}
	}
	return element("mrow", parts...)
}

func (p *parser) delimiter() string {
	token := p.next()
	if symbol, found := lookUp(fences, token); found && token[0] == '\\' {
		return symbol
	}
	if token == "" || !strings.Contains("()[]|/<>.", token) {
		return p.fail("a delimiter is missing")
	}
	return strings.NewReplacer(".", "", "<", "⟨", ">", "⟩").Replace(token)
}

func fenced(left, body, right string) string {
	return element("mrow", leaf(`mo stretchy="true"`, left), body, leaf(`mo stretchy="true"`, right))
}

func (p *parser) environment(name string) string {
	left, right, alignments := "", "", []string{"center"}
	switch strings.TrimSuffix(name, "*") {
	case "equation", "gather", "gathered", "matrix":
	case "align", "aligned", "split":
		alignments = []string{"right", "left"}
	case "eqnarray":
		alignments = []string{"right", "center", "left"}
	case "cases":
		left = "{"
		alignments = []string{"left"}
	case "pmatrix":
		left, right = "(", ")"
	case "bmatrix":
		left, right = "[", "]"
	case "vmatrix":
		left, right = "|", "|"
	case "array":
		var columns []string
		for _, letter := range p.rawGroup() {
			if alignment, found := lookUp("l left c center r right", string(letter)); found {
				columns = append(columns, alignment)
			}
		}
		alignments = append(columns, alignments...)
	default:
		return p.fail("the environment %s is not known", name)
	}
	body := p.table(name, alignments...)
	p.expect(`\end`)
	if p.rawGroup() != name {
		return p.fail(`\end{%s} is missing`, name)
	}
	if left == "" {
		return body
	}
	return fenced(left, body, right)
}

// letter writes a letter in the present font. Browsers honour only the variant "normal", so the
// other fonts are classes for the style sheet, or Unicode's own alphabets.
func (p *parser) letter(r rune) string {
	switch p.font {
	case "", `\mathit`:
		return leaf("mi", string(r))
	case `\mathbb`:
		return leaf("mi", alphabet(r, '𝔸', "C ℂ H ℍ N ℕ P ℙ Q ℚ R ℝ Z ℤ"))
	case `\mathcal`, `\mathscr`:
		return leaf("mi", alphabet(r, '𝒜', "B ℬ E ℰ F ℱ H ℋ I ℐ L ℒ M ℳ R ℛ"))
	}
	style, _ := lookUp("mathrm normal mathbf bold boldsymbol bold mathtt mono mathsf sans", p.font)
	return leaf(`mi mathvariant="normal" class="`+style+`"`, string(r))
}

// alphabet returns the capital r in the alphabet whose A is first. exceptions is a table of the letters
// that Unicode keeps outside that run.
func alphabet(r, first rune, exceptions string) string {
	if letter, found := lookUp(exceptions, string(r)); found {
		return letter
	}
	if !isLatin(r) || !unicode.IsUpper(r) {
		return string(r)
	}
	return string(first + r - 'A')
}
