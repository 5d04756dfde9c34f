import { describe, it } from 'vitest';
import { withoutGo } from '../../support/go';
import { inFunction, rewriteChecks } from '../../support/rewrites';

const declarations = `
type page struct{ bytes.Buffer }

func (p *page) next() int64 { return 0 }

func contents(b *bytes.Buffer) []byte { return b.Bytes() }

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
    ['p.Buffer', 'hex.AppendEncode(nil, data)'],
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
      'a parameter that may be what was just dropped',
      'buf.Reset()\nbuf.Write(hex.AppendEncode(nil, data))',
    ],
    ['a deferred write', 'defer buf.Write(strconv.AppendBool(nil, true))'],
    ['a slice that is not nil', 'buf.Write(strconv.AppendBool(data, true))'],
    ["another buffer's length", 'data = buf.Bytes()[p.Len():]'],
    ['a variable that would be left unused', 'b := buf.Bytes()\nb = b[len(b):]'],
    ['bytes that are read too', 'b := buf.Bytes()\nn = len(b)\ndata = b[len(b):]'],
  ])('refuses %s', (_, code) => refuses(code));

  it.each(['// Not buf.Bytes().', 'n = len(p.Bytes())'])('is not put off by %s', (line) => {
    const code = (first: string) => `${line}\nbuf.Write(hex.AppendEncode(${first}, data))`;
    rewrites(code('nil'), code('buf.AvailableBuffer()'));
  });

  it('needs Go 1.21', () => refuses('buf.Write(strconv.AppendBool(nil, true))', { go: '1.20' }));
});
