/** Turns away, mostly by syntax, the declarations in which no view can go stale: nearly all of them. */
import {
  enclosingFunction,
  lastName,
  type Binding,
  type Call,
  type Ident,
  type Node,
} from '../../../syntax';
import { closureCalledBy, initializerOf } from '../../../analysis';
import type { FileTypes } from '../../../types';
import { contains } from '../../../../../shared/span';
import { mayRelease } from './effects';
import { enclosingLoop } from './guards';
import { partsOf } from './parts';
import { receiverOf, rootOf } from './places';
import { keepsLastArgument } from './slice-calls';
import { takesView } from './views';

/** With more views than this, the analysis is cheaper than asking about each. */
const MAX_VIEWS_ASKED = 500;

const TAKES_VIEW = /^(Bytes|Next|AvailableBuffer)$/;
const ONLY_LOOKS = /^(Bytes|String|Len|Cap)$/;

/** Whether a view is given a name or put somewhere, unlike in `w.Write(buf.Bytes())`. */
function isKept(file: FileTypes, view: Call): boolean {
  for (let outer = view.parent; outer; outer = outer.parent) {
    if (outer.kind === 'Call') {
      if (outer.parent?.kind === 'Go' || keepsLastArgument(file, outer)) return true;
      if (closureCalledBy(file, outer)) return true;
      if (!partsOf(file, outer).some(({ source }) => source === view)) return false;
    } else if (outer.kind === 'Binary' || outer.kind === 'ExprStmt') {
      return false;
    } else if (outer.parent && 'statements' in outer.parent) {
      return true;
    }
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
  const variable = target && rootOf(target)?.binding;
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
function mayChangeAfter(file: FileTypes, view: Call): boolean {
  const receiver = receiverOf(view);
  const buffer = receiver && rootOf(receiver)?.binding;
  if (!buffer) return true;
  const first = initializerOf(file.local(buffer))?.expr;
  const related = new Set([buffer, first && rootOf(first)?.binding]);
  for (const variable of related) {
    for (const mention of variable?.references ?? []) {
      const { parent } = mention;
      if (contains(view, mention)) continue;
      if (parent?.kind === 'Selector' && ONLY_LOOKS.test(parent.member.name)) continue;
      if (mayRunAfter(mention, view, buffer)) return true;
      related.add(derivedFrom(mention));
    }
  }
  return lastName(view) === 'Next' && enclosingLoop(view) !== undefined;
}

export function mayHaveStaleView(file: FileTypes, calls: readonly Call[]): boolean {
  const views = calls.filter((call) => call.args.length < 2 && TAKES_VIEW.test(lastName(call)));
  if (views.length === 0) return false;
  const askEach = views.length <= MAX_VIEWS_ASKED && !calls.some(mayRelease);
  return views.some(
    (view) =>
      (!askEach || (mayChangeAfter(file, view) && isKept(file, view))) && takesView(file, view),
  );
}
