/** What the disk answered, in a form that a later run can test. */
import * as crypto from 'node:crypto';
import { statSync, type Stats } from 'node:fs';
import type {
  Consultation,
  DirectoryEntry,
  FileSystem,
  ReadFailure,
  Surface,
} from '../../features';
import { decode } from '../decoding';
import { nodeFileSystem, readBytes } from '../file-system';
import { toNativePath } from '../paths';

/** The file system's methods are its questions. */
export type Question = keyof FileSystem;

export interface Observation {
  readonly question: Question;
  readonly path: string;
  /** Equal for equal answers. */
  digest: string;
  /** While the path has this stamp the answer is the same. Without one it must be asked again. */
  stamp: string | undefined;
  /** For a Go file that was checked. Without it, any edit outdates all that rests on the file. */
  surface?: Surface | undefined;
  /** What was read beyond the surface, if anything was. */
  read?: Consultation | 'all' | undefined;
}

/**
 * An edit within one tick of the disk's clock may leave a stamp as it was, so the stamp of a younger
 * file proves nothing. FAT's tick, the longest, is two seconds.
 */
const SETTLED_AFTER_MS = 3000;

/** Three times as quick for a short text. Node has it from 20.12 on. */
const { hash } = crypto as Partial<typeof crypto>;

/** It guards against accidents, not attacks, and is the quickest that Node has. */
export const digestOf = (data: string | Uint8Array): string =>
  hash?.('sha1', data, 'base64url') ?? crypto.createHash('sha1').update(data).digest('base64url');

/** `now` and the stats must be taken before the content is read, so that an edit in between spoils the stamp. */
function stampFrom(now: number, { size, mtimeMs, ctimeMs, ino }: Stats): string | undefined {
  const isSettled = now - Math.max(mtimeMs, ctimeMs) >= SETTLED_AFTER_MS;
  return isSettled ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
}

export function stampOf(path: string): string | undefined {
  try {
    const now = Date.now();
    const stats = statSync(toNativePath(path), { throwIfNoEntry: false });
    return stats && stampFrom(now, stats);
  } catch {
    return undefined;
  }
}

type Observed<Answer> = [answer: Answer, observation: Observation];

/** A failure may pass with no change to the path, so it gets no stamp. */
const failed = (question: Question, path: string, failure: ReadFailure): Observed<ReadFailure> => [
  failure,
  { question, path, digest: failure.message, stamp: undefined },
];

function observeBytes(path: string): Observed<Buffer | ReadFailure> {
  const now = Date.now();
  let stamp: string | undefined;
  const bytes = readBytes(path, { onOpen: (stats) => (stamp = stampFrom(now, stats)) });
  if ('reason' in bytes) return failed('readFile', path, bytes);
  return [bytes, { question: 'readFile', path, digest: digestOf(bytes), stamp }];
}

export function observeFile(path: string): Observed<string | ReadFailure> {
  const [bytes, observation] = observeBytes(path);
  return ['reason' in bytes ? bytes : decode(bytes), observation];
}

/** The rest is kept from the engine, so that a built program or an editor's swap file outdates nothing. */
const concernsGo = ({ name, kind }: DirectoryEntry) =>
  kind === 'directory' || name.endsWith('.go') || name === 'go.mod';

export function observeFolder(path: string): Observed<readonly DirectoryEntry[] | ReadFailure> {
  const stamp = stampOf(path);
  const all = nodeFileSystem.readDirectory(path);
  if ('reason' in all) return failed('readDirectory', path, all);
  const entries = all.filter(concernsGo);
  const digest = digestOf(
    entries
      .map((each) => `${each.name}/${each.kind}/${each.isLink}`)
      .sort()
      .join('/'),
  );
  // What a link points to can change with no change to its folder.
  const hasLinks = all.some(({ isLink }) => isLink);
  return [
    entries,
    { question: 'readDirectory', path, digest, stamp: hasLinks ? undefined : stamp },
  ];
}

export const observationOf = (question: Question, path: string, answer = ''): Observation => ({
  question,
  path,
  digest: answer === path ? '' : answer,
  stamp: undefined,
});

export function observeAgain({ question, path }: Observation): Observation {
  if (question === 'readFile') return observeBytes(path)[1];
  if (question === 'readDirectory') return observeFolder(path)[1];
  return observationOf(question, path, nodeFileSystem[question](path));
}
