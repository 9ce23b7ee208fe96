package wire

import (
	"encoding/binary"
	"sync"
)

// generationSize is how many signatures each of a guard's two generations holds. It is far more than a
// person causes in a session.
const generationSize = 1 << 18

// replayGuard remembers recent signatures, by their first eight bytes, in bounded memory.
type replayGuard struct {
	mu           sync.Mutex
	newer, older map[uint64]struct{}
}

// add reports whether a signature is new.
func (g *replayGuard) add(signature []byte) bool {
	key := binary.BigEndian.Uint64(signature)
	g.mu.Lock()
	defer g.mu.Unlock()
	_, inNewer := g.newer[key]
	_, inOlder := g.older[key]
	if inNewer || inOlder {
		return false
	}
	if g.newer == nil || len(g.newer) == generationSize {
		g.newer, g.older = map[uint64]struct{}{}, g.newer
	}
	g.newer[key] = struct{}{}
	return true
}
