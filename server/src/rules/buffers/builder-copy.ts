/**
 * A `strings.Builder` or `bytes.Buffer` with contents is copied and then written. The first panics;
 * the second shares its storage with the original.
 *
 *     head.WriteString("x")          head.WriteString("x")
 *     twin := head              →    twin := &head
 *     twin.WriteString("y")          twin.WriteString("y")
 */
import type { Node } from '../../syntax';
import { analyzeFlow, readBodyOf, type FunctionNode } from '../../analysis';
import { BufferUses, bufferUsesOf } from './support/buffer-uses';
import { CopyAnalysis, isWrite, type Copy } from './support/copies';
import { copyFixes } from './support/copy-fixes';
import { mayWriteToCopy } from './support/copy-gate';
import type { Effect } from './support/effects';
import { areExclusive } from './support/guards';
import { pointerParameterFix } from './support/parameter-fix';
import {
  filledArguments,
  isPassedFilled,
  isScratchSpace,
  writtenParameters,
  type WrittenParameter,
} from './support/passed-copies';
import { anyElement } from './support/places';
import { quoted, relatedAt } from './support/wording';
import type { Report, Rule, RuleContext } from '../rule';

class CopyCheck {
  private readonly reported = new Set<Node>();

  constructor(private readonly context: RuleContext) {}

  checkAssignments(uses: BufferUses, owner: FunctionNode): void {
    analyzeFlow(uses.file, owner, new CopyAnalysis(uses, owner), ({ node }, { copies }) => {
      for (const effect of node.kind === 'Call' ? uses.effectsOf(node) : []) {
        const copy = copies.get(anyElement(effect.buffer));
        const write = isWrite(effect) ? effect : copy?.overwrite;
        if (copy && write && effect.action !== 'reset') this.reportAssignment(copy, write);
      }
    });
  }

  checkArguments(): void {
    const { file, declaration } = this.context;
    for (const { source, callee, parameter, path, filled } of filledArguments(file, declaration)) {
      readBodyOf(file.package.functionOf(callee.declaration));
      const written = writtenParameters(new BufferUses(file, callee), callee).find(
        (each) => each.parameter === parameter && each.path === path,
      );
      if (!written || areExclusive(file, filled.call, source)) continue;
      const write = relatedAt(written.write.call, 'The copy is written here');
      this.reportCopy(source, filled, write, () => pointerParameterFix(file, parameter));
    }
  }

  /** Where no call shows the copy: an empty argument loses the write, and any other is corrupted. */
  checkParameters(uses: BufferUses, owner: FunctionNode): void {
    const { file, declaration } = this.context;
    for (const written of writtenParameters(uses, owner)) {
      if (isScratchSpace(uses, declaration.calls(), written)) continue;
      if (!isPassedFilled(file, declaration, written)) this.reportParameter(written);
    }
  }

  private reportAssignment(copy: Copy, write: Effect): void {
    const { file } = this.context;
    const { source, filled } = copy;
    if (areExclusive(file, filled.call, source) || areExclusive(file, source, write.call)) return;
    const event = write === copy.overwrite ? 'original is written again' : 'copy is written';
    this.reportCopy(source, filled, relatedAt(write.call, `The ${event} here`), () =>
      copyFixes(file, copy),
    );
  }

  private reportCopy(
    source: Node,
    filled: Effect,
    write: ReturnType<typeof relatedAt>,
    fixes: NonNullable<Report['fixes']>,
  ): void {
    const consequence =
      filled.type === 'strings.Builder'
        ? 'so the write to the copy panics'
        : 'so the copy and the original share storage and overwrite each other';
    this.reportOnce(source, {
      start: source.start,
      end: source.end,
      message: `this copies the ${filled.type ?? 'buffer'} ${quoted(this.context.file, filled.operand)} after it was written, ${consequence}`,
      related: [relatedAt(filled.call, 'The original is written here'), write],
      fixes,
    });
  }

  private reportParameter({ parameter, write }: WrittenParameter): void {
    const { ident, role, name } = parameter;
    const consequence =
      write.type === 'strings.Builder'
        ? "panics if the caller's has been written, and otherwise never reaches it"
        : "never reaches the caller's, and may overwrite the storage that they share";
    this.reportOnce(ident, {
      start: ident.start,
      end: parameter.declaration.end,
      message: `${role === 'receiver' ? 'the value receiver' : 'the parameter'} ${name} copies a ${write.type ?? 'buffer'}, so a write to it ${consequence}`,
      related: [relatedAt(write.call, 'The copy is written here')],
      fixes: () => pointerParameterFix(this.context.file, parameter),
    });
  }

  private reportOnce(node: Node, report: Report): void {
    if (!this.reported.has(node)) this.context.report(report);
    this.reported.add(node);
  }
}

export const builderCopy: Rule = {
  id: 'builder-copy',
  summary: 'A non-empty strings.Builder or bytes.Buffer copied, then written',
  level: 'warning',
  checkDeclaration(context) {
    const check = new CopyCheck(context);
    check.checkArguments();
    if (!mayWriteToCopy(context)) return;
    const uses = bufferUsesOf(context);
    for (const owner of uses.functions) {
      check.checkAssignments(uses, owner);
      check.checkParameters(uses, owner);
    }
  },
};
