import { Buffer } from 'node:buffer';
import { methodsOfInterface, type Constant, type Slot, type Type } from '../../../server/src/types';

export const UNRESOLVED = '‹?›';

const list = (slots: readonly Slot[]) => `(${slots.map((slot) => canonical(slot.type)).join()})`;

/** Must write what oracle.go writes. */
export function canonical(type: Type): string {
  switch (type.kind) {
    case 'unknown':
    case 'union':
      return UNRESOLVED;
    case 'basic':
      return type.runtimeName;
    case 'named': {
      const { origin, name } = type.definition;
      return `${origin?.file.source.path ?? ''}:${name}[${type.typeArgs.map(canonical).join()}]`;
    }
    case 'typeParam':
      return type.name;
    case 'pointer':
      return `*${canonical(type.element)}`;
    case 'slice':
      return `[]${canonical(type.element)}`;
    case 'array':
      return `[${type.length ?? UNRESOLVED}]${canonical(type.element)}`;
    case 'map':
      return `map[${canonical(type.key)}]${canonical(type.element)}`;
    case 'chan':
      return `${type.direction} ${canonical(type.element)}`;
    case 'struct':
      return `struct{${type.fields.map((field) => `${field.name} ${canonical(field.type)}`).join()}}`;
    case 'interface':
      return `interface{${new Set(methodsOfInterface(type).methods.map(({ name }) => name)).size}}`;
    case 'tuple':
      return list(type.slots);
    case 'signature':
      return `func${list(type.params)}${list(type.results)}${String(type.variadic)}`;
  }
}

export function canonicalValue(constant: Constant): string | undefined {
  switch (constant.kind) {
    case 'string':
      return `s${Buffer.from(constant.value, 'latin1').toString('hex')}`;
    case 'float': {
      const { numerator, denominator } = constant.value;
      return String(numerator) + (denominator === 1n ? '' : `/${String(denominator)}`);
    }
    case 'complex':
      return undefined;
    default:
      return String(constant.value);
  }
}
