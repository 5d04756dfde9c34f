/** Random programs in which what is right for a function depends on its callees, in three packages. */
import fc from 'fast-check';

/** `NEXT` calls another helper of the same shape, so chains and cycles come about. */
const SHAPES = {
  buffer: {
    header: '(b *bytes.Buffer)',
    bodies: [
      'b.Reset()',
      'b.Reset()\nb.WriteString("y")',
      '_ = b.Len()',
      'b.WriteString("x")',
      '',
      'pool.Put(b)',
      'NEXT(b)',
      'if b.Len() > 9 { NEXT(b) } else { b.Reset() }',
    ],
    uses: [
      'var b bytes.Buffer\nb.WriteString("a")\nv := b.Bytes()\nCALL(&b)\nb.WriteString("c")\nos.Stdout.Write(v)',
      'var b bytes.Buffer\nb.WriteString("a")\nv := b.Bytes()\nCALL(&b)\nos.Stdout.Write(v)',
      'var b bytes.Buffer\nb.WriteString("a")\nv := b.Bytes()\nb.Reset()\nCALL(&b)\nos.Stdout.Write(v)',
      'var b bytes.Buffer\nb.WriteString("a")\nCALL(&b)\nfmt.Println(b.String())',
      'b := pool.Get().(*bytes.Buffer)\nb.Reset()\nCALL(b)\nb.WriteString("d")',
    ],
  },
  slice: {
    header: '(p []byte)',
    bodies: [
      'kept = p',
      '_ = len(p)',
      "p[0] = 'z'",
      '',
      'kept = append(kept, p...)',
      'NEXT(p)',
      'go NEXT(p)',
    ],
    uses: [
      'p := []byte("ab")\nCALL(p)\nfmt.Printf("%s\\n", p)',
      'sc := bufio.NewScanner(os.Stdin)\nfor sc.Scan() {\nCALL(sc.Bytes())\n}',
    ],
  },
  wrapper: {
    header: '(format string, args ...any)',
    bodies: [
      'fmt.Printf(format, args...)',
      'fmt.Println(format)',
      '',
      'args[0] = 1\nfmt.Printf(format, args...)',
      'NEXT(format, args...)',
      'if len(args) > 9 { NEXT(format, args...) } else { fmt.Printf(format, args...) }',
    ],
    uses: ['CALL("%d %d", 1)', 'CALL("%s\\n", "x")', 'CALL("%d", "x")'],
  },
  error: {
    header: '(err error) error',
    bodies: [
      'return err',
      'return errors.New("own")',
      'if err == nil { return nil }\nreturn fmt.Errorf("in: %w", err)',
      'return NEXT(err)',
    ],
    uses: [
      'err := CALL(errors.New("first"))\nfmt.Println(err)',
      'err := os.Remove("x")\nif err != nil {\nreturn\n}\nfailure = CALL(err)',
    ],
  },
};

type Shape = keyof typeof SHAPES;

/** A package imports those before it. */
const PACKAGES = ['low', 'mid', 'app'];

export interface Helper {
  readonly shape: Shape;
  readonly body: number;
  readonly next: number;
}

export const HELPERS = 12;

const SHAPE_NAMES = Object.keys(SHAPES) as Shape[];
const packageOf = (helper: number) => Math.floor((helper * PACKAGES.length) / HELPERS);

export const anyBody = fc.record({ body: fc.nat(41), next: fc.nat(HELPERS) });

/** Two shapes to a program, so that helpers have others to call. */
export const anyProgram: fc.Arbitrary<Helper[]> = fc
  .tuple(
    fc.shuffledSubarray(SHAPE_NAMES, { minLength: 2, maxLength: 2 }),
    fc.array(anyBody, { minLength: HELPERS, maxLength: HELPERS }),
  )
  .map(([shapes, bodies]) => bodies.map((body, index) => ({ ...body, shape: shapes[index % 2]! })));

export const PLAIN_NAMES = Array.from({ length: HELPERS }, (_, index) => `H${index}`);

const PRELUDE = `
var (
pool = sync.Pool{New: func() any { return new(bytes.Buffer) }}
kept []byte
failure error
_ = []any{bufio.NewReader, errors.New, fmt.Sprint, os.Exit}
)
`;

/** The files by their path in the module. A line's number does not depend on the names. */
export function filesOf(helpers: readonly Helper[], names = PLAIN_NAMES): Record<string, string> {
  const nameFrom = (home: number, helper: number) =>
    (packageOf(helper) === home ? '' : `${PACKAGES[packageOf(helper)]}.`) + names[helper]!;

  function declarationsOf({ shape, body, next }: Helper, index: number): string[] {
    const { header, bodies } = SHAPES[shape];
    const home = packageOf(index);
    const callable = [...helpers.keys()].filter(
      (each) => helpers[each]!.shape === shape && packageOf(each) <= home,
    );
    const callee = nameFrom(home, callable[next % callable.length]!);
    const text = bodies[body % bodies.length]!.replace('NEXT', callee);
    return [`func ${names[index]}${header} {\n${text}\n}\n`];
  }

  function usesOf({ shape }: Helper, index: number): string[] {
    const callee = nameFrom(PACKAGES.length - 1, index);
    const uses = SHAPES[shape].uses.map(
      (use, at) => `func use${index}x${at}() {\n${use.replace('CALL', callee)}\n}\n`,
    );
    if (shape !== 'slice') return uses;
    const write = `Write(p []byte) (int, error) {\n${callee}(p)\nreturn len(p), nil\n}\n`;
    return [...uses, `type sink${index} struct{}\n\nfunc (sink${index}) ${write}`];
  }

  const fileOf = (home: number, parts: string[]) => {
    const text = parts.join('\n');
    const own = PACKAGES.slice(0, home).map((name) => `example.com/app/${name}`);
    const imports = ['bufio', 'bytes', 'errors', 'fmt', 'os', 'sync', ...own];
    return `package ${PACKAGES[home]}\n\nimport (\n${imports.map((each) => `"${each}"\n`).join('')})\n\n${text}`;
  };
  const helpersOf = (home: number) =>
    fileOf(home, [
      PRELUDE,
      ...helpers.flatMap((each, at) => (packageOf(at) === home ? declarationsOf(each, at) : [])),
    ]);
  return {
    'low/low.go': helpersOf(0),
    'mid/mid.go': helpersOf(1),
    'helpers.go': helpersOf(2),
    'main.go': fileOf(2, helpers.flatMap(usesOf)),
  };
}
