/** Whether two expressions may refer to the same memory. */
import { isAmong } from '../../../../shared/kinds';
import type { Value } from '../../ir';
import type { Expr } from '../../syntax';
import type { FileTypes, Verdict } from '../../types';
import { valueOf } from '../form';
import { POINTEE } from '../library';
import { MAX_CALL_DEPTH, someOf } from '../summaries';
import { COPY } from './alias';
import { accessPathOf, overlaps } from './paths';
import { originsOf, PointsTo, type Origin } from './points-to';
import { splitPlace } from './steps';
import type { Event } from './tracker';
import { trackValue, trackVariable } from './uses';

const rootOf = (origin: Origin): object =>
  'variable' in origin ? origin.variable : 'global' in origin ? origin.global : origin.value;

const isOwn = ({ kind }: Origin): boolean => isAmong(kind, 'fresh', 'variable', 'pooled');

const letsOthersRefer = ({ kind }: Event): boolean => isAmong(kind, 'keep', 'share', 'unknown');

/** What is done to memory that the function has made. */
function eventsOn(origin: Origin): readonly Event[] {
  const { value } = origin;
  if ('variable' in origin) {
    return trackVariable(origin.variable, value.fn).events.filter(({ access, flow }) =>
      access ? !access.isCopy && !access.path.includes(POINTEE) : flow.alias.into !== '',
    );
  }
  const results = value.type.kind === 'tuple' ? [...value.type.slots.keys()] : [0];
  return results.flatMap((result) => trackValue(value, result).events);
}

function mayBeSame(a: Origin, b: Origin): Verdict {
  if (rootOf(a) === rootOf(b) && a.kind === b.kind) {
    if (overlaps(accessPathOf(a.alias.from), accessPathOf(b.alias.from)))
      return a.alias.certain && b.alias.certain ? 'yes' : 'unknown';
    // Two fields may hold the same pointer.
    return isOwn(a) ? 'no' : 'unknown';
  }
  const [own, other] = isOwn(a) ? [a, b] : [b, a];
  if (!isOwn(own) || isOwn(other)) return isOwn(own) ? 'no' : 'unknown';
  // An origin that is not known may be a local that was given the memory in a way not traced back.
  const isLeaked = (event: Event) =>
    letsOthersRefer(event) ||
    (other.kind === 'unknown' && event.kind === 'hold' && event.flow.mention !== undefined);
  return eventsOn(own).some(isLeaked) ? 'unknown' : 'no';
}

const mayShare = (a: Value, b: Value): Verdict =>
  someOf(originsOf(a), (one) => someOf(originsOf(b), (other) => mayBeSame(one, other)));

export function mayShareMemory(file: FileTypes, a: Expr, b: Expr): Verdict {
  const [first, second] = [valueOf(file, a), valueOf(file, b)];
  return first && second ? mayShare(first, second) : 'unknown';
}

/** Whether some bytes were made by the function itself, or given to it before its own buffer existed. */
export function liesApart(file: FileTypes, bytes: Expr, buffer: Expr): boolean {
  const [data, owner] = [valueOf(file, bytes), valueOf(file, buffer)];
  if (!data || !owner || mayShare(data, owner) !== 'no') return false;
  const trace = (value: Value) => new PointsTo('value', MAX_CALL_DEPTH).trace(value, COPY);
  const [{ origins, variables }, holders] = [trace(data), trace(owner).variables];
  for (const variable of variables.keys()) {
    const { events, flows } = trackVariable(variable, data.fn);
    const isAdopted = [...holders.keys()].some(
      (each) => each === variable || flows.some(({ holder }) => holder === each),
    );
    if (isAdopted || events.some(letsOthersRefer)) return false;
  }
  const { base } = splitPlace(owner.op === 'address' ? owner.operands[0] : owner);
  const isOwnBuffer = base.op === 'local' && base.variable.binding.role === 'var';
  return origins.every(({ kind, alias, value }) =>
    kind === 'input'
      ? !value.fn.closure && isOwnBuffer
      : isAmong(kind, 'fresh', 'variable') && accessPathOf(alias.from) === '',
  );
}
