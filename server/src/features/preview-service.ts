import {
  causesInSteps,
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
import { finish } from './reports';

/** Runs a feature on a file, or gives `nothing`. */
type Answer = <T>(path: string, nothing: T, feature: (file: GoFile) => T) => T;

export function previewService(answer: Answer): PreviewService {
  return {
    causesAt: (path, offset, route = []) =>
      answer(path, undefined, (file) => finish(causesInSteps(file, offset, route))),
    *causesInSteps(path, offset, route = []) {
      const steps = answer(path, undefined, (file) => causesInSteps(file, offset, route));
      for (;;) {
        const step = answer(path, undefined, () => steps?.next());
        if (!step || step.done) return step?.value;
        yield;
      }
    },
    previews: (path, span, depth) => answer(path, [], (file) => previews(file, span, depth)),
    previewAt: (path, offset) => answer(path, undefined, (file) => previewAt(file, offset)),
    messagesAt: (path, offset) => answer(path, undefined, (file) => messagesAt(file, offset)),
    hover: (path, offset, links) => answer(path, undefined, (file) => hover(file, offset, links)),
    completions: (path, offset) => answer(path, [], (file) => completions(file, offset)),
    highlights: (path, offset) => answer(path, [], (file) => highlights(file, offset)),
    inlayHints: (path, span) => answer(path, [], (file) => inlayHints(file, span)),
  };
}
