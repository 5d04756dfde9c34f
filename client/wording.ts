export const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

/** A row is one line, and hides nothing. */
export function onOneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) => {
    const short = JSON.stringify(hidden).slice(1, -1);
    return short === hidden ? `\\u${hidden.charCodeAt(0).toString(16).padStart(4, '0')}` : short;
  });
}
