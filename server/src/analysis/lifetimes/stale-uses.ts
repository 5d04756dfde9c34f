/** The uses of stale views in a declaration, without those that the program means or never gets to. */
import { isAmong } from '../../../../shared/kinds';
import { contains } from '../../../../shared/span';
import { encloses, hasPath, mayPrecede, type Func, type Instruction } from '../../ir';
import type { Binding, Call, Declaration, Node } from '../../syntax';
import { coreType, isByteType, type FileTypes } from '../../types';
import { libraryCall } from '../library';
import {
  boundsOf,
  fieldAt,
  fillingIn,
  hasKind,
  holdsReferences,
  inputsOf,
  isAddressed,
  isSameLocation,
  isVariable,
  mentionsOf,
  outermostPlace,
  typeAt,
  typeOfRoot,
} from '../memory';
import { mayMatch } from '../prefilter';
import { Memo } from '../summaries';
import { isBuiltIn, isInteger, isMadeOf, isNilConstant, testsFrom } from '../values';
import { isSeenAfter, keptByCallbacksIn, transactionOf } from './callbacks';
import { candidatesAmong, type Candidate } from './candidates';
import { mayExcludeEachOther } from './exclusion';
import { fieldUseOf } from './fields';
import { functionsReaching, run } from './machine';
import { placeIn, type Operation, type Retention, type StaleUse, type View } from './model';
import { ownerAt, type TrackedOwner } from './owners';
import { releasesIn, type Release } from './pools';
import { mayBeKept } from './prefilters';
import { isWrittenThrough } from './reads';
import { Views, type Observer, type ViewState } from './views';

/** Whether a view is put away and made stale in one loop, or in one closure that has since returned. */
function repeatsWith(site: Instruction, cause: Instruction, use: Instruction): boolean {
  const { fn } = site;
  if (fn.closure && encloses(fn, cause.fn) && !encloses(fn, use.fn)) return true;
  if (fn === cause.fn) return hasPath(site, cause) && hasPath(cause, site);
  return cause.fn.timing === 'any' && hasPath(site, site);
}

/** A deferred closure that acts only on an error or a flag, which tells it that no view is out. */
function isConditionalCleanUp(
  { instruction: { fn, block } }: Operation,
  { root }: TrackedOwner['location'],
) {
  const isOther = (value: Instruction) =>
    value.op === 'local' && value.variable !== root && value.variable.fn !== fn;
  return (
    fn.timing === 'defer' &&
    [...testsFrom(block)].some(({ condition }) => isMadeOf(condition, isOther))
  );
}

/** Whether it runs only on some outcome of the call that may keep the view. Getting past its error is none. */
const dependsOnOutcome = (
  { instruction: { block } }: Operation,
  { instruction: call }: Retention,
) =>
  [...testsFrom(block)].some(
    ({ condition, right, holds }) =>
      !(holds && isNilConstant(right)) && isMadeOf(condition, (each) => each === call),
  );

/** `s[:0]` has none of the old contents. */
const isEmptied = ({ users: [user] }: Instruction): boolean =>
  user?.op === 'slice' && isInteger(boundsOf(user).high, 0);

class Judge {
  constructor(
    private readonly owner: TrackedOwner,
    private readonly found: StaleUse[],
  ) {}

  observerOf(fn: Func): Observer {
    const transaction = this.owner.kind === 'transaction' ? transactionOf(fn) : undefined;
    return {
      scope: transaction && fn,
      stale: (state, how, site, at) => {
        if (how === 'sent') this.noteLeftBehind(state, at);
        else if (how !== 'used' || !this.isMovedToFront(state, at)) this.note(state, how, site, at);
      },
      escaped: (state, retention, exit) => {
        if (!transaction) {
          this.noteLeftBehind(state, exit);
          return;
        }
        const ended = { ...state, cause: transaction, overwritten: true };
        if (isSeenAfter(fn, retention)) this.noteLeftBehind(ended, exit);
      },
    };
  }

  /** What is left in a field is taken to be used, if the buffer is written or can be later. */
  private noteLeftBehind(state: ViewState, at: Instruction): void {
    const { retention, cause, overwritten, view } = state;
    if (!cause || !retention || !view || retention.how === 'lent') return;
    const { root } = this.owner.location;
    const isShared = view.kind === 'buffer' && (!isVariable(root) || root.binding.role !== 'var');
    if (!overwritten && (!isShared || cause.kind === 'consume')) return;
    const isStored = retention.how === 'stored';
    if (isStored && !isMeantToLast(view, retention)) return;
    this.note({ ...state, overwritten: true }, isStored ? 'stored' : 'sent', retention.site, at);
  }

  /** What a local buffer is made from, if it is new. */
  private get makers(): Instruction[] | undefined {
    const { root, path } = this.owner.location;
    if (!isVariable(root) || /\.\p{L}/u.test(path)) return undefined;
    const made = root.definitions.map(({ operands: [value] }) =>
      value.op === 'address' ? value.operands[0] : value,
    );
    const isNew = (value: Instruction) =>
      isAmong(value.op, 'zero', 'composite') || isBuiltIn(value, 'new') || hasContents(value);
    return made.every(isNew) ? made : undefined;
  }

  private onlyHas(...kinds: Operation['kind'][]): boolean {
    const { operations, location } = this.owner;
    return operations.all.every(
      ({ kind, path, instruction }) =>
        path !== location.path ||
        instruction.op === 'define' ||
        isAmong(kind, 'read', 'print', kinds),
    );
  }

  /** A write moves the bytes of a buffer only if some have been read from it. */
  private isOnlyAddedTo(): boolean {
    const { root, path } = this.owner.location;
    const field = fieldAt(typeOfRoot(root), path.replace(/\.\*$/, ''));
    if (field) return fieldUseOf(field)?.isOnlyAddedTo === true;
    return !!this.makers && this.onlyHas('write', 'grow', 'reset', 'truncate');
  }

  /** A buffer that is made here over some input and only read never changes its bytes. */
  private isOnlyParsed(): boolean {
    return !!this.makers?.every(hasContents) && this.onlyHas('consume', 'unknown');
  }

  /** `buf.Reset(); buf.Write(rest)` moves bytes that nothing has touched yet. */
  private isMovedToFront({ overwritten }: ViewState, use: Instruction): boolean {
    const goesIntoWrite = (user: Instruction): boolean =>
      this.owner.operationsAt(user).some(({ kind }) => kind === 'write') ||
      (isAmong(user.op, 'slice', 'call') && user.users.some(goesIntoWrite));
    return !overwritten && use.users.some(goesIntoWrite);
  }

  private isOverwritten(state: ViewState, how: StaleUse['how'], use: Instruction): boolean {
    const { view, cause, overwritten, isSpare, appended } = state;
    if (!overwritten || !view || !cause) return false;
    // What is cut off may be moved down piece by piece, ahead of the writes.
    const [, length] = cause.kind === 'truncate' ? cause.instruction.operands : [];
    if (length && !isInteger(length, 0) && how === 'used') return false;
    if (view.kind === 'slice' && how === 'used') {
      // A parser's state often decides which rounds empty a list and which read it.
      const { root, path } = this.owner.location;
      const shape = coreType(typeAt(typeOfRoot(root), path));
      return 'element' in shape && isByteType(shape.element);
    }
    if (view.kind !== 'buffer' || isSpare || appended || cause.kind !== 'write' || cause.finishes)
      return true;
    return isWrittenThrough(use) || !this.isOnlyAddedTo();
  }

  /** A name for a part of the slice that is made before the filling is meant to show what is filled in. */
  private outlastsRound(
    { view, retention }: ViewState,
    { instruction: cause }: Operation,
    use: Instruction,
  ) {
    if (retention) return repeatsWith(retention.instruction, cause, use);
    const taken = view?.instruction ?? use;
    return (
      taken.fn === cause.fn &&
      taken.index > cause.index &&
      repeatsWith(taken, cause, use) &&
      repeatsWith(use, cause, use)
    );
  }

  private note(state: ViewState, usage: StaleUse['how'], node: Node, at: Instruction): void {
    const { cause, retention, view, appended } = state;
    if (!cause || !view) return;
    // To return a view that is good until the next call is a normal API.
    if (!state.overwritten && (view.kind !== 'buffer' || usage === 'returned')) return;
    const isCollected = !!retention && repeatsWith(retention.instruction, cause.instruction, at);
    const site = isCollected ? retention.site : node;
    if (this.found.some((each) => each.site === site && each.isOverwritten) || this.isOnlyParsed())
      return;
    if (usage === 'named' && contains(cause.at, node) && cause.instruction !== at) return;
    if (view.kind === 'slice' && (isEmptied(at) || !this.outlastsRound(state, cause, at))) return;
    if (retention?.inside && dependsOnOutcome(cause, retention)) return;
    if (usage !== 'named' && isConditionalCleanUp(cause, this.owner.location)) return;
    if (mayExcludeEachOther(cause.instruction, at)) return;
    const how = isCollected && usage !== 'sent' ? 'collected' : usage;
    const isOverwritten = this.isOverwritten(state, how, at);
    this.found.push({
      view,
      appended,
      cause: withPlace(cause),
      retention,
      site,
      how,
      isOverwritten,
    });
  }
}

/** With where a helper does the filling. */
function withPlace(cause: Operation): Operation {
  const { instruction: call, fills, operand } = cause;
  if (call.op !== 'call' || !fills || libraryCall(call.file, call.node)) return cause;
  const callee = call.file.calleeOf(call.node);
  const given = inputsOf(call.file, call.node).find(({ expr }) => contains(expr, operand));
  const span = callee?.kind === 'func' && given && fillingIn(callee, given.input);
  return span ? { ...cause, inside: placeIn(callee, span) } : cause;
}

const hasContents = (value: Instruction): boolean =>
  value.op === 'call' && libraryCall(value.file, value.node)?.makesBuffer === true;

/** A field that holds the current line, or the pooled object in use, is not looked at again. */
function isMeantToLast(
  { kind }: View,
  { isCollected, inside, instruction, site }: Retention,
): boolean {
  if (kind === 'transaction') return true;
  if (kind === 'buffer') return isCollected || !inside;
  if (kind !== 'pool') return isCollected;
  return !inside && hasKind(instruction.file.typeOf(site), 'slice');
}

/** A view that is only given up gets one hint, and none where it also gets a warning. A release is named once. */
function withoutRepeats(uses: readonly StaleUse[]): StaleUse[] {
  const outranks = (other: StaleUse, use: StaleUse) =>
    use.how === 'named'
      ? other.how === 'named' && other.cause.at === use.cause.at && comesFirst(other, use)
      : !use.isOverwritten &&
        other.view.at === use.view.at &&
        (other.isOverwritten || other.site.start < use.site.start);
  const comesFirst = (a: StaleUse, b: StaleUse) =>
    a.site.start > a.cause.at.start === b.site.start > b.cause.at.start
      ? a.site.start < b.site.start
      : a.site.start > a.cause.at.start;
  return uses.filter((use) => !uses.some((other) => outranks(other, use)));
}

const goesIntoDefer = ({ users }: Instruction): boolean =>
  users.some((user) => (user.op === 'call' && user.timing === 'defer') || goesIntoDefer(user));

/** A prefilter: whether a pooled value is named after its release, or may have other names. */
function mayBeUsedAfter({ call, location: { root }, operand }: Release): boolean {
  const concern = {
    outlasts: ({ ident }: Binding) => holdsReferences(call.file.typeOf(ident)),
    mindsReturn: true,
  };
  return mentionsOf(root, call.fn).some((mention) => {
    if (mention.node.kind !== 'Ident') return true;
    if (contains(operand.node, mention.node)) return false;
    const { place } = outermostPlace(mention);
    return (
      goesIntoDefer(mention) ||
      mayPrecede(call, mention) ||
      ((holdsReferences(place.type) || isAddressed(place)) &&
        mayBeKept(call.file, mention.node, concern))
    );
  });
}

/** The owners of a declaration whose views anything can make stale, each with the functions to look at. */
export function* ownersIn(
  file: FileTypes,
  declaration: Declaration,
): Generator<[TrackedOwner, Func]> {
  const releases = releasesIn(file, declaration);
  const all: Candidate[] = [
    ...candidatesAmong(file, declaration.calls(), releases.length > 0),
    ...releases
      .filter((release) => mayMatch(mayBeUsedAfter(release)))
      .map(({ location }) => ({ kind: 'pool' as const, location })),
  ];
  for (const [position, { kind, location }] of all.entries()) {
    const isSame = (other: Candidate) =>
      other.kind === kind && isSameLocation(other.location, location);
    if (all.findIndex(isSame) < position) continue;
    const owner = ownerAt(kind, location, location.mention.fn, releases);
    if (!owner.operations.tracker.isComplete) continue;
    const changes = owner.operations.all.filter((each) => owner.mayInvalidate(each));
    const views = owner.operations.tracker.flows
      .filter((flow) => owner.isViewAt(flow))
      .map(({ value }) => value);
    const mayGoStale = (view: Instruction) =>
      kind === 'transaction' ||
      changes.some((each) => each.kind === 'release' || mayPrecede(view, each.instruction));
    for (const fn of functionsReaching(views.filter(mayGoStale))) yield [owner, fn];
  }
}

const known = new Memo<Declaration, readonly StaleUse[]>();

export function staleUsesIn(file: FileTypes, declaration: Declaration): readonly StaleUse[] {
  return known.get(file, declaration, () => {
    const found = keptByCallbacksIn(file, declaration);
    for (const [owner, fn] of ownersIn(file, declaration)) {
      const uses = run(
        fn,
        (own: StaleUse[]) => new Views(fn, owner, new Judge(owner, own).observerOf(fn)),
      );
      const bySite = new Map(uses.map((use) => [use.site, use]));
      const isNew = ({ site, view }: StaleUse) =>
        !found.some(
          (each) => each.site === site && (each.view.kind === 'pool') === (view.kind === 'pool'),
        );
      found.push(...withoutRepeats([...bySite.values()]).filter(isNew));
    }
    return found.sort((a, b) => a.site.start - b.site.start);
  });
}

/** The append whose bytes the buffer's next write lands on. */
export const collidingAppend = ({ view, appended, cause }: StaleUse): Call | undefined =>
  view.kind === 'buffer' && cause.kind === 'write' ? appended : undefined;
