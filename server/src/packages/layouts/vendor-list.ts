/** `vendor/modules.txt`, which keeps the go lines of the modules whose go.mod was left behind. */
import type { Disk } from '../disk';
import type { GoVersion } from '../model';
import { join } from '../paths';
import { minorOf, UNSTATED_GO } from '../versions';

export class VendorList {
  private versions: Map<string, GoVersion> | undefined;

  constructor(
    private readonly disk: Disk,
    readonly directory: string,
  ) {}

  /** `go work vendor` marks its list, and the go command uses no vendor folder in the other mode. */
  isForWorkspace(): boolean {
    const marks = /^## (.*)/.exec(this.text())?.[1] ?? '';
    return marks.split(';').some((mark) => mark.trim() === 'workspace');
  }

  goVersionOf(importPath: string): GoVersion {
    return (this.versions ??= this.read()).get(importPath) ?? UNSTATED_GO;
  }

  private text(): string {
    return this.disk.readOptional(join(this.directory, 'modules.txt')).replace(/^\uFEFF/, '');
  }

  private read(): Map<string, GoVersion> {
    const versions = new Map<string, GoVersion>();
    let current = UNSTATED_GO;
    for (const line of this.text().split('\n')) {
      if (line.startsWith('#')) current = minorOf(/ go (\S+)/.exec(line)?.[1]) ?? UNSTATED_GO;
      else versions.set(line.trim(), current);
    }
    return versions;
  }
}
