// Wrappers that go vet knows, and wrappers that it does not.
package app

import (
	"fmt"
	"log"
	"testing"
)

func direct(format string, a ...any)        { fmt.Printf(format, a...) }
func twice(format string, a ...any)         { direct(format, a...) }
func prefixed(format string, a ...any)      { fmt.Printf("x"+format, a...) }
func assigned(format string, a ...any)      { format += "\n"; fmt.Printf(format, a...) }
func assignedLater(format string, a ...any) { fmt.Printf(format, a...); format = ""; _ = format }
func argsAssigned(format string, a ...any)  { a = append(a, 1); fmt.Printf(format, a...) }
func inClosure(format string, a ...any)     { func() { fmt.Printf(format, a...) }() }
func copied(format string, a ...any)        { f := format; fmt.Printf(f, a...) }
func parens(format string, a ...any)        { fmt.Printf((format), a...) }

type S string

func named(format S, a ...any)                    { fmt.Printf(string(format), a...) }
func generic[T any](t T, format string, a ...any) { fmt.Printf(format, a...) }
func both(format string, a ...any)                { fmt.Print(a...); fmt.Printf(format, a...) }
func both2(format string, a ...any)               { fmt.Printf(format, a...); fmt.Print(a...) }
func elem(format string, a ...any)                { a[0] = 1; fmt.Printf(format, a...) }

var global = func(format string, a ...any) { fmt.Printf(format, a...) }
var alias = fmt.Printf

type L interface{ Logf(format string, a ...any) }
type M interface{ Warnf(format string, a ...any) }
type impl struct{ F, G func(format string, a ...any) }

func (impl) Logf(format string, a ...any)  { fmt.Printf(format, a...) }
func (impl) Warnf(format string, a ...any) { fmt.Printf(format, a...) }

var _ L = impl{}

func viaIface(l L, format string, a ...any) { l.Logf(format, a...) }
func use(l L, m M, i impl, lg *log.Logger, t *testing.T, tb testing.TB) {
	s := "no percent sign"
	direct(s)
	twice(s)
	prefixed(s)
	assigned(s)
	assignedLater(s)
	argsAssigned(s)
	inClosure(s)
	copied(s)
	parens(s)
	named(S(s))
	generic(1, s)
	both(s)
	both2(s)
	elem(s)
	global(s)
	alias(s)
	l.Logf(s)
	m.Warnf(s)
	i.Logf(s)
	viaIface(l, s)
	local := func(format string, a ...any) { fmt.Printf(format, a...) }
	local(s)
	var later func(string, ...any)
	later = func(format string, a ...any) { fmt.Printf(format, a...) }
	later(s)
	i.F = func(format string, a ...any) { fmt.Printf(format, a...) }
	i.F(s)
	_ = impl{G: func(format string, a ...any) { fmt.Printf(format, a...) }}
	i.G(s)
	lg.Printf(s)
	t.Logf(s)
	tb.Logf(s)
	_ = fmt.Appendf(nil, s)
	mv := lg.Printf
	mv(s)
	(direct)(s)
	impl.Logf(i, s)
}
