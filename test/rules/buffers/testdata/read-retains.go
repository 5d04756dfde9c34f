package cases

import "io"

type state struct {
	src  io.Reader
	seen [][]byte
	out  chan []byte
	dst  []byte
}

func (s *state) note(b []byte) { s.seen = append(s.seen, b) }

type taps struct{ state }

func (t *taps) Read(p []byte) (int, error) {
	n, err := t.src.Read(p)
	t.out <- p[:n]      // want read-retains
	t.state.note(p[:n]) // want read-retains
	return n, err
}

// The rest is right.

type waits struct{ state }

func (w *waits) Read(p []byte) (int, error) {
	done := make(chan int)
	go func() {
		n, _ := w.src.Read(p)
		done <- n
	}()
	return <-done, nil
}

type borrows struct{ state }

func (b *borrows) Read(p []byte) (int, error) {
	b.dst = p
	n := copy(b.dst, "text")
	b.dst = nil
	p[0] ^= 1
	return n, nil
}
