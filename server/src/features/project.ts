/** Puts a path together with its package and its settings. */
import type { RunSettings } from '../../../shared/settings';
import { Recognizer } from '../calls';
import {
  excluderOf,
  pathWithin,
  Workspace,
  type BuildOptions,
  type PackageMatch,
  type Placement,
  type ReadFailure,
} from '../packages';
import { isGenerated } from '../syntax';
import { Package, type FileTypes } from '../types';
import type { Expansion, FolderConfiguration, Matches, Notice, ServiceHost } from './api';

/** What one combination of `.fmtlens.json` and the user's settings comes to. */
interface Configuration {
  readonly settings: RunSettings;
  readonly recognizer: Recognizer;
  readonly notices: readonly Notice[];
  /** Takes a whole path. */
  readonly excludes: (path: string) => boolean;
}

/** One version of a file, with all that a feature needs to answer questions about it. */
export interface GoFile extends Configuration {
  readonly types: FileTypes;
  readonly placement: Placement;
  /** False for generated, vendored and excluded files. */
  readonly userWritten: boolean;
  readonly logError: (context: string, error: unknown) => void;
}

export const isReadFailure = (result: object): result is ReadFailure => 'reason' in result;

const NO_PROJECT_SETTINGS = { path: '', settings: {}, problems: [] };

const NO_RULES: RunSettings = { only: [] };

function overlay(project: RunSettings, user: RunSettings): RunSettings {
  return {
    rules: { ...project.rules, ...user.rules },
    funcs: [...(project.funcs ?? []), ...(user.funcs ?? [])],
    buildTags: [...new Set([...(project.buildTags ?? []), ...(user.buildTags ?? [])])],
    errorStyle: user.errorStyle ?? project.errorStyle ?? 'auto',
    exclude: [...(project.exclude ?? []), ...(user.exclude ?? [])],
    only: user.only,
  };
}

export class Project {
  readonly workspace: Workspace;
  private readonly documents = new Map<string, string>();
  private readonly configurations = new WeakMap<
    FolderConfiguration,
    WeakMap<object, Configuration>
  >();
  private readonly recognizers = new Map<string, Recognizer>();

  constructor(private readonly host: ServiceHost) {
    this.workspace = new Workspace(host.fileSystem);
  }

  isOpen(path: string): boolean {
    return this.documents.has(path);
  }

  /** Undefined closes the document. */
  setDocument(path: string, text: string | undefined): void {
    if (text === undefined) this.documents.delete(path);
    else this.documents.set(path, text);
    this.workspace.setDocument(path, text);
  }

  /** Runs an action while a file has other text, as when fixes are tried on top of each other. */
  withText<T>(path: string, text: string, action: () => T): T {
    this.workspace.setDocument(path, text);
    try {
      return action();
    } finally {
      this.workspace.setDocument(path, this.documents.get(path));
    }
  }

  match(patterns: readonly string[], directory: string): Matches {
    return this.workspace.match(patterns, directory, this.buildOptionsIn(directory));
  }

  select(match: PackageMatch): readonly string[] {
    return this.workspace.select(
      match,
      this.buildOptionsIn(match.dependency?.of ?? match.directory),
    );
  }

  expand(patterns: readonly string[], directory: string): Expansion {
    const { matches, errors } = this.match(patterns, directory);
    const packages = matches.map((match) => this.select(match));
    return { packages: packages.filter((files) => files.length > 0), errors };
  }

  isExcluded(path: string): boolean {
    return this.configurationOf(path).excludes(path);
  }

  load(path: string): GoFile | ReadFailure {
    const { environment, settings, recognizer, notices, excludes } = this.configurationOf(path);
    const buildTags = settings.buildTags ?? [];
    const placement = this.workspace.place(path, { environment, buildTags });
    if (isReadFailure(placement)) return placement;
    const isExcluded = excludes(path);
    return {
      settings: isExcluded ? NO_RULES : settings,
      recognizer,
      notices,
      excludes,
      placement,
      types: Package.of(placement.source).file(placement.file),
      userWritten: !isExcluded && !placement.vendored && !isGenerated(placement.file),
      logError: (context, error) => this.host.logError(context, error),
    };
  }

  private buildOptionsIn(directory: string): BuildOptions {
    const { environment, settings } = this.configurationOf(`${directory.replace(/\/$/, '')}/_.go`);
    return { environment, buildTags: settings.buildTags ?? [] };
  }

  private configurationOf(path: string): Configuration & Pick<FolderConfiguration, 'environment'> {
    const folder = this.host.configurationFor(path);
    const moduleRoot = this.workspace.moduleRootOf(path);
    const stored =
      moduleRoot === undefined ? NO_PROJECT_SETTINGS : this.workspace.projectSettings(moduleRoot);
    let byProject = this.configurations.get(folder);
    if (!byProject) this.configurations.set(folder, (byProject = new WeakMap()));
    let configuration = byProject.get(stored);
    if (!configuration) {
      const settings = overlay(stored.settings, folder.settings);
      const notices = stored.problems.map((problem): Notice => {
        const message = `${stored.path}: ${problem}`;
        return { kind: 'configuration', key: message, message };
      });
      const covers = excluderOf(settings.exclude ?? []);
      const excludes = (file: string) => {
        const within = moduleRoot === undefined ? undefined : pathWithin(moduleRoot, file);
        return within !== undefined && covers(within);
      };
      configuration = {
        settings,
        notices,
        excludes,
        recognizer: this.recognizerFor(settings.funcs ?? []),
      };
      byProject.set(stored, configuration);
    }
    return { environment: folder.environment, ...configuration };
  }

  private recognizerFor(funcs: readonly string[]): Recognizer {
    const key = funcs.join(',');
    let recognizer = this.recognizers.get(key);
    if (!recognizer) this.recognizers.set(key, (recognizer = new Recognizer(funcs)));
    return recognizer;
  }
}
