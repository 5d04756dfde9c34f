/** An error that is nil where it is used, and the one that was likely meant. */
import { contains } from '../../../../../shared/span';
import {
  mayBeKnownNil,
  mayMatch,
  nilnessAt,
  nilSideAt,
  untestedCallAt,
  variablesNotNilAt,
} from '../../../analysis';
import { canDrop, replace, type Fix } from '../../../edits';
import {
  enclosingFunction,
  enclosingLoop,
  functionBody,
  isNilLiteral,
  isOverwritten,
  lastName,
  partitionPoint,
  someNode,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Ident,
  type Node,
} from '../../../syntax';
import { coreType, identical, isError, type FileTypes } from '../../../types';
import type { Remark } from '../../rule';
import { shorten, sourceText } from './wording';

export interface NilError {
  readonly use: Ident;
  /** On every path, on one way into its branch, perhaps on one, or whenever a call succeeds. */
  readonly when: 'always' | 'one side' | 'perhaps' | 'success';
  /** Such as `err is always nil here`. */
  readonly claim: string;
  readonly related: readonly Remark[];
}

/** The variables that a condition needs not to be nil. */
function requiredBy(condition: Expr): Binding[] {
  if (condition.kind !== 'Binary') return [];
  const { left, operator, right } = condition;
  if (operator === '&&') return [...requiredBy(right), ...requiredBy(left)];
  const isTest = operator === '!=' && isNilLiteral(right) && left.kind === 'Ident';
  return isTest && left.binding ? [left.binding] : [];
}

/** The conditions that hold by the shape of the code around a node, nearest first. */
function* conditionsAround(node: Node): Generator<Expr> {
  for (let [inner, outer] = [node, node.parent]; outer; [inner, outer] = [outer, outer.parent]) {
    if (outer.kind === 'If' && inner === outer.body) yield outer.condition;
    if (outer.kind === 'Binary' && outer.operator === '&&' && inner === outer.right)
      yield outer.left;
  }
}

const mentionsFrom = ({ references }: Binding, offset: number): number =>
  partitionPoint(references, ({ start }) => start < offset);

/** A prefilter: the usual `if err != nil { return fmt.Errorf(…, err) }` needs no flow analysis. */
function isPlainlyChecked(use: Ident, binding: Binding): boolean {
  for (const condition of conditionsAround(use)) {
    if (!requiredBy(condition).includes(binding)) continue;
    const between = binding.references.slice(
      mentionsFrom(binding, condition.end),
      mentionsFrom(binding, use.start),
    );
    return !between.some((each) => isOverwritten(each) && !contains(each.parent, use));
  }
  return false;
}

/** Whether it stands in a branch that is taken for another variable's not being nil. */
export function isUnderOtherTest(use: Ident): boolean {
  const [nearest] = conditionsAround(use);
  return !!nearest && requiredBy(nearest).some((each) => each !== use.binding);
}

/** A prefilter: a call has set it, in the same list of statements, and it is not mentioned since. */
function isJustSet(use: Ident, binding: Binding): boolean {
  const earlier = binding.references.slice(0, mentionsFrom(binding, use.start));
  const statement = (earlier.findLast((each) => !contains(each.parent, use)) ?? binding.ident)
    .parent;
  if (!statement || !('values' in statement)) return false;
  const list = statement.kind === 'ValueSpec' ? statement.parent?.parent : statement;
  return statement.values.some(({ kind }) => kind === 'Call') && contains(list?.parent, use);
}

/** A local that its shape does not show to be checked. */
export function uncheckedLocal(operand: Expr): Ident | undefined {
  const use = unparen(operand);
  if (use.kind !== 'Ident' || !use.binding) return undefined;
  const mayBeNil =
    !isPlainlyChecked(use, use.binding) && (mayBeKnownNil(use) || isJustSet(use, use.binding));
  return mayMatch(mayBeNil) ? use : undefined;
}

/** `err = wrap(err)` in a loop, where the call itself is what may make it not nil. */
function feedsItself(call: Call, { binding }: Ident): boolean {
  const { parent } = call;
  const isTarget = (target: Expr) => target.kind === 'Ident' && target.binding === binding;
  return parent?.kind === 'Assign' && parent.targets.some(isTarget) && !!enclosingLoop(call);
}

/** A nil pointer inside the interface is an error like any other. */
function isErrorInterface(file: FileTypes, use: Ident): boolean {
  const type = file.typeOf(use);
  return coreType(type).kind === 'interface' && isError(type) === 'yes';
}

export function nilErrorAt(file: FileTypes, call: Call, use: Ident): NilError | undefined {
  const { name } = use;
  if (!isErrorInterface(file, use)) return undefined;
  const always = nilnessAt(file, use);
  const isFirstRun = !always && feedsItself(call, use);
  const fact = isFirstRun ? nilnessAt(file, use, call) : always;
  if (!fact?.isNil) return undefined;
  const { start, end } = fact.since;
  const claim = isFirstRun
    ? `${name} is nil the first time that this line runs`
    : `${name} is always nil here`;
  const related = [{ start, end, message: `${name} is nil from here on` }];
  return { use, when: 'always', claim, related };
}

/** Also one that is nil only on some runs. */
export function possiblyNilErrorAt(file: FileTypes, call: Call, use: Ident): NilError | undefined {
  const always = nilErrorAt(file, call, use);
  if (always || !isErrorInterface(file, use)) return always;
  const side = nilSideAt(file, use);
  if (side) {
    const { start, end } = side.test;
    return {
      use,
      when: side.isSure ? 'one side' : 'perhaps',
      claim: `${use.name} ${side.isSure ? 'is' : 'may be'} nil when the test of ${sourceText(file, side.test)} leads here`,
      related: [{ start, end, message: `this leads into the branch without an error` }],
    };
  }
  const source = untestedCallAt(file, use);
  if (source?.kind !== 'Call') return undefined;
  return {
    use,
    when: 'success',
    claim: `${use.name} is not tested, and is nil when ${shorten(lastName(source))} succeeds`,
    related: [{ start: source.start, end: source.end, message: `${use.name} comes from here` }],
  };
}

/** The error that the nearest test found not to be nil. */
export function otherError(file: FileTypes, { use }: NilError): Binding | undefined {
  return variablesNotNilAt(file, use).find((binding) => {
    const entity = file.lookup(binding.name, use);
    if (entity?.kind !== 'local' || entity.binding !== binding) return false;
    return identical(entity.meaning.get().type, file.typeOf(use)) === 'yes';
  });
}

/** The same, unless the statement shows that one already. */
export function omittedError(file: FileTypes, call: Call, error: NilError): Binding | undefined {
  const other = otherError(file, error);
  let outer: Node = call;
  while (outer.parent?.kind === 'Call' || outer.parent?.kind === 'Selector') outer = outer.parent;
  const isShown = someNode(outer, (node) => node.kind === 'Ident' && node.binding === other);
  return isShown ? undefined : other;
}

export function swapFix(file: FileTypes, call: Call, error: NilError): Fix[] {
  const other = omittedError(file, call, error);
  if (!other || !canDrop(file, [error.use])) return [];
  return [{ title: `Use ${other.name} instead`, edits: [replace(error.use, other.name)] }];
}

/**
 * Whether a failure may have led here that no fix can name: one of another or an unknown type,
 * or one whose `if err := f(); err == nil` has gone out of scope.
 */
export function mayMeanOtherError(file: FileTypes, call: Call, error: NilError): boolean {
  const { use } = error;
  const mayBeError = ({ ident }: Binding) => isError(file.typeOf(ident)) !== 'no';
  const isOmitted = (binding: Binding) => !binding.references.some((each) => contains(call, each));
  if (variablesNotNilAt(file, use).some((each) => mayBeError(each) && isOmitted(each))) return true;
  const isPassedOver = (node: Node) => {
    if (node.kind !== 'If' || node.end > use.start || node.condition.kind !== 'Binary')
      return false;
    const { left, operator, right } = node.condition;
    const tested =
      operator === '==' && isNilLiteral(right) && left.kind === 'Ident' && left.binding;
    return !!tested && contains(node, tested.ident) && mayBeError(tested);
  };
  const fn = enclosingFunction(use);
  return !!fn && someNode(functionBody(fn) ?? fn, isPassedOver);
}

export const preferringFirst = (fixes: readonly Fix[]): Fix[] =>
  fixes.map((fix, position) => ({ ...fix, preferred: position === 0 }));
