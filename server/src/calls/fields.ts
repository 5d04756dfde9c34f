/** The fields of structs that texts and functions are kept in. */
import type { Expr } from '../syntax';
import { coreType, type Entity, type FileTypes, type Member } from '../types';

/** Each instance of a generic struct has members of its own, so fields are matched by origin. */
export const isField = (found: Entity | undefined, field: Member): boolean =>
  found?.kind === 'field' && found.name === field.name && found.origin?.node === field.origin?.node;

/** For an element of a struct literal. */
export function fieldFilledBy(file: FileTypes, value: Expr): Member | undefined {
  const element = value.parent?.kind === 'KeyValue' ? value.parent : value;
  const literal = element.parent;
  const shape = literal?.kind === 'CompositeLit' ? coreType(file.typeOf(literal)) : undefined;
  if (literal?.kind !== 'CompositeLit' || shape?.kind !== 'struct') return undefined;
  const key = element.kind === 'KeyValue' ? element.key : undefined;
  if (!key) return shape.fields[literal.elements.indexOf(element)];
  return key.kind === 'Ident' ? shape.fields.find(({ name }) => name === key.name) : undefined;
}
