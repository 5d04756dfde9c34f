/** Finds the Go installation. */
import {
  foldersIn,
  homeOf,
  mergeVariables,
  pathsOf,
  type Machine,
  type Variables,
} from './machine';
import { MachineDisk } from './machine-disk';
import { findPinnedGo } from './pinned-go';

export interface GorootOptions {
  /** Takes the place of the search for Go. */
  readonly goroot?: string | undefined;
  /** The go program, by its path or by a name on the PATH. */
  readonly go?: string | undefined;
  /** Where the go command would be run. A version manager's files are looked for from there up. */
  readonly projectFolder?: string | undefined;
}

const USUAL_PATHEXT = '.COM;.EXE;.BAT;.CMD';

const PROJECT_MARKS = ['.git', 'go.work', 'go.mod'];

/** Relative entries of the PATH are passed over, because they would find a program in the workspace. */
export function findProgram(
  machine: Machine,
  name: string,
  variables: Variables,
): string | undefined {
  const paths = pathsOf(machine);
  const listed: string[] = (variables.PATHEXT ?? USUAL_PATHEXT).toLowerCase().match(/[^;]+/g) ?? [];
  const isWhole =
    machine.platform !== 'win32' || listed.includes(paths.extname(name).toLowerCase());
  const files = isWhole ? [name] : listed.map((each) => name + each.replace(/^\.?/, '.'));
  const folders = name === paths.basename(name) ? foldersIn(machine, variables.PATH) : [];
  const candidates = paths.isAbsolute(name)
    ? files
    : folders.flatMap((folder) => files.map((file) => paths.join(folder, file)));
  return candidates.find(new MachineDisk(machine).isFile);
}

class GorootSearch {
  private readonly disk: MachineDisk;

  constructor(
    private readonly machine: Machine,
    private readonly variables: Variables,
    private readonly project: string | undefined,
  ) {
    this.disk = new MachineDisk(machine);
  }

  ofProgram(name: string): string | undefined {
    const { machine, variables, disk } = this;
    const go = findProgram(machine, name, variables);
    if (go === undefined) return undefined;
    // golang.org/dl makes a program of the release's name, which runs the Go in ~/sdk.
    const release = /go1[\d.]*(?:(?:rc|beta)\d+)?(?=(?:\.exe)?$)/.exec(go)?.[0];
    const inSdk = release ? [`${homeOf(machine, variables)}/sdk/${release}`] : [];
    const above = disk.foldersFrom(disk.realPath(go)).slice(2, 4);
    // Homebrew keeps the installation in libexec, beside bin.
    const beside = [...inSdk, ...above, ...above.slice(0, 1).map((each) => `${each}/libexec`)];
    return beside.find(disk.isGoroot) ?? this.pinned(go) ?? this.askShim(go);
  }

  pinned(shim?: string): string | undefined {
    return this.project && findPinnedGo(this.machine, this.variables, this.project, shim);
  }

  /** Only the `go` that the process itself would run is asked, and far from any project's files. */
  private askShim(go: string): string | undefined {
    const { machine } = this;
    const own = mergeVariables(machine, machine.variables);
    if (go !== findProgram(machine, 'go', own) || this.isInProject(go)) return undefined;
    const variables = { ...own, GOTOOLCHAIN: 'local', GOFLAGS: '', GOWORK: 'off' };
    const { root } = pathsOf(machine).parse(go);
    const answer = machine.run(go, ['env', 'GOROOT'], root, variables)?.trim();
    return answer && this.disk.isGoroot(answer) ? answer : undefined;
  }

  /** The home folder and those above it are no project, even when the command is run there. */
  private isInProject(program: string): boolean {
    const { disk, project } = this;
    if (project === undefined) return false;
    const aboveAny = (path: string) =>
      [path, disk.realPath(path)].flatMap((each) => disk.foldersFrom(each));
    const [aboveHome, aboveProgram] = [homeOf(this.machine, this.variables), program].map(
      (path) => new Set(aboveAny(path).map((each) => each.toLowerCase())),
    );
    const own = [disk.servicePath(project), disk.realPath(project)];
    const isMarked = (folder: string) =>
      PROJECT_MARKS.some((mark) => disk.kindOf(`${folder}/${mark}`));
    return aboveAny(project)
      .filter(
        (folder) =>
          aboveProgram?.has(folder.toLowerCase()) && !aboveHome?.has(folder.toLowerCase()),
      )
      .some((folder) => own.includes(folder) || isMarked(folder));
  }
}

/** `problem` names a choice of the user's that led to no installation, and was passed over. */
export function findGoroot(
  machine: Machine,
  variables: Variables,
  { goroot, go, projectFolder }: GorootOptions,
): { goroot: string | undefined; problem: string | undefined } {
  const search = new GorootSearch(machine, variables, projectFolder);
  const ifGoroot = (folder?: string) =>
    folder && new MachineDisk(machine).isGoroot(folder) ? folder : undefined;
  let problem: string | undefined;
  let found = ifGoroot(goroot);
  if (goroot && !found) problem = `"goroot" must be a Go installation, and ${goroot} is none`;
  if (go && !found) {
    found = search.ofProgram(go);
    if (!found) {
      const exists = findProgram(machine, go, variables) !== undefined;
      problem ??= `the go program ${go} ${exists ? 'belongs to no known installation' : 'was not found'}`;
    }
  }
  found ??= ifGoroot(variables.GOROOT) ?? search.ofProgram('go') ?? search.pinned();
  return { goroot: found, problem };
}
