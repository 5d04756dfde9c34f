/** Which expression of a call is which input of its callee, and what is known of that callee. */
import {
  declarationAt,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type FuncType,
  type Node,
} from '../../syntax';
import { coreType, type Declared, type FileTypes, type Selection } from '../../types';
import { calleesOf, type Callees } from '../call-graph';
import { soleValueOf } from '../definitions';
import type { AccessPath, Input } from '../effects/model';
import type { FunctionNode } from '../flow';
import { contractOf, isStandardCall, libraryFunctionOf, type LibraryFunction } from '../library';
import { fieldSteps } from './paths';

export interface CallInput {
  readonly input: Input;
  readonly expr: Expr;
  /** The embedded fields that lead from the expression to the receiver. */
  readonly path: AccessPath;
  /** It is one element of the variadic parameter. */
  readonly variadic: boolean;
  /** For a receiver: how the method is selected from the expression. */
  readonly selection?: Selection;
}

/** The place of the parameter that gathers the remaining arguments, if any does. */
export function variadicPosition(file: FileTypes, call: Call): number {
  if (call.ellipsis !== undefined) return Infinity;
  const signature = coreType(file.typeOf(call.callee));
  if (signature.kind !== 'signature') return file.calleeOf(call)?.name === 'append' ? 1 : Infinity;
  return signature.variadic ? signature.params.length - 1 : Infinity;
}

function methodSelectedBy(file: FileTypes, expr: Expr | undefined) {
  const selection = expr?.kind === 'Selector' ? file.selectionOf(expr) : undefined;
  if (expr?.kind !== 'Selector' || !selection || selection.member.kind === 'field')
    return undefined;
  const isExpression = file.meaningOf(expr.operand).mode === 'type';
  return { selection, receiver: isExpression ? undefined : expr.operand };
}

/** For `f := x.Method; f()`, the receiver is not among them: it was given earlier. */
export function inputsOf(file: FileTypes, call: Call): CallInput[] {
  const callee = unparen(call.callee);
  const own = methodSelectedBy(file, callee);
  const held = own || callee.kind !== 'Ident' ? undefined : soleValueOf(file.entityOf(callee));
  const method = own ?? (held && methodSelectedBy(held.file, held.expr));
  const shift = method && !method.receiver ? 1 : 0;
  const gathering = variadicPosition(file, call);
  const inputs = call.args.slice(shift).map((expr, position): CallInput => {
    const input = Math.min(position, gathering - shift);
    return { input, expr, path: '', variadic: position + shift >= gathering };
  });
  const expr = shift ? call.args[0] : own?.receiver;
  if (!method || !expr) return inputs;
  const { selection } = method;
  const path = fieldSteps(selection.path);
  return [{ input: 'receiver', expr, path, variadic: false, selection }, ...inputs];
}

/** One for each parameter or result. Undefined for one without a name. */
export const bindingsOf = (fields: FuncType['params']): (Binding | undefined)[] =>
  fields.flatMap(({ names }) =>
    names.length > 0 ? names.map((name) => name.binding) : [undefined],
  );

export function bindingOfInput(fn: FunctionNode, input: Input): Binding | undefined {
  if (input !== 'receiver') return bindingsOf(fn.type.params)[input];
  return fn.kind === 'FuncDecl' ? fn.receiver?.names[0]?.binding : undefined;
}

export function inputOfBinding(fn: FunctionNode, binding: Binding): Input | undefined {
  if (bindingOfInput(fn, 'receiver') === binding) return 'receiver';
  const position = bindingsOf(fn.type.params).indexOf(binding);
  return position < 0 ? undefined : position;
}

/** Whether a function literal lies in the same declaration as a call, and needs no summary. */
export function isInSight(
  file: FileTypes,
  call: Call,
  literal: { file: FileTypes; node: Node },
): boolean {
  const declarationOf = ({ start }: Node) => declarationAt(file.source, start);
  return literal.file === file && declarationOf(call) === declarationOf(literal.node);
}

/** A function whose whole body can be read. Call it within a summary of that function. */
export function readableFunction({ declaration, file }: Declared) {
  // The bodies in the table that stands in for the standard library say nothing.
  if (file.package.source.standard && !file.package.source.complete) return undefined;
  const [node, body] = [declaration.node(), declaration.body()];
  const isReadable = node.kind === 'FuncDecl' && body && declaration.problems().length === 0;
  return isReadable ? { node, body } : undefined;
}

/** More implementations than this would not agree, and are not worth reading. */
const MAX_IMPLEMENTATIONS = 4;

/** What a call is judged by: the table or a contract, or else the bodies that it can run. */
export function targetOf(file: FileTypes, call: Call): LibraryFunction | Callees {
  const callee = file.calleeOf(call);
  const listed =
    libraryFunctionOf(callee) ??
    (callee?.kind === 'interfaceMethod' ? contractOf(callee.name, () => callee.type) : undefined);
  if (listed) return listed;
  const isOpenToAll = callee?.kind === 'interfaceMethod' && isStandardCall(file, call);
  const callees = isOpenToAll ? undefined : calleesOf(file, call);
  const isFew = callees?.complete && callees.functions.length <= MAX_IMPLEMENTATIONS;
  return isFew ? callees : { functions: [], complete: false };
}
