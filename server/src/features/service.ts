import { asInRelease } from '../../../shared/release';
import type { Span } from '../../../shared/span';
import { isPause, resumable, withoutPause } from '../syntax';
import type { CheckOptions, FixAllOptions, Service, ServiceHost } from './api';
import { Baselines } from './baselines';
import { codeActions, fixesOf, menuAt } from './code-actions';
import { Diagnostics } from './diagnostics';
import { fixAll } from './fix-all';
import { Finder } from './on-demand';
import { previewService } from './preview-service';
import { isReadFailure, Project, type GoFile } from './project';
import { projectService } from './project-service';
import { finish } from './reports';

/** Whatever catches an exception logs it, and a pause is none. */
const lettingPausesPass = (host: ServiceHost): ServiceHost => ({
  ...host,
  logError(context, error) {
    if (isPause(error)) throw error;
    host.logError(context, error);
  },
});

export function createService(given: ServiceHost): Service {
  const host = lettingPausesPass(given);
  const project = new Project(host);
  const baselines = new Baselines(project.workspace, host.fileSystem);
  const diagnostics = new Diagnostics(project, baselines, host.clock);
  let finder: Finder | undefined;
  const startedFinder = () => (finder ??= new Finder(project, host));

  /** Runs a feature. A file that cannot be read, or an exception, costs only this answer. */
  function answer<T>(path: string, nothing: T, feature: (file: GoFile) => T): T {
    try {
      const file = project.load(path);
      if (isReadFailure(file)) return nothing;
      return asInRelease(file.placement.source.release, () => feature(file));
    } catch (error) {
      host.logError(`a request about ${path}`, error);
      return nothing;
    }
  }

  const checkInSteps = (path: string, options?: CheckOptions) => diagnostics.check(path, options);

  return {
    setDocument(path, text) {
      project.setDocument(path, text);
      diagnostics.documentEdited(path);
      finder?.fileChanged(path);
    },
    closeDocument(path) {
      project.setDocument(path, undefined);
      diagnostics.documentClosed(path);
      finder?.fileChanged(path);
    },
    filesChanged(paths) {
      project.filesChanged(paths);
      baselines.filesChanged(paths);
      if (!paths.every((path) => project.isOpen(path))) diagnostics.surroundingsChanged();
      for (const path of paths) finder?.fileChanged(path);
    },
    configurationChanged() {
      diagnostics.surroundingsChanged();
      finder?.configurationChanged();
    },

    expand: (patterns, directory) => project.expand(patterns, directory),
    match: (patterns, directory, options) => project.match(patterns, directory, options),
    select: (match) => project.select(match),
    installationFor: (path) => answer(path, undefined, (file) => file.placement.installation),

    checkInSteps,
    check: (path, options) => finish(checkInSteps(path, options)),
    inSteps: (requests) => resumable(host.clock, requests),
    prepare: (path) =>
      answer(path, undefined, ({ placement }) => {
        if (!placement.vendored) project.workspace.prepareIndex(placement.source);
      }),

    codeActions: (path, span: Span) => answer(path, [], (file) => codeActions(file, span)),
    menuAt: (path, span) =>
      answer(path, { actions: [], dismissals: [] }, (file) => menuAt(file, span)),
    fixesOf: (path, findings) => answer(path, [], (file) => fixesOf(file, findings)),
    fixAll: (path, options: FixAllOptions = {}) =>
      withoutPause(() => answer(path, undefined, (file) => fixAll(project, file, options))),

    indexInSteps: (scopes) => startedFinder().indexInSteps(scopes),
    isIndexed: (scopes) => startedFinder().isIndexed(scopes),
    find: (...question) => finish(startedFinder().findInSteps(...question)),
    findInSteps: (...question) => startedFinder().findInSteps(...question),
    logReader: () => startedFinder().logReader(),

    ...projectService(project, diagnostics),
    ...previewService(answer, host.clock),
  };
}
