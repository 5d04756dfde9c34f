package cases

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"path/filepath"
	"text/tabwriter"
)

func table(out io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(out, 0, 8, 1, ' ', 0) }

func each(out io.Writer, data []byte) {
	a := bufio.NewWriter(out) // want unflushed-writer
	a.Write(data)
	b := table(out) // want unflushed-writer
	fmt.Fprintln(b, "a\tb")
	c := csv.NewWriter(out) // want unflushed-writer
	c.Write([]string{"a"})
	d := zlib.NewWriter(out) // want unflushed-writer
	json.NewEncoder(d).Encode(1)
	e := base64.NewEncoder(base64.StdEncoding, out) // want unflushed-writer
	e.Write(data)
	f := multipart.NewWriter(out) // want unflushed-writer
	f.WriteField("a", "b")
	g := zip.NewWriter(out) // want unflushed-writer
	g.Create("a")
}

func compresses(data []byte) ([]byte, error) {
	var buf bytes.Buffer
	zw, err := gzip.NewWriterLevel(&buf, 9) // want unflushed-writer
	if err != nil {
		return nil, err
	}
	if _, err := zw.Write(data); err != nil {
		return nil, err
	}
	return buf.Bytes(), nil
}

func inReturn(out io.Writer, v any) error {
	w := bufio.NewWriter(out) // want unflushed-writer
	return json.NewEncoder(w).Encode(v)
}

func leavesEarly(out io.Writer, rows []string) error {
	w := bufio.NewWriter(out) // want unflushed-writer
	w.WriteString("head")
	if len(rows) == 0 {
		return nil
	}
	w.WriteString(rows[0])
	return w.Flush()
}

func writesOn(out io.Writer) {
	w := bufio.NewWriter(out) // want unflushed-writer
	w.WriteString("head")
	w.Flush()
	w.WriteString("foot")
}

func innerOnly(out io.Writer, root string) error {
	zw := gzip.NewWriter(out)
	defer zw.Close()
	tw := tar.NewWriter(zw) // want unflushed-writer
	err := filepath.WalkDir(root, func(name string, _ fs.DirEntry, _ error) error {
		return tw.WriteHeader(&tar.Header{Name: name})
	})
	return err
}

func initialized(out io.Writer) {
	w := new(tabwriter.Writer)
	w.Init(out, 0, 8, 1, ' ', 0) // want unflushed-writer
	fmt.Fprintln(w, "a\tb")
}

func outerOnly(out io.Writer, in io.Reader) {
	zw := gzip.NewWriter(out) // want unflushed-writer
	w := bufio.NewWriter(zw)
	defer w.Flush()
	io.Copy(w, in)
}

func onlyFlushed(out io.Writer) error {
	zw := gzip.NewWriter(out) // want unflushed-writer
	zw.Write(nil)
	return zw.Flush()
}

// The rest is right.

type holder struct{ w *bufio.Writer }

func finish(w *bufio.Writer) { w.Flush() }

func outlives(out io.Writer, h *holder, later chan io.Writer, give func(io.Writer)) io.Writer {
	a, b, c, d := bufio.NewWriter(out), bufio.NewWriter(out), bufio.NewWriter(out), bufio.NewWriter(out)
	a.WriteByte(1)
	b.WriteByte(1)
	c.WriteByte(1)
	d.WriteByte(1)
	h.w = a
	later <- b
	give(c)
	return d
}

func finished(out io.Writer, rows []string) {
	a, b, c := bufio.NewWriter(out), bufio.NewWriter(out), bufio.NewWriter(out)
	defer func() { a.Flush() }()
	a.WriteByte(1)
	b.WriteByte(1)
	finish(b)
	for _, row := range rows {
		c.WriteString(row)
	}
	if len(rows) > 0 {
		c.Flush()
	}
	all := csv.NewWriter(out)
	all.WriteAll(nil)
	under := bufio.NewWriter(out)
	over := csv.NewWriter(under)
	over.Write(rows)
	over.Flush()
}

func failsFirst(out io.Writer, name string) error {
	w := gzip.NewWriter(out)
	if _, err := w.Write(nil); err != nil {
		return err
	}
	if name == "" {
		return errors.New("no name")
	}
	return w.Close()
}

func endsWithBlankLine(out io.Writer) {
	w := table(out)
	fmt.Fprintln(w, "a\tb")
	w.Flush()
	fmt.Fprintln(w)
}

func save(out io.Writer) {
	w := bufio.NewWriter(out)
	w.WriteByte(1)
	w.Flush()
}

func adoptedByHelper(out io.Writer) {
	w := bufio.NewWriter(out)
	save(w)
}
