/** The disk, with a record of every answer that it gave. */
import type { FileSystem, IndexAnswer, Inputs } from '../../features';
import { nodeFileSystem } from '../file-system';
import { observationOf, observeFile, observeFolder, type Observation } from './observations';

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

type FolderRecord = Record<'listing' | 'sources' | 'tests', Observation[]>;

export class Recorder implements FileSystem {
  /** If a question gets two answers both are kept, so nothing that rests on it holds again. */
  private readonly seen = new Set<string>();
  private readonly folders = new Map<string, FolderRecord>();
  /** What is no Go file and no listing. Every result rests on all of it. */
  private readonly common: Observation[] = [];
  private readonly searches = new Map<string, Group>();

  readFile(path: string) {
    const [answer, observation] = observeFile(path);
    const part = path.endsWith('_test.go') ? 'tests' : 'sources';
    // A root, such as `/` or `c:/`, keeps its slash.
    const folder = path.slice(0, path.lastIndexOf('/')).replace(/^(?:\w:)?$/, '$&/');
    this.add(observation, path.endsWith('.go') ? this.recordOf(folder)[part] : this.common);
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

  everything(): Basis {
    const inFolders = [...this.folders.values()].flatMap((record) => Object.values(record).flat());
    return { groups: [this.common, inFolders], answers: [] };
  }

  basisOf({ folders, indexAnswers }: Inputs): Basis {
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

  private add(observation: Observation, group: Observation[]): void {
    const key = `${observation.question} ${observation.digest} ${observation.path}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    group.push(observation);
  }

  private recordOf(folder: string): FolderRecord {
    let record = this.folders.get(folder);
    if (!record) this.folders.set(folder, (record = { listing: [], sources: [], tests: [] }));
    return record;
  }
}
