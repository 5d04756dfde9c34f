/** Which expression of a call is which input of its callee, and what is known of that callee. */
import {
  bindingsOf,
  type Call as CallInstruction,
  type Define,
  type Func,
  type FunctionNode,
  type Input,
  type Value,
} from '../../ir';
import {
  declarationAt,
  unparen,
  type Binding,
  type Call,
  type Expr,
  type Node,
} from '../../syntax';
import { coreType, type FileTypes, type Selection, type Type } from '../../types';
import { calleesOf, type Callees } from '../call-graph';
import {
  contractOf,
  ELEMENT,
  isStandardCall,
  libraryFunctionOf,
  POINTEE,
  type LibraryFunction,
} from '../library';
import { soleValueOf } from '../values';
import { aliasOf, COPY, receiverStep } from './alias';
import type { Alias } from './model';

export interface CallInput {
  readonly input: Input;
  readonly expr: Expr;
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
    return { input, expr, variadic: position + shift >= gathering };
  });
  const expr = shift ? call.args[0] : own?.receiver;
  if (!method || !expr) return inputs;
  const { selection } = method;
  return [{ input: 'receiver', expr, variadic: false, selection }, ...inputs];
}

/** An input in the SSA form, with the way from the operand to what the callee gets. */
export interface Operand extends Pick<CallInput, 'input' | 'variadic'> {
  readonly operand: Value;
  readonly alias: Alias;
  readonly type: Type;
}

const GATHERED = aliasOf('', POINTEE + ELEMENT, true);

export function operandsOf({ file, node, operands }: CallInstruction): Operand[] {
  return inputsOf(file, node).flatMap(({ input, expr, variadic, selection }) => {
    const position = node.args.indexOf(expr);
    const operand = position < 0 ? operands[0].operands[0] : operands[position + 1];
    if (!operand) return [];
    const { type: own } = operand;
    const { alias, type } = selection
      ? receiverStep(own, selection)
      : {
          alias: variadic ? GATHERED : COPY,
          type: variadic ? ({ kind: 'slice', element: own } as const) : own,
        };
    return { input, variadic, operand, alias, type };
  });
}

/** What gives a parameter or the receiver its first value. Undefined for one without a name. */
export function parameterOf({ blocks: [entry] }: Func, input: Input): Define | undefined {
  const parameter = entry?.instructions.find(
    (each) => each.op === 'parameter' && each.input === input,
  );
  const [define] = parameter?.users ?? [];
  return define?.op === 'define' ? define : undefined;
}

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
