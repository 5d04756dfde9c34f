import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runGo, withoutGo } from '../support/go';
import { serviceOver } from '../support/service';
import { casesOf, copyOf, goFilesIn } from './folders';

describe.skipIf(withoutGo)('the cases where a fix could miss the intent (needs Go)', () => {
  it.each(casesOf('poor-fixes'))('%s is left alone, or does what was meant', (name) => {
    const root = copyOf(name);
    onTestFinished(() => rmSync(root, { recursive: true, force: true }));
    const service = serviceOver({});
    for (const path of goFilesIn(join(root, name))) {
      const before = readFileSync(path, 'utf8');
      const fixed = service.fixAll(path, { unsafe: true })?.fixed ?? before;
      const code = fixed.replace(/\/\/.*/g, '');
      for (const [, count, text = ''] of before.matchAll(/\/\/ keeps (\d+) (.*)/g))
        expect(code.split(text).length - 1, text).toBe(Number(count));
      if (fixed === before) continue;
      writeFileSync(path, fixed);
      for (const [, text] of before.matchAll(/\/\/ lacks (.*)/g)) expect(code).not.toContain(text);
      const lines = [...before.matchAll(/\/\/ prints (.*)/g)].map(([, line]) => line);
      const output = runGo([lines.length > 0 ? 'run' : 'build', `./${name}`], { cwd: root });
      expect(output.split('\n')).toEqual(expect.arrayContaining(lines));
    }
  });
});
