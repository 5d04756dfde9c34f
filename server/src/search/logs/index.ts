/** Takes messages out of what loggers and terminals put around them. It knows nothing of Go source. */
export { EntryReader } from './entries';
export { isErrorKey, isHeaderKey, isMessageKey, unquote, type LogField } from './fields';
export { readingsOf, type Reading } from './readings';
export { withoutStack, type LoggedFrame } from './stack';
