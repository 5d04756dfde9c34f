/** The buffers that start out with blank contents and are then written. */
import { lastName, type Call, type Declaration, type Expr } from '../../syntax';
import { calleeName, type FileTypes } from '../../types';
import {
  aliasesOf,
  aliasesStoredBy,
  holderOf,
  isOnlyMeasured,
  rootVariableOf,
  type Alias,
} from '../aliases';
import type { AccessPath } from '../effects';
import { analyzeFlow } from '../flow';
import { BlankAnalysis, isPlainlyFilledOrEmpty, keepsContents, type Prefill } from './blanks';
import { bufferOperationsIn, type BufferOperations } from './operations';
import { slicesChangedBy, viewingOf } from './slices';

export interface PrefilledWrite extends Prefill {
  readonly write: Call;
  readonly buffer: AccessPath;
}

/** `sector[:16]` says where in `sector` to write, if that is looked at afterwards. */
function isOffset(contents: Expr): boolean {
  if (contents.kind !== 'SliceExpr' || !contents.high) return false;
  const mentions = rootVariableOf(contents)?.binding?.references ?? [];
  return mentions.some((each) => each.start > contents.end && !isOnlyMeasured(each));
}

function findWrites(operations: BufferOperations): PrefilledWrite[] {
  const written = new Map<Call, PrefilledWrite>();
  for (const owner of operations.functions) {
    analyzeFlow(operations.file, owner, new BlankAnalysis(operations), (step, { prefilled }) => {
      const done = step.node.kind === 'Call' && prefilled.size > 0 ? operations.of(step.node) : [];
      for (const { kind, path: buffer, call: write } of done) {
        const isOnlyAddedTo = done.every((each) => each.path !== buffer || keepsContents(each));
        const prefill = kind === 'write' && isOnlyAddedTo ? prefilled.get(buffer) : undefined;
        if (!prefill || written.has(prefill.call)) continue;
        written.set(prefill.call, { ...prefill, write, buffer });
      }
    });
  }
  return [...written.values()].filter(({ contents }) => !isOffset(contents));
}

/** Blank bytes that are patched in place were kept for a header. This asks about every slice, so it comes last. */
function withoutPatched(operations: BufferOperations, writes: readonly PrefilledWrite[]) {
  const { file } = operations;
  const viewed = new Map<AccessPath | undefined, AccessPath>();
  const patched = new Set<AccessPath | undefined>();
  const storageOf = (alias: Alias) => {
    const path = viewingOf(operations, alias)?.owner ?? holderOf(file, alias.source);
    return viewed.get(path) ?? path;
  };
  const storageUnder = (slice: Expr) => aliasesOf(file, slice).flatMap((a) => storageOf(a) ?? []);
  for (const owner of operations.functions) {
    analyzeFlow(file, owner, new BlankAnalysis(operations), (step) => {
      for (const store of step.kind === 'assign' ? step.stores : []) {
        const [alias] = aliasesStoredBy(file, store);
        const storage = alias?.into === '' ? storageOf(alias) : undefined;
        if (storage) viewed.set(holderOf(file, store.target), storage);
      }
      for (const path of slicesChangedBy(file, step, () => true).flatMap(storageUnder)) {
        patched.add(path);
      }
    });
  }
  return writes.filter(
    ({ buffer, contents }) =>
      ![buffer, ...storageUnder(contents)].some((path) => patched.has(path)),
  );
}

export function prefilledWritesIn(file: FileTypes, declaration: Declaration): PrefilledWrite[] {
  const mayBeBlank = (call: Call) =>
    lastName(call) === 'NewBuffer' &&
    !isPlainlyFilledOrEmpty(call.args[0]) &&
    calleeName(file, call) === 'bytes.NewBuffer';
  if (!declaration.calls().some(mayBeBlank)) return [];
  const operations = bufferOperationsIn(file, declaration.node());
  const writes = findWrites(operations);
  return writes.length > 0 ? withoutPatched(operations, writes) : writes;
}
