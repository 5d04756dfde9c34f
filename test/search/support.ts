import type { MessageMatch } from '../../server/src/features';
import { open, ROOT, type FixtureOptions } from '../support/service';

export const SCOPES = [{ directory: ROOT, patterns: ['./...'] }];

/** The `NAME` of the `// site NAME` on a match's line, or else the end of its file's path. */
export function nameOf({ file, start }: MessageMatch): string {
  const line = file.text.slice(start, file.text.indexOf('\n', start));
  return /\/\/ site (\S+)/.exec(line)?.[1] ?? file.path.split('/').slice(-2).join('/');
}

/** A match and its best causes, outermost first. A partial one ends in `?`. */
export const chainOf = (match: MessageMatch | undefined): string[] =>
  linksOf(match).map((link) => nameOf(link) + (link.partial ? '?' : ''));

export function searchIn(source: string, options?: FixtureOptions) {
  const { service } = open(source, options);
  const matches = (message: string) => service.find(message, SCOPES).matches;
  return {
    service,
    matches,
    chain: (message: string) => chainOf(matches(message)[0]).join(' '),
    guesses: (message: string) => guessesIn(matches(message)[0]).join(' '),
    values: (message: string) =>
      matches(message)[0]?.values.map(({ operand, text }) => `${operand}=${text}`),
  };
}

/** A match and its best causes, outermost first. */
export const linksOf = (match: MessageMatch | undefined): MessageMatch[] =>
  match ? [match, ...match.values.flatMap(({ causes: [best] }) => linksOf(best))] : [];

export const guessesIn = (match: MessageMatch | undefined): string[] =>
  linksOf(match)
    .filter(({ traced }) => !traced)
    .map(nameOf);
