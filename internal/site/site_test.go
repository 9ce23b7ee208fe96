package site

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
	"github.com/lectern-scheme/lectern/internal/wasm"
)

type tree = map[string]string

const solution = "(define (f x)\n  ;;; BEGIN SOLUTION\n  x\n  ;;; END SOLUTION\n  )"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// plant makes a folder. A file whose text starts with "->" is a link.
func plant(t *testing.T, files tree) string {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o777))
		if target, isLink := strings.CutPrefix(text, "->"); isLink {
			check(t, os.Symlink(target, path))
		} else {
			check(t, os.WriteFile(path, []byte(text), 0o666))
		}
	}
	return dir
}

func notebook(source string, change ...func(*ipynb.Cell)) string {
	cell := &ipynb.Cell{Type: ipynb.Code, Source: source, Metadata: ipynb.Object{}}
	for _, c := range change {
		c(cell)
	}
	data, _ := (&ipynb.Notebook{Minor: 5, Metadata: ipynb.Object{}, Cells: []*ipynb.Cell{cell}}).Marshal()
	return string(data)
}

func released(cell *ipynb.Cell) { nbmeta.Write(cell, nbmeta.Role{ID: "q1", Solution: true}) }
func answered(cell *ipynb.Cell) { cell.Source = "(define (f x) x)" }
func unreleased(cell *ipynb.Cell) {
	cell.Metadata["nbgrader"] = ipynb.Object{"grade_id": "q1", "solution": true, "schema_version": 3}
}

func zipped(name, text string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	member, _ := archive.Create(name)
	_, _ = member.Write([]byte(text))
	_ = archive.Close()
	return packed.String()
}

func tarred(files tree) string {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	archive := tar.NewWriter(packer)
	for name, text := range files {
		_ = archive.WriteHeader(&tar.Header{Name: name, Size: int64(len(text))})
		_, _ = archive.Write([]byte(text))
	}
	_, _ = archive.Close(), packer.Close()
	return packed.String()
}

func inUTF16(text string) string {
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

// smallParts stands in for the Python packages. The browser tests use the real ones.
func smallParts(t *testing.T) func() (Parts, error) {
	dir := plant(t, tree{
		"app.tgz":                    tarred(tree{"package/jupyter-lite.json": `{"jupyter-config-data":{}}`, "package/index.html": ""}),
		"widgets/package.json":       "{}",
		"kernel/" + wasm.KernelFile:  "",
		"kernel/" + wasm.SupportFile: "",
	})
	return func() (Parts, error) {
		return Parts{App: filepath.Join(dir, "app.tgz"), Widgets: filepath.Join(dir, "widgets"), Kernel: filepath.Join(dir, "kernel")}, nil
	}
}

// published lists the user's files in a site.
func published(t *testing.T, out string) (names []string) {
	check(t, fs.WalkDir(os.DirFS(filepath.Join(out, "files")), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func TestWhatIsPublished(t *testing.T) {
	stub := notebook(";; YOUR CODE HERE", released)
	private := tree{"source/ps1/a.ipynb": notebook(solution), "submitted/kim/ps1/a.ipynb": notebook("1"), "notes.txt": ""}
	with := func(prefix string, more tree) tree {
		for name, text := range private {
			more[prefix+name] = text
		}
		return more
	}
	for name, test := range map[string]struct {
		files tree
		dir   string
		want  string
	}{
		"a folder": {
			files: tree{"a.ipynb": notebook("1"), "lib/é x.scm": "", ".git/config": "", ".ipynb_checkpoints/a.ipynb": notebook(solution)},
			want:  "a.ipynb lib/é x.scm",
		},
		"links":          {files: tree{"in/a": "", "in/b": "->../shared", "in/loop": "->.", "in/dead": "->no", "shared/c": ""}, dir: "in", want: "a b/c"},
		"no course":      {files: tree{"source/a/b": "", "release/c/d": ""}, dir: "source", want: "a/b"},
		"a new course":   {files: tree{"source/a/b": "", "release/a/c": ""}, want: "a/c"},
		"prose":          {files: tree{"a.md": "Now begin solution of the equation."}, want: "a.md"},
		"a course":       {files: with("", tree{"release/ps1/a.ipynb": stub, "release/ps1/lib.scm": ""}), want: "ps1/a.ipynb ps1/lib.scm"},
		"its release":    {files: with("", tree{"release/ps1/a.ipynb": stub}), dir: "release/ps1", want: "a.ipynb"},
		"a course below": {files: with("cs1/", tree{"cs1/release/ps1/a.ipynb": stub, "b": ""}), want: "b cs1/ps1/a.ipynb"},
		"another layout": {
			files: tree{
				"nbgrader_config.py": `c.CourseDirectory.directory_structure = "{assignment_id}/{nbgrader_step}/{student_id}"` +
					"\nc.CourseDirectory.release_directory = 'out'",
				"ps1/out/a.ipynb": stub, "ps1/source/a.ipynb": notebook(solution),
			},
			want: "ps1/a.ipynb",
		},
	} {
		t.Run(name, func(t *testing.T) {
			out := filepath.Join(t.TempDir(), "out")
			_, err := Build(Options{Dir: filepath.Join(plant(t, test.files), test.dir), Out: out}, smallParts(t))
			check(t, err)
			if got := strings.Join(published(t, out), " "); got != test.want {
				t.Errorf("published %s, want %s", got, test.want)
			}
		})
	}
}

func TestSecretsAreRefusedByName(t *testing.T) {
	file := filepath.Join(t.TempDir(), "gradebook.db")
	book, err := gradebook.Open(file)
	check(t, err)
	check(t, book.Close())
	grades, err := os.ReadFile(file)
	check(t, err)

	course := func(more tree) tree {
		more["nbgrader_config.py"] = "c.ClearSolutions.begin_solution_delimeter = 'LÖSUNG'"
		return more
	}
	for _, test := range []struct {
		files            tree
		dir, file, wants string
	}{
		{tree{"a.ipynb": notebook(solution)}, "", "a.ipynb", "in cell 1 it has a solution region (BEGIN SOLUTION, in line 2)"},
		{tree{"a.ipynb": notebook(";;; BEGIN HIDDEN TESTS")}, "", "a.ipynb", "hidden tests"},
		{tree{"a.ipynb": notebook("=== BEGIN MARK SCHEME ===")}, "", "a.ipynb", "a mark scheme"},
		{tree{"a.ipynb": notebook("42", unreleased)}, "", "a.ipynb", "holds an answer"},
		{tree{"a.ipynb": notebook(";; YOUR CODE HERE", released, answered)}, "", "a.ipynb", "holds an answer"},
		{tree{"a.ipynb~": notebook("42", unreleased)}, "", "a.ipynb~", "holds an answer"},
		{tree{"a.ipynb": "{"}, "", "a.ipynb", "cannot be checked"},
		{tree{"ps1.scm": ";; %%\n" + solution}, "", "ps1.scm", "a solution region"},
		{tree{"ps1.scm": ";; %% points=2\n(check-expect (f 1) 1)\n"}, "", "ps1.scm", "an assignment's source"},
		{tree{"a.scm": inUTF16(solution)}, "", "a.scm", "a solution region"},
		{tree{"a.scm": "; caf\xe9\r\n;; begin-solution\r\n"}, "", "a.scm", "a solution region"},
		{tree{"a.zip": zipped("b.zip", zipped("x/ps1.ipynb", notebook(solution)))}, "", "a.zip: b.zip: x/ps1.ipynb", "a solution region"},
		{tree{"a.tgz": tarred(tree{"b.scm": solution})}, "", "b.scm", "a solution region"},
		{tree{"marks.bak": string(grades)}, "", "marks.bak", "a gradebook"},
		{tree{"a.csv": "assignment,student_id,raw_score\n"}, "", "a.csv", "a sheet of grades"},
		{tree{"kim/timestamp.txt": ""}, "", "timestamp.txt", "a submission"},
		{tree{"a#1.scm": ""}, "", "a#1.scm", "rename it"},
		{course(tree{"release/ps1/a.scm": "; LÖSUNG"}), "", "a.scm", "a solution region"},
		{course(tree{"release/ps1/a": "->../../submitted/kim/ps1/b", "submitted/kim/ps1/b": ""}), "", "ps1/a", "a submission"},
		{course(tree{"submitted/kim/ps1/a.scm": ""}), "submitted", "a.scm", "a submission"},
		{course(tree{"feedback/kim/ps1/a.html": ""}), "feedback/kim", "a.html", "feedback"},
		{course(tree{"source/ps1/a.scm": ""}), "source", "a.scm", "source"},
		{course(tree{"source/ps1/a.scm": ""}), "", "nothing to publish", "nothing released"},
	} {
		out := filepath.Join(t.TempDir(), "out")
		_, err := Build(Options{Dir: filepath.Join(plant(t, test.files), test.dir), Out: out}, smallParts(t))
		if err == nil || !strings.Contains(err.Error(), test.file) || !strings.Contains(err.Error(), test.wants) {
			t.Errorf("got %v, want %s and %q", err, test.file, test.wants)
		}
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s: something was written", test.file)
		}
	}
}

func TestBuildingAgain(t *testing.T) {
	dir := plant(t, tree{"old.scm": "", "z.ipynb": notebook("1"), "a/a.ipynb": notebook("1"), "out/CNAME": "x", "out/.git/HEAD": ""})
	options := Options{Dir: dir, Out: filepath.Join(dir, "out")}
	_, err := Build(options, smallParts(t))
	check(t, err)
	check(t, os.Remove(filepath.Join(dir, "old.scm")))
	report, err := Build(options, smallParts(t))
	check(t, err)
	if got := published(t, options.Out); !slices.Equal(got, []string{"a/a.ipynb", "z.ipynb"}) || report.Start != "z.ipynb" {
		t.Errorf("published %v, and starts with %s", got, report.Start)
	}
	for _, kept := range []string{"CNAME", ".git/HEAD", ".nojekyll"} {
		_, err := os.Stat(filepath.Join(options.Out, kept))
		check(t, err)
	}

	var listing struct{ Content []entry }
	text, err := os.ReadFile(filepath.Join(options.Out, "api/contents/all.json"))
	check(t, err)
	check(t, json.Unmarshal(text, &listing))
	if c := listing.Content; len(c) != 2 || c[0].Type != "directory" || c[1].Type != "notebook" || c[1].Digest == "" {
		t.Errorf("the listing is %s", text)
	}

	check(t, os.WriteFile(filepath.Join(dir, "answers.scm"), []byte(solution), 0o666))
	if _, err := Build(options, smallParts(t)); err == nil || len(published(t, options.Out)) != 2 {
		t.Errorf("a refusal changed the site: %v", err)
	}
}

func TestSavedPicturesAreTrustedAndInOnePiece(t *testing.T) {
	drawn := notebook("1", func(cell *ipynb.Cell) {
		cell.Outputs = []ipynb.Output{{Type: ipynb.DisplayData, Data: ipynb.Object{"text/html": "<b>\na</b>", "application/json": []any{"x", "y"}}}}
	})
	out := t.TempDir()
	_, err := Build(Options{Dir: plant(t, tree{"a.ipynb": drawn}), Out: out}, smallParts(t))
	check(t, err)
	text, err := os.ReadFile(filepath.Join(out, "files/a.ipynb"))
	check(t, err)
	for _, want := range []string{`"text/html":"<b>\na</b>"`, `"application/json":["x","y"]`, `"trusted":true`} {
		if !bytes.Contains(text, []byte(want)) {
			t.Errorf("%s lacks %s", text, want)
		}
	}
}

func TestBadOptions(t *testing.T) {
	dir := plant(t, tree{"in/a.scm": "", "thesis/files/chapter.tex": ""})
	in, fresh := filepath.Join(dir, "in"), filepath.Join(dir, "new")
	huge := Options{Dir: in, Out: fresh}
	huge.Session.Limits.Memory = 3 << 30
	for want, options := range map[string]Options{
		"is not a site that Lectern built": {Dir: in, Out: filepath.Join(dir, "thesis")},
		"holds the files to publish":       {Dir: in, Out: dir},
		"there is no folder":               {Dir: fresh + "2", Out: fresh},
		"no file b.scm":                    {Dir: in, Out: fresh, Start: "b.scm"},
		"at most 2GiB":                     huge,
	} {
		if _, err := Build(options, smallParts(t)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestJupyterLiteIsPinnedAlikeEverywhere(t *testing.T) {
	for _, file := range []string{"../../pyproject.toml", "../../python/requirements-site.txt"} {
		text, err := os.ReadFile(file)
		check(t, err)
		if !bytes.Contains(text, []byte("jupyterlite-core=="+liteVersion)) {
			t.Errorf("%s does not pin jupyterlite-core %s", file, liteVersion)
		}
	}
}
