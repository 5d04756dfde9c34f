/** What the print and log calls of a file print. */
import { decodeUtf8, isValidUtf8, toBytes } from '../../../shared/byte-string';
import type { Span } from '../../../shared/span';
import { readLogCall } from '../calls';
import {
  Previewer,
  previewOfCall,
  previewOfLog,
  previewWithoutFormat,
  type Preview,
} from '../preview';
import { declarationAt, type Call } from '../syntax';
import type { CallPreview } from './api';
import { messagesOf } from './messages';
import type { GoFile } from './project';

function previewFor(
  { types, recognizer }: GoFile,
  previewer: Previewer,
  node: Call,
): Preview | undefined {
  const call = previewer.printCallOf(node);
  if (call) return previewOfCall(previewer, call) ?? previewWithoutFormat(previewer, call);
  const log = readLogCall(recognizer, types, node);
  return log && previewOfLog(previewer, log);
}

/** An exception costs only this call. */
function previewOf(file: GoFile, previewer: Previewer, node: Call): CallPreview | undefined {
  try {
    const preview = previewFor(file, previewer, node);
    if (!preview) return undefined;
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
      ...messagesOf(preview.messages(), { file: file.types, offset: node.start }),
    };
  } catch (error) {
    file.logError(`a preview in ${file.types.source.path}`, error);
    return undefined;
  }
}

export function previews(file: GoFile, span?: Span): CallPreview[] {
  const previewer = new Previewer(file.types, file.recognizer);
  const isWanted = ({ start, end }: Span) => !span || (start <= span.end && span.start <= end);
  return file.types.source
    .declarations()
    .filter(isWanted)
    .flatMap((declaration) => declaration.calls().filter(isWanted))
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
