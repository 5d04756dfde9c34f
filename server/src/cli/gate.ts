/** Decides which findings of a run count: those that no baseline knows. */
import { remember } from '../../../shared/memo';
import { toServicePath } from '../host';
import { Baseline } from './baseline';
import type { Job } from './checker';
import { displayPath } from './display-path';
import type { Messenger } from './messenger';
import { failure, findingsIn, note, type PackageResult, type PlacedFinding } from './results';
import { holdingSignals } from './signals';
import { counted } from './summary';
import type { Survey } from './survey';

export interface GateOptions {
  /** Stands in for every `baseline` key. */
  readonly baseline?: string | undefined;
  readonly updateBaseline: boolean;
}

/** Whether the patterns would take a file, which tells a deleted one from one that was not asked for. */
function reachOf(patterns: readonly string[], { results, otherModules }: Survey) {
  const within = (path: string) => (root: string) => path.startsWith(root.replace(/\/?$/, '/'));
  const trees = patterns.filter((each) => /(?:^|[/\\])\.\.\.$/.test(each));
  const roots = trees.map((each) => toServicePath(each.slice(0, -'...'.length)));
  const whole = results.filter(
    ({ match }) => match.named.length === 0 || match.candidates.length > 0,
  );
  const folders = new Set(whole.map(({ match }) => match.directory));
  return (path: string) =>
    folders.has(path.slice(0, path.lastIndexOf('/'))) ||
    (roots.some(within(path)) && !otherModules.some(within(path)));
}

export class Gate {
  private readonly baselines = new Map<string, Baseline>();
  private readonly chosen: string | undefined;

  /** Throws if the baseline that was named cannot be used, before any work is done. */
  constructor(
    private readonly options: GateOptions,
    private readonly messenger: Messenger,
  ) {
    this.chosen = options.baseline === undefined ? undefined : toServicePath(options.baseline);
    if (this.chosen !== undefined) this.read(this.chosen);
  }

  /** Throws if it has one that cannot be used. */
  baselineOf(result: PackageResult): Baseline | undefined {
    const path = this.chosen ?? result.baseline;
    return path === undefined ? undefined : this.read(path);
  }

  /** The new findings, in order. When the baselines are updated, all that they take in are known. */
  async sift(patterns: readonly string[], job: Job, survey: Survey): Promise<PlacedFinding[]> {
    const { results } = survey;
    const { tell } = this.messenger;
    const reaches = reachOf(patterns, survey);
    const used = new Set(results.flatMap((result) => this.baselineOf(result) ?? []));
    if (this.options.updateBaseline && used.size === 0)
      tell(
        failure('fmtlens: --update-baseline needs --baseline FILE, or "baseline" in .fmtlens.json'),
      );
    const isWhole = !this.messenger.sawFailure;
    const known = new Set<PlacedFinding>();
    for (const baseline of used) {
      const own = results.filter((result) => this.baselineOf(result) === baseline);
      const files = own.flatMap((result) => result.files);
      const comparison = baseline.compare({ job, files, reaches });
      const { goneCount, updated } = comparison;
      const name = `fmtlens: ${displayPath(baseline.path)}`;
      let taken = comparison.known;
      if (this.options.updateBaseline) {
        const problem = isWhole
          ? await holdingSignals(() => baseline.write(updated))
          : 'not all the code could be checked';
        if (problem === undefined) taken = own.flatMap(findingsIn);
        const changes = `${taken.length - comparison.known.length} added, ${goneCount} removed`;
        tell(
          problem === undefined
            ? note(`${name} now has ${counted(updated.length, 'entry', 'entries')}: ${changes}`)
            : failure(`${name}: not updated, because ${problem}`),
        );
      } else if (goneCount > 0) {
        const gone = counted(goneCount, 'entry no longer occurs', 'entries no longer occur');
        tell(
          note(`${name}: ${gone}; --update-baseline removes ${goneCount === 1 ? 'it' : 'them'}`),
        );
      }
      for (const finding of taken) known.add(finding);
    }
    return results.flatMap(findingsIn).filter((finding) => !known.has(finding));
  }

  private read(path: string): Baseline {
    return remember(this.baselines, path, () => Baseline.read(path, this.options.updateBaseline));
  }
}
