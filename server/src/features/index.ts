/** The facade: all that the front doors may know of the engine. */
export type * from './api';
export type {
  DirectoryEntry,
  FileSystem,
  GoEnvironment,
  PackageMatch,
  ReadFailure,
} from '../packages';
export { createService } from './service';
export { MessageGroups } from './find-groups';
