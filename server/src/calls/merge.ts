import { NO_TEXT, type PrintFunction } from './print-function';

/** A body may forward in several places. One with a format decides, and the others add doubt. */
export function merge(found: readonly PrintFunction[]): PrintFunction | undefined {
  const first = found.find((each) => each.style === 'format') ?? found[0];
  if (!first || found.length === 1) return first;
  const peers = found.filter((each) => (each.style === 'format') === (first.style === 'format'));
  const agree = (each: PrintFunction) =>
    each.exactText &&
    each.style === first.style &&
    each.prefix === first.prefix &&
    each.suffix === first.suffix;
  if (found.some((each) => each.family !== first.family)) return undefined;
  const specialFormats = peers.flatMap((each) => each.specialFormats);
  const other = specialFormats.includes(NO_TEXT) && found.find((each) => !peers.includes(each));
  return {
    ...first,
    styleWithoutFormat: other && other.style !== 'format' ? other.style : first.styleWithoutFormat,
    assertsFormat:
      found.every((each) => each.assertsFormat || each.style !== 'format') && first.assertsFormat,
    needsDirective: peers.every((each) => each.needsDirective),
    wraps: peers.some((each) => each.wraps),
    exactText: found.every(agree),
    shiftsOperands: peers.some((each) => each.shiftsOperands),
    convertsOperands: found.some((each) => each.convertsOperands),
    // One print that gets the operands as they are is enough to go wrong.
    convertedTypes: peers.every((each) => each.convertedTypes.length > 0)
      ? peers.flatMap((each) => each.convertedTypes)
      : [],
    replacements: peers.every((each) => each.replacements === first.replacements)
      ? first.replacements
      : [],
    needsOperands: peers.every((each) => each.needsOperands),
    specialFormats,
  };
}
