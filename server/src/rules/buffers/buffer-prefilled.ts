/**
 * `bytes.NewBuffer` takes its argument as contents, so writes land after that many zero bytes.
 *
 *     buf := bytes.NewBuffer(make([]byte, 64))    →    buf := bytes.NewBuffer(make([]byte, 0, 64))
 *     buf.WriteString("id")                            buf.WriteString("id")
 */
import { lastName, unparen, type Call, type Expr } from '../../syntax';
import { analyzeFlow } from '../../analysis';
import { calleeName, type FileTypes } from '../../types';
import { BlankAnalysis, isPlainlyFilledOrEmpty, type Prefill } from './support/blanks';
import { bufferUsesOf, type BufferUses } from './support/buffer-uses';
import { partsOf, partsStoredBy } from './support/parts';
import { holderOf, type Place } from './support/places';
import { slicesChangedBy } from './support/slice-calls';
import { takesView } from './support/views';
import { quoted, relatedAt } from './support/wording';
import { canDrop, insert, replace, suffixExpression, type Edit, type Fix } from '../../edits';
import type { Rule } from '../rule';

function emptyingEdits(file: FileTypes, contents: Expr): Edit[] {
  if (contents.kind === 'SliceExpr' && !contents.low && !contents.high) {
    return [insert(contents.end - 1, '0')];
  }
  const [, length, capacity] = contents.kind === 'Call' ? contents.args : [];
  if (length && !capacity) return [insert(length.start, '0, ')];
  if (length && canDrop(file, [length])) return [replace(length, '0')];
  return suffixExpression(contents, '[:0]');
}

function fixesFor(file: FileTypes, contents: Expr): Fix[] {
  const edits = emptyingEdits(file, unparen(contents));
  return [{ title: 'Start empty, and keep the capacity', edits, preferred: true }];
}

/** Finds the writes to prefilled buffers, and the blank bytes that are kept for a header. */
function findPrefilled(uses: BufferUses): Map<Prefill, Call> {
  const { file } = uses;
  const written = new Map<Call, [Prefill, Call]>();
  const viewed = new Map<Place | undefined, Place>();
  const patched = new Set<Place | undefined>();
  const storageOf = (source: Expr) => {
    const takes = source.kind === 'Call' && takesView(file, source);
    const place = takes ? uses.effectsOf(source)[0]?.buffer : holderOf(file, source);
    return viewed.get(place) ?? place;
  };
  const buffers = new Map<Call, Place>();
  for (const owner of uses.functions) {
    analyzeFlow(file, owner, new BlankAnalysis(uses), (step, { prefilled }) => {
      for (const { action, buffer, call } of step.node.kind === 'Call' && prefilled.size > 0
        ? uses.effectsOf(step.node)
        : []) {
        const prefill = action === 'write' ? prefilled.get(buffer) : undefined;
        if (!prefill || written.has(prefill.call)) continue;
        written.set(prefill.call, [prefill, call]);
        buffers.set(prefill.call, buffer);
      }
      for (const store of step.kind === 'assign' ? step.stores : []) {
        const [part] = partsStoredBy(file, store);
        const storage = part?.into === '' ? storageOf(part.source) : undefined;
        if (storage) viewed.set(holderOf(file, store.target), storage);
      }
      for (const slice of slicesChangedBy(file, step)) {
        for (const { source } of partsOf(file, slice)) patched.add(storageOf(source));
      }
    });
  }
  patched.delete(undefined);
  const isPatched = ({ call, contents }: Prefill) =>
    patched.has(buffers.get(call)) ||
    partsOf(file, contents).some(({ source }) => patched.has(storageOf(source)));
  return new Map([...written.values()].filter(([prefill]) => !isPatched(prefill)));
}

export const bufferPrefilled: Rule = {
  id: 'buffer-prefilled',
  summary: 'NewBuffer given a blank slice with a length, then written',
  level: 'warning',
  checkDeclaration(context) {
    const { file } = context;
    const mayBeBlank = (call: Call) =>
      lastName(call) === 'NewBuffer' &&
      !isPlainlyFilledOrEmpty(call.args[0]) &&
      calleeName(file, call) === 'bytes.NewBuffer';
    if (!context.declaration.calls().some(mayBeBlank)) return;
    for (const [{ call, contents, origin }, write] of findPrefilled(bufferUsesOf(context))) {
      context.report({
        start: call.start,
        end: call.end,
        message: `NewBuffer takes ${quoted(file, contents)} as its contents, not as room to write in, so the output starts with zero bytes`,
        related: [
          relatedAt(origin, 'The blank bytes are made here'),
          relatedAt(write, 'This writes after them'),
        ],
        fixes: () => fixesFor(file, contents),
      });
    }
  },
};
