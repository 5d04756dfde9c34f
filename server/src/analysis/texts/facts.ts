/** What the branches before an expression have found out about its length, its number or whether it is nil. */
import { memoized } from '../../../../shared/memo';
import { sourceOf, type Value, type Variable } from '../../ir';
import { integerValueOf, type Declared } from '../../types';
import { valueOf } from '../form';
import { Summary } from '../summaries';
import {
  constantOf,
  isBuiltIn,
  isNilConstant,
  nilnessOf,
  termOf,
  testsAt,
  type Test,
} from '../values';
import type { Fact, Site } from './model';
import { exprAt } from './sites';

/** JSON has no infinity, and no length comes near this. */
const LIMIT = Number.MAX_SAFE_INTEGER;

const is = (measure: Fact['measure'], point: number, holds = true): Fact => ({
  measure,
  least: point,
  most: point,
  holds,
});

export const lengthIs = (length: number): Fact => is('length', length);

function numberIn(value: Value | undefined): number | undefined {
  const integer = value && integerValueOf(constantOf(value));
  return integer !== undefined && Math.abs(Number(integer)) < LIMIT ? Number(integer) : undefined;
}

function measured(value: Value, least: number, most: number, holds: boolean) {
  const source = sourceOf(value);
  const list = isBuiltIn(source, 'len') ? source.operands[1] : undefined;
  const fact: Fact = { measure: list ? 'length' : 'value', least, most, holds };
  return { subject: list ?? value, fact };
}

/** For a test of one value against a constant. */
export function factOf(test: Test): { subject: Value; fact: Fact } | undefined {
  const { relation, left, right, holds } = test;
  if (relation === 'true') return { subject: left, fact: is('value', 1, holds) };
  if (!right) return undefined;
  if (isNilConstant(right)) return { subject: left, fact: is('nil', 1, holds) };
  const number = numberIn(right);
  if (number !== undefined) {
    return relation === '=='
      ? measured(left, number, number, holds)
      : measured(left, -LIMIT, number - 0.5, holds);
  }
  const bound = relation === '<' ? numberIn(left) : undefined;
  if (bound !== undefined) return measured(right, bound + 0.5, LIMIT, holds);
  const text = relation === '==' ? constantOf(right) : undefined;
  const isEmpty = text?.kind === 'string' && text.value === '';
  return isEmpty ? { subject: left, fact: is('length', 0, holds) } : undefined;
}

/** Whether they can all be true of one value. */
export function areCompatible(first: Fact, others: readonly Fact[]): boolean {
  const facts = [first, ...others.filter(({ measure }) => measure === first.measure)];
  const edges = facts.flatMap(({ least, most }) => [least - 1, least, most, most + 1]);
  const points = {
    nil: [0, 1],
    length: [0, ...edges.map(Math.ceil).filter((each) => each > 0)],
    value: edges,
  }[first.measure];
  return points.some((point) =>
    facts.every(({ least, most, holds }) => (least <= point && point <= most) === holds),
  );
}

/** A condition has no user. */
const mayBeTested = memoized(({ mentions }: Variable) =>
  mentions.some(({ users: [user] }) => !user || user.op === 'operation' || isBuiltIn(user, 'len')),
);

const facts = new Summary<Declared, readonly Fact[], Omit<Site, 'owner'>>({
  compute(owner, span) {
    const expr = exprAt({ ...span, owner });
    const value = expr && valueOf(owner.file, expr);
    if (!value || (value.op === 'local' && !mayBeTested(value.variable))) return [];
    // A field or a variable in memory may have been set since it was tested.
    const isSteady = value.op === 'local' && sourceOf(value).op !== 'local';
    const term = termOf(value);
    const nilness = sourceOf(value).op === 'zero' ? undefined : nilnessOf(value, value);
    const tested = Array.from(isSteady ? testsAt(value) : [], factOf).flatMap((each) =>
      each && termOf(each.subject) === term ? each.fact : [],
    );
    return nilness ? [...tested, is('nil', 1, nilness.isNil)] : tested;
  },
  unknown: [],
});

export const factsAt = ({ owner, start, end }: Site): readonly Fact[] =>
  facts.of(owner, { start, end });
