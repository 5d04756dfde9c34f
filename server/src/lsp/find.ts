/** Leads from a message to the code that printed it, in all the workspace's modules. */
import {
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from 'vscode-languageserver';
import {
  FIND_COMMAND,
  FIND_IN_LOG_REQUEST,
  type Found,
  type FoundGroup,
} from '../../../shared/messages';
import {
  MessageGroups,
  type LogEntry,
  type MessageMatch,
  type SearchResult,
  type SearchScope,
} from '../features';
import { cancelled, type Context } from './context';
import { rootsOfPackages } from './modules';
import { locationOf } from './positions';

function toFound({ file, format, matched, partial, traced, values, ...span }: MessageMatch): Found {
  const causes = values.flatMap((value) => value.causes);
  return {
    location: locationOf(file, span),
    format,
    matched,
    partial,
    traced,
    values: values.map(({ operand, text }) => ({ operand, text })),
    causes: causes.map(toFound),
    next: values.flatMap(({ causes: [best] }) => (best ? causes.indexOf(best) : [])),
  };
}

function allFound({ matches, frames }: SearchResult): Found[] {
  const [first, ...others] = matches.map(toFound);
  const stack = frames?.map(({ source, ...frame }) => ({
    ...frame,
    ...(source && { location: locationOf(source.file, source) }),
  }));
  return first ? [{ ...first, ...(stack && { frames: stack }) }, ...others] : [];
}

async function withProgress(
  progress: WorkDoneProgressReporter,
  title: string,
  work: () => Promise<void>,
): Promise<void> {
  progress.begin(`fmtlens: ${title}`, 0, undefined, true);
  try {
    await work();
  } finally {
    progress.done();
  }
}

export class Finder {
  /** Looking for modules walks every folder, which takes longer than a search. */
  private roots: { readonly folders: string; readonly found: Promise<string[]> } | undefined;

  constructor(private readonly context: Context) {}

  filesChanged(paths: readonly string[]): void {
    if (paths.some((path) => !path.endsWith('.go'))) this.roots = undefined;
  }

  async find(
    message: unknown,
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<Found[]> {
    if (typeof message !== 'string') {
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${FIND_COMMAND} takes a message, as a string.`,
      );
    }
    const { scheduler, service } = this.context;
    const scopes = await this.settledScopes();
    if (!service.isIndexed(scopes)) {
      await withProgress(progress, 'indexing messages', () => this.index(scopes, progress, token));
    }
    const result = await scheduler.run(() => service.findInSteps(message, scopes), 'hints', token);
    if (!result) throw cancelled();
    if (result.refusal !== undefined)
      throw new ResponseError(ErrorCodes.InvalidParams, result.refusal);
    return allFound(result);
  }

  async findInLog(
    text: unknown,
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<FoundGroup[]> {
    if (typeof text !== 'string')
      throw new ResponseError(
        ErrorCodes.InvalidParams,
        `${FIND_IN_LOG_REQUEST} takes a text, as a string.`,
      );
    const { scheduler, service } = this.context;
    const scopes = await this.settledScopes();
    const lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
    const [reader, groups] = [service.logReader(), new MessageGroups()];
    const pending: LogEntry[] = [];
    let [read, reported] = [0, 0];
    // After an edit it starts again, with the message that it was at.
    function* steps(): Generator<void, true, void> {
      while (pending.length > 0 || read <= lines.length) {
        const [entry] = pending;
        if (entry) {
          groups.add(entry, yield* service.findInSteps(entry.text, scopes));
          pending.shift();
        } else {
          const line = lines[read++];
          pending.push(...(line === undefined ? reader.flush() : reader.add(line)));
        }
        const percentage = Math.floor((100 * read) / (lines.length + 1));
        if (percentage > reported)
          progress.report(
            (reported = percentage),
            `line ${Math.min(read, lines.length)} of ${lines.length}`,
          );
        yield;
      }
      return true;
    }
    await withProgress(progress, 'reading the log', async () => {
      if (!(await scheduler.run(steps, 'closed', token))) throw cancelled();
    });
    return groups.sorted().map(({ entry: { message, line }, count, result }) => ({
      message,
      line,
      count,
      matches: allFound(result),
    }));
  }

  private async settledScopes(): Promise<SearchScope[]> {
    const { configuration, documents } = this.context;
    await configuration.settled();
    const folders = configuration.folderPaths();
    // With no folder open, the user's code is what is on the screen.
    if (folders.length === 0) {
      return [{ directory: '/', patterns: documents.paths().filter((path) => path.includes('/')) }];
    }
    if (this.roots?.folders !== folders.join('\n')) {
      this.roots = { folders: folders.join('\n'), found: rootsOfPackages(folders) };
    }
    return (await this.roots.found).map((directory) => ({ directory, patterns: ['./...'] }));
  }

  private async index(
    scopes: readonly SearchScope[],
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<void> {
    const { scheduler, service } = this.context;
    let reported = 0;
    function* steps(): Generator<void, true, void> {
      for (const { done, total } of service.indexInSteps(scopes)) {
        const percentage = Math.floor((100 * done) / Math.max(1, total));
        if (percentage > reported) progress.report(percentage, `${done} of ${total} packages`);
        reported = Math.max(reported, percentage);
        yield;
      }
      return true;
    }
    if (!(await scheduler.run(steps, 'closed', token))) throw cancelled();
  }
}
