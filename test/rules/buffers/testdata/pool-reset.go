package cases

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"sync"
)

var pool sync.Pool

type page struct{ body strings.Builder }

type line struct{ text []byte }

func take() *bytes.Buffer  { return pool.Get().(*bytes.Buffer) }
func give(b *bytes.Buffer) { pool.Put(b) }

func direct(name string) string {
	b := pool.Get().(*bytes.Buffer) // want pool-reset
	defer pool.Put(b)
	b.WriteString(name)
	return b.String()
}

func throughHelpers(v any) string {
	b := take() // want pool-reset
	json.NewEncoder(b).Encode(v)
	text := b.String()
	give(b)
	return text
}

func drainedOnOnePath(w io.Writer, name string) {
	b, ok := pool.Get().(*bytes.Buffer) // want pool-reset
	if !ok {
		b = new(bytes.Buffer)
	}
	defer func() { pool.Put(b) }()
	fmt.Fprint(b, "to:")
	if name == "" {
		return
	}
	b.WriteTo(w)
}

func inField() string {
	p := pool.Get().(*page) // want pool-reset
	defer pool.Put(p)
	p.body.WriteByte('x')
	return p.body.String()
}

func ownType(name string) string {
	l := pool.Get().(*line) // want pool-reset
	defer pool.Put(l)
	l.text = append(l.text, name...)
	return string(l.text)
}

func plainSlice(name string) string {
	p := pool.Get().(*[]byte) // want pool-reset
	defer pool.Put(p)
	*p = append(*p, name...)
	return string(*p)
}

// The rest is right.

func takeEmpty() *bytes.Buffer {
	b := take()
	b.Reset()
	return b
}

func giveEmpty(b *bytes.Buffer) {
	b.Reset()
	give(b)
}

func resets(w io.Writer) {
	a, b, c, d, e := takeEmpty(), take(), take(), take(), take()
	defer give(a)
	defer giveEmpty(b)
	defer give(c)
	defer c.Reset()
	defer give(d)
	defer give(e)
	if e.Len() > 0 {
		e.Truncate(0)
	}
	fmt.Fprint(a, 1)
	fmt.Fprint(b, 1)
	fmt.Fprint(c, 1)
	fmt.Fprint(d, 1)
	fmt.Fprint(e, 1)
	io.Copy(w, d)
}

func cutsSlices(name string) string {
	p, q := pool.Get().(*[]byte), pool.Get().(*[]byte)
	defer pool.Put(p)
	*p = append((*p)[:0], name...)
	*q = append(*q, *p...)
	text := string(*q)
	*q = (*q)[:0]
	pool.Put(q)
	return text
}
