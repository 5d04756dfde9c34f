/** The lines that stand for a whole run. */
import { SEVERITIES } from '../../../shared/settings';
import type { Message, PlacedFinding } from './results';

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
  const folded = { key: text, text, isFailure: false };
  return messages.map((message) => (message.missingPackage === undefined ? message : folded));
}

export function closingLine(fileCount: number, findings: readonly PlacedFinding[]): string {
  const counts = SEVERITIES.toReversed().flatMap((level) => {
    const { length } = findings.filter(({ severity }) => severity === level);
    return length > 0 ? counted(length, level) : [];
  });
  return `fmtlens: checked ${counted(fileCount, 'file')} and found ${counts.join(', ') || 'nothing'}`;
}
