import type { InitializeParams, WorkspaceFoldersChangeEvent } from 'vscode-languageserver';
import type { EditorSettings } from '../../../shared/messages';
import type { FolderConfiguration } from '../features';
import { readSettings, sectionIn } from './editor-settings';
import { discoverEnvironment, toNativePath } from '../host';
import type { Messenger } from './messenger';
import { isOnDisk, isWithin, pathOf } from './uris';

/** Asks the client for our section in each scope. Undefined is the scope outside any folder. */
export type AskForSettings = (scopeUris: (string | undefined)[]) => Promise<unknown[]>;

/** The settings of one workspace folder, or of everything outside them. */
class Scope {
  private resolved: FolderConfiguration | undefined;

  constructor(
    readonly settings: EditorSettings,
    private readonly folder?: string,
  ) {}

  /** Looks for Go only once a file here needs it. */
  get configuration(): FolderConfiguration {
    const { goroot, goProgram: go, buildFlags, env: variables } = this.settings;
    const projectFolder = this.folder && toNativePath(this.folder);
    return (this.resolved ??= {
      environment: discoverEnvironment({ goroot, go, buildFlags, variables, projectFolder }),
      settings: this.settings,
    });
  }

  /** The service keeps its caches for as long as it gets the same object. */
  updatedTo(settings: EditorSettings): Scope {
    return JSON.stringify(settings) === JSON.stringify(this.settings)
      ? this
      : new Scope(settings, this.folder);
  }
}

interface Folder {
  readonly uri: string;
  readonly path: string;
  scope: Scope;
}

/** The workspace folders, and the settings in force in each. */
export class Configuration {
  /** Deepest first, so that the first match is the nearest. */
  private folders: Folder[] = [];
  private outside = new Scope({});
  private readonly initial: unknown;
  private pushed: unknown;
  private loading = Promise.resolve();

  constructor(
    params: InitializeParams,
    private readonly ask: AskForSettings | undefined,
    private readonly messenger: Messenger,
  ) {
    const options: unknown = params.initializationOptions;
    this.initial = sectionIn(options) ?? options;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- all that older clients send
    const { workspaceFolders, rootUri } = params;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? [];
    this.addFolders(uris.length === 0 && rootUri ? [rootUri] : uris);
  }

  /** Work waits for this, so that no finding is shown under settings that the user turned off. */
  settled(): Promise<void> {
    return this.loading;
  }

  folderPaths(): string[] {
    return this.folders.map(({ path }) => path);
  }

  isInWorkspace(path: string): boolean {
    return this.folderOf(path) !== undefined;
  }

  forPath(path: string): FolderConfiguration {
    return this.scopeOf(path).configuration;
  }

  showsInlayHints(path: string): boolean {
    return this.scopeOf(path).settings.inlayHints === true;
  }

  settingsPushed(settings: unknown): void {
    this.pushed = sectionIn(settings);
  }

  foldersChanged({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = removed.map(({ uri }) => pathOf(uri));
    this.folders = this.folders.filter(({ path }) => !gone.includes(path));
    this.addFolders(added.map(({ uri }) => uri));
  }

  /** Reads the settings anew. `applied` runs before any work that waits for them. */
  reload(applied: () => void): void {
    this.loading = this.loading.then(async () => {
      const folders = [...this.folders];
      const [general, ...byFolder] = await this.answersFor(folders);
      this.outside = this.outside.updatedTo(this.read(general));
      folders.forEach((folder, index) => {
        folder.scope = folder.scope.updatedTo(this.read(byFolder[index]));
      });
      applied();
    });
  }

  private async answersFor(folders: readonly Folder[]): Promise<unknown[]> {
    try {
      const answers = await this.ask?.([undefined, ...folders.map(({ uri }) => uri)]);
      return Array.isArray(answers) ? answers : [];
    } catch (error) {
      this.messenger.error('asking for the settings', error);
      return [];
    }
  }

  private read(answer: unknown): EditorSettings {
    return readSettings([this.initial, answer ?? this.pushed], (problem) =>
      this.messenger.badSetting(`in the editor's settings, ${problem}`),
    );
  }

  private addFolders(uris: readonly string[]): void {
    for (const uri of uris.filter(isOnDisk)) {
      const path = pathOf(uri).replace(/(?<=[^:])\/$/, '');
      this.folders.push({ uri, path, scope: new Scope(this.outside.settings, path) });
    }
    this.folders.sort((a, b) => b.path.length - a.path.length);
  }

  private folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => isWithin(folder.path, path));
  }

  private scopeOf(path: string): Scope {
    return this.folderOf(path)?.scope ?? this.outside;
  }
}
