package cases

import (
	"bytes"
	"fmt"
	"strings"
)

type page struct {
	title string
	body  strings.Builder
}

type shared struct{ body *strings.Builder }

func assigned(names []string) string {
	var all, other strings.Builder
	for _, name := range names {
		all.WriteString(name)
	}
	var a = all // want builder-copy
	fmt.Fprintf(&a, "%d", 1)
	other = all // want builder-copy
	other.WriteByte('x')
	return a.String() + other.String()
}

func throughPointer(b *strings.Builder) string {
	b.WriteString("x")
	twin := *b // want builder-copy
	twin.Grow(4)
	return twin.String()
}

func inStruct() string {
	var first page
	first.body.WriteString("x")
	second := first // want builder-copy
	second.body.WriteString("y")
	third := page{body: first.body} // want builder-copy
	third.body.WriteString("z")
	return second.body.String() + third.body.String()
}

func (p *page) intoField(head string) {
	var b strings.Builder
	b.WriteString(head)
	p.body = b // want builder-copy
	p.body.WriteString("y")
}

func ranged() {
	rows := make([]strings.Builder, 2)
	rows[0].WriteString("x")
	for _, row := range rows { // want builder-copy
		row.WriteString("y")
	}
}

func forked() (string, string) {
	var base bytes.Buffer
	base.WriteString("x")
	fork := base // want builder-copy
	fork.WriteString("y")
	base.WriteString("z")
	return base.String(), fork.String()
}

func snapshot(buf *bytes.Buffer) string {
	buf.WriteString("old")
	saved := *buf // want builder-copy
	buf.Reset()
	buf.WriteString("new")
	return saved.String()
}

func addLine(b strings.Builder, line string) { // want builder-copy
	b.WriteString(line)
}

func addNumber(buf bytes.Buffer, n int) { // want builder-copy
	fmt.Fprint(&buf, n)
}

func (p page) add(text string) { // want builder-copy
	p.body.WriteString(text)
}

type sink struct{ bytes.Buffer }

func (s sink) Log(text string) { // want builder-copy
	s.WriteString(text)
}

func callers(p *page, buf *bytes.Buffer) {
	var b strings.Builder
	addLine(b, "x")
	addNumber(*buf, 1)
	p.add("x")
	var s sink
	s.Log("x")
}

func addTail(b strings.Builder) {
	b.WriteString("tail")
}

type note struct{ text strings.Builder }

func (n note) sign() {
	n.text.WriteString("yours")
}

func length(b strings.Builder) int { return b.Len() }

func filledCallers(n *note) int {
	var b strings.Builder
	b.WriteString("head")
	addTail(b) // want builder-copy
	n.text.WriteString("dear")
	n.sign() // want builder-copy
	return length(b)
}

func copyOfCopy() string {
	var a strings.Builder
	fmt.Fprint(&a, 1)
	b := a
	c := b // want builder-copy
	c.WriteString("y")
	return c.String()
}

func viaWriter(s *sink) {
	s.WriteString("x")
	twin := *s // want builder-copy
	w := &twin
	w.WriteString("y")
}

func greet(b *strings.Builder) { b.WriteString("hello") }

func filledByHelper() string {
	var b strings.Builder
	greet(&b)
	twin := b // want builder-copy
	greet(&twin)
	return twin.String()
}

// The rest is right.

func writeLength(b *strings.Builder, n *int) { *n = b.Len() }

func onlyNamedSo(n *int) string {
	var b strings.Builder
	writeLength(&b, n)
	twin := b
	twin.WriteString("x")
	return twin.String()
}

func onlyRead(b strings.Builder) string {
	var own strings.Builder
	own.WriteString(b.String())
	snapshot := own
	own.WriteString("y")
	return snapshot.String()
}

func emptied() string {
	var b strings.Builder
	b.WriteString("x")
	twin := b
	twin.Reset()
	twin.WriteString("y")
	b.Reset()
	other := b
	other.WriteString("z")
	return twin.String() + other.String()
}

func pointers(s shared) {
	var b strings.Builder
	b.WriteString("x")
	p := &b
	q := p
	q.WriteString("y")
	s.body.WriteString("z")
	t := s
	t.body.WriteString("z")
}

func moved(buf *bytes.Buffer) string {
	buf.WriteString("x")
	old := *buf
	*buf = bytes.Buffer{}
	old.WriteString("y")
	return old.String()
}

func (p page) scratch() string {
	p.body.Reset()
	p.body.WriteString(p.title)
	return p.body.String()
}

func extended(buf bytes.Buffer) bytes.Buffer {
	buf.WriteString("x")
	return buf
}

func (p page) rendered() string {
	p.body.WriteString(p.title)
	return p.body.String()
}

func putBack(groups map[string]bytes.Buffer, words []string) {
	for _, word := range words {
		group := groups[word]
		group.WriteString(word)
		groups[word] = group
	}
}

func copiedWhileEmpty(names []string) (pages []page) {
	var blank page
	for _, name := range names {
		next := blank
		next.title = name
		pages = append(pages, next)
		pages[len(pages)-1].body.WriteString(name)
	}
	return pages
}

func cloned(b *strings.Builder) string {
	b.WriteString("x")
	var twin strings.Builder
	twin.WriteString(b.String())
	return twin.String()
}
