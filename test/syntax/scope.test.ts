import { describe, expect, it } from 'vitest';
import { lookupLocal, nodeAt, textOf, type Ident } from '../../server/src/syntax';
import { inFunction, messagesOf, nodesOf, parse } from './sources';

/** `§` stands before a mention, and `¶` before the name that declares it, if that is a local. */
function marked(source: string) {
  const file = parse(source.replaceAll(/[§¶]/g, ''));
  const offsetOf = (mark: string, other: string) =>
    parse(source.replaceAll(other, '')).text.indexOf(mark);
  const mention = nodeAt(file, offsetOf('§', '¶')) as Ident;
  return { file, mention, declared: source.includes('¶') ? offsetOf('¶', '§') : undefined };
}

describe('a name means', () => {
  it.each([
    ['the outer one in its own initialiser', inFunction('¶x := 1', '{ x := §x }'), 'var'],
    ['the same one when := reuses it', inFunction('¶x := 1', '§x, y := 2, 3'), 'var'],
    ['the parameter that := reuses', 'func f(¶p int) { §p, q := 1, 2 }', 'param'],
    ['nothing local after its block', inFunction('{ x := 1 }', '_ = §x'), undefined],
    ['nothing local before its declaration', inFunction('_ = §x', 'var x int'), undefined],
    [
      "an if's variable in a later branch",
      inFunction('if ¶x := 1; a {} else if b { _ = §x }'),
      'var',
    ],
    ['nothing local in a range operand', inFunction('for x := range §x {}'), undefined],
    ['a local type inside itself', inFunction('type ¶T struct{ next *§T }'), 'type'],
    ['an earlier constant of its group', inFunction('const (¶a = 1; b = §a)'), 'const'],
    ['a received variable', inFunction('select { case ¶v := <-c: _ = §v }'), 'var'],
    [
      "nothing local among a type switch's types",
      inFunction('switch v := p.(type) { case §v: }'),
      undefined,
    ],
    ["nothing local in another parameter's type", 'func f(fmt int, s §fmt.Stringer) {}', undefined],
    [
      'a named result in a closure',
      'func f() (¶err error) { defer func() { _ = §err }() }',
      'result',
    ],
    ['the receiver', 'func (¶r *T) m() { _ = §r }', 'receiver'],
    ["the receiver's type parameter", 'func (l *List[K, ¶V]) m() { var _ §V }', 'typeParam'],
    ["a method's own type parameter", 'func (l List[T]) m[¶U any](f func(T) §U) {}', 'typeParam'],
    ['a later type parameter', 'type S[P *§E | ~int, ¶E any] struct{}', 'typeParam'],
    ['a parameter of a top-level closure', 'var f = func(¶a int) { _ = §a }', 'param'],
  ])('%s', (_, source, role) => {
    const { file, mention, declared } = marked(source);
    expect(messagesOf(file)).toEqual([]);
    expect(mention.kind).toBe('Ident');
    expect(mention.binding?.ident.start).toBe(declared);
    expect(mention.binding?.role).toBe(role);
    expect(lookupLocal(mention.name, mention)).toBe(mention.binding);
  });
});

it('binds the variable of a type switch anew in each clause', () => {
  const file = parse(inFunction('switch v := p.(type) {', 'case int: g(v)', 'default: h(v)', '}'));
  const [, ...mentions] = nodesOf(file, 'Ident').filter(({ name }) => name === 'v');
  expect(mentions.map(({ binding }) => binding?.declaration)).toEqual(nodesOf(file, 'CaseClause'));
});

it('lists mentions only: no member, label, field or new variable of the same name', () => {
  const file = parse(
    inFunction('q.p = p', 'p: for { p := 1; break p }', 'var _ struct{ p int }', 'p++'),
  );
  const { references } = nodesOf(file, 'Ident').find(({ name }) => name === 'p')!.binding!;
  expect(references.map(({ parent }) => textOf(file, parent!))).toEqual(['q.p = p', 'p++']);
});

it("lists a parameter's mentions once, however often the body is parsed", () => {
  const file = parse(inFunction('g(p)', 'g(p p)'));
  const declaration = file.declarations()[0]!;
  const first = declaration.body();
  declaration.releaseBody();
  expect(declaration.body()).not.toBe(first);
  const [name, ...mentions] = nodesOf(file, 'Ident').filter((ident) => ident.name === 'p');
  expect(name?.binding?.references.map(({ start }) => start)).toEqual(
    mentions.map(({ start }) => start),
  );
});
