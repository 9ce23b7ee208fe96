package heap

import "testing"

func TestPacing(t *testing.T) {
	const mib = 1 << 20
	var p pacing
	for _, step := range []struct{ live, room uint64 }{
		{4, 64}, {8, 64}, {64, 192}, {256, 768}, {300, 300}, {310, 310}, {16, 64},
	} {
		if p = p.next(step.live*mib, 0); step.live*p.percent/100 != step.room {
			t.Errorf("%d MiB may grow by %d%%, and not by %d MiB", step.live, p.percent, step.room)
		}
	}
}
