package vm

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/lectern-scheme/lectern/interp/internal/compile"
	"github.com/lectern-scheme/lectern/interp/internal/limits"
	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// The stack holds the youngest frames. Older ones are moved to segments, when the stack is full or
// a continuation is captured, and are copied back a few at a time as calls return. Segments never
// change, so continuations share them, and each frame is moved out once for each time it is copied in.

// segment is a run of frames. Its first slot is the link of its oldest frame, and its last is the
// link that returns to its youngest. The root of a continuation has no slots.
type segment struct {
	slots []value.Value
	next  *segment
	// height counts the frames in this segment and those under it.
	height int
	// chunk is about how many slots are copied back at once.
	chunk int
}

// eachFrame visits the frames, youngest first. A frame is slots[start:end], and the link that
// returns to it follows.
func (s *segment) eachFrame(visit func(slots []value.Value, start, end int) bool) {
	for ; s != nil; s = s.next {
		for end := len(s.slots) - 1; end > 0; {
			start := end + 1 - asLink(&s.slots[end]).slotsBelow()
			if !visit(s.slots, start, end) {
				return
			}
			end = start - 1
		}
	}
}

// Sizes in slots.
const (
	// bottom is the index of the oldest frame on the stack.
	bottom       = 2
	minSlack     = 64
	firstStack   = 512
	maxStack     = 1 << 15
	spilledChunk = 4096
	sharedChunk  = 24
)

// spareSlots is the room above the start of any frame, however small its procedure is.
const spareSlots = minSlack / 2

// The machine's own code. It is never written. A return point has an instruction before it, as
// those of real calls do.
var (
	underflow = [3]compile.Instr{1: {Op: compile.OpUnderflow, Base: compile.OpUnderflow}}
	left      = [3]compile.Instr{1: {Op: compile.OpLeft, Base: compile.OpLeft}}
	resume    = [2]compile.Instr{{Op: compile.OpResume, Base: compile.OpResume}}
)

func (m *Machine) index(fp unsafe.Pointer) int {
	return int((uintptr(fp) - uintptr(unsafe.Pointer(&m.stack[0]))) / uintptr(word))
}

func (m *Machine) moveTo(index int) { m.fp = unsafe.Pointer(&m.stack[index]) }

// begin starts an activation with an empty stack.
func (m *Machine) begin(root *segment) {
	stack := m.spare
	m.spare = nil
	if stack == nil {
		stack = make([]value.Value, firstStack)
	}
	m.activation = activation{pc: &underflow[0], stack: stack, Winds: value.Null(), Handlers: value.Null()}
	m.restart(root)
	m.grow(bottom)
}

// release keeps a stack of the first size for the next activation.
func (m *Machine) release() {
	if len(m.stack) == firstStack {
		clear(m.stack)
		m.spare = m.stack
	}
}

// restart makes the present frame the bottom one, returning to below.
func (m *Machine) restart(below *segment) {
	m.below = below
	m.moveTo(bottom)
	*linkOf(m.fp) = link{&underflow[1], int64(bottom * word)}
}

// grow makes room for a frame that starts at the given index.
func (m *Machine) grow(index int) {
	if size := len(m.stack); index+m.slack >= size {
		for index+m.slack >= size {
			size *= 2
		}
		frame, stack := m.index(m.fp), make([]value.Value, size)
		copy(stack, m.stack)
		m.stack = stack
		m.moveTo(frame)
	}
	m.limit = uintptr(unsafe.Pointer(&m.stack[len(m.stack)-1-m.slack]))
}

// makeRoom is called when the present frame, whose procedure has not started, is over the limit.
func (m *Machine) makeRoom() error {
	if len(m.stack) < max(maxStack, 4*m.slack) {
		m.grow(m.index(m.fp))
	} else if end := m.index(m.fp); end > bottom {
		spilled := &segment{m.stack[bottom-1 : end], m.below, m.Height() - 1, spilledChunk}
		frame := m.stack[end : end+1+m.argc]
		m.stack = make([]value.Value, len(m.stack))
		copy(m.stack[bottom:], frame)
		m.restart(spilled)
		m.grow(bottom)
	}
	return m.checkDepth()
}

func (m *Machine) checkDepth() error {
	if limit := m.Runtime.Limits.Depth; m.Height() > limit {
		return &limits.Stop{
			Reason:  limits.TooDeep,
			Message: fmt.Sprintf("the recursion is too deep: more than %d calls are waiting for a result", limit),
			Hint:    "Check that the recursion has a base case, and that every call comes closer to it.",
		}
	}
	return nil
}

// capture returns the continuation of the present frame, whose procedure has not started.
func (m *Machine) capture() *segment {
	if end := m.index(m.fp); end > bottom {
		captured := &segment{nil, m.below, m.Height() - 1, sharedChunk}
		captured.slots = slices.Clone(m.stack[bottom-1 : end])
		copy(m.stack[bottom:], m.stack[end:end+1+m.argc])
		m.restart(captured)
	}
	return m.below
}

// returnBelow delivers a result to the youngest frame of the segments.
func (m *Machine) returnBelow(result value.Value) error {
	s := m.below
	if s.slots == nil {
		return halt{result: result}
	}
	start, frames := len(s.slots)-1, 0
	for start > 0 && len(s.slots)-start <= s.chunk {
		start -= asLink(&s.slots[start]).slotsBelow()
		frames++
	}
	rest := s.next
	if start > 0 {
		rest = &segment{s.slots[:start+1], s.next, s.height - frames, s.chunk}
	}
	end := bottom - 1 + len(s.slots) - start
	m.grow(end)
	copy(m.stack[bottom-1:], s.slots[start:])
	m.restart(rest)
	m.moveTo(end)
	m.deliver(result)
	return nil
}

// deliver returns from the present frame.
func (m *Machine) deliver(result value.Value) {
	l := *linkOf(m.fp)
	*m.slot(-word) = result
	m.pc, m.fp = l.to, unsafe.Add(m.fp, -int32(l.info))
}

// Height returns the number of frames, the present one included. It takes constant time,
// amortised over the calls that made them.
func (m *Machine) Height() int {
	height := 0
	for index := m.index(m.fp); ; height++ {
		if index <= bottom {
			height += m.below.height + 1
			break
		}
		l := asLink(&m.stack[index-1])
		if known := int(l.info >> heightShift); known != 0 {
			height += known
			break
		}
		index -= l.slotsBelow()
	}
	for index, h := m.index(m.fp), height; index > bottom; h-- {
		l := asLink(&m.stack[index-1])
		if l.info>>heightShift != 0 {
			break
		}
		l.info |= int64(h) << heightShift
		index -= l.slotsBelow()
	}
	return height
}
