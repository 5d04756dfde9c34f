/** Puts the server's parts together, and carries each change to those that it concerns. */
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver';
import { createService } from '../features';
import { Arrivals } from './arrivals';
import type { ClientAbilities } from './capabilities';
import { Configuration, type AskForSettings } from './configuration';
import type { Context } from './context';
import { Diagnostics } from './diagnostics';
import { DiskWatcher } from './disk-watcher';
import { OpenDocuments } from './documents';
import { SECTION } from './editor-settings';
import { Finder } from './find';
import { nodeFileSystem } from '../host';
import { Messenger } from './messenger';
import { answerRequests } from './requests';
import { now, Scheduler } from './scheduler';
import { isWithin } from './uris';
import { changedPaths, WATCHERS } from './watched-files';
import { WorkspaceCheck } from './workspace-check';

export class Session {
  private readonly context: Context;
  private readonly diagnostics: Diagnostics;
  private readonly workspaceCheck: WorkspaceCheck;
  private readonly finder: Finder;
  private readonly watcher: DiskWatcher;

  constructor(connection: Connection, client: ClientAbilities, params: InitializeParams) {
    const messenger = new Messenger(connection);
    const ask: AskForSettings = (scopeUris) =>
      connection.workspace.getConfiguration(
        scopeUris.map((scopeUri) => ({ scopeUri, section: SECTION })),
      );
    const configuration = new Configuration(
      params,
      client.answersConfiguration ? ask : undefined,
      messenger,
    );
    this.watcher = new DiskWatcher(
      (folder) => this.needsWatching(folder),
      (paths) => this.filesChanged(paths),
    );
    const service = createService({
      fileSystem: this.watcher.observe(nodeFileSystem),
      configurationFor: (path) => configuration.forPath(path),
      logError: (what, error) => messenger.error(what, error),
      clock: now,
    });
    const documents = new OpenDocuments();
    const scheduler = new Scheduler();
    this.context = { connection, client, service, documents, configuration, scheduler, messenger };
    this.diagnostics = new Diagnostics(
      this.context,
      new Arrivals(service, () => this.surroundingsChanged()),
    );
    this.workspaceCheck = new WorkspaceCheck(this.context, this.diagnostics);
    this.finder = new Finder(this.context);
  }

  listen(): void {
    const { configuration, connection } = this.context;
    answerRequests(this.context, this.diagnostics, this.workspaceCheck, this.finder);
    this.followDocuments();
    connection.onDidChangeWatchedFiles(({ changes }) => this.filesChanged(changedPaths(changes)));
    connection.onDidChangeConfiguration(({ settings }) => {
      configuration.settingsPushed(settings);
      this.reloadSettings();
    });
    connection.onInitialized(() => {
      this.reloadSettings();
      this.subscribe();
    });
  }

  private followDocuments(): void {
    const { connection, documents, scheduler, service } = this.context;
    documents.listen(connection, {
      edited: (path, text) => {
        service.setDocument(path, text);
        scheduler.invalidate();
        this.diagnostics.documentEdited(path);
      },
      closed: (path) => {
        service.closeDocument(path);
        scheduler.invalidate();
        this.diagnostics.documentClosed(path);
      },
      saved: (path) => this.filesChanged([path]),
    });
  }

  private subscribe(): void {
    const { client, configuration, connection, messenger } = this.context;
    if (client.watchesFiles) {
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
        .catch(() => connection.console.info('The editor declined to watch files.'));
    }
    if (client.registersConfiguration) {
      messenger.logFailure(
        'asking to follow the settings',
        connection.client.register(DidChangeConfigurationNotification.type),
      );
    }
    if (client.changesFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((event) => {
        configuration.foldersChanged(event);
        this.diagnostics.keepListed((path) => configuration.isInWorkspace(path));
        this.reloadSettings();
      });
    }
  }

  private reloadSettings(): void {
    this.context.configuration.reload(() => {
      this.context.service.configurationChanged();
      this.workspaceCheck.outdate([]);
      this.surroundingsChanged();
    });
  }

  private filesChanged(reported: readonly string[]): void {
    if (reported.length === 0) return;
    const paths = this.watcher.withLinks(reported);
    if (this.context.documents.followDisk(paths)) this.diagnostics.askForPull();
    this.context.service.filesChanged(paths);
    this.workspaceCheck.outdate(paths);
    this.finder.filesChanged(paths);
    this.surroundingsChanged();
  }

  private surroundingsChanged(): void {
    const { client, connection, messenger, scheduler } = this.context;
    scheduler.invalidate();
    this.diagnostics.surroundingsChanged();
    if (client.refreshesInlayHints) {
      messenger.logFailure('refreshing hints', connection.languages.inlayHint.refresh());
    }
  }

  private needsWatching(folder: string): boolean {
    const { client, configuration } = this.context;
    if (configuration.isInWorkspace(folder)) {
      // VS Code does not watch through a link.
      return !client.reportsEveryChange || nodeFileSystem.realPath(folder) !== folder;
    }
    const { goroot, gomodcache } = configuration.forPath(folder).environment;
    return ![goroot, gomodcache].some((fixed) => fixed !== undefined && isWithin(fixed, folder));
  }
}
