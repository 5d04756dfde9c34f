/** Finds directives for the operands that lack one. */
import { decodeUtf8 } from '../../../../../shared/byte-string';
import { suitedVerbs, type Operand } from '../../../calls';
import { removeArguments } from '../../../edits';
import { decodeString } from '../../../syntax';
import { isError } from '../../../types';
import type { Change } from './changes';
import { addDirectives, appendToFormat } from './directive-changes';
import type { FormatCall } from './format-call';

const verbFor = ({ subject }: FormatCall, { type }: Operand): string =>
  suitedVerbs(type, subject.goVersion)[0] ?? 'v';

const labelOf = ({ expr, ofTuple }: Operand): string | undefined =>
  !ofTuple && expr.kind === 'BasicLit' && expr.literal === 'string'
    ? decodeUtf8(decodeString(expr))
    : undefined;

/** `{}`, as other languages write a directive. */
function fillBraces(call: FormatCall, extras: readonly Operand[]): Change | undefined {
  const braces = [...call.subject.bytes.matchAll(/\{\}/g)];
  const last = call.format.parsed.directives.at(-1)?.end ?? 0;
  if (braces.length !== extras.length || braces.some(({ index }) => index < last)) return undefined;
  const format = extras.map((operand, position) => {
    const start = braces[position]?.index ?? 0;
    return { start, end: start + 2, text: `%${verbFor(call, operand)}` };
  });
  return { title: `Change {} to ${format.map(({ text }) => text).join(' and ')}`, format };
}

/** `Printf("used", n, "of", limit)` is written as for Println, so its literals are part of the text. */
function moveLabels(call: FormatCall, from: number): Change | undefined {
  const { file, node, operands } = call;
  const extras = operands.slice(from);
  const labels = extras.map(labelOf);
  const isMovable = (label: string | undefined, position: number) =>
    label === undefined || (!label.includes('%') && labels[position + 1] === undefined);
  const after = operands.filter((_, position) => labels[position - from] === undefined);
  if (after.length === operands.length || !labels.every(isMovable)) return undefined;
  const edits = extras.flatMap(({ expr }, position) => {
    const place = node.args.indexOf(expr);
    return labels[position] === undefined ? [] : removeArguments(file, node, place, place + 1);
  });
  const pieces = extras.map((each, position) => labels[position] ?? `%${verbFor(call, each)}`);
  return {
    title: 'Move the text into the format',
    format: [appendToFormat(call, pieces)],
    operands: { edits, after },
  };
}

function addAtEnd(call: FormatCall, from: number): Change {
  const extras = call.operands.slice(from);
  const verbs = extras.map((each) => verbFor(call, each));
  const change = addDirectives(call, verbs);
  const text = call.subject.bytes.trimEnd();
  const isLoneError = extras.length === 1 && extras.every(({ type }) => isError(type) === 'yes');
  // In `"load: %v", name, err` the last directive is the error's, and the name's place is anyone's guess.
  const isTaken = isLoneError && /: %[vw]$/.test(text);
  const guesses = isTaken || extras.some((each) => labelOf(each) !== undefined);
  const endsInWord = isLoneError && /\w\n*$/.test(call.subject.bytes);
  const format = endsInWord ? [appendToFormat(call, [`: %${verbs.join()}`])] : change.format;
  return { ...change, ...(format && { format }), guesses };
}

/** The likeliest first. */
export const directivesForExtras = (call: FormatCall, from: number): (Change | undefined)[] => [
  fillBraces(call, call.operands.slice(from)),
  moveLabels(call, from),
  addAtEnd(call, from),
];
