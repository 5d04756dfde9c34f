// Package renamed is imported by a path that does not tell its name.
package renamed

const Limit = 1 << 10

type Base struct {
	ID     int
	hidden string
}

func (b *Base) Name() string { return b.hidden }

type Pair[K comparable, V any] struct {
	Key K
	Val V
}

func (p Pair[A, B]) Swap() (B, A) { return p.Val, p.Key }

type Set[T comparable] = map[T]struct{}
