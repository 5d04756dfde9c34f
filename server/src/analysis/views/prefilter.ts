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
import { coreType, isError, isStringType, type FileTypes } from '../../types';
import { aliasesOf, holdsReferences, isWithin, rootVariableOf } from '../aliases';
import { enclosingLoop, outlastsRounds } from '../buffers/guards';
import { refillsAt } from '../buffers/refills';
import { isOfContents } from '../buffers/slices';
import { initializerOf } from '../definitions';
import type { AccessPath } from '../effects';
import { libraryCall } from '../library';
import type { Release } from '../pools';
import { transactionOf } from './callbacks';
import { operandsAsWritten, viewCandidatesAmong } from './candidates';
import { keepersIn } from './helpers';
import { takenByCall } from './owners';
import { yieldsSlice } from './result-types';
import { mayBePutAway } from './shapes';

/** With more views than this, the analysis is cheaper than asking about each. */
const MAX_VIEWS_ASKED = 500;

const ONLY_LOOKS = /^(Bytes|String|Len|Cap)$/;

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

/** Where a mention can first have changed the owner. Infinity stands for the return, or the next round. */
function timeOf(mention: Ident, view: Call, owner: Binding): number | undefined {
  if (isDeferred(mention)) return Infinity;
  const repeats = (outer: Node | undefined) => outer && outlastsRounds(outer, owner.ident);
  const [own, other] = [enclosingFunction(view), enclosingFunction(mention)];
  if (own !== other && repeats(other)) return view.end;
  if (mention.start > view.end) {
    let inner: Node = mention;
    while (inner.parent?.kind === 'Selector' || inner.parent?.kind === 'Unary')
      inner = inner.parent;
    return inner.parent?.kind === 'Call' ? inner.parent.end : mention.start;
  }
  return repeats(enclosingLoop(view)) || repeats(own) ? Infinity : undefined;
}

/** When the owner, or something made from it, is first mentioned again in a way that may change it. */
function firstChangeAfter(file: FileTypes, view: Call, operand: Expr): number | undefined {
  const root = rootVariableOf(operand);
  const owner = root?.binding;
  if (!owner) return root && file.entityOf(root)?.kind === 'var' ? view.end : undefined;
  const first = initializerOf(file.local(owner))?.expr;
  const related = new Set([owner, first && rootVariableOf(first)?.binding]);
  // The call may itself change the owner, in the loop's next round.
  let earliest = ONLY_LOOKS.test(lastName(view)) ? undefined : timeOf(root, view, owner);
  for (const variable of related) {
    for (const mention of variable?.references ?? []) {
      const { parent } = mention;
      if (contains(view, mention)) continue;
      if (parent?.kind === 'Selector' && ONLY_LOOKS.test(parent.member.name)) continue;
      const time = timeOf(mention, view, owner);
      if (time !== undefined) earliest = Math.min(time, earliest ?? time);
      if (mention.start > view.end) break;
      related.add(derivedFrom(mention));
    }
  }
  return earliest;
}

/** Whether the result may be put away, returned, or mentioned once the owner has changed. */
function mayOutlastOwner(file: FileTypes, view: Call, operand: Expr): boolean {
  const changed = firstChangeAfter(file, view, operand);
  if (changed === undefined) return false;
  const loop = enclosingLoop(view) ?? enclosingFunction(view);
  const outlasts = ({ ident, references, role }: Binding) =>
    role === 'result' ||
    !contains(loop, ident) ||
    references.some(
      (each) =>
        each.start >= changed ||
        enclosingFunction(each) !== enclosingFunction(view) ||
        (each.start > view.end && enclosingLoop(each) !== enclosingLoop(view)),
    );
  return mayBePutAway(view, { ...keepersIn(file, outlasts), minds: { returns: true } });
}

/** A number cannot, nor the error that a call yields beside its results. With unsafe, a string can. */
function mayHoldView(
  file: FileTypes,
  { ident, declaration, position, references }: Binding,
): boolean {
  const type = file.typeOf(ident);
  const isStatus = declaration.kind === 'Assign' && position >= declaration.values.length;
  if (isStatus && isError(type) === 'yes') return references.some(isAssignedAlone);
  return holdsReferences(type) || isStringType(type);
}

const isAssignedAlone = (mention: Ident): boolean =>
  mention.parent?.kind === 'Assign' &&
  mention.parent.targets.length === mention.parent.values.length &&
  mention.parent.targets.includes(mention);

/** Whether something other than its name may lead to a value that goes back to a pool. */
export function mayHaveOtherNames(file: FileTypes, { call, operand, path }: Release): boolean {
  const root = rootVariableOf(operand)?.binding;
  if (!root) return true;
  const [, field] = path.split('.');
  const outlook = {
    ...keepersIn(file, (local) => mayHoldView(file, local)),
    minds: { returns: true, parts: true },
  };
  return root.references.some((mention) => {
    const { parent } = mention;
    const isPart = parent?.kind === 'Selector' && parent.member.name === field;
    return (
      !contains(call, mention) && (field === undefined || isPart) && mayBePutAway(mention, outlook)
    );
  });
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

const isEnding = (file: FileTypes, call: Call): boolean =>
  /^(Commit|Rollback)$/.test(lastName(call)) && libraryCall(file, call) !== undefined;

export function mayHaveStaleView(
  file: FileTypes,
  calls: readonly Call[],
  releases: readonly Release[],
): boolean {
  const views = viewCandidatesAmong(file, calls);
  if (views.length === 0) return false;
  const hasEnd = releases.length > 0 || calls.some((call) => isEnding(file, call));
  const isOpenable = (operand: Expr) =>
    /^(pointer|struct)$/.test(coreType(file.typeOf(operand)).kind);
  // The types come first where most calls are candidates, because a look into helpers costs more.
  return views.some((view) => {
    if (!mayBeNamedAgain(view) || !yieldsSlice(file, view)) return false;
    const owners = operandsAsWritten(view).filter(isOpenable);
    if (owners.length === 0) return false;
    const mayGoStale =
      hasEnd ||
      views.length > MAX_VIEWS_ASKED ||
      isInTransaction(file, view) ||
      owners.some((owner) => mayOutlastOwner(file, view, owner));
    return mayGoStale && takesView(file, calls, view);
  });
}

/** The owner is a package variable, or a local that is mentioned more than once or in a loop. */
function mayBeNamedAgain(view: Call): boolean {
  if (view.parent?.kind === 'Binary' || view.parent?.kind === 'If') return false;
  return operandsAsWritten(view).some((operand) => {
    const root = operand.kind === 'Call' ? operand : rootVariableOf(operand);
    if (root?.kind !== 'Ident') return root !== undefined;
    const { binding } = root;
    return (
      !binding ||
      binding.references.length > 1 ||
      binding.role === 'var' ||
      enclosingLoop(view) !== undefined ||
      enclosingFunction(view)?.kind === 'FuncLit'
    );
  });
}
