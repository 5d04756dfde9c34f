/** Whether one call of a wrapper reaches the print with its format and operands. */
import type { ByteString } from '../../../../shared/byte-string';
import { memoized } from '../../../../shared/memo';
import { contains } from '../../../../shared/span';
import { calleesOf, Summary } from '../../analysis';
import type { FunctionNode } from '../../ir';
import { enclosingFunction, type Binding, type Call, type Node } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { forwardingsIn, type Forwarding } from '../forwarding';
import { merge } from '../merge';
import { parametersFromEnd, signatureOfCallee } from '../parameters';
import type { PrintCall } from '../print-call';
import type { PrintFunction } from '../print-function';
import type { Recognizer } from '../recognizer';
import { Arguments, type Known } from './arguments';
import { isEditedLater } from './later-edits';
import { pathsThrough } from './paths';

interface Outcome {
  readonly doubt?: string;
  /** Doubts that count only in the wrapper's own package, because a logger's users expect them. */
  readonly ownDoubts: readonly { readonly importPath: string; readonly doubt: string }[];
  /** No path formats, and the format is used as plain text instead. */
  readonly takesText?: boolean;
}

/** What a call passes for each parameter, counted from the end. */
type Passed = readonly (Known | null)[];

const unproven = (doubt: string): Outcome => ({ doubt, ownDoubts: [] });
const CHANGES_TEXT = 'the wrapper may change the text';
const NOT_KNOWN = unproven('what the function prints is not known');

function passedBy(
  file: FileTypes,
  call: Call,
  callee: PrintFunction,
  args: Arguments,
  message: { readonly format: Known; readonly operands: Known },
): Passed {
  const count = signatureOfCallee(file, call)?.params.length ?? 0;
  return Array.from({ length: count }, (_, fromEnd) => {
    if (fromEnd === callee.operandsFromEnd) return message.operands;
    if (fromEnd === callee.formatFromEnd) return message.format;
    const arg = call.args[count - 1 - fromEnd];
    if (arg && args.restsOnMessage(arg)) return args.valueOf(arg) ?? { kind: 'message' };
    return (arg && args.valueOf(arg)) ?? null;
  });
}

class Prover {
  /** Literals have no summary to stop one that calls itself. */
  private readonly open = new Set<FunctionNode>();
  private readonly outcomes = new Summary<Declared, Outcome, string>({
    compute: (fn, passed) => {
      const node = fn.declaration.node();
      return node.kind === 'FuncDecl'
        ? this.ofBody(fn.file, node, JSON.parse(passed) as Passed)
        : NOT_KNOWN;
    },
    unknown: NOT_KNOWN,
  });

  constructor(private readonly recognizer: Recognizer) {}

  ofCall(file: FileTypes, call: Call, callee: PrintFunction, passed: Passed): Outcome {
    if (callee.evidence === 'library') return { ownDoubts: [] };
    if (callee.evidence !== 'body') return NOT_KNOWN;
    const { functions, complete } = calleesOf(file, call);
    const [fn, another] = functions;
    if (!fn || another || !complete) return NOT_KNOWN;
    if (fn.kind !== 'literal') return this.outcomes.of(fn, JSON.stringify(passed));
    if (this.open.has(fn.node)) return NOT_KNOWN;
    this.open.add(fn.node);
    try {
      return this.ofBody(fn.file, fn.node, passed);
    } finally {
      this.open.delete(fn.node);
    }
  }

  private ofBody(file: FileTypes, fn: FunctionNode, passed: Passed): Outcome {
    const forwardings = forwardingsIn(file, fn, (_, call) =>
      this.recognizer.describe(file, call.callee),
    );
    const wrapper = merge(forwardings.map((each) => each.wrapper));
    if (!wrapper) return NOT_KNOWN;
    const params = parametersFromEnd(fn.type);
    const known = new Map<Binding, Known>();
    for (const [fromEnd, param] of params.entries()) {
      const value = passed[fromEnd];
      if (param && value) known.set(param, value);
    }
    const args = new Arguments(file, known, wrapper.specialFormats);
    const paths = pathsThrough(
      file,
      fn,
      forwardings.map(({ call }) => call),
      args,
      wrapper.style,
    );
    if (paths.reached.size === 0) {
      const format = params[wrapper.formatFromEnd ?? -1];
      const isRead = (mention: Node) => [...paths.mentions].some((each) => contains(each, mention));
      // A closure may still format it, when it is called later.
      const isRuledOut = forwardings.every(({ call }) => enclosingFunction(call) === fn);
      const takesText = isRuledOut && (format?.references.some(isRead) ?? false);
      return { ...unproven('the wrapper may not format this call'), takesText };
    }
    if (paths.mayPrintTwice) return unproven('the wrapper may print it more than once');
    if (paths.otherwise === 'withheld') return unproven('the wrapper may withhold it');
    if (paths.otherwise === 'other text') return unproven('the wrapper may print something else');

    const reached = forwardings.filter(({ call }) => paths.reached.has(call));
    const further = reached.map((each) => this.ofForwarding(file, each, args, passed));
    const ownDoubts = further.flatMap((each) => each.ownDoubts);
    const { importPath } = file.package;
    if (paths.otherwise === 'silence')
      ownDoubts.push({ importPath, doubt: 'the wrapper may print nothing' });
    if (paths.printsMore) ownDoubts.push({ importPath, doubt: 'the wrapper prints more' });
    return further.find((each) => each.doubt) ?? { ownDoubts };
  }

  private ofForwarding(
    file: FileTypes,
    { call, callee, wrapper }: Forwarding,
    args: Arguments,
    passed: Passed,
  ): Outcome {
    if (isEditedLater(file, call)) return unproven(CHANGES_TEXT);
    const addsText = wrapper.prefix !== callee.prefix || wrapper.suffix !== callee.suffix;
    // With text around it, a format may become one that the callee looks out for.
    const mayTurnSpecial = addsText && callee.specialFormats.some((format) => format !== '');
    const format = mayTurnSpecial ? undefined : passed[wrapper.formatFromEnd ?? -1];
    const operands = wrapper.exactText ? passed[wrapper.operandsFromEnd] : undefined;
    const message = {
      format: format ?? { kind: 'message' },
      operands: operands ?? { kind: 'message' },
    } as const;
    return this.ofCall(file, call, callee, passedBy(file, call, callee, args, message));
  }
}

const proverFor = memoized((recognizer: Recognizer) => new Prover(recognizer));

function outcomeOf({ recognizer, file, node, callee }: PrintCall, operands: Known): Outcome {
  const prover = proverFor(recognizer);
  const message = { format: { kind: 'format' }, operands } as const;
  return prover.ofCall(
    file,
    node,
    callee,
    passedBy(file, node, callee, new Arguments(file), message),
  );
}

/** Whether a flag in the call tells the wrapper to take its format as plain text. */
export function isToldNotToFormat(call: PrintCall): boolean {
  const { file, node, callee, formatArg, operands } = call;
  if (!formatArg || callee.evidence !== 'body') return false;
  const leading = node.args.slice(0, node.args.length - operands.length);
  const hasFlag = leading.some((arg) => file.constantOf(arg)?.kind === 'bool');
  return hasFlag && outcomeOf(call, { kind: 'message' }).takesText === true;
}

/**
 * Why the text may be other than prefix, format and suffix with these operands. Undefined is proof.
 * A logger of another package may still be set to print nothing, or put a header in front.
 */
export function forwardingDoubt(
  call: PrintCall,
  format: ByteString | undefined,
  operandCount: number,
): string | undefined {
  const { file, callee } = call;
  if (callee.evidence === 'library') return undefined;
  if (callee.evidence !== 'body') return NOT_KNOWN.doubt;
  const isSpecial = format !== undefined && callee.specialFormats.includes(format);
  if (!callee.exactText || callee.convertsOperands || isSpecial) return CHANGES_TEXT;
  const count = operandCount + (callee.formatLeads ? 1 : 0);
  const { doubt, ownDoubts } = outcomeOf(call, { kind: 'operands', count });
  return doubt ?? ownDoubts.find((each) => each.importPath === file.package.importPath)?.doubt;
}
