/** The files that are searched: the named ones, and those of all that they import. */
import type { Recognizer } from '../../calls';
import { remember, type PackageHandle, type PackageSource, type ReadFailure } from '../../packages';
import { resumable, type Clock, type SourceFile } from '../../syntax';
import { Package, type FileTypes } from '../../types';
import { LiteralIndex } from './literal-index';
import { scanLiterals } from './scan';
import { foldersOnlyForTests } from './test-folders';

export interface LoadedFile {
  readonly types: FileTypes;
  readonly recognizer: Recognizer;
}

/** The files of one named folder. */
export interface NamedFiles {
  readonly built: readonly string[];
  /** Those for other platforms and tags. Bug reports come from there too. */
  readonly excluded: readonly string[];
}

export interface CorpusHost {
  /** Reading a folder's files waits until its function is called. */
  match(): { folders: (() => NamedFiles)[]; errors: readonly string[] };
  load(path: string): LoadedFile | ReadFailure;
  readonly clock: Clock | undefined;
}

/** Adds one package, a file at a time. */
type Task = Generator<void, void, void>;

export type Standing = 'named' | 'excluded' | 'imported';

export interface CorpusFile {
  readonly standing: Standing;
  readonly isStandard: boolean;
  readonly directory: string;
  readonly handle: PackageHandle;
  readonly recognizer: Recognizer;
  readonly imports: readonly string[];
  /** The folders of those that were found. */
  readonly imported: readonly string[];
}

export class Corpus {
  readonly literals = new LiteralIndex();
  readonly files = new Map<string, CorpusFile>();
  errors: string[] = [];
  missingImports = new Set<string>();
  /** In packages. */
  done = 0;
  private tasks: Task[] = [];
  private needsWalk = true;
  private readonly standardPackages = new Map<string, PackageHandle>();
  private readonly importPaths = new Map<string, string>();
  private readonly edited = new Set<string>();
  /** What the current walk has reached. */
  private reachedFiles = new Set<string>();
  private reachedFolders = new Set<string>();

  private testFolders: ReadonlySet<string> | undefined;

  constructor(private readonly host: CorpusHost) {}

  get total(): number {
    return this.tasks.length;
  }

  get isWalked(): boolean {
    return !this.needsWalk && this.done === this.tasks.length;
  }

  /** Returns whether it can matter. */
  fileChanged(path: string): boolean {
    if (this.files.has(path)) this.edited.add(path);
    else {
      this.needsWalk = true;
      for (const known of this.files.keys())
        if (known.startsWith(`${path}/`)) this.edited.add(known);
    }
    return true;
  }

  /** Any file may now belong elsewhere. */
  buildChanged(): void {
    this.needsWalk = true;
  }

  /** Does a little of what is left. False when nothing was. */
  step(): boolean {
    const [edited] = this.edited;
    if (edited !== undefined) this.readAgain(edited);
    else if (this.needsWalk) this.startWalk();
    else if (this.done < this.tasks.length) {
      // One that has thrown is done at the next step.
      if (this.tasks[this.done]?.next().done) this.done++;
      if (this.isWalked) this.dropUnreached();
    } else return false;
    this.testFolders = undefined;
    return true;
  }

  /** Whether only tests import a file's package, directly or not. */
  isOnlyForTests(path: string): boolean {
    this.testFolders ??= foldersOnlyForTests(this.files);
    return this.testFolders.has(this.files.get(path)?.directory ?? '');
  }

  load(path: string): LoadedFile | undefined {
    const known = this.files.get(path);
    if (!known) return undefined;
    const source = known.handle.current();
    const file = source.files().find((each) => each.path === path);
    return file && { types: Package.of(source).file(file), recognizer: known.recognizer };
  }

  /** One file of each named package that imports a package. */
  namedImportersOf(importPath: string): string[] {
    const byFolder = new Map<string, string>();
    for (const [path, { standing, directory, imports }] of this.files) {
      if (standing === 'named' && imports.includes(importPath) && !byFolder.has(directory))
        byFolder.set(directory, path);
    }
    return [...byFolder.values()];
  }

  standardPackage(importPath: string): PackageSource | undefined {
    return this.standardPackages.get(importPath)?.current();
  }

  private startWalk(): void {
    const { folders, errors } = this.host.match();
    this.errors = [...errors];
    this.missingImports = new Set();
    this.reachedFiles = new Set();
    this.reachedFolders = new Set();
    this.standardPackages.clear();
    this.needsWalk = false;
    this.done = 0;
    this.tasks = folders.map((select) => this.addFolder(select));
    if (this.isWalked) this.dropUnreached();
  }

  private *addFolder(select: () => NamedFiles): Task {
    const { built, excluded } = yield* resumable(this.host.clock, select);
    for (const path of built) yield* this.addNamed(path, 'named');
    for (const path of excluded) yield* this.addNamed(path, 'excluded');
  }

  private readAgain(path: string): void {
    const known = this.files.get(path);
    this.edited.delete(path);
    if (!known) return;
    const source = known.handle.current();
    const file = source.files().find((each) => each.path === path);
    this.remove(path);
    if (file) this.add(file, source, known.standing, known.recognizer);
    const imports = this.files.get(path)?.imports;
    if (!imports || known.imports.some((each) => !imports.includes(each))) this.needsWalk = true;
  }

  private *addNamed(path: string, standing: Standing): Task {
    const loaded = yield* resumable(this.host.clock, () => this.host.load(path));
    if ('reason' in loaded) {
      if (standing === 'named') this.errors.push(`${path}: ${loaded.message}`);
      return;
    }
    const { source } = loaded.types.package;
    this.reachedFolders.add(source.directory);
    this.add(loaded.types.source, source, standing, loaded.recognizer);
    yield;
  }

  private add(
    file: SourceFile,
    source: PackageSource,
    standing: Standing,
    recognizer: Recognizer,
  ): void {
    const { handle, directory } = source;
    if (!this.files.has(file.path)) this.literals.setFile(file.path, scanLiterals(file));
    const imports = file.imports.map(({ path }) => this.interned(path));
    const folders: string[] = [];
    this.files.set(file.path, {
      standing,
      isStandard: source.standard,
      directory,
      handle,
      recognizer,
      imports,
      imported: folders,
    });
    this.reachedFiles.add(file.path);
    if (source.standard && standing !== 'excluded' && !file.path.endsWith('_test.go'))
      this.standardPackages.set(source.importPath, handle);
    for (const path of standing === 'excluded' ? [] : imports) {
      const imported = path === 'C' || path === 'unsafe' ? source : source.resolveImport(path);
      if (imported) folders.push(imported.directory);
      if (!imported) this.missingImports.add(path);
      else if (!this.reachedFolders.has(imported.directory)) this.queue(imported, recognizer);
    }
  }

  private queue({ directory, handle }: PackageSource, recognizer: Recognizer): void {
    this.reachedFolders.add(directory);
    this.tasks.push(this.addImported(handle, recognizer));
  }

  private *addImported(handle: PackageHandle, recognizer: Recognizer): Task {
    const source = handle.current();
    for (const file of yield* resumable(this.host.clock, () => source.files())) {
      if (!this.reachedFiles.has(file.path)) this.add(file, source, 'imported', recognizer);
      yield;
    }
  }

  /** One copy of each path, which keeps no file's text in memory. */
  private interned(path: string): string {
    const copy = this.importPaths.get(path) ?? ` ${path}`.slice(1);
    return remember(this.importPaths, copy, () => copy);
  }

  private dropUnreached(): void {
    for (const path of this.files.keys()) if (!this.reachedFiles.has(path)) this.remove(path);
  }

  private remove(path: string): void {
    this.files.delete(path);
    this.literals.setFile(path, []);
  }
}
