/** Fuzzers for the whole engine. Any exception that it logs is a failure. */
import assert from 'node:assert/strict';
import type { Service } from '../../server/src/features';
import { applyEdit, prefixes, randomEdit, type Random } from '../support/mutate';
import { ROOT, serviceOver } from '../support/service';
import { ALL_FILES, OWN_FILES } from './corpus';
import { assertWithin, onInput, type Fuzzer } from './fuzzer';

const GO_MOD = `${ROOT}/go.mod`;
const MODULE = 'module example.com/app\n\ngo 1.26\n';
const EDITS = 100;
/** After this many edits in a row, little of a file is still Go. */
const EDITS_BETWEEN_UNDOS = 6;

/** Half the offsets are at a directive, where most features have something to say. */
export function randomOffset(random: Random, text: string): number {
  const anywhere = random.below(text.length + 1);
  const percent = random.below(2) === 0 ? text.indexOf('%', anywhere) : -1;
  return percent < 0 ? anywhere : Math.min(text.length, percent + random.below(3));
}

function askEverything(service: Service, path: string, text: string, offset: number): void {
  const { findings, notices } = service.check(path);
  const line = { start: offset, end: Math.min(text.length, offset + 80) };
  const actions = service.codeActions(path, line);
  assertWithin(text, [
    ...findings.flatMap((finding) => [finding, ...finding.related]),
    ...notices.flatMap((notice) => notice.span ?? []),
    ...actions.flatMap((action) => action.edits),
    ...service.completions(path, offset),
    ...service.highlights(path, offset),
    ...service.inlayHints(path, line).map((hint) => ({ start: hint.offset, end: hint.offset })),
    ...[service.hover(path, offset), service.previewAt(path, offset)].flatMap((each) => each ?? []),
  ]);
  for (const { edits } of actions) {
    assert.ok(edits.every((edit, i) => (edits[i - 1]?.end ?? 0) <= edit.start));
  }
}

const inOnePackage = (text: string) => text.replace(/^package \w+/m, 'package app');

/** Edits two files of one package and their go.mod, and compares with a fresh start now and then. */
export const editedService: Fuzzer = (random) => {
  const saved: Record<string, string> = {
    [GO_MOD]: MODULE,
    [`${ROOT}/a.go`]: inOnePackage(random.pick(OWN_FILES)),
    [`${ROOT}/b.go`]: inOnePackage(random.pick(ALL_FILES)),
  };
  const sources = Object.keys(saved).slice(1);
  const files = { ...saved };
  const service = serviceOver(files);
  for (const path of sources) service.setDocument(path, files[path]!);
  for (let count = 1; count <= EDITS; count++) {
    const path = random.below(20) === 0 ? GO_MOD : random.pick(sources);
    const before = random.below(EDITS_BETWEEN_UNDOS) === 0 ? saved[path]! : files[path]!;
    const text = (files[path] = applyEdit(before, randomEdit(random, before)));
    onInput(Object.values(files).join('\n────\n'), () => {
      if (path === GO_MOD) {
        service.filesChanged([path]);
        return;
      }
      service.setDocument(path, text);
      askEverything(service, path, text, randomOffset(random, text));
      if (random.below(10) === 0)
        assertWithin(text, service.fixAll(path, { unsafe: true })?.edits ?? []);
      if (random.below(4) > 0) return;
      const fresh = serviceOver(files);
      for (const each of sources) assert.deepEqual(service.check(each), fresh.check(each));
    });
  }
  return EDITS;
};

/** Types a file from its first character, asking at the cursor after each. */
export function typedService(step: number): Fuzzer {
  return (random) => {
    const path = `${ROOT}/a.go`;
    const service = serviceOver({ [GO_MOD]: MODULE, [path]: '' });
    let count = 0;
    for (const text of prefixes(random.pick(random.pick([OWN_FILES, ALL_FILES])), step)) {
      service.setDocument(path, text);
      onInput(text, () => askEverything(service, path, text, text.length));
      count++;
    }
    return count;
  };
}
