/** Runs each program of `missed-buffers` as it is and after the fixes. */
import { readFileSync, rmSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { CASES, casesOf } from '../../cases/folders';
import { applyFixAll } from '../../support/fixes';
import { runGo, withoutGo, writeTree } from '../../support/go';

interface Run {
  /** The body of a function that returns a string, in the case's package. */
  readonly driver: string;
  readonly imports: readonly string[];
  readonly before: string;
  /** Undefined where no edit is sure to be right, so that none is preferred. */
  readonly after: string | undefined;
}

/** What the case prints goes to the same line. */
const printing = (call: string) => `${call}; return ""`;

const RUNS: Record<string, Run> = {
  append_over_tail: {
    driver: 'return fmt.Sprint(insert([]string{"a", "c"}, 1, "b"))',
    imports: ['fmt'],
    before: '[a b b]',
    after: '[a b c]',
  },
  append_shares_parent: {
    driver: 'l := &logger{make([]string, 0, 2)}; a := l.with("a"); l.with("b"); return a.fields[0]',
    imports: [],
    before: 'b',
    after: 'a',
  },
  channel_pool: {
    driver: 'return fmt.Sprintf("%s", keys([]string{"a", "b"}))',
    imports: ['fmt'],
    before: '[b b]',
    after: '[a b]',
  },
  pooled_with_holder: {
    driver: 'release(newJob()); return fmt.Sprint(newJob().out == newJob().out)',
    imports: ['fmt'],
    before: 'true',
    after: 'false',
  },
  put_twice_helper: {
    driver:
      'skip(strings.NewReader(""), 999); return fmt.Sprint(&spare.Get().([]byte)[0] == &spare.Get().([]byte)[0])',
    imports: ['fmt', 'strings'],
    before: 'true',
    after: undefined,
  },
  read_before_close: {
    driver:
      'var b bytes.Buffer; send(&b, "x"); r, _ := gzip.NewReader(&b); _, err := r.Read(make([]byte, 1)); if err == nil { _, err = r.Read(make([]byte, 1)) }; return err.Error()',
    imports: ['bytes', 'compress/gzip'],
    before: 'unexpected EOF',
    after: 'EOF',
  },
  writer_in_options: {
    driver: `text, _ := capture(echo{}); return "[" + text + "]" }
type echo struct{}
func (echo) Stream(o options) error { o.Out.Write([]byte("x")); return nil`,
    imports: [],
    before: '[]',
    after: '[x]',
  },
  xml_tokens: {
    driver: 'var b strings.Builder; note(&b, "x"); return "[" + b.String() + "]"',
    imports: ['strings'],
    before: '[]',
    after: '[x]',
  },
  helper_resets: {
    driver: 'return Swap(bytes.NewBufferString("old")) + Ahead(bytes.NewBufferString("ab"))',
    imports: ['bytes'],
    before: 'newzz',
    after: 'oldab',
  },
  lent_to_callback: {
    driver: 'return fmt.Sprintf("%s", listBad(shelf{"aa", "bb"}))',
    imports: ['fmt'],
    before: '[bb bb]',
    after: '[aa bb]',
  },
  own_pooled_buffer: {
    driver: printing('runOwnPooledBuffer()'),
    imports: [],
    before: 'two',
    after: 'one',
  },
  pool_no_reset: {
    driver: 'var b strings.Builder; cardBad(&b, ""); cardBad(&b, "x"); return b.String()',
    imports: ['strings'],
    before: 'to:to:x',
    after: 'to:x',
  },
  pooled_buffer_escapes: {
    driver: 'first := lines("one"); lines("two"); text, _ := first.ReadString(0); return text',
    imports: [],
    before: 'two',
    after: 'one',
  },
  put_after_handoff: {
    driver: `gate, done := make(chan struct{}), make(chan string)
	takeBad(&order{}, gate, done)
	orders.Get().(*order).item = "another's"
	close(gate)
	return "[" + <-done + "]"`,
    imports: [],
    before: "[another's]",
    after: undefined,
  },
  read_loop_escape: {
    driver: `out := make(chan frame, 2)
	pumpBad(strings.NewReader("aabb"), out)
	return string((<-out).body) + string((<-out).body)`,
    imports: ['strings'],
    before: 'bbbb',
    after: 'aabb',
  },
  read_retains: {
    driver: `r, w := io.Pipe()
	p := []byte("mine")
	hastyBad{r, 1}.Read(p)
	w.Write([]byte("late"))
	return string(p)`,
    imports: ['io'],
    before: 'late',
    after: undefined,
  },
  reused_row: {
    driver: 'return useDirect(&rows{}) + useViaHelper(&rows{}) + useViaLocal(&rows{})',
    imports: [],
    before: 'bbb',
    after: 'aaa',
  },
  scanner_view: {
    driver: printing('runScannerView()'),
    imports: [],
    before: '["bbbb" "bbbb"] ["aaaa" "bbbb"]',
    after: '["aaaa" "bbbb"] ["aaaa" "bbbb"]',
  },
  unflushed_writer: {
    driver: 'var b strings.Builder; exportBad(&b, []string{"a"}); return strconv.Quote(b.String())',
    imports: ['strconv', 'strings'],
    before: '""',
    after: '"a\\n"',
  },
  use_after_put: {
    driver: 'return strconv.Itoa(punchBad(&ticket{7}))',
    imports: ['strconv'],
    before: '0',
    after: '7',
  },
  write_retains_field: {
    driver:
      'var s sinkBad; p := []byte("a bc"); s.Write(p); copy(p, "xxxx"); return string(s.rest)',
    imports: [],
    before: 'xx',
    after: 'bc',
  },
};

const GO_TIMEOUT_MS = 300_000;
const SEPARATOR = '--';

/** With one processor and no collector, a pool hands back what it was given last. */
const mainOf = (packages: readonly string[]) => `package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
${packages.map((name) => `\t${name} "example.com/app/${name}"`).join('\n')}
)

func main() {
	runtime.GOMAXPROCS(1)
	debug.SetGCPercent(-1)
${packages.map((name) => `\tfmt.Print(${name}.Run(), "${SEPARATOR}")`).join('\n')}
}
`;

describe.skipIf(withoutGo)('the shipped kinds of buffer bug, run (needs Go)', () => {
  const outputs = new Map<string, string | undefined>();

  beforeAll(() => {
    const files: Record<string, string> = { 'go.mod': 'module example.com/app\n\ngo 1.26\n' };
    const packages: string[] = [];
    for (const [name, { driver, imports }] of Object.entries(RUNS)) {
      const source = readFileSync(`${CASES}/missed-buffers/${name}/p.go`, 'utf8');
      const versions = { before: source, after: applyFixAll(source, { unsafe: true }) };
      for (const [version, text] of Object.entries(versions)) {
        if (version === 'after' && text === source) continue;
        const heading = imports.map((path) => `import "${path}"\n`).join('');
        packages.push(`${name}_${version}`);
        files[`${name}_${version}/p.go`] = text;
        files[`${name}_${version}/run.go`] =
          `package p\n${heading}func Run() string {\n${driver}\n}\n`;
      }
    }
    const root = writeTree({ ...files, 'main.go': mainOf(packages) });
    try {
      const printed = runGo(['run', '.'], { cwd: root }).split(SEPARATOR);
      packages.forEach((name, position) => outputs.set(name, printed[position]?.trim()));
    } finally {
      rmSync(root, { recursive: true });
    }
  }, GO_TIMEOUT_MS);

  it.each(casesOf('missed-buffers'))('%s misbehaves, and its fix cures it', (folder) => {
    const name = folder.replace(/.*\//, '');
    const { before, after } = RUNS[name] ?? { before: 'a driver for this case' };
    expect([outputs.get(`${name}_before`), outputs.get(`${name}_after`)]).toEqual([before, after]);
  });
});
