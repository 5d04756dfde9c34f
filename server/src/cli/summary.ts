/** The lines that stand for a whole run. */
import { SEVERITIES } from '../../../shared/settings';
import { displayPath } from './display-path';
import { note, type Message, type PlacedFinding } from './results';

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`;

/** Several missing packages become one line, at the place of the first. */
export function foldMissingPackages(messages: readonly Message[]): readonly Message[] {
  const missing = new Set(messages.flatMap(({ missingPackage }) => missingPackage ?? []));
  const [example] = missing;
  if (missing.size < 2) return messages;
  const text =
    `fmtlens: ${missing.size} packages were not found, such as ${JSON.stringify(example)}, so their ` +
    'functions and types are not checked; run "go mod download", or list them with --verbose';
  const folded = { ...note(text), isGap: true };
  return messages.map((message) => (message.missingPackage === undefined ? message : folded));
}

const MAX_NAMED_MODULES = 3;

export function noteOnOtherModules(roots: readonly string[]): Message {
  const names = roots.slice(0, MAX_NAMED_MODULES).map(displayPath);
  if (roots.length > names.length) names.push('…');
  const subject = counted(roots.length, 'nested module was', 'nested modules were');
  return note(`fmtlens: ${subject} not checked (${names.join(', ')}); add --all-modules`);
}

export function closingLine(
  fileCount: number,
  findings: readonly PlacedFinding[],
  knownCount: number,
): string {
  const counts = SEVERITIES.toReversed().flatMap((level) => {
    const { length } = findings.filter(({ severity }) => severity === level);
    return length > 0 ? counted(length, level) : [];
  });
  const known = knownCount > 0 ? `, apart from ${knownCount} in the baseline` : '';
  return `fmtlens: checked ${counted(fileCount, 'file')} and found ${counts.join(', ') || 'nothing'}${known}`;
}
