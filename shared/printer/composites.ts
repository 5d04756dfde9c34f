/** The punctuation of arrays, slices, maps and structs. Their parts go back to the printer. */
import { type Field, type GoType, isExported } from '../value-types';
import type { ArrayValue, MapValue, SliceValue, StructValue } from '../values';
import { noteAddressUse } from './addresses';
import { sortEntries } from './key-order';
import type { Printer } from './printer';
import { bytesOfElements, isStringVerb, writeString } from './strings';

/** How a part was reached. Methods are called only on exported parts. */
export const Access = {
  Exported: 0,
  /** An unexported embedded field, whose own exported fields are promoted. */
  Embedded: 1,
  Unexported: 2,
} as const;
export type Access = (typeof Access)[keyof typeof Access];

export function printList(
  printer: Printer,
  { type, elements }: ArrayValue | SliceValue,
  verb: string,
  access: Access,
  typeName?: string,
): void {
  const { shape } = type;
  if (shape.kind !== 'array' && shape.kind !== 'slice') throw mismatch(type, 'a list');
  const { out, style } = printer;
  if (shape.element.shape.kind === 'uint8' && isStringVerb(verb)) {
    writeString(out, style, verb, bytesOfElements(out, style, verb, elements ?? []));
    return;
  }
  if (style.goSyntax) {
    out.writeText(typeName ?? type.name);
    if (!elements) {
      out.write('(nil)');
      return;
    }
  }
  out.write(style.goSyntax ? '{' : '[');
  for (let i = 0; elements && i < elements.length && !out.truncated; i++) {
    if (i > 0) separate(printer);
    printer.printPart(elements.at(i), shape.element, verb, access);
  }
  out.write(style.goSyntax ? '}' : ']');
}

export function printMap(printer: Printer, map: MapValue, verb: string, access: Access): void {
  const { shape } = map.type;
  if (shape.kind !== 'map') throw mismatch(map.type, 'a map');
  const { out, style } = printer;
  if (style.goSyntax) {
    out.writeText(map.type.name);
    if (!map.entries) {
      out.write('(nil)');
      return;
    }
  }
  out.write(style.goSyntax ? '{' : 'map[');
  const { entries, isArbitrary } = sortEntries(map.entries ?? []);
  if (isArbitrary) noteAddressUse();
  for (const [i, [key, value]] of entries.entries()) {
    if (out.truncated) return;
    if (i > 0) separate(printer);
    printer.printPart(key, shape.key, verb, access);
    out.write(':');
    printer.printPart(value, shape.element, verb, access);
  }
  out.write(style.goSyntax ? '}' : ']');
}

export function printStruct(
  printer: Printer,
  { type, fields }: StructValue,
  verb: string,
  access: Access,
): void {
  const { shape } = type;
  if (shape.kind !== 'struct' || shape.fields.length !== fields.length) {
    throw mismatch(type, `a struct of ${fields.length} fields`);
  }
  const { out, style } = printer;
  if (style.goSyntax) out.writeText(type.name);
  out.write('{');
  let i = 0;
  for (const field of shape.fields) {
    if (out.truncated) return;
    if (i > 0) separate(printer);
    if (style.goSyntax || style.fieldNames) {
      out.writeText(field.name);
      out.write(':');
    }
    printer.printPart(fields[i++], field.type, verb, accessTo(field, access));
  }
  out.write('}');
}

function accessTo(field: Field, toStruct: Access): Access {
  if (toStruct === Access.Unexported) return toStruct;
  if (isExported(field)) return Access.Exported;
  return field.embedded ? Access.Embedded : Access.Unexported;
}

function separate({ out, style }: Printer): void {
  out.write(style.goSyntax ? ', ' : ' ');
}

function mismatch(type: GoType, wanted: string): TypeError {
  return new TypeError(`${type.name} is not the type of ${wanted}.`);
}
