/** The hints of a whole screen are many previews, so they are made a call at a time, after the findings. */
import type { CancellationToken, InlayHint, InlayHintParams, Range } from 'vscode-languageserver';
import { cancelled, type Context } from './context';
import { spanOf } from './positions';
import { pathOf } from './uris';

function* hintsInSteps(
  { configuration, documents, service }: Context,
  path: string,
  range: Range,
): Generator<void, InlayHint[] | null, void> {
  const document = documents.get(path);
  if (!document) return null;
  if (!configuration.showsInlayHints(path)) return [];
  const hints = yield* service.inlayHintsInSteps(path, spanOf(document, range));
  return hints.map(({ offset, label, tooltip }) => {
    return { position: document.positionAt(offset), label, tooltip, paddingLeft: true };
  });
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
