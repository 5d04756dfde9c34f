package main

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"unsafe"
)

// declared.ts describes each of these types to the core.
type (
	Flag     bool
	Count    uint16
	Celsius  float32
	Phase    complex64
	Name     string
	Octet    uint8
	Bytes    []byte
	Digest   [3]byte
	Set      map[string]bool
	Handle   *int
	Pipe     chan int
	Word     string
	Level    int
	Letter   uint8
	Blob     []byte
	Table    map[int]int
	Callback func()
	Code     int
	Ratio    float64
	Failure  struct{ Text string }
	Cause    struct {
		Text   string
		Inner  error
		Extra  any
		hidden any
	}
	PathError  struct{ path string }
	Optional   struct{ N int }
	Both       string
	Everything string
	Probe      int
	Forward    struct{ V any }
	BadString  struct{ V any }
	BadError   struct{ V any }
	BadGo      struct{ V any }
	BadFormat  struct{ V any }
	Node       struct {
		Value    int
		Next     *Node
		Children []Node
	}
	Été struct {
		Àpart, àpart Word
		_            int
	}
	Pair[K, V any] struct {
		Key   K
		value V
	}

	word     string
	inner    struct{ Shown, hidden Word }
	outer    struct{ inner }
	words    []Word
	Promoted struct {
		Word
		N int
	}
	Ambiguous struct {
		word
		Level
	}
	Embeds struct {
		outer
		*Node
		words
		private inner
	}
	Wrapper struct {
		error
		Failure
	}
)

func (w Word) String() string       { return "<" + string(w) + ">" }
func (w word) String() string       { return "unexported" }
func (l Level) String() string      { return "level " + strconv.Itoa(int(l)) }
func (Letter) String() string       { return "letter" }
func (Blob) String() string         { return "blob" }
func (Table) String() string        { return "table" }
func (Callback) String() string     { return "callback" }
func (Code) Error() string          { return "cöde" }
func (Ratio) GoString() string      { return "Ratio(…)" }
func (f Failure) Error() string     { return f.Text }
func (c Cause) Error() string       { return c.Text }
func (e *PathError) Error() string  { return "open " + e.path }
func (Both) Error() string          { return "Error" }
func (Both) String() string         { return "String" }
func (Both) GoString() string       { return "GoString" }
func (Everything) Error() string    { return "Error" }
func (Everything) String() string   { return "String" }
func (Everything) GoString() string { return "GoString" }
func (b BadString) String() string  { panic(b.V) }
func (b BadError) Error() string    { panic(b.V) }
func (b BadGo) GoString() string    { panic(b.V) }

func (o *Optional) String() string {
	if o == nil {
		return "none"
	}
	return "some"
}

func (Everything) Format(s fmt.State, verb rune) { io.WriteString(s, fmt.FormatString(s, verb)) }
func (f Forward) Format(s fmt.State, verb rune)  { fmt.Fprintf(s, fmt.FormatString(s, verb), f.V) }

func (Probe) Format(s fmt.State, verb rune) {
	width, hasWidth := s.Width()
	precision, hasPrecision := s.Precision()
	fmt.Fprint(s, verb, width, hasWidth, precision, hasPrecision, s.Flag('0'), s.Flag('x'))
}

func (b BadFormat) Format(s fmt.State, verb rune) {
	io.WriteString(s, "half")
	panic(b.V)
}

var declared = map[string]reflect.Type{}

func init() {
	types := []reflect.Type{
		reflect.TypeFor[any](), reflect.TypeFor[error](), reflect.TypeFor[fmt.Stringer](),
		reflect.TypeOf(errors.New("")).Elem(),
		reflect.TypeOf(fmt.Errorf("%w", io.EOF)).Elem(),
		reflect.TypeOf(fmt.Errorf("%w%w", io.EOF, io.EOF)).Elem(),
	}
	for _, zero := range []any{
		false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0),
		uint64(0), uintptr(0), float32(0), 0.0, complex64(0), 0i, unsafe.Pointer(nil),
		Flag(false), Count(0), Celsius(0), Phase(0), Name(""), Octet(0), Bytes{}, Digest{}, Set{},
		Handle(nil), Pipe(nil), Word(""), Level(0), Letter(0), Blob{}, Table{}, Callback(nil), Code(0),
		Ratio(0), Failure{}, Cause{}, PathError{}, Optional{}, Both(""), Everything(""), Probe(0),
		Forward{}, BadString{}, BadError{}, BadGo{}, BadFormat{}, Node{}, Été{}, Pair[Word, Level]{},
		Promoted{}, Ambiguous{}, Embeds{}, Wrapper{},
	} {
		types = append(types, reflect.TypeOf(zero))
	}
	for _, t := range types {
		declared[t.String()] = t
	}
}
