/** The ways into the graph: an expression, a function's result and a print call. */
import type { ByteString } from '../../../shared/byte-string';
import {
  DECLARED,
  isErrorType,
  isMadeFrom,
  operandOf,
  ownerOf,
  siteOf,
  textsOfResult,
  usesParameters,
} from '../analysis';
import type { PrintCall } from '../calls';
import { lastName, type Expr, type Node } from '../syntax';
import {
  isEmptyInterface,
  isStringType,
  underlying,
  type Declared,
  type FileTypes,
  type Type,
} from '../types';
import {
  boundOf,
  Budget,
  EFFORT,
  Flow,
  framesOfQuestion,
  newFrame,
  operandsOf,
  type Bound,
  type Frame,
} from './flow';
import type { ErrorHole, MessageNode, Part } from './model';
import { nodeOf, spellerFor } from './nodes';
import { errorHoleFor, isHole } from './words';

export const boundIn = (frame: Frame, expr: Expr, result = 0): Bound =>
  boundOf(operandOf(frame.fn, expr, result), frame);

function isParameterOf(file: FileTypes, node: Node, test: (type: Type) => boolean): boolean {
  const binding = node.kind === 'Ident' && node.binding?.role === 'param' && node.binding;
  return (
    !!binding &&
    binding.declaration.parent?.parent?.kind === 'FuncDecl' &&
    test(file.local(binding).meaning.get().type)
  );
}

function bringsErrors(type: Type): boolean {
  if (type.kind === 'slice') return isEmptyInterface(type.element) || bringsErrors(type.element);
  return isErrorType(type) || underlying(type).kind === 'signature';
}

/** The calls of the function around an expression that can make a difference to it. */
export function framesAround(file: FileTypes, expr: Expr, budget: Budget): Frame[] {
  const owner = ownerOf(file, expr);
  if (!owner) return [];
  const isUsed = usesParameters([expr]);
  const isPassed = isUsed && isMadeFrom([expr], (node) => isParameterOf(file, node, bringsErrors));
  const flow = new Flow(budget.beside(budget.effort));
  return framesOfQuestion(flow, owner, isPassed ? 'errors' : isUsed ? 'strings' : undefined);
}

/** An error or a string, or one result of a call. There is a hole for each caller that passes something into it. */
export const holesAt = (file: FileTypes, expr: Expr, budget: Budget, result = 0): ErrorHole[] =>
  framesAround(file, expr, budget).map((frame) => errorHoleFor(boundIn(frame, expr, result)));

/** One of a function's results, whoever calls it. */
export function holeOfResult(fn: Declared, result: number): ErrorHole | undefined {
  const [{ type }, node] = [fn.meaning.get(), fn.declaration.node()];
  const slot = type.kind === 'signature' ? type.results[result] : undefined;
  if (!slot || node.kind !== 'FuncDecl') return undefined;
  const source = {
    template: textsOfResult(fn, DECLARED, result),
    frame: newFrame(fn, 0),
    within: { site: siteOf(fn, node.name), type: slot.type },
  };
  return { unknown: 'err', wraps: 'no', isNonNil: false, source, tests: [] };
}

export const mayHoldError = (type: Type): boolean =>
  isErrorType(type) ||
  isEmptyInterface(type) ||
  (type.kind === 'slice' && mayHoldError(type.element));

/** Whether an operand is an error, or may have the text of one in it. */
export function mayShowError(file: FileTypes, expr: Expr): boolean {
  const type = file.typeOf(expr);
  if (type.kind === 'unknown' || (mayHoldError(type) && type.kind !== 'slice')) return true;
  if (!isStringType(type) || file.constantOf(expr)) return false;
  return isMadeFrom(
    [expr],
    (node) =>
      node.kind === 'Call' &&
      (lastName(node) === 'Error' ||
        (lastName(node).startsWith('Sprint') &&
          node.args.some((arg) => isErrorType(file.typeOf(arg))))),
  );
}

/** What a print call formats in one call of its function. `exact` is by the operand's position. */
export function nodesOfCallIn(
  frame: Frame,
  call: PrintCall,
  budget: Budget,
  exact?: ReadonlyMap<number, ByteString>,
): MessageNode[] {
  const { node, callee, formatArg, spread } = call;
  const args = spread
    ? [boundIn(frame, spread)]
    : call.operands.map(({ expr, ofTuple }, at) => boundIn(frame, expr, ofTuple ? at : 0));
  const at = boundIn(frame, node);
  const spellings = spellerFor(budget).ofValue({
    kind: 'formatted',
    format: formatArg ? boundIn(frame, formatArg) : callee.style === 'line' ? 'line' : 'plain',
    operands: operandsOf(args, spread !== undefined),
    wraps: callee.wraps,
    around: callee,
    at,
    exact,
  });
  return spellings.map((each) => nodeOf(each, at));
}

/** The same in each call that matters. */
export function nodesOfCall(
  call: PrintCall,
  budget: Budget,
  exact?: ReadonlyMap<number, ByteString>,
): MessageNode[] {
  const frames = call.node.incomplete ? [] : framesAround(call.file, call.node, budget);
  return frames.flatMap((frame) => nodesOfCallIn(frame, call, budget, exact));
}

/** How a string is put together, with a hole for each error, field and parameter in it. */
export function templatesOf(file: FileTypes, expr: Expr): (readonly Part[])[] {
  const owner = ownerOf(file, expr);
  const speller = spellerFor(new Budget(file.package, EFFORT.quick));
  const spellings = owner ? speller.spell(boundIn(newFrame(owner, 0), expr)) : [];
  return spellings.filter(({ parts }) => !parts.every(isHole)).map(({ parts }) => parts);
}
