/** `for` statements. */
import type { For, Range } from '../../syntax';
import { BASIC, throughArrayPointer, underlying } from '../../types';
import { runesOf } from '../values/conversion';
import { known, knownAs, partOf, read, tableOf } from '../values/memory';
import { attempt, stop, Stop } from '../values/stop';
import { int, within, type Address, type Value } from '../values/value';
import { targetOf } from './assignments';
import { evaluate } from './expressions';
import type { Frame } from './frame';
import { addressOf } from './addresses';
import { execute, holds, isAimedAt, type Ending } from './statements';

/** From this version on, each iteration has variables of its own. */
const OWN_VARIABLES_SINCE = 22;

/** Runs the body once for each round. The rounds set the variables up. */
function repeat(frame: Frame, loop: For | Range, rounds: Iterable<unknown>): Ending | undefined {
  const iterator = rounds[Symbol.iterator]();
  while (!iterator.next().done) {
    const ending = execute(frame, loop.body);
    if (isAimedAt(loop, 'break', ending)) break;
    if (ending && !isAimedAt(loop, 'continue', ending)) return ending;
  }
  return undefined;
}

function* roundsOfFor(frame: Frame, { init, condition, post }: For): Generator<void> {
  execute(frame, init);
  const declares = init?.kind === 'Assign' && init.operator === ':=';
  const renewed = declares && frame.file.goVersion >= OWN_VARIABLES_SINCE ? init.targets : [];
  while (!condition || holds(frame, condition)) {
    yield;
    for (const name of renewed) {
      if (name.kind === 'Ident' && name.binding) frame.declare(name, read(addressOf(frame, name)));
    }
    execute(frame, post);
  }
}

export function executeFor(frame: Frame, loop: For): Ending | undefined {
  return repeat(frame, loop, roundsOfFor(frame, loop));
}

function* elementsAt(array: Address, offset: number, length: number): Generator<readonly Value[]> {
  for (let i = 0; i < length; i++) yield [int(i), read(within(array, offset + i))];
}

function* valuesOfRange(frame: Frame, { operand, targets }: Range): Generator<readonly Value[]> {
  const { evaluation } = frame;
  const shape = throughArrayPointer(underlying(frame.typeOf(operand)));
  const result = attempt(() => frame.order.sequenced(() => evaluate(frame, operand)));
  if (result instanceof Stop) {
    // For the indexes of an array alone Go may not evaluate it, and so not panic.
    stop(
      result.why === 'panic' && shape.kind === 'array' && targets.length < 2
        ? 'unsupported'
        : result.why,
    );
  }
  const value = known(result);
  evaluation.distrust(value.doubt);
  if (value.kind === 'int') {
    for (let i = 0n; i < value.value; i++) yield [int(i, value.type)];
  } else if (value.kind === 'string') {
    for (const { offset, rune } of runesOf(value.value)) yield [int(offset), int(rune, BASIC.rune)];
  } else if (value.kind === 'slice') {
    if (value.target) yield* elementsAt(value.target, value.offset, value.length);
  } else if (value.kind === 'aggregate') {
    for (let i = 0; i < value.parts.length; i++) yield [int(i), partOf(value, i)];
  } else if (shape.kind === 'array') {
    yield* elementsAt(
      value.kind === 'pointer' && value.target ? value.target : stop(),
      0,
      shape.length ?? stop(),
    );
  } else {
    const map = knownAs(value, 'map');
    const table = tableOf(map);
    evaluation.distrust(table?.doubt);
    if (table && table.entries.size > 1) evaluation.distrust('the order of a map is random');
    yield* table?.entries.values() ?? [];
    if (table?.entries !== tableOf(map)?.entries)
      evaluation.distrust('the order of a map is random');
  }
}

function* roundsOfRange(frame: Frame, loop: Range): Generator<void> {
  const shared = frame.file.goVersion < OWN_VARIABLES_SINCE;
  let isFirst = true;
  for (const values of valuesOfRange(frame, loop)) {
    const targets = loop.targets.map((target) => targetOf(frame, target));
    loop.targets.forEach((target, position) => {
      const value = values[position] ?? stop();
      const binding =
        shared && loop.defines && !isFirst && target.kind === 'Ident' ? target.binding : undefined;
      const address = binding && frame.variables.get(binding);
      if (address) frame.evaluation.write(address, value);
      else targets[position]?.set(value);
    });
    isFirst = false;
    yield;
  }
}

export function executeRange(frame: Frame, loop: Range): Ending | undefined {
  return repeat(frame, loop, roundsOfRange(frame, loop));
}
