/** What a function does with one input: from the table, from a contract, or from its body. */
import { remember } from '../../packages';
import { coreType, hasPointerReceiver, UNKNOWN, type Declared, type Type } from '../../types';
import { bindingOfInput, depthFor, endOfStep, holdsReferences, readableFunction } from '../aliases';
import { contractOf, ELEMENT, libraryFunctionOf, POINTEE, type LibraryFunction } from '../library';
import { Summary } from '../summaries';
import type { Access, Behavior, Input, Transfer } from './model';
import { SOMEWHERE } from './reach';
import { Tracker } from './tracker';

const whole = (kind: Access['kind']): Access => ({ kind, path: '', certain: true, isCopy: true });

export const OPAQUE: Behavior = { accesses: [whole('unknown')], transfers: [] };
const NOTHING: Behavior = { accesses: [], transfers: [] };

/** With more, the paths are shortened, so that a large object costs its callers little. */
const MAX_ACCESSES = 48;
/** A caller follows each on its own. With more, the input counts as unknown. */
const MAX_TRANSFERS = 24;

export function listedBehavior({ effects, results }: LibraryFunction, input: Input): Behavior {
  const accesses = effects.filter((each) => each.input === input);
  const transfers = results.filter((each) => each.input === input);
  const isRead = accesses.length === 0 && transfers.every(({ from }) => from === POINTEE + ELEMENT);
  return { accesses: isRead ? [whole('read')] : accesses, transfers };
}

/** Equal for those that do the same to the same place. */
export function keyOfAccess({
  kind,
  path,
  replaces,
  method,
  into,
}: Omit<Access, 'isCopy'>): string {
  const key = kind + path;
  return (replaces ?? method ?? into) === undefined
    ? key
    : `${key} ${replaces} ${method} ${into?.input}${into?.path}`;
}

/** Of several with one key, a certain one stays. */
function distinct<Item extends Access | Transfer>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const found = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!found.get(key)?.certain) found.set(key, item);
  }
  return [...found.values()];
}

const distinctAccesses = (accesses: readonly Access[]): Access[] =>
  distinct(accesses, (each) => (each.isCopy ? '=' : '') + keyOfAccess(each));

const distinctTransfers = (transfers: readonly Transfer[]): Transfer[] =>
  distinct(
    transfers,
    (each) =>
      `${each.result}${each.from} ${each.into} ${each.isCopy} ${each.cut} ${each.appended} ${each.retyped}`,
  );

function shortened(access: Access, steps: number): Access {
  const { kind, path, certain } = access;
  let end = 0;
  for (let step = 0; step < steps; step++) end = endOfStep(path, end);
  if (end === path.length) return access;
  return { kind, path: path.slice(0, end) + SOMEWHERE, certain, isCopy: false };
}

function condensed(all: readonly Access[]): Access[] {
  let accesses = distinctAccesses(all);
  for (const steps of [4, 2, 0]) {
    if (accesses.length > MAX_ACCESSES)
      accesses = distinctAccesses(accesses.map((each) => shortened(each, steps)));
  }
  return accesses;
}

const summary = new Summary<Declared, Behavior, string>({
  compute(fn, which) {
    const [name, depth] = which.split(' ');
    const input = name === 'receiver' ? name : Number(name);
    const readable = readableFunction(fn);
    if (!readable) return OPAQUE;
    const binding = bindingOfInput(readable.node, input);
    if (!binding) return NOTHING;
    const tracker = Tracker.ofInput(fn, binding, Number(depth) - 1);
    const accesses = tracker.accesses();
    const transfers = distinctTransfers(tracker.transfers);
    if (transfers.length <= MAX_TRANSFERS) return { accesses: condensed(accesses), transfers };
    return { accesses: condensed([...accesses, whole('unknown')]), transfers: [] };
  },
  unknown: OPAQUE,
});

function typeOfInput(fn: Declared, input: Input): Type {
  if (input === 'receiver') {
    const name = hasPointerReceiver(fn) ? undefined : fn.declaration.receiverType;
    return (
      (name === undefined ? undefined : fn.file.package.lookup(name))?.meaning.get().type ?? UNKNOWN
    );
  }
  const signature = coreType(fn.meaning.get().type);
  return (signature.kind === 'signature' ? signature.params[input]?.type : undefined) ?? UNKNOWN;
}

/** `depth` is how many bodies may be read, this one included. */
export function behaviorOf(fn: Declared, input: Input, depth: number): Behavior {
  const listed = libraryFunctionOf(fn);
  if (listed) return listedBehavior(listed, input);
  if (!holdsReferences(typeOfInput(fn, input))) return NOTHING;
  const isArgument = input !== 'receiver' && fn.declaration.receiverType !== undefined;
  const contract = isArgument ? contractOf(fn.name, () => fn.meaning.get().type) : undefined;
  const promised = contract && listedBehavior(contract, input);
  if (promised && fn.file.package.source.standard) return promised;
  const found = depth > 0 ? summary.of(fn, `${input} ${depthFor(fn, depth)}`) : OPAQUE;
  const followed = found.accesses.filter(({ kind }) => kind !== 'unknown');
  if (!promised || followed.length === found.accesses.length) return found;
  // Where the body cannot be followed, the contract stands in for it.
  return {
    accesses: [...followed, ...promised.accesses],
    transfers: [...found.transfers, ...promised.transfers],
  };
}

/** What any of several functions may do. Only what they all do is certain. */
export function anyBehaviorOf(all: readonly Behavior[]): Behavior {
  const [first] = all;
  if (!first || all.length === 1) return first ?? OPAQUE;
  const agreed = new Map<string, boolean>();
  const isAgreed = ({ kind }: Access) =>
    remember(agreed, kind, () =>
      all.every(({ accesses }) => accesses.some((each) => each.kind === kind && each.certain)),
    );
  return {
    accesses: all
      .flatMap(({ accesses }) => accesses)
      .map((each) => ({ ...each, certain: each.certain && isAgreed(each) })),
    transfers: all
      .flatMap(({ transfers }) => transfers)
      .map((each) => ({ ...each, certain: false })),
  };
}
