package painting

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	_ "image/gif"  // for image.Decode
	_ "image/jpeg" // for image.Decode
	_ "image/png"  // for image.Decode
	"math"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/library/ports"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/figures"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// figure is what a primitive painter draws.
type figure struct{ *draw.Figure }

// TypeName implements value.Object.
func (figure) TypeName() string { return "figure" }

func (l library) figureRows() []builtin.Row {
	return []builtin.Row{
		builtin.Proc("(segments->painter segments)", "A painter of a list of segments in the unit square.", l.segmentsPainter),
		builtin.Proc("(color->painter color)", `A painter that fills its frame with a grey from 0 to 255, a list of red, green and blue, "#rrggbb" or a name such as "red".`, l.colourPainter),
		builtin.Proc("(number->painter grey)", "A painter that fills its frame with a grey, from 0 for black to 255 for white.", l.colourPainter),
		builtin.Proc("(load-painter path)", "A painter of a PNG, JPEG or GIF file.", l.filePainter),
		builtin.Proc("(bitmap->painter path)", "The same as load-painter.", l.filePainter),
		builtin.Proc("(%pixels->painter colors size)", "A painter of a square of colours, given from the top row down.", l.pixelPainter),
		builtin.Proc("(%drawing name)", "The painter of one of our drawings.", func(args []value.Value) (value.Value, error) {
			return l.painter(figures.Drawing(args[0].Name()))
		}),
	}
}

func (l library) painter(f *draw.Figure) (value.Value, error) {
	return l.Delegate("%figure->painter", value.NewObject(figure{f}))
}

func (l library) segmentsPainter(args []value.Value) (value.Value, error) {
	const maxSegments = 100_000
	segments, ok := value.Slice(args[0])
	if !ok || len(segments) > maxSegments {
		return builtin.WrongType(0, fmt.Sprintf("a list of at most %d segments", maxSegments))
	}
	f := &draw.Figure{}
	for _, segment := range segments {
		ends, err := segmentShape().parts("segments->painter", segment)
		if err != nil {
			return builtin.Fail(err)
		}
		from, to := point(ends[0]), point(ends[1])
		if sum := from.X + from.Y + to.X + to.Y; !math.IsNaN(sum) && !math.IsInf(sum, 0) {
			f.Strokes = append(f.Strokes, []draw.Point{from, to})
		}
	}
	if err := l.Work(len(segments)); err != nil {
		return builtin.Fail(err)
	}
	return l.painter(f)
}

const colourForms = `a colour: a grey from 0 to 255, a list of three such numbers, "#rrggbb" or a name such as "red"`

func (l library) colourPainter(args []value.Value) (value.Value, error) {
	c, ok := colourOf(args[0])
	if !ok {
		return builtin.WrongType(0, colourForms)
	}
	return l.painter(figures.Solid(c))
}

// colourOf reads a colour. Numbers beyond the range count as its ends.
func colourOf(v value.Value) (c color.RGBA, ok bool) {
	if v.IsString() && v.Text().Len() < 20 {
		return figures.NamedColour(strings.ToLower(v.Text().String()))
	}
	channels, ok := parts(v, 3)
	if !ok {
		channels = []value.Value{v, v, v}
	}
	var levels [3]uint8
	for i, channel := range channels {
		if !channel.IsReal() || math.IsNaN(number.Float(channel)) {
			return c, false
		}
		levels[i] = uint8(min(max(number.Float(channel), 0), 255))
	}
	return color.RGBA{levels[0], levels[1], levels[2], 255}, true
}

func (l library) pixelPainter(args []value.Value) (value.Value, error) {
	size := args[1].Int()
	pixels := image.NewRGBA(image.Rect(0, 0, size, size))
	for i, v := range args[0].Vector() {
		c, ok := colourOf(v)
		if !ok {
			return builtin.Errorf(value.WrongType, "procedure->painter: the procedure must return %s, but it returned %s", colourForms, printer.Brief(v, false))
		}
		pixels.SetRGBA(i%size, i/size, c)
	}
	return l.painter(&draw.Figure{Image: pixels})
}

func (l library) filePainter(args []value.Value) (value.Value, error) {
	const maxBytes, maxPixels = 16 << 20, 16 << 20
	if !args[0].IsString() {
		return builtin.WrongType(0, "the path of a file, as a string")
	}
	data, err := ports.ReadFile(l.Runtime, args[0].Text().String(), maxBytes)
	if err != nil {
		return builtin.Fail(err)
	}
	if config, _, err := image.DecodeConfig(bytes.NewReader(data)); err == nil && int64(config.Width)*int64(config.Height) > maxPixels {
		return builtin.OutOfRange(0, "the path of an image of at most 16 million pixels")
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil || decoded.Bounds().Empty() {
		return builtin.OutOfRange(0, "the path of a PNG, JPEG or GIF image")
	}
	return l.painter(&draw.Figure{Image: figures.Reduced(decoded)})
}
