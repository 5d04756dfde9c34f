/** The writers and operands that misbehave. A package has only some, since one makes every interface suspect. */

export interface Writer {
  /** Makes one that writes to `BUFFER`, or else to what the prelude shows. */
  readonly make: string;
  readonly hasWriteString?: true;
  readonly declarations?: string;
}

const write = (type: string, body: string) =>
  `func (w ${type}) Write(p []byte) (int, error) {\n${body}\nreturn len(p), nil\n}`;

const writer = (type: string, body: string, more = ''): Writer => ({
  make: `(${type}{})`,
  declarations: `type ${type} struct{}\n\n${write(type, body)}\n\n${more}`,
});

export const PLAIN_WRITERS: readonly Writer[] = [
  { make: 'BUFFER', hasWriteString: true },
  { make: 'BUFFER', hasWriteString: true },
  { make: '(embedder{BUFFER})', hasWriteString: true },
  { make: '(copier{BUFFER})' },
  { make: '(&copier{BUFFER})' },
];

export const ODD_WRITERS: readonly Writer[] = [
  writer('keeper', 'kept = append(kept, p)'),
  writer('tailKeeper', 'rest := p[len(p)/2:]\nkept = append(kept, bytes.TrimSpace(rest))'),
  writer('delegator', 'keep(p)', 'func keep(p []byte) { kept = append(kept, p) }'),
  writer('waiter', 'kept = append(kept, p)\nflush()', 'func flush() {}'),
  writer('mailer', 'c := make(chan []byte, 1)\nc <- p\nkept = append(kept, <-c)'),
  writer('tracer', 'pc, _, _, _ := runtime.Caller(1)\nshow(runtime.FuncForPC(pc).Name())'),
  writer(
    'deepTracer',
    'show(calledFromFmt())',
    'func calledFromFmt() bool {\n_, file, _, _ := runtime.Caller(2)\nreturn strings.HasSuffix(file, "print.go")\n}',
  ),
  writer(
    'lineLogger',
    'var line strings.Builder\nlog.New(&line, "", log.Lshortfile).Output(2, "")\nshow(strings.HasPrefix(line.String(), "print.go"))',
  ),
  {
    make: 'adapter(func(p []byte) { kept = append(kept, p) })',
    declarations: `type adapter func([]byte)\n\n${write('adapter', 'w(p)')}`,
  },
  {
    make: '(overrider{BUFFER})',
    hasWriteString: true,
    declarations: `type overrider struct{ *bytes.Buffer }\n\n${write('overrider', 'show("Write")')}`,
  },
  {
    make: '(shouter{BUFFER})',
    hasWriteString: true,
    declarations: `type shouter struct{ *bytes.Buffer }

func (w shouter) WriteString(s string) (int, error) { return w.Buffer.WriteString(s + "!") }`,
  },
];

export const PLAIN_OPERANDS = [
  '7',
  'n',
  'word',
  '""',
  '"a long line, of more than sixteen bytes\\n"',
  'double(n)',
  'level(n)',
  'strconv.Itoa(n)',
  'io.EOF',
  '[]int{n}',
  'pair{n, word}',
  'first.Len()',
];

/** They change the package's destinations, or through `CHANGE` those of the function. */
export const EAGER_OPERANDS = [
  'move()',
  'double(move())',
  'func() int { CHANGE; return 1 }()',
  'strings.Map(func(r rune) rune { CHANGE; return r }, "a")',
  'strings.IndexFunc("a", moveAt)',
];

export const EAGER_DECLARATIONS = 'func moveAt(rune) bool { return move() > 0 }';

/** The same, from a method that fmt calls. */
export const LAZY_OPERANDS = [
  'mover{}',
  '&mover{}',
  'fmt.Stringer(mover{})',
  'hidden',
  '[]any{mover{}}',
  'pair{1, mover{}}',
  'failure{}',
  'error(failure{}).Error()',
  'fmt.Sprint(mover{})',
  'describe(mover{})',
  'hidden.String()',
  'describeHidden()',
  'indirect{}',
  'hook(func() { CHANGE })',
  'any(hook(func() { CHANGE }))',
];

export const LAZY_DECLARATIONS = `
type mover struct{}

func (mover) String() string { move(); return "mover" }

type failure struct{}

func (failure) Error() string { move(); return "failure" }

type hook func()

func (h hook) String() string { h(); return "hook" }

var hidden fmt.Stringer = mover{}

func describeHidden() string { return fmt.Sprint(hidden) }

type indirect struct{}

func (indirect) String() string { return hidden.String() }`;
