import type { RunSettings, Severity } from '../../../shared/settings';
import type {
  Consultation,
  Footprint,
  GoEnvironment,
  IndexQuestion,
  Inputs,
  PackageMatch,
  Service,
  Surface,
  Traced,
} from '../features';
import { digestOf, Recorder, type Basis, type Judge, type KeptAnswer } from '../host/cache';
import { displayPath } from './display-path';
import { internalError, startEngine } from './engine';
import { partOf, type Part } from './parts';
import {
  failure,
  findingsOf,
  messagesOf,
  type FileResult,
  type Message,
  type Selection,
} from './results';

export interface Job {
  readonly settings: RunSettings;
  readonly severity: Severity;
  /** Which fixes to gather into a rewrite of each file. */
  readonly rewrites: 'safe' | 'unsafe' | undefined;
  /** Whether each finding comes with its own fixes. */
  readonly listsFixes: boolean;
}

export interface SetUp {
  readonly job: Job;
  readonly environment: GoEnvironment;
  /** Whether to note what each result rests on. */
  readonly isRecorded: boolean;
}

export interface Task {
  readonly match: PackageMatch;
  /** The files whose results are at hand. */
  readonly known: readonly string[];
}

export interface Outcome {
  readonly selection: Selection;
  readonly files: readonly FileResult[];
}

/** Results that rest on the same packages. */
interface Piece {
  readonly match: PackageMatch;
  readonly selection?: Selection;
  readonly files: readonly FileResult[];
}

export interface Keepable extends Piece {
  readonly basis: Basis;
}

interface PartInProgress {
  readonly files: FileResult[];
  readonly footprints: Footprint[];
  isRepeatable: boolean;
}

/** One thread's share of a check. It writes nothing, so no result depends on what was done before. */
export class Checker implements Judge {
  private readonly recorder = new Recorder();
  private readonly pieces: (Piece & { readonly inputs: Inputs })[] = [];
  private readonly bugs: Message[] = [];
  private startedService: Service | undefined;

  constructor(readonly setUp: SetUp) {}

  checkPackage({ match, known }: Task): Outcome {
    const { result: selection, footprint } = this.trace(() => this.select(match));
    this.keep({ match, selection, files: [] }, [footprint]);
    const parts = new Map<Part, PartInProgress>();
    const skipped = new Set(known);
    for (const path of selection.paths.filter((each) => !skipped.has(each))) {
      const { result, footprint } = this.trace(() => this.checkFile(path));
      const name = partOf(path, result.text);
      const part = parts.get(name) ?? {
        files: [],
        footprints: [],
        isRepeatable: true,
      };
      parts.set(name, part);
      const bugs = this.bugs.splice(0);
      part.files.push({ ...result.file, messages: [...bugs, ...result.file.messages] });
      part.footprints.push(footprint);
      // An exception may not come again, and a rewrite holds a whole file that is about to change.
      if (bugs.length > 0 || result.file.rewrite) part.isRepeatable = false;
    }
    for (const { files, footprints, isRepeatable } of parts.values()) {
      if (isRepeatable) this.keep({ match, files }, footprints);
    }
    return { selection, files: [...parts.values()].flatMap(({ files }) => files) };
  }

  /** For when the thread's work is done. */
  keepable(): Keepable[] {
    const keepable = this.pieces.map(({ inputs, ...piece }) => ({
      ...piece,
      basis: this.recorder.basisOf(inputs),
    }));
    this.recorder.finish();
    return keepable;
  }

  askIndex(question: IndexQuestion): KeptAnswer {
    const answer = this.service.askIndex(question);
    return { ...answer, searched: this.recorder.searchedBy(answer) };
  }

  surfaceIfUnnoticed(
    { path, digest }: { path: string; digest: string },
    before: Surface,
    read: Consultation,
  ): Surface | undefined {
    const surface = this.service.surfaceIfUnnoticed(path, before, read, digestOf);
    // It may have changed again since the digest was taken.
    return this.recorder.digestAt(path) === digest ? surface : undefined;
  }

  private get service(): Service {
    const { job, environment, isRecorded } = this.setUp;
    const tell = (message: Message) => this.bugs.push(message);
    const disk = isRecorded ? this.recorder : undefined;
    return (this.startedService ??= startEngine(job.settings, tell, disk, environment));
  }

  private trace<Result>(requests: () => Result): Pick<Traced<Result>, 'result' | 'footprint'> {
    if (!this.setUp.isRecorded)
      return { result: requests(), footprint: { packages: new Set(), folders: [] } };
    const traced = this.service.trace(requests);
    this.recorder.noteConsulted(traced);
    return traced;
  }

  private keep(piece: Piece, footprints: readonly Footprint[]): void {
    if (this.setUp.isRecorded)
      this.pieces.push({ ...piece, inputs: this.service.inputsOf(footprints) });
  }

  private select(match: PackageMatch): Selection {
    const { service } = this;
    const selected = service.select(match);
    const paths = selected.filter((path) => !service.isExcluded(path));
    const [first] = selected;
    let messages: Message[] = [];
    if (first !== undefined && paths.length === 0) {
      // It may be a fault in the settings that excludes them all.
      const report = service.check(first, { withSites: true });
      const notices = report.notices.filter(({ kind }) => kind === 'configuration');
      messages = messagesOf(first, { ...report, notices });
    }
    const baseline = service.baselineFor(`${match.directory}/_.go`);
    return { paths, excludedCount: selected.length - paths.length, messages, baseline };
  }

  private checkFile(path: string): { file: FileResult; text?: string | undefined } {
    try {
      const { service } = this;
      const { severity, rewrites, listsFixes } = this.setUp.job;
      const fix = rewrites && service.fixAll(path, { unsafe: rewrites === 'unsafe' });
      const rewrite = fix && {
        path,
        original: fix.original,
        fixed: fix.fixed,
        fixCount: fix.fixCount,
      };
      const report = service.check(path, { minimumSeverity: severity, withSites: true });
      const actions =
        listsFixes && report.findings.length > 0 ? service.fixesOf(path, report.findings) : [];
      // What a fix reads is not traced.
      if (this.setUp.isRecorded && !rewrites && !listsFixes)
        this.recorder.noteSurface(path, service.surfaceOf(path, digestOf));
      const [findings, messages] = [findingsOf(path, report, actions), messagesOf(path, report)];
      return { file: { path, findings, messages, rewrite }, text: report.text };
    } catch (error) {
      this.bugs.push(failure(internalError(displayPath(path), error).text));
      return { file: { path, findings: [], messages: [] } };
    }
  }
}
