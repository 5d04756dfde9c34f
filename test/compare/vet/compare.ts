/** Sets fmtlens's findings on a seeded tree beside go vet's. */
import { createService, type Finding, type Service } from '../../../server/src/features';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../../server/src/host';
import { Compiler } from './compiler';
import { TrialRunner, trialsOf, type Failure, type Trial } from './fix-trials';
import type { LineRange, SeededFile, SeededTree } from './seeded-tree';

export interface Comparison {
  seeds: number;
  vetLines: number;
  /** Of vet's lines, those where a finding starts on the very line, not just in the same call. */
  sameLine: number;
  /** Vet's lines with no finding in their call. */
  readonly missed: string[];
  /** Warnings in seeded calls about which vet says nothing. */
  readonly beyondVet: string[];
  fixes: number;
  readonly failedFixes: string[];
}

type Placed = Finding & { readonly line: number };

const lineAt = (text: string, offset: number) => text.slice(0, offset).split('\n').length;
const holds = (range: LineRange, line: number) => range.firstLine <= line && line <= range.lastLine;

function describe({ path, text }: SeededFile, line: number, message: string): string {
  return `${path}:${line}: ${message}\n    ${text.split('\n')[line - 1]?.trim() ?? ''}`;
}

function describeFailure({ trial: { file, finding, action }, reason }: Failure): string {
  const message = `${finding.rule}: "${action.title}": ${reason}`;
  return describe(file, lineAt(file.text, finding.start), message);
}

/** Vet puts extra operands at the call and fmtlens at the operand, so a call's lines count as one. */
function tally(file: SeededFile, findings: readonly Placed[], result: Comparison): void {
  const callAt = (line: number): LineRange =>
    file.seeds.find((seed) => holds(seed, line)) ?? { firstLine: line, lastLine: line };
  // These two are hints where vet's are warnings. No other hint is about a fault.
  const faults = findings.filter(
    ({ severity, rule }) =>
      severity !== 'hint' || rule === 'println-newline' || rule === 'dynamic-format',
  );
  const vetLines = new Map(file.vetReports.map(({ line, message }) => [line, message]));
  result.seeds += file.seeds.length;
  result.vetLines += vetLines.size;
  for (const [line, message] of vetLines) {
    if (faults.some((each) => each.line === line)) result.sameLine++;
    else if (!faults.some((each) => holds(callAt(line), each.line))) {
      result.missed.push(describe(file, line, message));
    }
  }
  for (const { line, rule, message, severity } of faults) {
    const seed = file.seeds.find((each) => holds(each, line));
    if (seed && severity !== 'hint' && !file.vetReports.some((each) => holds(seed, each.line))) {
      result.beyondVet.push(describe(file, line, `${rule}: ${message}`));
    }
  }
}

function newService(): Service {
  const configuration = { environment: discoverEnvironment({}), settings: {} };
  return createService({
    fileSystem: nodeFileSystem,
    configurationFor: () => configuration,
    logError(context, cause) {
      throw new Error(context, { cause });
    },
  });
}

/** Each package is opened with its seeded texts and imports the untouched ones, as it did for vet. */
export async function compareWithVet(tree: SeededTree, tryFixes: boolean): Promise<Comparison> {
  const result: Comparison = {
    ...{ seeds: 0, vetLines: 0, sameLine: 0, fixes: 0 },
    ...{ missed: [], beyondVet: [], failedFixes: [] },
  };
  const service = newService();
  const compiler = new Compiler(tree.driver);
  const runner = new TrialRunner(service, compiler);
  try {
    for (const { config, files } of tree.units) {
      const trials: Trial[] = [];
      for (const { path, text } of files) service.setDocument(toServicePath(path), text);
      for (const file of files) {
        const findings = service
          .check(toServicePath(file.path))
          .findings.map((each) => ({ ...each, line: lineAt(file.text, each.start) }));
        tally(file, findings, result);
        const seeded = findings.filter(({ line }) => file.seeds.some((seed) => holds(seed, line)));
        if (tryFixes) trials.push(...trialsOf(service, file, seeded));
      }
      result.fixes += trials.length;
      result.failedFixes.push(...(await runner.failuresAmong(config, trials)).map(describeFailure));
      for (const { path } of files) service.closeDocument(toServicePath(path));
    }
  } finally {
    await compiler.close();
  }
  return result;
}
