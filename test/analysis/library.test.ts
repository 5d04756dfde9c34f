import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LIBRARY_FUNCTIONS } from '../../server/src/analysis';
import { remember } from '../../server/src/packages';
import { parseFile, walk } from '../../server/src/syntax';
import { goroot, withoutGo } from '../support/go';

/** `Name` and `Type.Method`, interfaces' methods included, under any build constraint. */
function namesIn(importPath: string): Set<string> {
  const folder = join(goroot ?? '', 'src', importPath);
  const names = new Set<string>();
  for (const name of readdirSync(folder).filter((each) => /(?<!_test)\.go$/.test(each))) {
    const file = parseFile(name, readFileSync(join(folder, name), 'utf8'));
    for (const declaration of file.declarations()) {
      const holder = declaration.receiverType ? `${declaration.receiverType}.` : '';
      if (declaration.keyword === 'func') names.add(holder + declaration.names.join());
      if (declaration.keyword !== 'type') continue;
      walk(declaration.node(), (node) => {
        if (node.kind !== 'TypeSpec' || node.type.kind !== 'InterfaceType') return;
        for (const method of node.type.members.flatMap((member) => member.names)) {
          names.add(`${node.name.name}.${method.name}`);
        }
      });
    }
  }
  return names;
}

describe.skipIf(withoutGo)('the library table (needs Go)', () => {
  const names = LIBRARY_FUNCTIONS.map(({ name }) => name);

  it("names only functions that Go's tree declares", () => {
    const packages = new Map<string, Set<string>>();
    const missing = names.filter((name) => {
      const [, path = 'builtin', rest = name] = /^([^.]*)\.(.*)$/.exec(name) ?? [];
      const isOtherModule = rest.includes('/');
      return !isOtherModule && !remember(packages, path, () => namesIn(path)).has(rest);
    });
    expect(missing).toEqual([]);
  });

  it('has one entry for each', () => {
    expect(names.filter((name, position) => names.indexOf(name) !== position)).toEqual([]);
  });
});
