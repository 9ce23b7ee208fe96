package interp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/dialect"
	"github.com/lectern-scheme/lectern/interp/internal/dialect/racket"
	"github.com/lectern-scheme/lectern/interp/internal/expand"
	"github.com/lectern-scheme/lectern/interp/internal/library/ports"
	"github.com/lectern-scheme/lectern/interp/internal/reader"
	"github.com/lectern-scheme/lectern/interp/internal/source"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// dialectOf returns the dialect that a file's #lang line names, or else the given one.
func dialectOf(file *source.File, otherwise dialect.Dialect) (dialect.Dialect, error) {
	name, line, ok := reader.Language(file.Text)
	if !ok {
		return otherwise, nil
	}
	d, err := dialect.ForLanguage(name)
	if err != nil {
		span := source.Span{File: file, Start: int32(line[0]), End: int32(line[1])}
		return otherwise, &source.Error{Message: err.Error(), Hint: dialect.LanguageHint(name), Span: span}
	}
	return d, nil
}

// parse reads a cell or file, in the dialect of its #lang line or else the given one.
func (s *Session) parse(file *source.File, otherwise dialect.Dialect) (*expand.Program, error) {
	d, err := dialectOf(file, otherwise)
	if err != nil {
		return nil, err
	}
	program := &expand.Program{File: file}
	if _, _, named := reader.Language(file.Text); named {
		program.Dialect = &d
	}
	limits := s.runtime.Limits
	if len(file.Text) > limits.CellBytes {
		return nil, &source.Error{Message: fmt.Sprintf("%s is larger than the limit of %d bytes", file.Name, limits.CellBytes)}
	}
	program.Forms, program.Places, err = reader.Program(file, reader.Options{
		FoldCase: d.FoldCase, InfixDots: d.RacketSyntax, Nesting: limits.Nesting, Poll: s.runtime.Poll,
		Literal: func(tag string, datum value.Value) (value.Value, error) { return racket.Literal(s.runtime, tag, datum) },
	})
	return program, err
}

// readCell returns the program of a cell, and the dialect that it runs in.
func (s *Session) readCell(file *source.File, d dialect.Dialect) (*expand.Program, dialect.Dialect, error) {
	program, err := s.parse(file, d)
	if err != nil {
		return nil, d, err
	}
	if file.Path != "" {
		program.Unwrap()
		program.ArrangeAsModule()
	}
	if program.Dialect != nil {
		d = *program.Dialect
	}
	return program, d, nil
}

// readFile reads the program for load, include or import.
func (s *Session) readFile(path string, from *source.File, foldCase bool) (*expand.Program, error) {
	path = s.locate(s.runtime.InWorkingDir(path), from)
	text, err := ports.ReadSource(s.runtime, path)
	if err != nil {
		return nil, err
	}
	d := s.runtime.Dialect
	d.FoldCase = d.FoldCase || foldCase
	return s.parse(&source.File{Name: path, Path: path, Text: text}, d)
}

// locate seeks a file beside the one that asks for it, and then in the working folder.
func (s *Session) locate(path string, from *source.File) string {
	beside := s.runtime.Cell.Path
	if from != nil && from.Path != "" {
		beside = from.Path
	}
	places := []string{path}
	if beside != "" && !filepath.IsAbs(path) {
		places = []string{filepath.Join(filepath.Dir(beside), path), path}
	}
	var candidates, libraries []string
	for _, place := range places {
		if filepath.Ext(place) == "" { // The bare name may be that of a folder.
			candidates = append(candidates, place+".scm", place)
		} else {
			candidates = append(candidates, place, place+".scm")
		}
		if name, ok := strings.CutSuffix(place, ".sld"); ok {
			libraries = append(libraries, name+".scm")
		}
	}
	// A graded program must not get a file of its own found ahead of the one that a test means.
	for _, candidate := range slices.Concat(candidates, libraries) {
		if ports.IsFixed(s.runtime, candidate) {
			return candidate
		}
	}
	for _, candidate := range candidates {
		if ports.Exists(s.runtime, candidate) {
			return candidate
		}
	}
	return path
}
