/** One way in which a text can read. */
import { asByteString, type ByteString } from '../../../../shared/byte-string';
import { quote } from '../../../../shared/strconv/quote';
import type { Site } from '../../analysis';
import type { ErrorHole, Hole, Part } from '../model';

export interface Literal {
  readonly site: Site;
  readonly text: ByteString;
}

export interface Spelling {
  readonly parts: readonly Part[];
  readonly literals: readonly Literal[];
  /** The errors that it wraps and does not print. */
  readonly hidden: readonly ErrorHole[];
  /** Its format or its operands are not all known. */
  readonly isOpen: boolean;
}

/** A text that doubles at each step ends here. */
export const MAX_MESSAGE_BYTES = 4 << 10;
/** Such a text may also be all holes. */
export const MAX_PARTS = 200;

export const spellingOf = (...parts: Part[]): Spelling => ({
  parts,
  literals: [],
  hidden: [],
  isOpen: false,
});

export const isHole = (part: Part): part is Hole => 'unknown' in part;
export const isErrorHole = (part: Part): part is ErrorHole => 'source' in part;

export const holeFor = (source: string, directive?: string): Spelling =>
  spellingOf({ unknown: source, ...(directive && { directive }) });

/** It has no text, and no error whose text could be told. */
export const isBare = ({ parts }: Pick<Spelling, 'parts'>): boolean =>
  parts.length > 0 && parts.every((part) => isHole(part) && !isErrorHole(part));

export const hasWords = ({ parts }: Pick<Spelling, 'parts'>): boolean =>
  parts.some((part) => !isHole(part) && /[a-z\x80-\xff]{2}/i.test(part.text));

export const lengthOf = ({ parts }: Pick<Spelling, 'parts'>): number =>
  parts.reduce((sum, part) => sum + (isHole(part) ? 0 : part.text.length), 0);

const CUT_SHORT: Hole = { unknown: '…' };

export function joinParts(all: Iterable<Part>): Part[] {
  const parts: Part[] = [];
  let room = MAX_MESSAGE_BYTES;
  for (const part of all) {
    const last = parts.at(-1);
    if (!isHole(part)) room -= part.text.length;
    if (room < 0 || parts.length >= MAX_PARTS) return [...parts, CUT_SHORT];
    if (isHole(part) || !last || isHole(last)) {
      if (isHole(part) || part.text !== '') parts.push(part);
    } else parts[parts.length - 1] = { text: asByteString(last.text + part.text) };
  }
  return parts;
}

/** Equal for texts that read alike, whatever their holes are called. */
export const keyOf = (parts: readonly Part[]): string =>
  parts.map((part) => (isErrorHole(part) ? '…' : isHole(part) ? '‹›' : part.text)).join('');

/** As between the quotes of `%q`. */
export const escaped = (parts: readonly Part[]): Part[] =>
  parts.map((part) => {
    if (isErrorHole(part)) return { ...part, quoting: 'escaped' };
    return isHole(part) ? part : { text: asByteString(quote(part.text).slice(1, -1)) };
  });

const QUOTE = { text: asByteString('"') };

export const quoted = (parts: readonly Part[]): Part[] => [QUOTE, ...escaped(parts), QUOTE];

const needsQuotes = (part: Part) => !isHole(part) && /[\0- "=]/.test(part.text);

/** Some of the error holes give way to their texts. */
export function filled(
  parts: readonly Part[],
  textOf: (hole: ErrorHole) => readonly Part[] | undefined,
): Part[] {
  return joinParts(
    parts.flatMap((part) => {
      const text = isErrorHole(part) && textOf(part);
      if (!text) return part;
      if (part.quoting === 'escaped') return escaped(text);
      return part.quoting === 'field' && text.some(needsQuotes) ? quoted(text) : text;
    }),
  );
}

/** A word, another character, or a hole. */
const tokensOf = ({ parts }: Spelling): Part[] =>
  parts.flatMap((part): Part | Part[] =>
    isHole(part)
      ? part
      : Array.from(part.text.match(/[\w\x80-\xff]+|[^]/g) ?? [], (text) => ({
          text: asByteString(text),
        })),
  );

function sharedStart([first = [], ...others]: readonly (readonly Part[])[]): Part[] {
  const differs = (token: Part, at: number) =>
    isErrorHole(token) ||
    others.some((other) => {
      const same = other[at];
      return (
        !same ||
        (isHole(token)
          ? !isHole(same) || same.unknown !== token.unknown
          : isHole(same) || same.text !== token.text)
      );
    });
  const end = first.findIndex(differs);
  return first.slice(0, end < 0 ? undefined : end);
}

/** How several texts all start and end, with a hole between. Undefined if that has no word in it. */
export function inCommon(spellings: readonly Spelling[]): Spelling | undefined {
  const tokens = spellings.map(tokensOf);
  const start = sharedStart(tokens);
  const end = sharedStart(tokens.map((each) => each.slice(start.length).reverse())).reverse();
  const parts = joinParts([...start, CUT_SHORT, ...end]);
  if (!hasWords({ parts })) return undefined;
  const [first, ...others] = spellings.map(({ literals }) => literals);
  const literals = first?.filter(({ site }) =>
    others.every((all) => all.some((each) => each.site === site)),
  );
  return { ...spellingOf(...parts), literals: literals ?? [] };
}
