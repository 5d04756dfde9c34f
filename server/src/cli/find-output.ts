/** What `fmtlens find` prints. */
import type { MessageMatch, SearchResult, StackFrame } from '../features';
import { displayPath } from './display-path';
import { harmless } from './harmless';
import { positionsIn } from './positions';
import { placeOf } from './results';
import type { Terminal } from './terminal';

type Colors = Terminal['colors'];

const positionOf = ({ file, start }: Pick<MessageMatch, 'file' | 'start'>) =>
  positionsIn(file.text, [start])(start);

/** Those of its errors, or else of its strings. With several, the best cause of each comes before any second best. */
function causesOf({ values }: MessageMatch): MessageMatch[] {
  const errors = values.filter(({ isError, causes }) => isError && causes.length > 0);
  const lists = (errors.length > 0 ? errors : values).map(({ causes }) => causes);
  return [
    ...lists.flatMap((causes) => causes.slice(0, 1)),
    ...lists.flatMap((causes) => causes.slice(1)),
  ];
}

function matchAsJson(match: MessageMatch): unknown {
  const { line, column } = positionOf(match);
  return {
    file: displayPath(match.file.path),
    line,
    column,
    values: match.values.map(({ operand, text }) => ({ operand, text })),
    causes: causesOf(match).map(matchAsJson),
    traced: match.traced,
    ...(match.partial && { partial: true }),
  };
}

const frameAsJson = ({ source, ...frame }: StackFrame) => ({
  ...frame,
  ...(source && { file: displayPath(source.file.path) }),
});

export const resultAsJson = (
  message: string,
  { matches, frames }: SearchResult,
  count?: number,
) => ({
  message,
  ...(count !== undefined && { count }),
  matches: matches.map(matchAsJson),
  ...(frames && { frames: frames.map(frameAsJson) }),
});

const oneLine = (text: string) => harmless(text.replaceAll('\n', '\\n').replaceAll('\t', '\\t'));

/** A stack in a field would fill the screen. */
const MAX_VALUE_LENGTH = 400;

const shortened = (text: string) =>
  text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text;

const placeOfMatch = (match: Pick<MessageMatch, 'file' | 'start'>) =>
  harmless(placeOf(match.file.path, positionOf(match)));

/** The first of a list, with its causes. */
function chainOf(
  [match, ...others]: readonly MessageMatch[],
  indent: string,
  colors: Colors,
): string[] {
  if (!match) return [];
  const values = match.values
    .filter(({ operand, text, causes: [cause] }) => operand !== '' && cause?.matched !== text)
    .map(({ operand, text }) => `${operand} = ${shortened(text)}`);
  const twin = others.find(
    ({ format, traced }) => format === match.format && traced === match.traced,
  );
  const isLost = match.values.some(
    ({ isError, text, causes }) =>
      isError && causes.length === 0 && !/^(?:<nil>|null|)$/.test(text),
  );
  const notes = [
    match.partial && 'only part matched',
    !match.traced && 'a guess',
    twin && `or ${placeOfMatch(twin)}`,
    isLost && 'no source here makes its error',
  ].filter((note) => typeof note === 'string');
  const head = [
    `${indent}${colors.bold(placeOfMatch(match))}: ${oneLine(match.format)}`,
    ...(values.length > 0 ? [colors.dim(oneLine(values.join(', ')))] : []),
    ...(notes.length > 0 ? [colors.yellow(`(${notes.join('; ')})`)] : []),
  ];
  const causes = match.values.flatMap(({ causes }) => chainOf(causes, `${indent}  `, colors));
  return [head.join('  '), ...causes];
}

function frameAsText({ function: name, path, line, source }: StackFrame, colors: Colors): string {
  const place = source ? placeOfMatch(source) : colors.dim(oneLine(`${path}:${line}`));
  return `at ${place}  ${colors.dim(oneLine(name))}`;
}

/** `heading` tells the messages of a stream apart. */
export function resultAsText(
  heading: string | undefined,
  { matches, frames = [] }: SearchResult,
  colors: Colors,
): string {
  const indent = heading === undefined ? '' : '  ';
  const [first = [`${indent}not found`], ...others] = matches.map((match) =>
    chainOf([match], indent, colors),
  );
  const stack = frames.map((frame) => `${indent}  ${frameAsText(frame, colors)}`);
  const lines = [...first, ...stack, ...others.flat()];
  return `${[...(heading === undefined ? [] : [oneLine(heading)]), ...lines].join('\n')}\n`;
}
