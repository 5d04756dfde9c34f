import type { CancellationToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { WorkspaceSummary } from '../../../shared/messages';
import type { Notice, PackageMatch } from '../features';
import type { Context } from './context';
import type { Diagnostics } from './diagnostics';
import { rootsOfPackages } from './modules';

interface Request {
  readonly progress: WorkDoneProgressReporter;
  readonly token: CancellationToken;
}

/** Checks every Go file in every workspace folder, giving way to all other work. */
export async function checkWorkspace(
  context: Context,
  diagnostics: Diagnostics,
  { progress, token }: Request,
): Promise<WorkspaceSummary> {
  await context.configuration.settled();
  progress.begin('fmtlens: checking the workspace', 0);
  try {
    const { packages, failures } = await findPackages(context);
    const causes = new Set(failures);
    let [files, findings, reported] = [0, 0, 0];
    for (const [done, match] of packages.entries()) {
      const percentage = Math.floor((100 * done) / packages.length);
      if (percentage > reported)
        progress.report(percentage, `${done} of ${packages.length} packages`);
      reported = percentage;
      for (const path of context.service.select(match)) {
        const report = await diagnostics.list(path, token);
        files++;
        findings += report.findings.filter(({ severity }) => severity !== 'hint').length;
        for (const { kind, key } of report.notices) if (kind !== 'comment') causes.add(key);
      }
    }
    return { files, findings, notices: causes.size };
  } finally {
    progress.done();
  }
}

/** Reads no Go file, which for a large workspace would keep other requests waiting. */
async function findPackages({ configuration, messenger, service }: Context) {
  const packages = new Map<string, PackageMatch>();
  const failures: string[] = [];
  for (const root of await rootsOfPackages(configuration.folderPaths())) {
    const { matches, errors } = service.match(['./...'], root);
    for (const match of matches) packages.set(match.directory, match);
    // A folder with no Go in it is no failure here.
    for (const message of matches.length > 0 ? errors : []) {
      const notice: Notice = { kind: 'unreadable', key: message, message };
      messenger.log(root, notice);
      failures.push(message);
    }
  }
  return { packages: [...packages.values()], failures };
}
