import { describe, expect, it } from 'vitest';
import { actionsOf, validGoAfterAll } from '../../support/fixes';
import type { FixtureOptions } from '../../support/service';

const valid = validGoAfterAll();

const file = (statement: string) => `package app

import (
	"fmt"
	"log"
	"testing"
	"time"
)

type user struct{ ID, Name string }

type logger struct{}

func (logger) Warnf(format string, a ...any) { log.Print(fmt.Sprintf(format, a...)) }

func (l logger) With(string) logger { return l }

func f(t *testing.T, l logger, path string, n int, u, owner user, err error, rest []any, raw []byte, at time.Time) {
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
      'log.Printf("[WARN] user %q (%s) left\\n", u.Name, u.ID)',
      'slog.Warn("user left", "name", u.Name, "id", u.ID)',
    ],
    ['log.Printf("sent, size=%d dest=%s", n, path)', 'slog.Info("sent", "size", n, "dest", path)'],
    [
      'log.Printf("user %s replaces owner %s", u.Name, owner.Name)',
      'slog.Info("user replaces owner", "name", u.Name, "ownerName", owner.Name)',
    ],
    ['log.Printf("bad flags %#x", n)', 'slog.Info("bad flags", "flags", fmt.Sprintf("%#x", n))'],
    [
      'log.Printf("Error reading %q, err: %v", path, err)',
      'slog.Error("Error reading", "path", path, "err", err)',
    ],
    ['log.Printf("Error rate is %d", n)', 'slog.Info("Error rate", "rate", n)'],
    [
      'log.Printf("copying from %s to %s...", path, u.ID)',
      'slog.Info("copying", "from", path, "to", u.ID)',
    ],
    [
      'log.Printf("request to %s failed due to %v", path, err)',
      'slog.Info("request failed", "path", path, "err", err)',
    ],
    ['log.Printf("cannot log in %s", u.Name)', 'slog.Info("cannot log in", "name", u.Name)'],
    ['log.Printf("next try in %s", time.Minute)', 'slog.Info("next try", "in", time.Minute)'],
    [
      'log.Printf("synced in %v", time.Since(at).Round(time.Second))',
      'slog.Info("synced", "elapsed", time.Since(at).Round(time.Second))',
    ],
    [
      'log.Printf("synced, took %v", time.Since(at))',
      'slog.Info("synced", "took", time.Since(at))',
    ],
    ['log.Printf("no such peer, nodeID: %s", path)', 'slog.Info("no such peer", "nodeID", path)'],
    ['log.Printf("peak use: %d KiB", n)', 'slog.Info("peak use", "kib", n)'],
    ['log.Printf("chain length %d, signing again", n)', undefined],
    ['log.Printf("retrying in %d seconds", n)', 'slog.Info("retrying", "seconds", n)'],
    [
      'log.Printf("fetched %s (%d bytes)", path, n)',
      'slog.Info("fetched", "path", path, "bytes", n)',
    ],
    [
      'log.Printf("bad size: got %d, want %d", n, len(rest))',
      'slog.Info("bad size", "got", n, "want", len(rest))',
    ],
    [
      'log.Printf("%s: skipped %d entries", path, n)',
      'slog.Info("skipped entries", "path", path, "entries", n)',
    ],
    ['log.Printf("bad reply: %s", raw)', 'slog.Info("bad reply", "raw", string(raw))'],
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
    'l.Warnf("cannot open %s", path)',
    'log.Printf("%s is not a directory", path)',
    'log.Printf("failed to %s the file", path)',
    'log.Printf("waiting for %s to stop", path)',
    'log.Printf("need at least %d files", n)',
    'log.Printf("skipped because %s is empty", path)',
    'log.Printf("header %s = %s", path, u.ID)',
    'log.Printf("bad reply starting with %q", path)',
    'log.Printf("error: %v", err)',
    'log.Printf("DEBUG: opening %s", path)',
    'log.Printf("first:\\n%s\\nsecond:\\n%s", path, u.ID)',
  ])('is not offered for %s', (statement) => {
    expect(converted(statement)).toBeUndefined();
  });

  it('is not offered before Go had slog', () => {
    expect(converted('log.Printf("cannot open %s", path)', { go: '1.20' })).toBeUndefined();
  });
});
