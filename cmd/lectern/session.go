package main

import (
	"github.com/lectern-scheme/lectern/internal/heap"
	"github.com/lectern-scheme/lectern/interp"
)

// newSession starts the process's one session.
func newSession(options interp.Options) (*interp.Session, error) {
	heap.Limit(options.Limits)
	return interp.New(options)
}
