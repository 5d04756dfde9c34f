//go:build ignore

// What the generated functions share: types with every kind of method, and functions that read,
// change or keep their arguments.
package main

import (
	"bytes"
	"fmt"
	"sort"
	"strconv"
	"strings"
)

type point struct{ X, Y int }

func (p point) Sum() int      { return p.X + p.Y }
func (p *point) Move(by int)  { p.X += by }
func (p *point) Far() bool    { return p.X > 5 }
func (p *point) Self() *point { return p }

type bag struct {
	Name  string
	Items []int
	Spare []int
	At    *point
	Extra any
	point
	log bytes.Buffer
}

type color int

var colorNames = [...]string{"red", "green", "blue"}

func (c color) String() string {
	if c >= 0 && int(c) < len(colorNames) {
		return colorNames[c]
	}
	return "color(" + strconv.Itoa(int(c)) + ")"
}

type mood int

var moodNames = map[mood]string{0: "calm", 1: "glad"}

func (m mood) String() string { return moodNames[m] }
func rename()                 { moodNames[1] += "!" }

type counter struct{ N int }

func (c *counter) String() string {
	c.N++
	return fmt.Sprint("#", c.N)
}

type sorted []int

func (s sorted) String() string {
	sort.Ints(s)
	return fmt.Sprint([]int(s))
}

type joined []int

func (j joined) String() string {
	var b strings.Builder
	for i, n := range j {
		if i > 0 {
			b.WriteByte('+')
		}
		fmt.Fprintf(&b, "%d", n)
	}
	return b.String()
}

type boxed struct{ N int }

func (b boxed) Format(f fmt.State, verb rune) {
	if width, ok := f.Width(); ok && !f.Flag('-') {
		f.Write([]byte(strings.Repeat(".", width)))
	}
	fmt.Fprintf(f, "["+fmt.FormatString(f, verb)+"]", b.N)
}

type failure struct{ Code int }

func (f *failure) Error() string    { return "failure " + strconv.Itoa(f.Code) }
func (f *failure) GoString() string { return "fail()" }

type pair[K comparable, V any] struct {
	Key   K
	Value V
}

func (p pair[K, V]) String() string { return fmt.Sprintf("%v=%v", p.Key, p.Value) }

var (
	flips    uint32
	kept     []int
	keptInt  *int
	keptAny  any
	tally    = 3
	primes   = []int{2, 3, 5}
	borrowed = []int{7, 8, 9}
)

func flip() bool {
	flips = flips*1664525 + 1013904223
	return flips>>30&1 == 1
}

func sum(xs []int) (total int) {
	for _, x := range xs {
		total += x
	}
	return
}

func fill(xs []int) {
	for i := range xs {
		xs[i]++
	}
}

func fillLater(xs []int) func()   { return func() { fill(xs) } }
func same[T any](x T) T           { return x }
func twice(xs []int) (a, b []int) { return xs, xs }
func divide(a, b int) (int, int)  { return a / (b | 1), a % (b | 1) }
func inc(p *int) int              { *p++; return *p }
func peek(p *int) int             { return *p }
func keep(xs []int)               { kept = xs }
func newPoint(x int) *point       { return &point{x, -x} }

func forked(xs []int) []int {
	a := append(xs, 1)
	b := append(xs, 2)
	b[0] = 50
	return a
}

func touch(v any) {
	switch v := v.(type) {
	case []int:
		fill(v)
	case *int:
		*v += 2
	case *point:
		v.Y++
	case *failure:
		v.Code++
	case map[string]int:
		v["t"]++
	}
}

func disturb() {
	fill(kept)
	touch(keptAny)
	if keptInt != nil {
		*keptInt++
	}
	tally++
}

func run(f func()) {
	defer func() { _ = recover() }()
	f()
}

func await(f func()) {
	done := make(chan bool)
	go func() { run(f); done <- true }()
	<-done
}

const limit = 1

type (
	number           = int
	pointAlias       = point
	cell[T any]      struct{ V T }
	cellAlias[T any] = cell[T]
	ticket           int
	ticketRef        = *ticket
	sealed           interface{ seal() }
	own              struct{}
)

func (ticketRef) String() string { return "ticket" }
func (own) seal()                {}
func (p point) Plus(n int) int   { return p.X + n }

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

func localKey[T any]() any {
	type k struct{}
	return k{}
}

func (cell[T]) key() any {
	type k struct{}
	return k{}
}
