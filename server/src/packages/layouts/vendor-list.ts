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

  goVersionOf(importPath: string): GoVersion {
    return (this.versions ??= this.read()).get(importPath) ?? UNSTATED_GO;
  }

  private read(): Map<string, GoVersion> {
    const versions = new Map<string, GoVersion>();
    let current = UNSTATED_GO;
    for (const line of this.disk.readOptional(join(this.directory, 'modules.txt')).split('\n')) {
      if (line.startsWith('#')) current = minorOf(/ go (\S+)/.exec(line)?.[1]) ?? UNSTATED_GO;
      else versions.set(line.trim(), current);
    }
    return versions;
  }
}
