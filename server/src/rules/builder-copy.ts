/**
 * A `strings.Builder` or `bytes.Buffer` with contents is copied and then written. The first panics;
 * the second shares its storage with the original.
 *
 *     head.WriteString("x")          head.WriteString("x")
 *     twin := head              →    twin := &head
 *     twin.WriteString("y")          twin.WriteString("y")
 */
import { unparen, type Binding, type Call, type Expr, type Ident, type Node } from '../syntax';
import {
  analyzeFlow,
  initializerOf,
  withParens,
  type FileTypes,
  type FunctionNode,
} from '../types';
import { bufferUsesOf, type BufferUses } from './buffers/buffer-uses';
import {
  CopyAnalysis,
  holdsByValue,
  valueParametersOf,
  type Copy,
  type CopyState,
} from './buffers/copies';
import { copyFixes } from './buffers/copy-fixes';
import type { Effect } from './buffers/effects';
import { areExclusive } from './buffers/guards';
import { bufferTypeOf } from './buffers/handles';
import { pointerParameterFix } from './buffers/parameter-fix';
import {
  anyElement,
  isWithin,
  placeOfLocal,
  pointee,
  receiverOf,
  rootOf,
  type Place,
} from './buffers/places';
import { quoted, relatedAt } from './buffers/wording';
import type { Rule, RuleContext } from './rule';
import { lastName } from './runner';

const WRITING_METHOD = /^(Write(String|Byte|Rune)?|ReadFrom|Grow)$/;

/** What a call may write to, by its syntax: the receiver of `WriteString`, or a first `&b`. */
function writtenBy(call: Call): Expr | undefined {
  const [first] = call.args;
  if (!first) return undefined;
  if (first.kind === 'Unary' && first.operator === '&') return first.operand;
  return WRITING_METHOD.test(lastName(call)) ? receiverOf(call) : undefined;
}

/** Whether a mention is, or leads to, one side of an assignment or an operand of a copy. */
function isAssignedOrPassed(mention: Ident, written: string, { source }: FileTypes): boolean {
  let expr: Expr = mention;
  while (expr.parent?.kind === 'Selector' || expr.parent?.kind === 'Index') expr = expr.parent;
  const { parent } = withParens(
    expr.parent?.kind === 'Unary' && expr.parent.operator === '*' ? expr.parent : expr,
  );
  const copies = parent?.kind === 'Assign' || parent?.kind === 'ValueSpec';
  return copies && written.startsWith(source.text.slice(expr.start, expr.end));
}

/** Whether the syntax leaves room for a variable to hold a copy, or to have been copied. */
function mayBeCopied(file: FileTypes, binding: Binding, written: string): boolean {
  const { declaration } = binding;
  if (declaration.kind === 'Range') return true;
  if (declaration.kind === 'Field' && unparen(declaration.type).kind !== 'Unary') return true;
  const first = initializerOf(file.local(binding))?.expr;
  const made = first && pointee(first);
  const isFresh =
    made?.kind === 'CompositeLit' ? made.elements.length === 0 : made?.kind === 'Call';
  if (made && !isFresh) return true;
  return binding.references.some((mention) => isAssignedOrPassed(mention, written, file));
}

function mayWriteToCopy({ file, declaration }: RuleContext): boolean {
  let seen: Set<string> | undefined;
  return declaration.calls().some((call) => {
    const target = writtenBy(call);
    const binding = target && rootOf(target)?.binding;
    if (!binding) return false;
    const written = file.source.text.slice(target.start, target.end);
    const key = placeOfLocal(binding) + written;
    if (seen?.has(key)) return false;
    (seen ??= new Set()).add(key);
    if (!mayBeCopied(file, binding, written)) return false;
    const callee = unparen(call.callee);
    const isOwn = callee.kind === 'Selector' && callee.operand === target;
    return (
      bufferTypeOf(
        (isOwn ? file.selectionOf(callee)?.holder : undefined) ?? file.typeOf(target),
      ) !== undefined
    );
  });
}

/** Whether a function returns its parameter, as `func (b B) With(…) B` does. */
function isHandedBack(parameter: Binding): boolean {
  return parameter.references.some((mention) => withParens(mention).parent?.kind === 'Return');
}

class CopyCheck {
  private readonly file: FileTypes;
  private readonly reported = new Set<Node>();
  private readBack: ReadonlySet<Place> | undefined;

  constructor(
    private readonly context: RuleContext,
    private readonly uses: BufferUses,
  ) {
    this.file = context.file;
  }

  run(owner: FunctionNode): void {
    const parameters = valueParametersOf(owner);
    analyzeFlow(this.file, owner, new CopyAnalysis(this.uses, owner), ({ node }, state) => {
      for (const effect of node.kind === 'Call' ? this.uses.effectsOf(node) : []) {
        const { action, type } = effect;
        const writes = action === 'write' || (action === 'grow' && type === 'strings.Builder');
        const copy = state.copies.get(anyElement(effect.buffer));
        const write = writes ? effect : copy?.overwrite;
        if (copy && write && action !== 'reset') this.reportCopy(copy, write);
        else if (writes)
          for (const parameter of parameters) this.checkParameter(parameter, effect, state);
      }
    });
  }

  private reportCopy(copy: Copy, write: Effect): void {
    const { file } = this;
    const { source, filled } = copy;
    if (this.reported.has(source) || areExclusive(file, filled.call, source)) return;
    if (areExclusive(file, source, write.call)) return;
    this.reported.add(source);
    const consequence =
      filled.type === 'strings.Builder'
        ? 'so the write to the copy panics'
        : 'so the copy and the original share storage and overwrite each other';
    this.context.report({
      start: source.start,
      end: source.end,
      message: `this copies the ${filled.type ?? 'buffer'} ${quoted(file, filled.operand)} after it was written, ${consequence}`,
      related: [
        relatedAt(filled.call, 'The original is written here'),
        relatedAt(
          write.call,
          `The ${write === copy.overwrite ? 'original is written again' : 'copy is written'} here`,
        ),
      ],
      fixes: () => copyFixes(file, copy),
    });
  }

  /** A field that is filled and read in one call may be scratch space that callers leave empty. */
  private isReadBack({ buffer }: Effect): boolean {
    this.readBack ??= new Set(
      this.context.declaration
        .calls()
        .flatMap((call) => this.uses.effectsOf(call))
        .filter(({ action, call }) => action === 'read' || /^(String|Bytes)$/.test(lastName(call)))
        .map((effect) => effect.buffer),
    );
    return this.readBack.has(buffer);
  }

  /** The callers are not looked at: an empty argument loses the write, and any other is corrupted. */
  private checkParameter(parameter: Binding, write: Effect, { renewed }: CopyState): void {
    const { file } = this;
    const { ident, role, name } = parameter;
    const [place, buffer] = [placeOfLocal(parameter), anyElement(write.buffer)];
    if (!isWithin(buffer, place) || [...renewed.keys()].some((each) => isWithin(buffer, each)))
      return;
    if (!holdsByValue(file.typeOf(ident), buffer.slice(place.length))) return;
    const panics = write.type === 'strings.Builder';
    if ((!panics && isHandedBack(parameter)) || this.reported.has(ident)) return;
    if (buffer !== place && this.isReadBack(write)) return;
    this.reported.add(ident);
    const consequence = panics
      ? "panics if the caller's has been written, and otherwise never reaches it"
      : "never reaches the caller's, and may overwrite the storage that they share";
    this.context.report({
      start: ident.start,
      end: parameter.declaration.end,
      message: `${role === 'receiver' ? 'the value receiver' : 'the parameter'} ${name} copies a ${write.type ?? 'buffer'}, so a write to it ${consequence}`,
      related: [relatedAt(write.call, 'The copy is written here')],
      fixes: () => pointerParameterFix(file, parameter),
    });
  }
}

export const builderCopy: Rule = {
  id: 'builder-copy',
  level: 'warning',
  checkDeclaration(context) {
    if (!mayWriteToCopy(context)) return;
    const uses = bufferUsesOf(context);
    const check = new CopyCheck(context, uses);
    for (const owner of uses.functions) check.run(owner);
  },
};
