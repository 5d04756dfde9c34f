/** Finds the builders and buffers that a declaration may copy, and what its callers and callees add to that. */
import { definitionsOf, type Value } from '../../ir';
import {
  isOverwritten,
  rootVariableOf,
  unparen,
  withParens,
  type Binding,
  type Call,
  type Declaration,
  type Expr,
  type Ident,
  type Selector,
} from '../../syntax';
import { withoutPointer, type Declared, type FileTypes } from '../../types';
import { callersOf } from '../call-graph';
import { valueOf } from '../form';
import { bufferTypeOf, libraryNames, POINTEE } from '../library';
import {
  isPointer,
  isSameLocation,
  locationOf,
  splitPlace,
  throughFields,
  typeAt,
  typeOfRoot,
  type Location,
} from '../memory';
import { mayMatch } from '../prefilter';
import { Summary } from '../summaries';
import { Copies, type PassedCopy, type WrittenCopy, type WrittenParameter } from './copies';
import { functionsReaching, run } from './machine';
import { Operations } from './operations';

const WRITING = libraryNames(({ effects }) =>
  effects.some(({ kind, input }) => input === 'receiver' && (kind === 'write' || kind === 'grow')),
);

/** The fields that an expression selects from its variable, as they are written. */
function spellingOf(written: Expr): string {
  const expr = unparen(written);
  if (!('operand' in expr)) return '';
  return spellingOf(expr.operand) + (expr.kind === 'Selector' ? `.${expr.member.name}` : '');
}

const selectsFrom = ({ parent }: Expr): boolean =>
  parent?.kind === 'Selector' ||
  parent?.kind === 'Index' ||
  (parent?.kind === 'Unary' && parent.operator === '*');

/** A prefilter: whether a mention loads a value that holds the builder. */
function mayCopy(file: FileTypes, mention: Ident, builder: string): boolean {
  let expr: Expr = withParens(mention);
  while (selectsFrom(expr)) expr = withParens(expr.parent as Expr);
  if (expr.kind === 'Selector' && expr.parent?.kind === 'Call' && expr.parent.callee === expr)
    return (
      builder.startsWith(spellingOf(expr.operand)) &&
      file.selectionOf(expr)?.pointerReceiver === false
    );
  if (!builder.startsWith(spellingOf(expr))) return false;
  // An address that is not just lent to a call may be loaded from.
  if (expr.parent?.kind === 'Unary') return withParens(expr.parent).parent?.kind !== 'Call';
  return !isOverwritten(expr) && !isPointer(file.typeOf(expr));
}

/** A prefilter: whether a variable is the caller's copy, or points to another variable that may be copied. */
function mayStandForCopy(file: FileTypes, binding: Binding): boolean {
  if (binding.role !== 'var') return !isPointer(file.typeOf(binding.ident));
  return definitionsOf(binding).some(
    (each) => each.how === 'value' && each.source.kind === 'Unary' && !!rootVariableOf(each.source),
  );
}

/** What a call may write to: the receiver of a method like `WriteString`, or a first `&b`. */
function writtenBy(call: Call): { target: Expr; method?: Selector } | undefined {
  const first = call.args[0] && unparen(call.args[0]);
  if (first?.kind === 'Unary' && first.operator === '&') return { target: first.operand };
  const method = first && unparen(call.callee);
  return method?.kind === 'Selector' && WRITING.has(method.member.name)
    ? { target: method.operand, method }
    : undefined;
}

/** All the elements of a collection count as one. */
function locationOfBuilder(value: Value, inner: string): Location | undefined {
  const { base, path } = splitPlace(value);
  const element =
    base.op === 'local' ? { root: base.variable, path: path + inner, mention: base } : undefined;
  return locationOf(value, inner) ?? element;
}

function writtenIn(file: FileTypes, declaration: Declaration): Location[] {
  const found: Location[] = [];
  const asked = new Set<string>();
  for (const call of declaration.calls()) {
    const { target, method } = writtenBy(call) ?? {};
    const binding = target && rootVariableOf(target)?.binding;
    const key = binding && `${binding.ident.start}${spellingOf(target)}`;
    if (!binding || !key || asked.has(key)) continue;
    asked.add(key);
    const { holder = file.typeOf(target), path: fields = [] } =
      (method && file.selectionOf(method)) ?? {};
    if (!bufferTypeOf(withoutPointer(holder))) continue;
    const builder = spellingOf(target) + fields.map(({ name }) => `.${name}`).join('');
    const mayBeCopied =
      mayStandForCopy(file, binding) ||
      binding.references.some((each) => mayCopy(file, each, builder));
    const value = mayMatch(mayBeCopied) && valueOf(file, target);
    if (!value) continue;
    const { path, type } = throughFields(value.type, fields);
    const location = locationOfBuilder(value, path + (isPointer(type) ? POINTEE : ''));
    if (location && !found.some((each) => isSameLocation(each, location))) found.push(location);
  }
  return found;
}

function copiesIn(file: FileTypes, declaration: Declaration): WrittenCopy[] {
  return writtenIn(file, declaration).flatMap((location) => {
    const type = bufferTypeOf(typeAt(typeOfRoot(location.root), location.path));
    const operations = type && Operations.at(location, location.mention.fn);
    if (!operations?.tracker.isComplete || !type) return [];
    return [...functionsReaching(operations.sources.map(({ value }) => value))].flatMap((fn) =>
      run(fn, (found: WrittenCopy[]) => new Copies(operations, type, found)),
    );
  });
}

const nameOf = ({ parameter, within }: PassedCopy | WrittenParameter): string =>
  parameter.name + within;

const writtenByValue = new Summary<Declared, readonly string[]>({
  compute: ({ file, declaration }) =>
    copiesIn(file, declaration).flatMap((each) => (each.kind === 'parameter' ? nameOf(each) : [])),
  unknown: [],
});

/** The parameters for which some call in the function's file passes a builder with contents. */
const passedFilled = new Summary<Declared, readonly string[]>({
  compute: (fn) =>
    [...new Set(callersOf(fn).calls.map(({ declaration }) => declaration))]
      .filter((caller) => caller.file === fn.declaration.file)
      .flatMap((caller) => copiesIn(fn.file, caller))
      .flatMap((each) =>
        each.kind === 'passed' && each.callee.declaration === fn.declaration ? nameOf(each) : [],
      ),
  unknown: [],
});

/** A parameter is among them only if no call shows the copy. */
export function writtenCopiesIn(file: FileTypes, declaration: Declaration): WrittenCopy[] {
  return copiesIn(file, declaration).filter((copy) => {
    if (copy.kind === 'assigned') return true;
    if (copy.kind === 'passed') return writtenByValue.of(copy.callee).includes(nameOf(copy));
    const own = declaration.keyword === 'func' && file.package.functionOf(declaration);
    return !copy.isScratch && !(own && passedFilled.of(own).includes(nameOf(copy)));
  });
}
