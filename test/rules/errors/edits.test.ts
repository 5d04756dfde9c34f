/** Both rules rest on other functions' bodies, so an edit to one must reach the finding. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { moduleWith, useCommand } from '../../cli/support';
import { withoutGo } from '../../support/go';
import { open, ROOT } from '../../support/service';

const { fmtlens } = await useCommand();

const MAIN = `package app

import (
	"errors"
	"fmt"

	"example.com/app/store"
)

func isGone() bool { return errors.Is(fetch(), store.ErrGone) }

func start() error { return fmt.Errorf("cannot fetch: %w", fetch()) }

func list() error { return fmt.Errorf("cannot get: %w", store.Get()) }
`;

const near = (format: string) => `package app

import (
	"fmt"

	"example.com/app/store"
)

func fetch() error {
	return fmt.Errorf("${format}", store.Get())
}
`;

const far = (format: string, before = '') => `package store

import (
	"errors"
	"fmt"
)

var ErrGone = errors.New("gone")

func Get() error {
	${before}return fmt.Errorf("${format}", ErrGone)
}
`;

const FILES = { 'near.go': near('fetch it: %w'), 'store/store.go': far('get it: %w') };

/** Each changes only a body. */
const EDITS: [file: string, text: string, rules: string[]][] = [
  ['near.go', near('cannot fetch: %v'), ['lost-wrap', 'doubled-text']],
  ['near.go', FILES['near.go'], []],
  ['store/store.go', far('cannot get: %v'), ['lost-wrap', 'doubled-text']],
  ['store/store.go', far('cannot get: %v', 'println()\n\t'), ['lost-wrap', 'doubled-text']],
  ['store/store.go', FILES['store/store.go'], []],
];

describe.skipIf(withoutGo)(
  'after an edit to a callee in another file or package (needs Go)',
  () => {
    it("the editor's findings and their related places follow", () => {
      const { service, path } = open(MAIN, { files: FILES });
      expect(service.check(path).findings).toEqual([]);
      for (const [file, text, rules] of EDITS) {
        service.setDocument(`${ROOT}/${file}`, text);
        const { findings } = service.check(path);
        expect(findings.map(({ rule }) => rule)).toEqual(rules);
        for (const remark of findings.flatMap(({ related }) => related)) {
          expect(remark.file?.path).toBe(`${ROOT}/${file}`);
          expect(text.slice(remark.start, remark.end)).toMatch(
            /^(?:fmt\.Errorf\()?"cannot .*[")]$/,
          );
        }
      }
    });

    it("the command's cached result equals the uncached one", () => {
      const root = moduleWith({ 'main.go': MAIN, ...FILES });
      const variables = { XDG_CACHE_HOME: moduleWith({}) };
      const check = (flags = '') => fmtlens(root, `check ./... --format json${flags}`, variables);
      expect(check().status).toBe(0);
      for (const [file, text, rules] of EDITS) {
        writeFileSync(join(root, file), text);
        const cached = check();
        expect(cached).toEqual(check(' --no-cache'));
        expect((JSON.parse(cached.stdout) as { rule: string }[]).map(({ rule }) => rule)).toEqual(
          rules,
        );
      }
    }, 120_000);
  },
);
