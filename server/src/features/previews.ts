/** What the print calls of a file print. */
import { decodeUtf8, isValidUtf8, toBytes } from '../../../shared/byte-string';
import { Previewer } from '../preview';
import { declarationAt, type Call } from '../syntax';
import type { CallPreview } from './api';
import type { GoFile } from './project';

/** An exception costs only this call. */
function previewOf(file: GoFile, previewer: Previewer, node: Call): CallPreview | undefined {
  try {
    const call = previewer.printCallOf(node);
    if (!call) return undefined;
    const { bytes, exact, truncated } = previewer.call(call) ?? previewer.withoutFormat(call);
    const raw = isValidUtf8(bytes) ? {} : { bytes: toBytes(bytes) };
    return {
      start: node.start,
      end: node.end,
      output: decodeUtf8(bytes),
      ...raw,
      exact,
      truncated,
    };
  } catch (error) {
    file.logError(`a preview in ${file.types.source.path}`, error);
    return undefined;
  }
}

export function previews(file: GoFile): CallPreview[] {
  const previewer = new Previewer(file.types, file.recognizer);
  return file.types.source
    .declarations()
    .flatMap((declaration) => declaration.calls())
    .flatMap((node) => previewOf(file, previewer, node) ?? []);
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
