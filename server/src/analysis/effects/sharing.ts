/** Whether two expressions may refer to the same memory. */
import type { Expr } from '../../syntax';
import type { FileTypes, Verdict } from '../../types';
import { originsOf, overlaps, splitSteps, type Origin } from '../aliases';
import { bufferTypeOf, POINTEE } from '../library';
import { usesOfValue, usesOfVariable, type ValueUse } from './queries';
import { someOf } from './verdicts';

const rootOf = (origin: Origin): object =>
  'binding' in origin ? origin.binding : 'node' in origin ? origin.node : origin.variable;

const isOwn = ({ kind }: Origin): boolean =>
  kind === 'fresh' || kind === 'variable' || kind === 'pooled';

/** `keep`, `share` and `unknown` let others refer to memory that the function has made. */
function usesOfOwnMemory(file: FileTypes, origin: Origin): readonly ValueUse[] | undefined {
  if ('binding' in origin)
    return usesOfVariable(file, origin.binding).filter((use) => !use.indirect);
  const made = 'node' in origin ? origin.node : undefined;
  if (made?.kind !== 'Call' && made?.kind !== 'CompositeLit' && made?.kind !== 'FuncLit')
    return undefined;
  const type = file.typeOf(made);
  const results = type.kind === 'tuple' ? [...type.slots.keys()] : [0];
  return results.flatMap((result) => usesOfValue(file, made, result));
}

function mayBeSame(file: FileTypes, a: Origin, b: Origin): Verdict {
  if (rootOf(a) === rootOf(b) && a.kind === b.kind) {
    if (overlaps(a.from, b.from)) return a.certain && b.certain ? 'yes' : 'unknown';
    // Two fields may hold the same pointer.
    return isOwn(a) ? 'no' : 'unknown';
  }
  if (isOwn(a) && isOwn(b)) return 'no';
  const [own, other] = isOwn(a) ? [a, b] : [b, a];
  if (!isOwn(own)) return 'unknown';
  // An origin that is not known may be a local that was given the memory in a way not traced back.
  const escapes =
    other.kind === 'unknown' ? /^(keep|share|unknown|hold)$/ : /^(keep|share|unknown)$/;
  const isLeaked = ({ kind, mention }: ValueUse) =>
    escapes.test(kind) && (kind !== 'hold' || mention !== undefined);
  return usesOfOwnMemory(file, own)?.some(isLeaked) === false ? 'no' : 'unknown';
}

/** A buffer that is a local, or lies in one, has storage that no assignment has put there. */
function originsWithStorage(file: FileTypes, expr: Expr): readonly Origin[] {
  const origins = originsOf(file, expr);
  const { base, path: from } = splitSteps(file, expr);
  const binding = base.kind === 'Ident' ? base.binding : undefined;
  if (!binding || from.includes(POINTEE) || !bufferTypeOf(file.typeOf(expr))) return origins;
  return [...origins, { kind: 'variable', binding, from, into: '', certain: true }];
}

export function mayShareMemory(file: FileTypes, a: Expr, b: Expr): Verdict {
  const first = originsWithStorage(file, a);
  const second = first.length > 0 ? originsWithStorage(file, b) : [];
  return someOf(first, (one) => someOf(second, (other) => mayBeSame(file, one, other)));
}
