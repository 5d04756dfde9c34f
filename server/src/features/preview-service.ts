import {
  completions,
  highlights,
  hover,
  inlayHints,
  messagesAt,
  previewAt,
  previews,
} from './on-demand';
import type { PreviewService } from './preview-api';
import type { GoFile } from './project';

/** Runs a feature on a file, or gives `nothing`. */
type Answer = <T>(path: string, nothing: T, feature: (file: GoFile) => T) => T;

export function previewService(answer: Answer): PreviewService {
  return {
    previews: (path, span) => answer(path, [], (file) => previews(file, span)),
    previewAt: (path, offset) => answer(path, undefined, (file) => previewAt(file, offset)),
    messagesAt: (path, offset) => answer(path, undefined, (file) => messagesAt(file, offset)),
    hover: (path, offset, links) => answer(path, undefined, (file) => hover(file, offset, links)),
    completions: (path, offset) => answer(path, [], (file) => completions(file, offset)),
    highlights: (path, offset) => answer(path, [], (file) => highlights(file, offset)),
    inlayHints: (path, span) => answer(path, [], (file) => inlayHints(file, span)),
  };
}
