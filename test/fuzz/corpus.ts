/** The real Go files that the fuzzers start from. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from '../../scripts/project';
import { goroot } from '../support/go';

/** Small files make more cases a second, and a random edit lands on a print call more often. */
const MAX_CHARACTERS = 6_000;
const STANDARD_FOLDERS = [
  'fmt',
  'log',
  'errors',
  'bytes',
  'slices',
  'flag',
  'text/template',
  'time',
];

function goFilesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.go'))
    .sort()
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .filter((text) => text.length <= MAX_CHARACTERS);
}

/** Files that are dense with print calls and findings. */
export const OWN_FILES = ['test/cases', 'examples', 'test/types/language'].flatMap((folder) =>
  goFilesUnder(inProject(folder)),
);

export const ALL_FILES = [
  ...OWN_FILES,
  ...STANDARD_FOLDERS.flatMap((folder) =>
    goroot ? goFilesUnder(join(goroot, 'src', folder)) : [],
  ),
];
