package mark

import (
	"encoding/json"
	"errors"
	"mime"
	"net/http"
	"os"
	"path"
	"strconv"
	"sync"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/gradebook"
)

// request is a call from the page, with what its query names.
type request struct {
	*http.Request
	// question and student are zero unless the query has them.
	question  *question
	student   gradebook.Student
	hideNames bool
	// marker tells the open tabs apart.
	marker string
}

func (s *Server) parse(r *http.Request) (parsed request, err error) {
	query := r.URL.Query()
	parsed = request{Request: r, hideNames: s.anonymous || query.Has("anonymous"), marker: query.Get("marker")}
	if query.Has("question") {
		parsed.question, err = s.desk.question(query.Get("question"))
	}
	if err == nil && query.Has("student") {
		parsed.student, err = s.desk.student(query.Get("student"))
	}
	return parsed, err
}

// api answers with handle's result as JSON, or with {"error": text}. The status is 409 if somebody
// else was there first, 400 for another refusal, and 500 if the gradebook failed.
func (s *Server) api(handle func(request) (any, error)) http.Handler {
	const maxBodyBytes = 1 << 20
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxBodyBytes)
		var result any
		parsed, err := s.parse(r)
		if err == nil {
			result, err = handle(parsed)
		}
		w.Header().Set("Content-Type", "application/json")
		if err != nil {
			w.WriteHeader(statusOf(err))
			result = map[string]string{"error": err.Error()}
		}
		_ = json.NewEncoder(w).Encode(result) // A browser that has gone needs no error.
	})
}

func statusOf(err error) int {
	refused, isRefusal := errors.AsType[refusal](err)
	switch {
	case refused.conflict:
		return http.StatusConflict
	case isRefusal:
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}

func (r request) needQuestion() error {
	if r.question == nil {
		return refuse("the request names no question")
	}
	return nil
}

// decode reads the body of a request that changes the marks of a question.
func (r request) decode(into any) error {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return refuse("the request must be JSON")
	}
	if err := json.NewDecoder(r.Body).Decode(into); err != nil {
		return refuse("the request cannot be read: %v", err)
	}
	return r.needQuestion()
}

func (s *Server) assignment(request) (any, error) {
	var rows []questionRow
	for _, q := range s.desk.questions {
		marks, err := s.desk.markings(q)
		if err != nil {
			return nil, err
		}
		rows = append(rows, s.desk.questionRow(q, marks))
	}
	return map[string]any{"name": s.desk.source.Name, "anonymous": s.anonymous, "questions": rows}, nil
}

func (s *Server) overview(r request) (any, error) { return s.desk.renderOverview(r.hideNames) }

func (s *Server) question(r request) (any, error) {
	if err := r.needQuestion(); err != nil {
		return nil, err
	}
	return s.desk.renderQuestion(r.question), nil
}

func (s *Server) groups(r request) (any, error) {
	if err := r.needQuestion(); err != nil {
		return nil, err
	}
	marks, err := s.desk.markings(r.question)
	if err != nil {
		return nil, err
	}
	busy, rows := s.markers.others(r.marker), []groupRow{}
	for _, g := range s.desk.groups(r.question, marks) {
		row := s.desk.groupRow(g, marks.Question.Points, r.hideNames)
		row.Busy = busy[g.key]
		rows = append(rows, row)
	}
	return map[string]any{"groups": rows, "question": s.desk.questionRow(r.question, marks)}, nil
}

// answer gives the mark, and the work too if the query has work=answer or work=notebook.
func (s *Server) answer(r request) (any, error) {
	if err := r.needQuestion(); err != nil {
		return nil, err
	}
	// The mark is read first. If the work is replaced in between, a change to it is then refused.
	mark, err := s.desk.markView(r.question, r.student, r.hideNames)
	if err != nil {
		return nil, err
	}
	mark.Group.Busy = s.markers.others(r.marker)[mark.Group.Key]
	s.markers.note(r.marker, mark.Group.Key)
	view := answerView{Mark: mark}
	if extent := r.URL.Query().Get("work"); extent != "" {
		view.Work, err = s.desk.renderWork(r.question, r.student, r.hideNames, extent == "notebook")
	}
	return view, err
}

func (s *Server) mark(r request) (any, error) {
	var change markChange
	if err := r.decode(&change); err != nil {
		return nil, err
	}
	made, changed, err := s.desk.change(r.question, r.student.ID, change)
	if err != nil {
		return nil, err
	}
	s.pages.add(changed)
	if change.Remark == nil && len(made.before) > 0 { // The comment's field has an undo of its own.
		s.history.push(r.marker, made)
	}
	return s.answer(r)
}

// undo takes back the tab's latest decision, and says where that was made.
func (s *Server) undo(r request) (any, error) {
	if err := r.decode(&struct{}{}); err != nil {
		return nil, err
	}
	last := s.history.pop(r.marker)
	if last == nil {
		return nil, refuse("there is no change of a score to take back")
	}
	changed, err := s.desk.undo(last)
	s.pages.add(changed)
	return map[string]string{"question": last.question.id, "student": s.desk.handle(last.student)}, err
}

func (s *Server) rubric(r request) (any, error) {
	var change rubricChange
	if err := r.decode(&change); err != nil {
		return nil, err
	}
	changed, err := s.desk.changeRubric(r.question, change)
	s.pages.add(changed)
	return map[string]int{"changed": len(changed)}, err
}

// serveFile gives one of a student's own files as a download, which a browser does not open as a page.
func (s *Server) serveFile(w http.ResponseWriter, r *http.Request) {
	parsed, err := s.parse(r)
	index, indexErr := strconv.Atoi(r.URL.Query().Get("index"))
	if err != nil || indexErr != nil || parsed.student.ID == "" {
		http.NotFound(w, r)
		return
	}
	names := s.desk.ownFiles(parsed.student.ID)
	if index < 0 || index >= len(names) {
		http.NotFound(w, r)
		return
	}
	file, err := os.OpenInRoot(s.desk.folder(parsed.student.ID), names[index])
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer func() { _ = file.Close() }() // It was only read.
	name := path.Base(fileLabel(names[index], index, parsed.hideNames))
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	http.ServeContent(w, r, "", time.Time{}, file)
}

// openTabs knows which group each tab has open, so that markers can keep out of each other's way.
type openTabs struct {
	mutex sync.Mutex
	tabs  map[string]visit
}

type visit struct {
	group string
	at    time.Time
}

func (p *openTabs) note(marker, group string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.tabs == nil {
		p.tabs = map[string]visit{}
	}
	p.tabs[marker] = visit{group, time.Now()}
}

// others returns the groups that other tabs have open. A tab that is in view reports every few seconds.
func (p *openTabs) others(marker string) map[string]bool {
	const expiry = 15 * time.Second
	p.mutex.Lock()
	defer p.mutex.Unlock()
	groups := map[string]bool{}
	for other, v := range p.tabs {
		if time.Since(v.at) > expiry {
			delete(p.tabs, other)
		} else if other != marker {
			groups[v.group] = true
		}
	}
	return groups
}
