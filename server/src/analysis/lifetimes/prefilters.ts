/** What the tree says may become of a value, and which calls are worth resolving. All of it errs towards yes. */
import { isAmong } from '../../../../shared/kinds';
import { memoized, remember } from '../../../../shared/memo';
import { contains } from '../../../../shared/span';
import {
  definitionsOf,
  isInDeferredCall,
  isInSend,
  isReturned,
  storesOf,
  timingOf,
  type Input,
} from '../../ir';
import {
  enclosingFunction,
  enclosingLoop,
  hasWord,
  headerOf,
  isDiscarded,
  lastName,
  rootVariableOf,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type Ident,
  type Node,
  type SourceFile,
} from '../../syntax';
import {
  coreType,
  ERROR,
  isByteType,
  Package,
  type Declared,
  type Entity,
  type FileTypes,
  type Type,
} from '../../types';
import { readableFunction } from '../form';
import { libraryFunctionOf, libraryNames, type LibraryFunction } from '../library';
import { bindingOfInput, ESCAPES, holdsReferences, inputsOf } from '../memory';
import { mayMatch } from '../prefilter';
import { Summary } from '../summaries';

/** A view is passed from one local to the next a few times at most. */
const MAX_LOCALS = 3;
/** Of an owner with more, each view would cost as much as following them all. */
const MAX_MENTIONS = 200;

const firstElement = (importPath: string): string => importPath.split('/', 1)[0] ?? '';

/** A channel of slices or pointers. */
const FREE_LIST = /chan (?:\[\]|\*)/;

interface PackageFacts {
  /** Otherwise each function that it calls is its own or the standard library's. */
  readonly importsOwnCode: boolean;
  /** Outside function bodies, so that no edit to one changes the answer. */
  readonly declaresPool: boolean;
  readonly verdicts: Map<CalleeFilter, Map<string, boolean>>;
}

export const factsOf = memoized((owner: Package): PackageFacts => {
  const [home, files] = [firstElement(owner.importPath), owner.source.files()];
  const isOwn = ({ path }: { path: string }) =>
    firstElement(path).includes('.') || firstElement(path) === home;
  const hasPool = (source: SourceFile) =>
    source.imports.some(({ path }) => path === 'sync') &&
    source.text.includes('Pool') &&
    source.declarations().some((each) => hasWord(headerOf(each), 'Pool'));
  const hasFreeList = (source: SourceFile) =>
    FREE_LIST.test(source.text) &&
    source.declarations().some((each) => FREE_LIST.test(headerOf(each)));
  return {
    importsOwnCode: !owner.source.standard && files.some(({ imports }) => imports.some(isOwn)),
    declaresPool: files.some(hasPool) || files.some(hasFreeList),
    verdicts: new Map(),
  };
});

/** Outside the table, the standard library gives no view and keeps nothing, except within one of its packages. */
export const isHelper = (
  file: FileTypes,
  callee: Entity | undefined,
): callee is Declared & { kind: 'func' } =>
  callee?.kind === 'func' &&
  !libraryFunctionOf(callee) &&
  (callee.file.package === file.package || !callee.file.package.source.standard);

/** Picks by their last names the calls that can be of a function in the table, or of a helper with such a header. */
export class CalleeFilter {
  private readonly listed: ReadonlySet<string>;

  constructor(
    isListed: (entry: LibraryFunction) => boolean,
    private readonly fits: (header: string, owner: Package) => boolean,
  ) {
    this.listed = libraryNames(isListed);
  }

  among({ package: owner }: FileTypes, calls: readonly Call[]): Call[] {
    const { importsOwnCode, verdicts } = factsOf(owner);
    const names = remember(
      verdicts,
      this,
      () => new Map([...this.listed].map((name) => [name, true])),
    );
    const isOwn = (each: Declaration) =>
      each.keyword === 'func' && this.fits(headerOf(each), owner);
    return calls.filter((call) => {
      const name = lastName(call);
      if (importsOwnCode && call.callee.kind !== 'Ident') return true;
      return mayMatch(
        names.get(name) ?? remember(names, name, () => owner.declarationsNamed(name).some(isOwn)),
      );
    });
  }
}

export function isBytes(type: Type): boolean {
  const shape = coreType(type);
  return (shape.kind === 'slice' || shape.kind === 'array') && isByteType(shape.element);
}

export interface Concern {
  /** Whether it matters that this local comes to hold the value. */
  outlasts(local: Binding): boolean;
  readonly mindsReturn?: boolean;
}

const KEEPING = libraryNames(({ effects }) => effects.some(({ kind }) => isAmong(kind, ESCAPES)));

/** Undefined where the call only passes the value on in its result. */
function mayBeKeptByCall(file: FileTypes, call: Call, operand: Node): boolean | undefined {
  const { callee, args, ellipsis } = call;
  const name = lastName(call);
  if (timingOf(call) === 'go' || KEEPING.has(name)) return true;
  if (callee.kind === 'Ident' && !callee.binding) {
    if (isAmong(name, 'len', 'cap', 'string', 'copy')) return false;
    const isSpread = ellipsis !== undefined && args.at(-1) === operand;
    if (name === 'append') return isSpread && isBytes(file.typeOf(operand)) ? false : undefined;
  }
  // A closure or a callback is followed once the function is.
  if (callee.kind === 'FuncLit' || (callee.kind === 'Ident' && callee.binding)) return true;
  if (file.meaningOf(callee).mode === 'type') return undefined;
  const target = file.calleeOf(call);
  const listed = libraryFunctionOf(target);
  if (listed) return listed.results.length > 0 ? undefined : false;
  const given = inputsOf(file, call).find(({ expr }) => contains(expr, operand));
  if (given && isHelper(file, target) && mayKeep.of(target, given.input)) return true;
  const type = file.typeOf(call);
  return (type.kind === 'tuple' ? type.slots.map((slot) => slot.type) : [type]).some(mayHoldView)
    ? undefined
    : false;
}

export const mayHoldView = (type: Type): boolean => type !== ERROR && holdsReferences(type);

const mayKeep: Summary<Declared, boolean, Input> = new Summary({
  compute(fn: Declared, input: Input): boolean {
    const node = readableFunction(fn)?.node;
    const { references = [] } = (node && bindingOfInput(node, input)) ?? {};
    return references.some((mention) => mayBeKept(fn.file, mention, { outlasts: () => false }, 1));
  },
  unknown: true,
});

function mayBeKeptByStore(
  file: FileTypes,
  statement: Node,
  stored: Node,
  concern: Concern,
  locals: number,
) {
  return storesOf(statement).some((store) => {
    const { binding, target } = store;
    if (!('source' in store) || store.source !== stored) return false;
    if (target.kind !== 'Ident' || !binding) return target.kind !== 'Ident' || target.name !== '_';
    const isPutBack = rootVariableOf(store.source)?.binding === binding;
    if (isPutBack || (store.how !== 'value' && !mayHoldView(file.typeOf(target)))) return false;
    const isKept = (each: Ident) =>
      each.start > statement.start && each !== target && mayBeKept(file, each, concern, locals + 1);
    return concern.outlasts(binding) || locals === MAX_LOCALS || binding.references.some(isKept);
  });
}

/** Whether a value, or what is made of it, may be collected, stored, sent or given to a goroutine. */
export function mayBeKept(file: FileTypes, value: Expr, concern: Concern, locals = 0): boolean {
  const variable = value.kind === 'Ident' ? value.binding : undefined;
  const closure = variable && enclosingFunction(value);
  if (closure?.kind === 'FuncLit' && variable && !contains(closure, variable.ident)) {
    if (mayBeKept(file, closure, concern, locals)) return true;
  }
  for (let inner: Node = value, outer = value.parent; outer; inner = outer, outer = outer.parent) {
    switch (outer.kind) {
      case 'Index':
        if (outer.operand !== inner || isBytes(file.typeOf(outer.operand))) return false;
        break;
      case 'SliceExpr':
        if (outer.operand !== inner) return false;
        break;
      case 'Selector':
        if (
          outer.parent?.kind !== 'Call' &&
          outer.parent?.kind !== 'SliceExpr' &&
          outer.parent?.kind !== 'Unary' &&
          !mayHoldView(file.typeOf(outer))
        )
          return false;
        break;
      case 'Paren':
      case 'TypeAssert':
      case 'Unary':
      case 'KeyValue':
      case 'CompositeLit':
        break;
      case 'Call': {
        if (outer.callee === inner && inner.kind !== 'Selector') return timingOf(outer) === 'go';
        const isKept = mayBeKeptByCall(
          file,
          outer,
          inner.kind === 'Selector' && outer.callee === inner ? inner.operand : inner,
        );
        if (isKept !== undefined) return isKept;
        if (isDiscarded(outer)) return false;
        break;
      }
      default:
        if (isReturned(inner)) return concern.mindsReturn === true;
        return isInSend(inner) || mayBeKeptByStore(file, outer, inner, concern, locals);
    }
  }
  return false;
}

/** Whether a mention is deferred, or is in a closure. */
const mayRunLater = (mention: Ident, fn: Node | undefined): boolean =>
  isInDeferredCall(mention) || enclosingFunction(mention) !== fn;

/** The variables that are given something made from a mention: `enc` in `enc := NewEncoder(&buf)`. */
function derivedFrom(mention: Ident): Binding[] {
  let node: Node = mention;
  while (node.parent && !('statements' in node.parent) && !('values' in node)) node = node.parent;
  const [first] = storesOf(node).filter(
    (each) => 'source' in each && contains(each.source, mention),
  );
  const variable = first && rootVariableOf(first.target)?.binding;
  return variable ? [variable] : [];
}

const LOOKING = libraryNames(
  ({ name, effects }) =>
    name.startsWith('bytes.Buffer.') && effects.every(({ kind }) => kind === 'read'),
);

/** Where the owner, or something made from it, is first named again once a view is taken. Infinity is at the return or in the next round. */
function firstChangeAfter(view: Call, owner: Binding): number | undefined {
  const [fn, loop] = [enclosingFunction(view), enclosingLoop(view)];
  const comesRound =
    enclosingFunction(owner.ident) !== fn ||
    (!!loop && !('body' in loop && contains(loop.body, owner.ident)));
  const related = new Set([owner]);
  let earliest: number | undefined;
  for (const variable of related) {
    if (variable.references.length > MAX_MENTIONS) return view.end;
    for (const each of definitionsOf(variable)) {
      const source = 'source' in each ? rootVariableOf(each.source)?.binding : undefined;
      if (source) related.add(source);
    }
    for (const mention of variable.references) {
      if (mention.parent?.kind === 'Selector' && LOOKING.has(mention.parent.member.name)) continue;
      const isLater = mayRunLater(mention, fn);
      const time =
        mention.start > view.end
          ? mention.start
          : isLater && enclosingFunction(mention) !== fn
            ? view.end
            : isLater || comesRound
              ? Infinity
              : undefined;
      if (time !== undefined) earliest = Math.min(time, earliest ?? time);
      if (mention.start < view.start) for (const each of derivedFrom(mention)) related.add(each);
    }
  }
  return earliest;
}

/** Whether a call's result may be put away, returned or mentioned once an operand has changed. */
export function mayOutlast(file: FileTypes, view: Call, operand: Expr): boolean {
  const root = operand.kind === 'Call' ? operand : rootVariableOf(operand);
  const owner = root?.kind === 'Ident' ? root.binding : undefined;
  const changed = owner ? firstChangeAfter(view, owner) : root && view.end;
  if (changed === undefined) return false;
  const [fn, loop] = [enclosingFunction(view), enclosingLoop(view)];
  const outlasts = ({ ident, references, role }: Binding) =>
    role === 'result' ||
    !contains(loop ?? fn, ident) ||
    references.some(
      (each) =>
        each.start >= changed ||
        enclosingFunction(each) !== fn ||
        (each.start > view.end && enclosingLoop(each) !== loop),
    );
  return mayBeKept(file, view, { outlasts, mindsReturn: true });
}
