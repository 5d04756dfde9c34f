/** What someone does without fmtlens: look for the message in the source, as `grep -F` would. */
import { readFileSync } from 'node:fs';

export interface Line {
  readonly file: string;
  readonly line: number;
}

export class TextSearch {
  private readonly files: readonly (readonly [path: string, text: string])[];

  constructor(paths: readonly string[]) {
    this.files = paths.map((path) => [path, readFileSync(path, 'utf8')]);
  }

  linesWith(wanted: string): Line[] {
    return this.files
      .filter(([, text]) => text.includes(wanted))
      .flatMap(([file, text]) =>
        text.split('\n').flatMap((line, index) => (line.includes(wanted) ? { file, line: index + 1 } : [])),
      );
  }

  /** With patience: drops words from the end until something is found. */
  linesWithStartOf(message: string): Line[] {
    const words = message.split(' ', 20);
    for (; words.length > 0; words.pop()) {
      const found = this.linesWith(words.join(' '));
      if (found.length > 0) return found;
    }
    return [];
  }
}
