/** Puts a path together with its package and its settings. */
import type { RunSettings } from '../../../shared/settings';
import { Recognizer } from '../calls';
import {
  excluderOf,
  parentOf,
  pathWithin,
  remember,
  resolve,
  Workspace,
  type BuildOptions,
  type PackageMatch,
  type Placement,
  type ProjectSettings,
  type ReadFailure,
} from '../packages';
import { isGenerated } from '../syntax';
import { Package, type FileTypes } from '../types';
import type {
  Expansion,
  FolderConfiguration,
  Matches,
  MatchOptions,
  Notice,
  ServiceHost,
} from './api';
import { SettingsFinder } from './project-settings';

/** What one combination of `.fmtlens.json` and the user's settings comes to. */
interface Configuration {
  readonly settings: RunSettings;
  /** The `.fmtlens.json` in force, or where it would be. Undefined outside any module. */
  readonly stored: ProjectSettings | undefined;
  /** What the user has laid over it. */
  readonly overrides: RunSettings;
  /** The whole path of the file that it names. */
  readonly baseline: string | undefined;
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

const NO_RULES: RunSettings = { only: [] };

function overlay(project: RunSettings, user: RunSettings): RunSettings {
  return {
    rules: { ...project.rules, ...user.rules },
    funcs: [...(project.funcs ?? []), ...(user.funcs ?? [])],
    buildTags: [...new Set([...(project.buildTags ?? []), ...(user.buildTags ?? [])])],
    errorStyle: user.errorStyle ?? project.errorStyle ?? 'auto',
    exclude: [...(project.exclude ?? []), ...(user.exclude ?? [])],
    only: user.only,
    strict: user.strict,
  };
}

export class Project {
  readonly workspace: Workspace;
  private readonly settingsFinder: SettingsFinder;
  private readonly documents = new Map<string, string>();
  private readonly configurations = new WeakMap<
    FolderConfiguration,
    WeakMap<object, Configuration>
  >();
  private readonly recognizers = new Map<string, Recognizer>();

  constructor(private readonly host: ServiceHost) {
    this.workspace = new Workspace(host.fileSystem);
    this.settingsFinder = new SettingsFinder(this.workspace, host.fileSystem);
  }

  filesChanged(paths: readonly string[]): void {
    this.workspace.filesChanged(paths);
    this.settingsFinder.filesChanged();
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

  match(patterns: readonly string[], directory: string, options?: MatchOptions): Matches {
    return this.workspace.match(patterns, directory, {
      ...this.buildOptionsIn(directory),
      ...options,
    });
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
    const configuration = this.configurationOf(path);
    const { environment, settings, stored, overrides, baseline, recognizer, notices, excludes } =
      configuration;
    const buildTags = settings.buildTags ?? [];
    const placement = this.workspace.place(path, { environment, buildTags });
    if (isReadFailure(placement)) return placement;
    const isExcluded = excludes(path);
    return {
      settings: isExcluded ? NO_RULES : settings,
      stored,
      overrides,
      baseline,
      recognizer,
      notices,
      excludes,
      placement,
      types: Package.of(placement.source).file(placement.file),
      userWritten: !isExcluded && !placement.vendored && !isGenerated(placement.file),
      logError: (context, error) => this.host.logError(context, error),
    };
  }

  configurationOf(path: string): Configuration & Pick<FolderConfiguration, 'environment'> {
    const folder = this.host.configurationFor(path);
    const moduleRoot = this.workspace.moduleRootOf(path);
    const stored = moduleRoot === undefined ? undefined : this.settingsFinder.forModule(moduleRoot);
    const byProject = remember(this.configurations, folder, () => new WeakMap());
    const configuration = remember(byProject, stored ?? folder, () =>
      this.configurationFrom(stored, folder.settings),
    );
    return { environment: folder.environment, ...configuration };
  }

  private buildOptionsIn(directory: string): BuildOptions {
    const { environment, settings } = this.configurationOf(`${directory.replace(/\/$/, '')}/_.go`);
    return { environment, buildTags: settings.buildTags ?? [] };
  }

  private configurationFrom(
    stored: ProjectSettings | undefined,
    overrides: RunSettings,
  ): Configuration {
    const settings = overlay(stored?.settings ?? {}, overrides);
    const recognizer = this.recognizerFor(settings.funcs ?? []);
    const common = { settings, stored, overrides, recognizer };
    if (!stored) return { ...common, baseline: undefined, notices: [], excludes: () => false };
    const folder = parentOf(stored.path);
    const { baseline } = stored.settings;
    const covers = excluderOf(settings.exclude ?? []);
    return {
      ...common,
      baseline: baseline && resolve(folder, baseline),
      notices: stored.problems.map((problem): Notice => {
        const message = `${stored.path}: ${problem.message}`;
        return { kind: 'configuration', key: message, message };
      }),
      excludes(file) {
        const within = pathWithin(folder, file);
        return within !== undefined && covers(within);
      },
    };
  }

  private recognizerFor(funcs: readonly string[]): Recognizer {
    const key = funcs.join(',');
    let recognizer = this.recognizers.get(key);
    if (!recognizer) this.recognizers.set(key, (recognizer = new Recognizer(funcs)));
    return recognizer;
  }
}
