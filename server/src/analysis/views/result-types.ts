/** Whether a call's result has a type that can be a view. */
import type { Call } from '../../syntax';
import { coreType, isStringType, type FileTypes, type Type } from '../../types';
import { holdsReferences } from '../aliases';

const PLAIN = String.raw`(?:\w+ )?(?:\*[\w.]+|error|string|bool|u?int\d*)`;
const PLAIN_RESULTS = new RegExp(String.raw`\) (?:${PLAIN}|\(${PLAIN}(?:, ${PLAIN})*\)) $`);

/** Looks at the text of a function's header, which spares parsing and resolving most of them. */
function hasPlainResults(file: FileTypes, call: Call): boolean {
  const callee = file.calleeOf(call);
  if (callee?.kind !== 'func') return false;
  const { file: source, start, bodyStart } = callee.declaration;
  const header = source.text.slice(start, bodyStart ?? start);
  return PLAIN_RESULTS.test(header) && !header.includes(']func');
}

function hasSlice(type: Type): boolean {
  const shape = coreType(type);
  if (shape.kind !== 'struct') return shape.kind === 'slice';
  return shape.fields.some((field) => coreType(field.type).kind === 'slice');
}

function isDropped({ parent }: Call, result: number): boolean {
  const target = parent?.kind === 'Assign' ? parent.targets[result] : undefined;
  return target?.kind === 'Ident' && target.name === '_';
}

export const mayOwnStorage = (type: Type): boolean =>
  /^(?:pointer|struct|interface)$/.test(coreType(type).kind);

/** With unsafe, a string can be a view too. */
export function yieldsReference(file: FileTypes, call: Call): boolean {
  const mayRefer = (type: Type) => holdsReferences(type) || isStringType(type);
  const type = file.typeOf(call);
  return type.kind === 'tuple' ? type.slots.some((slot) => mayRefer(slot.type)) : mayRefer(type);
}

export function yieldsSlice(file: FileTypes, call: Call): boolean {
  if (hasPlainResults(file, call)) return false;
  const type = file.typeOf(call);
  if (type.kind !== 'tuple') return hasSlice(type);
  return type.slots.some((slot, position) => !isDropped(call, position) && hasSlice(slot.type));
}
