package visual

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/builtin"
	"github.com/lectern-scheme/lectern/interp/internal/number"
	"github.com/lectern-scheme/lectern/interp/internal/picture/draw"
	"github.com/lectern-scheme/lectern/interp/internal/picture/label"
	"github.com/lectern-scheme/lectern/interp/internal/picture/rich"
	"github.com/lectern-scheme/lectern/interp/internal/printer"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

func pictureValue(p *draw.Picture) (value.Value, error) {
	return value.NewObject(rich.Picture{Picture: p}), nil
}

func pictureRows() []builtin.Row {
	return []builtin.Row{
		onPicture("(picture-step picture n)", "Step n of a picture, as a still; the first is 1 and the last is -1.",
			func(p *draw.Picture, a *builtin.Args) *draw.Picture { return p.Step(stepIndex(p, a)) }),
		onPicture("(picture-open-at picture n)", "The picture, showing step n at first; the first is 1 and the last is -1.",
			func(p *draw.Picture, a *builtin.Args) *draw.Picture { return p.OpenAt(stepIndex(p, a)) }),
		onPicture("(picture-size picture width [height])", "The picture, scaled to a width in pixels, or less if it must fit a height.", pictureSize),
		onPicture("(picture-mark picture frame1 frame2 ...)", "The diagram, with the frames of these names standing out, such as 'E1 and 'global.", pictureMark),
		onPicture("(picture-hide picture part1 part2 ...)", "The diagram without some parts: 'also, 'primitives, 'waiting, or 'grey for what is no longer needed.", pictureHide),
		builtin.Proc("(picture->svg picture)", "The text of an SVG file that shows a picture or a table.", pictureToSVG),
		builtin.Proc("(%svg-to-save picture path)", "The text for save-picture to write.", svgToSave),
	}
}

const aPicture = "a picture or a table"

// onPicture returns the row of a procedure that makes one picture of another.
func onPicture(signature, help string, change func(*draw.Picture, *builtin.Args) *draw.Picture) builtin.Row {
	return builtin.Proc(signature, help, func(args []value.Value) (value.Value, error) {
		p := rich.PictureOf(args[0])
		a := builtin.Check(args)
		if p == nil {
			return builtin.WrongType(0, aPicture)
		}
		p = change(p, &a)
		if a.Err != nil {
			return builtin.Fail(a.Err)
		}
		return pictureValue(p)
	})
}

// requireRange is Args.Require for an argument that has the right type.
func requireRange(a *builtin.Args, ok bool, i int, want string) bool {
	if !ok && a.Err == nil {
		_, a.Err = builtin.OutOfRange(i, want)
	}
	return ok
}

// stepIndex reads the number of a step, and returns its index; or 0, after noting an error.
func stepIndex(p *draw.Picture, a *builtin.Args) int {
	n := a.Values[1]
	steps := p.Steps()
	ok := n.IsFixnum() && n.Int() != 0 && n.Int() <= steps && n.Int() >= -steps
	switch {
	case !requireRange(a, ok, 1, fmt.Sprintf("a step from 1 to %d, or negative to count from the end", steps)):
		return 0
	case n.Int() < 0:
		return steps + n.Int()
	}
	return n.Int() - 1
}

func pictureSize(p *draw.Picture, a *builtin.Args) *draw.Picture {
	const minPixels, maxPixels = 16, 10_000
	pixels := func(i int) float64 {
		if !a.Has(i) || !a.Require(a.Values[i].IsReal(), i, "a number of pixels") {
			return 0
		}
		x := number.Float(a.Values[i])
		requireRange(a, x >= minPixels && x <= maxPixels, i, fmt.Sprintf("a number of pixels from %d to %d", minPixels, maxPixels))
		return math.Round(x)
	}
	return p.Sized(pixels(1), pixels(2))
}

// choices reads the arguments after the picture, which must be among the names.
func choices(a *builtin.Args, names []string, noun string) (chosen []string) {
	const maxListed = 8
	listed := strings.Join(names[:min(len(names), maxListed)], ", ")
	if len(names) > maxListed {
		listed += ", …"
	}
	for i := 1; i < len(a.Values); i++ {
		v := a.Values[i]
		if !a.Require(v.IsSymbol() || v.IsString(), i, "a symbol: "+noun+" ("+listed+")") {
			break
		}
		// A dialect that folds case reads E1 as e1. A frame that was only partly kept is E1~.
		k := slices.IndexFunc(names, func(name string) bool {
			return strings.EqualFold(strings.TrimSuffix(name, "~"), strings.TrimSuffix(label.Name(v), "~"))
		})
		if requireRange(a, k >= 0, i, noun+" ("+listed+")") {
			chosen = append(chosen, names[k])
		}
	}
	return chosen
}

func pictureMark(p *draw.Picture, a *builtin.Args) *draw.Picture {
	frames := p.FrameNames()
	a.Require(len(frames) > 0, 0, "a picture with frames in it")
	return p.Marking(choices(a, frames, "one of the picture's frames"))
}

func pictureHide(p *draw.Picture, a *builtin.Args) *draw.Picture {
	a.Require(len(p.FrameNames()) > 0, 0, "a picture with frames in it")
	return p.Hiding(choices(a, draw.HideableParts(), "a part that can be hidden"))
}

func pictureToSVG(args []value.Value) (value.Value, error) {
	p := rich.PictureOf(args[0])
	if p == nil {
		return builtin.WrongType(0, aPicture)
	}
	return value.Text(p.SVG()), nil
}

func svgToSave(args []value.Value) (value.Value, error) {
	p := rich.PictureOf(args[0])
	path := args[1]
	switch {
	case p == nil:
		return builtin.Errorf(value.WrongType, "save-picture: argument 1 must be %s, but it is %s", aPicture, printer.Brief(args[0], false))
	case !path.IsString() || !strings.HasSuffix(strings.ToLower(path.Text().String()), ".svg"):
		return builtin.Errorf(value.WrongType, "save-picture: argument 2 must be a path that ends in .svg, but it is %s", printer.Brief(path, false))
	}
	return value.Text(p.SVG() + "\n"), nil
}
