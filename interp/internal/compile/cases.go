package compile

import "github.com/lectern-scheme/lectern/interp/internal/value"

// An evaluator spends much of its time asking whether a form starts with one symbol, then another,
// and so on. Such a chain of tests is replaced by a table.

// Cases says where a chain of OpEqK leads for each value that it tests.
type Cases struct {
	// Rows are in the order of the tests.
	Rows      []Case
	Otherwise *Instr
}

// Case says where to go if the value is eq? to Key.
type Case struct {
	Key value.Value
	To  *Instr
}

// minCases is the number of tests from which a table is quicker.
const minCases = 3

// tabulateCases turns the first instruction of each chain into OpCase or OpCaseCar.
func tabulateCases(code []Instr) {
	inTable := map[*Instr]bool{}
	for index := range code {
		first := &code[index]
		op, test := OpCase, first
		if first.takesCar() {
			op, test = OpCaseCar, first.Next()
		}
		if test.Base != OpEqK || test.A != first.A || inTable[test] {
			continue
		}
		var tests []*Instr
		for ; test != nil && !inTable[test]; test = nextTest(first, test) {
			tests = append(tests, test)
		}
		if len(tests) < minCases {
			continue
		}
		site := *first.Site
		site.Cases = &Cases{Otherwise: tests[len(tests)-1].After(false)}
		for _, test := range tests {
			inTable[test] = true
			site.Cases.Rows = append(site.Cases.Rows, Case{test.K, test.After(true)})
		}
		first.Op, first.Site = op, &site
	}
}

// nextTest returns the test of the same value that follows when test fails, or nil. On the way, it
// passes only instructions whose outcome is known from the first of the chain.
func nextTest(first, test *Instr) *Instr {
	// If the car has replaced its pair, there is nothing more to know about the pair.
	hasPair := first.takesCar() && first.A != first.B
	for i := test.After(false); ; {
		switch {
		case i.Base == OpEqK && i.A == first.A:
			return i
		case i.Base == OpJump:
			i = i.Target()
		case hasPair && i.Base == OpIs && i.A == first.B && i.K.Bits() == value.Tag(value.KindPair):
			i = i.After(true)
		case hasPair && i.takesCar() && i.A == first.A && i.B == first.B:
			i = i.Next()
		default:
			return nil
		}
	}
}

func (i *Instr) takesCar() bool { return i.Base == OpPart && i.C == carOffset }
