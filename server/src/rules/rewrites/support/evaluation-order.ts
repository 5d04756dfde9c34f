/** Whether a rewrite may read its destination before the operands run, where the old code read it after. */
import {
  CHANGES,
  changesAnything,
  declarationsMentioning,
  dynamicTypesOf,
  effectsOfPrinting,
  hasEffect,
  hazardsOfCall,
  hazardsOfPrinting,
  hidesItsType,
  holdsReferences,
  inputsOf,
  isKeptByItsPackage,
  mayChangeUnseen,
  printingChangesOutside,
  Summary,
  typesDeclaring,
  workspaceTypesDeclaring,
} from '../../../analysis';
import type { PrintCall } from '../../../calls';
import { isPureCall } from '../../../edits';
import {
  forEachChild,
  isExported,
  isOverwritten,
  pointee,
  rootVariableOf,
  someNode,
  unparen,
  type Call,
  type Expr,
  type Node,
} from '../../../syntax';
import { calleeName, coreType, type FileTypes, type Member, type Type } from '../../../types';

const PRINT_METHODS = ['Format', 'GoString', 'Error', 'String'];

/** They talk to the system, and reach a program's variables only through what they are given. */
const SYSTEM_CALL = /^(?:os|os\/user|path\/filepath|time|math\/rand(?:\/v2)?)\.(?!Sleep$)\w+$/;

/** The variables, fields and elements that are read to evaluate an expression, or its address. */
function loadsOf(file: FileTypes, written: Expr, byAddress: boolean): Expr[] {
  const expr = unparen(written);
  const own = byAddress ? [] : [expr];
  if (expr.kind === 'Unary' && expr.operator === '&') return loadsOf(file, expr.operand, true);
  if (expr.kind === 'Unary' && expr.operator === '*') {
    return [...own, ...loadsOf(file, expr.operand, false)];
  }
  const selection = expr.kind === 'Selector' ? file.selectionOf(expr) : undefined;
  if (expr.kind === 'Selector' && selection) {
    const isPointer = coreType(file.typeOf(expr.operand)).kind === 'pointer';
    const embedsPointer = selection.path.some(({ type }) => coreType(type).kind === 'pointer');
    return [...(embedsPointer ? [expr] : own), ...loadsOf(file, expr.operand, !isPointer)];
  }
  if (expr.kind === 'Index') {
    const isArray = coreType(file.typeOf(expr.operand)).kind === 'array';
    const indices = expr.indices.flatMap((index) => loadsOf(file, index, false));
    return [...own, ...loadsOf(file, expr.operand, isArray), ...indices];
  }
  if (expr.kind === 'Ident' || expr.kind === 'Selector') {
    return file.meaningOf(expr).mode === 'variable' ? own : [];
  }
  // Calls keep their order, so what one reads is read before the operands run, as it was.
  if (expr.kind === 'Call' && !isPureCall(file, expr)) return [];
  const inner: Expr[] = [];
  forEachChild(expr, (child) => void inner.push(...loadsOf(file, child as Expr, false)));
  return inner;
}

/** Whether only an assignment to its name can change it: it has no parts, and no method takes its address. */
function changesOnlyByName(type: Type): boolean {
  return hidesItsType(type) || !['named', 'struct', 'array', 'unknown'].includes(type.kind);
}

/** A variable that no called code can assign. */
function isOutOfReach(file: FileTypes, load: Expr): boolean {
  const entity = file.entityOf(load);
  if (entity?.kind === 'local') return !mayChangeUnseen(file, entity.binding, load);
  if (entity?.kind !== 'var' || isExported(entity.name)) return false;
  return changesOnlyByName(file.typeOf(load)) && isKeptByItsPackage(entity);
}

const isAssignedField = new Summary<Member, boolean>({
  compute({ name, origin }) {
    if (!origin) return true;
    const assigns = (node: Node) =>
      node.kind === 'BadStmt' ||
      (node.kind === 'Selector' && node.member.name === name && isOverwritten(node));
    return [...declarationsMentioning({ file: origin.file, name })].some((declaration) =>
      someNode(declaration.body() ?? declaration.node(), assigns),
    );
  },
  unknown: true,
});

/** What other packages have no means or no business to assign: `os.Stderr`, or a field set only in literals. */
function isSettled(file: FileTypes, load: Expr): boolean {
  const entity = file.entityOf(load);
  if (entity?.kind === 'var') return entity.file.package.importPath === 'os';
  if (entity?.kind !== 'field' || isExported(entity.name)) return false;
  return changesOnlyByName(entity.type) && !isAssignedField.of(entity);
}

function printMethodsMayChange(type: Type): boolean {
  return (
    hasEffect(effectsOfPrinting(type), CHANGES) !== 'no' || printingChangesOutside(type) !== 'no'
  );
}

/** Only a settled place is safe from methods that cannot be read. The user's own can be, and are. */
function hiddenMethodsMayChange(file: FileTypes, place: Expr | undefined): boolean {
  if (place && !isSettled(file, place)) return true;
  const isPrivate = place && file.entityOf(place)?.kind === 'field';
  return PRINT_METHODS.some((name) => {
    const types = isPrivate
      ? typesDeclaring(file.package, name)
      : workspaceTypesDeclaring(file, name);
    return types.some(printMethodsMayChange);
  });
}

/** Without a place: whether it may change anything. */
function mayChangeWhenPrinted(file: FileTypes, operand: Expr, place?: Expr): boolean {
  if (file.typeOf(operand).kind === 'basic') return false;
  if (place && place.kind !== 'Ident' && isHolderOf(file, place, operand)) return true;
  const { types, complete } = dynamicTypesOf(file, operand);
  if (types.some(printMethodsMayChange)) return true;
  const hides = !complete || types.some((type) => hazardsOfPrinting(type).includes('print'));
  return hides && hiddenMethodsMayChange(file, place);
}

function mayChangeWhenCalled(file: FileTypes, call: Call, place: Expr): boolean {
  const inputs = inputsOf(file, call).map(({ expr }) => expr);
  if (inputs.some((expr) => isHolderOf(file, place, expr))) return true;
  if (SYSTEM_CALL.test(calleeName(file, call) ?? '')) {
    if (inputs.every((expr) => !holdsReferences(file.typeOf(expr)))) return false;
  }
  if (changesAnything(file, call) !== 'no') return true;
  return hazardsOfCall(file, call).includes('print') && hiddenMethodsMayChange(file, place);
}

function isHolderOf(file: FileTypes, place: Expr, expr: Expr): boolean {
  const root = rootVariableOf(place);
  const holder = root && file.entityOf(root);
  return holder !== undefined && holder === file.entityOf(pointee(expr));
}

/**
 * Whether evaluating some code may change a place. A call that is handed the place's holder counts
 * whatever it does today: an edit to it would make the rewritten code depend on the order.
 */
export function mayChangeWhileEvaluating(file: FileTypes, code: Node, place: Expr): boolean {
  return someNode(code, (node) => {
    if (node.kind === 'Unary') return node.operator === '<-';
    return (
      node.kind === 'Call' && !isPureCall(file, node) && mayChangeWhenCalled(file, node, place)
    );
  });
}

const printedBy = ({ operands, spread }: PrintCall): Expr[] =>
  spread ? [spread] : operands.map(({ expr }) => expr);

/** Whether it makes no difference when the methods that print the operands run, or if they do. */
export function printsWithoutEffects(call: PrintCall): boolean {
  return !printedBy(call).some((operand) => mayChangeWhenPrinted(call.file, operand));
}

/** Whether the operands, or the methods that print them, may change what a destination evaluates to. */
export function mayChangeWhilePrinting(
  call: PrintCall,
  destination: Expr,
  { byAddress = false } = {},
): boolean {
  const { file, node } = call;
  return loadsOf(file, destination, byAddress).some(
    (load) =>
      !isOutOfReach(file, load) &&
      (node.args.some((arg) => mayChangeWhileEvaluating(file, arg, load)) ||
        printedBy(call).some((operand) => mayChangeWhenPrinted(file, operand, load))),
  );
}
