package generated

import (
	"bufio"
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

var _ = []any{bufio.NewWriter, base64.StdEncoding, hex.Dump, errors.New, os.Exit, runtime.Caller, strconv.Itoa}

type state struct {
	buffer *bytes.Buffer
	text   []byte
	logger *log.Logger
}

type table struct{ at int }

type cursor int

func (c *cursor) advance() { *c = 1 }

// What a call can change. Each call starts afresh, and all of it is shown afterwards.
var (
	first, second *bytes.Buffer
	current       *bytes.Buffer
	both          []*bytes.Buffer
	logger        *log.Logger
	shared        *state
	out, stashed  []byte
	grid          table
	position      cursor
	kept          [][]byte
	notes         []string
)

func reset() {
	first, second = new(bytes.Buffer), new(bytes.Buffer)
	current, both = first, []*bytes.Buffer{first, second}
	logger = log.New(first, "", 0)
	shared = &state{first, []byte("field:"), logger}
	out, stashed, kept, notes = []byte("out:"), nil, nil, nil
	grid.at = 0
	position.rewind()
}

func (c *cursor) rewind() { *c = 0 }

// move redirects every destination that the package holds.
func move() int {
	current, logger = second, log.New(second, "", 0)
	out = append(out, "[moved]"...)
	*shared = state{second, []byte("moved:"), logger}
	grid.at = 1
	position.advance()
	notes = append(notes, "moved")
	return 1
}

func show(values ...any) {
	for _, value := range values {
		notes = append(notes, fmt.Sprintf("%T %q", value, value))
	}
}

func showBytes(b []byte) { show(b, b == nil) }

func showError(err error) { show(err.Error(), errors.Unwrap(err) == nil, errors.Is(err, io.EOF)) }

func outcome(call func()) (text string) {
	defer func() {
		failed := recover() != nil
		_ = fmt.Sprint(strings.Repeat("#", 64)) // Overwrites what a Write has kept of fmt's buffer.
		text = fmt.Sprintf("%t %q %q %q %q %q %q", failed, first, second, out, shared.text, kept, notes)
	}()
	reset()
	call()
	return
}

type level int

func (l level) String() string { return "level " + strconv.Itoa(int(l)) }

type pair struct{ A, B any }

func double(n int) int                { return 2 * n }
func describe(v fmt.Stringer) string  { return v.String() }
func opaque(w io.Writer) io.Writer    { return w }
func contents(b *bytes.Buffer) []byte { return b.Bytes() }
func stash(b *bytes.Buffer)           { stashed = b.Bytes() }
func adopt(b *bytes.Buffer, p []byte) { *b = *bytes.NewBuffer(p[:0]) }

type reference *bytes.Buffer

type copier struct{ to *bytes.Buffer }

func (c copier) Write(p []byte) (int, error) { return c.to.Write(p) }

type embedder struct{ *bytes.Buffer }

type relay struct{ to io.Writer }

func (r relay) Write(p []byte) (int, error) { return r.to.Write(p) }

// spy overrides two methods of a test, each in its own way.
type spy struct{ testing.TB }

func (spy) Log(args ...any)                 { show("Log", args) }
func (spy) Logf(format string, args ...any) { show("Logf", format) }

type quiet struct{ *log.Logger }

func (quiet) Printf(string, ...any) {}

type holder[T any] struct{ held T }

func listOf[T any](all ...T) []T     { return all }
func holderOf[T any](x T) *holder[T] { return &holder[T]{x} }
func getterOf[T any](p *T) func() T  { return func() T { return *p } }
