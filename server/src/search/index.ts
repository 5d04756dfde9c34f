/**
 * From a message to the code that can make it. Each folder imports only those before it:
 *
 * - `matching/`: whether a template can give a text;
 * - `literals/`: the index of string literals, from a scan that parses nothing;
 * - `sites/`: what the code around one literal prints;
 * - `messages/`: reads a log's line, and ranks the sites that explain it.
 */
export { Corpus, type CorpusHost } from './literals';
export { asFormat } from './matching';
export type { Explanation } from './messages/ranking';
export { explain } from './messages/search';
export { SiteReader } from './sites';
