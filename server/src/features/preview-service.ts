import { resumable, resumableSteps, type Clock } from '../syntax';
import {
  causesInSteps,
  completions,
  highlights,
  hover,
  inlayHintsInSteps,
  messagesAt,
  previewAt,
  previews,
} from './on-demand';
import type { PreviewService } from './preview-api';
import type { GoFile } from './project';
import { finish } from './reports';

/** Runs a feature on a file, or gives `nothing`. */
type Answer = <T>(path: string, nothing: T, feature: (file: GoFile) => T) => T;

type Steps<T> = Generator<void, T, void>;

export function previewService(answer: Answer, clock: Clock | undefined): PreviewService {
  function* answerInSteps<T>(
    path: string,
    nothing: T,
    start: (file: GoFile) => Steps<T>,
  ): Steps<T> {
    const steps = yield* resumable(clock, () => answer(path, undefined, start));
    for (;;) {
      const step = answer(path, undefined, () => steps?.next());
      if (!step) return nothing;
      if (step.done) return step.value;
      yield;
    }
  }

  return {
    causesAt: (path, offset, route = []) =>
      answer(path, undefined, (file) => finish(causesInSteps(file, offset, route))),
    causesInSteps: (path, offset, route = []) =>
      answerInSteps(path, undefined, (file) =>
        resumableSteps(clock, () => causesInSteps(file, offset, route)),
      ),
    previews: (path, ...question) => answer(path, [], (file) => previews(file, ...question)),
    previewAt: (path, offset) => answer(path, undefined, (file) => previewAt(file, offset)),
    messagesAt: (path, offset) => answer(path, undefined, (file) => messagesAt(file, offset)),
    hover: (path, offset, links) => answer(path, undefined, (file) => hover(file, offset, links)),
    completions: (path, offset) => answer(path, [], (file) => completions(file, offset)),
    highlights: (path, offset) => answer(path, [], (file) => highlights(file, offset)),
    inlayHints: (path, span) =>
      answer(path, [], (file) => finish(inlayHintsInSteps(file, span, undefined))),
    inlayHintsInSteps: (path, span) =>
      answerInSteps(path, [], (file) => inlayHintsInSteps(file, span, clock)),
  };
}
