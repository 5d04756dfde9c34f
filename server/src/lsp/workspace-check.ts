import type { CancellationToken, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { WorkspaceSummary } from '../../../shared/messages';
import type { Notice } from '../features';
import type { Context } from './context';
import type { Diagnostics } from './diagnostics';
import { modulesBelow } from './modules';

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
    const { paths, failures } = await findFiles(context);
    const causes = new Set(failures);
    let findings = 0;
    let reported = 0;
    for (const [done, path] of paths.entries()) {
      const percentage = Math.floor((100 * done) / paths.length);
      if (percentage > reported) progress.report(percentage, `${done} of ${paths.length} files`);
      reported = percentage;
      const report = await diagnostics.list(path, token);
      findings += report.findings.filter(({ severity }) => severity !== 'hint').length;
      for (const { key } of report.notices) causes.add(key);
    }
    return { files: paths.length, findings, notices: causes.size };
  } finally {
    progress.done();
  }
}

async function findFiles({ configuration, messenger, service }: Context) {
  const paths = new Set<string>();
  const failures: string[] = [];
  for (const folder of configuration.folderPaths()) {
    // `./...` stops at another module, and the user means all of them.
    for (const root of new Set([folder, ...(await modulesBelow(folder))])) {
      const { packages, errors } = service.expand(['./...'], root);
      for (const path of packages.flat()) paths.add(path);
      // A folder with no Go in it is no failure here.
      for (const message of packages.length > 0 ? errors : []) {
        const notice: Notice = { kind: 'unreadable', key: message, message };
        messenger.log(root, notice);
        failures.push(message);
      }
    }
  }
  return { paths: [...paths], failures };
}
