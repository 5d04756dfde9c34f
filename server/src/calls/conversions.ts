/** Which operands a wrapper changes before it formats them. */
import { isAmong } from '../../../shared/kinds';
import { contains } from '../../../shared/span';
import { changesBefore, ELEMENT, type Use } from '../analysis';
import { definitionsOf, writesOf } from '../ir';
import {
  someNode,
  unparen,
  type Assign,
  type Binding,
  type Call,
  type Expr,
  type Node,
  type Stmt,
} from '../syntax';
import {
  ANY,
  defaultType,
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

const isConcrete = (type: Type): boolean =>
  !isAmong(underlying(type).kind, 'interface', 'typeParam', 'unknown');

const mayBeAmong = (types: readonly Type[], type: Type): boolean =>
  types.some((each) => identical(type, each) !== 'no' || implementsInterface(type, each) !== 'no');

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
  if (kind !== 'write' || !certain || path !== ELEMENT) return [];
  const isPlain = node.kind === 'Assign' && node.targets.length === 1;
  // Storing the loop's own variable back changes only the operands for which it was changed.
  const element = isPlain ? elementVariable(node.values[0], list) : undefined;
  if (!element) return caseTypesAround(file, list, node);
  if (writesOf(file, element).some((write) => write.kind === 'address')) return EVERY_TYPE;
  const [, ...assignments] = definitionsOf(element);
  return assignments.flatMap((assignment) => caseTypesAround(file, list, assignment.node));
}

/** The last thing that some statements do, if it is a plain assignment and nothing jumps past it. */
function closingAssignment(statements: readonly Stmt[]): Assign | undefined {
  const last = statements.at(-1);
  const jumps = statements.some((each) => someNode(each, ({ kind }) => kind === 'Branch'));
  return !jumps && last?.kind === 'Assign' && last.targets.length === 1 ? last : undefined;
}

/** From a loop over the list that is one type switch, and stores what its cases make. */
function replacementsBy(
  file: FileTypes,
  list: Binding,
  store: Node,
): PrintFunction['replacements'] {
  const loop = store.parent?.parent;
  const [choice, last, more] = loop?.kind === 'Range' ? loop.body.statements : [];
  const isAlwaysRun = loop?.parent?.parent?.kind === 'FuncDecl' && last === store && !more;
  const element = store.kind === 'Assign' ? elementVariable(store.values[0], list) : undefined;
  if (!isAlwaysRun || !element || choice?.kind !== 'TypeSwitch' || !isElement(choice.operand, list))
    return [];
  const earlier: Type[] = [];
  return choice.clauses.flatMap(({ values, statements }) => {
    const types = values.map((value) => file.meaningOf(value).type);
    const own = types.filter((type) => isConcrete(type) && !mayBeAmong(earlier, type));
    earlier.push(...types);
    const { targets = [], values: [made] = [] } = closingAssignment(statements) ?? {};
    const to =
      made && elementVariable(targets[0], list) === element && defaultType(file.typeOf(made));
    return to && isConcrete(to) ? own.map((from) => [from, to] as const) : [];
  });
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
): Pick<PrintFunction, 'convertsOperands' | 'convertedTypes' | 'replacements'> {
  let { convertsOperands, convertedTypes, replacements } = callee;
  for (const list of new Set(route.flatMap(({ binding }) => binding ?? []))) {
    const uses = changesBefore(file, list, call, route).filter(touchesOperands);
    const replacing = uses.filter((use) => typesReplacedBy(file, list, use).length > 0);
    convertsOperands ||= uses.length > 0;
    if (replacing.length === 0) continue;
    // What two conversions make of an operand in turn is not worked out.
    const last = replacing.map(({ node }) => node).reduce((a, b) => (a.end > b.end ? a : b));
    const isOnlyOne =
      convertedTypes.length === 0 && replacing.every(({ node }) => contains(last.parent, node));
    replacements = isOnlyOne ? replacementsBy(file, list, last) : [];
    const types = replacing.flatMap((use) => typesReplacedBy(file, list, use));
    convertedTypes = [...new Set([...convertedTypes, ...types])];
  }
  return { convertsOperands, convertedTypes, replacements };
}

/** Whether the wrapper is seen to replace operands that may be of this type. */
export function mayConvert({ convertedTypes }: PrintFunction, type: Type): boolean {
  if (convertedTypes.length === 0) return false;
  const { kind } = underlying(type);
  if (kind === 'interface' || kind === 'typeParam') return true;
  return mayBeAmong(convertedTypes, type);
}

/** The type that fmt gets for an operand. Undefined if the wrapper may give it one that is not known. */
export function typeAfterConversion(callee: PrintFunction, type: Type): Type | undefined {
  if (!mayConvert(callee, type)) return type;
  return callee.replacements.find(([from]) => identical(from, type) === 'yes')?.[1];
}
