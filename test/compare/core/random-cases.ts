import { encodeUtf8 } from '../../../shared/byte-string';
import type { Data, PrintCase } from './print-case';
import { Random } from './random';
import { randomBytes } from './random-scalars';
import { operandOfType, randomOperand } from './random-values';

export const VERBS = 'vTtbcdoOqxXUeEfFgGspw'.split('');
const BAD_VERBS = ['z', '!', '%', '%', 'é', '世', '\0', ']']
  .map(encodeUtf8)
  .concat(encodeUtf8('😀'));
const FLOAT_TYPES = ['float64', 'float64', 'float32', 'complex128', 'complex64'];
// prettier-ignore
const FRAGMENTS = [
  '%', '%', '%', '%', '%', '[', ']', '[1]', '[2]', '[0]', '[9]', '[]', '[x]', '[-1]', '[99999999999]',
  '*', '*', '.', '.', '0', '1', '7', '99999999999', '+', '-', '#', ' ', 'd', 'v', 's', 'w', '\xff',
];
const STAR_OPERANDS: Data[] = [
  ['int', '1000001'],
  ['int', '-1000001'],
  ['int64', '-9223372036854775808'],
  ['uint64', '18446744073709551615'],
  ['float64', '3'],
  ['string', '3'],
  null,
];

export function randomCases(seed: number | string, count: number): PrintCase[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () =>
    random.either(
      () => soundCase(random, 'f'),
      () => soundCase(random, 'f'),
      () => soundCase(random, 'f'),
      () => soundCase(random, 'errorf'),
      () => floatCase(random),
      () => malformedCase(random),
      () => (random.oneIn(2) ? unformattedCase(random) : wrappingCase(random)),
    ),
  );
}

/** Directives with the operands that they take, but for a rare index or miscount. */
function soundCase(random: Random, form: 'f' | 'errorf'): PrintCase {
  const operands: Data[] = [];
  const directive = (): string => {
    const verb = random.oneIn(20)
      ? random.pick(BAD_VERBS)
      : random.oneIn(5)
        ? 'v'
        : random.pick(VERBS);
    const text = `%${modifiers(random, operands)}${index(random)}${verb}`;
    operands.push(randomOperand(random));
    return literal(random) + text;
  };
  const format = random.list(1, 4, directive).join('') + literal(random);
  if (random.oneIn(20)) operands.pop();
  if (random.oneIn(20)) operands.push(randomOperand(random));
  return { form, format, operands };
}

function floatCase(random: Random): PrintCase {
  const digits = random.oneIn(30) ? random.between(20, 1100) : random.between(0, 19);
  const precision = random.oneIn(3) ? '' : `.${digits}`;
  const format = `%${flags(random)}${precision}${random.pick('vbeEfFgGxX'.split(''))}`;
  return { form: 'f', format, operands: [operandOfType(random, random.pick(FLOAT_TYPES))] };
}

function wrappingCase(random: Random): PrintCase {
  const operands: Data[] = [];
  const directive = (): string => {
    operands.push(randomOperand(random, random.oneIn(5) ? undefined : 'error'));
    return `%${flags(random)}${random.oneIn(4) ? `[${random.between(1, 3)}]` : ''}w`;
  };
  return { form: 'errorf', format: random.list(0, 3, directive).join(': '), operands };
}

function malformedCase(random: Random): PrintCase {
  const format = random.list(1, 12, () => random.pick(FRAGMENTS)).join('');
  const operand = (): Data => (random.oneIn(2) ? starOperand(random) : randomOperand(random));
  return { form: random.oneIn(4) ? 'errorf' : 'f', format, operands: random.list(0, 3, operand) };
}

function unformattedCase(random: Random): PrintCase {
  const operand = (): Data =>
    random.oneIn(3)
      ? operandOfType(random, random.pick(['string', 'main.Word']))
      : randomOperand(random);
  return {
    form: random.pick(['plain', 'ln'] as const),
    format: '',
    operands: random.list(0, 4, operand),
  };
}

/** Flags, width and precision. Adds the operand of each `*`. */
function modifiers(random: Random, operands: Data[]): string {
  const amount = (largest: number): string => {
    if (!random.oneIn(5)) return String(random.between(0, largest));
    operands.push(starOperand(random));
    return `${index(random)}*`;
  };
  const width = random.oneIn(3) ? amount(random.oneIn(10) ? 90 : 14) : '';
  const precision = random.oneIn(3) ? `.${random.oneIn(10) ? '' : amount(9)}` : '';
  return flags(random) + width + precision;
}

function flags(random: Random): string {
  return random.oneIn(3) ? '' : random.list(1, 3, () => random.pick('##+- 0'.split(''))).join('');
}

function index(random: Random): string {
  return random.oneIn(25) ? `[${random.between(0, 4)}]` : '';
}

function literal(random: Random): string {
  return random.oneIn(6) ? randomBytes(random) : random.pick(['', ' ', '|']);
}

function starOperand(random: Random): Data {
  if (random.oneIn(6)) return random.pick(STAR_OPERANDS);
  if (random.oneIn(6)) return [random.pick(['uint8', 'uintptr']), String(random.between(0, 12))];
  return [random.pick(['int', 'int', 'int8', 'main.Level']), String(random.between(-12, 12))];
}
