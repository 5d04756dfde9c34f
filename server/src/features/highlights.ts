/** A directive and its operands light each other up. */
import type { Directive } from '../../../shared/directives';
import type { Span } from '../../../shared/span';
import type { Format, PrintCall } from '../calls';
import { directiveAt, printCallsAround, touches } from './cursor';
import type { GoFile } from './project';

function placesTakenBy({ width, precision, verb }: Directive): number[] {
  const stars = [width, precision].map((each) =>
    each?.kind === 'star' ? each.operand : undefined,
  );
  return [...stars, verb?.operand].filter((place) => place !== undefined);
}

function pairedSpans(call: PrintCall, { text, parsed }: Format, offset: number): Span[] {
  const operandsOf = (places: readonly number[]) =>
    places.flatMap((place) => call.operands[place]?.expr ?? call.spread ?? []);
  const directive = directiveAt(call, offset) ?? directiveAt(call, offset - 1);
  if (directive) {
    const operands = operandsOf(placesTakenBy(directive));
    return operands.length === 0 ? [] : [text.spanOf(directive), ...operands];
  }
  const place = call.operands.findIndex(({ expr }) => touches(expr, offset));
  const takers = parsed.directives.filter((each) => placesTakenBy(each).includes(place));
  if (takers.length === 0) return [];
  return [...takers.map((each) => text.spanOf(each)), ...operandsOf([place])];
}

export function highlights(file: GoFile, offset: number): Span[] {
  for (const call of printCallsAround(file, offset)) {
    const spans = call.format ? pairedSpans(call, call.format, offset) : [];
    // Directives in a named constant share its span, and `[n]` can take one operand twice.
    const distinct = new Map(spans.map(({ start, end }) => [start, { start, end }]));
    if (distinct.size > 0) return [...distinct.values()].sort((a, b) => a.start - b.start);
  }
  return [];
}
