import { unparen, type Call } from '../syntax';
import { lookupMember, type Entity, type FileTypes } from '../types';

/** What a call would call under another name: in the same package, or on the same receiver. */
export function siblingOf(file: FileTypes, call: Call, name: string): Entity | undefined {
  const callee = unparen(call.callee);
  if (callee.kind !== 'Selector') return file.lookup(name, call);
  const qualifier = file.entityOf(callee.operand);
  if (qualifier?.kind === 'package') return qualifier.target?.lookup(name);
  const found = lookupMember(file.typeOf(callee.operand), name, file.package);
  if (typeof found === 'string') return undefined;
  const addressable = found.indirect || file.meaningOf(callee.operand).mode === 'variable';
  return found.pointerReceiver && !addressable ? undefined : found.member;
}
