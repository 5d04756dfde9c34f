import { describe, it } from 'vitest';
import { withoutGo } from '../../support/go';
import { inFunction, rewriteChecks } from '../../support/rewrites';

const declarations = `
type page struct{ bytes.Buffer }

func (p *page) next() int64 { return 0 }

func contents(b *bytes.Buffer) []byte { return b.Bytes() }

func adopt(b *bytes.Buffer, p []byte) { *b = *bytes.NewBuffer(p) }

func AppendID(b []byte) []byte { return b }`;

describe.skipIf(withoutGo)('available-buffer (needs Go)', () => {
  const fileOf = inFunction(
    'buf *bytes.Buffer, out *bufio.Writer, p *page, t time.Time, n int, data []byte',
    declarations,
  );
  const { rewrites, refuses } = rewriteChecks('available-buffer', fileOf);

  it.each([
    ['buf', 'strconv.AppendInt(nil, int64(n), 10)'],
    ['out', 'strconv.AppendInt(nil, t.Unix(), 10)'],
    ['p', 't.AppendFormat(nil, time.RFC3339)'],
    ['p.Buffer', 'hex.AppendEncode(nil, []byte(t.String()))'],
    ['buf', 'fmt.Appendf(nil, "%d", n)'],
  ])('rewrites %s.Write(%s)', (buffer, append) => {
    const spare = append.replace('nil', `${buffer}.AvailableBuffer()`);
    rewrites(`${buffer}.Write(${append})`, `${buffer}.Write(${spare})`);
  });

  it.each([
    ['data = buf.Bytes()[buf.Len():]', 'data = buf.AvailableBuffer()'],
    ['data = p.Bytes()[len(p.Bytes()):]', 'data = p.AvailableBuffer()'],
    ['b := buf.Bytes()\nb = b[len(b):]\ndata = b', 'b := buf.AvailableBuffer()\ndata = b'],
    [
      'b := buf.Bytes()\nb = b[len(b):] // spare\ndata = b',
      'b := buf.AvailableBuffer()\n// spare\ndata = b',
    ],
    [
      'b := buf.Bytes()\nb = AppendID(b[len(b):])\nbuf.Write(b)',
      'b := buf.AvailableBuffer()\nb = AppendID(b)\nbuf.Write(b)',
    ],
    [
      'b := buf.Bytes()\nbuf.Write(AppendID(b[len(b):]))',
      'b := buf.AvailableBuffer()\nbuf.Write(AppendID(b))',
    ],
  ])('rewrites %j', (before, after) => rewrites(before, after));

  it.each([
    ['a writer with no buffer', 'os.Stdout.Write(strconv.AppendBool(nil, true))'],
    [
      'a buffer that would be fetched twice',
      'bytes.NewBuffer(nil).Write(strconv.AppendBool(nil, true))',
    ],
    ['an argument that may write to the buffer', 'p.Write(strconv.AppendInt(nil, p.next(), 10))'],
    ['an operand whose methods may', 'p.Write(fmt.Append(nil, t))'],
    ['a function that may keep the slice', 'buf.Write(AppendID(nil))'],
    [
      'a view of the same buffer',
      'b := buf.Bytes()\nbuf.Reset()\nbuf.Write(hex.AppendEncode(nil, b))',
    ],
    [
      'a view that a helper takes',
      'b := contents(buf)\nbuf.Reset()\nbuf.Write(hex.AppendEncode(nil, b))',
    ],
    [
      'the slice that the buffer was made from',
      'b := bytes.NewBuffer(data[:0])\nb.Write(hex.AppendEncode(nil, data))',
    ],
    [
      'a parameter, which the caller may have taken from the buffer',
      'buf.Write(hex.AppendEncode(nil, data))',
    ],
    [
      'a view of a buffer that is a variable',
      'var b bytes.Buffer\nraw := contents(&b)\nb.Write(hex.AppendEncode(nil, raw))',
    ],
    [
      'bytes that a helper makes its storage',
      'b := new(bytes.Buffer)\nadopt(b, data)\nb.Write(hex.AppendEncode(nil, data))',
    ],
    [
      "a closure's parameter",
      'var b bytes.Buffer\nfunc(p []byte) { b.Write(hex.AppendEncode(nil, p)) }(b.Next(1))',
    ],
    [
      'a tail that a closure takes later',
      'b := buf.Bytes()\nb = func() []byte { return b[len(b):] }()\ndata = b',
    ],
    ['a deferred write', 'defer buf.Write(strconv.AppendBool(nil, true))'],
    ['a slice that is not nil', 'buf.Write(strconv.AppendBool(data, true))'],
    ["another buffer's length", 'data = buf.Bytes()[p.Len():]'],
    ['a variable that would be left unused', 'b := buf.Bytes()\nb = b[len(b):]'],
    ['bytes that are read too', 'b := buf.Bytes()\nn = len(b)\ndata = b[len(b):]'],
  ])('refuses %s', (_, code) => refuses(code));

  it.each([
    [
      'a parameter and a buffer made here',
      'var b bytes.Buffer\nb.Write(hex.AppendEncode(FIRST, data))',
      'b',
    ],
    ['bytes made here', 'sum := make([]byte, n)\nbuf.Write(hex.AppendEncode(FIRST, sum))', 'buf'],
  ])('rewrites %s', (_, text, buffer) => {
    const code = (first: string) => text.replace('FIRST', first);
    rewrites(code('nil'), code(`${buffer}.AvailableBuffer()`));
  });

  it('needs Go 1.21', () => refuses('buf.Write(strconv.AppendBool(nil, true))', { go: '1.20' }));
});
