/** Print calls as JSON that both Go and the core can carry out. Bytes are one character each. */
import * as go from '../../../shared';
import { byteStringOf } from '../../../shared/buffers/byte-slice';
import { asByteString } from '../../../shared/byte-string';
import { referentOf, setAddress } from '../../../shared/printer/addresses';
import { byteStringValue } from '../../../shared/values';
import { declared } from './declared';

export type TypeSpec =
  | string
  | ['array', number, TypeSpec]
  | ['slice' | 'pointer', TypeSpec]
  | ['map', TypeSpec, TypeSpec]
  | ['chan', 'both' | 'send' | 'receive', TypeSpec]
  | ['func', TypeSpec[], TypeSpec[], boolean]
  | ['struct', [name: string, type: TypeSpec, tag: string][]];

/**
 * Read by its type: `null` is the zero value, numbers are strings, an interface is `[type, data]`,
 * a pointer `[pointee]`, a map a list of pairs, and a channel or function `[]`.
 */
export type Data = null | boolean | string | TypeSpec | Data[];

export interface PrintCase {
  readonly form: go.PrintRequest['form'];
  readonly format: string;
  readonly operands: readonly Data[];
}

export interface PrintAnswer {
  readonly output: string;
  /** Of each reference that is not nil, in the order in which they were completed. */
  readonly addresses?: readonly number[];
}

export function typeOf(spec: TypeSpec): go.GoType {
  if (typeof spec === 'string') return declared.get(spec)!;
  switch (spec[0]) {
    case 'array':
      return go.arrayOf(spec[1], typeOf(spec[2]));
    case 'slice':
      return go.sliceOf(typeOf(spec[1]));
    case 'pointer':
      return go.pointerTo(typeOf(spec[1]));
    case 'map':
      return go.mapOf(typeOf(spec[1]), typeOf(spec[2]));
    case 'chan':
      return go.chanOf(typeOf(spec[2]), spec[1]);
    case 'func':
      return go.funcOf(spec[1].map(typeOf), spec[2].map(typeOf), spec[3]);
    case 'struct':
      return go.structOf(spec[1].map(([name, type, tag]) => ({ name, type: typeOf(type), tag })));
  }
}

export function goString(bytes: string): go.Text & go.GoValue {
  return byteStringValue(go.types.string, asByteString(bytes));
}

/** Builds the operands, at the addresses that they had in Go where those are given. */
export function operandsOf({ operands }: PrintCase, addresses: readonly number[] = []): go.Slot[] {
  const unused = [...addresses];
  const build = (type: go.GoType, data: Data | undefined): go.Slot => {
    if (data === null || data === undefined) return go.zeroValue(type);
    if (type.shape.kind === 'interface') {
      const [spec, contents] = data as [TypeSpec, Data];
      return build(typeOf(spec), contents);
    }
    const value = valueOf(type, data, build);
    const referent = referentOf(value);
    if (referent && unused.length > 0) setAddress(referent, unused.shift()!);
    return value;
  };
  return operands.map((data) => build(go.types.any, data));
}

type Build = (type: go.GoType, data: Data | undefined) => go.Slot;

function valueOf(type: go.GoType, data: Data, build: Build): go.GoValue {
  const { shape } = type;
  const parts = data as Data[];
  switch (shape.kind) {
    case 'bool':
      return go.boolValue(type, data === true);
    case 'string':
      return byteStringValue(type, asByteString(data as string));
    case 'float32':
    case 'float64':
      return go.floatValue(type, Number(data));
    case 'complex64':
    case 'complex128':
      return go.complexValue(type, Number(parts[0]), Number(parts[1]));
    case 'array':
    case 'slice': {
      const elements = parts.map((part) => build(shape.element, part));
      return shape.kind === 'array' ? go.arrayValue(type, elements) : go.sliceValue(type, elements);
    }
    case 'map': {
      const entry = ([k, v]: Data[]) => [build(shape.key, k), build(shape.element, v)] as const;
      return go.mapValue(type, (parts as Data[][]).map(entry));
    }
    case 'struct': {
      const fields = shape.fields.map((field, i) => build(field.type, parts[i]));
      return go.structValue(type, fields);
    }
    case 'pointer':
      return go.pointerValue(type, { value: build(shape.element, parts[0]) });
    case 'chan':
    case 'func':
    case 'unsafe.Pointer':
      return go.opaqueValue(type, {});
    default:
      return go.intValue(type, BigInt(data as string));
  }
}

/** What the core makes of a case, in the words of oracle/print.go. */
export function printWithCore(printCase: PrintCase, addresses?: readonly number[]): string {
  try {
    return byteStringOf(printed(printCase, operandsOf(printCase, addresses)));
  } catch (error) {
    if (error instanceof go.GoPanic) return 'panicked';
    throw error;
  }
}

function printed({ form, format }: PrintCase, operands: go.Slot[]): go.ByteSlice {
  const { nil } = go.ByteSlice;
  if (form === 'plain') return go.Append(nil, ...operands);
  if (form === 'ln') return go.Appendln(nil, ...operands);
  if (form === 'f') return go.Appendf(nil, goString(format), ...operands);
  const error = go.Errorf(goString(format), ...operands);
  let output = go.Appendf(nil, '%s|%T', error, error);
  for (const wrapped of [error.Unwrap() ?? []].flat()) output = go.Appendf(output, '|%w', wrapped);
  return output;
}
