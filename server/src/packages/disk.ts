/** The disk as last seen, with open documents on top. */
import { refusalOfSize } from '../../../shared/file-size';
import { editFile, mayPause, parseFile, type SourceFile } from '../syntax';
import { remember } from '../../../shared/memo';
import type { DirectoryEntry, FileSystem, ReadFailure } from './model';
import { ancestorsOf, baseName, join, parentOf, pathWithin, resolve } from './paths';

/** What a remembered name or file costs beside its text, in characters. */
const ENTRY_WEIGHT = 200;

export const isFailure = (result: object): result is ReadFailure => 'reason' in result;

const isGoFile = ({ name, kind }: DirectoryEntry) => kind === 'file' && name.endsWith('.go');

const differInCaseAtMost = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

export class Disk {
  /** Roughly the characters that are held. */
  weight = 0;
  private readonly documents = new Map<string, Map<string, string>>();
  private readonly files = new Map<string, SourceFile | ReadFailure>();
  private readonly listings = new Map<string, readonly string[]>();
  private readonly kinds = new Map<string, ReturnType<FileSystem['kindOf']>>();
  private readonly realPaths = new Map<string, string>();
  private listed: Set<string> | undefined;

  constructor(readonly fileSystem: FileSystem) {}

  documentAt(path: string): string | undefined {
    return this.documents.get(parentOf(path))?.get(path);
  }

  hasDocumentsIn(directory: string): boolean {
    return this.documents.has(directory);
  }

  /** Returns false when the file is known to read as it did before. */
  setDocument(path: string, text: string | undefined): boolean {
    const directory = parentOf(path);
    const open = remember(this.documents, directory, () => new Map<string, string>());
    if (text === undefined) open.delete(path);
    else open.set(path, text);
    if (open.size === 0) this.documents.delete(directory);

    const known = this.files.get(path);
    if (known && !isFailure(known) && known.text === text) return false;
    this.forgetFile(path);
    if (known && !isFailure(known) && text !== undefined && !refusalOfSize(text.length)) {
      const edited = editFile(known, text);
      this.files.set(path, edited);
      this.weight += weightOf(edited);
    }
    return true;
  }

  readText(path: string): string | ReadFailure {
    const open = this.documentAt(path);
    return open === undefined
      ? this.fileSystem.readFile(path)
      : (refusalOfSize(open.length) ?? open);
  }

  /** For a file that only refines what is known, so that its absence is no news. */
  readOptional(path: string): string {
    const text = this.readText(path);
    return typeof text === 'string' ? text : '';
  }

  sourceFile(path: string): SourceFile | ReadFailure {
    const known = this.files.get(path);
    if (known) return known;
    const text = this.readText(path);
    const file = typeof text === 'string' ? parseFile(path, text) : text;
    this.weight += weightOf(file);
    this.files.set(path, file);
    mayPause();
    return file;
  }

  /** The paths of a folder's `.go` files, in order, unsaved ones included. */
  goFilesIn(directory: string): readonly string[] {
    this.listed?.add(directory);
    const saved = this.savedGoFilesIn(directory);
    const open = this.documents.get(directory);
    if (!open) return saved;
    const unsaved = [...open.keys()].filter(
      (path) => path.endsWith('.go') && !saved.includes(path),
    );
    if (unsaved.length === 0) return saved;
    // Where the disk ignores case, a document can be a listed file under another spelling.
    const respelled = unsaved.filter((path) => this.kindOf(path) === 'file');
    const others = saved.filter(
      (path) => !respelled.some((each) => differInCaseAtMost(each, path)),
    );
    return [...others, ...unsaved].sort();
  }

  /** Runs a search, and gives the folders that it listed too. */
  noteListings<Result>(search: () => Result): [Result, Set<string>] {
    const listed = (this.listed = new Set<string>());
    try {
      return [search(), listed];
    } finally {
      this.listed = undefined;
    }
  }

  /** A path as a user wrote it, in the letter case that the disk has, so that one file has one name. */
  resolve(directory: string, written: string): string {
    const respell = (path: string): string => {
      const parent = parentOf(path);
      if (parent === path || pathWithin(path, directory) !== undefined) return path;
      const [name, real] = [baseName(path), baseName(this.realPath(path))];
      return join(respell(parent), differInCaseAtMost(name, real) ? real : name);
    };
    return respell(resolve(directory, written));
  }

  /** Whether a folder that had no Go files when it was last listed has some now. */
  hasGainedGoFiles(directory: string): boolean {
    if (this.listings.get(directory)?.length) return false;
    const entries = this.fileSystem.readDirectory(directory);
    return !isFailure(entries) && entries.some(isGoFile);
  }

  /** True when the last listing of its folder had it. */
  wasListed(path: string): boolean {
    return this.listings.get(parentOf(path))?.includes(path) ?? false;
  }

  kindOf(path: string): ReturnType<FileSystem['kindOf']> {
    return remember(this.kinds, path, () => {
      this.weight += ENTRY_WEIGHT;
      return this.fileSystem.kindOf(path);
    });
  }

  realPath(path: string): string {
    return remember(this.realPaths, path, () => this.fileSystem.realPath(path));
  }

  /** The nearest folder, from this one up, that holds a file of that name. */
  folderWith(name: string, directory: string): string | undefined {
    for (const folder of ancestorsOf(directory)) {
      if (this.kindOf(join(folder, name)) === 'file') return folder;
    }
    return undefined;
  }

  forgetFile(path: string): void {
    const known = this.files.get(path);
    if (known) this.weight -= weightOf(known);
    this.files.delete(path);
  }

  /** Forgets which files exist, and the text of all that is saved in or at the given paths. */
  forgetStructure(changed: ReadonlySet<string>): void {
    this.keepOnly(
      (path) =>
        this.documentAt(path) !== undefined ||
        ![...ancestorsOf(path)].some((each) => changed.has(each)),
    );
  }

  keepOnly(isNeeded: (path: string) => boolean): void {
    this.listings.clear();
    this.kinds.clear();
    this.realPaths.clear();
    this.weight = 0;
    for (const [path, file] of this.files) {
      if (isNeeded(path)) this.weight += weightOf(file);
      else this.files.delete(path);
    }
  }

  private savedGoFilesIn(directory: string): readonly string[] {
    const known = this.listings.get(directory);
    if (known) return known;
    const entries = this.fileSystem.readDirectory(directory);
    // Not remembered, because nobody reports the download that brings a missing module.
    if (isFailure(entries)) return [];
    const paths = entries
      .filter(isGoFile)
      .map(({ name }) => join(directory, name))
      .sort();
    this.listings.set(directory, paths);
    this.weight += ENTRY_WEIGHT * (paths.length + 1);
    return paths;
  }
}

function weightOf(file: SourceFile | ReadFailure): number {
  return ENTRY_WEIGHT + (isFailure(file) ? 0 : file.text.length);
}
