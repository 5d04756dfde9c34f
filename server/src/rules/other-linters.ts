/** What the comments of golangci-lint and staticcheck mean for our rules. */
import { RULE_IDS, type RuleId } from '../../../shared/settings';

/** The checks of staticcheck that report what a rule of ours does. */
const SHARED_CHECKS: Readonly<Record<string, readonly RuleId[]>> = {
  SA1006: ['dynamic-format'],
  SA1023: ['write-retains'],
  SA4017: ['unused-result'],
  SA5009: ['arg-count', 'verb-type', 'bad-directive', 'wrap-verb'],
  S1028: ['errorf'],
  S1038: ['nested-sprintf'],
  QF1012: ['fprintf'],
};

const NOLINT = /^\/\/[/\s]*nolint(?:\s*:(.*)|\s|$)/i;
/** Behind another comment, only a bare one counts: prose may mention the word. */
const TRAILING_NOLINT = /\s\/\/ ?nolint(?::(.*)|\s*(?:$|\/\/))/i;
const LINT_IGNORE = /^\/\/lint:(file-)?ignore\s+(\S+)\s+\S/;

/** `SA1*` stands for all that start so, and `S*` not for `SA`. */
function rulesOfCheck(written: string): RuleId[] {
  const name = written.toUpperCase();
  const start = name.endsWith('*') ? name.slice(0, -1) : undefined;
  const fits = (check: string) =>
    start === undefined ? check === name : check.startsWith(start === 'S' ? 'S1' : start);
  return Object.entries(SHARED_CHECKS).flatMap(([check, rules]) => (fits(check) ? rules : []));
}

function rulesOfLinter(name: string): readonly RuleId[] {
  if (['all', 'govet', 'vet', 'fmtlens'].includes(name)) return RULE_IDS;
  if (name === 'staticcheck' || name === 'megacheck') return rulesOfCheck('*');
  return name === 'gosimple' ? rulesOfCheck('S*') : [];
}

export function rulesOfNolint(comment: string): readonly RuleId[] {
  const match = NOLINT.exec(comment) ?? TRAILING_NOLINT.exec(comment);
  if (!match) return [];
  if (match[1] === undefined) return RULE_IDS;
  // The list ends at the first word that no comma joins to it.
  const list = /^\s*[\w-]+(?:\s*,\s*[\w-]+)*/.exec(match[1])?.[0] ?? '';
  return list.split(',').flatMap((name) => rulesOfLinter(name.trim().toLowerCase()));
}

/** As for staticcheck, it counts only with a reason. */
export function readLintIgnore(comment: string): { rules: RuleId[]; isForFile: boolean } {
  const [, file, checks] = LINT_IGNORE.exec(comment) ?? [];
  return { rules: checks?.split(',').flatMap(rulesOfCheck) ?? [], isForFile: file !== undefined };
}
