/** Functions such as `With`, which make a new logger and leave the old one as it is. */
import { formOf, Summary } from '../../analysis';
import { sourceOf, writesOf, type Value } from '../../ir';
import type { Call } from '../../syntax';
import { lookupMethod, qualifiedName, type Declared, type FileTypes, type Type } from '../../types';

/** `WithError` calls `WithField`, which calls `WithFields` on an entry. */
const MAX_DEPTH = 4;

const isLogger = (type: Type): boolean =>
  ['Info', 'Infof', 'Log'].some((name) => typeof lookupMethod(type, name) !== 'string');

function rootOf(place: Value): Value {
  const source = sourceOf(place);
  const isPart = source.op === 'field' || source.op === 'index' || source.op === 'deref';
  return isPart ? rootOf(source.operands[0]) : source;
}

function isNew(written: Value, depth: number): boolean {
  const value = sourceOf(written);
  if (value.op === 'composite') return true;
  if (value.op === 'address')
    return value.operands[0].op === 'composite' || value.operands[0].op === 'local';
  // A value receiver that has been changed in part is a copy.
  if (value.op === 'local')
    return (
      value.type.kind === 'named' &&
      writesOf(value.file, value.variable.binding).some(({ kind }) => kind !== 'indirect')
    );
  const callee = value.op === 'call' && depth > 0 ? value.file.calleeOf(value.node) : undefined;
  return callee?.kind === 'func' && copies.of(callee, depth - 1);
}

const copies: Summary<Declared, boolean, number> = new Summary({
  compute(declared: Declared, depth: number): boolean {
    const fn = formOf(declared);
    const changesOthers = fn?.unit.instructions.some((each) => {
      const root = each.op === 'store' ? rootOf(each.operands[0]) : undefined;
      return root?.op === 'parameter' || root?.op === 'name';
    });
    return (
      !!fn &&
      !changesOthers &&
      fn.returns.some(({ operands: [result] }) => !!result && isNew(result, depth))
    );
  },
  unknown: false,
});

export function derivesLogger(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func' || !isLogger(file.typeOf(call))) return false;
  return !!qualifiedName(callee)?.startsWith('log/slog.') || copies.of(callee, MAX_DEPTH);
}
