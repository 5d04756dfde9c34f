import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseFile } from '../../server/src/syntax';
import { withoutGo } from '../support/go';
import { expectMarks, serviceOver } from '../support/service';
import { CASES, casesOf, goFilesIn } from './folders';

const service = serviceOver({});

describe.skipIf(withoutGo)('the marked cases (needs Go)', () => {
  it.each(['silent', 'faults', 'wrappers', 'buffers', ...casesOf('alarms')])('%s', (name) => {
    for (const path of goFilesIn(`${CASES}/${name}`)) {
      expectMarks(readFileSync(path, 'utf8'), service.check(path).findings);
    }
  });

  it.each(['missed-formats', 'missed-errors', 'missed-buffers'].flatMap(casesOf))('%s', (name) => {
    for (const path of goFilesIn(`${CASES}/${name}`)) {
      const text = readFileSync(path, 'utf8');
      const { findings } = service.check(path);
      const declarations = parseFile(path, text).declarations();
      for (const { start, end, names } of declarations) {
        const source = text.slice(start, text.indexOf('\n', end));
        const levels = findings
          .filter((each) => each.start >= start && each.start < end)
          .map(({ severity }) => severity);
        expect([names, levels.includes('warning')]).toEqual([names, source.includes('// want')]);
      }
    }
  });
});
