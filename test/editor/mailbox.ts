/** How the suite, inside the editor, and the script that started it talk: by files beside the workspace. */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What some hosts lack. `screen` is a script that works the mouse and sees the window. */
export type Ability = 'screen' | 'terminal' | 'log';

export interface Result {
  readonly name: string;
  readonly failure?: string;
  /** What the host lacks for it. */
  readonly skipped?: Ability;
}

interface Letters {
  setUp: { abilities: readonly Ability[]; only: string };
  request: { action: string; args: readonly unknown[] };
  answer: { value?: unknown; failure?: string };
  results: readonly Result[];
}

export class Mailbox {
  constructor(private readonly workspace: string) {}

  put<Name extends keyof Letters>(name: Name, letter: Letters[Name]): void {
    const path = this.pathOf(name);
    // The reader polls, and must not see half a file.
    writeFileSync(`${path}.part`, JSON.stringify(letter));
    renameSync(`${path}.part`, path);
  }

  take<Name extends keyof Letters>(name: Name): Letters[Name] | undefined {
    const path = this.pathOf(name);
    if (!existsSync(path)) return undefined;
    const letter = JSON.parse(readFileSync(path, 'utf8')) as Letters[Name];
    rmSync(path);
    return letter;
  }

  private pathOf(name: string): string {
    return join(this.workspace, '..', `${name}.json`);
  }
}
