/** Go's tree has few slog calls to seed, so this writes every short list of arguments. */
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runGo, withoutGo, writeTree } from '../../support/go';
import { open } from '../../support/service';

const ARGUMENTS = ['"k"', 's', 'n', 'err', 'v', 'attr', 'stringer', 'name', 'nil'];
const MAX_ARGUMENTS = 4;
const CALLEES = [
  'slog.Info("m", ',
  'slog.ErrorContext(ctx, "m", ',
  'slog.Log(ctx, slog.LevelWarn, "m", ',
  'l.Warn("m", ',
  'l.InfoContext(ctx, "m", ',
  '(*slog.Logger).Error(l, "m", ',
];
const COLD_CACHE_TIMEOUT = 300_000;

/** Each call is run with an interface that holds a string, and one that holds an attribute. */
const HEAD = `package main

import ("context"; "fmt"; "io"; "log/slog"; "runtime")

type named string
type spy struct{ slog.Handler }

func (spy) Handle(_ context.Context, r slog.Record) error {
	isBad := false
	r.Attrs(func(a slog.Attr) bool { isBad = isBad || a.Key == "!BADKEY"; return true })
	if frame, _ := runtime.CallersFrames([]uintptr{r.PC}).Next(); !isBad {
		fmt.Println(frame.Line)
	}
	return nil
}

func main() {
	slog.SetDefault(slog.New(spy{slog.NewTextHandler(io.Discard, nil)}))
	attr := slog.Int("n", 1)
	for _, v := range []any{"v", attr} {
		for _, part := range parts {
			part(context.Background(), slog.Default(), "s", 1, io.EOF, v, attr, attr, "name")
		}
	}
}

type part func(context.Context, *slog.Logger, string, int, error, any, slog.Attr, fmt.Stringer, named)

var parts = []part{
`;
const PART =
  'func(ctx context.Context, l *slog.Logger, s string, n int, err error, v any, attr slog.Attr, stringer fmt.Stringer, name named) {';
/** The compiler is slow on one huge function. */
const CALLS_PER_PART = 50;

function program(): string {
  const calls: string[] = [];
  let lists = ARGUMENTS;
  for (let length = 1; length <= MAX_ARGUMENTS; length++) {
    for (const list of lists) calls.push(`${CALLEES[calls.length % CALLEES.length]}${list})`);
    lists = lists.flatMap((list) => ARGUMENTS.map((each) => `${list}, ${each}`));
  }
  const lines = calls.map((call, i) =>
    i > 0 && i % CALLS_PER_PART === 0 ? `},\n${PART}\n${call}` : call,
  );
  return `${HEAD}${PART}\n${lines.join('\n')}\n},\n}\n`;
}

describe.skipIf(withoutGo)('keys and values (needs Go)', () => {
  it(
    'finds all that go vet -slog finds, and nothing that a run pairs up',
    () => {
      const text = program();
      const root = writeTree({ 'go.mod': 'module m\n\ngo 1.24\n', 'main.go': text });
      onTestFinished(() => rmSync(root, { recursive: true }));
      const { stderr } = spawnSync('go', ['vet', '-slog', '.'], {
        cwd: root,
        encoding: 'utf8',
        maxBuffer: 1 << 26,
      });
      const ofVet = new Set(
        [...stderr.matchAll(/main\.go:(\d+):/g)].map(([, line]) => Number(line)),
      );
      const paired = new Set(
        runGo(['run', '-gcflags=-N -l', '.'], { cwd: root }).split('\n').map(Number),
      );

      const { service, path } = open(text);
      // A key that is used twice pairs up, and is a fault of another kind.
      const starts = service
        .check(path)
        .findings.flatMap(({ start, message }) => (message.includes('is used twice') ? [] : start));
      const lines = text.split('\n');
      const ours = new Set<number>();
      let [line, end] = [0, 0];
      for (const start of starts.sort((a, b) => a - b)) {
        while (end <= start) end += (lines[line++]?.length ?? 0) + 1;
        ours.add(line);
      }
      const shown = (numbers: number[]) => numbers.map((each) => lines[each - 1]);
      expect(ofVet.size).toBeGreaterThan(5000);
      expect(paired.size).toBeGreaterThan(500);
      // Where a run pairs them up, the mistake is vet's.
      expect(shown([...ofVet].filter((each) => !ours.has(each) && !paired.has(each)))).toEqual([]);
      expect(shown([...ours].filter((each) => paired.has(each)))).toEqual([]);
    },
    COLD_CACHE_TIMEOUT,
  );
});
