package mark

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
	"github.com/lectern-scheme/lectern/internal/grade/master"
)

// summary is what is cached of a student's notebook, so that listing a class is quick.
type summary struct {
	// file tells whether the notebook has been written again since.
	file os.FileInfo
	// keys holds the group key of each question. It is nil if the notebook cannot be read.
	keys map[*question]string
}

type workID struct {
	notebook *master.Notebook
	student  string
}

// lastSummary returns the summary that was last made of a student's notebook, or nil.
func (d *Desk) lastSummary(n *master.Notebook, student string) *summary {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.summaries[workID{n, student}]
}

// summary returns that of a student's notebook as it now is, or nil if the work has not been graded.
func (d *Desk) summary(n *master.Notebook, student string) *summary {
	file, err := os.Stat(d.notebookPath(n, student))
	if err != nil {
		return nil
	}
	old := d.lastSummary(n, student)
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
	d.summaries[workID{n, student}] = made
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

// publicKey is the key by which the page knows a student's group.
func (d *Desk) publicKey(q *question, m *gradebook.Marking) string {
	return digest(d.secret, q.id, d.groupKey(q, m))
}

func (d *Desk) newGroup(q *question, members []*gradebook.Marking) *group {
	handles := make(map[*gradebook.Marking]string, len(members))
	for _, m := range members {
		handles[m] = d.handle(m.Student)
	}
	slices.SortFunc(members, func(a, b *gradebook.Marking) int { return strings.Compare(handles[a], handles[b]) })
	return &group{key: d.publicKey(q, members[0]), members: members}
}

// groups returns a question's groups, the largest first. Groups of one size come in an order that
// has nothing to do with names, and that differs from question to question, so that nobody is
// always marked last.
func (d *Desk) groups(q *question, marks *gradebook.Markings) (groups []*group) {
	byKey := map[string][]*gradebook.Marking{}
	for _, m := range marks.ByStudent {
		if key := d.groupKey(q, m); key != "" {
			byKey[key] = append(byKey[key], m)
		}
	}
	for _, members := range byKey {
		groups = append(groups, d.newGroup(q, members))
	}
	slices.SortFunc(groups, func(a, b *group) int { return cmp.Or(len(b.members)-len(a.members), strings.Compare(a.key, b.key)) })
	return groups
}

// groupOf returns the student's group and mark. To be quick, it looks at the disk only for those who
// were in the group when last seen; whoever has joined since is found when the class is next listed.
func (d *Desk) groupOf(q *question, marks *gradebook.Markings, student string) (*group, *gradebook.Marking, error) {
	own := marks.ByStudent[student]
	if own == nil || d.groupKey(q, own) == "" {
		return nil, nil, refuse("this student's work has not been graded; run 'lectern grade %s'", d.source.Name)
	}
	key, answer := d.groupKey(q, own), d.lastSummary(q.notebook, student).keys[q]
	members := []*gradebook.Marking{own}
	for _, m := range marks.ByStudent {
		seen := d.lastSummary(q.notebook, m.Student)
		if m != own && (seen == nil || seen.keys[q] == answer) && d.groupKey(q, m) == key {
			members = append(members, m)
		}
	}
	return d.newGroup(q, members), own, nil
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
	counts, maxCount := map[string]int{}, 0
	for _, m := range g.members {
		if key := choicesText(m); !m.Waiting() {
			counts[key]++
			if counts[key] > maxCount {
				usual = m
				maxCount = counts[key]
			}
		}
	}
	return usual
}
