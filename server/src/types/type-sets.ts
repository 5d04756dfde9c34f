/** The types that a constraint admits. */
import { memoized } from '../../../shared/memo';
import { identical } from './identity';
import type { Term, Type, TypeDefinition, TypeParam } from './model';
import { underlying } from './substitute';
import { UNKNOWN } from './universe';

/** `all` when only methods restrict it. An unresolved part shows as a term of unknown type. */
export type TypeSet = readonly Term[] | 'all';

const UNRESOLVED: TypeSet = [{ type: UNKNOWN, approximate: false }];

function meet(a: Term, b: Term): Term | undefined {
  const [x, y] =
    a.approximate || b.approximate ? [underlying(a.type), underlying(b.type)] : [a.type, b.type];
  const verdict = identical(x, y);
  if (verdict === 'unknown') return { type: UNKNOWN, approximate: false };
  if (verdict === 'no') return undefined;
  return a.approximate ? b : a;
}

function intersect(a: TypeSet, b: TypeSet): TypeSet {
  if (a === 'all') return b;
  if (b === 'all') return a;
  return distinct(a.flatMap((x) => b.flatMap((y) => meet(x, y) ?? [])));
}

function distinct(terms: readonly Term[]): Term[] {
  const same = (a: Term, b: Term) =>
    a.approximate === b.approximate && (a.type === b.type || identical(a.type, b.type) === 'yes');
  return terms.filter((term, position) => terms.findIndex((t) => same(t, term)) === position);
}

class TypeSetReader {
  private readonly known = new Map<TypeDefinition | Type, TypeSet>();

  read(term: Term): TypeSet {
    const { type } = term;
    const shape = underlying(type);
    if (shape.kind !== 'interface' && shape.kind !== 'union') return [term];
    const key = type.kind === 'named' ? type.definition : type;
    const known = this.known.get(key);
    if (known) return known;
    // Meeting it again from inside is a cycle, which is invalid.
    this.known.set(key, UNRESOLVED);
    const set =
      shape.kind === 'union'
        ? this.unite(shape.terms)
        : shape.embedded.reduce<TypeSet>(
            (sofar, part) => intersect(sofar, this.read({ type: part.type, approximate: false })),
            'all',
          );
    if (type.kind === 'named' && type.typeArgs.length > 0) this.known.delete(key);
    else this.known.set(key, set);
    return set;
  }

  private unite(terms: readonly Term[]): TypeSet {
    const united: Term[] = [];
    for (const term of terms) {
      const set = this.read(term);
      if (set === 'all') return set;
      united.push(...set);
    }
    return distinct(united);
  }
}

export const typeSetOf = memoized((param: TypeParam): TypeSet =>
  new TypeSetReader().read({ type: param.constraint.type, approximate: false }),
);

/** The underlying type; for a type parameter, the one that its whole type set shares, if any. */
export function coreType(type: Type): Type {
  if (type.kind !== 'typeParam') return underlying(type);
  const set = typeSetOf(type);
  const [first, ...others] = set === 'all' ? [] : set.map((term) => underlying(term.type));
  if (!first) return UNKNOWN;
  const agrees = (other: Type) =>
    first.kind === 'chan' && other.kind === 'chan'
      ? identical(first.element, other.element) === 'yes'
      : identical(first, other) === 'yes';
  return others.every(agrees) ? first : UNKNOWN;
}

/** Any one of a type's underlying types, for operations on which all of them must agree. */
export function representativeOf(type: Type): Type {
  if (type.kind !== 'typeParam') return underlying(type);
  const set = typeSetOf(type);
  return set !== 'all' && set[0] ? underlying(set[0].type) : UNKNOWN;
}
