/** Works out what `go env` would say, from files and variables alone. */
import type { GoEnvironment } from '../features';
import { findGoroot, findProgram, type GorootOptions } from './goroot';
import {
  foldersIn,
  homeOf,
  mergeVariables,
  pathsOf,
  thisMachine,
  type Machine,
  type Variables,
} from './machine';
import { MachineDisk } from './machine-disk';

export interface EnvironmentOptions extends GorootOptions {
  /** Laid over the process's own. */
  readonly variables?: Variables | undefined;
  /** Arguments for `go build`. They follow those in GOFLAGS. */
  readonly buildFlags?: readonly string[] | undefined;
}

const GO_SYSTEMS: Variables = { win32: 'windows', sunos: 'solaris' };
const GO_ARCHITECTURES: Variables = { x64: 'amd64', ia32: '386', ppc64: 'ppc64le' };

const FLAG_WITH_VALUE = /^--?(?:tags|mod|modfile)$/;

function variablesIn(text: string): Variables {
  const lines = [...text.matchAll(/^([A-Z]\w*)=(.+)$/gm)];
  return Object.fromEntries(lines.map(([, name = '', value]) => [name, value]));
}

/** The file that `go env -w` writes. */
function userEnvFile(
  { platform }: Machine,
  variables: Variables,
  home: string,
): string | undefined {
  if (variables.GOENV) return variables.GOENV === 'off' ? undefined : variables.GOENV;
  if (platform === 'darwin') return `${home}/Library/Application Support/go/env`;
  const chosen = platform === 'win32' ? variables.APPDATA : variables.XDG_CONFIG_HOME;
  return `${chosen ?? `${home}/.config`}/go/env`;
}

/** In GOFLAGS a flag is one word with its value, and is quoted if it has a space. */
function asGoFlags(args: readonly string[]): string[] {
  const words: string[] = [];
  for (const arg of args) {
    const takesValue = FLAG_WITH_VALUE.test(words.at(-1) ?? '');
    const word = takesValue ? `${words.pop()}=${arg}` : arg.replace(/^(--?\w+) +/, '$1=');
    words.push(word.replace(/=(["'])(.*)\1$/, '=$2'));
  }
  return words.map((word) => (/\s/.test(word) ? `'${word}'` : word));
}

function isCgoEnabled(machine: Machine, variables: Variables, isCrossBuild: boolean): boolean {
  const { CGO_ENABLED, CC } = variables;
  if (CGO_ENABLED === '0' || CGO_ENABLED === '1') return CGO_ENABLED === '1';
  if (isCrossBuild) return false;
  return CC !== undefined || ['gcc', 'clang'].some((name) => findProgram(machine, name, variables));
}

export function discoverEnvironment(
  options: EnvironmentOptions,
  machine = thisMachine(),
): GoEnvironment {
  const disk = new MachineDisk(machine);
  const { servicePath } = disk;
  const own = mergeVariables(machine, machine.variables, options.variables);
  const home = homeOf(machine, own);
  const read = (path: string | undefined) => variablesIn(path ? disk.read(path) : '');
  const chosen = { ...read(userEnvFile(machine, own, home)), ...own };
  const { goroot, problem } = findGoroot(machine, chosen, options);
  const all = { ...read(goroot && `${goroot}/go.env`), ...chosen };

  const gopath = (all.GOPATH ? foldersIn(machine, all.GOPATH) : [`${home}/go`]).map(servicePath);
  const gomodcache = all.GOMODCACHE ?? (gopath[0] && `${gopath[0]}/pkg/mod`);
  const hostSystem = GO_SYSTEMS[machine.platform] ?? machine.platform;
  const hostArchitecture = GO_ARCHITECTURES[machine.arch] ?? machine.arch;
  const { GOOS: goos = hostSystem, GOARCH: goarch = hostArchitecture, GOWORK, GOFLAGS = [] } = all;
  return {
    goroot: goroot && servicePath(goroot),
    problem,
    gopath,
    gomodcache: gomodcache && servicePath(gomodcache),
    goos,
    goarch,
    cgoEnabled: isCgoEnabled(machine, all, goos !== hostSystem || goarch !== hostArchitecture),
    variables: {
      ...Object.fromEntries(Object.entries(all).filter(([name]) => name.startsWith('GO'))),
      GOFLAGS: [GOFLAGS, asGoFlags(options.buildFlags ?? [])].flat().join(' '),
      GOWORK: GOWORK && pathsOf(machine).isAbsolute(GOWORK) ? servicePath(GOWORK) : GOWORK,
      HOME: servicePath(home),
      PWD: options.projectFolder && servicePath(options.projectFolder),
    },
  };
}
