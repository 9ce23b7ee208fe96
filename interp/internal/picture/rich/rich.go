// Package rich has the Scheme values that a notebook shows as more than text: pictures, tables,
// images, and the user's own markup.
package rich

import (
	"maps"

	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// MaxBytes bounds markup and image files, which end up in the notebook.
const MaxBytes = 8 << 20

// Picture is a drawing as a Scheme value.
type Picture struct{ *draw.Picture }

// TypeName implements value.Object.
func (Picture) TypeName() string { return "picture" }

// Content is a table, an image, or markup.
type Content struct {
	kind  string
	forms map[string]string
	// picture draws the content. It is nil for what only a notebook can typeset.
	picture func() *draw.Picture
}

// TypeName implements value.Object.
func (c Content) TypeName() string { return c.kind }

// Bundle implements value.Rich.
func (c Content) Bundle() map[string]string { return maps.Clone(c.forms) }

// PictureOf returns the drawing of a picture, a table or an image, or nil for any other value.
func PictureOf(v value.Value) *draw.Picture {
	if p, ok := value.As[Picture](v); ok {
		return p.Picture
	}
	if c, ok := value.As[Content](v); ok && c.picture != nil && c.kind != "html" {
		return c.picture()
	}
	return nil
}
