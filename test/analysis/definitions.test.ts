/** Definitions and uses, asked about `x` at the calls `from()` and `use(x)`. */
import assert from 'node:assert/strict';
import { describe, expect, it } from 'vitest';
import {
  changesBetween,
  holdsEntryValue,
  mayRunBefore,
  reachingDefinitions,
} from '../../server/src/analysis';
import { isReadFailure, Project } from '../../server/src/features/project';
import { discoverEnvironment, nodeFileSystem } from '../../server/src/host';
import { nodeAt, textOf } from '../../server/src/syntax';
import { overlayFileSystem } from '../support/overlay-file-system';
import { MAIN } from '../support/service';

const configuration = { environment: discoverEnvironment({}), settings: {} };

function load(statements: string, signature = '(x int, c bool)') {
  const text = `package p
type T struct{ n int; a [2]int; s []int }
func (t *T) set() {}
func (t T) get() {}
func f${signature} {\n${statements}\n}`;
  const loaded = new Project({
    fileSystem: overlayFileSystem({ [MAIN]: text }, nodeFileSystem),
    configurationFor: () => configuration,
    logError: () => assert.fail(),
  }).load(MAIN);
  assert(!isReadFailure(loaded));
  const file = loaded.types;
  const use = nodeAt(file.source, text.indexOf('use(x') + 'use('.length);
  assert(use?.kind === 'Ident' && use.binding);
  const from = text.includes('from()') && nodeAt(file.source, text.indexOf('from()'))?.parent;
  return { file, binding: use.binding, use, from: from || use.binding.ident };
}

/** Each definition's source or kind, and `?` if the list is not complete. */
function reaching(statements: string, signature?: string): string {
  const { file, binding, use } = load(statements, signature);
  const { definitions, complete } = reachingDefinitions(file, binding, use);
  const shown = definitions.map((each) =>
    each.how === 'value' ? textOf(file.source, each.source) : each.how,
  );
  return [...shown, ...(complete ? [] : ['?'])].join(' ');
}

describe('the definitions that reach a use', () => {
  it.each([
    ['use(x)', 'entry'],
    ['use(x); x = 1', 'entry'],
    ['x = use(x)', 'entry'],
    ['x = 1; x = 2; use(x)', '2'],
    ['if c { x = 1 }; use(x)', 'entry 1'],
    ['if c { x = 1 } else { x += 2 }; use(x)', '1 sum'],
    ['if c { x = 1; return }; use(x)', 'entry'],
    ['for c { use(x); x = 1 }', 'entry 1'],
    ['for c { x := 1; use(x); x = 2 }', '1'],
    ['again: use(x); x = 1; goto again', 'entry 1'],
    ['for _, x = range []int{} { use(x) }', 'element'],
    ['y, x := g(); use(x)', 'result'],
    ['switch x := any(c).(type) { case int: use(x); x = 1 }', 'any(c)'],
    ['g := func() { x = 1 }; x = 2; g(); use(x)', '1 2'],
    ['use(x); g(func() { x = 1 })', 'entry'],
    ['defer func() { x = 1 }(); use(x)', 'entry'],
    ['x = 1; func() { use(x) }(); x = 2', '1'],
    ['x = 1; g(func() { use(x); x = 2 }); x = 3', '1 2 3'],
    ['g(func() { x = 1; use(x) }); x = 2', '1'],
    ['go func() { x = 1; use(x) }(); x = 2', '1 2'],
    ['g(&x); x = 1; use(x)', '1 ?'],
    ['use(x); g(&x)', 'entry'],
    ['h(use(x), g(&x))', 'entry ?'],
    ['for c { use(x); g(&x) }', 'entry ?'],
    ['else x = 1\nuse(x)', 'entry ?'],
  ])('in %j: %s', (statements, expected) => {
    expect(reaching(statements)).toEqual(expected);
  });

  it('include what is returned, for a deferred closure that reads a named result', () => {
    expect(reaching('defer func() { use(x) }(); return 1', '() (x int)')).toBe('zero 1');
    expect(reaching('if g() { return 1 }; use(x); return', '() (x int)')).toBe('zero');
  });

  it('are all of them where there are too many to keep apart', () => {
    const branches = Array.from({ length: 500 }, (_, n) => `if c { x = ${n} }\n`).join('');
    expect(reaching(`${branches}use(x)`).split(' ')).toHaveLength(501);
  });
});

describe('a variable holds its entry value', () => {
  it.each([
    ['T', 'x.get()', true],
    ['T', 'x.s[0] = 1', true],
    ['T', 'g(x.s[1:])', true],
    ['T', 'x.n++', false],
    ['T', 'x.a[0] = 1', false],
    ['T', 'g(x.a[:])', false],
    ['T', 'g(&x.n)', false],
    ['T', 'x.set()', false],
    ['*T', 'x.set(); x.n++; g(&x.n); *x = T{}', true],
    ['absent.T', 'x.Method()', false],
  ])('of type %s after %j: %s', (type, statements, expected) => {
    const { file, binding, use } = load(`${statements}; use(x)`, `(x ${type})`);
    expect(holdsEntryValue(file, binding, use)).toBe(expected);
  });
});

describe('a variable changes between two points', () => {
  it.each([
    ['x = 1; from(); use(x); x = 2', 'no'],
    ['from(); if c { x++ }; use(x)', 'yes'],
    ['from(); if c { x++; return }; use(x)', 'no'],
    ['for c { from(); use(x); x++ }', 'no'],
    ['from(); for c { use(x); x++ }', 'yes'],
    ['x = from(); use(x)', 'yes'],
    ['g := func() { x++ }; from(); g(); use(x)', 'unknown'],
    ['p := &x; from(); *p = 1; use(x)', 'unknown'],
    ['from(); g(func() { use(x) }); x++', 'unknown'],
    ['x++; from(); g(func() { use(x) })', 'no'],
    ['if c { x++ }; use(x)', 'yes'],
  ])('in %j: %s', (statements, expected) => {
    const { file, binding, from, use } = load(statements);
    expect(changesBetween(file, binding, from, use)).toBe(expected);
  });

  it('through a pointer only for those who ask', () => {
    const { file, binding, from, use } = load('x.n++; use(x)', '(x *T)');
    expect(changesBetween(file, binding, from, use)).toBe('no');
    expect(changesBetween(file, binding, from, use, 'reachable')).toBe('yes');
  });
});

describe('one call may run before another', () => {
  it.each([
    ['from(); use(x)', true],
    ['use(x); from()', false],
    ['for c { use(x); from() }', true],
    ['if c { from(); return }; use(x)', false],
    ['defer from(); use(x)', false],
    ['go from(); use(x)', true],
    ['defer use(x); from()', true],
    ['g(func() { use(x) }); from()', true],
  ])('in %j: %s', (statements, expected) => {
    const { file, from, use } = load(statements);
    expect(mayRunBefore(file, from, use.parent!)).toBe(expected);
  });
});
