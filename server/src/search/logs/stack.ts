/** The stack frames that a panic, `%+v` or a logger prints after a message. */
import { QUOTED, unquote } from './fields';
import { plain, withoutEnvelope } from './prefixes';

export interface LoggedFrame {
  /** Such as `example.com/shop.(*Cart).Add`. */
  readonly function: string;
  readonly path: string;
  readonly line: number;
}

const FUNCTION =
  /^(?:created by )?(panic|[\w./%-]{1,300}\.\S{1,300}?)(?:\([^()]*\))?(?: in goroutine \d+)?$/;
const PLACE = /^((?:[A-Z]:)?[^:"=]{1,400}\.(?:go|s)):(\d+)(?: \+0x[\da-f]+)?(?: fp=.*)?$/;
const HEADING = /^(?:goroutine \d+ .*\[.*\]:|\[signal .*\]|\.\.\..*frames elided\.\.\.)$/;

/** Those of one goroutine are enough to lead to the fault. */
const MAX_FRAMES = 100;

/** journalctl and Docker give each line of a stack an object of its own. */
const IN_JSON = new RegExp(String.raw`^\{(?:"log":|.*"MESSAGE" ?: ?)(${QUOTED})`);

function bare(line: string): string {
  const quoted = IN_JSON.exec(line)?.[1];
  return withoutEnvelope(plain(quoted === undefined ? line : unquote(quoted))).trim();
}

export const isBlank = (line: string): boolean => bare(line) === '';
export const isStackHeading = (line: string): boolean => HEADING.test(bare(line));
export const mayOpenFrame = (line: string): boolean => FUNCTION.test(bare(line));

/** A frame has two lines. */
export function frameOf(first: string, second: string): LoggedFrame | undefined {
  const [, path, line] = PLACE.exec(bare(second)) ?? [];
  const name = path === undefined ? undefined : FUNCTION.exec(bare(first))?.[1];
  return path && name ? { function: name, path, line: Number(line) } : undefined;
}

export interface Unstacked {
  /** The text's other lines. */
  readonly lines: readonly string[];
  /** Innermost first. */
  readonly frames: readonly LoggedFrame[];
}

export function withoutStack(text: string): Unstacked {
  const all = text.split(/\r\n?|\n/);
  const lines: string[] = [];
  const frames: LoggedFrame[] = [];
  for (let at = 0; at < all.length; at++) {
    const line = all[at] ?? '';
    const frame = at + 1 < all.length ? frameOf(line, all[at + 1] ?? '') : undefined;
    if (frame) {
      frames.push(frame);
      at++;
    } else if (!isBlank(line) && !isStackHeading(line)) lines.push(line);
  }
  return { lines: frames.length > 0 ? lines : all, frames: frames.slice(0, MAX_FRAMES) };
}
