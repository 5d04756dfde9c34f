/**
 * The messages that an error or a print call can have. `analysis/texts` gives each function's
 * templates. A `Trace` fills them call by call, likeliest first and within counted bounds, and a
 * `Speller` then writes out the best of what was found.
 */
export { QUICK, THOROUGH, type Effort } from './limits';
export type * from './model';
export { messagesAtName, type NamedMessages } from './names';
export {
  bytesOf,
  previewOfCall,
  previewOfLog,
  previewWithoutFormat,
  type Preview,
} from './previews';
export { sitesReaching, templatesOf } from './questions';
