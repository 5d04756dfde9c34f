/**
 * `%w` is given an error that is nil on every path to the call, so it wraps nothing.
 *
 *     if err != nil { return err }                      if err != nil { return err }
 *     return fmt.Errorf("too big: %w", err)        →    return fmt.Errorf("too big")
 */
import type { Directive } from '../../../../shared/directives';
import type { PrintCall } from '../../calls';
import {
  enclosingFunction,
  isOverwritten,
  unparen,
  type Binding,
  type Ident,
  type Node,
} from '../../syntax';
import { Memo, nilnessAtCalls, type FunctionNode, type Nilness } from '../../analysis';
import { coreType, identical } from '../../types';
import { canDrop, removeArguments, replace, replaceFormatBytes, type Fix } from '../../edits';
import type { Rule } from '../rule';

/** A prefilter: the usual `if err != nil { return fmt.Errorf(…, err) }` needs no flow analysis. */
function isPlainlyChecked(use: Ident, binding: Binding): boolean {
  let inner: Node = use;
  while (inner.parent && inner.parent.kind !== 'If') inner = inner.parent;
  const check = inner.parent;
  if (check?.kind !== 'If' || inner !== check.body) return false;
  const { condition } = check;
  if (condition.kind !== 'Binary' || condition.operator !== '!=') return false;
  const { left, right } = condition;
  const testsIt = left.kind === 'Ident' && left.binding === binding;
  if (!testsIt || right.kind !== 'Ident' || right.name !== 'nil') return false;
  const [first] = check.body.statements;
  if (first && first.end > use.start) return true;
  const between = ({ start }: Ident) => start > condition.end && start < use.start;
  return !binding.references.some((each) => between(each) && isOverwritten(each));
}

/** The error that the nearest test found not to be nil, which is likely the one that was meant. */
function swapFix({ file, node }: PrintCall, use: Ident, known: Nilness): Fix[] {
  const [other] =
    [...known].findLast(([binding, { isNil }]) => {
      const entity = file.lookup(binding.name, use);
      if (isNil || entity?.kind !== 'local' || entity.binding !== binding) return false;
      return identical(entity.meaning.get().type, file.typeOf(use)) === 'yes';
    }) ?? [];
  const alreadyThere = node.args.some((arg) => arg.kind === 'Ident' && arg.binding === other);
  if (!other || alreadyThere || !canDrop(file, [use])) return [];
  return [
    { title: `Wrap ${other.name} instead`, edits: [replace(use, other.name)], preferred: true },
  ];
}

function removalFix({ file, node, format }: PrintCall, directive: Directive, use: Ident): Fix[] {
  const position = node.args.indexOf(use);
  const hasStar = directive.width?.kind === 'star' || directive.precision?.kind === 'star';
  if (!format || format.parsed.reordered || hasStar || position < 0) return [];
  const { bytes } = format.text;
  const [before, after] = [bytes.slice(0, directive.start), bytes.slice(directive.end)];
  const bracketed = /[([]$/.test(before) && /^[)\]]/.test(after) ? 1 : 0;
  const kept = before.slice(0, before.length - bracketed).replace(/[:,;-]? *(\b\w+=)?$/, '');
  const skipped = kept === '' ? (/^[:,;-]? */.exec(after)?.[0].length ?? 0) : 0;
  const span = { start: kept.length, end: directive.end + (bracketed || skipped) };
  const edit = replaceFormatBytes(format.text, span, '');
  if (!edit || span.end - span.start === bytes.length || !canDrop(file, [use])) return [];
  const edits = [edit, ...removeArguments(file, node, position, position + 1)];
  return [{ title: `Remove %w and ${use.name}`, edits }];
}

function fixesFor(call: PrintCall, directive: Directive, use: Ident, known: Nilness): Fix[] {
  const fixes = [...swapFix(call, use, known), ...removalFix(call, directive, use)];
  return fixes.map((fix, position) => ({ ...fix, preferred: position === 0 }));
}

const analysed = new Memo<FunctionNode, ReadonlyMap<Node, Nilness>>();

function nilnessAt({ file, node }: PrintCall): Nilness | undefined {
  const owner = enclosingFunction(node);
  return owner && analysed.get(file, owner, () => nilnessAtCalls(file, owner)).get(node);
}

export const nilWrap: Rule = {
  id: 'nil-wrap',
  summary: '%w on an error that is known to be nil there',
  level: 'warning',
  checkPrint(call, context) {
    for (const directive of call.callee.wraps ? (call.format?.parsed.directives ?? []) : []) {
      const { verb } = directive;
      const operand = verb?.text === 'w' ? call.operands[verb.operand ?? -1] : undefined;
      const use = operand && unparen(operand.expr);
      if (use?.kind !== 'Ident' || !use.binding || isPlainlyChecked(use, use.binding)) continue;
      // A nil pointer inside the interface is an error like any other.
      if (coreType(call.file.typeOf(use)).kind !== 'interface') continue;
      const known = nilnessAt(call);
      const fact = known?.get(use.binding);
      if (!known || !fact?.isNil) continue;
      const { start, end } = fact.since;
      context.report({
        start: use.start,
        end: use.end,
        message: `${use.name} is always nil here, so %w wraps nothing and prints %!w(<nil>)`,
        related: [{ start, end, message: `${use.name} is nil from here on` }],
        fixes: () => fixesFor(call, directive, use, known),
      });
    }
  },
};
