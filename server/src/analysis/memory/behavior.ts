/** What a function does with one input: from the table, from a contract, or from its body. */
import type { Span } from '../../../../shared/span';
import type { Func, Input } from '../../ir';
import { remember } from '../../packages';
import { coreType, hasPointerReceiver, UNKNOWN, type Declared, type Type } from '../../types';
import { formOf } from '../form';
import {
  CONTENTS,
  contractOf,
  ELEMENT,
  libraryFunctionOf,
  POINTEE,
  type LibraryFunction,
} from '../library';
import { depthFor, MAX_CALL_DEPTH, Summary } from '../summaries';
import { COPY, copyOf, draftOf, onlyIf } from './alias';
import { parameterOf } from './inputs';
import type { Access, Behavior, MemoryPath, Transfer } from './model';
import { CAPTURED, endOfStep, holdsReferences, SOMEWHERE } from './paths';
import { followHolder } from './stores';
import { Tracker, type Event } from './tracker';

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
  fills,
  keepsStorage,
  method,
  into,
}: Omit<Access, 'isCopy'>): string {
  const key = kind + path;
  return (replaces ?? method ?? into) === undefined
    ? key
    : `${key} ${replaces} ${fills} ${keepsStorage} ${method} ${into?.input}${into?.path} ${into?.inner}`;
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
      `${each.result}${each.from} ${each.into} ${each.isCopy} ${each.cut} ${each.appended} ${each.advanced} ${each.retyped}`,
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

interface Question {
  readonly input: Input;
  readonly depth: number;
  readonly focus: MemoryPath;
}

function trackInput(declared: Declared, fn: Func, { input, depth, focus }: Question) {
  const parameter = parameterOf(fn, input);
  if (!parameter) return undefined;
  const { variable, type } = parameter;
  const tracker = new Tracker(type, depth - 1, { variable, summarized: declared, focus });
  const flow = tracker.follow(undefined, parameter, parameter, COPY, { holder: variable });
  if (flow) followHolder(tracker, flow);
  return tracker.finish();
}

function transferBy({ flow: { alias, value, merged }, at }: Event): Transfer {
  const transfer = draftOf(onlyIf(copyOf(alias), !merged));
  // The caller has not read the closure's body.
  transfer.into = transfer.into.replace(CAPTURED, CONTENTS);
  return Object.assign(transfer, { result: at.operands.indexOf(value) });
}

const summary = new Summary<Declared, Behavior, Question>({
  compute(declared, question) {
    const fn = formOf(declared);
    const events = fn && (trackInput(declared, fn, question)?.events ?? []);
    if (!events) return OPAQUE;
    const accesses = events.flatMap(({ access }) => access ?? []);
    const transfers = distinctTransfers(
      events.filter(({ kind }) => kind === 'return').map(transferBy),
    );
    if (transfers.length <= MAX_TRANSFERS) return { accesses: condensed(accesses), transfers };
    return { accesses: condensed([...accesses, whole('unknown')]), transfers: [] };
  },
  unknown: OPAQUE,
});

/** Apart from the behavior, which an edit that only moves the place then leaves as it was. */
const fillings = new Summary<Declared, Span | undefined, Input>({
  compute(declared, input) {
    const fn = formOf(declared);
    const tracker = fn && trackInput(declared, fn, { input, depth: MAX_CALL_DEPTH, focus: '' });
    const node = tracker?.events.find(({ access }) => access?.fills)?.at.node;
    const { start } = declared.declaration;
    return node && { start: node.start - start, end: node.end - start };
  },
  unknown: undefined,
});

/** Where a function fills a slice that it gets through an input, counted from its start. */
export const fillingIn = (fn: Declared, input: Input): Span | undefined => fillings.of(fn, input);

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

/** `depth` is how many bodies may be read, this one included. Parts that lie apart from `focus` are left out. */
export function behaviorOf(fn: Declared, input: Input, depth: number, focus = ''): Behavior {
  const listed = libraryFunctionOf(fn);
  if (listed) return listedBehavior(listed, input);
  if (!holdsReferences(typeOfInput(fn, input))) return NOTHING;
  const isArgument = input !== 'receiver' && fn.declaration.receiverType !== undefined;
  const contract = isArgument ? contractOf(fn.name, () => fn.meaning.get().type) : undefined;
  const promised = contract && listedBehavior(contract, input);
  if (promised && fn.file.package.source.standard) return promised;
  const found = depth > 0 ? summary.of(fn, { input, depth: depthFor(fn, depth), focus }) : OPAQUE;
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
