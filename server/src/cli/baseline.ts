/** Holds a run's findings against one baseline file, and brings that file up to date. */
import {
  BaselinePaths,
  formatBaseline,
  holdsCode,
  pairUp,
  parseBaseline,
  type BaselineEntry,
} from '../../../shared/baseline';
import { remember } from '../../../shared/memo';
import { RULE_IDS, SEVERITIES } from '../../../shared/settings';
import { nodeFileSystem } from '../host';
import { replaceFile } from '../host/replace-file';
import type { Job } from './checker';
import { displayPath } from './display-path';
import type { FileResult, PlacedFinding } from './results';

/** What a run has looked at. An entry outside that is not its to judge. */
export interface Coverage {
  readonly job: Job;
  readonly files: readonly FileResult[];
  /** Whether the patterns would take a file, if it existed. */
  readonly reaches: (path: string) => boolean;
}

export interface Comparison {
  readonly known: readonly PlacedFinding[];
  /** How many entries no longer occur. */
  readonly goneCount: number;
  /** Today's findings, and the entries that this run could not judge. */
  readonly updated: readonly BaselineEntry[];
}

/** A rule that `.fmtlens.json` turns off is off for good, and its entries go. */
function looksFor({ settings, severity }: Job, entry: BaselineEntry): boolean {
  const rule = RULE_IDS.find((id) => id === entry.rule);
  const level = rule && (settings.rules?.[rule] ?? entry.severity);
  if (!level || level === 'off' || settings.only?.includes(rule) === false) return false;
  const least = SEVERITIES.indexOf(severity);
  return SEVERITIES.indexOf(level) >= least && SEVERITIES.indexOf(entry.severity) >= least;
}

export class Baseline {
  private readonly paths: BaselinePaths;

  private constructor(
    readonly path: string,
    /** Undefined for a file that is yet to be written. */
    private readonly text: string | undefined,
    private readonly entries: readonly BaselineEntry[],
  ) {
    this.paths = new BaselinePaths(path, (each) => nodeFileSystem.realPath(each));
  }

  /** Throws if the file cannot be used. One that is about to be recorded may be missing or empty. */
  static read(path: string, isRecording: boolean): Baseline {
    const refusal = (cause: string) => new Error(`${displayPath(path)}: ${cause}`);
    const text = nodeFileSystem.readFile(path);
    if (typeof text !== 'string') {
      if (text.reason !== 'missing') throw refusal(text.message);
      if (isRecording) return new Baseline(path, undefined, []);
      throw refusal('there is no such baseline. Record it with --update-baseline');
    }
    const entries = isRecording && text === '' ? [] : parseBaseline(text);
    if (typeof entries === 'string') throw refusal(entries);
    return new Baseline(path, text, entries);
  }

  compare({ job, files, reaches }: Coverage): Comparison {
    const { paths } = this;
    const checked = new Map(files.map((file) => [paths.nameOf(file.path), file]));
    const found = [...checked].flatMap(([file, { findings }]) =>
      findings.map((finding) => {
        const { site, rule, severity } = finding;
        return { ...site, file, rule, severity, finding };
      }),
    );
    const texts = new Map<string, ReturnType<typeof nodeFileSystem.readFile>>();
    const hasLeft = (entry: BaselineEntry) => {
      const messages = checked.get(entry.file)?.messages;
      if (messages?.every((each) => !each.isGap && !each.isFailure)) return true;
      // That nothing was found proves nothing here, so the text decides.
      const text = remember(texts, entry.file, () =>
        nodeFileSystem.readFile(paths.pathOf(entry.file)),
      );
      return typeof text === 'string' ? !holdsCode(text, entry) : text.reason === 'missing';
    };
    const isCovered = ({ file }: BaselineEntry) => {
      const path = paths.pathOf(file);
      return checked.has(file) || (reaches(path) && !nodeFileSystem.kindOf(path));
    };
    const pairs = pairUp(this.entries, found, hasLeft);
    const used = new Set(pairs.values());
    const unused = this.entries.filter((entry) => !used.has(entry));
    const kept = unused.filter(
      (entry) => !(looksFor(job, entry) && isCovered(entry) && hasLeft(entry)),
    );
    const recorded = found.map((each) => {
      const { file, rule, severity, finding } = each;
      return { ...pairs.get(each), ...finding.site, file, rule, severity };
    });
    return {
      known: Array.from(pairs.keys(), ({ finding }) => finding),
      goneCount: unused.length - kept.length,
      updated: [...kept, ...recorded],
    };
  }

  /** Keeps the file's line ends. Returns the reason if it was left alone. */
  write(entries: readonly BaselineEntry[]): string | undefined {
    const text = formatBaseline(entries).replaceAll(
      '\n',
      this.text?.includes('\r\n') ? '\r\n' : '\n',
    );
    return text === this.text ? undefined : replaceFile(this.path, this.text, text);
  }
}
