/** Works out which source some answers rest on, from the packages that were handed out for them. */
import type { FolderUse, Footprint, IndexAnswer, Inputs } from './model';
import type { PackageGraph } from './package-graph';
import { Source } from './source';

/**
 * All that is known of a package hangs on it, and came through the packages that it was given. So
 * following those takes in what earlier requests had already worked out.
 */
export function inputsOf(
  graph: PackageGraph,
  footprints: readonly Footprint[],
  consulted: Iterable<string>,
): Inputs {
  const folders = new Map<string, FolderUse>();
  const note = (folder: string, use: FolderUse) => {
    const known = folders.get(folder);
    if (!known || known === 'listing' || use === 'tests') folders.set(folder, use);
  };
  for (const folder of consulted) note(folder, 'sources');
  for (const [folder, use] of footprints.flatMap((each) => each.folders)) note(folder, use);
  const answers = new Map<string, IndexAnswer>();
  const reached = new Set(
    footprints.flatMap(({ packages }) => [...packages]).filter((each) => each instanceof Source),
  );
  for (const source of reached) {
    const { variant, readsEveryFile, location } = source;
    note(source.directory, variant.withTests || readsEveryFile ? 'tests' : 'sources');
    for (const used of source.used) reached.add(used);
    for (const folder of source.onlyListed) note(folder, 'listing');
    const roots = location.layout.workspace?.roots;
    if (!roots) continue;
    for (const key of source.askedKeys) {
      const id = `${key}\n${roots.join('\n')}`;
      if (!answers.has(id)) answers.set(id, graph.indexOf(roots).answer(key));
    }
  }
  return { folders, readAsText: [...consulted], indexAnswers: [...answers.values()] };
}
