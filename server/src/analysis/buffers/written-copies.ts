/** The copies of builders and buffers that a declaration makes or is given, and that are written. */
import type { Declaration } from '../../syntax';
import type { FileTypes } from '../../types';
import { anyElement } from '../aliases';
import { analyzeFlow } from '../flow';
import type { Operation } from './call-operations';
import { CopyAnalysis, isWrite, startsAfresh, type Copy } from './copies';
import { mayWriteToCopy } from './copy-prefilter';
import { areExclusive } from './guards';
import { bufferOperationsIn, type BufferOperations } from './operations';
import {
  filledArguments,
  isPassedFilled,
  isScratchSpace,
  isWrittenByCallee,
  writtenParameters,
  type FilledArgument,
  type WrittenParameter,
} from './passed-copies';

export interface WrittenCopy {
  readonly copy: Copy;
  /** To the copy, or else the original's `overwrite`. */
  readonly write: Operation;
}

export interface WrittenCopies {
  readonly passed: readonly FilledArgument[];
  readonly assigned: readonly WrittenCopy[];
  /** Those for which no call shows the copy. */
  readonly parameters: readonly WrittenParameter[];
}

function assignedCopies(operations: BufferOperations): WrittenCopy[] {
  const { file } = operations;
  const found: WrittenCopy[] = [];
  for (const owner of operations.functions) {
    analyzeFlow(file, owner, new CopyAnalysis(operations, owner), ({ node }, { copies }) => {
      const done = node.kind === 'Call' ? operations.of(node) : [];
      for (const operation of done) {
        const copy = copies.get(anyElement(operation.path));
        const write = isWrite(operation) ? operation : copy?.overwrite;
        if (copy && write && !startsAfresh(done, operation)) found.push({ copy, write });
      }
    });
  }
  return found.filter(
    ({ copy: { filled, source }, write }) =>
      !areExclusive(filled.call, source) && !areExclusive(source, write.call),
  );
}

export function writtenCopiesIn(file: FileTypes, declaration: Declaration): WrittenCopies {
  const passed = filledArguments(file, declaration).filter(
    (each) => isWrittenByCallee(each) && !areExclusive(each.filled.call, each.source),
  );
  if (!mayWriteToCopy(file, declaration)) return { passed, assigned: [], parameters: [] };
  const operations = bufferOperationsIn(file, declaration.node());
  const parameters = [...operations.functions].flatMap((owner) =>
    writtenParameters(operations, owner).filter(
      (written) =>
        !isScratchSpace(operations, declaration.calls(), written) &&
        !(
          owner.kind === 'FuncDecl' && isPassedFilled(file.package.functionOf(declaration), written)
        ),
    ),
  );
  return { passed, assigned: assignedCopies(operations), parameters };
}
