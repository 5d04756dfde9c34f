/** `fmtlens check` */
import { CheckRun } from './check-run';
import type { Job } from './checker';
import { displayPath } from './display-path';
import { EXIT, type ExitStatus } from './exit-status';
import { findingAsJson, findingAsText } from './formats';
import { harmlessLines, toJson } from './harmless';
import { Messenger } from './messenger';
import { replaceFile } from './replace-file';
import { failure, type PackageResult, type PlacedFinding, type Rewrite } from './results';
import { sarifLog } from './sarif';
import { closingLine, counted, foldMissingPackages } from './summary';
import type { Terminal } from './terminal';

export const CHECK_FORMATS = ['text', 'json', 'sarif'] as const;
export type CheckFormat = (typeof CHECK_FORMATS)[number];

export interface CheckOptions {
  readonly format: CheckFormat;
  readonly verbose: boolean;
  readonly cache: boolean;
}

/** Text is printed as it comes. With --diff, standard output holds the patch alone. */
function show(findings: readonly PlacedFinding[], job: Job, terminal: Terminal): void {
  if (job.fixes === 'diff') for (const finding of findings) terminal.tell(findingAsText(finding));
  else terminal.print(findings.map((each) => `${findingAsText(each, terminal.colors)}\n`).join(''));
}

async function showPatch(rewrites: readonly Rewrite[], terminal: Terminal): Promise<void> {
  const { text, folder } = (await import('./patch')).patchOf(rewrites);
  terminal.print(terminal.isInteractive ? harmlessLines(text) : text);
  if (folder === undefined) return;
  terminal.tell(`fmtlens: the patch reaches outside this folder, so apply it in ${folder}`);
}

function write(rewrites: readonly Rewrite[], messenger: Messenger, terminal: Terminal): void {
  const written = rewrites.filter(({ path, original, fixed }) => {
    const problem = replaceFile(path, original, fixed);
    if (problem) messenger.tell(failure(`${displayPath(path)}: not fixed, because ${problem}`));
    return !problem;
  });
  if (written.length === 0) return;
  const fixCount = written.reduce((sum, each) => sum + each.fixCount, 0);
  const files = counted(written.length, 'file');
  terminal.tell(`fmtlens: applied ${counted(fixCount, 'fix', 'fixes')} to ${files}`);
}

export async function runCheck(
  patterns: readonly string[],
  job: Job,
  { format, verbose, cache }: CheckOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const messenger = new Messenger(terminal);
  const run = new CheckRun(job, cache);
  const { matches, errors } = run.match(patterns, messenger.tell);
  for (const error of errors) messenger.tell(failure(`fmtlens: ${error}`));

  const results: PackageResult[] = [];
  for await (const result of run.check(matches)) {
    results.push(result);
    if (format === 'text') show(result.findings, job, terminal);
    if (terminal.isClosed && job.fixes !== 'write') break;
    terminal.progress(`fmtlens: checked ${results.length} of ${matches.length} packages`);
  }
  const messages = results.flatMap((result) => result.messages);
  (verbose ? messages : foldMissingPackages(messages)).forEach(messenger.tell);
  const fileCount = results.reduce((sum, result) => sum + result.fileCount, 0);
  if (!messenger.sawFailure && fileCount === 0 && results.every((each) => !each.excludedCount)) {
    messenger.tell(failure('fmtlens: build constraints exclude all Go files that match'));
  }

  const findings: PlacedFinding[] = results.flatMap((result) => result.findings);
  const rewrites = results.flatMap((result) => result.rewrites);
  if (job.fixes === 'write') write(rewrites, messenger, terminal);
  if (job.fixes === 'diff') await showPatch(rewrites, terminal);
  if (format === 'json') terminal.print(toJson(findings.map(findingAsJson)));
  if (format === 'sarif') terminal.print(toJson(sarifLog(findings, messenger.told)));
  if (terminal.isWatched && !terminal.isClosed) terminal.tell(closingLine(fileCount, findings));

  if (messenger.sawFailure) return EXIT.couldNotRun;
  const showedPatch = job.fixes === 'diff' && rewrites.length > 0;
  return findings.length > 0 || showedPatch ? EXIT.findings : EXIT.clean;
}
