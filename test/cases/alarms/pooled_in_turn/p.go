// Correct: a value is put back under one flag of two, after its field has a new one, or emptied by its first append.
package p

import (
	"hash"
	"io"
	"strconv"
	"sync"
)

var shorts, longs, rooms sync.Pool

type hasher struct {
	sum             hash.Hash
	isShort, isLong bool
}

func (h *hasher) Close() {
	if h.isShort {
		h.sum.Reset()
		shorts.Put(h.sum)
	}
	if h.isLong {
		h.sum.Reset()
		longs.Put(h.sum)
	}
}

func (h *hasher) Drop() {
	if h.isShort {
		shorts.Put(h.sum)
	}
	h.sum.Reset() // want use-after-put
}

type conn struct{ room *[]byte }

func (c *conn) Grow(r io.Reader) {
	old := c.room
	c.room = rooms.Get().(*[]byte)
	room := *c.room
	copy(room, *old)
	rooms.Put(old)
	r.Read(room)
}

type scratch struct{ room [8]byte }

func own(text []byte) []byte {
	if len(text) > 8 {
		return text
	}
	kept := make([]byte, len(text))
	copy(kept, text)
	return kept
}

func Name(s string) []byte {
	pad := rooms.Get().(*scratch)
	name := own(append(pad.room[:0], s...))
	rooms.Put(pad)
	return name
}

func Number(w io.Writer, n int64) {
	text := rooms.Get().(*[]byte)
	*text = strconv.AppendInt((*text)[:0], n, 10)
	*text = append(*text, '\n')
	w.Write(*text)
	rooms.Put(text)
}

func giveBack(text []byte) { rooms.Put(text) }

func Load(read func() ([]byte, error)) string {
	text, err := read()
	if err != nil {
		giveBack(text)
	}
	if len(text) == 0 {
		return "none"
	}
	return string(text)
}
