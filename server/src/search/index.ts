/**
 * From a message to the code that can make it. Each folder imports only those before it:
 *
 * - `logs/`: takes messages, fields and stacks out of a log;
 * - `matching/`: whether a template can give a text;
 * - `literals/`: the index of string literals, from a scan that parses nothing;
 * - `sites/`: what the code around one literal prints, and what the error graph says of it;
 * - `messages/`: ranks the sites that explain a message, and follows their causes.
 */
export { Corpus, type CorpusHost } from './literals';
export { EntryReader } from './logs';
export type { Frame } from './messages/frames';
export { asFormat } from './matching';
export type { Explanation } from './messages/ranking';
export { explain } from './messages/search';
export { GraphReader, SiteReader } from './sites';
