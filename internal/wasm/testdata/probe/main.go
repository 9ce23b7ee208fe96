// Probe does what the rewrites change: it recurses deeply, in several ways, and switches on every byte.
package main

import "os"

type node struct{ next *node }

func (n *node) length() int {
	if n == nil {
		return 0
	}
	return 1 + n.next.length()
}

func panicsAt(depth int, cleanups *int) {
	if depth%1000 == 0 {
		defer func() { *cleanups++ }()
	}
	if depth == 0 {
		panic("bottom")
	}
	panicsAt(depth-1, cleanups)
}

func recovered(depth int) (cleanups int) {
	defer func() { _ = recover() }()
	panicsAt(depth, &cleanups)
	return -1
}

//go:noinline
func weigh(codes []byte) (sum int) {
	for _, code := range codes {
		switch code {
		case 0:
			sum += 3
		case 2:
			sum *= 5
		case 4, 5, 6:
			sum -= 7
		case 8:
			sum ^= 11
		case 10:
			sum += 13
		case 20:
			sum *= 17
		case 30:
			sum -= 19
		case 40:
			sum ^= 23
		case 63:
			sum += 29
		case 64:
			sum *= 31
		case 100:
			sum -= 37
		case 127:
			sum ^= 41
		case 128:
			sum += 43
		case 150:
			sum *= 47
		case 200:
			sum -= 53
		case 254:
			sum ^= 59
		case 255:
			sum += 61
		}
		sum = sum*3%1_000_003 + 1
	}
	return sum
}

func main() {
	const depth = 300_000
	var list *node
	for range depth {
		list = &node{list}
	}
	var count func(n int) int
	count = func(n int) int {
		if n == 0 {
			return len(os.Args[:1])
		}
		return count(n-1) + 1
	}
	elsewhere := make(chan int)
	go func() { elsewhere <- count(depth) }()
	var codes []byte
	for code := range 256 {
		codes = append(codes, byte(code))
	}
	println(list.length(), <-elsewhere, recovered(depth), weigh(codes))
}
