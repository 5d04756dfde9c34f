/** The Go that a project pins for asdf, mise or goenv. Their files are read, and nothing is run. */
import { homeOf, type Machine, type Variables } from './machine';
import { MachineDisk } from './machine-disk';

const IN_TOML =
  /^\[tools\][^]*?^\s*"?(?:core:)?go(?:lang)?"?\s*=\s*(?:\[\s*|\{.*?version\s*=\s*)?["']([^"']+)/m;

/** In the order in which they outrank each other within one folder. */
const PIN_FILES: readonly (readonly [string, RegExp])[] = [
  ['mise.local.toml', IN_TOML],
  ['.mise.local.toml', IN_TOML],
  ['mise.toml', IN_TOML],
  ['.mise.toml', IN_TOML],
  ['.config/mise.toml', IN_TOML],
  ['.config/mise/config.toml', IN_TOML],
  ['.tool-versions', /^[ \t]*go(?:lang)?[ \t]+([^\s#]+)/m],
  ['.go-version', /^[ \t]*([^\s#]+)/m],
];

/** Where in its own folder each manager keeps its releases, and where a release keeps its GOROOT. */
const SHELVES = [
  ['installs/golang', '/go'],
  ['installs/go', ''],
  ['installs/go', '/go'],
  ['versions', ''],
] as const;

function pinnedVersion(disk: MachineDisk, project: string): string | undefined {
  for (const folder of disk.foldersFrom(project)) {
    for (const [name, pattern] of PIN_FILES) {
      const version = pattern.exec(disk.read(`${folder.replace(/\/$/, '')}/${name}`))?.[1];
      if (version !== undefined) return version;
    }
  }
  return undefined;
}

function managerFolders(machine: Machine, variables: Variables): string[] {
  const home = homeOf(machine, variables);
  const data = variables.XDG_DATA_HOME ?? variables.LOCALAPPDATA ?? `${home}/.local/share`;
  return [
    variables.MISE_DATA_DIR ?? `${data}/mise`,
    variables.ASDF_DATA_DIR ?? `${home}/.asdf`,
    variables.GOENV_ROOT ?? `${home}/.goenv`,
  ];
}

/** `1.24` stands for the newest 1.24.x, unless there is a release of that very name. */
function releasesFitting(version: string, installed: readonly string[]): string[] {
  const prefix = version === 'latest' ? '1.' : `${version}.`;
  const newestFirst = installed
    .filter((name) => name.startsWith(prefix))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...installed.filter((name) => name === version), ...newestFirst];
}

/** `shim` is the `go` on the PATH, if there is one. */
export function findPinnedGo(
  machine: Machine,
  variables: Variables,
  project: string,
  shim: string | undefined,
): string | undefined {
  const disk = new MachineDisk(machine);
  const { MISE_GO_VERSION, ASDF_GOLANG_VERSION, GOENV_VERSION } = variables;
  const pin =
    MISE_GO_VERSION ?? ASDF_GOLANG_VERSION ?? GOENV_VERSION ?? pinnedVersion(disk, project);
  if (pin === undefined) return undefined;
  const version = pin.replace(/^(?:prefix:|go|v)/, '');
  const aboveShim = shim === undefined ? [] : disk.foldersFrom(shim).slice(2, 3);
  return [...aboveShim, ...managerFolders(machine, variables)]
    .flatMap((manager) =>
      SHELVES.flatMap(([shelf, inner]) =>
        releasesFitting(version, disk.namesIn(`${manager}/${shelf}`)).map(
          (release) => `${manager}/${shelf}/${release}${inner}`,
        ),
      ),
    )
    .find(disk.isGoroot);
}
