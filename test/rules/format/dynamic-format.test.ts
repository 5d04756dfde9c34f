import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { withoutGo, writeTree } from '../../support/go';
import { functionWith, packageWith } from '../../support/programs';
import { expectMarked, findingsOf } from '../../support/service';

const valid = validGoAfterAll();

describe('dynamic-format', () => {
  it('finds a format that is not constant and has no operands', () => {
    expectMarked(
      functionWith(
        'fmt.Printf(s) // want dynamic-format',
        'log.Fatalf(err.Error()) // want dynamic-format',
        'plain, layout := "a", "%d"',
        'fmt.Printf(plain) // want dynamic-format',
        'fmt.Printf(layout) // want arg-count',
        'fmt.Printf(s, n)',
        'fmt.Printf(s, []any{}...)',
        'fmt.Printf("a" + "b")',
        'fmt.Printf(missing.Greeting)',
      ),
    );
  });

  it('is a hint before Go 1.24', () => {
    const severityAt = (go: string) =>
      findingsOf(functionWith('fmt.Printf(s)'), { go })[0]?.severity;
    expect([severityAt('1.23'), severityAt('1.24')]).toEqual(['hint', 'warning']);
  });

  it.each([
    ['fmt.Printf(s)', 'fmt.Printf("%s", s)'],
    ['fmt.Fprintf(os.Stderr, s)', 'fmt.Fprintf(os.Stderr, "%s", s)'],
    ['_ = fmt.Errorf("no user " + s)', '_ = fmt.Errorf("no user %s", s)'],
    ['_ = fmt.Errorf("no user %s" + s)', '_ = fmt.Errorf("no user %s", s)'],
    ['fmt.Printf(s + ": 5%% of " + s)', 'fmt.Printf("%s: 5%% of %s", s, s)'],
  ])('turns %s into %s', (before, after) => {
    expect(valid(applyAction(functionWith(before)))).toBe(functionWith(after));
  });

  it('also offers the function that takes no format', () => {
    expect(valid(applyAction(functionWith('log.Printf(s)'), { title: 'Call Print' }))).toBe(
      functionWith('log.Print(s)'),
    );
  });

  it('is silent on text that cannot hold a percent sign, where go vet accepts the call', () => {
    const source = packageWith(`var title = "report"

func say(format string, args ...any) { log.Printf("> "+format, args...) }

func bold(text string) string { return "*" + text + "*" }

func f(s string, n int, err error) {
	line := "-"
	for range n {
		line += title
	}
	say(line)
	say(bold(strings.Repeat("=", n)))
	say(fmt.Sprintf("%d of %s in %v", n, title, time.Second))
	say(strings.ReplaceAll(s, "%", "%%"))
	say(bold(s))               // want dynamic-format
	say(fmt.Sprintf("%d%%", n)) // want dynamic-format
	say(fmt.Sprintf("%c", n))  // want dynamic-format
	line += err.Error()
	say(line) // want dynamic-format
}`);
    expectMarked(source);
  });

  it('names the part that is not constant, and speaks of go vet only from Go 1.24', () => {
    const messages = (go: string) =>
      findingsOf(functionWith('fmt.Printf("to " + s)', 'word := "a"', 'fmt.Printf(word)'), {
        go,
      }).map(({ message }) => message.replace(/,.*/, ''));
    expect(messages('1.23')).toEqual(['Printf reads s as a format']);
    expect(messages('1.24')).toEqual(['Printf reads s as a format', 'word is not a constant']);
  });

  it.skipIf(withoutGo)('says that go vet refuses a call just when it does (needs Go)', () => {
    const source = readFileSync(new URL('testdata/vet-wrappers.go', import.meta.url), 'utf8');
    const cwd = writeTree({ 'go.mod': 'module app\n\ngo 1.26\n', 'main.go': source });
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const { stderr } = spawnSync('go', ['vet', '-printf', '.'], { cwd, encoding: 'utf8' });
    const lines = source.split('\n');
    const refused = [...stderr.matchAll(/main\.go:(\d+):\d+: non-constant/g)].map(
      ([, line]) => lines[Number(line) - 1],
    );
    const claimed = findingsOf(source)
      .filter(({ message }) => message.includes('go vet refuses'))
      .map(({ start }) => lines[source.slice(0, start).split('\n').length - 1]);
    expect(refused.length).toBeGreaterThan(10);
    expect(claimed).toEqual(refused);
  });

  it('warns of outside text in a format with operands, and hints at other text', () => {
    const levels = (statement: string) =>
      findingsOf(functionWith(statement)).map(({ severity }) => severity);
    expect(levels('log.Printf("job %d: "+err.Error(), n)')).toEqual(['warning']);
    expect(levels('log.Printf(string(b)+": %d", n)')).toEqual(['warning']);
    expect(levels('log.Printf(s+": %d", n)')).toEqual(['hint']);
    expect(levels('log.Printf("job: "+s, n)')).toEqual([]);
    expect(levels('log.Printf("%"+s+"d", n)')).toEqual([]);
    expect(levels('log.Printf(strings.Repeat(" ", n)+"%d", n)')).toEqual([]);
  });

  it.each([
    ['log.Printf("job %d: "+err.Error(), n)', 'log.Printf("job %d: %s", n, err.Error())'],
    ['log.Printf(s+" has %d of "+s+"\\n", n)', 'log.Printf("%s has %d of %s\\n", s, n, s)'],
  ])('passes the text in %s as an operand', (before, after) => {
    expect(valid(applyAction(functionWith(before)))).toBe(functionWith(after));
  });
});
