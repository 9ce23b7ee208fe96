package course

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/lectern-scheme/lectern/interp"
)

// Settings are the choices in nbgrader_config.py that bear on Lectern.
type Settings struct {
	Layout  Layout
	Release Release
	Running Running
	Late    LatePolicy
	// ExchangeZone names the time zone in which nbgrader's exchange writes times. It may be empty.
	ExchangeZone string
	// ID names the course in the gradebook.
	ID string
	// ExcludedStudents is a list of ids with commas between them.
	ExcludedStudents string
	// StudentFiles lists, by assignment, the support files of which the student's copy is used.
	StudentFiles map[string]any
}

// Layout says where things are kept.
type Layout struct {
	Root, Structure, DatabaseURL                     string
	Source, Release, Submitted, Autograded, Feedback string
	// Ignore holds patterns for the names of files and folders that are never copied.
	Ignore []string
	// Include holds patterns for the names of the only files, besides notebooks, that are.
	Include []string
	// MaxFileKB and MaxFolderKB bound what one student hands in.
	MaxFileKB, MaxFolderKB int64
	GroupShared            bool
}

// Release says how a source notebook becomes the students' copy.
type Release struct {
	CodeStub, TextStub                string
	Solution, HiddenTests, MarkScheme Markers
	Header, Footer                    string
	Autotest, Hashed                  string
	LockSolutions, LockTests          bool
	LockReadOnly, LockAll             bool
}

// Markers are the texts on the first and last lines of a region.
type Markers struct{ Begin, End string }

// Running says how submitted code is run.
type Running struct {
	Dialect string
	Seed    uint64
	// Limits.Steps is zero when the budget is to follow from the model answers.
	Limits interp.Limits
	// CellTime and TotalTime bound one cell and one run of a notebook.
	CellTime, TotalTime time.Duration
}

// noTimeLimit stands in for nbgrader's timeout of None.
const noTimeLimit = 24 * time.Hour

// Defaults returns the settings of a course with no configuration.
func Defaults() Settings {
	return Settings{
		ID: "default_course",
		Layout: Layout{
			Structure: "{nbgrader_step}/{student_id}/{assignment_id}", DatabaseURL: "sqlite:///gradebook.db",
			Source: "source", Release: "release", Submitted: "submitted", Autograded: "autograded", Feedback: "feedback",
			Ignore:    []string{".ipynb_checkpoints", "*.pyc", "__pycache__", "feedback"},
			Include:   []string{"*"},
			MaxFileKB: 100_000, MaxFolderKB: 100_000,
		},
		Release: Release{
			CodeStub: "; YOUR CODE HERE\n(error \"Not answered yet\")", TextStub: "YOUR ANSWER HERE",
			Solution:    Markers{"BEGIN SOLUTION", "END SOLUTION"},
			HiddenTests: Markers{"BEGIN HIDDEN TESTS", "END HIDDEN TESTS"},
			MarkScheme:  Markers{"BEGIN MARK SCHEME", "END MARK SCHEME"},
			Autotest:    "AUTOTEST", Hashed: "HASHED",
			LockSolutions: true, LockTests: true, LockReadOnly: true,
		},
		Running: Running{
			Seed: 1, Limits: interp.Limits{Memory: 512 << 20},
			CellTime: 30 * time.Second,
		},
	}
}

// setters returns, for each setting that matters, the function that checks and stores a value.
func (s *Settings) setters() map[string]func(any) error {
	l, r, run := &s.Layout, &s.Release, &s.Running
	return map[string]func(any) error{
		"CourseDirectory.course_id":            optional(&s.ID),
		"CourseDirectory.student_id_exclude":   optional(&s.ExcludedStudents),
		rootSetting:                            optional(&l.Root),
		"CourseDirectory.db_url":               optional(&l.DatabaseURL),
		"CourseDirectory.directory_structure":  l.setStructure,
		"CourseDirectory.source_directory":     required(&l.Source),
		"CourseDirectory.release_directory":    required(&l.Release),
		"CourseDirectory.submitted_directory":  required(&l.Submitted),
		"CourseDirectory.autograded_directory": required(&l.Autograded),
		"CourseDirectory.feedback_directory":   required(&l.Feedback),
		"CourseDirectory.ignore":               stringList(&l.Ignore),
		"CourseDirectory.include":              stringList(&l.Include),
		"CourseDirectory.max_file_size":        wholeNumber(&l.MaxFileKB, 1),
		"CourseDirectory.max_dir_size":         wholeNumber(&l.MaxFolderKB, 1),
		"CourseDirectory.groupshared":          typed(&l.GroupShared, "True or False"),

		"ClearSolutions.code_stub":                    r.setCodeStub,
		"ClearSolutions.text_stub":                    typed(&r.TextStub, "a string"),
		"ClearSolutions.begin_solution_delimeter":     required(&r.Solution.Begin),
		"ClearSolutions.end_solution_delimeter":       required(&r.Solution.End),
		"ClearHiddenTests.begin_test_delimeter":       required(&r.HiddenTests.Begin),
		"ClearHiddenTests.end_test_delimeter":         required(&r.HiddenTests.End),
		"ClearMarkScheme.begin_mark_scheme_delimeter": required(&r.MarkScheme.Begin),
		"ClearMarkScheme.end_mark_scheme_delimeter":   required(&r.MarkScheme.End),
		"IncludeHeaderFooter.header":                  typed(&r.Header, "a string"),
		"IncludeHeaderFooter.footer":                  typed(&r.Footer, "a string"),
		"InstantiateTests.autotest_delimiter":         required(&r.Autotest),
		"InstantiateTests.hashed_delimiter":           required(&r.Hashed),
		"LockCells.lock_solution_cells":               typed(&r.LockSolutions, "True or False"),
		"LockCells.lock_grade_cells":                  typed(&r.LockTests, "True or False"),
		"LockCells.lock_readonly_cells":               typed(&r.LockReadOnly, "True or False"),
		"LockCells.lock_all_cells":                    typed(&r.LockAll, "True or False"),
		"GenerateAssignment.preprocessors":            needsPython,

		"Autograde.exclude_overwriting":       typed(&s.StudentFiles, "a dictionary of lists of file names"),
		"Autograde.sanitize_preprocessors":    needsPython,
		"Autograde.autograde_preprocessors":   needsPython,
		"Execute.timeout":                     seconds(&run.CellTime),
		"ExecutePreprocessor.timeout":         seconds(&run.CellTime),
		"LateSubmissionPlugin.penalty_method": s.Late.set,
		latePlugin:                            needsPython,

		"Exchange.timezone":       zoneName(&s.ExchangeZone),
		"ExchangeSubmit.timezone": zoneName(&s.ExchangeZone),

		"Lectern.late_penalty":  s.Late.set,
		"Lectern.dialect":       run.setDialect,
		"Lectern.seed":          wholeNumber(&run.Seed, 1),
		"Lectern.total_timeout": seconds(&run.TotalTime),
		"Lectern.max_steps":     wholeNumber(&run.Limits.Steps, 1),
		"Lectern.max_depth":     wholeNumber(&run.Limits.Depth, 1),
		"Lectern.max_memory":    wholeNumber(&run.Limits.Memory, 16<<20),
		"Lectern.max_output":    wholeNumber(&run.Limits.OutputBytes, 1),
	}
}

const (
	latePlugin  = "AssignLatePenalties.plugin_class"
	rootSetting = "CourseDirectory.root"
)

var errNeedsPython = errors.New("only Python can work out its value")

func needsPython(any) error { return errNeedsPython }

func typed[T any](field *T, want string) func(any) error {
	return func(value any) error {
		v, ok := value.(T)
		if !ok {
			return errors.New("it must be " + want)
		}
		*field = v
		return nil
	}
}

// optional sets a string, of which an empty one means the default.
func optional(field *string) func(any) error {
	return func(value any) error {
		if value == "" {
			return nil
		}
		return typed(field, "a string")(value)
	}
}

func required(field *string) func(any) error {
	return func(value any) error {
		if text, ok := value.(string); ok && strings.TrimSpace(text) == "" {
			return errors.New("it must not be empty")
		}
		return typed(field, "a string")(value)
	}
}

// zoneName sets the name of a time zone. Python knows more ways to write one than Go does.
func zoneName(field *string) func(any) error {
	return func(value any) error {
		name, _ := value.(string)
		if _, err := time.LoadLocation(name); err != nil {
			return errNeedsPython
		}
		return typed(field, "a string")(value)
	}
}

func stringList(field *[]string) func(any) error {
	return func(value any) error {
		items, ok := value.([]any)
		list := make([]string, len(items))
		for i := 0; ok && i < len(items); i++ {
			list[i], ok = items[i].(string)
		}
		if !ok {
			return errors.New("it must be a list of strings")
		}
		*field = list
		return nil
	}
}

func wholeNumber[T int | int64 | uint64](field *T, minimum float64) func(any) error {
	return func(value any) error {
		n, ok := value.(float64)
		if !ok || n < minimum || n > 1<<53 || n != math.Trunc(n) {
			return fmt.Errorf("it must be a whole number, at least %.0f", minimum)
		}
		*field = T(n)
		return nil
	}
}

func seconds(field *time.Duration) func(any) error {
	return func(value any) error {
		n, ok := value.(float64)
		switch {
		case value == nil || ok && (n <= 0 || n > noTimeLimit.Seconds()):
			*field = noTimeLimit
		case ok:
			*field = max(time.Duration(n*float64(time.Second)), time.Millisecond)
		default:
			return errors.New("it must be a number of seconds")
		}
		return nil
	}
}

func (l *Layout) setStructure(value any) error {
	text, _ := value.(string)
	for _, part := range []string{"{nbgrader_step}", "{student_id}", "{assignment_id}"} {
		if strings.Count(text, part) != 1 {
			return errors.New("it must hold {nbgrader_step}, {student_id} and {assignment_id}, once each")
		}
	}
	l.Structure = text
	return nil
}

func (r *Release) setCodeStub(value any) error {
	stubs, ok := value.(map[string]any)
	if _, forPython := value.(string); !ok && !forPython {
		return errors.New("it must be a dictionary from languages to strings")
	}
	if stub, ok := stubs["scheme"]; ok {
		return typed(&r.CodeStub, "a dictionary from languages to strings")(stub)
	}
	return nil
}

func (r *Running) setDialect(value any) error {
	name, _ := value.(string)
	if !slices.Contains(interp.Dialects(), name) {
		return errors.New("it must be one of " + strings.Join(interp.Dialects(), ", "))
	}
	r.Dialect = name
	return nil
}
