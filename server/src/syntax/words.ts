/** Finding a name in text, without reading its tokens. Strings and comments count too. */
import type { Declaration, SourceFile } from './model';

function indexOfWord(text: string, word: string, from: number): number {
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return at;
  }
  return -1;
}

export const hasWord = (text: string, word: string): boolean => indexOfWord(text, word, 0) >= 0;

/** The functions and variable declarations whose text holds a word. */
export function* declarationsWithWord(
  files: readonly SourceFile[],
  word: string,
): Generator<Declaration> {
  for (const source of files) {
    let mention = indexOfWord(source.text, word, 0);
    for (const declaration of mention < 0 ? [] : source.declarations()) {
      if (mention < declaration.start) mention = indexOfWord(source.text, word, declaration.start);
      if (mention < 0) break;
      const runs = declaration.keyword === 'func' || declaration.keyword === 'var';
      if (runs && mention < declaration.end) yield declaration;
    }
  }
}
