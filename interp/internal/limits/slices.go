package limits

import (
	"slices"
	"unsafe"
)

// Go cannot stop in the middle of allocating or copying a slice, and either takes over a second for
// the largest that fit in the memory limit. These functions do both within the limits.

// ChunkBytes is how much may be copied between two polls.
const ChunkBytes = 256 << 10

func sizeOf[T any]() int { return int(unsafe.Sizeof(*new(T))) }

// Make returns a new slice of n zeros, and charges for the work of filling it.
func Make[T any](m *Meter, n int) ([]T, error) {
	if err := m.Reserve(n, sizeOf[T]()); err != nil {
		return nil, err
	}
	return allocate[T](m, n)
}

// Grow returns a copy of items that has the given capacity. It charges for no work.
func Grow[T any](m *Meter, items []T, capacity int) ([]T, error) {
	if err := m.Reserve(1, capacity*sizeOf[T]()); err != nil {
		return nil, err
	}
	larger, err := allocate[T](m, capacity)
	if err != nil {
		return nil, err
	}
	return larger[:len(items)], Copy(m, larger, items)
}

func allocate[T any](m *Meter, n int) ([]T, error) {
	const slowBytes = 32 << 20
	m.InterruptibleBytes += int64(n * sizeOf[T]())
	if n*sizeOf[T]() < slowBytes || m.suspended {
		return make([]T, n), nil
	}
	var items []T
	var panicked any
	finished := m.await(func() {
		// With no memory limit, n may be more than Go allows.
		defer func() { panicked = recover() }()
		items = make([]T, n)
	})
	if !finished {
		return nil, interruption()
	}
	if panicked != nil {
		panic(panicked)
	}
	return items, nil
}

// Copy is Go's copy, for a destination that is long enough. The caller charges for the work.
func Copy[T any](m *Meter, to, from []T) error {
	chunk := ChunkBytes / sizeOf[T]()
	// If the two overlap, the end that is overwritten must be copied first.
	backwards := uintptr(unsafe.Pointer(unsafe.SliceData(to))) > uintptr(unsafe.Pointer(unsafe.SliceData(from)))
	for len(from) > chunk {
		rest := len(from) - chunk
		if backwards {
			copy(to[rest:], from[rest:])
			from = from[:rest]
		} else {
			copy(to, from[:chunk])
			to, from = to[chunk:], from[chunk:]
		}
		if err := m.Work(0); err != nil {
			return err
		}
	}
	copy(to, from)
	return nil
}

// Clone returns a new slice with the given items.
func Clone[T any](m *Meter, items []T) ([]T, error) {
	if len(items)*sizeOf[T]() <= ChunkBytes {
		// This is quicker than Make, since it does not zero the slice first.
		return slices.Clone(items), m.Work(len(items))
	}
	return Join(m, len(items), items)
}

// Join returns a new slice of n items that starts with those of the parts. The rest are zeros.
func Join[T any](m *Meter, n int, parts ...[]T) ([]T, error) {
	items, err := Make[T](m, n)
	if err != nil {
		return nil, err
	}
	rest := items
	for _, part := range parts {
		if err := Copy(m, rest, part); err != nil {
			return nil, err
		}
		if err := m.Work(0); err != nil {
			return nil, err
		}
		rest = rest[len(part):]
	}
	return items, nil
}
