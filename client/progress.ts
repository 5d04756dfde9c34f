import { randomUUID } from 'node:crypto';
import type { CancellationToken, Progress } from 'vscode';
import { WorkDoneProgress, type LanguageClient } from 'vscode-languageclient/node';

export interface Shown {
  readonly progress: Progress<{ message?: string; increment: number }>;
  readonly token: CancellationToken;
}

/** Sends a request and shows the progress that the server reports. Undefined when cancelled. */
export async function requestWithProgress<Result>(
  client: LanguageClient,
  method: string,
  params: object,
  { progress, token }: Shown,
): Promise<Result | undefined> {
  const workDoneToken = randomUUID();
  let shown = 0;
  const listening = client.onProgress(WorkDoneProgress.type, workDoneToken, (step) => {
    if (step.kind !== 'report' || step.percentage === undefined) return;
    progress.report({ message: step.message, increment: step.percentage - shown });
    shown = step.percentage;
  });
  try {
    return await client.sendRequest<Result>(method, { ...params, workDoneToken }, token);
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    listening.dispose();
  }
}
