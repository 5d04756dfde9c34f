/** `--platforms`: the results of several builds as one. */
import { InvalidArgumentError } from 'commander';
import { remember } from '../../../shared/memo';
import { faultOfPlatform, ONLY_ARCHITECTURES, type Platform } from '../../../shared/platforms';
import { displayPath } from './display-path';
import { note, type FileResult, type PackageResult, type PlacedFinding } from './results';

/** Without an architecture, that of the environment holds. */
export function addPlatforms(
  value: string,
  earlier: Partial<Platform>[] = [],
): Partial<Platform>[] {
  const platforms = (value.match(/[^\s,]+/g) ?? ['']).map((written) => {
    const [, goos = '', goarch = ONLY_ARCHITECTURES.get(goos)] =
      /^([^/]*)(?:\/(.*))?$/.exec(written) ?? [];
    const fault = faultOfPlatform({ goos, goarch: goarch ?? 'amd64' });
    if (fault) throw new InvalidArgumentError(`It has an ${fault}.`);
    return goarch === undefined ? { goos } : { goos, goarch };
  });
  return [...earlier, ...platforms];
}

type Several<Item> = [Item, ...Item[]];

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Several<Item>[] {
  const groups = new Map<string, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return [...groups.values()] as Several<Item>[];
}

/** The message is no part of it, since it may name a type that differs. */
const keyOf = ({ start, end, rule }: PlacedFinding) =>
  `${start.line} ${start.column} ${end.line} ${end.column} ${rule}`;

function mergeFindings(versions: readonly FileResult[]): PlacedFinding[] {
  const keys = versions.map(({ findings }) => new Set(findings.map(keyOf)));
  // A comment that one platform needs is in use.
  const stands = (each: PlacedFinding) =>
    each.rule !== 'unused-ignore' || keys.every((set) => set.has(keyOf(each)));
  return versions
    .flatMap(({ findings }, index) =>
      findings.filter((each) => keys.findIndex((set) => set.has(keyOf(each))) === index),
    )
    .filter(stands)
    .sort((a, b) => a.start.line - b.start.line || a.start.column - b.start.column);
}

function mergeFile(versions: Several<FileResult>): FileResult {
  const [{ path, rewrite }] = versions;
  const messages = versions.flatMap((each) => each.messages);
  // A rewrite that keeps behaviour on one platform may change it on another.
  const agree = versions.every((each) => each.rewrite?.fixed === rewrite?.fixed);
  if (!agree)
    messages.push(
      note(`${displayPath(path)}: not fixed, because its fixes differ between the platforms`),
    );
  return {
    path,
    findings: mergeFindings(versions),
    messages,
    rewrite: agree ? rewrite : undefined,
  };
}

/** Each package, file and finding once. */
export function mergePlatforms(results: readonly PackageResult[]): PackageResult[] {
  return grouped(results, ({ match }) => match.directory).map((versions) => ({
    ...versions[0],
    excludedCount: Math.max(...versions.map(({ excludedCount }) => excludedCount)),
    messages: versions.flatMap(({ messages }) => messages),
    files: grouped(
      versions.flatMap(({ files }) => files),
      ({ path }) => path,
    )
      .map(mergeFile)
      .sort((a, b) => (a.path < b.path ? -1 : 1)),
  }));
}
