/** Function bodies, each built around one call that a rewrite might take. */
import type { Random } from '../../core/random';
import type { Writer } from './cast';

export interface Cast {
  readonly writers: readonly Writer[];
  readonly operands: readonly string[];
}

/** Where a value is held, and a statement that puts another there. */
interface Place {
  readonly setup: string;
  readonly expr: string;
  readonly change: string;
}

const FORMATS = ['%v', '%v', '<%v>', 'a line that holds %v\\n', '%s', '%5v', '%d%%', '%w', '%v%'];

export class Calls {
  constructor(
    private readonly random: Random,
    private readonly cast: Cast,
  ) {}

  next(): { rule: string; body: string } {
    const [rule, make] = this.random.pick<[string, () => string]>([
      ['fprintf', () => this.write()],
      ['fprintf', () => this.write()],
      ['fprintf', () => this.writeToPackage()],
      ['appendf', () => this.append()],
      ['nested-sprintf', () => this.nested()],
      ['available-buffer', () => this.spareRoom()],
      ['errors', () => this.error()],
    ]);
    return { rule, body: `n, word := 3, "word"\n_, _ = n, word\n${make()}` };
  }

  private sprint(change: string, ending = this.random.pick(['f', 'f', 'f', '', 'ln'])): string {
    const operands = this.random
      .list(1, 2, () => this.random.pick(this.cast.operands))
      .map((operand) => operand.replace('CHANGE', `n++; ${change}`));
    if (ending !== 'f') return `fmt.Sprint${ending}(${operands.join(', ')})`;
    const format = operands.map(() => this.random.pick(FORMATS)).join(' ');
    // An address differs from run to run.
    const mayShowAddress = operands.some((operand) => /^&|hook|EOF/.test(operand));
    const shown = mayShowAddress ? operands.map(() => '%v').join(' ') : format;
    return `fmt.Sprintf("${shown}", ${operands.join(', ')})`;
  }

  private place(value: string, other: string): Place {
    const [expr, setup, change] = this.random.pick([
      ['x', '', 'x = y'],
      ['x', '', 'x = y'],
      ['(*p)', 'p := &x', 'x = y'],
      ['all[i]', 'all, i := listOf(x, y), 0', 'i = 1'],
      ['all[0]', 'all := listOf(x, y)', 'all[0] = y'],
      ['s.held', 's := holderOf(x)', 's.held = y'],
      ['s.held', 's := *holderOf(x)', 's.held = y'],
      ['get()', 'get := getterOf(&x)', 'x = y'],
    ] as const);
    return { setup: `x, y := ${value}, ${other}\n_ = y\n${setup}`, expr, change };
  }

  private written(to: string, hasWriteString: boolean, text: string): string {
    const calls = [`${to}.Write([]byte(${text}))`, `io.WriteString(${to}, ${text})`];
    return this.statement(
      this.random.pick(hasWriteString ? [`${to}.WriteString(${text})`, ...calls] : calls),
    );
  }

  private statement(call: string): string {
    return this.random.pick([
      call,
      call,
      `show(${call})`,
      `defer ${call}\nn++`,
      `for range 2 {\n${call}\n}`,
    ]);
  }

  private write(): string {
    const writer = this.random.pick(this.cast.writers);
    const wrapper = this.random.pick([
      ...['W', 'W', 'W', 'W', 'io.Writer(W)', 'opaque(W)', '(relay{W})', 'io.MultiWriter(W)'],
      ...['(struct{ io.Writer }{W})', 'bufio.NewWriterSize(W, 16)'],
    ]);
    const over = (buffer: string) =>
      wrapper.replace(/\bW\b/, () => writer.make.replace('BUFFER', buffer));
    const { setup, expr, change } = this.place(over('first'), over('second'));
    const buffers = wrapper.startsWith('bufio');
    const hasWriteString = buffers || (wrapper === 'W' && writer.hasWriteString === true);
    const flush = buffers ? 'defer x.Flush()\ndefer y.Flush()\n' : '';
    return `${setup}\n${flush}${this.written(expr, hasWriteString, this.sprint(change))}`;
  }

  private writeToPackage(): string {
    const text = this.sprint('move()');
    const to = this.random.pick(['current', 'shared.buffer', 'both[grid.at]', 'both[position]']);
    return this.random.pick([
      this.written(to, true, text),
      this.written(to, true, text),
      `(*${to}).WriteString(${text})`,
      `p := reference(first)\n(*p).WriteString(${text})`,
      `rows, i := make([]strings.Builder, 2), 0\nrows[i].WriteString(${this.sprint('i = 1')})\nshow(&rows[0], &rows[1])`,
      `var b strings.Builder\nb.WriteString(${this.sprint('b.WriteString("inner")')})\nshow(&b)`,
    ]);
  }

  private append(): string {
    const start = this.random.pick(['[]byte("x:")', '[]byte(nil)', 'make([]byte, 2, 64)']);
    const { setup, expr, change } = this.place(start, '[]byte("y:")');
    const to = this.random.pick(['out', 'shared.text']);
    return this.random.pick([
      `showBytes([]byte(${this.sprint('move()')}))`,
      `${to} = append(${to}, ${this.sprint('move()')}...)`,
      `${setup}\nshowBytes(append(${expr}, ${this.sprint(change)}...))`,
      `b := []byte("abc")\nshowBytes(append(b[:1], fmt.Sprintf("%s-%s", b, b)...))\nshowBytes(b)`,
    ]);
  }

  private nested(): string {
    const text = this.sprint('move()', 'f');
    const print = this.random.pick(['Print', 'Println']);
    const { setup, expr, change } = this.place('first', 'second');
    return this.random.pick([
      this.statement(`fmt.F${print.toLowerCase()}(current, ${text})`),
      `${setup}\nfmt.F${print.toLowerCase()}(${expr}, ${this.sprint(change, 'f')})`,
      `show(fmt.S${print.toLowerCase()}(${text}))`,
      `${this.random.pick(['logger', 'shared.logger', 'quiet{logger}'])}.${print}(${text})`,
      `l := log.New(${this.random.pick(['first', 'io.Discard'])}, "", 0)\nl.${print}(${this.sprint('l.SetPrefix("p:")', 'f')})`,
      `var t testing.TB = spy{}\nt.Log(${text})`,
      `func(t testing.TB) { t.Log(${text}) }(spy{})`,
    ]);
  }

  private spareRoom(): string {
    const [make, pointer] = this.random.pick([
      ['var b bytes.Buffer', '&b'],
      ['b := new(bytes.Buffer)', 'b'],
      ['b := first', 'b'],
      ['b := bytes.NewBuffer(make([]byte, 0, 64))', 'b'],
    ] as const);
    const take = this.random.pick([
      'data := []byte(word)',
      'data := bytes.Clone(b.Bytes())',
      'data := b.Bytes()',
      'data := b.Next(2)',
      `data := contents(${pointer})`,
      `alias := ${pointer}\ndata := alias.Bytes()`,
      `stash(${pointer})\ndata := stashed`,
      'data := []byte(word)\nif n > 0 {\ndata = b.Bytes()\n}',
      `data := append(make([]byte, 0, 64), word...)\nadopt(${pointer}, data)`,
      'var data []byte\nfunc() { data = b.Bytes() }()',
    ]);
    const drop = this.random.pick(['', 'b.Reset()', 'b.Truncate(1)']);
    const append = this.random.pick([
      'hex.AppendEncode(nil, data)',
      'hex.AppendEncode(nil, data)',
      'base64.StdEncoding.AppendEncode(nil, data)',
      'strconv.AppendQuote(nil, string(data))',
      'strconv.AppendInt(nil, int64(n), 10)',
      'strconv.AppendInt(nil, func() int64 { b.WriteString("inner"); return 1 }(), 10)',
      this.sprint('b.WriteString("inner")', 'f').replace('Sprintf(', 'Appendf(nil, '),
    ]);
    const write = this.random.pick([
      `b.Write(${append})`,
      `b.Write(${append})`,
      `func(data []byte) { b.Write(${append}) }(data)`,
      `func(b *bytes.Buffer, data []byte) { b.Write(${append}) }(${pointer}, data)`,
      'tail := b.Bytes()\ntail = tail[len(tail):]\nb.Write(append(tail, word...))',
    ]);
    return `${make}\nb.WriteString("abcd")\n${take}\n_ = data\n${drop}\n${write}\nshow(b.String())`;
  }

  private error(): string {
    const constant = this.random.pick(['full', '90%%', '90%', '%%%%', '%d', '%w']);
    return this.random.pick([
      `showError(errors.New(${this.sprint('move()', 'f')}))`,
      `showError(errors.New(fmt.Sprintf("%${this.random.pick(['w', 'v', '[1]w'])}", io.EOF)))`,
      `showError(fmt.Errorf("${constant}"))`,
    ]);
  }
}
