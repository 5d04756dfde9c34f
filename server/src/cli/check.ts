/** `fmtlens check` */
import { toServicePath, tuneRuntime } from '../host';
import { Checker, type Job } from './checker';
import { displayPath } from './display-path';
import { EXIT, type ExitStatus } from './exit-status';
import { findingAsJson, findingAsText, patchOf } from './formats';
import { harmlessLines, toJson } from './harmless';
import { Messenger } from './messenger';
import { replaceFile } from './replace-file';
import { failure, type PackageResult, type PlacedFinding, type Rewrite } from './results';
import { sarifLog } from './sarif';
import type { Terminal } from './terminal';
import { checkAll } from './threads';

export const CHECK_FORMATS = ['text', 'json', 'sarif'] as const;
export type CheckFormat = (typeof CHECK_FORMATS)[number];

const counted = (count: number, one: string, many: string) =>
  `${count} ${count === 1 ? one : many}`;

/** Text is printed as it comes. With --diff, standard output holds the patch alone. */
function show({ findings, rewrites }: PackageResult, job: Job, terminal: Terminal): void {
  if (job.fixes !== 'diff') {
    terminal.print(findings.map((each) => `${findingAsText(each, terminal.colors)}\n`).join(''));
    return;
  }
  const patch = rewrites.map(patchOf).join('');
  terminal.print(terminal.isInteractive ? harmlessLines(patch) : patch);
  for (const finding of findings) terminal.tell(findingAsText(finding));
}

function write(rewrites: readonly Rewrite[], messenger: Messenger, terminal: Terminal): void {
  const written = rewrites.filter(({ path, original, fixed }) => {
    const problem = replaceFile(path, original, fixed);
    if (problem) messenger.tell(failure(`${displayPath(path)}: not fixed, because ${problem}`));
    return !problem;
  });
  if (written.length === 0) return;
  const fixCount = written.reduce((sum, each) => sum + each.fixCount, 0);
  const files = counted(written.length, 'file', 'files');
  terminal.tell(`fmtlens: applied ${counted(fixCount, 'fix', 'fixes')} to ${files}`);
}

export async function runCheck(
  patterns: readonly string[],
  job: Job,
  format: CheckFormat,
  terminal: Terminal,
): Promise<ExitStatus> {
  tuneRuntime('command');
  const messenger = new Messenger(terminal);
  const checker = new Checker(job);
  const { matches, errors } = checker.service.match(patterns, toServicePath('.'));
  for (const error of errors) messenger.tell(failure(`fmtlens: ${error}`));

  const results: PackageResult[] = [];
  for await (const result of checkAll(checker, matches)) {
    results.push(result);
    result.messages.forEach(messenger.tell);
    if (format === 'text') show(result, job, terminal);
    if (terminal.isClosed && job.fixes !== 'write') break;
    terminal.progress(`fmtlens: checked ${results.length} of ${matches.length} packages`);
  }
  if (!messenger.sawFailure && results.every(({ fileCount }) => fileCount === 0)) {
    messenger.tell(failure('fmtlens: build constraints exclude all Go files that match'));
  }

  const findings: PlacedFinding[] = results.flatMap((result) => result.findings);
  const rewrites = results.flatMap((result) => result.rewrites);
  if (job.fixes === 'write') write(rewrites, messenger, terminal);
  if (format === 'json') terminal.print(toJson(findings.map(findingAsJson)));
  if (format === 'sarif') terminal.print(toJson(sarifLog(findings, messenger.told)));

  if (messenger.sawFailure) return EXIT.couldNotRun;
  const showedPatch = job.fixes === 'diff' && rewrites.length > 0;
  return findings.length > 0 || showedPatch ? EXIT.findings : EXIT.clean;
}
