/** Picks the Go installation that the go command would use, among those already on disk. */
import { isFailure, type Disk } from './disk';
import { remember } from '../../../shared/memo';
import type { GoEnvironment, GoVersion } from './model';
import type { Manifest } from './modules';
import { join, parentOf } from './paths';
import { compareReleases, minorOf, NEWEST_KNOWN_GO } from './versions';

export interface Toolchain {
  readonly goroot: string;
  /** Such as `go1.26.8`. */
  readonly version: string;
  readonly goVersion: GoVersion;
}

/** From this release on, the first of a series is called go1.N.0. */
const FIRST_WITH_ZERO_PATCH: GoVersion = 21;

/** The toolchain that a go.mod or go.work asks for at least. */
function leastFor({ go, toolchain, goVersion }: Manifest): string {
  const isSeries = goVersion >= FIRST_WITH_ZERO_PATCH && /^1\.\d+$/.test(go ?? '');
  const byGoLine = `go${go ?? '1'}${isSeries ? '.0' : ''}`;
  return toolchain && compareReleases(toolchain, byGoLine) > 0 ? toolchain : byGoLine;
}

export function isTooOldFor({ version }: Toolchain, { go }: Manifest): boolean {
  // Go built from its repository stands for all of its series.
  const own = /^go1\.\d+$/.test(version) ? `${version}.${Number.MAX_SAFE_INTEGER}` : version;
  return go !== undefined && compareReleases(own, go) < 0;
}

export class Toolchains {
  /** The folders that were listed, or whose Go files were read. */
  readonly consulted = new Set<string>();
  private readonly byRoot = new Map<string, Toolchain>();
  private readonly experiments = new Map<string, ReadonlySet<string>>();

  constructor(private readonly disk: Disk) {}

  choose(environment: GoEnvironment, manifest: Manifest | undefined): Toolchain | undefined {
    const local = environment.goroot === undefined ? undefined : this.at(environment.goroot);
    const [first = '', mode = first] = (environment.variables.GOTOOLCHAIN ?? 'auto').split('+');
    const usual = this.find(first, environment) ?? local;
    if (!usual || !manifest || (mode !== 'auto' && mode !== 'path')) return usual;
    const least = leastFor(manifest);
    const isTooOld = compareReleases(usual.version, least) < 0;
    return (isTooOld ? this.find(least, environment) : undefined) ?? usual;
  }

  /** The experiments that a release turns on unasked, which only its own source lists. */
  defaultExperimentsOf({ goroot }: Toolchain): ReadonlySet<string> {
    return remember(this.experiments, goroot, () => {
      const text = this.readSource(join(goroot, 'src/internal/buildcfg/exp.go'));
      const fields = /baseline := goexperiment\.Flags\{([^}]*)\}/.exec(text)?.[1] ?? '';
      const enabled = [...fields.matchAll(/^\s*(\w+):\s*(?!false\b)\S/gm)];
      return new Set(enabled.map(([, name = '']) => name.toLowerCase()));
    });
  }

  private readSource(path: string): string {
    this.consulted.add(parentOf(path));
    return this.disk.readOptional(path);
  }

  private at(goroot: string): Toolchain {
    return remember(this.byRoot, goroot, () => {
      const stated = /go1\S*/.exec(this.disk.readOptional(join(goroot, 'VERSION')))?.[0];
      const goVersion = minorOf(stated) ?? this.versionOfCheckout(goroot);
      return { goroot, version: stated ?? `go1.${goVersion}`, goVersion };
    });
  }

  /** Go built from its repository has no VERSION file. */
  private versionOfCheckout(goroot: string): GoVersion {
    const text = this.readSource(join(goroot, 'src/internal/goversion/goversion.go'));
    return Number(/^const Version = (\d+)/m.exec(text)?.[1] ?? NEWEST_KNOWN_GO);
  }

  /** Looks where the go command and golang.org/dl put the toolchains that they fetch. */
  private find(name: string, { gomodcache, variables }: GoEnvironment): Toolchain | undefined {
    if (!/^go1[\w.-]*$/.test(name)) return undefined;
    const folders = variables.HOME === undefined ? [] : [join(variables.HOME, `sdk/${name}`)];
    if (gomodcache !== undefined) {
      const parent = join(gomodcache, 'golang.org');
      this.consulted.add(parent);
      const entries = this.disk.fileSystem.readDirectory(parent);
      for (const entry of isFailure(entries) ? [] : entries) {
        const release = /^toolchain@v0\.0\.1-(.+)\.\w+-\w+$/.exec(entry.name)?.[1];
        if (release === name) folders.push(join(parent, entry.name));
      }
    }
    const goroot = folders.find((each) => this.disk.kindOf(join(each, 'src')) === 'directory');
    return goroot === undefined ? undefined : this.at(goroot);
  }
}
