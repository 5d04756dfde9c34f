/** `fmtlens check` */
import { replaceFile } from '../host/replace-file';
import type { Job } from './checker';
import { displayPath } from './display-path';
import { EXIT, type ExitStatus } from './exit-status';
import { findingAsJson, findingAsText } from './formats';
import { Gate, type GateOptions } from './gate';
import { annotationsOf } from './github';
import { harmlessLines, toJson } from './harmless';
import { Messenger } from './messenger';
import {
  failure,
  findingsIn,
  type PackageResult,
  type PlacedFinding,
  type Rewrite,
} from './results';
import { sarifLog } from './sarif';
import { holdingSignals } from './signals';
import { closingLine, counted, foldMissingPackages, noteOnOtherModules } from './summary';
import { isEmpty, messagesIn, survey, type Scope, type Survey } from './survey';
import type { Terminal } from './terminal';

export const CHECK_FORMATS = ['text', 'json', 'sarif', 'github'] as const;
export type CheckFormat = (typeof CHECK_FORMATS)[number];

export interface CheckOptions extends GateOptions {
  readonly format: CheckFormat;
  readonly verbose: boolean;
  /** What becomes of the job's rewrites. */
  readonly fixes: 'write' | 'diff' | undefined;
}

/** With --diff, standard output holds the patch alone. */
function showText(
  findings: readonly PlacedFinding[],
  { fixes }: CheckOptions,
  terminal: Terminal,
): void {
  if (fixes === 'diff') for (const finding of findings) terminal.tell(findingAsText(finding));
  else terminal.print(findings.map((each) => `${findingAsText(each, terminal.colors)}\n`).join(''));
}

async function showPatch(rewrites: readonly Rewrite[], terminal: Terminal): Promise<void> {
  const { text, folder } = (await import('./patch')).patchOf(rewrites);
  terminal.print(terminal.isInteractive ? harmlessLines(text) : text);
  if (folder === undefined) return;
  terminal.tell(`fmtlens: the patch reaches outside this folder, so apply it in ${folder}`);
}

const rewritesIn = ({ results }: Survey): Rewrite[] =>
  results.flatMap(({ files }) => files.flatMap(({ rewrite }) => rewrite ?? []));

/** Resolves to whether any file has changed. */
function write(
  rewrites: readonly Rewrite[],
  messenger: Messenger,
  terminal: Terminal,
): Promise<boolean> {
  return holdingSignals(async (isInterrupted) => {
    let [fileCount, fixCount] = [0, 0];
    for (const rewrite of rewrites) {
      if (await isInterrupted()) break;
      const { path, original, fixed } = rewrite;
      const problem = replaceFile(path, original, fixed);
      if (problem) messenger.tell(failure(`${displayPath(path)}: not fixed, because ${problem}`));
      else [fileCount, fixCount] = [fileCount + 1, fixCount + rewrite.fixCount];
    }
    const fixes = counted(fixCount, 'fix', 'fixes');
    if (fileCount > 0) terminal.tell(`fmtlens: applied ${fixes} to ${counted(fileCount, 'file')}`);
    return fileCount > 0;
  });
}

/** Says why code went unchecked. */
function explain(
  surveys: readonly [Survey, ...Survey[]],
  { settings }: Job,
  verbose: boolean,
  messenger: Messenger,
): void {
  // The latest comes first, since its places are those that hold.
  const [{ results, otherModules }] = surveys;
  const messages = surveys.flatMap((each) => each.results).flatMap(messagesIn);
  for (const message of verbose ? messages : foldMissingPackages(messages))
    messenger.tell(settings.strict && message.isGap ? { ...message, isFailure: true } : message);
  if (!messenger.sawFailure && results.every(isEmpty))
    messenger.tell(failure('fmtlens: build constraints exclude all Go files that match'));
  if (otherModules.length > 0) messenger.tell(noteOnOtherModules(otherModules));
  if (settings.strict && messenger.told.some(({ isGap }) => isGap))
    messenger.tell(
      failure('fmtlens: some code was not fully checked, which --strict does not allow'),
    );
}

export async function runCheck(
  scope: Scope,
  job: Job,
  options: CheckOptions,
  terminal: Terminal,
): Promise<ExitStatus> {
  const { format, fixes, verbose, updateBaseline } = options;
  const messenger = new Messenger(terminal);
  const gate = new Gate(options, messenger);

  // Text is printed as it comes, for as long as no later result can change it.
  let streams = format === 'text' && fixes !== 'write' && scope.environments.length === 1;
  let shownCount = 0;
  function onResult(result: PackageResult): boolean {
    if (gate.baselineOf(result)) streams = false;
    const findings = streams ? findingsIn(result) : [];
    showText(findings, options, terminal);
    shownCount += findings.length;
    return !terminal.isClosed || fixes === 'write' || updateBaseline;
  }
  const listener = { terminal, tell: messenger.tell };
  const first = await survey(scope, job, { ...listener, onResult });
  const rewrites = rewritesIn(first);
  const hasWritten = fixes === 'write' && (await write(rewrites, messenger, terminal));
  // A fix in one file can uncover a finding in another.
  const last = hasWritten ? await survey(scope, { ...job, rewrites: undefined }, listener) : first;
  explain(hasWritten ? [last, first] : [last], job, verbose, messenger);

  const findings = await gate.sift(scope.patterns, job, last);
  if (format === 'text') showText(findings.slice(shownCount), options, terminal);
  if (fixes === 'diff') await showPatch(rewrites, terminal);
  if (format === 'json') terminal.print(toJson(findings.map(findingAsJson)));
  if (format === 'sarif') terminal.print(toJson(sarifLog(findings, messenger.told)));
  if (format === 'github') terminal.print(annotationsOf(findings));
  if (terminal.isWatched && !terminal.isClosed) {
    const fileCount = last.results.reduce((sum, { files }) => sum + files.length, 0);
    const knownCount = last.results.flatMap(findingsIn).length - findings.length;
    terminal.tell(closingLine(fileCount, findings, knownCount));
  }

  if (messenger.sawFailure) return EXIT.couldNotRun;
  const showedPatch = fixes === 'diff' && rewrites.length > 0;
  return findings.length > 0 || showedPatch ? EXIT.findings : EXIT.clean;
}
