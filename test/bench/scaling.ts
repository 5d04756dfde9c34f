/** What ten times the input costs, on a fresh service each time so that nothing is cached. */
import { rmSync } from 'node:fs';
import type { Service } from '../../server/src/features';
import { toServicePath } from '../../server/src/host';
import { writeTree } from '../support/go';
import { serviceOver } from '../support/service';
import { duration, median, millisecondsOf, ratio, type Row } from './figures';

const ROUNDS = 5;
const HEADER = 'package app\n\nimport (\n\t"bytes"\n\t"fmt"\n)\n\n';

const repeated = (count: number, piece: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => piece(i)).join('');

/** Each unit of input has one fault, so the count of findings shows that all of it was checked. */
const statements = (i: number) =>
  `\tv${i} := buf.Len()\n\tfmt.Fprintf(buf, "%d %s", v${i}, buf.Bytes())\n\tfmt.Printf("%s", v${i})\n`;

const failedLookup = (i: number) =>
  `\tv${i}, ok := m[${i}]\n\tif !ok {\n\t\tfmt.Printf("no %v\\n", v${i})\n\t}\n`;

const unresetBuffer = (i: number) =>
  `\t{\n\t\tb := pool.Get().(*bytes.Buffer)\n\t\tb.WriteString("${i}")\n\t\tpool.Put(b)\n\t}\n`;

const wrapperWithFault = (i: number, callee: string) =>
  `func w${i}(format string, args ...any) { ${callee}(format, args...) }\n` +
  `func f${i}(buf *bytes.Buffer) { w${i}("%s %d", buf) }\n`;

function packageOf(i: number): [string, string] {
  const parent = `p${(i - 1) >> 1}`;
  const uses = i === 0 ? '' : `import "example.com/app/${parent}"\n\nvar n = ${parent}.N\n\n`;
  const body = repeated(10, (k) => `func f${k}() { fmt.Printf("%d", ${i === 0 ? 'N' : 'n'}) }\n`);
  const fault = 'var N int\n\nfunc g() { fmt.Printf("%s", N) }\n';
  return [`p${i}/p.go`, `package p${i}\n\nimport "fmt"\n\n${uses}${body}${fault}`];
}

type Files = Record<string, string>;

/** What there is more of, the smaller count, and the module with that many. */
type Shape = [what: string, count: number, filesOf: (count: number) => Files];

const SHAPES: readonly Shape[] = [
  [
    'functions in a file',
    2_000,
    (count) => ({
      'a.go':
        HEADER + repeated(count, (i) => `func f${i}(buf *bytes.Buffer) {\n${statements(i)}}\n`),
    }),
  ],
  [
    'faults in a function',
    2_000,
    (count) => ({
      'a.go': `${HEADER}func f(buf *bytes.Buffer) {\n${repeated(count, statements)}}\n`,
    }),
  ],
  [
    'failed results in a function',
    200,
    (count) => ({
      'a.go': `${HEADER}func f(buf *bytes.Buffer, m map[int]string) {\n${repeated(count, failedLookup)}}\n`,
    }),
  ],
  [
    'pooled buffers in a function',
    200,
    (count) => ({
      'a.go': `package app\n\nimport (\n\t"bytes"\n\t"sync"\n)\n\nfunc f(pool *sync.Pool) {\n${repeated(count, unresetBuffer)}}\n`,
    }),
  ],
  [
    'calls deep',
    500,
    (count) => ({
      'a.go':
        HEADER +
        repeated(count, (i) => wrapperWithFault(i, i + 1 < count ? `w${i + 1}` : 'fmt.Printf')),
    }),
  ],
  [
    'callers of one function',
    2_000,
    (count) => ({
      'a.go':
        `${HEADER}func say(format string, args ...any) { fmt.Printf(format, args...) }\n` +
        repeated(count, (i) => `func f${i}(buf *bytes.Buffer) { say("%s %d", buf) }\n`),
    }),
  ],
  [
    'packages in a module',
    200,
    (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => packageOf(i))),
  ],
];

/** Does the work in a module, and counts the units of input that it got through. */
type Work = (service: Service, root: string, files: Files) => number;

const check: Work = (service, root) => {
  const paths = service.expand(['./...'], root).packages.flat();
  return paths.reduce((sum, path) => sum + service.check(path).findings.length, 0);
};

const previewFile: Work = (service, root) => service.previews(`${root}/a.go`).length;

const hintFile: Work = (service, root, { 'a.go': text = '' }) =>
  service.inlayHints(`${root}/a.go`, { start: 0, end: text.length }).length;

const hoverLastCall: Work = (service, root, { 'a.go': text = '' }) =>
  service.hover(`${root}/a.go`, text.lastIndexOf('Sprintf')) ? text.split('case ').length - 1 : 0;

const stringMethod = (count: number): Files => ({
  'a.go':
    'package app\n\nimport "fmt"\n\ntype Op int\n\n' +
    `const (\n\top Op = iota\n${repeated(count, (i) => `\top${i}\n`)})\n\n` +
    'func (o Op) String() string {\n\tswitch o {\n' +
    repeated(count, (i) => `\tcase op${i}:\n\t\treturn "op ${i}"\n`) +
    '\t}\n\treturn fmt.Sprintf("Op(%d)", int(o))\n}\n',
});

/** As a long test is: each call prints an error, and locals that were made or changed before it. */
const failedStep = (i: number) =>
  `\tif n, err = s.step(${i}); err != nil {\n\t\tfmt.Printf("step %d of %v: %v\\n", n, s.name, err)\n\t}\n`;

const STEPPER = `package app

import (
	"errors"
	"fmt"
)

type server struct{ name string }

func (s *server) step(n int) (int, error) {
	if s.name == "" {
		return 0, errors.New("no name")
	}
	return n, nil
}
`;

const stepsIn = (count: number, name: string) =>
  `\nfunc ${name}() {\n\ts := &server{name: "a"}\n\tvar n int\n\tvar err error\n${repeated(count, failedStep)}}\n`;

const shortTests = (count: number): Files => ({
  'a.go': STEPPER + repeated(count / 10, (i) => stepsIn(10, `test${i}`)),
});

const longTest = (count: number): Files => ({ 'a.go': STEPPER + stepsIn(count, 'test') });

const ALL_SHAPES: readonly (readonly [...Shape, Work])[] = [
  ...SHAPES.map((shape) => [...shape, check] as const),
  ['cases in a String method, for a hover', 800, stringMethod, hoverLastCall],
  ['calls in a file, for its previews', 200, shortTests, previewFile],
  ['calls in one function, for its previews', 100, longTest, previewFile],
  ['calls in a file, for its hints', 200, shortTests, hintFile],
];

async function timeToDo(work: Work, files: Files, units: number): Promise<number> {
  const root = writeTree({ 'go.mod': 'module example.com/app\n\ngo 1.26\n', ...files });
  const run = () => work(serviceOver({}), toServicePath(root), files);
  try {
    const done = run();
    if (done !== units) throw new Error(`Got through ${done} of ${units} units.`);
    const samples: number[] = [];
    while (samples.length < ROUNDS) samples.push(await millisecondsOf(run));
    return median(samples);
  } finally {
    rmSync(root, { recursive: true });
  }
}

export async function measureScaling(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [shape, count, filesOf, work] of ALL_SHAPES) {
    // The large input goes first, so that the small one does not pay for warming up.
    const large = await timeToDo(work, filesOf(10 * count), 10 * count);
    const small = await timeToDo(work, filesOf(count), count);
    rows.push([
      `${count} and ${10 * count} ${shape}`,
      duration(small),
      duration(large),
      ratio(large, small),
    ]);
  }
  return rows;
}
