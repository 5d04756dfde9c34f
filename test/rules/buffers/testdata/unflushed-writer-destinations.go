package cases

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"os"
	"strings"
	"text/tabwriter"
)

func rows(cells []string) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	defer w.Flush()
	w.Write(cells)
	return text.String() // want unflushed-writer
}

func closesAfter(out io.Writer, data []byte) {
	packed := new(bytes.Buffer)
	z := gzip.NewWriter(packed)
	z.Write(data)
	out.Write(packed.Bytes()) // want unflushed-writer
	z.Close()
}

func closedInClosure(data []byte) string {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	defer func() { z.Close() }()
	z.Write(data)
	return packed.String() // want unflushed-writer
}

func flushedInTime(cells []string) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	defer w.Flush()
	w.Write(cells)
	w.Flush()
	return text.String()
}

func drains(out io.Writer, parts [][]byte) {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	for _, part := range parts {
		z.Write(part)
		packed.WriteTo(out)
	}
	z.Close()
	packed.WriteTo(out)
}

func readByCaller(data []byte) io.Reader {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	defer z.Close()
	z.Write(data)
	return io.NopCloser(&packed)
}

type renderer interface {
	Render(io.Writer)
	Own(io.WriteCloser)
}

func lent(r renderer, f *os.File) {
	defer f.Close()
	z := gzip.NewWriter(f) // want unflushed-writer
	r.Render(z)
}

func lentThenClosed(r renderer, f *os.File) {
	w := bufio.NewWriter(f) // want unflushed-writer
	r.Render(w)
	f.Close()
}

func givenAway(r renderer, f *os.File) {
	defer f.Close()
	r.Own(gzip.NewWriter(f))
}

func stillOpen(r renderer, f *os.File) {
	r.Render(bufio.NewWriter(f))
}

func closedOnFailure(r renderer, f *os.File, start func() error) {
	r.Render(bufio.NewWriter(f))
	if err := start(); err != nil {
		f.Close()
	}
}

func flushedByEncoder(picture image.Image, f *os.File) {
	defer f.Close()
	jpeg.Encode(bufio.NewWriter(f), picture, nil)
}

func adoptsCallers(w *bufio.Writer, cells []string) {
	csv.NewWriter(w).Write(cells)
}

func tooSmallToAdopt(out io.Writer, cells []string) {
	small := bufio.NewWriterSize(out, 64)
	w := csv.NewWriter(small) // want unflushed-writer
	w.Write(cells)
	small.Flush()
}

func closingTag(out io.Writer, start xml.StartElement) {
	e := xml.NewEncoder(out) // want unflushed-writer
	e.EncodeToken(start)
	e.Encode(1)
	e.EncodeToken(start.End())
}

func encodedLast(out io.Writer) {
	e := xml.NewEncoder(out)
	e.EncodeToken(xml.Comment("made"))
	e.Encode(1)
}

type Writer struct{ *tabwriter.Writer }

func newWriter(out io.Writer) (*Writer, error) {
	return &Writer{tabwriter.NewWriter(out, 0, 8, 1, ' ', 0)}, nil
}

func wrapped(out io.Writer) {
	w, _ := newWriter(out) // want unflushed-writer
	fmt.Fprintln(w, "a\tb")
}

func wrappedAndFlushed(out io.Writer) {
	w, _ := newWriter(out)
	fmt.Fprintln(w, "a\tb")
	w.Flush()
}
