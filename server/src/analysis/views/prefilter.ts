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
import type { FileTypes } from '../../types';
import { aliasesOf, rootVariableOf } from '../aliases';
import { holdsBuffer } from '../buffers/buffer-types';
import { enclosingLoop } from '../buffers/guards';
import { isOfContents } from '../buffers/slices';
import { initializerOf } from '../definitions';
import { effectsOnOperand, ESCAPES, hasEffect } from '../effects';
import { closureCalledBy } from '../flow';
import { libraryCall } from '../library';
import { mayTakeView, operandsAsWritten } from './candidates';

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
  const repeats = (outer: Node | undefined) => outer && !contains(outer, buffer.ident);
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

function takesView(file: FileTypes, call: Call): boolean {
  if (!operandsAsWritten(call).some((operand) => holdsBuffer(file.typeOf(operand)))) return false;
  return aliasesOf(file, call).some(isOfContents);
}

export function mayHaveStaleView(file: FileTypes, calls: readonly Call[]): boolean {
  const views = calls.filter((call) => mayTakeView(file, call));
  const mayGoStale = (view: Call) =>
    operandsAsWritten(view).some(
      (operand) =>
        mayBeReleasedBefore(view, operand) ||
        (mayChangeAfter(file, view, operand) && isKept(file, view)),
    );
  return views.some(
    (view) => (views.length > MAX_VIEWS_ASKED || mayGoStale(view)) && takesView(file, view),
  );
}
