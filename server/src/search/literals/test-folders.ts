/** Tells the packages that no program has in it. */
import { remember } from '../../packages';

interface Importer {
  readonly standing: string;
  readonly directory: string;
  readonly imports: readonly string[];
  readonly imported: readonly string[];
}

/** A named package that nothing imports is a program or a library, unless it imports `testing`. */
export function foldersOnlyForTests(files: ReadonlyMap<string, Importer>): Set<string> {
  const edges = new Map<string, string[]>();
  const used = new Set<string>();
  const noRoots = new Set<string>();
  for (const [path, { standing, directory, imports, imported }] of files) {
    for (const folder of imported) if (folder !== directory) noRoots.add(folder);
    if (path.endsWith('_test.go')) continue;
    remember(edges, directory, () => []).push(...imported);
    if (imports.includes('testing')) noRoots.add(directory);
    if (standing !== 'imported') used.add(directory);
  }
  for (const folder of noRoots) used.delete(folder);
  for (const folder of used) for (const each of edges.get(folder) ?? []) used.add(each);
  return new Set([...noRoots].filter((folder) => !used.has(folder)));
}
