/** One link between a value and something that it shares memory with. */
import type { Call, Draft, Expr } from '../../syntax';
import type { AccessPath, Cut } from '../effects/model';
import { isInside, isWithin } from './paths';

/** What lies at `from` inside `source` lies at `into` inside the whole. */
export interface Alias {
  /** A variable, a field or an element; else the call, literal or receive that yields the value. */
  readonly source: Expr;
  readonly from: AccessPath;
  readonly into: AccessPath;
  readonly certain: boolean;
  /** Which result, where the source is a call. */
  readonly result: number | undefined;
  /** It refers to the source's own storage, as `&source` does. */
  readonly addressed: boolean;
  /** The call that appends to it on the way. */
  readonly appended: Call | undefined;
  readonly cut: Cut | undefined;
  /** The innermost call whose result shares memory with the source. */
  readonly through: Call | undefined;
}

export function itself(source: Expr, result?: number): Draft<Alias> {
  return {
    source,
    from: '',
    into: '',
    certain: true,
    result,
    addressed: false,
    appended: undefined,
    cut: undefined,
    through: undefined,
  };
}

/** A copy to change. A spread would give each copy a hidden class of its own, and slow every reader. */
export function withInto(alias: Alias, into: AccessPath): Draft<Alias> {
  const { source, from, certain, result, addressed, appended, cut, through } = alias;
  return { source, from, into, certain, result, addressed, appended, cut, through };
}

/** The aliases of a value that has this one at `steps`. */
export const placed = (aliases: readonly Alias[], steps: AccessPath): readonly Alias[] =>
  steps === '' ? aliases : aliases.map((alias) => withInto(alias, steps + alias.into));

/** The aliases of one part of a value. */
export function aliasesAt(aliases: readonly Alias[], path: AccessPath): readonly Alias[] {
  if (path === '') return aliases;
  const found: Alias[] = [];
  for (const alias of aliases) {
    if (isWithin(alias.into, path)) {
      found.push(withInto(alias, alias.into.slice(path.length)));
    } else if (isInside(path, alias.into)) {
      const part = withInto(alias, '');
      part.from += path.slice(alias.into.length);
      part.cut = part.appended = undefined;
      found.push(part);
    }
  }
  return found;
}
