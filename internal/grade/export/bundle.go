package export

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/feedback"
	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// Bundle returns a zip of one assignment's feedback, named as Canvas or Moodle takes it back, and
// how many students it is for. worksheet may be nil; a Moodle group assignment needs it, since only
// there are the members' numbers. The students in leaveOut get nothing.
func (g *Grades) Bundle(worksheet []byte, leaveOut []string) (data []byte, count int, err error) {
	if len(g.assignments) != 1 {
		return nil, 0, errors.New("a bundle is for one assignment")
	}
	a := g.assignments[0]
	numbers, err := g.participantNumbers(a, worksheet)
	if err != nil {
		return nil, 0, err
	}
	skipped := map[string]bool{}
	for _, id := range leaveOut {
		skipped[id] = true
	}
	g.warn(a.Name, "another program or an older Lectern wrote the feedback, which is left out until you run 'lectern grade'", leaveOut)
	var files []course.File
	var noRecipient []string
	for _, student := range g.students {
		if w := a.work[student.ID]; w == nil || w.ungraded || skipped[student.ID] {
			continue
		}
		pages, err := g.pages(a, student.ID)
		if err != nil {
			return nil, 0, err
		}
		var own []course.File
		if download, known := a.downloads[student.ID]; known && !download.Moodle {
			own, err = forCanvas(download, pages)
			if err != nil {
				return nil, 0, err
			}
		}
		own = append(own, forMoodle(cmp.Or(a.folderName(student), student.ID), numbers[student.ID], pages)...)
		if len(own) == 0 {
			noRecipient = append(noRecipient, student.ID)
			continue
		}
		files = append(files, own...)
		count += max(1, len(numbers[student.ID]))
	}
	if count == 0 && len(leaveOut) > 0 {
		return nil, 0, fmt.Errorf("the feedback has to be written again first; run 'lectern grade %s'", a.Name)
	}
	if count == 0 {
		return nil, 0, fmt.Errorf("no graded work is known to be from Canvas or Moodle; run 'lectern collect %s ZIP' and 'lectern grade %[1]s'", a.Name)
	}
	g.warn(a.Name, "no download says where the feedback goes, so it is left out; 'lectern collect' records that", noRecipient)
	data, err = zipped(files)
	return data, count, err
}

// participantNumbers returns, by student, the numbers of the Moodle participants whose work it is.
func (g *Grades) participantNumbers(a assignment, worksheet []byte) (map[string][]string, error) {
	numbers := map[string][]string{}
	if worksheet != nil {
		s, err := readSheet(worksheet)
		if err != nil {
			return nil, err
		}
		if s.kind == moodleWorksheet {
			for id, rows := range g.match(s, a) {
				for _, row := range rows {
					numbers[id] = append(numbers[id], s.participant(s.rows[row]))
				}
			}
			return numbers, nil
		}
	}
	for id := range a.work {
		// The number could be a group's, and the feedback would go to whoever has it as a participant.
		if g.course.Participant(id, a.Name) != "" {
			return nil, errors.New("for Moodle, also give the assignment's grading worksheet with --fill; it says who is who")
		}
	}
	return numbers, nil
}

func (g *Grades) pages(a assignment, student string) (pages []course.File, err error) {
	layout := &g.course.Layout
	for _, n := range a.Notebooks {
		page, err := os.ReadFile(filepath.Join(layout.Dir(layout.Feedback, student, a.Name), n.Name+".html"))
		if err != nil {
			return nil, fmt.Errorf("%w; run 'lectern grade %s'", err, a.Name)
		}
		pages = append(pages, course.File{Name: n.Name + "-feedback.html", Data: page})
	}
	return pages, nil
}

// forMoodle names pages for "Upload multiple feedback files in a zip". Moodle splits a folder's name
// at its underscores, and goes by the second part.
func forMoodle(name string, numbers []string, pages []course.File) (files []course.File) {
	for _, number := range numbers {
		folder := fmt.Sprintf("%s_%s_assignsubmission_file_/", cmp.Or(strings.Join(words(name), " "), "participant"), number)
		for _, page := range pages {
			files = append(files, course.File{Name: folder + page.Name, Data: page.Data})
		}
	}
	return files
}

// forCanvas makes the file for "Re-Upload Submissions". Canvas goes by the numbers in its name, and
// gives it to the student under the name of what they uploaded. So it has to be a file of that type.
func forCanvas(download gradebook.Download, pages []course.File) ([]course.File, error) {
	upload := ""
	for _, extension := range []string{".ipynb", ".zip", ".scm", ".rkt", ".ss", ""} {
		for _, name := range download.Uploads {
			if upload == "" && strings.HasSuffix(strings.ToLower(name), extension) {
				upload = path.Base(name)
			}
		}
	}
	file := course.File{Name: upload}
	var err error
	switch strings.ToLower(path.Ext(upload)) {
	case ".zip":
		file.Data, err = zipped(pages)
	case ".ipynb":
		file.Data, err = asNotebook(pages)
	default:
		for _, page := range pages {
			file.Data = append(file.Data, ";; "+strings.ReplaceAll(feedback.PlainText(page.Data), "\n", "\n;; ")+"\n"...)
		}
	}
	return []course.File{file}, err
}

// asNotebook returns a notebook that shows the pages as outputs.
func asNotebook(pages []course.File) ([]byte, error) {
	kernel := ipynb.Object{"name": "lectern", "display_name": "Scheme (Lectern)", "language": "scheme"}
	nb := &ipynb.Notebook{Minor: 5, Metadata: ipynb.Object{"kernelspec": kernel}}
	for _, page := range pages {
		data := ipynb.Object{"text/html": feedback.Fragment(page.Data), "text/plain": feedback.PlainText(page.Data)}
		nb.Cells = append(nb.Cells, &ipynb.Cell{
			Type: ipynb.Code, Source: "; Your feedback is below. Running this cell would clear it.", Metadata: ipynb.Object{"editable": false},
			Outputs: []ipynb.Output{{Type: ipynb.DisplayData, Data: data, Metadata: ipynb.Object{}}},
		})
	}
	return nb.Marshal()
}

func zipped(files []course.File) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, f := range files {
		w, err := archive.Create(f.Name)
		if err == nil {
			_, err = w.Write(f.Data)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
