package cases

import (
	"bufio"
	"bytes"
	"container/list"
	"context"
	"crypto/cipher"
	"encoding/binary"
	"encoding/json"
	"io"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

type entry struct {
	id   int
	data []byte
	done chan struct{}
}

type state struct {
	mu      sync.Mutex
	cond    *sync.Cond
	last    []byte
	text    string
	lines   [][]byte
	byID    map[int][]byte
	entries []entry
	out     chan []byte
	queue   chan *entry
	done    chan struct{}
	next    io.Writer
	all     []io.Writer
	stream  cipher.Stream
	ctx     context.Context
	busy    bool
}

var lastSeen []byte

func consume([]byte) {}

type stores struct {
	state
	raw     json.RawMessage
	reader  io.Reader
	list    list.List
	latest  atomic.Value
	pending []func()
}

func (w *stores) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.last = p                                           // want write-retains
	lastSeen = p[1:]                                     // want write-retains
	w.byID[1] = bytes.TrimSpace(p)                       // want write-retains
	w.lines = append(w.lines, p)                         // want write-retains
	w.entries = append(w.entries, entry{id: 1, data: p}) // want write-retains
	w.raw = json.RawMessage(p)                           // want write-retains
	w.reader = bytes.NewReader(p)                        // want write-retains
	w.text = *(*string)(unsafe.Pointer(&p))              // want write-retains
	w.list.PushBack(p)                                   // want write-retains
	w.latest.Store(p)                                    // want write-retains
	w.pending = append(w.pending, func() { consume(p) }) // want write-retains
	return len(p), nil
}

type aliases struct{ state }

func (w *aliases) Write(b []byte) (n int, err error) {
	e := &entry{id: 2}
	e.data = b
	w.queue <- e // want write-retains
	for _, line := range bytes.Split(b, []byte("\n")) {
		w.out <- line // want write-retains
	}
	if _, rest, ok := bytes.Cut(b, []byte(":")); ok {
		w.last = rest // want write-retains
	}
	s := &w.state
	s.lines = append(s.lines, bytes.Fields(b)...) // want write-retains
	return
}

type starts struct{ state }

func (w starts) Write(p []byte) (int, error) {
	go consume(p)                                      // want write-retains
	go func() { w.next.Write(p) }()                    // want write-retains
	go func(b []byte) { consume(b) }(p)                // want write-retains
	time.AfterFunc(time.Second, func() { consume(p) }) // want write-retains
	return len(p), nil
}

type drops struct{ state }

func (w *drops) Write(p []byte) (int, error) {
	select {
	case w.out <- p: // want write-retains
	case <-w.done:
	default:
	}
	return len(p), nil
}

type channel chan []byte

func (c channel) Write(p []byte) (int, error) { c <- p; return len(p), nil } // want write-retains

type collected [][]byte

func (c *collected) Write(p []byte) (int, error) {
	*c = append(*c, p) // want write-retains
	return len(p), nil
}

type partial struct{ state }

func (w *partial) Write(p []byte) (int, error) {
	n := len(p)
	for {
		i := bytes.IndexByte(p, '\n')
		if i < 0 {
			break
		}
		consume(p[:i])
		p = p[i+1:]
	}
	if len(p) > 0 {
		w.last = p // want write-retains
	}
	return n, nil
}

type givesUp struct{ state }

func (w *givesUp) Write(p []byte) (int, error) {
	w.out <- p // want write-retains
	select {
	case <-w.done:
		return len(p), nil
	case <-time.After(time.Second):
		return 0, io.ErrShortWrite
	}
}

type undoneOnOnePath struct{ state }

func (w *undoneOnOnePath) Write(p []byte) (int, error) {
	w.last = p // want write-retains
	if w.busy {
		return 0, io.ErrShortWrite
	}
	w.last = nil
	return len(p), nil
}

type notifies struct{ state }

func (w *notifies) full() bool { return len(w.lines) > 9 }

func (w *notifies) Write(p []byte) (int, error) {
	w.lines = append(w.lines, p) // want write-retains
	if w.full() {
		w.lines = nil
	}
	return len(p), nil
}

type changes struct{ state }

func (w *changes) Write(p []byte) (int, error) {
	for i := range p {
		p[i] ^= 0x20 // want write-retains
	}
	head := p[:2]
	copy(head, "ok")                                           // want write-retains
	binary.BigEndian.PutUint16(p[2:], 7)                       // want write-retains
	w.stream.XORKeyStream(p, p)                                // want write-retains
	w.next.Write(strconv.AppendInt(p, 1, 10))                  // want write-retains
	w.next.Write(append(bytes.TrimRight(p, "\n"), '\r', '\n')) // want write-retains
	return len(p), nil
}

type filters struct{ state }

func (w *filters) Write(p []byte) (int, error) {
	kept := p[:0]
	for _, c := range p {
		if c != '\r' {
			kept = append(kept, c) // want write-retains
		}
	}
	return w.next.Write(kept)
}

type endsLines struct{ state }

func (w *endsLines) Write(p []byte) (int, error) {
	if !bytes.HasSuffix(p, []byte("\n")) {
		p = append(p, '\n') // want write-retains
	}
	return w.next.Write(p)
}

type generic[T any] struct{ items chan any }

func (g *generic[T]) Write(data []uint8) (_ int, _ error) {
	g.items <- data                         // want write-retains
	g.items <- map[string]any{"line": data} // want write-retains
	g.items <- &data                        // want write-retains
	return
}

type viaClosure struct{ state }

func (w *viaClosure) Write(p []byte) (int, error) {
	keep := func(line []byte) {
		w.lines = append(w.lines, line) // want write-retains
	}
	keep(p)
	return len(p), nil
}

type ring struct {
	slots [8][]byte
	at    int
	sync.Mutex
}

func (r *ring) Write(p []byte) (int, error) {
	r.Lock()
	r.slots[r.at%8] = p // want write-retains
	r.at++
	r.Unlock()
	return len(p), nil
}

type global struct{}

var history []entry

func (global) Write(p []byte) (int, error) {
	var e entry
	e.data = bytes.TrimSuffix(p, []byte("\n"))
	history = append(history, e) // want write-retains
	return len(p), nil
}

type maskedCopy struct{ state }

func (w *maskedCopy) Write(p []byte) (int, error) {
	if i := bytes.Index(p, []byte("key=")); i >= 0 {
		copy(p[i+4:], "****") // want write-retains
	}
	return w.next.Write(p)
}

type onlyNamedSo struct{ state }

func (w *onlyNamedSo) flush() {}

func upper(b []byte) { b[0] &^= 0x20 }

func (w *onlyNamedSo) Write(p []byte) (int, error) {
	upper(p)   // want write-retains
	w.out <- p // want write-retains
	w.last = p // want write-retains
	w.flush()
	return len(p), nil
}

type trickles struct{ state }

func (w *trickles) Write(p []byte) (int, error) {
	go func() { // want write-retains
		for len(p) > 0 {
			n, _ := w.next.Write(p)
			p = p[n:]
		}
	}()
	return len(p), nil
}

type delegates struct{ state }

func (s *state) remember(line []byte) { s.lines = append(s.lines, line) }
func (s *state) post(line []byte)     { s.out <- line }
func (s *state) forward(line []byte)  { s.post(bytes.TrimSpace(line)) }

func (w *delegates) Write(p []byte) (int, error) {
	w.remember(p) // want write-retains
	w.forward(p)  // want write-retains
	return len(p), nil
}

type lexes struct {
	input []byte
	step  func(*lexes)
}

func (w *lexes) Write(p []byte) (int, error) {
	w.input = p // want write-retains
	w.step(w)
	return len(p), nil
}

type leavesRest struct{ state }

func (w *leavesRest) takeLines() {
	for i := bytes.IndexByte(w.last, '\n'); i >= 0; i = bytes.IndexByte(w.last, '\n') {
		w.last = w.last[i+1:]
	}
}

func (w *leavesRest) Write(p []byte) (int, error) {
	w.last = p // want write-retains
	w.takeLines()
	return len(p), nil
}

// The rest is right.

type letsGo struct{ state }

func (w *letsGo) parse(b []byte) {
	w.last = b
	w.drain()
}

func (w *letsGo) drain() {
	for len(w.last) > 0 {
		w.last = w.last[1:]
	}
}

func (w *letsGo) Write(p []byte) (int, error) {
	w.parse(p)
	w.remember(p)
	w.lines = nil
	var own state
	own.remember(p)
	return len(p), nil
}

type reusesName struct{ state }

func (w *reusesName) Write(p []byte) (int, error) {
	n := len(p)
	go func() {
		p = <-w.out
		consume(p)
	}()
	return n, nil
}

type settles struct{ state }

func (w *settles) settle() { <-w.done }

func (w *settles) Write(p []byte) (int, error) {
	w.out <- p
	w.settle()
	var local list.List
	local.PushBack(p)
	return len(p), nil
}

type copies struct {
	state
	buf bytes.Buffer
}

func (w *copies) Write(p []byte) (int, error) {
	w.last = append(w.last[:0], p...)
	w.lines = append(w.lines, append([]byte(nil), p...), append(p[:0:0], p...), []byte(string(p)))
	w.text = string(p)
	w.byID[int(p[0])] = bytes.ToUpper(p)
	w.buf.Write(p)
	own := make([]byte, len(p))
	copy(own, p)
	own[0] = 'x'
	w.out <- own
	w.entries = append(w.entries, entry{id: len(p)})
	go func() { _ = len(p) }()
	w.stream.XORKeyStream(own, p)
	w.next.Write(append([]byte("> "), p...))
	lines := bufio.NewScanner(bytes.NewReader(p))
	for lines.Scan() {
		w.text = lines.Text()
	}
	p = append([]byte(nil), p...)
	w.out <- p
	p[0] = 1
	return len(p), nil
}

type valueReceiver struct {
	state   *state
	scratch []byte
}

func (w valueReceiver) Write(p []byte) (int, error) {
	w.scratch = p
	local := map[int][]byte{}
	local[0] = p
	parts := [][]byte{p}
	parts[0] = nil
	e := entry{id: 1, data: p}
	w.state.byID[e.id] = nil
	return w.state.next.Write(w.scratch)
}

type fansOut struct{ state }

func (w *fansOut) Write(p []byte) (int, error) {
	var group sync.WaitGroup
	defer group.Wait()
	for _, each := range w.all {
		group.Add(1)
		go func(each io.Writer) {
			defer group.Done()
			each.Write(p)
		}(each)
	}
	return len(p), nil
}

type gathers struct{ state }

func (w *gathers) Write(p []byte) (int, error) {
	for range w.all {
		w.out <- p
	}
	for range w.all {
		<-w.done
	}
	return len(p), nil
}

type undoes struct{ state }

func (w *undoes) Write(p []byte) (int, error) {
	w.last = p
	defer func() { w.last = nil }()
	w.byID[1] = p
	defer delete(w.byID, 1)
	if w.busy {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

type signals struct{ state }

func (w *signals) Write(p []byte) (int, error) {
	w.last = p
	for w.busy {
		w.cond.Wait()
	}
	return len(p), nil
}

type drains struct{ state }

func (w *drains) step() { w.last = w.last[1:] }

func (w *drains) Write(p []byte) (int, error) {
	w.last = p
	for len(w.last) > 0 {
		w.step()
	}
	return len(p), nil
}

type requests struct{ state }

func (e *entry) wait() { <-e.done }

func (w *requests) Write(p []byte) (int, error) {
	e := &entry{data: p, done: make(chan struct{})}
	select {
	case w.queue <- e:
	case <-w.ctx.Done():
		return 0, w.ctx.Err()
	}
	e.wait()
	return len(p), nil
}

type copiesOnWrite struct{ state }

func (w *copiesOnWrite) Write(p []byte) (int, error) {
	copied := false
	for i, c := range p {
		if c != 0 {
			continue
		}
		if !copied {
			p, copied = append([]byte(nil), p...), true
		}
		p[i] = ' '
	}
	return w.next.Write(p)
}

type notAWriter struct{ state }

func (w *notAWriter) Write(p []byte) error { w.last = p; return nil }

func (w *notAWriter) Read(p []byte) (int, error) { return copy(p, w.last), nil }

type replies struct{ state }

func (w *replies) Write(p []byte) (int, error) {
	e := &entry{data: p, done: make(chan struct{})}
	go func() {
		w.next.Write(p)
		close(e.done)
	}()
	<-e.done
	return len(p), nil
}

type restores struct{ state }

func (w *restores) Write(p []byte) (int, error) {
	old := w.last
	w.last = p
	consume(w.last)
	w.last = old
	return len(p), nil
}

type clipsFirst struct{ state }

func (w *clipsFirst) Write(p []byte) (int, error) {
	n := len(p)
	line := p[:n:n]
	line = append(line, '\n')
	w.last = line
	return n, nil
}
