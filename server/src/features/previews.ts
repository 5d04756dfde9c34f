/** What the print and log calls of a file print. */
import { decodeUtf8, isValidUtf8, toBytes } from '../../../shared/byte-string';
import type { Span } from '../../../shared/span';
import { Budget, EFFORT } from '../messages';
import { listedPreview, startAt, unlistedPreview, waysOf } from '../messages/views';
import { Previewer } from '../preview';
import { declarationAt, type Call } from '../syntax';
import type { CallPreview } from './api';
import { labelOf, messageOf, ownWords, treeBelow } from './messages';
import type { PreviewOptions } from './preview-api';
import type { GoFile } from './project';

/** An exception costs only this call. */
function previewOf(
  file: GoFile,
  previewer: Previewer,
  node: Call,
  depth = 0,
  { onlyCauses }: PreviewOptions = {},
): CallPreview | undefined {
  try {
    const budget = new Budget(file.types.package, EFFORT.thorough);
    const start = startAt(file.recognizer, file.types, node, budget);
    if (!start) return undefined;
    const tree = depth > 0 ? treeBelow(waysOf(start.nodes), depth, budget) : undefined;
    const readings = new Set(onlyCauses ? tree?.causes.map(({ label }) => label) : []).size;
    const preview =
      readings > 0
        ? unlistedPreview(previewer, start, readings === 1)
        : listedPreview(previewer, start, budget);
    const { bytes, exact, truncated } = preview.output;
    const raw = isValidUtf8(bytes) ? {} : { bytes: toBytes(bytes) };
    return {
      start: node.start,
      end: node.end,
      output: decodeUtf8(bytes),
      ...raw,
      exact,
      truncated,
      traced: preview.traced,
      messages: preview.messages.map(messageOf),
      complete: preview.complete,
      words: labelOf(ownWords((start.general ?? start.nodes[0])?.parts ?? [])),
      causes: tree?.causes ?? [],
      hasAllCauses: tree?.complete ?? false,
    };
  } catch (error) {
    file.logError(`a preview in ${file.types.source.path}`, error);
    return undefined;
  }
}

export function previews(
  file: GoFile,
  span?: Span,
  depth?: number,
  options?: PreviewOptions,
): CallPreview[] {
  const previewer = new Previewer(file.types, file.recognizer);
  const isWanted = ({ start, end }: Span) => !span || (start <= span.end && span.start <= end);
  return file.types.source
    .declarations()
    .filter(isWanted)
    .flatMap((declaration) => declaration.calls().filter(isWanted))
    .flatMap((node) => previewOf(file, previewer, node, depth, options) ?? []);
}

export function previewAt(file: GoFile, offset: number): CallPreview | undefined {
  const previewer = new Previewer(file.types, file.recognizer);
  const calls = declarationAt(file.types.source, offset)?.calls() ?? [];
  const around = calls.filter(({ start, end }) => start <= offset && offset <= end);
  for (const node of around.reverse()) {
    const preview = previewOf(file, previewer, node);
    if (preview) return preview;
  }
  return undefined;
}
