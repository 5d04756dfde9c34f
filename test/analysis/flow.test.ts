/** The flow analysis, seen through `nil-wrap`, on code that is huge or broken. */
import { describe, expect, it } from 'vitest';
import { withoutGo } from '../support/go';
import { findingsOf } from '../support/service';

const times = (count: number, piece: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => piece(n)).join('');

/** Whether `err`, nil to begin with, is still known to be nil after some statements. */
function staysNil(statements: string): boolean {
  const source = `package p
import "fmt"
func try() error
func f(n int) error {
	var err error
	${statements}
	return fmt.Errorf("x: %w", err)
}`;
  return findingsOf(source).some(({ rule }) => rule === 'nil-wrap');
}

describe.skipIf(withoutGo)('the flow analysis (needs Go)', () => {
  it.each<[string, (last: string) => string]>([
    ['else-if chain', (last) => `${times(5000, (n) => `if n == ${n} { n++ } else `)}{ ${last} }`],
    ['condition', (last) => `if ${times(10_000, (n) => `n != ${n} && `)}n > 0 { ${last} }`],
    ['switch', (last) => `switch n {\n${times(5000, (n) => `case ${n}: n++\n`)}default: ${last} }`],
    ['row of loops', (last) => `${times(3000, () => 'for n > 0 { n-- }\n')}${last}`],
    [
      'nest of loops',
      (last) => `${times(30, () => 'for n > 0 {\n')}${last}${times(30, () => '\n}')}`,
    ],
    ['row of locals', (last) => `${times(5000, (n) => `v${n} := ${n}; n += v${n}\n`)}${last}`],
  ])('goes through a huge %s', (_, statements) => {
    expect(staysNil(statements('n++'))).toBe(true);
    expect(staysNil(statements('err = try()'))).toBe(false);
  });

  it.each([
    ['for { if n > 0 { break }; err = try(); return err }', true],
    ['for n > 0 { switch { case n > 1: err = try(); break; default: return nil } }', false],
    ['out: for { for { err = try(); if err == nil { break out } } }', true],
    ['goto end\nerr = try()\nend:', true],
    ['if n > 0 { err = try(); panic(err) }', true],
    ['panic := func(any) {}\nif n > 0 { err = try(); panic(err) }', false],
    ['err = try()\nswitch err.(type) { case nil: default: return err }', true],
    ['err = try()\nif !(err == nil || n > 0) { return err }', false],
    ['err = try()\nif !(err == nil && n > 0) { return err }', true],
    ['for _, err = range []error{try()} {}', false],
    ['err = = try()', false],
    ['goto nowhere', false],
  ])('after %j, err is nil: %s', (statements, expected) => {
    expect(staysNil(statements)).toBe(expected);
  });
});
