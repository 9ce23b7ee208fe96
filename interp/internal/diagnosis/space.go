package diagnosis

import (
	"fmt"
	"slices"

	"github.com/lectern-scheme/lectern/interp/internal/diagnosis/guest"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The two lengths of loop that are compared.
const fewRounds, manyRounds = 10, 40

// tailPositions are the places, written HOLE, where a call must need no space.
const tailPositions = `
	HOLE (if #t HOLE 1) (begin 1 HOLE) ((lambda (x) 1 HOLE) 1) (let ((x 1)) HOLE) (let* ((x 1)) HOLE)
	(letrec ((f (lambda (x) x))) HOLE) (cond (#t HOLE) (else 1)) (cond (#f 1) (else HOLE))
	(case 1 ((1) HOLE) (else 1)) (and #t HOLE) (or #f HOLE) (when #t HOLE) (unless #f HOLE)`

// counter is a way to count the rounds of a loop with the primitives that an evaluator has.
type counter struct {
	isDone, next string
	// start gives the first value of n for a number of rounds.
	start func(rounds int) term
}

func counters() []counter {
	negative := func(rounds int) term { return value.Int(-rounds) }
	list := func(rounds int) term {
		return form("quote", value.List(slices.Repeat([]term{value.Int(0)}, rounds)...))
	}
	return []counter{
		{"(= n 0)", "(- n 1)", value.Int}, {"(< n 1)", "(- n 1)", value.Int}, {"(zero? n)", "(- n 1)", value.Int},
		{"(> 1 n)", "(- n 1)", value.Int}, {"(= n 0)", "(+ n 1)", negative}, {"(> n -1)", "(+ n 1)", negative},
		{"(< -1 n)", "(+ n 1)", negative}, {"(null? n)", "(cdr n)", list},
	}
}

// loopShapes are ways to write a loop. Those with no define work despite most other faults.
const loopShapes = `
	((begin (define (loop n) (if DONE LAST AGAIN)) (loop START)) (loop NEXT))
	((let ((loop (lambda (loop n) (if DONE LAST AGAIN)))) (loop loop START)) (loop loop NEXT))
	((let ((loop (lambda (loop) (lambda (n) (if DONE LAST AGAIN))))) ((loop loop) START)) ((loop loop) NEXT))
	((begin (define (loop n) (cond (DONE LAST) (else AGAIN))) (loop START)) (loop NEXT))`

// loop writes a loop that ends with last, and has its call at the given position.
type loop func(position term, rounds int, last term) *guest.Program

// findLoop returns a loop that the evaluator runs rightly, or nil.
func (d *diagnosis) findLoop() loop {
	for _, shape := range readAll(loopShapes) {
		for _, c := range counters() {
			write := func(position term, rounds int, last term) *guest.Program {
				t := substitute(shape.Car(), "AGAIN", substitute(position, "HOLE", shape.Cdr().Car()))
				t = substitute(substitute(t, "DONE", read(c.isDone)), "NEXT", read(c.next))
				t = substitute(substitute(t, "START", c.start(rounds)), "LAST", last)
				return d.language.spell(t, d.language.working)
			}
			if program := write(value.Symbol("HOLE"), 3, value.Int(1)); program != nil {
				if o := d.observe(program); o != nil && o.isRight() {
					return write
				}
			}
		}
	}
	return nil
}

// checkSpace looks for a tail position at which a longer loop needs more space.
func (d *diagnosis) checkSpace() []Finding {
	write := d.findLoop()
	if write == nil || slices.Contains(d.Intended, lostTailCalls) {
		return nil
	}
	for _, position := range readAll(tailPositions) {
		// Two other faults leave a form waiting by their nature, and have been reported already.
		if d.model.Sites(guest.EvaluateAllBranches)&guest.SiteOf(guest.Head(position)) != 0 || d.hasFault(firstValue) {
			continue
		}
		if growth := d.growth(write, position); growth != "" {
			f := findFault(lostTailCalls)
			return []Finding{{
				Fault: f.name, Does: f.does, Advice: f.advice, Program: layOut(write(position, manyRounds, value.Int(1)).Source),
				Expected: "the same space for any number of rounds", Actual: growth,
			}}
		}
	}
	return nil
}

// growth says how a loop's need for space grows, or returns "" if it does not.
func (d *diagnosis) growth(write loop, position term) string {
	const extraRounds = manyRounds - fewRounds
	measure := func(rounds int, last term, ending guest.Ending) []int {
		program := write(position, rounds, last)
		if program == nil || d.isExhausted() {
			return nil
		}
		outcome := d.evaluateRenamed(program.Source, d.budget(20*rounds), true)
		if outcome.Ending != ending || ending == guest.Returns && !givesNumber(outcome) {
			return nil
		}
		return outcome.Depths
	}
	few := measure(fewRounds, value.Int(1), guest.Returns)
	many := measure(manyRounds, value.Int(1), guest.Returns)
	if len(few) == 0 || len(many) == 0 {
		return ""
	}
	if minLateDepth(many)-minLateDepth(few) >= extraRounds/3 {
		return fmt.Sprintf("%d calls waiting at the deepest, and %d for a loop of %d rounds", slices.Max(many), slices.Max(few), fewRounds)
	}
	// Waiting work may be kept in continuations, or on a stack of the evaluator's own. It then takes
	// calls to finish, which a loop that ends in an error does not make.
	if d.language.failure == nil || d.hasFault(dynamicScope) || d.isLazy() {
		return ""
	}
	fewFailing := measure(fewRounds, read("(fail)"), guest.Fails)
	manyFailing := measure(manyRounds, read("(fail)"), guest.Fails)
	finishingFew := len(few) - len(fewFailing)
	finishingMany := len(many) - len(manyFailing)
	if len(fewFailing) > 0 && len(manyFailing) > 0 && finishingMany-finishingFew >= extraRounds {
		return "work that is left for the end, and grows with each round"
	}
	return ""
}

// minLateDepth returns the fewest calls that were waiting at any time in the third quarter of a run. The
// maximum would mislead: a recursive search of a long environment goes deep too, but comes back.
func minLateDepth(depths []int) int {
	return slices.Min(depths[len(depths)/2 : len(depths)*3/4+1])
}
