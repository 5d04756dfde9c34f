/** What the methods that fmt and the encoders call do to a value. */
import { lookupMethod, underlying, type Selection, type Type } from '../../types';
import { behaviorOf } from './behavior';
import { holdsReferences } from './paths';

/** `print` is `read`, but for the methods of what interfaces hold, which only the value shows. */
export type Printing = 'read' | 'print' | 'unknown';

/** Parts of a type that are looked at. */
const MAX_TYPES = 200;

const PRINT_METHODS = ['Format', 'GoString', 'Error', 'String', 'MarshalJSON', 'MarshalText'];

/** The types whose methods the printer may call. It follows only the outermost pointer. */
function* printedTypes(root: Type): Generator<Type> {
  const types = new Set([root]);
  for (const type of types) {
    yield type;
    const shape = underlying(type);
    if (shape.kind === 'struct') for (const field of shape.fields) types.add(field.type);
    if (shape.kind === 'map') types.add(shape.key);
    const isFollowed = shape.kind === 'pointer' ? type === root : shape.kind !== 'chan';
    if ('element' in shape && isFollowed) types.add(shape.element);
  }
}

/** The methods that printing a value may call. `hidden` stands for those of an interface's value. */
export function* printMethodsOf(root: Type): Generator<Selection | 'hidden' | 'unknown'> {
  let count = 0;
  for (const type of printedTypes(root)) {
    const { kind } = underlying(type);
    if (kind === 'unknown' || ++count > MAX_TYPES) {
      yield 'unknown';
      return;
    }
    if (kind === 'interface' || kind === 'typeParam') yield 'hidden';
    else if (type.kind === 'named' || kind === 'pointer' || kind === 'struct') {
      for (const name of PRINT_METHODS) {
        const method = lookupMethod(type, name);
        if (method !== 'absent') yield method;
      }
    }
  }
}

export function printingOf(type: Type, depth: number): Printing {
  if (!holdsReferences(type)) return 'read';
  let printing: Printing = 'read';
  for (const method of printMethodsOf(type)) {
    if (method === 'unknown') return method;
    if (method === 'hidden' || method.member.kind !== 'func') {
      printing = 'print';
    } else if (method.pointerReceiver || holdsReferences(method.holder)) {
      for (const { kind } of behaviorOf(method.member, 'receiver', depth).accesses) {
        if (kind === 'print') printing = kind;
        else if (kind !== 'read') return 'unknown';
      }
    }
  }
  return printing;
}
