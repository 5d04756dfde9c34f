/** What no finding needs. It is a bundle of its own, which loads when one of these names is first used. */
export { Finder } from './find';
export { completions } from './completions';
export { highlights } from './highlights';
export { hover } from './hover';
export { causesInSteps, messagesAt } from './messages';
export { inlayHintsInSteps } from './inlay-hints';
export { previewAt, previews } from './previews';
