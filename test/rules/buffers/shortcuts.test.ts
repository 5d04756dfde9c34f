/** The analysis of views passes over what cannot hold one. These look as if they could not. */
import { describe, it } from 'vitest';
import { withoutGo } from '../../support/go';
import { expectMarked } from '../../support/service';

describe.skipIf(withoutGo)('a view is followed (needs Go)', () => {
  it('into a result of any type that refers to memory', () => {
    expectMarked(`package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
)

type encoder struct{ buf bytes.Buffer }
type message struct{ body []byte }

func (e *encoder) raw() json.RawMessage { return e.buf.Bytes() }
func (e *encoder) message() *message    { return &message{e.buf.Bytes()} }
func (e *encoder) reader() io.Reader    { return bytes.NewReader(e.buf.Bytes()) }

func f(e *encoder) {
	plain, m, r := e.buf.Bytes(), e.message(), e.reader()
	named := e.raw()
	e.buf.Reset()
	e.buf.WriteString("y")
	fmt.Println(plain)      // want stale-bytes
	fmt.Println(named)      // want stale-bytes
	fmt.Println(m.body)     // want stale-bytes
	io.ReadAll(r)           // want stale-bytes
}

func (e *encoder) boxed() any { return e.raw() }

func pointerAlone(e *encoder) {
	m := e.message()
	e.buf.Reset()
	e.buf.WriteString("y")
	fmt.Println(m.body) // want stale-bytes
}

func readerAlone(e *encoder) {
	r := e.reader()
	e.buf.Reset()
	e.buf.WriteString("y")
	io.ReadAll(r) // want stale-bytes
}

func interfaceAlone(e *encoder) {
	v := e.boxed()
	e.buf.Reset()
	e.buf.WriteString("y")
	fmt.Println(v) // want stale-bytes
}
`);
  });

  it('where another path gives its holder a view of a buffer', () => {
    expectMarked(`package main

import "bytes"

type writer struct {
	last []byte
	buf  bytes.Buffer
}

func (w *writer) Write(p []byte) (int, error) {
	q := p
	if len(p) == 0 {
		q = w.buf.Bytes()
	}
	w.last = q // want write-retains
	return len(p), nil
}
`);
  });

  it('in a method that has no call', () => {
    expectMarked(`package main

type writer struct{ last []byte }

func (w *writer) Write(p []byte) (int, error) {
	w.last = p // want write-retains
	return 0, nil
}
`);
  });
});
