package cases

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"strconv"
	"sync"
	"text/template"
)

func use(...any) {}

type record struct {
	id   int
	body []byte
}

type server struct {
	buf  bytes.Buffer
	ptr  *bytes.Buffer
	last []byte
	all  [][]byte
}

type embeds struct{ bytes.Buffer }

var (
	pool    = sync.Pool{New: func() any { return new(bytes.Buffer) }}
	scratch bytes.Buffer
)

func getBuffer() *bytes.Buffer  { return pool.Get().(*bytes.Buffer) }
func putBuffer(b *bytes.Buffer) { pool.Put(b) }

func eachChange(buf *bytes.Buffer, r io.Reader, t *template.Template) {
	a := buf.Bytes()
	buf.WriteByte('x')
	use(a) // want stale-bytes
	b := buf.Bytes()[1:]
	buf.Truncate(0)
	use(string(b)) // want stale-bytes
	c := buf.Next(2)
	buf.ReadFrom(r)
	use(c[0]) // want stale-bytes
	d := bytes.TrimSpace(buf.Bytes())
	io.Copy(io.Discard, buf)
	use(d) // want stale-bytes
	e := buf.Bytes()
	binary.Write(buf, binary.BigEndian, int32(1))
	use(e) // want stale-bytes
	f := buf.Bytes()
	t.Execute(buf, nil)
	use(f) // want stale-bytes
	g := buf.Bytes()
	json.Indent(buf, nil, "", " ")
	use(g) // want stale-bytes
}

func throughWrappers() {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.Encode(1)
	a := buf.Bytes()
	enc.Encode(2)
	use(a) // want stale-bytes
	w := bufio.NewWriter(&buf)
	b := buf.Bytes()
	fmt.Fprint(w, "x")
	use(b)
	w.Flush()
	use(b) // want stale-bytes
	var out io.Writer = &buf
	c := buf.Bytes()
	out.Write(nil)
	use(c) // want stale-bytes
	logger := log.New(&buf, "", 0)
	d := buf.Bytes()
	logger.Printf("x")
	use(d) // want stale-bytes
	e := buf.Bytes()
	json.NewEncoder(&buf).Encode(3)
	use(e) // want stale-bytes
	p := &buf
	f := p.Bytes()
	buf.Reset()
	use(f) // want stale-bytes
}

func (s *server) inFields(e *embeds) {
	a := s.buf.Bytes()
	s.buf.Reset()
	use(a) // want stale-bytes
	b := e.Bytes()
	fmt.Fprint(e, 1)
	use(b) // want stale-bytes
	c := e.Buffer.Bytes()
	e.Reset()
	use(c) // want stale-bytes
	d := scratch.Bytes()
	scratch.Reset()
	use(d) // want stale-bytes
}

func inValues(buf *bytes.Buffer) {
	r := record{1, buf.Bytes()}
	reader := bytes.NewReader(buf.Bytes())
	lines := bytes.Split(buf.Bytes(), nil)
	buf.Reset()
	use(r.id, len(r.body), len(lines))
	use(r)            // want stale-bytes
	reader.ReadByte() // want stale-bytes
	use(lines[0])     // want stale-bytes
}

func onOnePath(buf *bytes.Buffer, full bool) []byte {
	view := buf.Bytes()
	if full {
		buf.Reset()
	}
	return view // want stale-bytes
}

func fromLastRound(buf *bytes.Buffer, items []int) {
	var previous []byte
	for _, item := range items {
		buf.Reset()
		fmt.Fprint(buf, item)
		use(bytes.Equal(previous, buf.Bytes())) // want stale-bytes
		previous = buf.Bytes()
	}
}

func collects(items []int) ([][]byte, map[int][]byte, []record) {
	var buf bytes.Buffer
	var all [][]byte
	var records []record
	byID := map[int][]byte{}
	for _, item := range items {
		buf.Reset()
		fmt.Fprint(&buf, item)
		all = append(all, buf.Bytes())                                 // want stale-bytes
		byID[item] = buf.Bytes()                                       // want stale-bytes
		records = append(records, record{id: item, body: buf.Bytes()}) // want stale-bytes
	}
	return all, byID, records
}

func (s *server) collectsInField(items []int) {
	for _, item := range items {
		fmt.Fprint(&s.buf, item)
		s.all = append(s.all, s.buf.Bytes()) // want stale-bytes
		s.buf.Reset()
	}
}

func collectsByName(items []int) (all [][]byte) {
	buf := new(bytes.Buffer)
	enc := json.NewEncoder(buf)
	for i := 0; i < len(items); i++ {
		enc.Encode(items[i])
		line := buf.Bytes()
		all = append(all, line) // want stale-bytes
		buf.Reset()
	}
	return
}

func sends(in <-chan int, out chan<- []byte) {
	var buf bytes.Buffer
	for {
		buf.Reset()
		fmt.Fprint(&buf, <-in)
		out <- buf.Bytes() // want stale-bytes
	}
}

func starts(items []int) {
	var buf bytes.Buffer
	for _, item := range items {
		buf.Reset()
		fmt.Fprint(&buf, item)
		go use(buf.Bytes()) // want stale-bytes
	}
}

func inClosures() {
	var buf bytes.Buffer
	render := func(n int) []byte {
		buf.Reset()
		fmt.Fprint(&buf, n)
		return buf.Bytes()
	}
	one := render(1)
	two := render(2)
	use(one) // want stale-bytes
	use(two)
	go func() {
		view := buf.Bytes()
		buf.Reset()
		use(view) // want stale-bytes
	}()
}

var inInitializer = func(buf *bytes.Buffer) []byte {
	defer pool.Put(buf)
	return buf.Bytes() // want stale-bytes
}

func deferredClosure() ([]byte, error) {
	buf := pool.Get().(*bytes.Buffer)
	defer func() {
		buf.Reset()
		pool.Put(buf)
	}()
	if err := json.NewEncoder(buf).Encode(1); err != nil {
		return nil, err
	}
	return bytes.TrimSuffix(buf.Bytes(), []byte("\n")), nil // want stale-bytes
}

func throughHelpers() *record {
	buf := getBuffer()
	defer putBuffer(buf)
	return &record{body: buf.Bytes()} // want stale-bytes
}

func namedResult() (out []byte) {
	buf := getBuffer()
	defer pool.Put(buf)
	out = buf.Bytes()
	return // want stale-bytes
}

func putFirst() []byte {
	item := pool.Get()
	buf := item.(*bytes.Buffer)
	view := buf.Bytes()
	pool.Put(item)
	return view // want stale-bytes
}

func takenAfterPut() []byte {
	buf := getBuffer()
	pool.Put(buf)
	return buf.Bytes() // want stale-bytes
}

func pooledStruct() []byte {
	s := pool.Get().(*server)
	defer pool.Put(s)
	return s.buf.Bytes() // want stale-bytes
}

func (s *server) storesPooled(out chan []byte) {
	buf := getBuffer()
	defer pool.Put(buf)
	s.last = buf.Bytes() // want stale-bytes
	out <- buf.Bytes()   // want stale-bytes
}

func closedLate(data []byte) []byte {
	var buf bytes.Buffer
	zip := gzip.NewWriter(&buf)
	defer zip.Close()
	zip.Write(data)
	return buf.Bytes() // want stale-bytes
}

func spareRoomTaken(buf *bytes.Buffer) {
	b := strconv.AppendInt(buf.AvailableBuffer(), 1, 10)
	buf.WriteByte(' ')
	buf.Write(b) // want stale-bytes
}

type bufferPool struct{ inner sync.Pool }

func (p *bufferPool) Get() *bytes.Buffer  { return p.inner.Get().(*bytes.Buffer) }
func (p *bufferPool) Put(b *bytes.Buffer) { p.inner.Put(b) }

func ownPool(p *bufferPool) (io.Reader, error) {
	b := p.Get()
	defer p.Put(b)
	return io.NopCloser(bytes.NewReader(b.Bytes())), nil // want stale-bytes
}

func commaOK() json.RawMessage {
	buf, ok := pool.Get().(*bytes.Buffer)
	if !ok {
		buf = new(bytes.Buffer)
	}
	defer func(b *bytes.Buffer) {
		if b.Cap() < 1024 {
			pool.Put(b)
		}
	}(buf)
	return json.RawMessage(buf.Bytes()) // want stale-bytes
}

func intoSlots(items []int) [][]byte {
	out := make([][]byte, len(items))
	buf := bytes.NewBuffer(nil)
	for i, item := range items {
		buf.Truncate(0)
		buf.WriteString(strconv.Itoa(item))
		out[i] = buf.Bytes() // want stale-bytes
	}
	return out
}

func onDelimiter(text string) (fields [][]byte) {
	var buf bytes.Buffer
	for _, c := range text {
		switch c {
		case ',':
			fields = append(fields, buf.Bytes()) // want stale-bytes
			buf.Reset()
		default:
			buf.WriteRune(c)
		}
	}
	return fields
}

func viaFlush(text string) [][]byte {
	var buf bytes.Buffer
	var fields [][]byte
	flush := func() {
		fields = append(fields, buf.Bytes()) // want stale-bytes
		buf.Reset()
	}
	for _, c := range text {
		if buf.WriteRune(c); c == ',' {
			flush()
		}
	}
	return fields
}

func (s *server) takeAll() []byte {
	data := s.ptr.Bytes()
	s.ptr.Reset()
	return data // want stale-bytes
}

func capturedByGoroutine(buf *bytes.Buffer) {
	data := buf.Bytes()
	go func() { use(data) }() // want stale-bytes
	buf.Reset()
}

func readLater(buf *bytes.Buffer) {
	data := buf.Bytes()
	show := func() { use(data) } // want stale-bytes
	io.WriteString(buf, "x")
	show()
}

type session struct {
	buf bytes.Buffer
	enc *json.Encoder
}

func (s *session) twice() {
	s.enc = json.NewEncoder(&s.buf)
	first := s.buf.Bytes()
	s.enc.Encode(1)
	use(first) // want stale-bytes
}

func tidy(b *bytes.Buffer)              { b.Reset() }
func (s *server) line() []byte          { return bytes.TrimSpace(s.buf.Bytes()) }
func (s *server) buffer() *bytes.Buffer { return &s.buf }
func (s *server) note(text string)      { fmt.Fprint(&s.buf, text) }
func done(b *bytes.Buffer)              { pool.Put(b) }

func (s *server) whateverTheNames(buf *bytes.Buffer) {
	a := buf.Bytes()
	tidy(buf)
	use(a) // want stale-bytes
	b := s.line()
	s.note("x")
	use(b) // want stale-bytes
	c := s.buffer().Bytes()
	s.buf.Reset()
	use(c) // want stale-bytes
	d := buf.Bytes()
	done(buf)
	use(d) // want stale-bytes
}

// The rest is right.

func writeSize(b *bytes.Buffer, to *int) { *to = b.Len() }
func releaseBuffer(b *bytes.Buffer)      { use(b.Len()) }
func renew(b *bytes.Buffer)              { *b = bytes.Buffer{} }
func (s *server) copyOfLine() []byte     { return append([]byte(nil), s.buf.Bytes()...) }

func (s *server) onlyNamedSo(buf *bytes.Buffer, size *int) {
	a, b := buf.Bytes(), s.copyOfLine()
	writeSize(buf, size)
	releaseBuffer(buf)
	renew(buf)
	buf.WriteString("x")
	s.note("x")
	use(a, b)
}

func copied(buf *bytes.Buffer) {
	a, b, c := string(buf.Bytes()), append([]byte(nil), buf.Bytes()...), buf.Bytes()
	d := buf.Bytes()
	c = append(c[:0:0], c...)
	buf.Reset()
	use(a, b, c, len(d), d == nil)
	d = buf.Bytes()
	use(d)
}

func looksOnly(buf, other *bytes.Buffer) {
	view := buf.Bytes()
	use(buf.Len(), buf.String(), buf, json.NewEncoder(buf))
	log.SetOutput(buf)
	fmt.Fprint(other, buf)
	other.Reset()
	use(view)
}

func freshEachRound(items []int, servers []*server) (all [][]byte) {
	for _, item := range items {
		var buf bytes.Buffer
		fmt.Fprint(&buf, item)
		all = append(all, buf.Bytes())
	}
	for _, s := range servers {
		s.buf.Reset()
		all = append(all, s.buf.Bytes())
	}
	for i := range servers {
		servers[i].buf.Reset()
		all = append(all, servers[i].buf.Bytes())
	}
	buf := new(bytes.Buffer)
	for _, item := range items {
		fmt.Fprint(buf, item)
		all = append(all, buf.Bytes())
		buf = new(bytes.Buffer)
	}
	return all
}

func (s *server) handsOver() []byte {
	view := s.buf.Bytes()
	s.buf = bytes.Buffer{}
	s.buf.WriteString("next")
	return view
}

func (s *server) rotate() { s.ptr = new(bytes.Buffer) }

func (s *server) swaps() []byte {
	view := s.ptr.Bytes()
	s.rotate()
	s.ptr.WriteString("next")
	return view
}

func (s *server) lendsToItself() {
	s.last = s.buf.Bytes()
	s.rotate()
	s.buf.Reset()
}

func exclusive(buf *bytes.Buffer, discard bool) []byte {
	view := buf.Bytes()
	if discard {
		buf.Reset()
	}
	if !discard {
		use(view)
	}
	view, flushed := buf.Bytes(), false
	if len(view) > 9 {
		buf.Reset()
		flushed = true
	}
	if !flushed {
		use(view)
	}
	view = buf.Bytes()
	if len(view) > 99 {
		buf.Reset()
		log.Fatal("too long")
	}
	return view
}

func waitsForReader(items []int, out chan []byte, done chan bool) {
	var buf bytes.Buffer
	for _, item := range items {
		buf.Reset()
		fmt.Fprint(&buf, item)
		out <- buf.Bytes()
		<-done
	}
}

func putOnlyOnFailure(fail bool) []byte {
	buf := getBuffer()
	if fail {
		defer pool.Put(buf)
		return nil
	}
	return buf.Bytes()
}

func putOnFailureLater() (out []byte, err error) {
	buf := getBuffer()
	defer func() {
		if err != nil {
			pool.Put(buf)
		}
	}()
	return buf.Bytes(), nil
}

func returnsRelease() ([]byte, func()) {
	buf := getBuffer()
	return buf.Bytes(), func() { pool.Put(buf) }
}

func usedBeforePut(w io.Writer) (int, error) {
	buf := getBuffer()
	defer pool.Put(buf)
	return w.Write(buf.Bytes())
}

func closedInTime(data []byte) []byte {
	var buf bytes.Buffer
	zip := gzip.NewWriter(&buf)
	defer zip.Close()
	zip.Write(data)
	zip.Close()
	return buf.Bytes()
}

func writesBack(buf *bytes.Buffer) {
	for i := int64(0); i < 3; i++ {
		b := buf.AvailableBuffer()
		b = strconv.AppendInt(b, i, 10)
		b = append(b, ' ')
		buf.Write(b)
		use(len(b))
	}
	rest := buf.Bytes()[2:]
	buf.Reset()
	buf.Write(rest)
}

func parses(data []byte) record {
	buf := bytes.NewBuffer(data)
	body := buf.Next(4)
	id, _ := buf.ReadByte()
	return record{int(id), body}
}

func batches(buf *bytes.Buffer, items []int) {
	var batch [][]byte
	for _, item := range items {
		fmt.Fprint(buf, item)
		batch = append(batch, buf.Bytes())
		use(batch)
		batch = batch[:0]
		buf.Reset()
	}
}

func copiedInDefer() (out []byte) {
	buf := getBuffer()
	defer func() {
		out = append([]byte(nil), out...)
		pool.Put(buf)
	}()
	return buf.Bytes()
}

func takenAgain(buf *bytes.Buffer) []byte {
	view := buf.Bytes()
	if len(view) == 0 {
		buf.WriteString("default")
		view = buf.Bytes()
	}
	return view
}

func twoBuffers(items []int) {
	front, back := new(bytes.Buffer), new(bytes.Buffer)
	for range items {
		view := front.Bytes()
		front, back = back, front
		front.Reset()
		use(view)
	}
}

func joined(buf *bytes.Buffer) {
	var group sync.WaitGroup
	for i := 0; i < 3; i++ {
		data := buf.Bytes()
		group.Add(1)
		go func() { use(data); group.Done() }()
		group.Wait()
		buf.Reset()
	}
}

func neverReused() record {
	var buf bytes.Buffer
	var r record
	r.body = buf.Bytes()
	r.body = append([]byte(nil), r.body...)
	buf.Reset()
	return r
}

func otherBytes(n interface {
	Bytes() []byte
	Reset()
}) []byte {
	b := n.Bytes()
	n.Reset()
	return b
}

func stringsCollected(items []int) (all []string, joined []byte) {
	var buf bytes.Buffer
	for _, item := range items {
		buf.Reset()
		fmt.Fprint(&buf, item)
		all = append(all, string(bytes.TrimSpace(buf.Bytes())))
		joined = append(joined, buf.Bytes()...)
	}
	return
}

func waitsBeforeReuse(ready chan bool, out chan []byte) {
	var buf bytes.Buffer
	for {
		<-ready
		buf.Reset()
		buf.WriteString("x")
		out <- buf.Bytes()
	}
}

func printed(buf *bytes.Buffer) {
	view := buf.Bytes()
	log.Print(buf, 1)
	use(view)
}
