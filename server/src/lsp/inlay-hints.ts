/** The hints of a whole screen are many previews, so they are made a few lines at a time, after the findings. */
import type { CancellationToken, InlayHint, InlayHintParams, Range } from 'vscode-languageserver';
import { cancelled, type Context } from './context';
import { spanOf } from './positions';
import { pathOf } from './uris';

/** Each step looks through the declarations anew. On a screen it has about one line. */
const MAX_STEPS = 50;

function* hintsInSteps(
  { configuration, documents, service }: Context,
  path: string,
  range: Range,
): Generator<void, InlayHint[] | null, void> {
  const document = documents.get(path);
  if (!document) return null;
  if (!configuration.showsInlayHints(path)) return [];
  const whole = spanOf(document, range);
  const stride = Math.ceil((whole.end - whole.start + 1) / MAX_STEPS);
  const hints: InlayHint[] = [];
  // A span takes in both its ends.
  for (let start = whole.start; start <= whole.end; start += stride) {
    const span = { start, end: Math.min(start + stride - 1, whole.end) };
    for (const { offset, label, tooltip } of service.inlayHints(path, span)) {
      hints.push({ position: document.positionAt(offset), label, tooltip, paddingLeft: true });
    }
    yield;
  }
  return hints;
}

export async function inlayHints(
  context: Context,
  { textDocument, range }: InlayHintParams,
  token: CancellationToken,
): Promise<InlayHint[] | null> {
  await context.configuration.settled();
  const path = pathOf(textDocument.uri);
  const hints = await context.scheduler.run(
    () => hintsInSteps(context, path, range),
    'hints',
    token,
  );
  if (hints === undefined) throw cancelled();
  return hints;
}
