/** Files on disk as the engine sees them, for comparisons that look below the service. */
import { Buffer } from 'node:buffer';
import { isReadFailure, Project } from '../../server/src/features/project';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../server/src/host';
import type { FileTypes } from '../../server/src/types';

/** Loads any number of files into one project. */
export function fileLoader(): (path: string) => FileTypes {
  const configuration = { environment: discoverEnvironment({}), settings: {} };
  const project = new Project({
    fileSystem: nodeFileSystem,
    configurationFor: () => configuration,
    logError: () => undefined,
  });
  return (path) => {
    const file = project.load(toServicePath(path));
    if (isReadFailure(file)) throw new Error(`${path}: ${file.message}`);
    return file.types;
  };
}

/** From our offsets to Go's. */
export function byteOffsetsIn(text: string): (offset: number) => number {
  if (Buffer.byteLength(text) === text.length) return (offset) => offset;
  const bytes = [0];
  let end = 0;
  for (const character of text) {
    end += Buffer.byteLength(character);
    bytes.push(...Array<number>(character.length).fill(end));
  }
  return (offset) => bytes[offset] ?? end;
}
