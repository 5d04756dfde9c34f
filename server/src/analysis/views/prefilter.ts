/** Turns away, mostly by syntax, the declarations in which no view can go stale: nearly all of them. */
import { contains } from '../../../../shared/span';
import {
  enclosingFunction,
  lastName,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../syntax';
import { coreType, type FileTypes } from '../../types';
import { aliasesOf, isWithin, rootVariableOf } from '../aliases';
import { enclosingLoop, outlastsRounds } from '../buffers/guards';
import { refillsAt } from '../buffers/refills';
import { isOfContents } from '../buffers/slices';
import { initializerOf } from '../definitions';
import { effectsOnOperand, ESCAPES, hasEffect, type AccessPath } from '../effects';
import { closureCalledBy } from '../flow';
import { libraryCall } from '../library';
import { mayUsePool } from '../pools/releases';
import { transactionOf } from './callbacks';
import { mayTakeView, operandsAsWritten } from './candidates';
import { isHelperCall } from './helpers';
import { takenByCall } from './owners';
import { mayBePutAway } from './shapes';

/** With more views than this, the analysis is cheaper than asking about each. */
const MAX_VIEWS_ASKED = 500;

const ONLY_LOOKS = /^(Bytes|String|Len|Cap)$/;

/** Whether a result may be given a name or put somewhere, unlike in `w.Write(buf.Bytes())`. */
function isKept(file: FileTypes, view: Call): boolean {
  let inner: Node = view;
  for (let outer = view.parent; outer; inner = outer, outer = outer.parent) {
    if (outer.kind === 'Binary' || outer.kind === 'ExprStmt') return false;
    if (outer.kind !== 'Call') {
      if (outer.parent && 'statements' in outer.parent) return true;
      continue;
    }
    if (outer.parent?.kind === 'Go' || closureCalledBy(file, outer)) return true;
    const operand = libraryCall(file, outer) && outer.args.find((arg) => arg === inner);
    if (operand && hasEffect(effectsOnOperand(file, outer, operand), ESCAPES) === 'yes')
      return true;
  }
  return true;
}

/** The variable that is assigned something made from a mention: `enc` in `enc := NewEncoder(&buf)`. */
function derivedFrom(mention: Ident): Binding | undefined {
  let outer = mention.parent;
  while (outer && !('values' in outer) && outer.kind !== 'Block') outer = outer.parent;
  if (outer?.kind !== 'Assign' && outer?.kind !== 'ValueSpec') return undefined;
  const targets = outer.kind === 'Assign' ? outer.targets : outer.names;
  const target = targets[outer.values.findIndex((value) => contains(value, mention))];
  const variable = target && rootVariableOf(target)?.binding;
  return variable?.name === 'err' ? undefined : variable;
}

function isDeferred(node: Node): boolean {
  let outer = node.parent;
  while (outer && outer.kind !== 'Defer') outer = outer.parent;
  return outer !== undefined;
}

function mayRunAfter(mention: Ident, view: Call, buffer: Binding): boolean {
  if (mention.start > view.end || isDeferred(mention)) return true;
  // A loop that declares the buffer has a new one in each round.
  const repeats = (outer: Node | undefined) => outer && outlastsRounds(outer, buffer.ident);
  return (
    !!repeats(enclosingLoop(view)) ||
    [view, mention].some((node) => repeats(enclosingFunction(node)))
  );
}

/** Whether the buffer, or something made from it, is mentioned again in a way that may change it. */
function mayChangeAfter(file: FileTypes, view: Call, operand: Expr): boolean {
  const root = rootVariableOf(operand);
  const buffer = root?.binding;
  if (!buffer) return root !== undefined && file.entityOf(root)?.kind === 'var';
  const first = initializerOf(file.local(buffer))?.expr;
  const related = new Set([buffer, first && rootVariableOf(first)?.binding]);
  for (const variable of related) {
    for (const mention of variable?.references ?? []) {
      const { parent } = mention;
      if (contains(view, mention)) continue;
      if (parent?.kind === 'Selector' && ONLY_LOOKS.test(parent.member.name)) continue;
      if (mayRunAfter(mention, view, buffer)) return true;
      related.add(derivedFrom(mention));
    }
  }
  // The call may itself change the buffer, in the loop's next round.
  return !ONLY_LOOKS.test(lastName(view)) && mayRunAfter(root, view, buffer);
}

/** Whether a value that a call is given may be given to a pool before it. */
function mayBeReleasedBefore(view: Call, operand: Expr): boolean {
  return !!rootVariableOf(operand)?.binding?.references.some((mention) => {
    const { parent } = mention;
    const isSoleArgument = parent?.kind === 'Call' && parent.args.length === 1;
    return isSoleArgument && parent.parent?.kind === 'ExprStmt' && mention.start < view.start;
  });
}

/** Whether a local that is given the result is mentioned after the owner is, or in a later round. */
function mayOutlastOwner(file: FileTypes, view: Call, operand: Expr): boolean {
  const owner = rootVariableOf(operand)?.binding;
  const loop = enclosingLoop(view);
  const mayChange = (mention: Ident) =>
    mention.start > view.end &&
    !(mention.parent?.kind === 'Selector' && ONLY_LOOKS.test(mention.parent.member.name));
  const next = owner?.references.find(mayChange)?.start ?? Infinity;
  const isOpenEnded =
    !owner ||
    owner.references.some(
      (each) => isDeferred(each) || enclosingFunction(each) !== enclosingFunction(view),
    );
  if ((isOpenEnded || view.parent?.kind === 'Return') && isKept(file, view)) return true;
  return mayBePutAway(view, {
    mayKeep: (call) => isHelperCall(file, call),
    outlasts: ({ ident, references, role }) =>
      role === 'result' ||
      (loop !== undefined && !contains(loop, ident)) ||
      (references.at(-1)?.start ?? 0) >= next,
  });
}

function yieldsSlice(file: FileTypes, call: Call): boolean {
  const type = file.typeOf(call);
  const results = type.kind === 'tuple' ? type.slots.map((slot) => slot.type) : [type];
  return results.some((each) => coreType(each).kind === 'slice');
}

/** A slice in a field is a view only where something here fills it again. */
function isRefilled(file: FileTypes, calls: readonly Call[], owner: AccessPath): boolean {
  const matters = (path: AccessPath) => isWithin(owner, path);
  return calls.some((call) =>
    refillsAt(file, call, matters).some(
      ({ kind, path }) => path === owner && /^(reset|write)$/.test(kind),
    ),
  );
}

function takesView(file: FileTypes, calls: readonly Call[], call: Call): boolean {
  const isOpenable = (operand: Expr) =>
    /^(pointer|struct)$/.test(coreType(file.typeOf(operand)).kind);
  if (!operandsAsWritten(call).some(isOpenable)) return false;
  return aliasesOf(file, call).some((alias) => {
    const taken = takenByCall(file, alias);
    if (taken) return taken.kind !== 'storage' || isRefilled(file, calls, taken.owner);
    return isOfContents(alias);
  });
}

function isInTransaction(file: FileTypes, view: Call): boolean {
  const closure = enclosingFunction(view);
  const call = closure?.parent;
  return (
    call?.kind === 'Call' &&
    /^(View|Update|Batch)$/.test(lastName(call)) &&
    !!transactionOf(file, closure ?? call)
  );
}

export function mayHaveStaleView(file: FileTypes, calls: readonly Call[]): boolean {
  const views = calls.filter((call) => mayTakeView(file, call));
  const endsTransaction =
    views.length > 0 &&
    calls.some((call) => /^(Commit|Rollback)$/.test(lastName(call)) && libraryCall(file, call));
  const mayGoStale = (view: Call) =>
    endsTransaction ||
    isInTransaction(file, view) ||
    operandsAsWritten(view).some(
      (operand) =>
        (mayUsePool(file.package) && mayBeReleasedBefore(view, operand)) ||
        (mayChangeAfter(file, view, operand) && mayOutlastOwner(file, view, operand)),
    );
  return views.some(
    (view) =>
      (views.length > MAX_VIEWS_ASKED || mayGoStale(view)) &&
      yieldsSlice(file, view) &&
      takesView(file, calls, view),
  );
}
