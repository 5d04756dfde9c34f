/** The disk, with a record of every answer that it gave. */
import type { FileSystem, IndexAnswer, Inputs, Surface, Traced } from '../../features';
import { nodeFileSystem } from '../file-system';
import {
  digestOf,
  observationOf,
  observeFile,
  observeFolder,
  type Observation,
} from './observations';
import { remember } from '../../../../shared/memo';

/** Observations that many results share, such as those of one package's files. */
export type Group = readonly Observation[];

/** It outlasts changes to the files that were searched, if the index then still answers the same. */
export interface KeptAnswer extends Omit<IndexAnswer, 'searched'> {
  searched: Group;
}

/** Everything that a result rests on. */
export interface Basis {
  readonly groups: readonly Group[];
  readonly answers: readonly KeptAnswer[];
}

interface FolderRecord extends Record<'listing' | 'sources' | 'tests', Observation[]> {
  /** What its functions were searched for. */
  readonly words: Set<string>;
  isReadAsText: boolean;
}

interface FileRecord {
  /** More than one if it changed during the run. */
  readonly observations: Observation[];
  readonly bodies: Set<string>;
  surface: Surface | undefined;
}

export class Recorder implements FileSystem {
  /** If a question gets two answers both are kept, so nothing that rests on it holds again. */
  private readonly seen = new Set<string>();
  private readonly folders = new Map<string, FolderRecord>();
  private readonly files = new Map<string, FileRecord>();
  /** What is no Go file and no listing. Every result rests on all of it. */
  private readonly common: Observation[] = [];
  private readonly searches = new Map<string, Group>();

  readFile(path: string) {
    const [answer, observation] = observeFile(path);
    const part = path.endsWith('_test.go') ? 'tests' : 'sources';
    // A root, such as `/` or `c:/`, keeps its slash.
    const folder = path.slice(0, path.lastIndexOf('/')).replace(/^(?:\w:)?$/, '$&/');
    const isGo = path.endsWith('.go');
    const isNew = this.add(observation, isGo ? this.recordOf(folder)[part] : this.common);
    if (isGo && isNew) this.fileRecordOf(path).observations.push(observation);
    return answer;
  }

  readDirectory(path: string) {
    const [answer, observation] = observeFolder(path);
    this.add(observation, this.recordOf(path).listing);
    return answer;
  }

  kindOf(path: string) {
    const answer = nodeFileSystem.kindOf(path);
    this.add(observationOf('kindOf', path, answer), this.common);
    return answer;
  }

  realPath(path: string) {
    const answer = nodeFileSystem.realPath(path);
    this.add(observationOf('realPath', path, answer), this.common);
    return answer;
  }

  /** Undefined unless the file was read, and was the same each time. */
  digestAt(path: string): string | undefined {
    const observations = this.files.get(path)?.observations;
    return observations?.length === 1 ? observations[0]?.digest : undefined;
  }

  noteSurface(path: string, surface: Surface | undefined): void {
    this.fileRecordOf(path).surface = surface;
  }

  noteConsulted({ consulted, searches }: Traced<unknown>): void {
    for (const { path, text } of consulted) this.fileRecordOf(path).bodies.add(digestOf(text));
    for (const [folder, word] of searches) this.recordOf(folder).words.add(word);
  }

  /** Writes into the observations what was read of each file. It comes after the last `basisOf`. */
  finish(): void {
    for (const { sources, tests, words: searched, isReadAsText } of this.folders.values()) {
      const words = [...searched].sort();
      for (const observation of [...sources, ...tests]) {
        const { bodies, surface, observations } = this.fileRecordOf(observation.path);
        observation.surface = observations.length === 1 ? surface : undefined;
        if (isReadAsText) observation.read = 'all';
        else if (bodies.size + words.length > 0) observation.read = { bodies: [...bodies], words };
      }
    }
  }

  /** For a result that may rest on any text that was read. */
  everything(): Basis {
    const records = [...this.folders.values()];
    for (const record of records) record.isReadAsText = true;
    this.finish();
    const inFolders = records.flatMap(({ listing, sources, tests }) => [
      ...listing,
      ...sources,
      ...tests,
    ]);
    return { groups: [this.common, inFolders], answers: [] };
  }

  basisOf({ folders, readAsText, indexAnswers }: Inputs): Basis {
    for (const folder of readAsText) this.recordOf(folder).isReadAsText = true;
    const groups = [this.common];
    for (const [folder, use] of folders) {
      const { listing, sources, tests } = this.recordOf(folder);
      groups.push(listing);
      if (use !== 'listing') groups.push(sources);
      if (use === 'tests') groups.push(tests);
    }
    const answers = indexAnswers.map((each) => ({ ...each, searched: this.searchedBy(each) }));
    return { groups: groups.filter(({ length }) => length > 0), answers };
  }

  searchedBy({ roots, searched }: IndexAnswer): Group {
    const key = `${this.seen.size}\n${roots.join('\n')}`;
    let group = this.searches.get(key);
    if (!group) {
      const records = searched.map((folder) => this.recordOf(folder));
      group = records.flatMap(({ listing, sources }) => [...listing, ...sources]);
      this.searches.set(key, group);
    }
    return group;
  }

  private add(observation: Observation, group: Observation[]): boolean {
    const key = `${observation.question} ${observation.digest} ${observation.path}`;
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    group.push(observation);
    return true;
  }

  private recordOf(folder: string): FolderRecord {
    return remember(this.folders, folder, () => ({
      listing: [],
      sources: [],
      tests: [],
      words: new Set(),
      isReadAsText: false,
    }));
  }

  private fileRecordOf(path: string): FileRecord {
    return remember(this.files, path, () => ({
      observations: [],
      bodies: new Set(),
      surface: undefined,
    }));
  }
}
