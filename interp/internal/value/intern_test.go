package value

import (
	"runtime"
	"strconv"
	"testing"
)

func TestSymbolsKeepTheirIdentityAndUnusedOnesGo(t *testing.T) {
	const rounds, perRound = 20, 5000
	kept := Symbol("kept")
	for round := range rounds {
		for i := range perRound {
			Symbol(strconv.Itoa(round*perRound + i))
		}
		runtime.GC()
	}
	if Symbol("ke"+"pt") != kept || Symbol("kept2") == kept {
		t.Error("a symbol is not the same as itself alone")
	}
	if n := len(symbols.byHash); n > 5*perRound {
		t.Errorf("the table holds %d of %d unused symbols", n, rounds*perRound)
	}
}
