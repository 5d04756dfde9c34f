/** The signatures of the library's printing, writing and buffering API, as Go declarations. */

/** `F` declared once for each name, as a function or on a receiver. */
function funcs(names: string, signature: string, receiver?: string): string {
  const keyword = receiver === undefined ? 'func' : `func (${receiver})`;
  return names.replace(/(\w+) ?/g, (_, name: string) => `${keyword} ${name}${signature}\n`);
}

/** `Print`, `Println` and `Printf` for each name. */
function printers(names: string, first: string, results: string, receiver?: string): string {
  return (
    funcs(names.replace(/\w+/g, '$& $&ln'), `(${first}a ...any) ${results}`, receiver) +
    funcs(names.replace(/\w+/g, '$&f'), `(${first}format string, a ...any) ${results}`, receiver)
  );
}

const COUNT = '(n int, err error)';

const fmt = `import "io"
type Stringer interface{ String() string }
type GoStringer interface{ GoString() string }
type Formatter interface{ Format(f State, verb rune) }
type Scanner interface{ Scan(state ScanState, verb rune) error }
type State interface {
  Write(b []byte) ${COUNT}
  Width() (wid int, ok bool)
  Precision() (prec int, ok bool)
  Flag(c int) bool
}
type ScanState interface {
  Read(buf []byte) ${COUNT}
  ReadRune() (r rune, size int, err error)
  UnreadRune() error
  SkipSpace()
  Token(skipSpace bool, f func(rune) bool) (token []byte, err error)
  Width() (wid int, ok bool)
}
func Errorf(format string, a ...any) error
func FormatString(state State, verb rune) string
${printers('Print Scan', '', COUNT)}
${printers('Fprint', 'w io.Writer, ', COUNT)}
${printers('Sprint', '', 'string')}
${printers('Append', 'b []byte, ', '[]byte')}
${printers('Fscan', 'r io.Reader, ', COUNT)}
${printers('Sscan', 'str string, ', COUNT)}`;

const logging = (receiver?: string) =>
  printers('Print Fatal Panic', '', '', receiver) +
  funcs('Output', '(calldepth int, s string) error', receiver) +
  funcs('Prefix', '() string', receiver) +
  funcs('Flags', '() int', receiver) +
  funcs('Writer', '() io.Writer', receiver);

const log = `import "io"
type Logger struct{ out io.Writer; flag int }
func New(out io.Writer, prefix string, flag int) *Logger
func Default() *Logger
${logging()}
${logging('l *Logger')}`;

const TEST_METHODS = [
  ['Log Error Fatal Skip', '(args ...any)'],
  ['Logf Errorf Fatalf Skipf', '(format string, args ...any)'],
  ['Fail FailNow SkipNow Helper', '()'],
  ['Failed Skipped', '() bool'],
  ['Name TempDir', '() string'],
  ['Cleanup', '(f func())'],
] as const;

/** Promotion is not trusted in a package that is known only in part, so each type has its own. */
const promoted = (type: string) =>
  'Log Error Fatal Skip'.replace(
    /(\w+) ?/g,
    `func (t *${type}) $1(args ...any) { t.common.$1(args...) }
func (t *${type}) $1f(format string, args ...any) { t.common.$1f(format, args...) }
`,
  ) + funcs('Name TempDir', '() string', `t *${type}`);

const testing = `type common struct{ name string; failed bool }
type T struct{ common }
type B struct{ common; N int }
type F struct{ common }
type TB interface {
${TEST_METHODS.map(([names, signature]) => funcs(names, signature).replaceAll('func ', '')).join('')}
}
${TEST_METHODS.map(([names, signature]) => funcs(names, signature, 'c *common')).join('')}
${['T', 'B', 'F'].map(promoted).join('')}
func (t *T) Run(name string, f func(t *T)) bool
func (b *B) Run(name string, f func(b *B)) bool
${funcs('Short Verbose Testing', '() bool')}`;

const errors = `var ErrUnsupported error = New("unsupported operation")
func New(text string) error
func Unwrap(err error) error
func Join(errs ...error) error
func Is(err, target error) bool
func As(err error, target any) bool`;

const io = `import "errors"
var EOF = errors.New("EOF")
var ErrUnexpectedEOF = errors.New("unexpected EOF")
var Discard Writer
type Reader interface{ Read(p []byte) ${COUNT} }
type Writer interface{ Write(p []byte) ${COUNT} }
type StringWriter interface{ WriteString(s string) ${COUNT} }
type ByteWriter interface{ WriteByte(c byte) error }
type Closer interface{ Close() error }
type ReadWriter interface{ Reader; Writer }
type ReadCloser interface{ Reader; Closer }
type WriteCloser interface{ Writer; Closer }
type ReadWriteCloser interface{ Reader; Writer; Closer }
func WriteString(w Writer, s string) ${COUNT}
func ReadFull(r Reader, buf []byte) ${COUNT}
func ReadAll(r Reader) ([]byte, error)
func Copy(dst Writer, src Reader) (written int64, err error)
func MultiWriter(writers ...Writer) Writer`;

/** What `bytes` and `strings` have in common, over `text`. */
const textPackage = (text: string, accumulator: string) => `
type Reader struct{ s ${text}; i int64 }
func NewReader(s ${text}) *Reader
func (r *Reader) Read(b []byte) ${COUNT}
${funcs('Contains HasPrefix HasSuffix EqualFold', `(s, part ${text}) bool`)}
${funcs('Index LastIndex Count Compare', `(s, part ${text}) int`)}
${funcs('ToUpper ToLower TrimSpace Clone', `(s ${text}) ${text}`)}
${funcs('TrimPrefix TrimSuffix', `(s, part ${text}) ${text}`)}
${funcs('Trim TrimLeft TrimRight', `(s ${text}, cutset string) ${text}`)}
func Cut(s, sep ${text}) (before, after ${text}, found bool)
func Split(s, sep ${text}) []${text}
func Fields(s ${text}) []${text}
func Join(elems []${text}, sep ${text}) ${text}
func Repeat(s ${text}, count int) ${text}
func ReplaceAll(s, old, new ${text}) ${text}
${funcs('Len Cap', '() int', accumulator)}
func (${accumulator}) String() string
func (${accumulator}) Reset()
func (${accumulator}) Grow(n int)
func (${accumulator}) Write(p []byte) ${COUNT}
func (${accumulator}) WriteString(s string) ${COUNT}
func (${accumulator}) WriteRune(r rune) ${COUNT}
func (${accumulator}) WriteByte(c byte) error`;

const bytes = `import "io"
type Buffer struct{ buf []byte; off int; lastRead int8 }
func NewBuffer(buf []byte) *Buffer
func NewBufferString(s string) *Buffer
func Equal(a, b []byte) bool
${funcs('Bytes AvailableBuffer', '() []byte', 'b *Buffer')}
func (b *Buffer) Available() int
func (b *Buffer) Next(n int) []byte
func (b *Buffer) Truncate(n int)
func (b *Buffer) Read(p []byte) ${COUNT}
func (b *Buffer) ReadByte() (byte, error)
func (b *Buffer) ReadString(delim byte) (line string, err error)
func (b *Buffer) ReadFrom(r io.Reader) (n int64, err error)
func (b *Buffer) WriteTo(w io.Writer) (n int64, err error)
${textPackage('[]byte', 'b *Buffer')}`;

const strings = `type Builder struct{ addr *Builder; buf []byte }
${textPackage('string', 'b *Builder')}`;

const os = `type File struct{ *file }
var Stdin, Stdout, Stderr *File
var Args []string
func Exit(code int)
func Getenv(key string) string
func (f *File) Name() string
func (f *File) Close() error
func (f *File) WriteString(s string) ${COUNT}
${funcs('Read Write', `(b []byte) ${COUNT}`, 'f *File')}`;

export const BUILT_IN_PACKAGES: ReadonlyMap<string, string> = new Map(
  Object.entries({ fmt, log, testing, errors, io, bytes, strings, os }).map(([name, text]) => [
    name,
    `package ${name}\n${text}\n`,
  ]),
);
