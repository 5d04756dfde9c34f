package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

type step struct {
	Op   string
	N    int
	Text string
}

type script struct {
	Subject string
	Steps   []step
}

// What Buffer and Builder have in common.
type store interface {
	io.Writer
	io.StringWriter
	io.ByteWriter
	fmt.Stringer
	WriteRune(rune) (int, error)
	Grow(int)
	Reset()
	Len() int
	Cap() int
}

// A run keeps the last views that it was given, to show what later steps do to them.
type run struct {
	store store
	views [2][]byte
}

func answerScript(s script) (log []string) {
	r := &run{store: new(bytes.Buffer)}
	if s.Subject == "builder" {
		r.store = new(strings.Builder)
	}
	for _, step := range s.Steps {
		results := r.try(step)
		results = append(results, []byte(r.store.String()), r.store.Len(), r.store.Cap())
		var parts []string
		for _, result := range append(results, r.views[0], r.views[1]) {
			if b, ok := result.([]byte); ok {
				result = string(b)
			}
			parts = append(parts, fmt.Sprint(result))
		}
		log = append(log, toWire(strings.Join(parts, "|")))
	}
	return log
}

func (r *run) try(s step) (results []any) {
	defer func() {
		if value := recover(); value != nil {
			// The numbers in a run-time error are not compared.
			message, _, _ := strings.Cut(fmt.Sprint(value), " [")
			results = all("panic", message)
		}
	}()
	text := fromWire(s.Text)
	switch s.Op {
	case "Write":
		return all(r.store.Write([]byte(text)))
	case "WriteString":
		return all(r.store.WriteString(text))
	case "WriteByte":
		return all(r.store.WriteByte(byte(s.N)))
	case "WriteRune":
		return all(r.store.WriteRune(rune(s.N)))
	case "Fprintf":
		return all(fmt.Fprintf(r.store, "%s=%d", text, s.N))
	case "Grow":
		r.store.Grow(s.N)
	case "Reset":
		r.store.Reset()
	default:
		return r.onBuffer(r.store.(*bytes.Buffer), s.Op, s.N, text)
	}
	return nil
}

func (r *run) onBuffer(b *bytes.Buffer, op string, n int, text string) []any {
	switch op {
	case "NewBuffer":
		r.store = bytes.NewBuffer(append(make([]byte, 0, max(n, 0)+len(text)), text...))
	case "NewBufferString":
		r.store = bytes.NewBufferString(text)
	case "Truncate":
		b.Truncate(n)
	case "Available":
		return all(b.Available())
	case "Bytes":
		return r.keep(b.Bytes(), nil)
	case "Next":
		return r.keep(b.Next(n), nil)
	case "Peek":
		return r.keep(b.Peek(n))
	case "AvailableBuffer":
		return r.keep(b.AvailableBuffer(), nil)
	case "ReadBytes":
		return r.keep(b.ReadBytes(byte(n)))
	case "ReadString":
		line, err := b.ReadString(byte(n))
		return all(string([]rune(line)), err)
	case "Read":
		p := make([]byte, n)
		count, err := b.Read(p)
		return all(count, err, p)
	case "ReadByte":
		return all(b.ReadByte())
	case "ReadRune":
		return all(b.ReadRune())
	case "UnreadByte":
		return all(b.UnreadByte())
	case "UnreadRune":
		return all(b.UnreadRune())
	case "ReadFrom":
		return all(b.ReadFrom(&chunkReader{text, n}))
	case "WriteTo":
		return all(b.WriteTo(limitedWriter{n, len(text)%3 == 1}))
	case "appendToView":
		return r.keep(append(r.views[0], text...), nil)
	case "appendfToView":
		return r.keep(fmt.Appendf(r.views[0], "%s=%d", text, n), nil)
	case "copyToView":
		return all(copy(r.views[0], text))
	case "writeView":
		return all(b.Write(r.views[0]))
	}
	return nil
}

func (r *run) keep(view []byte, err error) []any {
	r.views = [2][]byte{view, r.views[0]}
	return all(cap(view), view == nil, err)
}

func all(results ...any) []any { return results }

var errBroken = errors.New("broken")

// A chunkReader fails in the end if its size is odd, and misbehaves if that is negative.
type chunkReader struct {
	text string
	size int
}

func (c *chunkReader) Read(p []byte) (int, error) {
	if c.size < 0 {
		return c.size, nil
	}
	n := copy(p, c.text[:min(len(c.text), c.size+1)])
	if c.text = c.text[n:]; c.text != "" {
		return n, nil
	}
	if c.size%2 == 1 {
		return n, errBroken
	}
	return n, io.EOF
}

// A limitedWriter claims too much if its limit is negative.
type limitedWriter struct {
	limit int
	fails bool
}

func (w limitedWriter) Write(p []byte) (n int, err error) {
	if w.limit < 0 {
		return len(p) + 1, nil
	}
	if w.fails {
		err = errBroken
	}
	return min(len(p), w.limit), err
}
