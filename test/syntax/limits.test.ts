import { describe, expect, it } from 'vitest';
import { enclosingFunction, lookupLocal, nodeAt } from '../../server/src/syntax';
import {
  callsOf,
  completeCallsOf,
  inFunction,
  namesOf,
  nodesOf,
  parse,
  problemsOf,
} from './sources';

const LIMIT = { limit: true, message: 'nesting is too deep (the limit is 1000 levels)' };

describe.each([
  ['_ = ', '(', '1', ')'],
  ['_ = ', 'g(', '1', ')'],
  ['_ = ', 'a || b && c == d + e*(', '1', ')'],
  ['_ = ', 'T{', '', '}'],
  ['_ = ', '!', 'ok', ''],
  ['', 'func() {', '', '}()'],
  ['', 'if ok {', '', '}'],
  ['', '{', '', '}'],
  ['var _ ', '[]', 'int', ''],
  ['var _ ', 'struct{ a ', 'int', '}'],
])('nesting of %s%s', (lead, open, core, close) => {
  const nested = (levels: number) =>
    parse(
      `${inFunction(lead + open.repeat(levels) + core + close.repeat(levels))}func g() { h() }`,
    );

  it('is read up to the limit', () => {
    expect(problemsOf(nested(1000))).toEqual([]);
  });

  it.each([1001, 100_000])('costs only its own function at %i levels', (levels) => {
    const file = nested(levels);
    expect(problemsOf(file)).toMatchObject([LIMIT]);
    expect(completeCallsOf(file)).toEqual(['h()']);
  });
});

it.each([`var x ${'*'.repeat(2000)}int`, `func x(a ${'[]'.repeat(2000)}int) { g(a) }`])(
  'refuses deep nesting outside a body (%#)',
  (declaration) => {
    const file = parse(declaration);
    expect(problemsOf(file)).toMatchObject([LIMIT]);
    expect(namesOf(file)).toEqual(['x']);
    expect(callsOf(file)).toEqual([]);
  },
);

describe('a long chain is ordinary', () => {
  const LINKS = 50_000;

  it.each([
    ['of operators', `_ = 0${' + g(p)'.repeat(LINKS)}`],
    ['of methods', `q${'.m(p)'.repeat(LINKS)}`],
    ['of branches', `if ok {}${' else if g(p) {}'.repeat(LINKS)}`],
  ])('%s', (_, statement) => {
    const file = parse(inFunction(statement));
    const calls = nodesOf(file, 'Call');
    const fn = file.declarations()[0]?.node();
    expect(problemsOf(file)).toEqual([]);
    expect(calls).toHaveLength(LINKS);
    expect(calls.every((call) => enclosingFunction(call) === fn)).toBe(true);
    expect(lookupLocal('p', calls[0]!)?.references).toHaveLength(LINKS);
    expect(nodeAt(file, file.text.indexOf('(p)') + 1)).toMatchObject({ name: 'p' });
  });
});

it.each(['func f() {\n', 'var x = g(\n', 'func f() { /*\n', 'func f() {}}\n'])(
  'finds each of thousands of declarations like %j',
  (broken) => {
    expect(parse(broken.repeat(5000)).declarations()).toHaveLength(5000);
  },
);
