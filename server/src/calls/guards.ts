/** The tests that may steer a wrapper around its print. Rules keep quiet on these; `proof/` decides them. */
import { storesOf } from '../ir';
import { withParens, type Binding, type Call, type Expr, type Ident, type Node } from '../syntax';
import { calleeName, type FileTypes } from '../types';

function isLenCall(node: Node | undefined): node is Call {
  return node?.kind === 'Call' && node.callee.kind === 'Ident' && node.callee.name === 'len';
}

export interface Guard {
  /** True where the length is looked at, not the value. */
  readonly ofLength: boolean;
  /** What it is compared with. */
  readonly against: readonly Expr[];
}

function isLoopCondition(comparison: Node): boolean {
  let outer = comparison;
  while (outer.parent?.kind === 'Binary' || outer.parent?.kind === 'Paren') outer = outer.parent;
  return outer.parent?.kind === 'For';
}

/** Whether the function searches a variable for a `%`, to tell a format from other text. */
export function isSearchedForDirective(file: FileTypes, binding: Binding | undefined): boolean {
  return (binding?.references ?? []).some((mention) => {
    const { parent } = withParens(mention);
    const sought = parent?.kind === 'Call' ? parent.args[1] : undefined;
    if (parent?.kind !== 'Call' || sought?.kind !== 'BasicLit' || !sought.raw.includes('%'))
      return false;
    return /^strings\.(?:Contains|Index|Count)/.test(calleeName(file, parent) ?? '');
  });
}

/** A variable's mentions, and those of the locals that copy it. */
function mentionsWithCopies(binding: Binding): Ident[] {
  const bindings = new Set([binding]);
  for (const { references } of bindings) {
    for (const mention of references.map(withParens)) {
      for (const store of mention.parent ? storesOf(mention.parent) : [])
        if (store.how === 'value' && store.source === mention && store.binding)
          bindings.add(store.binding);
    }
  }
  return [...bindings].flatMap(({ references }) => references);
}

/** The comparisons and switches on a parameter that could steer around a call. */
export function guardsOn(binding: Binding, call: Call): Guard[] {
  const guards: Guard[] = [];
  for (const reference of mentionsWithCopies(binding)) {
    if (reference.start >= call.start) continue;
    const mention = withParens(reference);
    const ofLength = isLenCall(mention.parent);
    const subject = isLenCall(mention.parent) ? withParens(mention.parent) : mention;
    const { parent } = subject;
    if (parent?.kind === 'Switch') {
      guards.push({ ofLength, against: parent.clauses.flatMap((clause) => clause.values) });
    } else if (parent?.kind === 'Binary' && /^[=!]=|^[<>]=?$/.test(parent.operator)) {
      if (isLoopCondition(parent)) continue;
      guards.push({ ofLength, against: [parent.left === subject ? parent.right : parent.left] });
    } else if (ofLength && parent && storesOf(parent).length > 0) {
      // `if n := len(args); n > 0`
      guards.push({ ofLength, against: [] });
    }
  }
  return guards;
}
