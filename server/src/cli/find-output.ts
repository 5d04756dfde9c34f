/** What `fmtlens find` prints. */
import type { MessageMatch } from '../features';
import { displayPath } from './display-path';
import { harmless } from './harmless';
import { positionsIn } from './positions';
import { placeOf } from './results';
import type { Terminal } from './terminal';

type Colors = Terminal['colors'];

const positionOf = ({ file, start }: MessageMatch) => positionsIn(file.text, [start])(start);

/** Those of its errors, or else of its strings. With several, the best cause of each comes before any second best. */
function causesOf({ values }: MessageMatch): MessageMatch[] {
  const errors = values.filter(({ isError }) => isError);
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
    ...(match.partial && { partial: true }),
  };
}

export const resultAsJson = (message: string, matches: readonly MessageMatch[]) => ({
  message,
  matches: matches.map(matchAsJson),
});

const oneLine = (text: string) => harmless(text.replaceAll('\n', '\\n').replaceAll('\t', '\\t'));

function chainOf(match: MessageMatch, indent: string, colors: Colors): string[] {
  const values = match.values
    .filter(({ operand, text, causes: [cause] }) => operand !== '' && cause?.matched !== text)
    .map(({ operand, text }) => `${operand} = ${text}`);
  const head = [
    `${indent}${colors.bold(harmless(placeOf(match.file.path, positionOf(match))))}: ${oneLine(match.format)}`,
    ...(values.length > 0 ? [colors.dim(oneLine(values.join(', ')))] : []),
    ...(match.partial ? [colors.yellow('(only part matched)')] : []),
  ];
  const causes = match.values.flatMap(({ causes }) => causes.slice(0, 1));
  return [head.join('  '), ...causes.flatMap((cause) => chainOf(cause, `${indent}  `, colors))];
}

/** `heading` tells the messages of a stream apart. */
export function resultAsText(
  heading: string | undefined,
  matches: readonly MessageMatch[],
  colors: Colors,
): string {
  const indent = heading === undefined ? '' : '  ';
  const lines =
    matches.length > 0
      ? matches.flatMap((match) => chainOf(match, indent, colors))
      : [`${indent}not found`];
  return `${[...(heading === undefined ? [] : [oneLine(heading)]), ...lines].join('\n')}\n`;
}
