/** Whether two types are the same. */
import { decodeString, isExported } from '../syntax';
import type { Member, Slot, Type, TypeDefinition, Verdict } from './model';

/** Only an alias that contains itself, which is invalid, takes this many comparisons. */
const MAX_COMPARISONS = 2000;

export const verdictOf = (holds: boolean): Verdict => (holds ? 'yes' : 'no');

/** `no` if any is, else `unknown` if any is. */
export function allOf<T>(items: Iterable<T>, judge: (item: T) => Verdict): Verdict {
  let result: Verdict = 'yes';
  for (const item of items) {
    const verdict = judge(item);
    if (verdict === 'no') return verdict;
    if (verdict === 'unknown') result = verdict;
  }
  return result;
}

/** A package is loaded twice, with and without its tests, so definitions are matched by place. */
function sameDefinition(a: TypeDefinition, b: TypeDefinition): boolean {
  if (a === b) return true;
  if (a.name !== b.name || !a.origin || !b.origin) return false;
  return (
    a.origin.file.source.path === b.origin.file.source.path &&
    a.origin.spec.start === b.origin.spec.start
  );
}

/** Whether a type is the package-level type of that name, such as `bytes`, `Buffer`. */
export function isNamed(type: Type, importPath: string, name: string): boolean {
  if (type.kind !== 'named' || type.definition.name !== name || type.definition.local) return false;
  return type.definition.origin?.file.package.importPath === importPath;
}

type Pair = readonly [Type, Type];

function zip(a: readonly Type[], b: readonly Type[]): Pair[] | undefined {
  if (a.length !== b.length) return undefined;
  return a.map((type, position) => [type, b[position] ?? type]);
}

const typesOf = (slots: readonly Slot[]) => slots.map((slot) => slot.type);
const byName = (members: readonly Member[]) =>
  members.toSorted((a, b) => a.name.localeCompare(b.name));

const packageOf = ({ origin }: Member) => origin?.file.package.importPath;
const tagOf = ({ origin }: Member) => (origin?.node.tag ? decodeString(origin.node.tag) : '');

/** An unexported name is another name in each package. */
const sameName = (a: Member, b: Member): boolean =>
  a.name === b.name &&
  a.embedded === b.embedded &&
  (isExported(a.name) || packageOf(a) === packageOf(b));

const sameNameAndTag = (a: Member, b: Member): boolean => sameName(a, b) && tagOf(a) === tagOf(b);

function zipMembers(
  a: readonly Member[],
  b: readonly Member[],
  match = sameNameAndTag,
): Pair[] | undefined {
  const alike = a.every((member, i) => b[i] !== undefined && match(member, b[i]));
  return alike ? zip(typesOf(a), typesOf(b)) : undefined;
}

/** The parts that must match for two types to, or undefined when their shapes already differ. */
export function matchingParts(a: Type, b: Type): Pair[] | undefined {
  switch (a.kind) {
    case 'basic':
      return b.kind === a.kind && a.runtimeName === b.runtimeName ? [] : undefined;
    case 'named':
      if (b.kind !== a.kind || !sameDefinition(a.definition, b.definition)) return undefined;
      return zip(a.typeArgs, b.typeArgs);
    case 'typeParam':
      return b.kind === a.kind && a.identity === b.identity ? [] : undefined;
    case 'pointer':
    case 'slice':
    case 'chan':
      return b.kind === a.kind ? [[a.element, b.element]] : undefined;
    case 'array':
      return b.kind === a.kind && a.length === b.length ? [[a.element, b.element]] : undefined;
    case 'map':
      return b.kind === a.kind ? zip([a.key, a.element], [b.key, b.element]) : undefined;
    case 'struct':
      return b.kind === a.kind ? zipMembers(a.fields, b.fields) : undefined;
    case 'interface': {
      if (b.kind !== a.kind) return undefined;
      const methods = zipMembers(byName(a.methods), byName(b.methods));
      const embedded = zip(typesOf(a.embedded), typesOf(b.embedded));
      return methods && embedded && [...methods, ...embedded];
    }
    case 'signature':
      if (b.kind !== a.kind || a.variadic !== b.variadic) return undefined;
      if (a.params.length !== b.params.length) return undefined;
      return zip(typesOf([...a.params, ...a.results]), typesOf([...b.params, ...b.results]));
    default:
      return undefined;
  }
}

/** Differently written types that may yet be one, and that `matchingParts` cannot compare. */
function undecidable(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') {
    return a.length === undefined || b.length === undefined;
  }
  return a.kind === 'interface' && b.kind === 'interface'
    ? a.embedded.length + b.embedded.length > 0
    : a.kind === 'unknown' || b.kind === 'unknown';
}

export function identical(first: Type, second: Type): Verdict {
  let result: Verdict = 'yes';
  let comparisons = 0;
  const pending: Pair[] = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b && a.kind !== 'unknown') continue;
    if (++comparisons > MAX_COMPARISONS) return 'unknown';
    if (a.kind === 'chan' && b.kind === 'chan' && a.direction !== b.direction) return 'no';
    const parts = matchingParts(a, b);
    if (parts) pending.push(...parts);
    else if (undecidable(a, b)) result = 'unknown';
    else return 'no';
  }
  return result;
}

/** As `identical`, but two structs may differ in the tags of their own fields, as in a conversion. */
export function identicalBesidesTags(a: Type, b: Type): Verdict {
  if (a.kind !== 'struct' || b.kind !== 'struct') return identical(a, b);
  const fields = zipMembers(a.fields, b.fields, sameName);
  return fields ? allOf(fields, (pair) => identical(...pair)) : 'no';
}
