import type { GoVersion } from '../model';

/** Where a package is, and what its surroundings say about it. */
export interface Location {
  readonly directory: string;
  readonly importPath: string;
  readonly goVersion: GoVersion;
  readonly standard: boolean;
  readonly vendored: boolean;
  /** Finds the packages that this one imports. */
  readonly layout: Layout;
  /** For a package of the built-in table, its whole source. */
  readonly builtInText?: string;
}

/** A folder whose packages have import paths that start alike. */
export interface Tree {
  /** Empty where the folders below it spell out whole import paths. */
  readonly prefix: string;
  readonly root: string;
  /** True for the modules that are worked on. */
  readonly isOwn: boolean;
}

const PLAIN_PATH = /^\w[\w.-]*(?:\/\w[\w.-]*){0,64}$/;

/** Only a relative import may climb, and only at its start. */
export function isWellFormed(importPath: string): boolean {
  if (PLAIN_PATH.test(importPath)) return true;
  const names = importPath.split('/');
  const first = names.findIndex((name) => name !== '.' && name !== '..');
  return first < 0 || names.slice(first).every((name) => !/^\.{0,2}$|[\\:\0]/.test(name));
}

/** One of the go command's ways of laying out packages on disk. */
export interface Layout {
  /** The same for layouts that give the same answers. */
  readonly key: string;
  /** The user's own modules, where the layout has any. */
  readonly workspace?: { readonly roots: readonly string[]; readonly layout: HomeLayout };
  /** Lists folders, but reads no Go file. */
  locate(importPath: string, importer: Location): Location | undefined;
  /** Everywhere that `locate` looks. */
  trees(): readonly Tree[];
  /** True while the go command is still unpacking the module that holds a folder. */
  isBeingDownloaded?(directory: string): boolean;
}

/** A layout in which the user's own files can lie. */
export interface HomeLayout extends Layout {
  describe(directory: string): Location;
}

/** The trees of the standard library, as other code sees them. */
export const asForeign = (library: Layout): Tree[] =>
  library.trees().map((tree) => ({ ...tree, isOwn: false }));
