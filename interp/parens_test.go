package interp_test

import (
	"context"
	"flag"
	"fmt"
	"io/fs"
	"iter"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/interp/internal/editing"
	"github.com/lectern-scheme/lectern/interp/internal/parens"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
)

var (
	programs = flag.String("programs", "../notebooks/lectures,../bench/programs", "folders of correct programs, in which to make slips with parentheses")
	slipRuns = flag.Int("slips", 1200, "how many slips to make")
	slipSeed = flag.Uint64("slip-seed", 1, "where the random slips start from")
	showBad  = flag.Bool("show-misses", false, "list the slips that the advice does not mend")
)

var slipKinds = []string{") left out", ") added", "( left out", "( added"}

// slip is a cell in which one parenthesis has been added or left out.
type slip struct {
	kind, correct, typed string
	// vocabulary has the procedures that are defined earlier in the program.
	vocabulary parens.Vocabulary
}

// mendedBy reports whether a text is the correct program, however it is laid out.
func (s slip) mendedBy(text string) bool { return slices.Equal(words(text), words(s.correct)) }

func words(text string) (all []string) {
	for t := range reader.Tokens(text, false) {
		if t.Kind != reader.Comment {
			all = append(all, text[t.Start:t.End])
		}
	}
	return all
}

// readPrograms returns each program under the folders as its cells. A file is cut into cells of one to three forms.
func readPrograms(t *testing.T, random *rand.Rand) (all [][]string) {
	t.Helper()
	for folder := range strings.SplitSeq(*programs, ",") {
		err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() {
				return err
			}
			data, err := os.ReadFile(path)
			switch filepath.Ext(path) {
			case ".scm", ".ss", ".rkt":
				all = append(all, cutIntoCells(strings.ReplaceAll(string(data), "\r\n", "\n"), random))
			case ".ipynb":
				all = append(all, codeCells(t, data))
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return slices.DeleteFunc(all, func(cells []string) bool { return len(cells) == 0 })
}

func formsOf(text string) []source.Form {
	forms, _, _ := reader.Program(&source.File{Text: text}, reader.Options{})
	return forms
}

func cutIntoCells(text string, random *rand.Rand) (cells []string) {
	for forms := formsOf(text); len(forms) > 0; {
		n := min(len(forms), 1+random.IntN(3))
		cells = append(cells, text[forms[0].Span.Start:forms[n-1].Span.End])
		forms = forms[n:]
	}
	return cells
}

func codeCells(t *testing.T, data []byte) (cells []string) {
	t.Helper()
	notebook, err := ipynb.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	for _, cell := range notebook.Cells {
		if cell.Type == "code" && len(formsOf(cell.Source)) > 0 {
			cells = append(cells, cell.Source)
		}
	}
	return cells
}

// makeSlips yields about as many slips as -slips says, of each kind in turn. A cell gets them in
// proportion to its parentheses, but a program counts for at most 500, so that no long one prevails.
func makeSlips(t *testing.T) iter.Seq[slip] {
	random := rand.New(rand.NewPCG(*slipSeed, 0))
	all := readPrograms(t, random)
	size := func(cells ...string) float64 { return float64(strings.Count(strings.Join(cells, ""), "(")) }
	total := 0.0
	for _, cells := range all {
		total += min(size(cells...), 500)
	}
	return func(yield func(slip) bool) {
		made := 0
		for _, cells := range all {
			perParenthesis := float64(*slipRuns) / total * min(1, 500/size(cells...))
			session := start(t, interp.Options{Confined: true, Dir: t.TempDir(), Limits: interp.Limits{Steps: 1000}}).session
			for _, cell := range cells {
				for range int(perParenthesis*size(cell) + random.Float64()) {
					kind := slipKinds[made%len(slipKinds)]
					if typed, ok := makeSlip(cell, kind, random); ok {
						made++
						yield(slip{kind, cell, typed, session.Vocabulary()})
					}
				}
				defineProcedures(session, cell)
			}
		}
	}
}

// defineProcedures runs the definitions of procedures in a cell, and nothing else.
func defineProcedures(session *interp.Session, cell string) {
	for _, form := range formsOf(cell) {
		w := words(form.Span.Text())
		if len(w) > 4 && w[1] == "define" && (w[2] == "(" || w[4] == "lambda") {
			_, _ = session.Eval(context.Background(), interp.Cell{Source: form.Span.Text()})
		}
	}
}

// makeSlip leaves out a parenthesis, or adds one: half the time beside another, and otherwise beside any word.
func makeSlip(cell, kind string, random *rand.Rand) (typed string, ok bool) {
	mark, anywhere := kind[:1], strings.HasSuffix(kind, "added") && random.IntN(2) == 0
	var places []reader.Token
	for t := range reader.Tokens(cell, false) {
		if cell[t.Start:t.End] == mark || anywhere && (t.Kind == reader.Atom || t.Kind == reader.String) {
			places = append(places, t)
		}
	}
	if len(places) == 0 {
		return "", false
	}
	t := places[random.IntN(len(places))]
	switch kind {
	case ") added":
		return cell[:t.End] + mark + cell[t.End:], true
	case "( added":
		return cell[:t.Start] + mark + cell[t.Start:], true
	}
	typed = cell[:t.Start] + cell[t.End:]
	if len(words(typed)) != len(words(cell))-1 { // Two words have run together.
		typed = cell[:t.Start] + " " + cell[t.End:]
	}
	return typed, true
}

type score struct{ mended, tried int }

func (s score) share() float64 { return float64(s.mended) / float64(max(1, s.tried)) }
func (s score) String() string { return fmt.Sprintf("%.1f%% of %d", 100*s.share(), s.tried) }

func TestAdviceOnParenthesesRestoresPrograms(t *testing.T) {
	t.Parallel()
	scores := map[string]score{}
	note := func(mended bool, rows ...string) {
		for _, row := range rows {
			s := scores[row]
			s.tried++
			if mended {
				s.mended++
			}
			scores[row] = s
		}
	}
	for s := range makeSlips(t) {
		reindented := editing.Reindent(s.typed)
		advice := parens.Unbalanced(&source.File{Text: reindented}, s.vocabulary)
		mended, certainty := advice != nil && s.mendedBy(advice.Repaired), "called a guess"
		if advice != nil && len(advice.Hints) == 1 {
			certainty = "offered as sure"
		}
		note(mended, "reindented", s.kind, certainty)
		if !mended && *showBad {
			t.Logf("%s\n%s\n-- typed:\n%s\n%+v", s.kind, s.correct, reindented, advice.Hints)
		}
		if testing.Verbose() {
			advice = parens.Unbalanced(&source.File{Text: s.typed}, s.vocabulary)
			note(advice != nil && s.mendedBy(advice.Repaired), "not reindented")
		}
	}
	for _, row := range slices.Concat([]string{"reindented"}, slipKinds, []string{"offered as sure", "called a guess", "not reindented"}) {
		t.Logf("%-16s %v", row, scores[row])
	}
	if scores["reindented"].share() < 0.9 || scores["offered as sure"].share() < 0.95 {
		t.Error("the advice restores too few programs")
	}
}
