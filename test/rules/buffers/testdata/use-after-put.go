package cases

import (
	"bufio"
	"bytes"
	"io"
	"net/http"
	"sync"
	"sync/atomic"
)

func use(...any) {}

type job struct {
	id    int
	refs  int32
	text  []byte
	given []byte
	sum   [8]byte
	owner *server
	done  chan bool
}

type server struct {
	scratch []byte
	queue   chan *job
}

type typed[T any] struct{ inner sync.Pool }

func (p *typed[T]) give(x T) { p.inner.Put(x) }

var (
	pool sync.Pool
	jobs typed[*job]
)

func take() *job { return pool.Get().(*job) }

func (j *job) finish() {
	if j == nil || cap(j.text) > 1024 {
		return
	}
	j.text = j.text[:0]
	jobs.give(j)
}

func recycle(b []byte) {
	b = b[:0]
	pool.Put(&b)
}

func readsAfter() int {
	j := take()
	j.finish()
	return j.id // want use-after-put
}

func writesAfter(items []int) {
	for range items {
		j := take()
		pool.Put(j)
		j.id = 0 // want use-after-put
	}
}

func textAfter() string {
	b := pool.Get().(*bytes.Buffer)
	b.Reset()
	pool.Put(b)
	return b.String() // want use-after-put
}

func twice(failed bool) {
	j := take()
	defer pool.Put(j) // want use-after-put
	if failed {
		pool.Put(j)
	}
}

func (s *server) onOnePath(large bool) {
	if large {
		pool.Put(&s.scratch)
	}
	use(s.scratch[0]) // want use-after-put
}

func sliceAfter(b []byte) byte {
	recycle(b)
	return b[0] // want use-after-put
}

func returnsItself() *job {
	j := take()
	defer pool.Put(j)
	return j // want use-after-put
}

func returnsParts() ([]byte, []byte) {
	j := take()
	defer j.finish()
	text := j.text[1:]
	use(j.id)
	return text, // want use-after-put
		j.sum[:] // want use-after-put
}

func returnsSlice(r io.Reader) []byte {
	p := pool.Get().(*[]byte)
	defer pool.Put(p)
	n, _ := r.Read(*p)
	return (*p)[:n] // want use-after-put
}

func inRequest() (*http.Request, error) {
	b := pool.Get().(*bytes.Buffer)
	defer pool.Put(b)
	b.Reset()
	return http.NewRequest("POST", "/", b) // want use-after-put
}

func inReader() {
	b := pool.Get().(*bytes.Buffer)
	r := bufio.NewReader(b)
	pool.Put(b)
	r.ReadByte() // want use-after-put
}

func (s *server) start(work func()) { go work() }
func (s *server) submit(j *job)     { s.start(func() { use(j) }) }

func (s *server) handsOff() {
	a, b, c := take(), take(), take()
	s.queue <- a
	pool.Put(a) // want use-after-put
	s.submit(b)
	pool.Put(b)       // want use-after-put
	defer pool.Put(c) // want use-after-put
	go func() { use(c.id) }()
}

func returnsGrown() []byte {
	b := pool.Get().([]byte)
	defer pool.Put(b)
	b = append(b[:0], 1)
	return b // want use-after-put
}

// The rest is right.

func (j *job) unref() {
	if atomic.AddInt32(&j.refs, -1) == 0 {
		pool.Put(j)
	}
}

func counts(j *job) int {
	j.unref()
	return j.id
}

func takesOut() (int, job, *server, []byte, string) {
	j := take()
	defer j.finish()
	j.given = nil
	return j.id, *j, j.owner, j.given, string(j.text)
}

func detaches() []byte {
	j := take()
	text := j.text
	j.text = nil
	j.finish()
	return text
}

func takesAnother(busy map[*job]bool, failed bool) *job {
	j := take()
	pool.Put(j)
	delete(busy, j)
	j = take()
	if failed {
		pool.Put(j)
	}
	if !failed {
		return j
	}
	return nil
}

func (s *server) waits() {
	j := take()
	defer pool.Put(j)
	s.queue <- j
	<-j.done
}

func (s *server) dropsWhenFull() {
	j := take()
	select {
	case s.queue <- j:
	default:
		pool.Put(j)
	}
}

func goroutineOwns() {
	j := take()
	go func() {
		defer j.finish()
		use(j)
	}()
}

func (s *server) grows() {
	recycle(s.scratch)
	s.scratch = make([]byte, 8)
	use(s.scratch)
}

func (s *server) offer(j *job) bool {
	select {
	case s.queue <- j:
		return true
	default:
		return false
	}
}

func (s *server) givesBackIfDeclined() {
	j := take()
	if !s.offer(j) {
		pool.Put(j)
	}
}

func onEitherBranch(small bool, other *sync.Pool, m *map[int]int) {
	j := take()
	if small {
		defer pool.Put(j)
	} else {
		defer other.Put(j)
	}
	pool.Put(*m)
	*m = nil
}

func copiesOut() []string {
	names := pool.Get().(*[]string)
	defer pool.Put(names)
	own := make([]string, len(*names))
	copy(own, *names)
	return own
}
