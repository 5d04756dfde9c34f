/** The kinds of owner: which of their parts are views, and what makes those stale. */
import { isAmong } from '../../../../shared/kinds';
import { mayPrecede, type Define, type Func, type Instruction, type Store } from '../../ir';
import { coreType, isByteType, type Type } from '../../types';
import { CONTENTS, ELEMENT, libraryCall, POINTEE } from '../library';
import {
  CAPTURED,
  fieldAt,
  hasKind,
  isWhole,
  isWithin,
  storageKeptBy,
  typeAt,
  typeOfRoot,
  type Alias,
  type Flow,
  type Location,
  type MemoryPath,
} from '../memory';
import { failureBehind, isBuiltIn, isMadeOf, termOf, testsAt, truthOf } from '../values';
import { fieldUseOf } from './fields';
import type { Operation, OwnerKind } from './model';
import { isOfEarlierOwner, Operations } from './operations';
import type { Release } from './pools';
import type { Owner, ViewState } from './views';

/** Whether an alias is the slice at `path`, or refers to its elements. What those refer to is other memory. */
export function sharesSlice({ from, isCopy }: Alias, path: MemoryPath): boolean {
  if (!isWithin(from, path)) return false;
  return isCopy ? from === path : from.lastIndexOf(POINTEE) <= path.length;
}

const sharesArray = ({ from, isCopy }: Alias, path: MemoryPath): boolean =>
  !isCopy && !from.includes(POINTEE, path.length);

const overwrittenBy = (state: ViewState, cause: Operation): ViewState =>
  state.overwritten ? state : { ...state, cause, overwritten: true };

/** By the contract of `bytes.Buffer`, any change ends a view's life. */
function afterBufferOperation(state: ViewState, operation: Operation, path: MemoryPath) {
  const { kind } = operation;
  const { view, cause } = state;
  if (kind === 'release') return overwrittenBy(state, operation);
  if (!view || state.overwritten || operation.path !== path) return state;
  // A buffer is emptied and handed on in order to be written.
  if (kind === 'unknown') return cause?.kind === 'reset' ? { ...state, overwritten: true } : state;
  if (kind === 'write')
    return overwrittenBy(state, cause && cause.kind !== 'consume' ? cause : operation);
  if (cause || state.isSpare || state.appended) return state;
  return isAmong(kind, 'grow', 'consume', 'reset', 'truncate')
    ? { ...state, cause: operation }
    : state;
}

const readingOf = (at: Instruction) =>
  at.op === 'call' ? libraryCall(at.file, at.node)?.reading : undefined;

/** What `Peek` has shown is in the buffer, so only a search or a longer look has to refill that. */
function refills({ view }: ViewState, { instruction: at }: Operation, mayBePeek: boolean): boolean {
  const asksForBuffered = (value: Instruction) =>
    value.op === 'call' && libraryCall(value.file, value.node)?.measures === 'held';
  if (!view || [...testsAt(at)].some(({ condition }) => isMadeOf(condition, asksForBuffered)))
    return false;
  const isHandedOut = !mayBePeek || readingOf(view.instruction) === 'searches';
  return isHandedOut || view.instruction === at || readingOf(at) !== undefined;
}

/** `s = s[:0]` gives the contents up, and the next append overwrites them. */
function afterRefill(state: ViewState, operation: Operation, path: MemoryPath): ViewState {
  const { kind, fills } = operation;
  if (!state.view || state.overwritten) return state;
  if (kind === 'reset' && operation.path === path)
    return state.cause ? state : { ...state, cause: operation };
  const cause =
    kind === 'append' && isWithin(operation.path, path)
      ? state.cause
      : fills
        ? operation
        : undefined;
  if (!cause) return state;
  return overwrittenBy(state, { ...cause, kind: 'write' });
}

/** What a field points to is another object, unless the field's storage is kept for the next user. */
function goesBackWith(root: Type, pooled: MemoryPath, { from, isCopy }: Alias): boolean {
  const pointer = from.indexOf(POINTEE, pooled.length);
  if (pointer < 0 && !isCopy) return true;
  const header = pointer < 0 ? from : from.slice(0, pointer);
  if (pointer >= 0 && (isCopy || from.includes(POINTEE, pointer + 1))) return false;
  const shape = coreType(typeAt(root, header));
  if (shape.kind !== 'slice' || header.includes(ELEMENT, pooled.length)) return false;
  if (header === pooled) return true;
  const field = fieldUseOf(fieldAt(root, header));
  return !!field && (field.isEmptied || (field.assignments === 0 && isByteType(shape.element)));
}

/** Whether the function sets `ReuseRecord`, without which a reader of records returns new ones. */
export function isSwitchedOn({ root }: Location, field: string, before: Instruction): boolean {
  return ('mentions' in root ? root.mentions : []).some(({ users: [selector] }) => {
    const [store] =
      selector?.op === 'field' && selector.node.member.name === field ? selector.users : [];
    return (
      store?.op === 'store' && truthOf(store.operands[1]) === true && mayPrecede(store, before)
    );
  });
}

/** A slice that is only made larger counts as the same one, except after it has gone back to its pool. */
function enlargementsAfter({ call, operand, location }: Release): Instruction[] {
  const isOfOperand = (write: Define | Store) =>
    write.op === 'define'
      ? write.variable === location.root ||
        (operand.op === 'local' && write.variable === operand.variable)
      : termOf(write.operands[0]) === termOf(operand);
  return call.fn.unit.instructions.filter(
    (write) =>
      (write.op === 'define' || write.op === 'store') &&
      isBuiltIn(write.operands.at(-1), 'make') &&
      isOfOperand(write) &&
      storageKeptBy(write) &&
      mayPrecede(call, write),
  );
}

export interface TrackedOwner extends Owner {
  readonly location: Location;
  readonly operations: Operations;
  mayInvalidate(operation: Operation): boolean;
}

/** `releases` are all those of the declaration. */
export function ownerAt(
  kind: Exclude<OwnerKind, 'lender'>,
  location: Location,
  fn: Func,
  releases: readonly Release[],
): TrackedOwner {
  const { root, path } = location;
  const type = typeOfRoot(root);
  const operations = Operations.at(location, fn);
  const replacements = operations.all
    // A pooled value that is overwritten in place is still the same one.
    .filter((each) => each.kind === 'replace' && !(kind === 'pool' && each.replaces))
    .map((each) => each.instruction);
  for (const release of releases) {
    const { call, location: released, operand, inside, clears } = release;
    const isCopy = operand.op === 'local' && operand.variable !== root;
    const flow = { value: operand, mention: isCopy ? operand : undefined, direct: !isCopy };
    const others = replacements.filter((each) => each !== call);
    // What a failed call returns is most often nil, which a pool does not hand out.
    if (released.root !== root || !isWithin(path, released.path) || failureBehind(operand))
      continue;
    if (!isOfEarlierOwner({ flow, at: call }, others))
      operations.release(call, flow, inside, clears);
    for (const write of enlargementsAfter(release)) operations.add('replace', write, flow, path);
  }
  const contents = path + CONTENTS;
  const isArray = hasKind(typeAt(type, path), 'array');
  const sharesStorage = (alias: Alias) => (isArray ? sharesArray : sharesSlice)(alias, path);
  // After `Put(&v)`, to name `v` is to use what is pooled.
  const isPooledVariable = ({ from, into, isCopy }: Alias) =>
    path === '' && from === '' && into === '' && !isCopy;
  const base = {
    kind,
    location,
    operations,
    sources: operations.sources,
    flows: operations.tracker.flows,
    mayInvalidate: ({ kind: done, fills }: Operation) =>
      kind === 'slice' || kind === 'storage'
        ? !!fills || done === 'reset'
        : kind === 'pool'
          ? done === 'release'
          : !isAmong(done, 'read', 'print', 'replace', 'unknown'),
    operationsAt: (at: Instruction) => operations.of(at),
    isViewAt: ({ alias }: Flow) => isWithin(alias.from, contents),
    shares: (alias: Alias) => sharesSlice(alias, contents),
  };
  switch (kind) {
    case 'buffer':
      return { ...base, after: (state, operation) => afterBufferOperation(state, operation, path) };
    case 'reader':
    case 'peeker':
      return {
        ...base,
        after: (state, operation) =>
          operation.kind === 'write' &&
          operation.path === contents + POINTEE + ELEMENT &&
          refills(state, operation, kind === 'peeker')
            ? overwrittenBy(state, { ...operation, kind: 'consume' })
            : state,
      };
    case 'transaction':
      return {
        ...base,
        after: (state, operation) =>
          state.view && operation.kind === 'close' ? overwrittenBy(state, operation) : state,
      };
    case 'pool':
      return {
        ...base,
        isViewAt: ({ alias }) =>
          (isWhole(alias) && alias.into !== '') ||
          isPooledVariable(alias) ||
          alias.into.includes(CAPTURED),
        shares: (alias: Alias) => goesBackWith(type, path, alias),
        after(state, operation, alias) {
          if (operation.kind === 'release') return overwrittenBy(state, operation);
          // A slice that is taken out of its field stays behind.
          const isTakenOut =
            operation.replaces && alias?.isCopy && isWithin(alias.from, operation.path);
          return isTakenOut && !state.cause ? undefined : state;
        },
      };
    default:
      return {
        ...base,
        isViewAt: (flow) =>
          kind === 'slice'
            ? (flow.alias.into === '' || flow.alias.into.includes(CAPTURED)) &&
              flow.alias.from === path
            : flow.value.op === 'call' &&
              !flow.holder &&
              flow.alias.from === path &&
              isResultOfHelper(flow, isArray),
        shares: sharesStorage,
        after: (state, operation) => afterRefill(state, operation, path),
      };
  }
}

const isResultOfHelper = ({ value, alias }: Flow, isArray: boolean): boolean =>
  value.op === 'call' &&
  !libraryCall(value.file, value.node) &&
  (isArray ? alias.into.endsWith(POINTEE) : alias.isCopy);
