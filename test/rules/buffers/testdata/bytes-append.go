package cases

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
)

type framer struct {
	buf  bytes.Buffer
	last []byte
}

func byName(buf *bytes.Buffer) []byte {
	line := buf.Bytes()
	line = append(line, '\r') // want bytes-append
	line = append(line, '\n')
	fmt.Fprint(buf, "more")
	return line
}

func (f *framer) stored() {
	f.last = strconv.AppendInt(f.buf.Bytes(), 1, 10) // want bytes-append
	f.buf.WriteByte('x')
}

func inLoop(words []string) (all [][]byte) {
	var buf bytes.Buffer
	for _, word := range words {
		buf.WriteString(word)
		all = append(all, append(buf.Bytes(), '.')) // want bytes-append
	}
	return all
}

func ofPrefix(buf *bytes.Buffer) []byte {
	key := append(buf.Next(2), ':') // want bytes-append
	buf.WriteString("more")
	return key
}

// The rest is right.

func atTheEnd() []byte {
	var buf bytes.Buffer
	buf.WriteString("done")
	return append(buf.Bytes(), '\n')
}

func usedAtOnce(buf *bytes.Buffer, w io.Writer) {
	for i := 0; i < 3; i++ {
		buf.Reset()
		fmt.Fprint(buf, i)
		line := append(buf.Bytes(), '\n')
		w.Write(line)
	}
}

func clipped(buf *bytes.Buffer, head []byte) ([]byte, []byte) {
	view := buf.Bytes()
	view = view[:len(view):len(view)]
	line := append(view, '\n')
	head = append(head, buf.Bytes()...)
	buf.WriteString("more")
	return line, head
}
