/** Reading and replacing the parts of values. Doubt passes from the whole to each part. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { memoized } from '../../../../shared/memo';
import { underlying, type Type } from '../../types';
import { sampleOf } from '../samples/sample';
import { expectKind, stop } from './stop';
import {
  int,
  withDoubt,
  type Address,
  type Known,
  type Slice,
  type Table,
  type Value,
} from './value';

/** An array is opened once for each element that is read. */
const sampleFor = memoized((value: Value & { kind: 'unknown' }): Known => sampleOf(value));

export const known = (value: Value): Known => (value.kind === 'unknown' ? sampleFor(value) : value);

export function knownAs<Kind extends Known['kind']>(value: Value | undefined, kind: Kind) {
  return expectKind(value && known(value), kind);
}

export function partOf(whole: Value, index: number): Value {
  const { parts, doubt } = knownAs(whole, 'aggregate');
  return withDoubt(parts[index] ?? stop(), doubt);
}

export function read({ cell, path }: Address): Value {
  return withDoubt(path.reduce(partOf, cell.value), cell.escaped);
}

/** The whole with one field or element changed. What is there keeps its type, which a cast may hide. */
export function withPart(whole: Value, path: readonly number[], value: Value): Value {
  const [index, ...rest] = path;
  if (index === undefined) return { ...value, type: whole.type };
  const { type, parts, doubt } = knownAs(whole, 'aggregate');
  const copy = parts.map((part) => withDoubt(part, doubt));
  copy[index] = withPart(copy[index] ?? stop(), rest, value);
  return { kind: 'aggregate', type, parts: copy };
}

export function elementsOf({ target, offset, length, doubt }: Slice): readonly Value[] {
  if (!target) return [];
  const array = knownAs(read(target), 'aggregate');
  return array.parts.slice(offset, offset + length).map((e) => withDoubt(e, doubt ?? array.doubt));
}

/** A map's entries, in doubt where the map is. Undefined for a nil map. */
export function tableOf({
  target,
  doubt,
}: {
  target: Address | undefined;
  doubt?: string | undefined;
}) {
  const table: Table | undefined = target && expectKind(read(target), 'table');
  return table && withDoubt(table, doubt);
}

/** The type of what a pointer, a slice, an array or a map holds. */
export function elementTypeOf(type: Type): Type {
  const shape = underlying(type);
  return 'element' in shape ? shape.element : stop();
}

export function bytesAsElements(bytes: ByteString, type: Type): Value[] {
  return Array.from(bytes, (char) => int(char.charCodeAt(0), type));
}

/** The bytes of a string or a byte slice. */
export function bytesOf(value: Value | undefined): {
  bytes: ByteString;
  doubt: string | undefined;
} {
  const holder = value && known(value);
  if (holder?.kind === 'string') return { bytes: holder.value, doubt: holder.doubt };
  const slice = expectKind(holder, 'slice');
  let { doubt } = slice;
  let bytes = '';
  for (const element of elementsOf(slice)) {
    doubt ??= element.doubt;
    bytes += String.fromCharCode(Number(knownAs(element, 'int').value) & 0xff);
  }
  return { bytes: asByteString(bytes), doubt };
}
