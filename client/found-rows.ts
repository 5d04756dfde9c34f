/** What a search found, as rows for a list or a tree. */
import type { Found, FoundGroup, Location, StackFrame } from '../shared/messages';
import type { Row } from './rows';

/** Names a place briefly, such as `server/main.go:10`. */
type NameOf = (location: Location) => string;

export const GUESS_ICON = 'question';

/** The best cause of each of its errors. */
export const nextOf = ({ next, causes }: Found): Found[] => next.flatMap((at) => causes[at] ?? []);

/** Its operands' values, but for those that the rows below it explain. */
export function valuesOf(match: Found): string {
  const causes = nextOf(match);
  return match.values
    .filter(({ text }) => !causes.some(({ matched }) => text.includes(matched)))
    .map(({ operand, text }) => `${operand} = ${text}`)
    .join(', ');
}

export function doubtOf({ traced, partial }: Found): string | undefined {
  if (!traced) return 'a guess';
  return partial ? 'a part only' : undefined;
}

export const joined = (...parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(' · ');

const holding = (rows: readonly Row[]) =>
  rows.length > 0 ? { children: () => Promise.resolve(rows) } : {};

function chainRow(match: Found, message: string, nameOf: NameOf): Row {
  const doubt = doubtOf(match);
  return {
    label: match.format,
    description: joined(doubt, nameOf(match.location), valuesOf(match)),
    message,
    location: match.location,
    ...(doubt && { icon: GUESS_ICON }),
    isExpanded: true,
    ...holding(nextOf(match).map((cause) => chainRow(cause, message, nameOf))),
  };
}

export const frameName = ({ path, line, location }: StackFrame, nameOf: NameOf): string =>
  location ? nameOf(location) : `${path}:${line}`;

export function groupRow({ message, count, matches }: FoundGroup, nameOf: NameOf): Row {
  const [best, ...others] = matches;
  const label = `${count}× ${best && !best.partial ? best.matched.trim() : message}`;
  if (!best) return { label, description: 'not found', message, icon: 'circle-slash' };
  const frames = (best.frames ?? []).map((frame): Row => ({
    label: frame.function,
    description: frameName(frame, nameOf),
    message,
    location: frame.location,
  }));
  const runnersUp = others.map((other) => chainRow(other, message, nameOf));
  const folded = (title: string, rows: Row[]) =>
    rows.length > 0 ? [{ label: title, ...holding(rows) }] : [];
  return {
    label,
    description: joined(doubtOf(best), nameOf(best.location)),
    message,
    location: best.location,
    icon: doubtOf(best) ? GUESS_ICON : 'output',
    ...holding([
      chainRow(best, message, nameOf),
      ...folded('Stack', frames),
      ...folded('Other matches', runnersUp),
    ]),
  };
}
