/**
 * A copy of Go's source for the command to rewrite. Go sees the changed files as an overlay on its
 * own tree, so that what did not change comes from the build cache.
 */
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commentsIn, parseFile } from '../../../server/src/syntax';
import { runGo } from '../../support/go';
import { goFiles, GOROOT, linesOf, SOURCE, unformattedIn } from './go-files';

/** The command's exit status when it could not run. */
const FAILED = 2;

function commentsOf(path: string): string {
  const text = readFileSync(path, 'utf8');
  const comments = commentsIn(parseFile(path, text), { start: 0, end: text.length });
  return comments.map((comment) => comment.text).join('\n');
}

export class FixedTree {
  private readonly source: string;
  private readonly overlay: string;
  private readonly files = goFiles();

  constructor(
    private readonly root: string,
    private readonly cli: string,
    errorStyle: string,
  ) {
    this.source = join(root, 'src');
    this.overlay = join(root, 'overlay.json');
    cpSync(SOURCE, this.source, { recursive: true, filter: (path) => !path.endsWith('testdata') });
    cpSync(join(GOROOT, 'VERSION'), join(root, 'VERSION'));
    for (const module of ['.', 'cmd']) {
      writeFileSync(join(this.source, module, '.fmtlens.json'), JSON.stringify({ errorStyle }));
    }
  }

  hintsByRule(patterns: readonly string[]): Map<string, number> {
    const output = this.check(['--format', 'json', '--severity', 'hint', ...patterns]);
    const counts = new Map<string, number>();
    for (const { rule, severity } of JSON.parse(output) as { rule: string; severity: string }[]) {
      if (severity === 'hint') counts.set(rule, (counts.get(rule) ?? 0) + 1);
    }
    return counts;
  }

  /** Runs `--fix`, and returns the files that it wrote. */
  fix(patterns: readonly string[]): string[] {
    const stampOf = (file: string) => statSync(join(this.source, file)).mtimeMs;
    const before = this.files.map(stampOf);
    this.check(['--fix', ...patterns]);
    return this.files.filter((file, position) => stampOf(file) !== before[position]);
  }

  /** Also lays the files over Go's own, for the methods that ask Go. */
  packagesOf(changed: readonly string[]): string[] {
    const pairs = changed.map((file) => [join(SOURCE, file), join(this.source, file)] as const);
    writeFileSync(this.overlay, JSON.stringify({ Replace: Object.fromEntries(pairs) }));
    return [...new Set(changed.map((file) => dirname(file).replaceAll('\\', '/')))];
  }

  withOtherComments(changed: readonly string[]): string[] {
    return changed.filter(
      (file) => commentsOf(join(SOURCE, file)) !== commentsOf(join(this.source, file)),
    );
  }

  /** Those that were gofmt-clean before. */
  unformatted(changed: readonly string[]): string[] {
    const before = unformattedIn(SOURCE, changed);
    return unformattedIn(this.source, changed).filter((file) => !before.includes(file));
  }

  /** `-export` compiles each package and its tests, and links nothing. */
  notCompiling(packages: readonly string[]): string[] {
    const errors =
      '{{with .Error}}{{printf "%q" .Err}}{{end}}{{range .DepsErrors}}{{printf "%q" .Err}}{{end}}';
    return [
      ...new Set(linesOf(this.go('list', ['-e', '-export', '-test', '-f', errors], packages))),
    ];
  }

  /** Those with the fewest dependencies. The tests left out build programs of their own. */
  quickestToTest(packages: readonly string[], count: number): string[] {
    const format = '{{if or .TestGoFiles .XTestGoFiles}}{{len .Deps}} {{.ImportPath}}{{end}}';
    return linesOf(this.go('list', ['-f', format], packages))
      .sort((a, b) => parseInt(a) - parseInt(b))
      .map((line) => line.slice(line.indexOf(' ') + 1))
      .filter((path) => !/^(runtime|syscall|os|cmd)\b/.test(path))
      .slice(0, count);
  }

  failingTests(packages: readonly string[]): string[] {
    return packages.flatMap((each) => {
      try {
        this.go('test', ['-short', '-vet=off'], [each]);
        return [];
      } catch (error) {
        return [`${each}\n${String((error as { stdout?: string }).stdout)}`];
      }
    });
  }

  private go(command: string, flags: readonly string[], packages: readonly string[]): string {
    if (packages.length === 0) return '';
    return runGo([command, `-overlay=${this.overlay}`, ...flags, ...packages], { cwd: SOURCE });
  }

  private check(args: readonly string[]): string {
    const { status, stdout, stderr } = spawnSync(process.execPath, [this.cli, 'check', ...args], {
      cwd: this.source,
      env: { ...process.env, GOROOT: this.root },
      encoding: 'utf8',
      maxBuffer: 1 << 30,
    });
    if (status === null || status >= FAILED) throw new Error(stderr);
    return stdout;
  }
}
