/** The signs that a slice which was handed out has been given back. */
import { lastName, unparen, type Call, type Expr, type Node } from '../../../syntax';
import type { Test } from '../../../analysis';
import { calleeName, coreType, type FileTypes } from '../../../types';
import { isZero } from './parts';
import { holderOf, receiverOf, type Place } from './places';
import { isStandardCall } from './slice-calls';

/** Another function's body is not read, so its name has to tell that it blocks. */
const WAITING_NAME = /^(a?wait|sync|flush|drain|join|result|ack|recv|receive)(?![a-z])|Wait/i;

const BOOKKEEPING_NAME = /^(r?(un)?lock|notify|signal|broadcast|wake)/i;

/** A timer or a cancelled context says nothing of whether the borrower is done. */
const GIVING_UP = /^time\.(After|Tick)$|^context\.Context\.Done$/;

function isGivingUp(file: FileTypes, channel: Expr): boolean {
  if (channel.kind === 'Call') return GIVING_UP.test(calleeName(file, channel) ?? '');
  return channel.kind === 'Selector' && channel.member.name === 'C';
}

/** Whether evaluating a node blocks until another goroutine has done something. */
export function waits(file: FileTypes, node: Node): boolean {
  if (node.kind === 'Unary' && node.operator === '<-') {
    return !isGivingUp(file, unparen(node.operand));
  }
  if (node.kind === 'Call' && WAITING_NAME.test(lastName(node))) {
    return lastName(node) === 'Wait' || !isStandardCall(file, node) || inOwnPackage(file, node);
  }
  const { parent } = node;
  const isRangedOver = parent?.kind === 'Range' && parent.operand === node;
  return isRangedOver && coreType(file.typeOf(parent.operand)).kind === 'chan';
}

function inOwnPackage(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  return callee?.kind === 'func' && callee.file.package === file.package;
}

const unsliced = (expr: Expr): Expr => (expr.kind === 'SliceExpr' ? expr.operand : expr);

/** What a call into the user's own code is given, and so may use up or replace the fields of. */
export function placesGivenTo(file: FileTypes, call: Call): Place[] {
  if (isStandardCall(file, call) && !inOwnPackage(file, call)) return [];
  const isQuestion = call.parent?.kind === 'If' && call.args.length === 0;
  if (isQuestion || BOOKKEEPING_NAME.test(lastName(call))) return [];
  const isMethod = file.calleeOf(call)?.kind === 'func';
  const given = [isMethod ? receiverOf(call) : undefined, ...call.args.map(unsliced)];
  return given.map((expr) => expr && holderOf(file, expr)).filter((place) => place !== undefined);
}

function measured(expr: Expr): Expr | undefined {
  return expr.kind === 'Call' && lastName(expr) === 'len' ? expr.args[0] : undefined;
}

/** What a branch has found to be nil or empty. */
export function emptiedBy(file: FileTypes, { expr, equals, holds }: Test): Place | undefined {
  let empty: Expr | undefined;
  if (equals && holds) {
    if (equals.kind === 'Ident' && equals.name === 'nil') empty = expr;
    else if (isZero(equals)) empty = measured(expr);
  } else if (!holds && expr.kind === 'Binary' && expr.operator === '>' && isZero(expr.right)) {
    empty = measured(expr.left);
  }
  return empty && holderOf(file, empty);
}
