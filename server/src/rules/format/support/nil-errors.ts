/** An error operand that is nil on every path, and the one that was likely meant. */
import { mayBeKnownNil, mayMatch, nilnessAt, variablesNotNilAt } from '../../../analysis';
import { canDrop, replace, type Fix } from '../../../edits';
import {
  enclosingLoop,
  isOverwritten,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../../syntax';
import { coreType, identical, type FileTypes } from '../../../types';
import type { Remark } from '../../rule';

export interface NilError {
  readonly use: Ident;
  /** Such as `err is always nil here`. */
  readonly claim: string;
  readonly related: readonly Remark[];
}

/** A prefilter: the usual `if err != nil { return fmt.Errorf(…, err) }` needs no flow analysis. */
function isPlainlyChecked(use: Ident, binding: Binding): boolean {
  let inner: Node = use;
  while (inner.parent && inner.parent.kind !== 'If') inner = inner.parent;
  const check = inner.parent;
  if (check?.kind !== 'If' || inner !== check.body) return false;
  const { condition } = check;
  if (condition.kind !== 'Binary' || condition.operator !== '!=') return false;
  const { left, right } = condition;
  const testsIt = left.kind === 'Ident' && left.binding === binding;
  if (!testsIt || right.kind !== 'Ident' || right.name !== 'nil') return false;
  const [first] = check.body.statements;
  if (first && first.end > use.start) return true;
  const between = ({ start }: Ident) => start > condition.end && start < use.start;
  return !binding.references.some((each) => between(each) && isOverwritten(each));
}

/** A local that its shape does not show to be checked. */
export function uncheckedLocal(operand: Expr): Ident | undefined {
  const use = unparen(operand);
  return use.kind === 'Ident' &&
    use.binding &&
    mayMatch(!isPlainlyChecked(use, use.binding)) &&
    mayBeKnownNil(use)
    ? use
    : undefined;
}

/** `err = wrap(err)` in a loop, where the call itself is what may make it not nil. */
function feedsItself(call: Call, { binding }: Ident): boolean {
  const { parent } = call;
  const isTarget = (target: Expr) => target.kind === 'Ident' && target.binding === binding;
  return parent?.kind === 'Assign' && parent.targets.some(isTarget) && !!enclosingLoop(call);
}

export function nilErrorAt(file: FileTypes, call: Call, use: Ident): NilError | undefined {
  const { binding, name } = use;
  // A nil pointer inside the interface is an error like any other.
  if (!binding || coreType(file.typeOf(use)).kind !== 'interface') return undefined;
  const always = nilnessAt(file, use);
  const isFirstRun = !always && feedsItself(call, use);
  const fact = isFirstRun ? nilnessAt(file, use, call) : always;
  if (!fact?.isNil) return undefined;
  const { start, end } = fact.since;
  const claim = isFirstRun
    ? `${name} is nil the first time that this line runs`
    : `${name} is always nil here`;
  return { use, claim, related: [{ start, end, message: `${name} is nil from here on` }] };
}

/** The error that the nearest test found not to be nil. */
export function otherError(file: FileTypes, { use }: NilError): Binding | undefined {
  return variablesNotNilAt(file, use).find((binding) => {
    const entity = file.lookup(binding.name, use);
    if (entity?.kind !== 'local' || entity.binding !== binding) return false;
    return identical(entity.meaning.get().type, file.typeOf(use)) === 'yes';
  });
}

export function swapFix(file: FileTypes, call: Call, error: NilError): Fix[] {
  const other = otherError(file, error);
  const alreadyThere = call.args.some((arg) => arg.kind === 'Ident' && arg.binding === other);
  if (!other || alreadyThere || !canDrop(file, [error.use])) return [];
  return [{ title: `Wrap ${other.name} instead`, edits: [replace(error.use, other.name)] }];
}

export const preferringFirst = (fixes: readonly Fix[]): Fix[] =>
  fixes.map((fix, position) => ({ ...fix, preferred: position === 0 }));
