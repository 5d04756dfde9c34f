/**
 * What the packages layer offers. Every path is absolute and uses forward slashes (`c:/src/a.go` on
 * Windows), except that of an untitled document, which has no folder.
 */
import type { SourceFile } from '../syntax';

export interface DirectoryEntry {
  readonly name: string;
  /** For a symbolic link, what it points to. */
  readonly kind: 'file' | 'directory';
  readonly isLink: boolean;
}

/** Why a file has no text. The message names the cause for the user. */
export interface ReadFailure {
  readonly reason: 'missing' | 'unreadable' | 'encoding' | 'too-large';
  readonly message: string;
}

/** The engine's only way to the disk. No method throws. */
export interface FileSystem {
  /** UTF-8 text, with its byte-order mark if it has one. */
  readFile(path: string): string | ReadFailure;
  readDirectory(path: string): readonly DirectoryEntry[] | ReadFailure;
  kindOf(path: string): 'file' | 'directory' | undefined;
  /** The path with links resolved, or the path itself where that fails. */
  realPath(path: string): string;
}

/** The go command's settings, as far as they decide where source is and which files count. */
export interface GoEnvironment {
  /** Undefined when no Go is installed. */
  readonly goroot: string | undefined;
  /** Why it is not the installation that the user asked for. */
  readonly problem?: string | undefined;
  readonly gopath: readonly string[];
  readonly gomodcache: string | undefined;
  readonly goos: string;
  readonly goarch: string;
  readonly cgoEnabled: boolean;
  /** GOFLAGS, GOWORK, GO111MODULE, GOTOOLCHAIN, GOEXPERIMENT, GOAMD64 and the like, with HOME and PWD. */
  readonly variables: Readonly<Record<string, string | undefined>>;
}

/** The minor number of a Go release: 24 for Go 1.24. */
export type GoVersion = number;

/** Stands for a `PackageSource` without keeping its files alive. */
export interface PackageHandle {
  readonly stale: boolean;
  /** The package itself or, once that is stale, the one that takes its place. */
  current(): PackageSource;
}

/**
 * The files of one package under one build configuration. It never changes: once one of its files
 * does, or a package that it has resolved as an import, it turns stale and a new one takes its place.
 */
export interface PackageSource {
  /** As a program would import it: the same with and without the in-package tests. */
  readonly importPath: string;
  readonly name: string;
  readonly directory: string;
  /** True for the standard library, the built-in table included. */
  readonly standard: boolean;
  readonly stale: boolean;
  readonly handle: PackageHandle;
  /** False when files could not be read or it comes from the built-in table: names may be missing. */
  readonly complete: boolean;
  readonly goos: string;
  readonly goarch: string;
  /** Of the installation in use, which decides what the standard library does. */
  readonly release: GoVersion;
  files(): readonly SourceFile[];
  /** Its files under any configuration, the in-package tests included. They are not watched. */
  filesOfAnyBuild(): readonly SourceFile[];
  /** Whether `resolveImport` would find it. Nothing then rests on that package's files. */
  canImport(importPath: string): boolean;
  /** An external test package gets the package under test together with that package's tests. */
  resolveImport(importPath: string): PackageSource | undefined;
  /**
   * The user's other packages that may declare a method of this name, or undefined if they are more
   * than `limit`. Like imports, they take this package with them when they turn stale.
   */
  packagesWithMethod(name: string, limit: number): readonly PackageSource[] | undefined;
  /** The user's packages that import this one. Nothing that outlives a request may rest on them. */
  importersInWorkspace(): readonly PackageSource[];
  /** The language version of one of its files: the go line, or the file's own `//go:build go1.N`. */
  goVersionOf(file: SourceFile): GoVersion;
}

/** Where a file that is to be checked belongs. */
export interface Placement {
  readonly file: SourceFile;
  /** Holds `file`. For a file that this machine's constraints exclude, a configuration that takes it. */
  readonly source: PackageSource;
  /** The folder with the go.mod. */
  readonly moduleRoot: string | undefined;
  /** True under `vendor/`, in the module cache or for a matched dependency: not the user's to rewrite. */
  readonly vendored: boolean;
  /** The Go installation that serves this file, after go.mod's `toolchain` line. */
  readonly installation: { readonly goroot: string; readonly version: string } | undefined;
  /** A go.mod or go.work that asks for a newer Go than the installation. */
  readonly tooNew?: { readonly path: string; readonly go?: string } | undefined;
  /** What is wrong with its go.mod, go.work and the like. Each message names its file. */
  readonly problems?: readonly string[];
}

/** What decides where source is and which files count. */
export interface BuildOptions {
  readonly environment: GoEnvironment;
  readonly buildTags: readonly string[];
}

/** The Go files in one folder that some patterns cover, none of them read yet. */
export interface PackageMatch {
  readonly directory: string;
  /** Named one by one, and so taken whatever their constraints say. */
  readonly named: readonly string[];
  /** Taken if their constraints allow. */
  readonly candidates: readonly string[];
  /** True when only `...` reached it, so that it is no error if no file is taken. */
  readonly byWildcard: boolean;
  /** For another's package: it is checked as the build in the folder `of` sees it, and never rewritten. */
  readonly dependency?: { readonly importPath: string; readonly of: string };
}

/** Asks which folders of the user's modules declare a method or import a package. */
export interface IndexQuestion {
  readonly roots: readonly string[];
  readonly key: string;
}

export interface IndexAnswer extends IndexQuestion {
  readonly folders: readonly string[];
  /** Every folder whose listing and Go files, tests aside, went into the answer. */
  readonly searched: readonly string[];
}

/** Where some requests looked. It keeps those packages alive. */
export interface Footprint {
  readonly packages: Set<PackageSource>;
  readonly folders: [string, FolderUse][];
}

/**
 * The folders whose listings and Go files some answers rest on. They may also rest on any other
 * thing that the file system has been asked, such as a go.mod or whether a path exists.
 */
export interface Inputs {
  readonly folders: ReadonlyMap<string, FolderUse>;
  /** The folders in which any of a file's text may have counted. */
  readonly readAsText: readonly string[];
  readonly indexAnswers: readonly IndexAnswer[];
}

/** Each takes in those before it. */
export type FolderUse = 'listing' | 'sources' | 'tests';
