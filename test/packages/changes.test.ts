import { describe, expect, test } from 'vitest';
import { createService, type FileSystem } from '../../server/src/features';
import { nodeFileSystem } from '../../server/src/host';
import { overlayFileSystem } from '../support/overlay-file-system';
import { at, goMod, MACHINE, machineWith, printsWhere, saysWhere } from './support';

const MAIN = 'app/main.go';
const LEAF = at('app/leaf/leaf.go');
const chain = {
  'app/go.mod': goMod('app'),
  [MAIN]: printsWhere('app/middle'),
  'app/middle/middle.go': 'package middle\nimport "app/leaf"\nconst Where = leaf.Where\n',
  'app/leaf/leaf.go': saysWhere('saved', 'leaf'),
};

function warmed(tree = chain) {
  const machine = machineWith(tree);
  machine.printed(MAIN);
  return machine;
}

describe('a change reaches every importer', () => {
  test('from an open document, until it is closed', () => {
    const { service, printed } = warmed();
    service.setDocument(LEAF, saysWhere('typed', 'leaf'));
    expect(printed(MAIN)).toBe('typed');
    service.closeDocument(LEAF);
    expect(printed(MAIN)).toBe('saved');
  });

  test('from a document that was never saved', () => {
    const { service, printed } = warmed({ ...chain, 'app/leaf/leaf.go': 'package leaf\n' });
    service.setDocument(at('app/leaf/new.go'), saysWhere('new', 'leaf'));
    expect(printed(MAIN)).toBe('new');
  });

  test('from a new package that was never saved', () => {
    const { service, printed } = warmed({ ...chain, [MAIN]: printsWhere('app/new') });
    service.setDocument(at('app/new/new.go'), saysWhere('new'));
    expect(printed(MAIN)).toBe('new');
  });

  test('from a file that is changed, deleted and created', () => {
    const { service, printed, disk } = warmed();
    const outputs = [saysWhere('changed', 'leaf'), undefined, saysWhere('back', 'leaf')].map(
      (text) => {
        if (text === undefined) Reflect.deleteProperty(disk, LEAF);
        else disk[LEAF] = text;
        service.filesChanged([LEAF]);
        return printed(MAIN);
      },
    );
    expect(outputs).toEqual(['changed', undefined, 'back']);
  });

  test('from a folder that is replaced', () => {
    const { service, printed, disk } = warmed();
    disk[LEAF] = saysWhere('moved in', 'leaf');
    service.filesChanged([at('app/leaf')]);
    expect(printed(MAIN)).toBe('moved in');
  });

  test('from go.mod', () => {
    const { service, printed, disk } = warmed();
    disk[at('app/go.mod')] = goMod('renamed');
    service.filesChanged([at('app/go.mod')]);
    expect(printed(MAIN)).toBeUndefined();
  });

  test('round an import cycle', () => {
    const { service, printed } = warmed();
    service.setDocument(LEAF, 'package leaf\nimport "app/middle"\nconst Where = middle.Where\n');
    expect(printed(MAIN)).toBeUndefined();
    service.setDocument(LEAF, saysWhere('mended', 'leaf'));
    expect(printed(MAIN)).toBe('mended');
  });
});

describe('the disk is asked', () => {
  function watched(tree: Record<string, string>) {
    const base = overlayFileSystem(machineWith(tree).disk, nodeFileSystem);
    const asked: string[] = [];
    const noting =
      <T>(method: (path: string) => T) =>
      (path: string) => (asked.push(path), method(path));
    const fileSystem: FileSystem = {
      readFile: noting((path) => base.readFile(path)),
      readDirectory: noting((path) => base.readDirectory(path)),
      kindOf: noting((path) => base.kindOf(path)),
      realPath: noting((path) => base.realPath(path)),
    };
    const configuration = { environment: MACHINE, settings: {} };
    const service = createService({
      fileSystem,
      configurationFor: () => configuration,
      logError: (context) => expect.fail(context),
    });
    return { service, asked };
  }

  test('for nothing on a keystroke', () => {
    const { service, asked } = watched({ ...chain, 'app/other.go': 'package main\n' });
    service.setDocument(at(MAIN), chain[MAIN]);
    service.check(at(MAIN));
    service.previews(at(MAIN));
    asked.length = 0;
    service.setDocument(at(MAIN), `${chain[MAIN]}// typed\n`);
    service.check(at(MAIN));
    expect(service.previews(at(MAIN))[0]?.output).toBe('saved');
    expect(asked).toEqual([]);
  });

  test('for no file of an import that nothing uses', () => {
    const { service, asked } = watched({
      ...chain,
      'app/go.mod': goMod('a.b'),
      [MAIN]: 'package main\nimport _ "a.b/leaf"\n',
    });
    service.check(at(MAIN));
    expect(asked).toContain(at('app/leaf'));
    expect(asked).not.toContain(LEAF);
  });

  test('again for a file that was dropped to bound memory, but not for what is open', () => {
    const bulk = `package bulk\n//${'x'.repeat(30_000_000)}\n`;
    const { service, asked } = watched({ ...chain, 'app/bulk/bulk.go': bulk });
    service.setDocument(at(MAIN), chain[MAIN]);
    for (let round = 0; round < 2; round++) {
      service.previews(at(MAIN));
      service.installationFor(at('app/bulk/bulk.go'));
    }
    const reads = (path: string) => asked.filter((each) => each === path).length;
    expect([reads(at('app/bulk/bulk.go')), reads(LEAF)]).toEqual([2, 1]);
  });
});

test('an open document over the size limit is refused', () => {
  const { service, notices } = machineWith(chain);
  service.setDocument(LEAF, `package leaf\n//${'x'.repeat(32 * 1024 * 1024)}`);
  expect(notices('app/leaf/leaf.go')).toEqual(['the file is over the limit of 32 MiB']);
});
