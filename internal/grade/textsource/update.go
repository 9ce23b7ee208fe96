package textsource

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/ipynb"
	"github.com/lectern-scheme/lectern/internal/base/percent"
	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/grade/course"
	"github.com/lectern-scheme/lectern/internal/grade/nbmeta"
)

const maxTextBytes = 64 << 20

// OriginKey is where a notebook that was made from text keeps {"version": 1, "cells": DIGEST}, by
// which Update tells whether somebody has edited the notebook since.
const OriginKey = "lectern_text"

// IsAssignment reports whether a file in an assignment's source folder is a notebook as text. Such
// a file is not a support file, and must not reach students.
func IsAssignment(f course.File, markers course.Release) bool {
	if path.Ext(f.Name) != course.TextExtension || path.Dir(f.Name) != "." {
		return false
	}
	text, err := textfile.Decode(f.Data)
	if err != nil || !percent.HasCells(text) {
		return false
	}
	for _, sign := range []string{markers.Solution.Begin, markers.HiddenTests.Begin, "points=", `"grade_id"`} {
		if strings.Contains(text, sign) {
			return true
		}
	}
	return false
}

// Update makes the assignment's notebooks follow its text files, if it has any: source/A.scm, or
// those in source/A.
func Update(c *course.Course, assignment string) (warnings []string, err error) {
	dir := c.Layout.Dir(c.Layout.Source, ".", assignment)
	notebooks := map[string]string{}
	if text := c.Layout.TextFile(assignment); exists(text) {
		notebooks[assignment+".ipynb"] = text
	}
	entries, _ := os.ReadDir(dir) // The folder need not be there yet.
	for _, entry := range entries {
		stem, isScheme := strings.CutSuffix(entry.Name(), course.TextExtension)
		if !isScheme || strings.HasPrefix(stem, ".") {
			continue
		}
		text := filepath.Join(dir, entry.Name())
		if data, err := textfile.ReadBytes(text, maxTextBytes); err != nil || !IsAssignment(course.File{Name: entry.Name(), Data: data}, c.Release) {
			continue
		}
		if other := notebooks[stem+".ipynb"]; other != "" {
			return nil, fmt.Errorf("%s and %s are the same notebook; remove one", other, text)
		}
		notebooks[stem+".ipynb"] = text
		if !c.Layout.Ignores(entry.Name()) {
			warnings = append(warnings, fmt.Sprintf("Lectern keeps %s from students, but nbgrader would release it; "+
				"move it to %s, or add its name to CourseDirectory.ignore", text, c.Layout.TextFile(assignment)))
		}
	}
	for name, text := range notebooks {
		if err := update(c, text, dir, name); err != nil {
			return nil, err
		}
	}
	return warnings, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// update writes the notebook called name in dir, unless that would undo an edit.
func update(c *course.Course, textPath, dir, name string) error {
	text, err := textfile.Read(textPath, maxTextBytes)
	if err != nil {
		return err
	}
	nb, err := Convert(text, c.Release)
	if err != nil {
		return errors.New(textPath + ", " + strings.ReplaceAll(err.Error(), "\nline ", "\n"+textPath+", line "))
	}
	if len(nb.Cells) == 0 || !percent.HasCells(text) {
		return fmt.Errorf("%s has no cells; start each with a line \";; %%%%\"", textPath)
	}
	digest := digestCells(nb)
	nb.Metadata[OriginKey] = ipynb.Object{"version": 1, "cells": digest}
	data, err := nb.Marshal()
	if err != nil {
		return fmt.Errorf("%s: %w", textPath, err)
	}
	target := filepath.Join(dir, name)
	if oldData, err := textfile.ReadBytes(target, ipynb.MaxBytes); err == nil {
		if string(oldData) == string(data) {
			return nil
		}
		if wasEdited(oldData, digest) {
			return fmt.Errorf("%s has changes that %s lacks. The notebook is made from the text file, "+
				"so copy what you want to keep into that, and delete the notebook", target, textPath)
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return c.Layout.WriteFiles(dir, []course.File{{Name: name, Data: data}})
}

// wasEdited reports whether a notebook's cells are neither those that it was made with nor the new ones.
func wasEdited(data []byte, newDigest string) bool {
	old, err := ipynb.Parse(data)
	if err != nil {
		return true
	}
	origin, _ := old.Metadata[OriginKey].(ipynb.Object)
	digest := digestCells(old)
	return digest != newDigest && digest != origin["cells"]
}

// digestCells leaves out outputs and empty cells, so that trying the notebook in Jupyter is no edit.
func digestCells(nb *ipynb.Notebook) string {
	hash := sha256.New()
	for _, cell := range nb.Cells {
		role, _ := nbmeta.Read(cell) // A faulty role differs from the right one all the same.
		if source := strings.TrimSpace(cell.Source); source != "" || role.ID != "" {
			fmt.Fprintf(hash, "%s %q %q %t %t %t %t %g\n", cell.Type, source, role.ID, role.Grade, role.Solution, role.Task, role.Locked, role.Points)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)[:16])
}
