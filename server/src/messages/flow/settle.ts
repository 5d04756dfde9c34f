/** The one value that a template is sure to have, where it can be told without following a call. */
import { isAmong } from '../../../../shared/kinds';
import { asByteString } from '../../../../shared/byte-string';
import {
  areCompatible,
  factsAt,
  isErrorType,
  lengthIs,
  NIL,
  NOT_TRACED,
  storesOfField,
  storesOfVariable,
  textsOf,
  type FunctionId,
  type Site,
  type Template,
  type TextCondition,
  type TextOption,
  type TextParameter,
} from '../../analysis';
import { remember } from '../../packages';
import {
  applyBinary,
  compareConstants,
  intConstant,
  represent,
  underlying,
  type Constant,
  type Member,
  type Type,
} from '../../types';
import { boundOf, newFrame, partOf, withType, type Bound, type Frame } from './values';

/** Parameters, variables and fields that one value is passed through, and those that decide its branches. */
const MAX_HOPS = 200;
/** A longer expression is a worse name for a hole than the parameter that it is passed as. */
const MAX_NAME_LENGTH = 32;

export interface Settled extends Bound {
  /** The outermost caller's expression, after which its hole is called. */
  readonly named: Site;
  readonly isNonNil: boolean;
  /** The arguments and the fields' values that it was handed on as. */
  readonly passedAt: readonly Site[];
}

/** What is left of `MAX_HOPS` for one question and those that it asks. */
interface Fuel {
  hops: number;
}

/** The call of a function, seen from itself or from a literal within it. */
export function frameOf(from: Frame, id: FunctionId): Frame | undefined {
  let frame: Frame | undefined = from;
  while (frame && frame.id !== id) frame = frame.outer;
  return frame;
}

export const inputOf = (from: Frame, { of, input }: TextParameter): Bound | undefined =>
  frameOf(from, of)?.inputs.get(input);

export function zeroOf(type: Type): Template {
  const shape = underlying(type);
  if (shape.kind !== 'basic')
    return shape.kind === 'struct' || shape.kind === 'unknown' ? NOT_TRACED : NIL;
  if (shape.category === 'bool')
    return { kind: 'constant', constant: { kind: 'bool', value: false } };
  const isText = shape.category === 'string';
  return {
    kind: 'constant',
    constant: isText ? { kind: 'string', value: asByteString('') } : intConstant(0),
  };
}

const stored = new WeakMap<Member, Template>();

/** Always the same template, so that a call evaluates it once. */
const storedIn = (member: Member): Template =>
  remember(stored, member, () => ({ kind: 'stored', member }));

/** A field of a struct literal. `at` is the expression that selects it. */
export function fieldOf(holder: Bound, member: Member, at: Bound): Bound {
  const { template, frame, within } = holder;
  const fallback = withType(
    at,
    isErrorType(member.type) ? storedIn(member) : NOT_TRACED,
    member.type,
  );
  if (template.kind !== 'struct') return fallback;
  const given = template.fields.find(([name]) => name === member.name)?.[1];
  const isLastWord = (owner: object) => owner === within.site.owner;
  if (given && isErrorType(member.type)) return boundOf(given, frame);
  const { assigned } = storesOfField(member);
  if (given && !assigned.some((each) => isLastWord(each.template.owner)))
    return boundOf(given, frame);
  const { file, start, end } = within.site.owner.declaration;
  const isSetHere = new RegExp(`\\.${member.name}\\s*\\+?=[^=]`).test(file.text.slice(start, end));
  return isSetHere || assigned.length > 0
    ? fallback
    : withType(at, zeroOf(member.type), member.type);
}

/** `nothing` if a table is sure to lack the key. */
function entryOf(bound: Bound, fuel: Fuel): Bound | 'nothing' | undefined {
  const { template } = bound;
  if (template.kind !== 'element' || !template.key) return undefined;
  const key = constantOf(partOf(bound, template.key), fuel);
  let table: Bound | undefined = key && settle(partOf(bound, template.of), fuel);
  if (!key || table?.template.kind !== 'global') return undefined;
  const [only, other] = storesOfVariable(table.template.variable);
  table =
    only && !other
      ? settle(boundOf(only.template, newFrame(only.template.owner, bound.frame.cost)), fuel)
      : undefined;
  if (table?.template.kind !== 'list' || table.template.elements.length === 0) return undefined;
  const { elements, keys } = table.template;
  if (keys && keys.length !== elements.length) return undefined;
  const position = keys
    ? keys.findIndex((each) => {
        const candidate = textsOf(each).template;
        return candidate.kind === 'constant' && compareConstants(candidate.constant, key) === 0;
      })
    : Number(key.value);
  const element = elements[position];
  return element ? partOf(table, element) : 'nothing';
}

function nextOf(bound: Bound, fuel: Fuel): Bound | undefined {
  const { template, frame, within } = bound;
  switch (template.kind) {
    case 'operand': {
      const texts = textsOf(template);
      return { template: texts.template, frame, within: texts };
    }
    case 'parameter':
      return inputOf(frame, template);
    case 'nil': {
      const zero = zeroOf(within.type);
      return zero.kind === 'constant' ? { ...bound, template: zero } : undefined;
    }
    case 'conversion':
      return partOf(bound, template.of);
    case 'arithmetic': {
      const [left, right] = template.operands;
      const first = constantOf(boundOf(left, frame), fuel);
      const second = first?.kind === 'int' ? constantOf(boundOf(right, frame), fuel) : undefined;
      const exact = first && second && applyBinary(first, template.operator, second);
      const shape = exact && underlying(within.type);
      // What overflows is left unknown.
      const constant = exact && shape?.kind === 'basic' ? represent(exact, shape) : undefined;
      return constant && { ...bound, template: { kind: 'constant', constant } };
    }
    case 'member': {
      if (template.member.kind !== 'field') return undefined;
      const holder = partOf(bound, template.of);
      const fields = [...template.path, template.member];
      return fields.reduce((outer, field) => fieldOf(settle(outer, fuel), field, bound), holder);
    }
    case 'element': {
      const entry = entryOf(bound, fuel);
      if (!entry || template.result === 0)
        return entry === 'nothing' ? { ...bound, template: NIL } : entry;
      return {
        ...bound,
        template: { kind: 'constant', constant: { kind: 'bool', value: entry !== 'nothing' } },
      };
    }
    default:
      return undefined;
  }
}

export function settle(start: Bound, fuel: Fuel = { hops: MAX_HOPS }): Settled {
  let bound = start;
  let named = start.within.site;
  let isNonNil = false;
  const passedAt: Site[] = [];
  while (fuel.hops-- > 0) {
    const { template, frame } = bound;
    let next: Bound | undefined;
    if (template.kind === 'either') {
      const [only, other] = template.options.filter((option) => isPossible(option, frame, fuel));
      next = only && !other ? partOf(bound, only.template) : undefined;
      // With no option at all, a test has found it to be nil.
      isNonNil ||=
        template.options.length > 0 &&
        template.options.every(({ tests }) => tests?.some(({ kind }) => kind === 'non-nil'));
    } else next = nextOf(bound, fuel);
    if (!next) break;
    const { site } = next.within;
    const isPassed =
      isAmong(template.kind, 'parameter', 'member') ||
      (template.kind === 'conversion' && isErrorType(template.type));
    if (isPassed) passedAt.push(site);
    if (isPassed && site.end - site.start <= MAX_NAME_LENGTH) named = site;
    bound = next;
  }
  return { ...bound, named, isNonNil, passedAt };
}

function constantOf(bound: Bound, fuel: Fuel): Constant | undefined {
  const { template } = settle(bound, fuel);
  return template.kind === 'constant' ? template.constant : undefined;
}

type Comparison = TextCondition & { kind: 'comparison' };

const TRUE: Constant = { kind: 'bool', value: true };

export function isSureToBeSet({ template, isNonNil }: Settled): boolean {
  return isNonNil || isAmong(template.kind, 'struct', 'function', 'constant', 'global');
}

const TEXT_METHODS = {
  HasPrefix: 'startsWith',
  HasSuffix: 'endsWith',
  Contains: 'includes',
} as const;

function isRelated(first: Constant, relation: Comparison['relation'], second: Constant) {
  if (relation !== '==' && relation !== '<') {
    const areTexts = first.kind === 'string' && second.kind === 'string';
    return areTexts ? first.value[TEXT_METHODS[relation]](second.value) : undefined;
  }
  const order = compareConstants(first, second);
  return order === undefined ? undefined : relation === '<' ? order < 0 : order === 0;
}

function outcomeOf(
  { relation, left, right }: Comparison,
  frame: Frame,
  fuel: Fuel,
): boolean | undefined {
  const first = settle(boundOf(left, frame), fuel);
  if (right && textsOf(right).template.kind === 'nil') {
    if (first.template.kind === 'nil') return true;
    return isSureToBeSet(first) ? false : undefined;
  }
  if (first.template.kind !== 'constant') return undefined;
  const second = right ? constantOf(boundOf(right, frame), fuel) : TRUE;
  return second && isRelated(first.template.constant, relation, second);
}

/** By what is written in its place, and by what those who handed it on have tested. */
function mayBeTrue(
  { subject, fact, parameter }: NonNullable<Comparison['claim']>,
  frame: Frame,
  fuel: Fuel,
): boolean {
  // An input is a list, and no expression, only for the arguments of a variadic parameter.
  const given = parameter && inputOf(frame, parameter)?.template;
  if (given?.kind === 'list' && fact.measure === 'length')
    return areCompatible(fact, [lengthIs(given.elements.length)]);
  const { template, passedAt } = settle(boundOf(subject, frame), fuel);
  const text = template.kind === 'constant' ? template.constant : undefined;
  const known = text?.kind === 'string' ? [lengthIs(text.value.length)] : [];
  return areCompatible(fact, [...known, ...passedAt.flatMap(factsAt)]);
}

function mayHold(condition: TextCondition, frame: Frame, fuel: Fuel): boolean {
  if (fuel.hops <= 0) return true;
  if (condition.kind !== 'comparison') {
    const each = (part: TextCondition) => mayHold(part, frame, fuel);
    return condition.kind === 'all' ? condition.parts.every(each) : condition.parts.some(each);
  }
  const { holds, about, claim } = condition;
  if (!about.every((parameter) => inputOf(frame, parameter))) return true;
  const outcome = outcomeOf(condition, frame, fuel);
  return outcome === undefined ? !claim || mayBeTrue(claim, frame, fuel) : outcome === holds;
}

/** False if what the caller passes rules the option out. */
export function isPossible(
  { conditions = [] }: Pick<TextOption, 'conditions'>,
  frame: Frame,
  fuel: Fuel = { hops: MAX_HOPS },
): boolean {
  return fuel.hops <= 0 || conditions.every((condition) => mayHold(condition, frame, fuel));
}

/** The elements of a list, if their number and order are known. */
export function elementsOf(list: Bound, fuel: Fuel = { hops: MAX_HOPS }): Bound[] | undefined {
  const settled = settle(list, fuel);
  const { template } = settled;
  if (template.kind === 'nil') return [];
  if (template.kind === 'list' && !template.keys)
    return template.elements.map((each) => partOf(settled, each));
  if (template.kind !== 'append' || fuel.hops <= 0) return undefined;
  const base = elementsOf(partOf(settled, template.base), fuel);
  const added = base && elementsOf(partOf(settled, template.added), fuel);
  return added && [...base, ...added];
}
