/** What overwrites the views of owners other than a `bytes.Buffer`. */
import { lastName, someNode, type Call, type Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { isWithin, pathOf } from '../aliases';
import { conditionsOn } from '../buffers/guards';
import { operandsOf } from '../buffers/pointers';
import { refillsAt, type Refill } from '../buffers/refills';
import { effectsOnOperand, type AccessPath } from '../effects';
import { CONTENTS, ELEMENT, libraryCall } from '../library';
import { isOfEarlierValue } from '../pools/late-mentions';
import { releasesAt } from '../pools/releases';
import {
  detached,
  hasViews,
  mapViews,
  ownersIn,
  type Cause,
  type View,
  type ViewState,
} from './model';
import type { Owners } from './owners';

function overwriting(state: ViewState, cause: Cause, reaches: (view: View) => boolean): ViewState {
  return mapViews(state, (view) =>
    view.owner !== undefined && !view.overwritten && reaches(view)
      ? { ...view, cause, overwritten: true }
      : view,
  );
}

const isOtherThanBuffer = ({ taken }: View): boolean => taken?.kind !== 'buffer';

export const afterReplacing = (state: ViewState, isReplaced: (owner: AccessPath) => boolean) =>
  detached(state, (owner, view) => isOtherThanBuffer(view) && isReplaced(owner));

function afterRefill(state: ViewState, refill: Refill): ViewState {
  const { kind, path } = refill;
  if (kind === 'replace') return afterReplacing(state, (owner) => isWithin(owner, path));
  return mapViews(state, (view) => {
    const isOwn = view.taken?.kind === 'storage' || view.taken?.kind === 'slice';
    if (!isOwn || view.owner !== path || view.overwritten) return view;
    if (kind === 'reset') return view.cause ? view : { ...view, cause: { ...refill, kind } };
    if (kind === 'append' && !view.cause) return view;
    const cause: Cause = {
      ...((kind === 'append' ? view.cause : undefined) ?? refill),
      kind: 'write',
    };
    return { ...view, cause, overwritten: true };
  });
}

/** What `Peek` has shown is in the buffer, so only a search or a longer look has to refill that. */
const LOOKS_FURTHER = /^(Peek|ReadSlice|ReadLine|ReadBytes|ReadString|WriteTo)$/;

const isKnownToBeBuffered = (read: Call): boolean =>
  conditionsOn(read).some((condition) =>
    someNode(condition, (node) => node.kind === 'Call' && lastName(node) === 'Buffered'),
  );

function afterReading(file: FileTypes, before: ViewState, at: Call): ViewState {
  const readers = ownersIn(before, ['reader']);
  if (readers.length === 0 || isKnownToBeBuffered(at)) return before;
  let state = before;
  for (const operand of operandsOf(file, at)) {
    const outer = pathOf(file, operand);
    if (outer === undefined || !readers.some((reader) => isWithin(reader, outer))) continue;
    for (const { kind, path, replaces, overwrites } of effectsOnOperand(file, at, operand)
      .effects) {
      const whole = outer + path;
      if (kind !== 'write') continue;
      if (replaces ?? overwrites) state = afterReplacing(state, (owner) => isWithin(owner, whole));
      state = overwriting(state, { kind: 'consume', at, operand }, ({ taken, owner }) => {
        if (taken?.kind !== 'reader' || whole !== `${owner}${CONTENTS}${ELEMENT}`) return false;
        return !taken.mayBePeek || taken.at === at || LOOKS_FURTHER.test(lastName(at));
      });
    }
  }
  return state;
}

function afterReleasing({ file, reuse }: Owners, before: ViewState, at: Call): ViewState {
  let state = before;
  for (const { call, operand, path, inside } of releasesAt(reuse?.releases ?? [], at)) {
    if (isOfEarlierValue(file, call, operand)) continue;
    state = overwriting(
      state,
      { kind: 'release', at, operand, inside },
      ({ taken, owner = '' }) => taken?.kind === 'pool' && isWithin(owner, path),
    );
  }
  const endsTransaction =
    ownersIn(state, ['transaction']).length > 0 && libraryCall(file, at)?.transaction === 'ends';
  const [operand] = endsTransaction ? operandsOf(file, at) : [];
  if (!operand) return state;
  return overwriting(
    state,
    { kind: 'close', at, operand },
    ({ taken }) => taken?.kind === 'transaction',
  );
}

/** After an expression has been evaluated, or a deferred call has run. */
export function afterReuse(owners: Owners, before: ViewState, at: Node): ViewState {
  const { file, reuse } = owners;
  if (!reuse || !hasViews(before)) return before;
  if (at.kind !== 'Call' && at.kind !== 'SliceExpr') return before;
  const released = at.kind === 'Call' ? releasesAt(reuse.releases, at).map(({ path }) => path) : [];
  const slices = ownersIn(before, ['storage', 'slice', 'pool']);
  const matters = (path: AccessPath) => slices.some((owner) => isWithin(owner, path));
  const state = (slices.length > 0 ? refillsAt(file, at, matters) : [])
    // A helper that gives a field back, and then clears it, has given it back.
    .filter(({ path }) => !released.some((each) => isWithin(each, path)))
    .reduce(afterRefill, before);
  return at.kind === 'Call' ? afterReleasing(owners, afterReading(file, state, at), at) : state;
}
