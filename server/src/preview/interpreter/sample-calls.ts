/** Which calls of the previewed function are worth running on samples, and which results worth showing. */
import { lastName, type Call, type Expr } from '../../syntax';
import { isNeverOverwritten } from '../../analysis';
import { calleeName, isStringType, underlying, type Type } from '../../types';
import { isWorthShowing, placeholder, placeholdersIn } from '../samples/placeholders';
import { isMadeUp } from '../samples/sample';
import { SAMPLE_TIME_NUMBERS, sampleTimeIn } from '../samples/times';
import { isOpaque } from '../samples/library-types';
import { bytesOf, elementsOf, known } from '../values/memory';
import { stop } from '../values/stop';
import { withDoubt, int, text, type Doubt, type Value } from '../values/value';
import type { Frame } from './frame';

const isBasic = (type: Type): boolean => underlying(type).kind === 'basic';

/** A number, a string or a list of them. A sample of anything else may break its type's rules. */
function isPlain({ type }: { type: Type }): boolean {
  const shape = underlying(type);
  return isBasic(shape.kind === 'slice' ? shape.element : type);
}

function givesPlain(frame: Frame, call: Call): boolean {
  const type = frame.typeOf(call);
  return isBasic(type) || (type.kind === 'slice' && isStringType(type.element));
}

function scalarsOf(value: Value): readonly Value[] {
  const sample = known(value);
  return sample.kind === 'slice' ? elementsOf(sample) : [sample];
}

const doubtOf = (value: Value): Doubt | undefined =>
  value.doubt ?? (value.kind === 'interface' ? value.held?.doubt : undefined);

function doubtWithin(value: Value): Doubt | undefined {
  const parts = value.kind === 'slice' && value.doubt === undefined ? elementsOf(value) : [value];
  return parts.find((part) => part.doubt !== undefined)?.doubt;
}

/** Of a placeholder, only a text that still has it says anything: its length or its case do not. */
function runOnPlain(frame: Frame, call: Call, inputs: readonly Value[], run: () => Value): Value {
  const doubt = inputs.map(doubtWithin).find((each) => each !== undefined);
  if (doubt === undefined) return run();
  frame.evaluation.distrust(doubt);
  const marks = inputs.flatMap(scalarsOf).flatMap((part) => {
    const scalar = known(part);
    return scalar.kind === 'string' && scalar.doubt ? placeholdersIn(scalar.value) : [];
  });
  if (!isStringType(frame.typeOf(call))) return marks.length === 0 ? run() : stop();
  marks.push(...inputs.filter(isMadeUp).map(({ source = '' }) => placeholder(source)));
  const result = run();
  if (result.kind !== 'string') return stop();
  const keepsAll = marks.every((mark) => result.value.includes(mark));
  return keepsAll && isWorthShowing(result.value) ? result : stop();
}

/** A parameter that is never assigned, or a field behind one. */
function isSurelySample({ file }: Frame, written: Expr): boolean {
  let root = written;
  while (root.kind === 'Selector') root = root.operand;
  const binding = root.kind === 'Ident' ? root.binding : undefined;
  if (binding?.role !== 'param' && binding?.role !== 'receiver') return false;
  return isNeverOverwritten(binding) && (root === written || file.typeOf(root).kind === 'pointer');
}

/** A prefilter for `runIfTelling`, which spares evaluating the inputs of most calls. */
export function isHopeless(frame: Frame, call: Call): boolean {
  if (!frame.outer || /^(String|Error)$/.test(lastName(call))) return false;
  const { callee, args } = call;
  const inputs = callee.kind === 'Selector' ? [callee.operand, ...args] : args;
  const samples = inputs.filter((input) => isSurelySample(frame, input));
  if (samples.length === 0 || calleeName(frame.file, call)?.startsWith('time.Time.')) return false;
  return !givesPlain(frame, call) || samples.some((each) => !isPlain({ type: frame.typeOf(each) }));
}

/** Runs a call, unless its result's source or type is a better sample. The receiver is an input. */
export function runIfTelling(
  frame: Frame,
  call: Call,
  { inputs, intrinsic }: { inputs: readonly Value[]; intrinsic: boolean },
  run: () => Value,
): Value {
  if (!frame.outer) return run();
  if (givesPlain(frame, call) && inputs.every(isPlain)) return runOnPlain(frame, call, inputs, run);
  if (inputs.every((input) => doubtOf(input) === undefined)) return run();
  if (!/^(String|Error)$/.test(lastName(call))) return intrinsic ? run() : stop();
  const result = run();
  const isSample = result.kind === 'string' && (result.doubt ?? frame.evaluation.doubt);
  return isSample && !isWorthShowing(result.value) ? stop() : result;
}

/** What a method gives for a library type whose fields no sample would fill in sensibly. */
export function typicalResult(
  frame: Frame,
  call: Call,
  receiver: Value,
  [layout]: readonly Value[],
): Value | undefined {
  const { doubt } = receiver;
  if (!frame.outer || doubt === undefined) return undefined;
  const [name, type] = [lastName(call), frame.typeOf(call)];
  if (name === 'String' && isOpaque(receiver.type)) return stop();
  if (calleeName(frame.file, call) !== `time.Time.${name}`) return undefined;
  if (name === 'Format') {
    const { bytes } = bytesOf(layout);
    return placeholdersIn(bytes).length > 0 ? stop() : withDoubt(text(sampleTimeIn(bytes)), doubt);
  }
  const number = SAMPLE_TIME_NUMBERS.get(name);
  return number === undefined ? undefined : withDoubt(int(number, type), doubt);
}
