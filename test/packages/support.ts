/** Trees of Go files in memory. A package says where it lies, so a preview shows which one was found. */
import type { GoEnvironment, Service } from '../../server/src/features';
import { serviceOver, type FixtureOptions } from '../support/service';

export const TOP = '/fmtlens-test';

export type Tree = Record<string, string>;

export const at = (path: string) => `${TOP}/${path}`;

/** A machine with no Go, whatever this one has. */
export const MACHINE: GoEnvironment = {
  goroot: undefined,
  gopath: [at('gopath')],
  gomodcache: at('cache'),
  goos: 'linux',
  goarch: 'amd64',
  cgoEnabled: true,
  variables: {},
};

export const goMod = (module: string, rest = '', go = '1.24') =>
  `module ${module}\n\ngo ${go}\n\n${rest}\n`;

export const saysWhere = (where: string, name = 'dep') =>
  `package ${name}\n\nconst Where = "${where}"\n`;

export const printsWhere = (importPath: string, name = 'main') =>
  `package ${name}\n\nimport "fmt"\nimport dep "${importPath}"\n\nfunc f() { fmt.Print(dep.Where) }\n`;

/** Prints a constant of its own package. */
export const printsOwn = (header = '', name = 'dep') =>
  `${header}package ${name}\n\nimport "fmt"\n\nfunc _() { fmt.Print(Where) }\n`;

export interface Machine {
  service: Service;
  /** By absolute path. Changes show through, as on a disk. */
  disk: Tree;
  /** What the file's first print call prints, if that is known exactly. */
  printed: (path: string) => string | undefined;
  notices: (path: string) => string[];
  expand: (directory: string, ...patterns: string[]) => string[];
}

export function machineWith(tree: Tree, options: FixtureOptions = {}): Machine {
  const disk = Object.fromEntries(Object.entries(tree).map(([path, text]) => [at(path), text]));
  const environment = { ...MACHINE, ...options.environment };
  const service = serviceOver(disk, { ...options, environment });
  return {
    service,
    disk,
    printed(path) {
      const [preview] = service.previews(at(path));
      return preview?.exact ? preview.output : undefined;
    },
    notices: (path) =>
      service
        .check(at(path))
        .notices.filter(({ kind }) => kind !== 'no-go')
        .map(({ message }) => message),
    expand(directory, ...patterns) {
      const { packages, errors } = service.expand(patterns, at(directory));
      return [...packages.flat().map((path) => path.slice(TOP.length + 1)), ...errors];
    },
  };
}

export const withVariables = (variables: Tree): FixtureOptions => ({ environment: { variables } });

/** The least that passes for a Go installation. */
export function goTree(root: string, version: string): Tree {
  return {
    [`${root}/VERSION`]: `${version}\ntime 2025-01-01T00:00:00Z\n`,
    [`${root}/src/go.mod`]: goMod('std', '', version.slice(2, 6)),
    [`${root}/src/fmt/print.go`]:
      'package fmt\nfunc Print(a ...any) (int, error)\nfunc Printf(f string, a ...any) (int, error)\n',
    [`${root}/src/where/where.go`]: saysWhere(version, 'where'),
  };
}
