import { describe, expect, it } from 'vitest';
import { applyAction, validGoAfterAll } from '../../support/fixes';
import { expectMarked } from '../../support/service';

const valid = validGoAfterAll();

const program = (statements: string) => `package app

import "log/slog"

type logger struct{ fields []any }

func (l *logger) Info(string) {}

func (l *logger) With(fields ...any) *logger { return &logger{fields} }

func (l *logger) WithName(name string) *logger {
	l.fields = append(l.fields, name)
	return l
}

func f(s *slog.Logger, l *logger, added, removed int) {
${statements.replace(/^/gm, '\t')}
}
`;

describe('log entries', () => {
  it('have a key twice, or a value that was copied with its pair', () => {
    expectMarked(
      program(`s.Info("a", "n", added, slog.Int("n", removed)) // want key-value
s.Info("a", "added", added, "removed", added) // want key-value
s.Info("a", "added", added, "total", added, slog.Group("g", "added", 1))`),
    );
    expect(valid(applyAction(program('s.Info("a", "added", added, "removed", added)')))).toBe(
      program('s.Info("a", "added", added, "removed", removed)'),
    );
  });

  it('have a doubled percent sign in a message that is no format', () => {
    expect(valid(applyAction(program('s.Info("80%% full")')))).toBe(program('s.Info("80% full")'));
  });

  it('lose the attributes of a With whose result is dropped, unless it changes its logger', () => {
    expectMarked(
      program('l.With("n", 1) // want unused-result\nl.WithName("a")\n_ = s.With("n", 1)'),
    );
    expect(valid(applyAction(program('s.With("n", 1)\ns.Info("a")')))).toBe(
      program('s = s.With("n", 1)\ns.Info("a")'),
    );
  });
});
