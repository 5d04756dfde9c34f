/** Tries every offered fix: it must compile and remove its finding. */
import type { CodeAction, Finding, Service, TextEdit } from '../../../server/src/features';
import { toServicePath } from '../../../server/src/host';
import type { Span } from '../../../shared/span';
import type { Compiler } from './compiler';
import type { SeededFile } from './seeded-tree';

/** One fix of one finding. */
export interface Trial {
  readonly file: SeededFile;
  readonly action: CodeAction;
  readonly finding: Finding;
  /** The whole lines that hold the finding and the edits, those to the imports aside. */
  readonly region: Span;
  readonly importEdits: readonly TextEdit[];
  /** The findings of its rule in the region before the fix. */
  readonly findingsBefore: number;
}

export interface Failure {
  readonly trial: Trial;
  readonly reason: string;
}

const FIRST_DECLARATION = /^(func|var|const|type)\b/m;

const countIn = (findings: readonly Finding[], { start, end }: Span, rule: string) =>
  findings.filter((each) => each.rule === rule && start <= each.start && each.start < end).length;

export function trialsOf(service: Service, file: SeededFile, wanted: readonly Finding[]): Trial[] {
  const { text } = file;
  const path = toServicePath(file.path);
  const { findings } = service.check(path);
  const codeStart = text.search(FIRST_DECLARATION);
  const actionsOf = (finding: Finding) =>
    service
      .codeActions(path, finding)
      .filter(
        (action) =>
          action.finding?.start === finding.start && action.finding.message === finding.message,
      )
      .map((action) => ({ finding, action }));
  return wanted.flatMap(actionsOf).map(({ finding, action }) => {
    const { edits } = action;
    const spans = [finding, ...edits.filter((edit) => edit.start >= codeStart)];
    const region = {
      start: text.lastIndexOf('\n', Math.min(...spans.map((span) => span.start))) + 1,
      end: text.indexOf('\n', Math.max(...spans.map((span) => span.end))),
    };
    const importEdits = edits.filter((edit) => edit.start < codeStart);
    const findingsBefore = countIn(findings, region, finding.rule);
    return { file, action, finding, region, importEdits, findingsBefore };
  });
}

function clash(a: Trial, b: Trial): boolean {
  if (a.file !== b.file) return false;
  const overlap = a.region.start <= b.region.end && b.region.start <= a.region.end;
  return overlap || (a.importEdits.length > 0 && b.importEdits.length > 0);
}

/** Checking a package for each fix would take hours, so fixes on different lines go together. */
function inBatches(trials: readonly Trial[]): Trial[][] {
  const batches: Trial[][] = [];
  for (const trial of trials) {
    const batch = batches.find((others) => !others.some((other) => clash(trial, other)));
    if (batch) batch.push(trial);
    else batches.push([trial]);
  }
  return batches;
}

const editsOf = (trials: readonly Trial[]) =>
  trials.flatMap(({ action }) => action.edits).sort((a, b) => a.start - b.start);

const applied = (text: string, edits: readonly TextEdit[]) =>
  edits.reduceRight(
    (now, edit) => now.slice(0, edit.start) + edit.text + now.slice(edit.end),
    text,
  );

function moved({ start, end }: Span, edits: readonly TextEdit[]): Span {
  const growth = (before: readonly TextEdit[]) =>
    before.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  return {
    start: start + growth(edits.filter((edit) => edit.start < start)),
    end: end + growth(edits.filter((edit) => edit.start <= end)),
  };
}

function byFile(trials: readonly Trial[]): [SeededFile, Trial[]][] {
  const files = new Set(trials.map(({ file }) => file));
  return [...files].map((file) => [file, trials.filter((trial) => trial.file === file)]);
}

export class TrialRunner {
  constructor(
    private readonly service: Service,
    private readonly compiler: Compiler,
  ) {}

  /** The trials are all of the package that `config` describes. */
  async failuresAmong(config: string, trials: readonly Trial[]): Promise<Failure[]> {
    const failures: Failure[] = [];
    for (const batch of inBatches(trials)) {
      failures.push(...(await this.notCompiling(config, batch)));
      for (const [file, own] of byFile(batch)) failures.push(...this.notMending(file, own));
    }
    return failures;
  }

  /** Two sound fixes can each remove one of a variable's two uses, so a failed batch is halved. */
  private async notCompiling(config: string, batch: readonly Trial[]): Promise<Failure[]> {
    const texts = byFile(batch).map(
      ([file, own]) => [file.copy, applied(file.text, editsOf(own))] as const,
    );
    const errors = await this.compiler.errorsIn(config, Object.fromEntries(texts));
    const suspects = batch.filter(({ file }) => errors.some(({ path }) => path === file.copy));
    if (batch.length === 1 || suspects.length === 0) {
      return suspects.map((trial) => ({ trial, reason: errors[0]!.message }));
    }
    const half = Math.ceil(suspects.length / 2);
    const parts = [suspects.slice(0, half), suspects.slice(half)].filter((part) => part.length > 0);
    const failures: Failure[] = [];
    for (const part of parts) failures.push(...(await this.notCompiling(config, part)));
    return failures;
  }

  private notMending(file: SeededFile, trials: readonly Trial[]): Failure[] {
    const edits = editsOf(trials);
    const path = toServicePath(file.path);
    this.service.setDocument(path, applied(file.text, edits));
    const { findings } = this.service.check(path);
    this.service.setDocument(path, file.text);
    const unmended = trials.filter(
      (each) =>
        countIn(findings, moved(each.region, edits), each.finding.rule) >= each.findingsBefore,
    );
    // Two fixes of one call, on different lines, can undo each other.
    return unmended.flatMap((trial) =>
      trials.length > 1 ? this.notMending(file, [trial]) : { trial, reason: 'the finding stays' },
    );
  }
}
