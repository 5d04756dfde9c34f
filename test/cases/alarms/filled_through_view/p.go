// Correct: the room that a helper hands out is there to be filled.
package p

import (
	"bytes"
	"io"
)

type block struct{ data []byte }

func (b *block) bytes() []byte { return b.data }

func (b *block) load(p []byte) { b.data = append(b.data[:0], p...) }

func Join(out *block, parts [][]byte) {
	room := out.bytes()
	for _, part := range parts {
		copy(room, part)
		room = room[len(part):]
	}
}

func Swap(b *block, next []byte) string {
	old := b.bytes()
	b.load(next)
	return string(old) // want stale-bytes
}

type terminal struct{ rest []byte }

func decode(r io.RuneScanner) error {
	_, _, err := r.ReadRune()
	return err
}

func (t *terminal) Write(p []byte) (int, error) {
	input := bytes.NewBuffer(p)
	if decode(input) != nil {
		t.rest = input.Bytes() // want write-retains
	}
	return len(p), nil
}
