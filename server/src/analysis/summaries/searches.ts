/** Which functions were read for another's sake. An edit to any other reaches only its own file. */
import { memoized } from '../../../../shared/memo';
import { declarationsWithWord, watchingBodies, type Declaration } from '../../syntax';
import type { Declared, Package } from '../../types';
import { currentReader, isReadForAnother } from './reader';

/** What is remembered is not read again, so each of these adds to all that came before. */
export interface Consulted {
  readonly functions: Set<Declaration>;
  /** What was looked for in a folder's functions. All that have the word are among `functions`. */
  readonly searches: [folder: string, word: string][];
}

let consulted: Consulted | undefined;

const searchedIn = memoized<Package, Set<string>>(() => new Set());

export function notingConsulted<Result>(work: () => Result): {
  result: Result;
  consulted: Consulted;
} {
  const noted: Consulted = (consulted = { functions: new Set(), searches: [] });
  const note = (declaration: Declaration) => {
    if (isReadForAnother(declaration)) noted.functions.add(declaration);
  };
  try {
    return { result: watchingBodies(note, work), consulted: noted };
  } finally {
    consulted = undefined;
  }
}

/** For one whose text counts, whether or not its body is parsed. */
export function noteConsulted(declaration: Declaration): void {
  if (declaration.keyword === 'func') consulted?.functions.add(declaration);
}

function noteSearch(owner: Package, word: string): void {
  const words = consulted && searchedIn(owner);
  if (!words || words.has(word)) return;
  words.add(word);
  consulted?.searches.push([owner.source.directory, word]);
  for (const each of declarationsWithWord(owner.source.files(), word)) noteConsulted(each);
}

/**
 * The functions and variable declarations of an entity's package whose text holds its name. This is
 * the one way to search bodies: an edit to any of them then reaches the reader, and the check's cache.
 */
export function declarationsMentioning({
  file,
  name,
}: Pick<Declared, 'file' | 'name'>): Iterable<Declaration> {
  const reader = currentReader();
  if (reader) reader.hasSearchedBodies = true;
  noteSearch(file.package, name);
  return declarationsWithWord(file.package.source.files(), name);
}
