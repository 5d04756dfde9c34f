/** Go's `==`, as a key that equal values share. */
import { memoized } from '../../../../shared/memo';
import { isExported } from '../../syntax';
import { underlying, type Member, type Type } from '../../types';
import { nameAtRunTime } from '../type-name';
import { isSameAtRunTime } from './dynamic-types';
import { valuesWithin } from './extent';
import { known } from './memory';
import { stop } from './stop';
import { bool, withDoubt, type Bool, type Doubt, type Value } from './value';

let nextSerial = 0;
const serialOf = memoized<object, number>(() => nextSerial++);

/** Two types can have one name, so each defined type and each field adds where it comes from. */
function originsOf(type: Type): string {
  if (type.kind === 'named') {
    const { origin } = type.definition;
    return `@${origin?.file.source.path ?? ''}:${origin?.spec.start ?? ''}`;
  }
  if (type.kind === 'struct') {
    const owner = ({ name, origin }: Member) =>
      isExported(name) ? '' : origin?.file.package.importPath;
    return type.fields.map((field) => `${owner(field) ?? ''}${originsOf(field.type)}`).join();
  }
  if (type.kind === 'map') return originsOf(type.key) + originsOf(type.element);
  if ('element' in type) return originsOf(type.element);
  const isEmpty = type.kind === 'interface' && type.methods.length + type.embedded.length === 0;
  return type.kind === 'basic' || isEmpty ? '' : stop();
}

function keyOfType(type: Type): string {
  const { name, certain } = nameAtRunTime(type);
  return certain ? name + originsOf(type) : stop();
}

function mayHaveNoSize(type: Type): boolean {
  const shape = underlying(type);
  if (shape.kind === 'array') return !shape.length || mayHaveNoSize(shape.element);
  return shape.kind === 'struct' && shape.fields.every((field) => mayHaveNoSize(field.type));
}

class KeyWriter {
  doubt: Doubt | undefined;

  write(written: Value): string {
    this.doubt ??= written.doubt;
    // A sample is built as it is taken apart, and may be of any size.
    if (written.kind === 'unknown' && underlying(written.type).kind !== 'basic') return '?';
    const value = known(written);
    switch (value.kind) {
      case 'bool':
      case 'int':
        return String(value.value);
      case 'float':
        return Number.isNaN(value.value) ? stop() : String(value.value);
      case 'string':
        return `${value.value.length}:${value.value}`;
      case 'aggregate': {
        const shape = underlying(value.type);
        if (shape.kind === 'struct' && shape.fields.some(({ name }) => name === '_')) stop();
        return `{${value.parts.map((part) => this.write(part)).join()}}`;
      }
      case 'pointer': {
        if (!value.target) return 'nil';
        const { cell, path } = value.target;
        // Pointers to things of no size may or may not be equal.
        if (mayHaveNoSize(cell.value.type) || cell.sealed) stop();
        return `&${serialOf(cell.identity)}.${path.join('.')}`;
      }
      case 'error':
        return `&${serialOf(value.identity)}`;
      case 'interface':
        return value.held ? `${keyOfType(value.held.type)}(${this.write(value.held)})` : 'nil';
      default:
        return stop();
    }
  }
}

export function keyOf(value: Value): { key: string; doubt: Doubt | undefined } {
  if (!valuesWithin(value, 'shallow')) stop();
  const writer = new KeyWriter();
  return { key: writer.write(value), doubt: writer.doubt };
}

export function isNil(value: Value): boolean {
  if ('target' in value) return !value.target;
  if (value.kind === 'handle') return !value.code && value.doubt === undefined;
  return value.kind === 'interface' && !value.held;
}

/** Both have one type, or both are interfaces. */
export function equal(left: Value, right: Value): Bool {
  const [a, b] = [known(left), known(right)];
  const doubt = a.doubt ?? b.doubt;
  if (isNil(a) || isNil(b)) return withDoubt(bool(isNil(a) && isNil(b)), doubt);
  if (a.kind === 'interface' && b.kind === 'interface' && a.held && b.held) {
    const same = isSameAtRunTime(a.held.type, b.held.type);
    if (same === 'unknown') stop();
    return withDoubt(same === 'yes' ? equal(a.held, b.held) : bool(false), doubt);
  }
  if (a.kind !== b.kind) stop();
  if ('value' in a && 'value' in b) return withDoubt(bool(a.value === b.value), doubt);
  const [x, y] = [keyOf(a), keyOf(b)];
  return withDoubt(bool(x.key === y.key), x.doubt ?? y.doubt);
}
