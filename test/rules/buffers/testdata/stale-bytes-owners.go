package cases

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"io"
	"net"
	"net/netip"
	"strconv"
)

func use(...any) {}

type entry struct {
	id   int
	text []byte
}

type index struct {
	lines   [][]byte
	current []byte
	sc      *bufio.Scanner
}

func (x *index) add(line []byte)     { x.lines = append(x.lines, line) }
func (x *index) addCopy(line []byte) { x.lines = append(x.lines, append([]byte(nil), line...)) }
func (x *index) count() (n int) {
	for _, line := range x.lines {
		n += bytes.Count(line, nil)
	}
	return n
}

func (x *index) token() []byte {
	x.sc.Scan()
	return x.sc.Bytes()
}

func scans(r io.Reader, out chan<- []byte, x *index) (all []entry, byID map[int][]byte) {
	byID = map[int][]byte{}
	sc := bufio.NewScanner(r)
	for sc.Scan() {
		line := bytes.TrimSpace(sc.Bytes())
		all = append(all, entry{1, line}) // want stale-bytes
		byID[len(all)] = sc.Bytes()       // want stale-bytes
		out <- sc.Bytes()                 // want stale-bytes
		x.add(sc.Bytes())                 // want stale-bytes
	}
	return all, byID
}

func scansIntoLocal(r io.Reader) int {
	var x index
	for sc := bufio.NewScanner(r); sc.Scan(); {
		x.add(sc.Bytes()) // want stale-bytes
	}
	return x.count()
}

func startsPerLine(sc *bufio.Scanner) {
	for sc.Scan() {
		line := sc.Bytes()
		go func() { use(line) }() // want stale-bytes
	}
}

func fieldsOfLines(sc *bufio.Scanner) (keys [][]byte) {
	for sc.Scan() {
		parts := bytes.Fields(sc.Bytes())
		keys = append(keys, parts[0]) // want stale-bytes
	}
	return
}

func header(sc *bufio.Scanner) string {
	sc.Scan()
	first := sc.Bytes()
	sc.Scan()
	return string(first) + sc.Text() // want stale-bytes
}

func (x *index) pair() {
	key := x.token()
	value := x.token()
	use(key, value) // want stale-bytes
}

func readsLines(r *bufio.Reader) (all [][]byte) {
	for {
		line, _, err := r.ReadLine()
		if err != nil {
			return all
		}
		all = append(all, line) // want stale-bytes
	}
}

func readsOn(r *bufio.Reader, body []byte) {
	name, _ := r.ReadSlice(' ')
	io.ReadFull(r, body)
	use(name) // want stale-bytes
	magic, _ := r.Peek(4)
	r.ReadString('\n')
	use(magic) // want stale-bytes
}

func records(r io.Reader) (all [][]string, names []string) {
	rows := csv.NewReader(r)
	rows.ReuseRecord = true
	for {
		row, err := rows.Read()
		if err != nil {
			return all, names
		}
		names = append(names, row[0])
		all = append(all, row) // want stale-bytes
	}
}

type packets interface {
	ReadFromUDPAddrPort([]byte) (int, netip.AddrPort, error)
}

func serves(conn net.PacketConn, other packets, out chan<- entry) {
	buf := make([]byte, 512)
	for conn != nil {
		n, _, _ := conn.ReadFrom(buf)
		go use(buf[:n]) // want stale-bytes
	}
	var room [512]byte
	for {
		n, _, _ := other.ReadFromUDPAddrPort(room[:])
		select {
		case out <- entry{n, room[:n]}: // want stale-bytes
		default:
		}
	}
}

func chunks(r io.Reader) (all [][]byte) {
	buf := make([]byte, 8)
	for {
		if _, err := io.ReadFull(r, buf); err != nil {
			return all
		}
		all = append(all, buf) // want stale-bytes
	}
}

func numbers(items []int64) (all [][]byte) {
	var text []byte
	for _, item := range items {
		text = strconv.AppendInt(text[:0], item, 10)
		all = append(all, text) // want stale-bytes
	}
	return all
}

func batches(in <-chan int, out chan<- []int) {
	var batch []int
	for item := range in {
		if batch = append(batch, item); len(batch) == 8 {
			out <- batch // want stale-bytes
			batch = batch[:0]
		}
	}
}

type cursor struct {
	words []string
	key   []byte
	spare []byte
}

func (c *cursor) advance() bool {
	if len(c.words) == 0 {
		return false
	}
	c.key, c.words = append(c.key[:0], c.words[0]...), c.words[1:]
	return true
}

func (c *cursor) word() []byte { return c.key }

func (c *cursor) number(n int64) []byte {
	c.key = strconv.AppendInt(c.key[:0], n, 10)
	return c.key
}

func iterates(c *cursor) (all [][]byte) {
	one := c.number(1)
	two := c.number(2)
	use(one, two) // want stale-bytes
	for c.advance() {
		all = append(all, c.word()) // want stale-bytes
	}
	return all
}

func eachLine(r io.Reader, visit func(n int, line []byte) error) error {
	for sc := bufio.NewScanner(r); sc.Scan(); {
		if err := visit(0, sc.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

func eachOf(text []byte, visit func(int, []byte) error) error {
	return eachLine(bytes.NewReader(text), visit)
}

func keepsLoan(text []byte) map[int][]byte {
	all := map[int][]byte{}
	eachOf(text, func(n int, line []byte) error {
		all[n] = line[1:] // want stale-bytes
		return nil
	})
	return all
}

func (c *cursor) read(r io.Reader, n int) ([]byte, error) {
	if cap(c.key) < n {
		c.key = make([]byte, n)
	}
	b := c.key[:n]
	_, err := io.ReadFull(r, b)
	return b, err
}

func readsTwice(c *cursor, r io.Reader) bool {
	a, _ := c.read(r, 2)
	b, _ := c.read(r, 2)
	return bytes.Equal(a, b) // want stale-bytes
}

// The rest is right.

func stopsAtLoan(r io.Reader) (found []byte, all []string) {
	eachLine(r, func(_ int, line []byte) error {
		if all = append(all, string(line)); len(line) > 0 {
			found = line
			return io.EOF
		}
		return nil
	})
	return
}

func eachPart(text []byte, visit func([]byte)) {
	for _, part := range bytes.Fields(text) {
		visit(part)
	}
}

func keepsGift(text []byte) (all [][]byte) {
	eachPart(text, func(part []byte) { all = append(all, part) })
	return all
}

func (x *index) handles() (joined []byte) {
	for x.sc.Scan() {
		x.current = x.sc.Bytes()
		x.addCopy(x.current)
		joined = append(joined, x.sc.Bytes()...)
	}
	return joined
}

func peeks(r *bufio.Reader) {
	head, _ := r.Peek(4)
	r.Discard(4)
	use(head)
}

func freshRecords(rows *csv.Reader) (all [][]string) {
	for {
		row, err := rows.Read()
		if err != nil {
			return all
		}
		all = append(all, row)
	}
}

func handsOver(r io.Reader, out chan<- []byte, sums chan<- [8]byte, done chan bool) {
	buf, arena := make([]byte, 8), make([]byte, 800)
	var sum [8]byte
	for len(arena) > 0 {
		n, _ := r.Read(buf)
		out <- buf[:n]
		buf = make([]byte, 8)
		n, _ = r.Read(arena)
		out <- arena[:n]
		arena = arena[n:]
		r.Read(sum[:])
		sums <- sum
	}
	for {
		n, _ := r.Read(buf)
		out <- buf[:n]
		<-done
	}
}

func swaps(rounds int, out *[]int) {
	front, back := []int{1}, []int{}
	for i := 0; i < rounds; i++ {
		for _, each := range front {
			back = append(back, each+1)
		}
		front, back = back, front[:0]
	}
	*out = front
}

func (c *cursor) allocate(text string) []byte {
	b := c.spare[:len(text)]
	c.spare = c.spare[len(text):]
	copy(b, text)
	return b
}

func (c *cursor) take() []byte {
	key := c.key
	c.key = nil
	return key
}

func ownsEach(c *cursor) (all [][]byte) {
	for c.advance() {
		all = append(all, c.take(), c.allocate("x"))
	}
	return all
}

func readsWhenAsked(r io.Reader, next chan bool, out chan<- []byte) {
	buf := make([]byte, 8)
	for range next {
		n, _ := r.Read(buf)
		out <- buf[:n]
	}
}

func caches(rounds []int, cache *[]int) {
	var parts []int
	for _, round := range rounds {
		parts = append(parts[:0], round)
		*cache = parts
	}
}

func packOrKeep(text, room []byte) []byte {
	if len(text) < 4 {
		return text
	}
	return append(room, text[:4]...)
}

func onlyAsRoom(words []string) (total int) {
	var text, packed []byte
	for _, word := range words {
		text = append(text[:0], word...)
		packed = packOrKeep(text, packed[:0])
		total += len(packed)
	}
	return total
}
