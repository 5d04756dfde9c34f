// A slice that is too small goes back to the pool, and a new one takes its place.
package p

import "sync"

var pool = sync.Pool{New: func() any { return make([]byte, 64) }}

func local(text string) int {
	buf := pool.Get().([]byte)
	if len(text) > len(buf) {
		pool.Put(buf)
		buf = make([]byte, len(text))
	}
	return copy(buf, text)
}

type reader struct{ buf []byte }

func (r *reader) field(text string) int {
	if len(text) > cap(r.buf) {
		pool.Put(r.buf)
		r.buf = make([]byte, len(text))
	}
	return copy(r.buf, text)
}

func putEitherWay(text string) int {
	buf := pool.Get().([]byte)
	pool.Put(buf)
	if text != "" && cap(buf) < len(text) {
		buf = make([]byte, len(text))
	}
	return copy(buf, text) // want use-after-put
}

func returned(text string) []byte {
	buf := pool.Get().([]byte)
	defer pool.Put(buf)
	if len(text) > len(buf) {
		buf = make([]byte, len(text))
	}
	return buf[:copy(buf, text)] // want use-after-put
}

func putLater(text string) int {
	buf := pool.Get().([]byte)
	defer func() {
		if buf != nil {
			pool.Put(buf)
		}
	}()
	if len(text) > len(buf) {
		pool.Put(buf)
		buf = make([]byte, len(text))
	}
	return copy(buf, text)
}
