package textsource

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

const region = "\n;;; BEGIN SOLUTION\n%s\n;;; END SOLUTION\n"

func roles(text string) string {
	nb, err := Convert(text, course.Defaults().Release)
	if err != nil {
		return err.Error()
	}
	var all []string
	for _, cell := range nb.Cells {
		role, _ := nbmeta.Read(cell)
		all = append(all, fmt.Sprint(cell.Type, role))
	}
	return strings.Join(all, " ")
}

func TestRoles(t *testing.T) {
	for text, want := range map[string]string{
		";; %% Some words\n1":                                "code{ false false false false 0}",
		";; %% given g":                                      "code{g false false false true 0}",
		";; %% answer a points=1.5":                          "code{a true true false false 1.5}",
		";; %% test id=t points=2":                           "code{t true false false true 2}",
		";; %% essay e points=2":                             "markdown{e true true false false 2}",
		";; %% task k [md] points=2":                         "markdown{k false false true true 2}",
		`;; %% nbgrader={"grade_id": "n", "solution": true}`: "code{n false true false false 0}",

		";; %%" + fmt.Sprintf(region, "(define (helper) 1) (define (let->call e) e)") + ";; %% test points=1\n;; %% test points=1": "" +
			"code{let-call false true false false 0} code{let-call-test true false false true 1} code{let-call-test-2 true false false true 1}",
		";; %%\n(define (f)" + fmt.Sprintf(region, "1") + ") (define g 2)\n;; %% given f": "code{f-2 false true false false 0} code{f false false false true 0}",
	} {
		if got := roles(text); got != want {
			t.Errorf("%q\n gives %s\n want  %s", text, got, want)
		}
	}
}

func TestMistakesAreLocated(t *testing.T) {
	for text, want := range map[string]string{
		"\n;; %% tset t points=2":        "line 2: this cell needs a role",
		";; %%\n;;; BEGIN HIDDEN TESTS":  "line 1: this cell needs a role",
		";; %% test t":                   "line 1: this test needs its points",
		";; %% test t pionts=2":          "line 1: this test needs its points",
		";; %% test t points=two":        "line 1: its points must be a number",
		";; %% test t 2 points=2":        `line 1: its grade_id "t 2" must be made of`,
		";; %% given g points=1":         "line 1: a given cell has no points",
		";; %% given g\n;; %% answer g":  "line 2: an earlier cell has the id g",
		";; %% test t [md] points=1":     "line 1: a Markdown cell cannot be autograded",
		";; %% Answer a\n(define (f) 1)": "line 1: write the role as answer",
		";; %% anwser a\n(define (f) 1)": "line 1: write the role as answer",
		";; %% tests t":                  "line 1: write the role as test",
	} {
		if got := roles(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q gives %s", text, got)
		}
	}
}
