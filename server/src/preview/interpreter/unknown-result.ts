/** What stands in for an expression that could not be evaluated. */
import { unparen, type Expr } from '../../syntax';
import { underlying, type Constant, type FileTypes, type Type } from '../../types';
import { Limits } from '../samples/guards';
import { sourceOf } from '../samples/placeholders';
import { constantsGivenTo, constantsOfType } from '../samples/real-constants';
import { typicalNumber } from '../samples/library-types';
import { unknown, type Doubt, type Unknown } from '../values/value';
import type { Frame } from './frame';

/** The name that says most about an expression: `Name` for `user.Name()`, `files` for `files[i]`. */
export function nameIn(written: Expr): string {
  let expr = unparen(written);
  while (expr.kind !== 'Ident' && expr.kind !== 'Selector') {
    if (expr.kind === 'Call') expr = expr.callee;
    else if ('operand' in expr) expr = expr.operand;
    else return '';
  }
  return expr.kind === 'Ident' ? expr.name : expr.member.name;
}

function reasonFor(frame: Frame, expr: Expr, name: string): Doubt {
  const { mode, type } = frame.file.meaningOf(expr);
  if (type.kind === 'unknown') return `the type of ${name || 'an operand'} is not known`;
  if (mode === 'constant') return 'the compiler decides its value';
  if (expr.kind === 'Call') return `${name || 'a function'}() is known only at run time`;
  return `${name || 'a value'} is known only at run time`;
}

function* candidatesFor(file: FileTypes, expr: Expr, value: Unknown): Generator<Constant> {
  yield* value.candidates?.() ?? [];
  yield* constantsGivenTo(file, expr);
  if (typicalNumber(value.type) === undefined) yield* constantsOfType(value.type);
}

/** The value as that of an expression in the previewed function, which says what its sample is. */
export function writtenAs(file: FileTypes, written: Expr, value: Unknown): Unknown {
  const expr = unparen(written);
  const shape = underlying(value.type);
  const named = { ...value, source: sourceOf(file, expr), depth: 0 };
  if (shape.kind !== 'basic' || shape.category === 'bool')
    return { ...named, candidates: undefined };
  let found: Limits | undefined;
  const limits = () => (found ??= new Limits(file, expr));
  return {
    ...named,
    candidates: () => limits().admitted(candidatesFor(file, expr, value)),
    nearest: (wanted) => limits().nearest(value.nearest?.(wanted) ?? wanted),
  };
}

export function unknownResult(frame: Frame, expr: Expr, type: Type, doubt?: Doubt): Unknown {
  const name = nameIn(expr);
  const reason = (expr.kind === 'Call' ? undefined : doubt) ?? reasonFor(frame, expr, name);
  return writtenAs(frame.file, expr, unknown(type, reason, name));
}
