import { describe, expect, it } from 'vitest';
import { actionsOf, validGoAfterAll } from '../../support/fixes';
import type { FixtureOptions } from '../../support/service';

const valid = validGoAfterAll();

const file = (statement: string) => `package app

import (
	"fmt"
	"log"
	"testing"
)

type user struct{ ID, Name string }

type logger struct{}

func (logger) Warnf(format string, a ...any) { log.Print(fmt.Sprintf(format, a...)) }

func (l logger) With(string) logger { return l }

func f(t *testing.T, l logger, path string, n int, u, owner user, err error, rest []any) {
	${statement}
}
`;

function converted(statement: string, options?: FixtureOptions): string | undefined {
  const source = file(statement.replace(/f\(/, '‸f('));
  const offer = actionsOf(source, options).find(({ title }) => title.startsWith('Convert to slog'));
  return offer && /\) \{\n\t([^]*)\n\}\n$/.exec(valid(offer.result))?.[1];
}

describe('from a Printf-style log call to slog', () => {
  it.each([
    [
      'log.Printf("cannot open %s: %v", path, err)',
      'slog.Info("cannot open", "path", path, "err", err)',
    ],
    [
      'l.Warnf("user %q (%s) left\\n", u.Name, u.ID)',
      'slog.Warn("user left", "name", u.Name, "id", u.ID)',
    ],
    ['log.Printf("sent, size=%d dest=%s", n, path)', 'slog.Info("sent", "size", n, "dest", path)'],
    [
      'log.Printf("%s replaces %s", u.Name, owner.Name)',
      'slog.Info("replaces", "name", u.Name, "ownerName", owner.Name)',
    ],
    ['log.Printf("bad flags %#x", n)', 'slog.Info("bad flags", "flags", fmt.Sprintf("%#x", n))'],
    ['log.Printf("100%% done")', 'slog.Info("100% done")'],
    [
      'log.Printf("reading %s",\n\t\tpath, // relative\n\t)',
      'slog.Info("reading",\n\t\t"path", path, // relative\n\t)',
    ],
  ])('%s', (before, after) => {
    expect(converted(before)).toBe(after);
  });

  it.each([
    'log.Fatalf("cannot open %s", path)',
    'fmt.Printf("cannot open %s", path)',
    't.Logf("cannot open %s", path)',
    'l.With("db").Warnf("cannot open %s", path)',
    'log.Printf("cannot open %s", rest...)',
    'log.Printf("%[2]s %[1]d", n, path)',
    'log.Printf("%*d", n, n)',
    'log.Printf(path, n)',
    'own := logger{}\n\town.Warnf("cannot open %s", path)',
  ])('is not offered for %s', (statement) => {
    expect(converted(statement)).toBeUndefined();
  });

  it('is not offered before Go had slog', () => {
    expect(converted('log.Printf("cannot open %s", path)', { go: '1.20' })).toBeUndefined();
  });
});
