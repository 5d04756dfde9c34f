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

/** One of the go command's ways of laying out packages on disk. */
export interface Layout {
  /** The same for layouts that give the same answers. */
  readonly key: string;
  /** The user's own modules, where the layout has any. */
  readonly workspace?: { readonly roots: readonly string[]; readonly layout: HomeLayout };
  /** Lists folders, but reads no Go file. */
  locate(importPath: string, importer: Location): Location | undefined;
}

/** A layout in which the user's own files can lie. */
export interface HomeLayout extends Layout {
  describe(directory: string): Location;
}
