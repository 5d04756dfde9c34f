// Package language passes every kind of expression to show, for comparison with go/types.
package language

import (
	"cmp"
	"iter"
	"maps"
	. "math"
	"slices"
	str "strings"
	"sync/atomic"
	"time"
	"unsafe"

	"example.com/language/other"
)

func show(...any) {}

type weekday uint8

const (
	monday weekday = iota + 1
	tuesday
	_
	thursday
)

const (
	kib, kibMask = 1 << (10 * (iota + 1)), 1<<(10*(iota+1)) - 1
	mib, mibMask
)

const huge = 1 << 100

func constants(n uint) {
	show(monday, thursday, ^tuesday, mib, mibMask, kib*1.5, huge>>98, huge/(huge>>1), -7/2, -7%2, 7/2.0)
	show('a', 'a'+1, 'a'*1.0, 'a'<<1, 1.0<<3, 1<<n, 0x1p-2, 0o17, 017, 0b11, 1_000, 1e3, .5, 5., 0x_f.8p1)
	show(2i, 2i*2i, 1+2i, real(3+4i), imag(complex64(1i)), complex(float32(1), 2), (1+2i)/(3-1i))
	show(float32(0.1), float64(float32(0.1)), Pi, MaxInt64, uint64(MaxUint64), SmallestNonzeroFloat64)
	show("a"+"é", `raw\n`, "\x41\u00e9\101", string(rune(0x4e16)), string(rune(-1)), len("héllo"), "a" < "b")
	show(min(1, 2.5), max("a", "b"), min(monday, 3), !true, 1 == 1.0, 3*time.Second, 1.5*float32(2))
	show(len([3]int{}), len([...]int{5: 1, 2}), cap(&[2]int{}), unsafe.Sizeof(n), 6&^2, ^5, renamed.Limit)
	const iota = "shadowed"
	const local = iota
	show(local, nil)
}

type inner struct{ depth int }

func (inner) Method(int) string { return "" }

type outer struct {
	*renamed.Base
	inner
	hidden bool
	error
}

type alias = outer

func (alias) ViaAlias() rune { return 0 }

type link *struct{ next link }

func members(o outer, p *outer, l link, s interface{ cmp(int) float32 }) {
	show(o.ID, p.Name(), o.depth, o.hidden, p.Method, outer.Method, (*outer).Name, o.Error(), p.ViaAlias())
	show(l.next.next, s.cmp(1), &o.inner, *p, (*p).Base, struct{ a, b int }{}.b, str.NewReader("").Len())
}

func results() (a int, b string, c error) { return }

var first, second, _ = results()

func statements(v any, m map[string][]byte, c chan weekday, array *[4]int8, text string) {
	a, b, err := results()
	a, fresh := 1, 2.5
	got, ok := m["k"]
	day, open := <-c
	n, isInt := v.(int)
	show(a, b, err, fresh, got, ok, day, open, n, isInt, first, second, <-c)
	show(results())
	show(got[0], got[1:], array[1], array[:], text[0], text[1:], "abc"[1:], "abc"[0], a == n, -a, a<<day)
	{
		a := []int{a}
		show(a)
	}
	if a := "s"; a == "" {
		show(a)
	} else if b := len(a); b > 0 {
		show(a, b)
	}
	switch v := v.(type) {
	case nil:
		show(v)
	case int, string:
		show(v)
	case *outer:
		show(v, v.ID)
	default:
		show(v)
	}
	select {
	case d, ok := <-c:
		show(d, ok)
	}
	func(a ...float32) { show(a, b) }()
	type local struct{ self *local }
	show(local{}.self, new(local), new(1+2), make(chan<- int), append(got, 1), copy(got, text), recover())
	show(unsafe.Pointer(&a), unsafe.Slice(&a, 1), unsafe.SliceData(got), []*local{{}}[0], func() {})
}

func ranges(m map[weekday]bool, c <-chan error, array *[2]string, pairs iter.Seq2[int8, []int]) {
	for i := range 3 {
		show(i)
	}
	for d := range thursday {
		show(d)
	}
	for i, r := range "text" {
		show(i, r)
	}
	for k, v := range m {
		show(k, v)
	}
	for e := range c {
		show(e)
	}
	for i, s := range array {
		show(i, s)
	}
	for a, b := range pairs {
		show(a, b)
	}
	for k := range maps.Keys(m) {
		show(k)
	}
}

type names []string

type getter[T any] interface{ Get() T }

type box[T any] struct{ value T }

func (b *box[E]) Get() E { show(b.value, b); return b.value }

func identity[T any](v T) T                     { return v }
func get[T any](g getter[T]) T                  { return g.Get() }
func apply[A, B any](in []A, f func(A) B) []B   { return nil }
func pointerTo[T any, P interface{ *T }](T) P   { return nil }
func sum[N ~int | ~float64](values ...N) (n N)  { return }
func convert[To, From any](From) (to To)        { return }
func receive[T any](c <-chan T) T               { return <-c }
func deref[P ~*E, E any](p P) E                 { return *p }
func via[G getter[T], T any](g G) T             { return g.Get() }
func both[T any](a, b T) renamed.Pair[int, []T] { return renamed.Pair[int, []T]{} }

func generics(list names, c chan weekday, pointer atomic.Pointer[outer], set renamed.Set[rune]) {
	show(identity(1), identity(1.5), identity('x'), identity(list), identity[uint](1), identity[string])
	show(get(&box[int16]{}), apply(list, str.Fields), pointerTo(monday), sum(1, 2.5), sum([]int{}...))
	show(convert[string](1), receive(c), deref(&list), via(&box[bool]{}), both([]string{}, list), both(1, monday))
	show(slices.Clone(list), slices.Max(list), slices.Collect(maps.Keys(set)), cmp.Or(list[0], "x"))
	show(pointer.Load().ID, set, slices.Sorted(slices.Values(list)))
	v, k := renamed.Pair[string, float32]{}.Swap()
	show(v, k)
}

func inside[S ~[]E, E interface{ String() string }, M ~map[string]S, T ~string | ~[]byte](s S, m M, t T) {
	show(s, s[0], s[1:], s[0].String(), m["k"], len(s), t[0], t[1:], identity(s), slices.Clone(s), new(E), T("x"))
	for key, list := range m {
		show(key, list)
	}
}
