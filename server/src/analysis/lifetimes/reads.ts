/** Which mentions of a variable get at the bytes of a view that it holds. */
import { isAmong } from '../../../../shared/kinds';
import { isSoleDefinition, sourceOf, type Instruction, type Value } from '../../ir';
import type { Expr, Node } from '../../syntax';
import type { FileTypes } from '../../types';
import { valueOf } from '../form';
import { ELEMENT, libraryCall, POINTEE } from '../library';
import { boundsOf, effectsOfCall, isOnlyMeasured, isWhole, methodOf, type Flow } from '../memory';
import { isBuiltIn, isFollowed, isInteger } from '../values';
import type { Retention } from './model';

const isTarget = (value: Value, user: Instruction): boolean =>
  user.op === 'store' && user.operands[0] === value;

/** A comparison or a map's key needs the address, and not what lies there. */
function needsBytes(value: Value, user: Instruction): boolean {
  // The mentions of a copy are judged where they stand.
  if (isOnlyMeasured(value) || isTarget(value, user) || isSoleDefinition(user)) return false;
  if (user.op === 'index') return user.operands[0] === value;
  if (user.op === 'slice') return !isInteger(boundsOf(user).max, 0);
  return user.op !== 'call' || !libraryCall(user.file, user.node)?.needsOnlyIdentity;
}

/** Whether a struct or a collection is passed on whole, and not just opened, added to or emptied. */
function isUsedWhole(value: Value, user: Instruction): boolean {
  if (!needsBytes(value, user)) return false;
  const [next] = user.users;
  if (user.op === 'slice') return next?.op !== 'define' && next?.op !== 'store';
  if (user.op === 'address') return next?.op !== 'call';
  if (user.op === 'field' || user.op === 'index') return false;
  return user.operands[1] !== value || !isBuiltIn(user, 'append', 'clear', 'delete');
}

/** The value by which a mention, or a closure that has it, uses the view. */
export function useOf(flow: Flow, retention: Retention | undefined): Value | undefined {
  const { value, alias, next, events, mention } = flow;
  const user = value.users.at(-1);
  if (value.op === 'closure') {
    return user?.op === 'call' && !isFollowed(value.body) ? mention : undefined;
  }
  if (value.op === 'local' && value.node.kind !== 'Ident') return undefined;
  if (!user) return undefined;
  if (isWhole(alias)) return needsBytes(value, user) ? value : undefined;
  const part = next.find(
    ({ to }) => to.base && to.value.op !== 'slice' && to.value.op !== 'address',
  );
  if (part) return part.to.alias.certain ? useOf(part.to, retention) : undefined;
  // A receiver or a parameter has other fields, so passing it on says nothing of this one.
  const isOwn = value.op !== 'local' || isAmong(value.variable.binding.role, 'var', 'result');
  if (!methodOf(user)) return isOwn && isUsedWhole(value, user) ? value : undefined;
  const isStream = !alias.into.includes(`${POINTEE}${ELEMENT}`) && /\.(<>|\(\))/.test(alias.into);
  const isRead = events.some(({ kind }) => isAmong(kind, 'read', 'print', 'consume'));
  return isRead && (isStream || (isOwn && retention?.isCollected)) ? value : undefined;
}

/** Whether a use assigns to the elements of a slice, itself or in a callee. */
export function isWrittenThrough(use: Value): boolean {
  const [first] = use.users;
  const given = first?.op === 'slice' ? first : use;
  const [user] = given.users;
  if (user?.op === 'index') return user.users.some((each) => isTarget(user, each));
  if (user?.op !== 'call') return false;
  const { effects } = effectsOfCall(user, given);
  return effects.some(({ kind, path, certain }) => certain && kind === 'write' && path === ELEMENT);
}

/** A write through the view would be lost in a copy, and `view[:buf.Len()]` would run off its end. */
export function needsLiveStorage(file: FileTypes, site: Node): boolean {
  const use = valueOf(file, site as Expr);
  const [user] = use?.users ?? [];
  const high = user?.op === 'slice' ? boundsOf(user).high : undefined;
  const limit = high && sourceOf(high);
  const isMeasured = limit?.op === 'call' && libraryCall(file, limit.node)?.measures === 'length';
  return isMeasured || isBuiltIn(limit, 'cap') || (!!use && isWrittenThrough(use));
}
