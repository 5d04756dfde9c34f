/** Whether a call's result can be a view, by its type and by the shape of the callee. These err towards yes. */
import type { Binding, Call, Expr } from '../../syntax';
import {
  coreType,
  isByteType,
  withoutPointer,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { pointee, readableFunction, returnsOf } from '../aliases';
import { definitionsOf } from '../definitions';
import { libraryFunctionOf } from '../library';
import { Summary } from '../summaries';
import { operandsAsWritten } from './candidates';

/** As in `[]*Record{{Data: view}}`. */
const MAX_RESULT_DEPTH = 3;
/** A result that is handed up through more calls is left to the alias analysis. */
const MAX_LENDING_DEPTH = 3;

const PLAIN = String.raw`(?:\w+ )?(?:\*[\w.]+|error|string|bool|u?int\d*)`;
const PLAIN_RESULTS = new RegExp(String.raw`\) (?:${PLAIN}|\(${PLAIN}(?:, ${PLAIN})*\)) $`);

/** Looks at the text of a function's header, which spares parsing and resolving most of them. */
function hasPlainResults(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func') return false;
  const { file: source, start, bodyStart } = callee.declaration;
  const header = source.text.slice(start, bodyStart ?? start);
  return PLAIN_RESULTS.test(header) && !header.includes(']func');
}

function hasSlice(type: Type): boolean {
  const shape = coreType(type);
  if (shape.kind !== 'struct') return shape.kind === 'slice';
  return shape.fields.some((field) => coreType(field.type).kind === 'slice');
}

function resultsOf(file: FileTypes, call: Call): Type[] {
  const type = file.typeOf(call);
  return type.kind === 'tuple' ? type.slots.map((slot) => slot.type) : [type];
}

/** The results that are slices, or structs with one in a field. */
export const resultsWithSlices = (file: FileTypes, call: Call): Type[] =>
  hasPlainResults(file, call) ? [] : resultsOf(file, call).filter(hasSlice);

/** Whether it is a slice of bytes, or has one within a few elements or fields. */
function holdsBytes(type: Type, depth = MAX_RESULT_DEPTH): boolean {
  const shape = depth > 0 ? coreType(type) : undefined;
  if (shape?.kind === 'struct')
    return shape.fields.some((each) => holdsBytes(each.type, depth - 1));
  if (shape?.kind !== 'slice') return false;
  return isByteType(shape.element) || holdsBytes(withoutPointer(shape.element), depth - 1);
}

/** Whether a value, or a slice inside it, may be older than the function that it lies in. */
function mayBeBorrowed(file: FileTypes, written: Expr, depth: number, seen: Set<Binding>): boolean {
  const expr = pointee(written);
  const inner = (part: Expr) => mayBeBorrowed(file, part, depth, seen);
  // A pointer to an older object is no view: the object's slices change with it.
  const inPart = (part: Expr) => hasSlice(file.typeOf(pointee(part))) && inner(part);
  switch (expr.kind) {
    case 'BasicLit':
    case 'Binary':
    case 'FuncLit':
      return false;
    case 'SliceExpr':
      return inner(expr.operand);
    case 'CompositeLit':
      return expr.elements.some((each) => inPart(each.kind === 'KeyValue' ? each.value : each));
    case 'Ident':
      return !!expr.binding && isLocalBorrowed(expr.binding, seen, inner, inPart);
    case 'Selector':
    case 'Index':
      return inner(expr.operand);
    case 'Call': {
      const callee = file.calleeOf(expr);
      if (callee?.kind === 'predeclared' && callee.name === 'append')
        return expr.args.some((arg, position) => (position === 0 ? inner(arg) : inPart(arg)));
      if (callee?.kind === 'predeclared' && /^(make|new)$/.test(callee.name)) return false;
      return operandsAsWritten(expr).some(inner) && mayLend(file, expr, depth);
    }
    default:
      return true;
  }
}

type Test = (expr: Expr) => boolean;

/** By all that is ever assigned to it, or to a part of it. */
function isLocalBorrowed(local: Binding, seen: Set<Binding>, whole: Test, part: Test): boolean {
  if (local.role === 'param' || local.role === 'receiver') return true;
  if (seen.has(local)) return false;
  seen.add(local);
  if (definitionsOf(local).some((each) => 'source' in each && whole(each.source))) return true;
  return local.references.some((mention) => {
    let target: Expr = mention;
    while (target.parent?.kind === 'Selector' || target.parent?.kind === 'Index')
      target = target.parent;
    const { parent } = target;
    if (target === mention || parent?.kind !== 'Assign' || !parent.targets.includes(target))
      return false;
    return parent.values.length === parent.targets.length
      ? parent.values.some(part)
      : parent.values.some(whole);
  });
}

const lending: Summary<Declared, boolean, number> = new Summary({
  compute(fn: Declared, depth: number) {
    const readable = readableFunction(fn);
    if (!readable) return true;
    const { file } = fn;
    const seen = new Set<Binding>();
    const { results: fields } = readable.node.type;
    const types = fields.flatMap(({ names, type }) =>
      (names.length > 0 ? names : [type]).map(() => type),
    );
    const matters = types.map((type) => hasSlice(withoutPointer(file.typeDenotedBy(type))));
    const returned = returnsOf(readable.body).flatMap(({ results }) =>
      results.length === matters.length ? results.filter((_, at) => matters[at]) : results,
    );
    const named = fields.flatMap(({ names }) => names).filter((_, at) => matters[at]);
    return [...returned, ...named].some((each) => mayBeBorrowed(file, each, depth - 1, seen));
  },
  unknown: true,
});

function mayLend(file: FileTypes, call: Call, depth: number): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func' || depth === 0 || libraryFunctionOf(callee)) return true;
  const hasSlices = resultsOf(file, call).some((each) => hasSlice(withoutPointer(each)));
  return !hasSlices || lending.of(callee, depth);
}

/** Bytes may come from a buffer or a reader anywhere. Most other slices are plainly made afresh. */
export const mayYieldView = (file: FileTypes, call: Call, results: readonly Type[]): boolean =>
  results.some((each) => holdsBytes(each)) || mayLend(file, call, MAX_LENDING_DEPTH);
