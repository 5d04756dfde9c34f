/** Keeps a Markdown page whole when it ships without the files that it links to. */
import { marked, type Tokens } from 'marked';
import { posix } from 'node:path';

/** Where the publisher keeps the project's files. */
export interface Addresses {
  readonly baseContentUrl?: string | undefined;
  readonly baseImagesUrl?: string | undefined;
}

type Link = Tokens.Link | Tokens.Image;

/** The links and pictures that name another file of the project. */
export function relativeLinksIn(markdown: string): Link[] {
  const links: Link[] = [];
  void marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === 'link' || token.type === 'image') links.push(token as Link);
  });
  return links.filter(({ href }) => !/^(#|[a-z]+:)/.test(href));
}

/** A link that would break goes to the publisher's address. Without one it is text, and a picture goes. */
export function withoutBrokenLinks(
  markdown: string,
  page: string,
  isAtHand: (path: string) => boolean,
  { baseContentUrl, baseImagesUrl = baseContentUrl }: Addresses,
): string {
  return relativeLinksIn(markdown).reduce((result, { type, raw, href, text }) => {
    const target = posix.join(posix.dirname(page), href);
    if (isAtHand(target.replace(/#.*/, ''))) return result;
    const base = type === 'image' ? baseImagesUrl : baseContentUrl;
    const address = base && `${base.replace(/\/$/, '')}/${target}`;
    const plain = type === 'image' ? '' : text;
    return result.replaceAll(raw, () =>
      address ? raw.replace(`(${href})`, `(${address})`) : plain,
    );
  }, markdown);
}
