/** The changes on disk that a client is asked to report, and which of them matter. */
import {
  FileChangeType,
  WatchKind,
  type FileEvent,
  type FileSystemWatcher,
} from 'vscode-languageserver';
import { nodeFileSystem } from '../host';
import { isOnDisk, pathOf } from './uris';

export const WATCHERS: FileSystemWatcher[] = [
  { globPattern: '**/*.go' },
  // A change to go.sum is the only sign in the workspace that a module was downloaded.
  { globPattern: '**/{go.mod,go.sum,go.work,.fmtlens.json}' },
  { globPattern: '**/vendor/modules.txt' },
  // A folder that is moved or deleted is reported alone, without the files in it.
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

const INPUT_FILE = /\.go$|\/(go\.(mod|sum|work)|\.fmtlens\.json|vendor\/modules\.txt)$/;
const BUSY_FOLDER = /\/(\.git|node_modules)\//;

export function changedPaths(events: readonly FileEvent[]): string[] {
  return events
    .filter(({ uri }) => isOnDisk(uri))
    .map(({ uri, type }) => ({ path: pathOf(uri), type }))
    .filter(({ path, type }) => INPUT_FILE.test(path) || mayBeFolder(path, type))
    .map(({ path }) => path);
}

function mayBeFolder(path: string, type: FileChangeType): boolean {
  if (BUSY_FOLDER.test(path)) return false;
  if (type === FileChangeType.Deleted) return true;
  return type === FileChangeType.Created && nodeFileSystem.kindOf(path) === 'directory';
}
