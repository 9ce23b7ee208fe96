// Package gradescope builds an autograder for Gradescope, and is the program that runs in it.
package gradescope

import (
	"archive/zip"
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path"
	"time"

	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/master"
)

// RunCommand is the argument with which the bundled program must call Run.
const RunCommand = "gradescope-run"

const (
	courseDir = "course"
	planFile  = "plan.json"
	setup     = "#!/bin/sh\n# The grader is one program, so there is nothing to install.\n"
)

//go:embed run_autograder.sh
var runAutograder []byte

// plan is what the bundle tells Run.
type plan struct {
	Assignment string `json:"assignment"`
	// Visibility is when students see the scores of cells that have hidden tests.
	Visibility string `json:"visibility"`
}

// Visibilities lists the times at which Gradescope can show a score, the default first.
func Visibilities() []string {
	return []string{"after_published", "after_due_date", "visible", "hidden"}
}

// ReadProgram reads the build of Lectern at path, or the running one if path is "". It fails unless
// that build can run on Gradescope's machines.
func ReadProgram(path string) (program []byte, err error) {
	if path == "" {
		path, err = os.Executable()
		if err != nil {
			return nil, err
		}
	}
	program, err = os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	const machineOffset, amd64 = 18, 62 // e_machine and EM_X86_64, in the ELF header.
	if len(program) <= machineOffset || !bytes.HasPrefix(program, []byte("\x7fELF")) || program[machineOffset] != amd64 {
		return nil, errors.New("the autograder needs lectern built for Linux on amd64; name such a build with --binary")
	}
	return program, nil
}

// Bundle returns the zip to upload: the scripts, the program, and a course of one assignment.
func Bundle(c *course.Course, a *master.Assignment, program []byte, visibility string) ([]byte, error) {
	files, err := a.Standalone()
	config, configErr := c.PortableConfig()
	planned, planErr := json.Marshal(plan{a.Name, visibility})
	err = cmp.Or(err, configErr, planErr)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	add := func(name string, mode fs.FileMode, data []byte) {
		// A fixed date makes the zip repeatable.
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)}
		header.SetMode(mode)
		w, addErr := archive.CreateHeader(header)
		if addErr == nil {
			_, addErr = w.Write(data)
		}
		err = cmp.Or(err, addErr)
	}
	add("setup.sh", 0o755, []byte(setup))
	add("run_autograder", 0o755, runAutograder)
	add("lectern", 0o755, program)
	add(planFile, 0o644, planned)
	add(path.Join(courseDir, course.JSONConfig), 0o644, config)
	for _, f := range files {
		add(path.Join(courseDir, course.Defaults().Layout.Source, a.Name, f.Name), 0o644, f.Data)
	}
	err = cmp.Or(err, archive.Close())
	return out.Bytes(), err
}
