/** Drives the service over Go written inline. Nothing is written to disk, and no test runner is needed. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import {
  createService,
  type Finding,
  type GoEnvironment,
  type Service,
} from '../../server/src/features';
import { discoverEnvironment, nodeFileSystem, toServicePath } from '../../server/src/host';
import type { CheckSettings } from '../../shared/settings';
import { overlayFileSystem } from './overlay-file-system';

export const ROOT = '/fmtlens-test/app';
export const MAIN = `${ROOT}/main.go`;

/** Marks the cursor in a fixture. */
export const CURSOR = '‸';

export interface FixtureOptions {
  /** The go line of the module `example.com/app`. */
  go?: string;
  /** More files, by their path within the module. */
  files?: Record<string, string>;
  settings?: CheckSettings;
  /** Use the built-in table even though Go is installed. */
  noGo?: boolean;
  environment?: Partial<GoEnvironment>;
  clock?: () => number;
}

export interface Fixture {
  service: Service;
  path: string;
  /** Without the cursor mark. */
  text: string;
  cursor: number;
}

const installed = discoverEnvironment({});

/** A service on the real disk with some files laid over it. An exception in the engine is rethrown. */
export function serviceOver(files: Record<string, string>, options: FixtureOptions = {}): Service {
  const configuration = {
    environment: {
      ...installed,
      ...(options.noGo && { goroot: undefined }),
      ...options.environment,
    },
    settings: options.settings ?? {},
  };
  return createService({
    fileSystem: overlayFileSystem(files, nodeFileSystem),
    configurationFor: () => configuration,
    ...(options.clock && { clock: options.clock }),
    logError(_context, error) {
      throw error;
    },
  });
}

/** Opens `source` as main.go of a new module. */
export function open(source: string, options: FixtureOptions = {}): Fixture {
  const text = source.replace(CURSOR, '');
  const files = {
    'go.mod': `module example.com/app\n\ngo ${options.go ?? '1.26'}\n`,
    'main.go': text,
    ...options.files,
  };
  const service = serviceOver(
    Object.fromEntries(Object.entries(files).map(([name, body]) => [`${ROOT}/${name}`, body])),
    options,
  );
  service.setDocument(MAIN, text);
  return { service, path: MAIN, text, cursor: Math.max(0, source.indexOf(CURSOR)) };
}

export function findingsOf(source: string, options?: FixtureOptions): (Finding & { on: string })[] {
  const { service, path, text } = open(source, options);
  return service
    .check(path)
    .findings.map((each) => ({ ...each, on: text.slice(each.start, each.end) }));
}

/** Every warning must be marked `// want ID…` on its line, and every mark met. Unmarked hints pass. */
export function expectMarks(text: string, findings: readonly Finding[]): void {
  const wanted: string[] = [];
  const found: string[] = [];
  let start = 0;
  for (const line of text.split('\n')) {
    const ids = /\/\/ want ([a-z -]+)/.exec(line)?.[1]?.trim().split(' ') ?? [];
    const here = findings
      .filter((each) => each.start >= start && each.start <= start + line.length)
      .filter((each) => each.severity !== 'hint' || ids.includes(each.rule));
    wanted.push(...ids.sort().map((id) => `${id}: ${line.trim()}`));
    found.push(...here.map((each) => `${each.rule}: ${line.trim()}`).sort());
    start += line.length + 1;
  }
  assert.deepEqual(found, wanted);
}

/** Checks inline source, which must parse, against its `// want` marks. */
export function expectMarked(source: string, options?: FixtureOptions): void {
  const { service, path, text } = open(source, options);
  const { findings, notices } = service.check(path);
  const syntaxErrors = notices.filter((notice) => notice.kind === 'syntax');
  assert.deepEqual(syntaxErrors, []);
  expectMarks(text, findings);
}

/** Checks a file on disk against its `// want` marks. */
export function expectMarkedFile(path: string, options?: FixtureOptions): void {
  const { findings } = serviceOver({}, options).check(toServicePath(path));
  expectMarks(readFileSync(path, 'utf8'), findings);
}
