/** Findings depend on what code means: not on how it is spelled, and not on the prefilters. */
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { withoutPrefilters } from '../../server/src/analysis';
import { toServicePath } from '../../server/src/host';
import { CASES, goFilesIn } from '../cases/folders';
import { goroot, runGo, withoutGo, writeTree } from '../support/go';
import { Random } from '../support/mutate';
import { fileLoader } from '../support/project';
import { serviceOver } from '../support/service';
import { IMPORT_ALIAS, respell, RESPELLINGS } from './respellings';

const KINDS = [
  ...['alarms', 'buffers', 'faults', 'silent', 'wrappers'],
  ...['missed-buffers', 'missed-errors', 'missed-formats'],
];
const NAMES = [...Object.keys(RESPELLINGS), IMPORT_ALIAS];

/** Whether a rewrite is offered is a matter of spelling. */
const REWRITES =
  /^(appendf|available-buffer|errorf|errors-new|format-string|fprintf|nested-sprintf)$/;

type Sources = Record<string, string>;

/** The cases, and the buffer rules' own files, each of which is a package. */
function originals(): Sources {
  const read = (name: string, path: string) => [name, readFileSync(path, 'utf8')] as const;
  const testdata = goFilesIn(join(CASES, '../rules/buffers/testdata'));
  return Object.fromEntries([
    ...KINDS.flatMap((kind) => goFilesIn(`${CASES}/${kind}`)).map((path) =>
      read(path.slice(CASES.length + 1), path),
    ),
    ...testdata.map((path, index) =>
      read(`rules/p${index}/${path.slice(dirname(path).length + 1)}`, path),
    ),
  ]);
}

const moduleOf = (sources: Sources) =>
  toServicePath(writeTree({ ...sources, 'go.mod': readFileSync(`${CASES}/go.mod`) }));

function respelled(sources: Sources, name: string, prefix: string, isChosen = () => true): Sources {
  const [root, load] = [moduleOf(sources), fileLoader()];
  return Object.fromEntries(
    Object.keys(sources).map((path, index) => [
      path,
      respell(load(`${root}/${path}`), name, `${prefix}f${index}n`, isChosen),
    ]),
  );
}

function faultsIn(sources: Sources): string[] {
  const [root, service] = [moduleOf(sources), serviceOver({})];
  return Object.entries(sources).flatMap(([path, text]) => {
    const { findings, notices } = service.check(`${root}/${path}`);
    expect(notices.filter(({ kind }) => kind === 'syntax')).toEqual([]);
    const lineOf = (offset: number) => text.slice(0, offset).split('\n').length;
    return findings
      .filter(({ rule }) => !REWRITES.test(rule))
      .map(({ start, rule, severity }) => `${path}:${lineOf(start)} ${severity} ${rule}`)
      .sort();
  });
}

describe.skipIf(withoutGo)('the findings in the cases (needs Go)', () => {
  const sources = originals();
  const expected = withoutGo ? [] : faultsIn(sources);

  it.each(NAMES)('stay the same with %s', (name) => {
    const changed = respelled(sources, name, 'r');
    expect(changed).not.toEqual(sources);
    expect(faultsIn(changed)).toEqual(expected);
  });

  it.each([1, 2, 3, 4])('stay the same under random mix %i, which compiles', (seed) => {
    const random = new Random(seed);
    let changed = sources;
    for (let round = 0; round < 8; round++)
      changed = respelled(changed, random.pick(NAMES), `r${round}`, () => random.below(2) === 0);
    expect(faultsIn(changed)).toEqual(expected);
    if (seed === 1) runGo(['list', '-export', './...'], { cwd: moduleOf(changed) });
  });
});

describe.skipIf(withoutGo)('without prefilters (needs Go)', () => {
  it('the cases and some standard packages get the same findings', () => {
    const standard = ['archive', 'encoding/json', 'log', 'mime', 'net/textproto', 'text/template'];
    const paths = [moduleOf(originals()), ...standard.map((name) => `${goroot}/src/${name}`)]
      .flatMap(goFilesIn)
      .filter((path) => !path.includes('/testdata/'));
    const check = () => {
      const service = serviceOver({});
      return paths.flatMap((path) =>
        service.check(path).findings.map(({ start, message }) => `${path}:${start} ${message}`),
      );
    };
    expect(withoutPrefilters(check)).toEqual(check());
  });
});
