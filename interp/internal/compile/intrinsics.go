package compile

import (
	"strings"

	"github.com/lectern-scheme/lectern/interp/internal/value"
)

// intrinsic says how the machine's own instructions do the work of a primitive.
type intrinsic struct {
	shape shape
	op    Op
	// k, offset and sense fill an operation's K, C and Sense.
	k      value.Value
	offset int32
	sense  bool
	// implied is a last operand that the name stands for, as the 0 in zero?.
	implied []operand
	// opposite inverts a test, and swapped exchanges its operands.
	opposite, swapped bool
	// path is the letters between c and r.
	path string
}

type shape uint8

const (
	test shape = iota
	operation
	arithmetic
	mutation
	pairPath
	listOf
	square
)

// intrinsicOf returns how to inline a call of p with n arguments.
func intrinsicOf(p *value.Primitive, n int) (intrinsic, bool) {
	switch {
	case n < p.MinArgs || n > p.MaxArgs:
		return intrinsic{}, false
	case p.Record != nil:
		return recordIntrinsic(p.Record), true
	case !p.Standard:
		return intrinsic{}, false
	case p.Name == "list":
		return intrinsic{shape: listOf}, n <= 6
	case p.Name == "vector":
		return intrinsic{shape: operation, op: OpNewVector}, n <= 16
	case n == 1:
		return unaryIntrinsic(p.Name)
	case n == 3 && p.Name == "vector-set!":
		return intrinsic{shape: mutation, op: OpVectorSet}, true
	}
	i, ok := binaryIntrinsic(p.Name)
	return i, ok && (n == 2 || n > 2 && i.shape == arithmetic)
}

func recordIntrinsic(r *value.RecordOperation) intrinsic {
	i := intrinsic{shape: operation, op: OpField, k: pointer(r.Type), offset: int32(1+r.Field) * Word}
	switch r.Verb {
	case 'c':
		i.op = OpNewRecord
	case 't':
		i.shape, i.op = test, OpIsRecord
	case 's':
		i.shape, i.op = mutation, OpSetField
	}
	return i
}

func unaryIntrinsic(name string) (intrinsic, bool) {
	is := func(k value.Kind) (intrinsic, bool) {
		return intrinsic{op: OpIs, k: value.Raw(nil, value.Tag(k))}, true
	}
	with := func(binary string, n int) (intrinsic, bool) {
		i, _ := binaryIntrinsic(binary)
		i.implied = []operand{constant(value.Int(n))}
		return i, true
	}
	switch name {
	case "not":
		return is(value.KindFalse)
	case "null?", "stream-null?", "empty-stream?":
		return is(value.KindNull)
	case "pair?":
		return is(value.KindPair)
	case "symbol?":
		return is(value.KindSymbol)
	case "string?":
		return is(value.KindString)
	case "vector?":
		return is(value.KindVector)
	case "eof-object?":
		return is(value.KindEOF)
	case "number?":
		return intrinsic{op: OpIsNumber}, true
	case "stream-pair?":
		return intrinsic{op: OpIsStream}, true
	case "procedure?":
		return intrinsic{op: OpIsProcedure}, true
	case "exact-integer?":
		return intrinsic{op: OpIsInteger}, true
	case "%forced?":
		return intrinsic{op: OpIsPromise, k: value.Int(int(value.Forced))}, true
	case "%delayed?":
		return intrinsic{op: OpIsPromise, k: value.Int(int(value.Delayed))}, true
	case "even?", "odd?":
		return intrinsic{op: OpEven, opposite: name == "odd?"}, true
	case "zero?":
		return with("=", 0)
	case "positive?":
		return with(">", 0)
	case "negative?":
		return with("<", 0)
	case "-":
		return with("*", -1)
	case "1+", "add1", "inc":
		return with("+", 1)
	case "-1+", "1-", "sub1", "dec":
		return with("-", 1)
	case "square":
		return intrinsic{shape: square}, true
	case "length":
		return intrinsic{shape: operation, op: OpLength}, true
	case "vector-length":
		return intrinsic{shape: operation, op: OpVectorLength}, true
	case "string-length":
		return intrinsic{shape: operation, op: OpStringLength}, true
	case "%delay":
		return intrinsic{shape: operation, op: OpDelay}, true
	case "%promise-content":
		return intrinsic{shape: operation, op: OpPromiseContent}, true
	}
	path := strings.TrimSuffix(strings.TrimPrefix(name, "c"), "r")
	return intrinsic{shape: pairPath, path: path}, len(path) == len(name)-2 && path != "" && strings.Trim(path, "ad") == ""
}

func binaryIntrinsic(name string) (intrinsic, bool) {
	var i intrinsic
	switch name {
	case "eq?":
		i.op = OpEq
	case "eqv?", "equal?":
		i.op = OpEqv
	case "char=?":
		i.op = OpCharEq
	case "=":
		i.op = OpNumEq
	case "<", ">":
		i.op, i.swapped = OpLess, name == ">"
	case "<=", ">=":
		i.op, i.swapped = OpLessEq, name == ">="
	case "+":
		i.shape, i.op = arithmetic, OpAdd
	case "-":
		i.shape, i.op = arithmetic, OpSub
	case "*":
		i.shape, i.op = arithmetic, OpMul
	case "/":
		i.shape, i.op = operation, OpDiv
	case "quotient":
		i.shape, i.op = operation, OpQuotient
	case "remainder":
		i.shape, i.op = operation, OpRemainder
	case "modulo":
		i.shape, i.op = operation, OpModulo
	case "min":
		i.shape, i.op = operation, OpMin
	case "max":
		i.shape, i.op = operation, OpMax
	case "cons":
		i.shape, i.op = operation, OpCons
	case "memq", "memv", "member":
		i.shape, i.op, i.sense = operation, OpMemq, name != "memq"
	case "assq", "assv", "assoc":
		i.shape, i.op, i.sense = operation, OpAssq, name != "assq"
	case "%fulfil!":
		i.shape, i.op = operation, OpFulfil
	case "vector-ref":
		i.shape, i.op = operation, OpVectorRef
	case "string-ref":
		i.shape, i.op = operation, OpStringRef
	case "set-car!":
		i.shape, i.op = mutation, OpSetCar
	case "set-cdr!":
		i.shape, i.op = mutation, OpSetCdr
	default:
		return i, false
	}
	return i, true
}
