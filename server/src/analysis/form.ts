/** From the tree to the SSA form. A declaration is lowered when first asked about, and freed with its tree. */
import { remember } from '../../../shared/memo';
import { lower, neverEnds, type Func, type Instruction, type Unit, type Value } from '../ir';
import {
  declarationAt,
  lastName,
  textOf,
  unparen,
  type Call,
  type Declaration,
  type Expr,
  type Node,
} from '../syntax';
import { PerFile, type Declared, type FileTypes } from '../types';
import { libraryFunctionOf } from './library';
import { Reader, Summary } from './summaries';

/** `die` calls `fatal`, which calls the library. */
const MAX_EXIT_DEPTH = 4;

/** A function whose whole body can be read. Call it within a summary of that function. */
export function readableFunction({ declaration, file }: Declared) {
  // The bodies in the table that stands in for the standard library say nothing.
  if (file.package.source.standard && !file.package.source.complete) return undefined;
  const [node, body] = [declaration.node(), declaration.body()];
  const isReadable = node.kind === 'FuncDecl' && body && declaration.problems().length === 0;
  return isReadable ? { node, body } : undefined;
}

/** A body with `return` at the start of a line is taken to come back, so that most are never parsed. */
const RETURN = /^\s*return\b/m;

const exits: Summary<Declared, boolean, number> = new Summary({
  compute(fn, depth) {
    const { file, declaration } = fn;
    const readable = !RETURN.test(textOf(file.source, declaration)) && readableFunction(fn);
    if (!readable || !neverEnds(readable.body, (call) => neverReturns(file, call, depth - 1)))
      return false;
    return !declaration.calls().some((call) => lastName(call) === 'recover');
  },
  unknown: false,
});

/** Whether a call is sure to exit, panic or loop for ever. */
export function neverReturns(file: FileTypes, call: Call, depth = MAX_EXIT_DEPTH): boolean {
  const callee = file.calleeOf(call);
  const listed = libraryFunctionOf(callee);
  if (listed || callee?.kind !== 'func') return listed?.neverReturns === true;
  const home = callee.file.package;
  return depth > 0 && (!home.source.standard || home === file.package) && exits.of(callee, depth);
}

const units = new PerFile<Node, { readonly unit: Unit; readonly reader: Reader }>();

export function unitOf(file: FileTypes, declaration: Declaration): Unit {
  const { unit, reader } = remember(
    units.of(file),
    declaration.body() ?? declaration.node(),
    () => {
      const own = new Reader(declaration);
      const unit = own.during(() => lower(file, declaration, (call) => neverReturns(file, call)));
      return { unit, reader: own };
    },
  );
  // The shape of its graph rests on which helpers exit.
  reader.passOn();
  return unit;
}

/** The form of a function whose whole body can be read. Call it within a summary of that function. */
export const formOf = (fn: Declared): Func | undefined =>
  readableFunction(fn) && unitOf(fn.file, fn.declaration).functions[0];

function unitAround(file: FileTypes, node: Node): Unit | undefined {
  const declaration = declarationAt(file.source, node.start);
  return declaration && unitOf(file, declaration);
}

export const functionAt = (file: FileTypes, node: Node): Func | undefined =>
  unitAround(file, node)?.functions.find((each) => each.node === node);

/** Undefined for what is never evaluated, and for the `!`, `&&` and `||` of a condition. */
export const valueOf = (file: FileTypes, expr: Expr): Value | undefined =>
  unitAround(file, expr)?.byNode.get(unparen(expr));

/** Where an expression or a simple statement takes effect: after its operands, and before itself. */
export function instructionAt(file: FileTypes, point: Node): Instruction | undefined {
  const byNode = unitAround(file, point)?.byNode;
  let node: Node | undefined = point;
  while (node && !byNode?.has(node)) {
    if ('expr' in node) node = node.expr;
    else if ('call' in node) node = node.call;
    else if (node.kind === 'Paren' || node.kind === 'Unary') node = node.operand;
    else node = node.kind === 'Binary' ? node.left : undefined;
  }
  for (node ??= point; node && !byNode?.has(node);) node = node.parent;
  return node && byNode?.get(node);
}
