import { type GoType, intValue } from '../../../shared';
import { declared } from './declared';
import { type Data, typeOf, type TypeSpec } from './print-case';
import type { Random } from './random';
import { randomBytes, randomFloat, randomInteger } from './random-scalars';

const NAMES = [...declared.keys()];
const isInterface = (spec: TypeSpec): boolean => typeOf(spec).shape.kind === 'interface';
const CONCRETE = NAMES.filter((name) => !isInterface(name));
const BASIC = NAMES.filter((name) => name === typeOf(name).shape.kind);
const INTERFACES = NAMES.filter(isInterface);
const BYTES = ['uint8', 'uint8', 'main.Octet', 'main.Letter'];
const SCALAR_KEYS = [...BASIC, 'main.Word', 'main.Level', 'main.Celsius', 'main.Failure'];
const FIELD_NAMES = ['A', 'b', 'Name', 'count', 'Ω', '世'];
const TAGS = ['', '', '', 'json:"a"', 'é\n'];

const WITH_POINTERS = CONCRETE.flatMap((name): TypeSpec[] => [name, ['pointer', name]]);
const having = (method: 'Error' | 'String'): TypeSpec[] =>
  WITH_POINTERS.filter((spec) => typeOf(spec).methods.value?.[method]);
const IMPLEMENTATIONS: Record<string, TypeSpec[] | undefined> = {
  error: having('Error'),
  'fmt.Stringer': having('String'),
};

/** How deep types and values nest. */
const DEPTH = 3;

/** A value of an interface type, nil now and then. */
export function randomOperand(random: Random, interfaceName = 'interface {}'): Data {
  return randomData(random, typeOf(interfaceName), DEPTH + 1);
}

export function operandOfType(random: Random, spec: TypeSpec): Data {
  return [spec, randomData(random, typeOf(spec), DEPTH)];
}

function concreteType(random: Random, depth: number): TypeSpec {
  return random.either<TypeSpec>(
    () => random.pick(BASIC),
    () => random.pick(BASIC),
    () => random.pick(random.oneIn(2) ? CONCRETE : WITH_POINTERS),
    () => (depth > 0 ? compositeType(random, depth - 1) : random.pick(['float64', 'string'])),
    () => (depth > 0 ? compositeType(random, depth - 1) : random.pick(CONCRETE)),
  );
}

function compositeType(random: Random, depth: number): TypeSpec {
  const part = (): TypeSpec =>
    random.oneIn(5) ? random.pick(INTERFACES) : concreteType(random, depth);
  const element = (): TypeSpec => (random.oneIn(4) ? random.pick(BYTES) : part());
  const field = (name: string): [string, TypeSpec, string] => [name, part(), random.pick(TAGS)];
  return random.either<TypeSpec>(
    () => ['array', random.between(0, 3), element()],
    () => ['slice', element()],
    () => ['pointer', part()],
    () => ['map', random.oneIn(6) ? 'interface {}' : keyType(random, depth), part()],
    () => ['struct', FIELD_NAMES.filter(() => random.oneIn(3)).map(field)],
    () => ['chan', random.pick(['both', 'send', 'receive'] as const), part()],
    () => {
      const parameters = random.list(0, 2, part);
      return [
        'func',
        parameters,
        random.list(0, 2, part),
        parameters.length > 0 && random.oneIn(3),
      ];
    },
  );
}

function keyType(random: Random, depth: number): TypeSpec {
  if (depth <= 0 || !random.oneIn(3)) return random.pick(SCALAR_KEYS);
  const part = (): TypeSpec => (random.oneIn(2) ? 'bool' : keyType(random, depth - 1));
  return random.either<TypeSpec>(
    () => ['array', 2, part()],
    () => ['struct', ['A', 'b'].map((name) => [name, part(), ''])],
    () => ['pointer', 'int'],
    () => ['chan', 'both', 'int'],
  );
}

function randomData(random: Random, type: GoType, depth: number): Data {
  const { shape } = type;
  const part = (partType: GoType): Data => randomData(random, partType, depth - 1);
  const float = (): string => spellFloat(randomFloat(random), /32|x64/.test(shape.kind));
  const isNil = (): boolean => depth < 0 || random.oneIn(depth > DEPTH ? 25 : 6);
  switch (shape.kind) {
    case 'bool':
      return random.oneIn(2);
    case 'string':
      return randomBytes(random);
    case 'float32':
    case 'float64':
      return float();
    case 'complex64':
    case 'complex128':
      return [float(), float()];
    case 'array':
      return random.oneIn(10)
        ? null
        : random.list(shape.length, shape.length, () => part(shape.element));
    case 'struct':
      return random.oneIn(10) ? null : shape.fields.map((field) => part(field.type));
    case 'slice':
      return isNil() ? null : random.list(0, 4, () => part(shape.element));
    case 'map':
      return isNil()
        ? null
        : randomKeys(random, shape.key).map((key) => [key, part(shape.element)]);
    case 'pointer':
      return isNil() ? null : [part(shape.element)];
    case 'chan':
    case 'func':
    case 'unsafe.Pointer':
      return isNil() ? null : [];
    case 'interface': {
      if (isNil()) return null;
      const choices = IMPLEMENTATIONS[type.name];
      const spec = choices ? random.pick(choices) : concreteType(random, depth - 1);
      return [spec, part(typeOf(spec))];
    }
    default:
      return String(intValue(type, randomInteger(random)).value);
  }
}

function spellFloat(value: number, isSingle: boolean): string {
  const sized = isSingle ? Math.fround(value) : value;
  return Object.is(sized, -0) ? '-0' : String(sized);
}

/** Distinct keys with a fixed order: so of one dynamic type, and with no two NaN alike. */
function randomKeys(random: Random, type: GoType): Data[] {
  const dynamic = type.shape.kind === 'interface' ? keyType(random, 1) : undefined;
  const key = (): Data => {
    if (!dynamic) return keyData(random, type);
    return random.oneIn(6) ? null : [dynamic, keyData(random, typeOf(dynamic))];
  };
  const identify = (data: Data): string => JSON.stringify(data).replaceAll('"-0"', '"0"');
  return [...new Map(random.list(0, 4, key).map((data) => [identify(data), data])).values()];
}

/** Spells out every part, so that no key equals another by being its zero value. */
function keyData(random: Random, type: GoType): Data {
  const { shape } = type;
  if (shape.kind === 'struct') return shape.fields.map((field) => keyData(random, field.type));
  if (shape.kind !== 'array') return randomData(random, type, 1);
  return random.list(shape.length, shape.length, () => keyData(random, shape.element));
}
