/** Which operands a wrapper changes before it formats them. */
import { anyElement, changesBefore, definitionsOf, ELEMENT, writesOf, type Use } from '../analysis';
import { unparen, type Binding, type Call, type Expr, type Node } from '../syntax';
import {
  ANY,
  identical,
  implementsInterface,
  underlying,
  type FileTypes,
  type Type,
} from '../types';
import type { ForwardedOperands } from './forwarded-operands';
import type { PrintFunction } from './print-function';

/** Where a replacement is not limited to some types. */
const EVERY_TYPE: readonly Type[] = [ANY];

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

/** None for a use that is not known to store into the list. */
function typesReplacedBy(file: FileTypes, list: Binding, use: Use): readonly Type[] {
  const { kind, certain, path, node } = use;
  if (kind !== 'write' || !certain || anyElement(path) !== ELEMENT) return [];
  const isPlain = node.kind === 'Assign' && node.targets.length === 1;
  // Storing the loop's own variable back changes only the operands for which it was changed.
  const element = isPlain ? elementVariable(node.values[0], list) : undefined;
  if (!element) return caseTypesAround(file, list, node);
  if (writesOf(file, element).some((write) => write.kind === 'address')) return EVERY_TYPE;
  const [, ...assignments] = definitionsOf(element);
  return assignments.flatMap((assignment) => caseTypesAround(file, list, assignment.node));
}

/** Appending to the list, or giving its variable another, leaves the operands in it alone. */
const touchesOperands = ({ kind, indirect, path }: Use): boolean =>
  kind === 'append' ? path !== '' : indirect || kind !== 'write';

/** What a wrapper, and the helpers that it hands the list to, add to its callee's conversions. */
export function conversionsBefore(
  file: FileTypes,
  { route }: ForwardedOperands,
  call: Call,
  callee: PrintFunction,
): Pick<PrintFunction, 'convertsOperands' | 'convertedTypes'> {
  let { convertsOperands, convertedTypes } = callee;
  for (const list of new Set(route.flatMap(({ binding }) => binding ?? []))) {
    for (const use of changesBefore(file, list, call, route).filter(touchesOperands)) {
      convertsOperands = true;
      convertedTypes = [...new Set([...convertedTypes, ...typesReplacedBy(file, list, use)])];
    }
  }
  return { convertsOperands, convertedTypes };
}

/** Whether the wrapper is seen to replace operands that may be of this type. */
export function mayConvert({ convertedTypes }: PrintFunction, type: Type): boolean {
  if (convertedTypes.length === 0) return false;
  const { kind } = underlying(type);
  if (kind === 'interface' || kind === 'typeParam') return true;
  return convertedTypes.some(
    (each) => identical(type, each) !== 'no' || implementsInterface(type, each) !== 'no',
  );
}
