/** `b[len(b):]` of a bytes.Buffer's `Bytes()`: how its spare room was reached before Go 1.21. */
import {
  commentsIn,
  enclosingFunction,
  textOf,
  unparen,
  type Assign,
  type Binding,
  type Call,
  type Expr,
  type Node,
  type Selector,
  type SliceExpr,
} from '../../../syntax';
import { calleeName, type FileTypes } from '../../../types';
import { contains } from '../../../../../shared/span';
import {
  between,
  leavesVariableUnused,
  remove,
  removeStatements,
  replace,
  type Edit,
} from '../../../edits';
import { haveSameHolder } from './writers';

/** The slice expression `expr[low:]` around an expression. */
function tailOf(expr: Expr): (SliceExpr & { readonly low: Expr }) | undefined {
  const slice = expr.parent;
  if (slice?.kind !== 'SliceExpr' || slice.operand !== expr || slice.high) return undefined;
  return slice.low && { ...slice, low: unparen(slice.low) };
}

function isLengthOf(file: FileTypes, length: Expr, operand: Expr): boolean {
  const argument = length.kind === 'Call' && calleeName(file, length) === 'len' && length.args[0];
  return !!argument && textOf(file.source, argument) === textOf(file.source, operand);
}

/** `buf.Len()` for the same `buf` as in `buf.Bytes`. */
function isBufferLength(file: FileTypes, length: Expr, bytes: Selector): boolean {
  if (length.kind !== 'Call' || length.callee.kind !== 'Selector') return false;
  const [len, own] = [file.selectionOf(length.callee), file.selectionOf(bytes)];
  return (
    calleeName(file, length) === 'bytes.Buffer.Len' &&
    textOf(file.source, length.callee.operand) === textOf(file.source, bytes.operand) &&
    !!len &&
    !!own &&
    haveSameHolder(len, own)
  );
}

function statementAfter(statement: Node): Node | undefined {
  const { parent } = statement;
  const statements: readonly Node[] = parent && 'statements' in parent ? parent.statements : [];
  return statements.includes(statement) ? statements[statements.indexOf(statement) + 1] : undefined;
}

/** The statement after a variable's definition, if it is `variable = …`. */
function overwriteOf(binding: Binding): Assign | undefined {
  const next = statementAfter(binding.declaration);
  if (next?.kind !== 'Assign' || next.operator !== '=' || next.targets.length > 1) return undefined;
  return next.targets[0]?.kind === 'Ident' && next.targets[0].binding === binding
    ? next
    : undefined;
}

/** For `b := buf.Bytes()`: the edits that drop the `[len(b):]`, if nothing else sees the whole of b. */
function throughVariable(file: FileTypes, call: Call): Edit[] | undefined {
  const definition = call.parent;
  if (definition?.kind !== 'Assign' || definition.values.length !== 1) return undefined;
  const [target] = definition.targets;
  const binding = target?.kind === 'Ident' ? target.binding : undefined;
  if (!binding || binding.ident !== target || binding.mentionedInBadCode) return undefined;
  const overwrite = overwriteOf(binding);
  const reads = binding.references.filter(
    (mention) => !overwrite || overwrite.values.some((value) => contains(value, mention)),
  );
  const [sliced] = reads;
  const tail = sliced && reads.length === 2 ? tailOf(sliced) : undefined;
  if (!sliced || !tail || !isLengthOf(file, tail.low, sliced)) return undefined;
  if (commentsIn(file.source, tail).length > 0) return undefined;
  // A closure would slice what the variable has been given since.
  if (overwrite && enclosingFunction(tail) !== enclosingFunction(call)) return undefined;
  if (!overwrite?.values.every((value) => contains(tail, value))) {
    return [remove(between(sliced.end, tail.end))];
  }
  return leavesVariableUnused([overwrite]) ? undefined : removeStatements(file.source, [overwrite]);
}

function inOneExpression(file: FileTypes, call: Call, bytes: Selector): Edit[] | undefined {
  const tail = tailOf(call);
  if (!tail || commentsIn(file.source, tail).length > 0) return undefined;
  const isEmpty = isLengthOf(file, tail.low, call) || isBufferLength(file, tail.low, bytes);
  return isEmpty ? [remove(between(call.end, tail.end))] : undefined;
}

/** Turns a call of `Bytes` whose result is only cut down to its empty end into `AvailableBuffer`. */
export function emptyTailEdits(file: FileTypes, call: Call, bytes: Selector): Edit[] | undefined {
  const edits = inOneExpression(file, call, bytes) ?? throughVariable(file, call);
  if (!edits || calleeName(file, call) !== 'bytes.Buffer.Bytes') return undefined;
  return [replace(bytes.member, 'AvailableBuffer'), ...edits];
}
