import { rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runGo, withoutGo, writeTree } from '../support/go';
import { open } from '../support/service';

const hex = (code: number, digits: number) => code.toString(16).padStart(digits, '0');
const TEXTS = [
  '""',
  ...Array.from({ length: 0x100 }, (_, byte) => `"a\\x${hex(byte, 2)}"`),
  ...[0x85, 0xa0, 0xad, 0xe9, 0x2003, 0x200b, 0x2028, 0x3000, 0x4e16, 0xfeff, 0xfffd].map(
    (rune) => `"a\\u${hex(rune, 4)}"`,
  ),
];
const KNOWN = [
  ...TEXTS.map((text) => `${text}, ${text.replace('""', '"k"')}, ${text}`),
  '"m", "n", -1, "x", 1e6, "ok", true, "r", \'r\', "none", nil',
  '"m", "bytes", []byte("ab"), "list", []int{1, 2}, "point", point{1, 2}',
  '"m", "err", errors.New("no such file"), "took", 1500*time.Millisecond',
  '"m", slog.Int("n", 1), slog.String("a b", "c=d"), slog.Any("p", point{})',
  '"m", 7, "k"',
];
const SPECIAL = [
  '"m", "x", float32(0.1)',
  '"m", "secret", secret("s")',
  '"m", "level", slog.LevelWarn',
  '"m", slog.Group("g", "a", 1)',
  '"m", "", nil',
];

const PROGRAM = `package main

import ("errors"; "log/slog"; "os"; "time")

type point struct{ X, Y int }
type secret string

func (secret) LogValue() slog.Value { return slog.StringValue("***") }

func main() {
	slog.SetDefault(slog.New(slog.NewTextHandler(os.Stdout, nil)))
${[...KNOWN, ...SPECIAL].map((args) => `\tslog.Info(${args})`).join('\n')}
}
`;

describe.skipIf(withoutGo)('the layout of a log call (needs Go)', () => {
  it("is that of slog's text handler, or is marked as a sample", () => {
    const root = writeTree({ 'go.mod': 'module m\n\ngo 1.24\n', 'main.go': PROGRAM });
    onTestFinished(() => rmSync(root, { recursive: true }));
    const lines = runGo(['run', '.'], { cwd: root }).trimEnd().split('\n');
    const written = lines.map((line) => line.replace(/^time=\S+ level=INFO /, ''));

    const { service, path, text } = open(PROGRAM);
    const previews = service
      .previews(path)
      .filter(({ start }) => text.startsWith('slog.Info', start));
    expect(previews.slice(0, KNOWN.length).map(({ output }) => output)).toEqual(
      written.slice(0, KNOWN.length),
    );
    expect(previews.slice(KNOWN.length).map(({ exact }) => exact)).toEqual(
      SPECIAL.map(() => false),
    );
  }, 120_000);
});
