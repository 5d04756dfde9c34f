/** What the comments of golangci-lint and staticcheck mean for our rules. */
import picomatch from 'picomatch/posix';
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

/** The rules that vet's analyzers printf, slog and unusedresult have too. */
const SHARED_WITH_VET: readonly RuleId[] = [
  'arg-count',
  'verb-type',
  'bad-directive',
  'wrap-verb',
  'dynamic-format',
  'print-directive',
  'key-value',
  'print-writer',
  'println-newline',
  'func-value',
  'recursive-format',
  'missing-ellipsis',
  'unused-result',
];

/** No check's name needs a longer pattern, and one of many stars takes long to fail. */
const MAX_PATTERN_LENGTH = 20;

const NOLINT = /^\/\/[/\s]*nolint(?:\s*:(.*)|\s|$)/i;
/** Behind another comment, only a bare one counts: prose may mention the word. */
const TRAILING_NOLINT = /\s\/\/ ?nolint(?::(.*)|\s*(?:$|\/\/))/i;
const LINT_IGNORE = /^\/\/lint:(file-)?ignore\s+(\S+)\s+\S/;

/** A pattern as for file names, so `S*` takes in `SA5009`. */
function rulesOfCheck(pattern: string): RuleId[] {
  if (pattern === '' || pattern.length > MAX_PATTERN_LENGTH) return [];
  const fits = picomatch(pattern, { nocase: true, nobrace: true, noextglob: true, nonegate: true });
  return Object.entries(SHARED_CHECKS).flatMap(([check, rules]) => (fits(check) ? rules : []));
}

function rulesOfLinter(name: string, isStrict: boolean): readonly RuleId[] {
  if (name === 'all' || name === 'fmtlens') return RULE_IDS;
  if (name === 'govet' || name === 'vet') return isStrict ? SHARED_WITH_VET : RULE_IDS;
  if (name === 'staticcheck' || name === 'megacheck') return rulesOfCheck('*');
  return name === 'gosimple' ? rulesOfCheck('S1*') : [];
}

export function rulesOfNolint(comment: string, isStrict: boolean): readonly RuleId[] {
  const match = NOLINT.exec(comment) ?? TRAILING_NOLINT.exec(comment);
  if (!match) return [];
  if (match[1] === undefined) return RULE_IDS;
  // The list ends at the first word that no comma joins to it.
  const list = /^\s*[\w-]+(?:\s*,\s*[\w-]+)*/.exec(match[1])?.[0] ?? '';
  return list.split(',').flatMap((name) => rulesOfLinter(name.trim().toLowerCase(), isStrict));
}

/** As for staticcheck, it counts only with a reason. */
export function readLintIgnore(comment: string): { rules: RuleId[]; isForFile: boolean } {
  const [, file, checks] = LINT_IGNORE.exec(comment) ?? [];
  return { rules: checks?.split(',').flatMap(rulesOfCheck) ?? [], isForFile: file !== undefined };
}
