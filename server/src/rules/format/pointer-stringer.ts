/**
 * A value whose String or Error method has a pointer receiver, so that fmt does not call it.
 *
 *     fmt.Printf("fetching %v\n", u)  // u is a url.URL
 *     fmt.Printf("fetching %v\n", &u)
 */
import { mayConvert, printsAsText, verbFits, type PrintCall } from '../../calls';
import {
  hasPointerReceiver,
  isError,
  isFormatter,
  isStringer,
  lookupMember,
  underlying,
  type Declared,
  type Type,
} from '../../types';
import { isExported, isGenerated } from '../../syntax';
import type { Fix } from '../../edits';
import type { Rule, RuleContext } from '../rule';
import { isInTest } from './support/callee';
import { addressed, soleFix } from './support/operand-changes';
import {
  isComparison,
  printedOperandsOf,
  verbOf,
  type PrintedOperand,
} from './support/printed-operands';
import { operandText, typeText } from './support/wording';

/** `%+v` and `%#v` ask for the fields. */
function asksForText(printed: PrintedOperand): boolean {
  const flags = printed.directive?.flags;
  return 'vsq'.includes(verbOf(printed)) && !flags?.plus && !flags?.sharp;
}

/** The type's own method that fmt would call, had it been given a pointer. */
function missedMethod(type: Type): Declared | undefined {
  if (type.kind !== 'named' || underlying(type).kind === 'interface') return undefined;
  const pointer: Type = { kind: 'pointer', element: type };
  const name = isError(pointer) === 'yes' ? 'Error' : isStringer(pointer) === 'yes' && 'String';
  const found = name ? lookupMember(type, name) : 'absent';
  if (typeof found === 'string' || found.member.kind !== 'func' || found.path.length > 0)
    return undefined;
  const isMissed = hasPointerReceiver(found.member) && printsAsText(type) === 'no';
  return isMissed && isFormatter(type) === 'no' ? found.member : undefined;
}

/** A type's own methods print its bare value to stay out of a recursion. */
const isInsideType = ({ file, declaration }: RuleContext, method: Declared): boolean =>
  method.file.package === file.package &&
  method.declaration.receiverType === declaration.receiverType;

/** The private fields of another package's type, such as a big.Int's, tell a reader nothing. */
function isOpaque({ file }: PrintCall, type: Type, method: Declared): boolean {
  const shape = underlying(type);
  if (shape.kind !== 'struct' || method.file.package === file.package) return false;
  return !shape.fields.some(({ name }) => isExported(name));
}

/** Nobody mends generated code, and a generated method for a struct only lists its fields too. */
const isGeneratorsWork = ({ file }: PrintCall, type: Type, method: Declared): boolean =>
  isGenerated(file.source) ||
  (underlying(type).kind === 'struct' && isGenerated(method.file.source));

function fixesOf(call: PrintCall, { operand }: PrintedOperand): Fix[] {
  const uses = printedOperandsOf(call).filter((each) => each.operand === operand);
  return operand.ofTuple || !uses.every(asksForText) ? [] : soleFix(addressed(call, operand));
}

export const pointerStringer: Rule = {
  id: 'pointer-stringer',
  summary: 'A value whose String or Error method has a pointer receiver',
  level: 'warning',
  checkPrint(call, context) {
    for (const printed of printedOperandsOf(call)) {
      const { operand } = printed;
      const { kind, start, end } = operand.expr;
      if (kind === 'BasicLit' || !asksForText(printed)) continue;
      const { type } = operand;
      const method = missedMethod(type);
      if (!method || isInsideType(context, method) || mayConvert(call.callee, type)) continue;
      // A verb that does not fit is verb-type's to report.
      if (verbFits(verbOf(printed), type, call.file.goVersion) === 'no') continue;
      const shown = underlying(type).kind === 'struct' ? 'its fields, in braces' : 'its bare value';
      context.report({
        start,
        end,
        message: `${operandText(call, operand)} prints as ${shown}: only a *${typeText(call, type)} has the ${method.name} method; pass a pointer`,
        // A slice's elements read well enough, and in a comparison fields show the difference.
        doubtful:
          underlying(type).kind === 'slice' ||
          isGeneratorsWork(call, type, method) ||
          ((isInTest(call) || isComparison(call)) && !isOpaque(call, type, method)),
        fixes: () => fixesOf(call, printed),
      });
    }
  },
};
