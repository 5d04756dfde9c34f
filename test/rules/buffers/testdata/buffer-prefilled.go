package cases

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
)

type encoder struct{ buf *bytes.Buffer }

func made(n int, r io.Reader) {
	a := bytes.NewBuffer(make([]byte, n)) // want buffer-prefilled
	a.WriteString("x")
	b := bytes.NewBuffer(make([]byte, 8, 64)) // want buffer-prefilled
	io.Copy(b, r)
	room := make([]byte, 64)
	c := bytes.NewBuffer(room) // want buffer-prefilled
	json.NewEncoder(c).Encode(len(room))
	fmt.Fprint(bytes.NewBuffer(make([]byte, 4)), 1) // want buffer-prefilled
}

func arrays(values []int32) []byte {
	var onStack [16]byte
	a := bytes.NewBuffer(onStack[:8]) // want buffer-prefilled
	for _, value := range values {
		binary.Write(a, binary.BigEndian, value)
	}
	onHeap := new([16]byte)
	var w io.Writer = bytes.NewBuffer(onHeap[:]) // want buffer-prefilled
	w.Write(nil)
	return a.Bytes()
}

func (e *encoder) inFields() {
	e.buf = bytes.NewBuffer(make([]byte, 16)) // want buffer-prefilled
	e.buf.WriteByte(1)
	other := &encoder{buf: bytes.NewBuffer(make([]byte, 16))} // want buffer-prefilled
	other.buf.WriteByte(1)
}

// The rest is right.

func empty(given []byte) {
	const none = 0
	var room [16]byte
	bytes.NewBuffer(make([]byte, none, 16)).WriteByte(1)
	bytes.NewBuffer(room[:0]).WriteByte(1)
	bytes.NewBuffer(given).WriteByte(1)
	bytes.NewBuffer([]byte{}).WriteByte(1)
	var unmade []byte
	bytes.NewBuffer(unmade).WriteByte(1)
}

func filled(text string) {
	a := make([]byte, 4)
	copy(a, text)
	bytes.NewBuffer(a).WriteByte(1)
	var b [4]byte
	for i := range b {
		b[i] = 1
	}
	bytes.NewBuffer(b[:]).WriteByte(1)
}

func resetOrRead(w io.Writer) {
	a := bytes.NewBuffer(make([]byte, 64))
	a.Reset()
	a.WriteString("x")
	zeros := bytes.NewBuffer(make([]byte, 64))
	io.Copy(w, zeros)
}

func reservesHeader(body []byte) []byte {
	buf := bytes.NewBuffer(make([]byte, 4, 4+len(body)))
	buf.Write(body)
	frame := buf.Bytes()
	binary.BigEndian.PutUint32(frame[:4], uint32(len(body)))
	return frame
}
