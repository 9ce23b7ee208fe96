package limits

import (
	"errors"
	"slices"
	"testing"
)

func TestCopyAgreesWithGoWhereSlicesOverlap(t *testing.T) {
	const chunk = ChunkBytes / 8
	for _, n := range []int{0, 5, chunk, chunk + 1, 3*chunk + 7} {
		for _, places := range [][2]int{{0, 0}, {0, 1}, {1, 0}, {chunk + 3, 0}, {0, chunk + 3}} {
			got := make([]int64, 5*chunk)
			for i := range got {
				got[i] = int64(i)
			}
			want, to, from := slices.Clone(got), places[0], places[1]
			copy(want[to:], want[from:from+n])
			if err := Copy(new(Meter), got[to:], got[from:from+n]); err != nil || !slices.Equal(got, want) {
				t.Errorf("copying %d items from %d to %d went wrong (%v)", n, from, to, err)
			}
		}
	}
}

func TestAnInterruptStopsACopyAtTheNextChunk(t *testing.T) {
	var m Meter
	m.Interrupt()
	to, from := make([]byte, 10*ChunkBytes), slices.Repeat([]byte{1}, 10*ChunkBytes)
	stop, _ := errors.AsType[*Stop](Copy(&m, to, from))
	copied := len(slices.DeleteFunc(to, func(b byte) bool { return b == 0 }))
	if stop == nil || stop.Reason != Interrupted || copied != ChunkBytes {
		t.Errorf("%d bytes were copied, and the stop is %v", copied, stop)
	}
}

func TestAnInterruptDoesNotWaitForSlowWork(t *testing.T) {
	var m Meter
	release := make(chan struct{})
	defer close(release)
	if m.await(func() { m.Interrupt(); <-release }) {
		t.Error("work that is still going on counts as finished")
	}
}
