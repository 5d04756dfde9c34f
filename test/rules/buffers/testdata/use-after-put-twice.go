package cases

import (
	"bytes"
	"io"
	"reflect"
	"sync"
	"unsafe"
)

func use(...any) {}

var pool, jobs sync.Pool

func grow(b []byte, n int) []byte {
	if cap(b) >= n {
		return b
	}
	pool.Put(b)
	return make([]byte, n)
}

func deferredBefore(n int) {
	b := pool.Get().([]byte)
	defer pool.Put(b)
	b = grow(b, n) // want use-after-put
	use(len(b))
}

func givesBackTheNew(n int) {
	b := pool.Get().([]byte)
	b = grow(b, n)
	use(len(b))
	pool.Put(b)
}

type scratch struct{ words [4]uintptr }

func sum(s *scratch) uintptr {
	if s == nil {
		s = pool.Get().(*scratch)
		defer pool.Put(s)
	}
	return s.words[0]
}

func lendsScratch() uintptr {
	s := pool.Get().(*scratch)
	defer pool.Put(s)
	sum(s)
	return sum(s)
}

func byAddress() {
	var s scratch
	pool.Put(&s)
	use(s.words[0]) // want use-after-put
}

func copiedOutInTime() scratch {
	var s scratch
	defer pool.Put(&s)
	s.words[0] = 1
	return s
}

func reflected(t reflect.Type) reflect.Value {
	s := pool.Get().(*scratch)
	defer pool.Put(s)
	*s = scratch{}
	v := reflect.NewAt(t, unsafe.Pointer(&s.words)).Elem()
	return v // want use-after-put
}

func reflectedBeyond(t reflect.Type) reflect.Value {
	s := pool.Get().(*scratch)
	defer pool.Put(s)
	return reflect.NewAt(t, unsafe.Pointer(&s.words)).Elem().Elem()
}

type job struct{ kept, renewed *bytes.Buffer }

func newJob() *job {
	j := jobs.Get().(*job)
	j.renewed = pool.Get().(*bytes.Buffer)
	j.renewed.Reset()
	if j.kept == nil {
		j.kept = new(bytes.Buffer)
	}
	return j
}

func withHolder(j *job) {
	pool.Put(j.kept) // want use-after-put
	jobs.Put(j)
}

func nextUserReplaces(j *job) {
	pool.Put(j.renewed)
	jobs.Put(j)
}

func (j *job) clear() { *j = job{} }

func cleared(j *job) {
	pool.Put(j.kept)
	j.clear()
	jobs.Put(j)
}

type server struct{ free, queue chan *job }

func (s *server) take() *job {
	select {
	case j := <-s.free:
		return j
	default:
		return new(job)
	}
}

func (s *server) give(j *job) {
	select {
	case s.free <- j:
	default:
	}
}

func (s *server) offer(j *job) {
	select {
	case s.queue <- j:
	default:
	}
}

func (s *server) poll() *job {
	select {
	case j := <-s.queue:
		return j
	default:
		return nil
	}
}

func (s *server) early() {
	j := s.take()
	s.give(j)
	use(j.kept) // want use-after-put
}

func (s *server) inTime() {
	j := s.take()
	defer s.give(j)
	use(j.kept)
}

func (s *server) queues() {
	j := s.take()
	s.offer(j)
	use(j.kept)
}

func closesLate(text string) {
	w := pool.Get().(io.WriteCloser)
	defer w.Close() // want use-after-put
	defer pool.Put(w)
	io.WriteString(w, text)
}
