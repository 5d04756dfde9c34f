/** Which operands a wrapper replaces before it formats them. */
import { isOverwritten, unparen, type Binding, type Call, type Expr, type Node } from '../syntax';
import {
  ANY,
  identical,
  implementsInterface,
  underlying,
  type FileTypes,
  type Type,
} from '../types';
import type { PrintFunction } from './print-function';

/** Where a replacement is not limited to some types. */
const EVERY_TYPE: readonly Type[] = [ANY];

/** The targets of the `args[i] = …` that come before a call. */
function storesInto(list: Binding, call: Call): Expr[] {
  return list.references.flatMap(({ start, parent }) =>
    start < call.start && parent?.kind === 'Index' && isOverwritten(parent) ? parent : [],
  );
}

const isList = (expr: Expr, list: Binding) => expr.kind === 'Ident' && expr.binding === list;

/** The `arg` of `for i, arg := range args`. */
function elementVariable(expr: Expr | undefined, list: Binding): Binding | undefined {
  const binding = expr?.kind === 'Ident' ? expr.binding : undefined;
  const declaration = binding?.declaration;
  const ranges = declaration?.kind === 'Range' && isList(declaration.operand, list);
  return ranges && binding?.position === 1 ? binding : undefined;
}

function isElement(written: Expr, list: Binding): boolean {
  const expr = unparen(written);
  if (expr.kind === 'Index') return isList(expr.operand, list);
  return elementVariable(expr, list) !== undefined;
}

/** The types of the case that a node stands in, in a type switch on an operand. */
function caseTypesAround(file: FileTypes, list: Binding, node: Node): readonly Type[] {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.kind !== 'CaseClause' || outer.values.length === 0) continue;
    if (outer.parent?.kind !== 'TypeSwitch' || !isElement(outer.parent.operand, list)) continue;
    // The meaning of a type is that type, and of `nil` the type that a nil operand has.
    return outer.values.map((value) => file.meaningOf(value).type);
  }
  return EVERY_TYPE;
}

function typesReplacedBy(file: FileTypes, list: Binding, store: Expr): readonly Type[] {
  const { parent } = store;
  const isPlain = parent?.kind === 'Assign' && parent.targets.length === 1;
  // Storing the loop's own variable back changes only the operands for which it was changed.
  const element = isPlain ? elementVariable(parent.values[0], list) : undefined;
  const changes = element ? element.references.filter(isOverwritten) : [store];
  return changes.flatMap((change) => caseTypesAround(file, list, change));
}

/** What a wrapper adds to its callee's conversions, on the way to a call. */
export function conversionsBefore(
  file: FileTypes,
  list: Binding,
  call: Call,
  callee: PrintFunction,
): Pick<PrintFunction, 'convertsOperands' | 'convertedTypes'> {
  const stores = storesInto(list, call);
  const own = stores.flatMap((store) => typesReplacedBy(file, list, store));
  return {
    convertsOperands: callee.convertsOperands || stores.length > 0,
    convertedTypes: [...callee.convertedTypes, ...own],
  };
}

/** Whether an operand of this type may reach fmt as something else. */
export function mayConvert(
  { convertsOperands, convertedTypes }: PrintFunction,
  type: Type,
): boolean {
  if (!convertsOperands) return false;
  const { kind } = underlying(type);
  if (kind === 'interface' || kind === 'typeParam') return true;
  return convertedTypes.some(
    (each) => identical(type, each) !== 'no' || implementsInterface(type, each) !== 'no',
  );
}
