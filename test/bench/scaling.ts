/** What ten times the input costs, on a fresh service each time so that nothing is cached. */
import { rmSync } from 'node:fs';
import { createService } from '../../server/src/features';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../server/src/host';
import { writeTree } from '../support/go';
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

const SHAPES: readonly [string, number, (count: number) => Record<string, string>][] = [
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

const configuration = { environment: discoverEnvironment({}), settings: {} };

function countFindings(root: string): number {
  const service = createService({
    fileSystem: nodeFileSystem,
    configurationFor: () => configuration,
    logError(_context, error) {
      throw error;
    },
  });
  const paths = service.expand(['./...'], toServicePath(root)).packages.flat();
  return paths.reduce((sum, path) => sum + service.check(path).findings.length, 0);
}

async function timeToCheck(files: Record<string, string>, faults: number): Promise<number> {
  const root = writeTree({ 'go.mod': 'module example.com/app\n\ngo 1.26\n', ...files });
  try {
    const found = countFindings(root);
    if (found !== faults) throw new Error(`Found ${found} of ${faults} faults.`);
    const samples: number[] = [];
    while (samples.length < ROUNDS) samples.push(await millisecondsOf(() => countFindings(root)));
    return median(samples);
  } finally {
    rmSync(root, { recursive: true });
  }
}

export async function measureScaling(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [shape, count, filesOf] of SHAPES) {
    // The large input goes first, so that the small one does not pay for warming up.
    const large = await timeToCheck(filesOf(10 * count), 10 * count);
    const small = await timeToCheck(filesOf(count), count);
    rows.push([
      `${count} and ${10 * count} ${shape}`,
      duration(small),
      duration(large),
      ratio(large, small),
    ]);
  }
  return rows;
}
