/** Works out what `go env` would say, from files and variables alone. */
import { execFileSync } from 'node:child_process';
import { homedir } from 'node:os';
import { delimiter, dirname, isAbsolute, join, parse } from 'node:path';
import type { GoEnvironment } from '../features';
import { nodeFileSystem } from './file-system';
import { toServicePath } from './paths';

type Variables = Readonly<Record<string, string | undefined>>;

export interface EnvironmentOptions {
  /** Takes the place of the search for Go. */
  readonly goroot?: string | undefined;
  /** Laid over the process's own. */
  readonly variables?: Variables | undefined;
}

const GO_SYSTEMS: Variables = { win32: 'windows', sunos: 'solaris' };
const GO_ARCHITECTURES: Variables = { x64: 'amd64', ia32: '386', ppc64: 'ppc64le' };
const hostSystem = GO_SYSTEMS[process.platform] ?? process.platform;
const hostArchitecture = GO_ARCHITECTURES[process.arch] ?? process.arch;

/** `go env` answers in milliseconds. A version manager that takes longer than this is stuck. */
const GO_ENV_TIMEOUT_MS = 5000;

const isFile = (path: string) => nodeFileSystem.kindOf(path) === 'file';
const isGoroot = (folder: string) => isFile(join(folder, 'src', 'fmt', 'print.go'));
const foldersIn = (list: string | undefined) => (list ?? '').split(delimiter).filter(isAbsolute);

/** Relative entries are passed over, because they would find a program in the workspace. */
function findProgram(name: string, variables: Variables): string | undefined {
  const file = hostSystem === 'windows' ? `${name}.exe` : name;
  return foldersIn(variables.PATH ?? variables.Path)
    .map((folder) => join(folder, file))
    .find(isFile);
}

/** For a version manager's shim, which alone knows its Go. It runs far from any project's files. */
function askForGoroot(go: string, variables: Variables): string | undefined {
  try {
    return execFileSync(go, ['env', 'GOROOT'], {
      cwd: parse(go).root,
      env: { ...variables, GOTOOLCHAIN: 'local', GOFLAGS: '', GOWORK: 'off' },
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
      timeout: GO_ENV_TIMEOUT_MS,
      windowsHide: true,
    }).trim();
  } catch {
    return undefined;
  }
}

function findGoroot(chosen: string | undefined, variables: Variables): string | undefined {
  const named = [chosen, variables.GOROOT].find((folder) => folder && isGoroot(folder));
  if (named) return named;
  const go = findProgram('go', variables);
  if (go === undefined) return undefined;
  const bin = dirname(nodeFileSystem.realPath(go));
  const beside = [dirname(bin), dirname(dirname(bin))].find(isGoroot);
  if (beside) return beside;
  // The shim is a program of this machine, so it is looked up and run as the process would.
  const ownGo = findProgram('go', process.env);
  const answer = go === ownGo ? askForGoroot(go, process.env) : undefined;
  return answer && isGoroot(answer) ? answer : undefined;
}

function readEnvFile(path: string | undefined): Variables {
  const text = path === undefined ? '' : nodeFileSystem.readFile(path);
  if (typeof text !== 'string') return {};
  const lines = [...text.matchAll(/^\uFEFF?([A-Z]\w*)=(.*)$/gm)];
  return Object.fromEntries(lines.map(([, name = '', value]) => [name, value]));
}

/** The file that `go env -w` writes. */
function userEnvFile(variables: Variables, home: string): string | undefined {
  if (variables.GOENV) return variables.GOENV === 'off' ? undefined : variables.GOENV;
  const usual = hostSystem === 'darwin' ? join(home, 'Library', 'Application Support') : undefined;
  const chosen = hostSystem === 'windows' ? variables.APPDATA : variables.XDG_CONFIG_HOME;
  return join(usual ?? chosen ?? join(home, '.config'), 'go', 'env');
}

/** To the go command, an empty variable is an unset one. */
const withoutEmpty = (variables: Variables): Variables =>
  Object.fromEntries(Object.entries(variables).filter(([, value]) => value));

function isCgoEnabled(variables: Variables, isCrossBuild: boolean): boolean {
  const { CGO_ENABLED, CC } = variables;
  if (CGO_ENABLED === '0' || CGO_ENABLED === '1') return CGO_ENABLED === '1';
  if (isCrossBuild) return false;
  return CC !== undefined || ['gcc', 'clang'].some((name) => findProgram(name, variables));
}

export function discoverEnvironment(options: EnvironmentOptions): GoEnvironment {
  const own = withoutEmpty({ ...process.env, ...options.variables });
  const home = (hostSystem === 'windows' ? own.USERPROFILE : own.HOME) ?? homedir();
  const chosen = { ...withoutEmpty(readEnvFile(userEnvFile(own, home))), ...own };
  const goroot = findGoroot(options.goroot, chosen);
  const all = { ...readEnvFile(goroot && join(goroot, 'go.env')), ...chosen };

  const gopath = foldersIn(all.GOPATH ?? join(home, 'go')).map(toServicePath);
  const gomodcache = all.GOMODCACHE ?? (gopath[0] && join(gopath[0], 'pkg', 'mod'));
  const { GOOS: goos = hostSystem, GOARCH: goarch = hostArchitecture, GOWORK } = all;
  return {
    goroot: goroot && toServicePath(goroot),
    gopath,
    gomodcache: gomodcache && toServicePath(gomodcache),
    goos,
    goarch,
    cgoEnabled: isCgoEnabled(all, goos !== hostSystem || goarch !== hostArchitecture),
    variables: {
      ...Object.fromEntries(Object.entries(all).filter(([name]) => name.startsWith('GO'))),
      GOWORK: GOWORK && isAbsolute(GOWORK) ? toServicePath(GOWORK) : GOWORK,
      HOME: toServicePath(home),
    },
  };
}
