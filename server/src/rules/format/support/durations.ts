/** A length of time that a message gives in one unit, and names in another. */
import { isLengthOfTime } from '../../../analysis';
import type { PrintCall } from '../../../calls';
import { replace, replaceFormatBytes, suffixExpression, type Edit, type Fix } from '../../../edits';
import { lastName, textOf, unparen, type Expr } from '../../../syntax';
import { calleeName, isNamed, type FileTypes } from '../../../types';
import type { Report } from '../../rule';
import { textAround, verbOf, type PrintedOperand } from './printed-operands';
import { operandText } from './wording';

/** By the method of `time.Duration` that gives each. One letter counts only right behind the number. */
const UNITS: Readonly<Record<string, RegExp>> = {
  Nanoseconds: /^ ?(?:ns|nsecs?|nanoseconds?)(?![\w/=])/,
  Microseconds: /^ ?(?:us|\xc2\xb5s|usecs?|microseconds?)(?![\w/=])/,
  Milliseconds: /^ ?(?:ms|msecs?|millis|milliseconds?)(?![\w/=])/,
  Seconds: /^(?:s| ?secs?| ?seconds?)(?![\w/=])/,
  Minutes: /^ ?(?:mins|minutes?)(?![\w/=])/,
  Hours: /^ ?hours?(?![\w/=])/,
};
const FLOAT_UNITS = /^(?:Seconds|Minutes|Hours)$/;
/** A name is no proof that a Duration holds a count, but it is reason enough to keep silent. */
const NAMES_UNIT = /(?:sec(?:ond)?s?|ms|millis(?:econds)?|min(?:ute)?s?|hours?)$/i;

const isDuration = (file: FileTypes, expr: Expr) => isNamed(file.typeOf(expr), 'time', 'Duration');

interface Reading {
  readonly duration: Expr;
  readonly unit: string;
  readonly inUnit: (unit: string) => Edit[];
}

function readingOf(file: FileTypes, printed: PrintedOperand): Reading | undefined {
  const expr = unparen(printed.operand.expr);
  if (isDuration(file, expr)) {
    const inUnit = (unit: string) => suffixExpression(expr, `.${unit}()`);
    return verbOf(printed) === 'd' ? { duration: expr, unit: 'Nanoseconds', inUnit } : undefined;
  }
  if (expr.kind !== 'Call' || expr.callee.kind !== 'Selector') return undefined;
  const { operand, member } = expr.callee;
  const unit = lastName(expr);
  if (!Object.hasOwn(UNITS, unit) || calleeName(file, expr) !== `time.Duration.${unit}`)
    return undefined;
  return { duration: operand, unit, inUnit: (other) => [replace(member, other)] };
}

function fixesOf(
  { format }: PrintCall,
  printed: PrintedOperand,
  reading: Reading,
  unit: string,
): Fix[] {
  const { directive } = printed;
  const keepsVerb =
    verbOf(printed) === 'v' || FLOAT_UNITS.test(unit) === FLOAT_UNITS.test(reading.unit);
  const verb = format && directive && replaceFormatBytes(format.text, directive, '%v');
  const verbEdits = keepsVerb ? [] : verb && [verb];
  if (!verbEdits) return [];
  // With a method, the word may be what is wrong.
  const preferred = reading.duration === unparen(printed.operand.expr);
  return [{ title: `Call ${unit}`, edits: [...verbEdits, ...reading.inUnit(unit)], preferred }];
}

export function wrongUnit(call: PrintCall, printed: PrintedOperand): Report | undefined {
  const { file } = call;
  if (!printed.directive || printed.operand.ofTuple) return undefined;
  const { after } = textAround(call, printed);
  const named =
    /^ ?[hmnsu\xc2]/.test(after) && Object.keys(UNITS).find((unit) => UNITS[unit]?.test(after));
  const reading = named && readingOf(file, printed);
  if (!reading || reading.unit === named) return undefined;
  const { duration, unit } = reading;
  const isTime = isLengthOfTime(file, duration);
  if (isTime === 'no' || NAMES_UNIT.test(textOf(file.source, duration))) return undefined;
  const { start, end } = printed.operand.expr;
  return {
    start,
    end,
    message: `${operandText(call, printed.operand)} prints as a number of ${unit.toLowerCase()}, but the text calls them ${named.toLowerCase()}`,
    // Whoever calls a method for the unit takes it for a length of time.
    doubtful: isTime === 'unknown' && unit === 'Nanoseconds',
    fixes: () => fixesOf(call, printed, reading, named),
  };
}
