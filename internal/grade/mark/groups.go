package mark

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
)

// summary is the little that is kept in memory of a notebook, so that listing a class is quick.
type summary struct {
	// file tells whether the notebook has been written again since.
	file os.FileInfo
	// keys holds the group key of each question. It is nil if the notebook cannot be read.
	keys map[*question]string
}

// summary returns that of a student's notebook as it now is, or nil if the work has not been graded.
func (d *Desk) summary(n *master.Notebook, student string) *summary {
	path := d.notebookPath(n, student)
	file, err := os.Stat(path)
	if err != nil {
		return nil
	}
	d.mutex.Lock()
	old := d.summaries[path]
	d.mutex.Unlock()
	if old != nil && os.SameFile(old.file, file) && old.file.ModTime().Equal(file.ModTime()) && old.file.Size() == file.Size() {
		return old
	}
	made := &summary{file: file}
	if w, err := d.readWork(n, student); err == nil {
		made.keys = map[*question]string{}
		for _, q := range d.questions {
			if q.notebook == n {
				made.keys[q] = w.groupKey(q)
			}
		}
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.summaries[path] = made
	return made
}

// group is the students who gave the same answer to a question, in the order of their handles.
type group struct {
	key     string
	members []*gradebook.Marking
}

// groupKey returns the key of the student's group, or "" if there is no work to show. Answers with
// different automatic scores are never one group.
func (d *Desk) groupKey(q *question, m *gradebook.Marking) string {
	s := d.summary(q.notebook, m.Student)
	if s == nil || s.keys == nil {
		return ""
	}
	return s.keys[q] + " " + scoreText(m.Auto)
}

// groups returns a question's groups, the largest first. Groups of one size come in an order that
// has nothing to do with names, and that differs from question to question, so that nobody is
// always marked last.
func (d *Desk) groups(q *question, marks *gradebook.Markings) (groups []*group) {
	byKey := map[string]*group{}
	for _, m := range marks.ByStudent {
		key := d.groupKey(q, m)
		if key == "" {
			continue
		}
		if byKey[key] == nil {
			byKey[key] = &group{key: digest(d.secret, q.id, key)}
			groups = append(groups, byKey[key])
		}
		byKey[key].members = append(byKey[key].members, m)
	}
	for _, g := range groups {
		handles := map[*gradebook.Marking]string{}
		for _, m := range g.members {
			handles[m] = d.handle(m.Student)
		}
		slices.SortFunc(g.members, func(a, b *gradebook.Marking) int { return strings.Compare(handles[a], handles[b]) })
	}
	slices.SortFunc(groups, func(a, b *group) int { return cmp.Or(len(b.members)-len(a.members), strings.Compare(a.key, b.key)) })
	return groups
}

// groupOf returns the student's group and mark.
func (d *Desk) groupOf(q *question, marks *gradebook.Markings, student string) (*group, *gradebook.Marking, error) {
	own := marks.ByStudent[student]
	for _, g := range d.groups(q, marks) {
		if slices.Contains(g.members, own) {
			return g, own, nil
		}
	}
	return nil, nil, refuse("this student's work has not been graded; run 'lectern grade %s'", d.source.Name)
}

// first returns the member to show for the group: one who is waiting for a mark, if there is one.
func (g *group) first() *gradebook.Marking {
	return g.members[max(0, slices.IndexFunc(g.members, (*gradebook.Marking).Waiting))]
}

// alike returns the members who have the same mark as m, and so follow when it changes. That leaves
// out whoever was marked alone, or in the formgrader.
func (g *group) alike(m *gradebook.Marking) []*gradebook.Marking {
	own := choicesText(m)
	return slices.DeleteFunc(slices.Clone(g.members), func(other *gradebook.Marking) bool { return choicesText(other) != own })
}

// usual returns a member with the commonest mark among those who are not waiting, or nil.
func (g *group) usual() (usual *gradebook.Marking) {
	counts, most := map[string]int{}, 0
	for _, m := range g.members {
		if key := choicesText(m); !m.Waiting() {
			if counts[key]++; counts[key] > most {
				usual, most = m, counts[key]
			}
		}
	}
	return usual
}
