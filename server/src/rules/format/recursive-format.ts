/**
 * Before: func (o opCode) String() string { return fmt.Sprintf("op %#x", o) }
 * After:  func (o opCode) String() string { return fmt.Sprintf("op %#x", uint16(o)) }
 */
import type { Directive } from '../../../../shared/directives';
import { mayConvert, verbFits, type Operand, type PrintCall } from '../../calls';
import {
  indentationAt,
  insert,
  newlineOf,
  replace,
  replaceFormatBytes,
  wrapExpression,
  type Edit,
  type Fix,
} from '../../edits';
import { textOf, unparen, type Binding, type FuncDecl, type Node } from '../../syntax';
import { underlying, withoutPointer, type Declared, type Type } from '../../types';
import type { Rule } from '../rule';
import { printedOperandsOf, type PrintedOperand } from './support/printed-operands';
import { isReachedUnder, methodThatPrints } from './support/recursion';
import { sourceText } from './support/wording';
import {
  alwaysCallsMethod,
  branchesBefore,
  isReachedAgain,
  isUnchangedReceiver,
  variablesHolding,
} from './support/receivers';

const PLAIN_TYPE_NAMES = ['plain', 'withoutMethods'];

/** The statement that holds a node, if it starts a line of a block. */
function lineStatementOf(text: string, node: Node): Node | undefined {
  let statement = node;
  while (statement.parent && !('statements' in statement.parent)) statement = statement.parent;
  const indentation = indentationAt(text, statement.start);
  return text[statement.start - indentation.length - 1] === '\n' ? statement : undefined;
}

function convertToBasic({ file, node }: PrintCall, { expr, type }: Operand): Edit[] | undefined {
  const shape = underlying(withoutPointer(type));
  if (shape.kind !== 'basic' || file.lookup(shape.name, node)?.kind !== 'predeclared')
    return undefined;
  if (type.kind !== 'pointer') return wrapExpression(expr, shape.name);
  const value = textOf(file.source, expr);
  return [replace(expr, `${shape.name}(${value.startsWith('&') ? value.slice(1) : `*${value}`})`)];
}

/** A type defined on the receiver's has its fields and elements, but none of its methods. */
function convertToPlain(call: PrintCall, method: FuncDecl, { expr, type }: Operand) {
  const { file, node } = call;
  const { text } = file.source;
  const name = PLAIN_TYPE_NAMES.find(
    (each) => !new RegExp(`\\b${each}\\b`).test(textOf(file.source, method.declaration)),
  );
  const statement = lineStatementOf(text, node);
  const receiver = method.receiver && unparen(method.receiver.type);
  const base = receiver?.kind === 'Unary' ? receiver.operand : receiver;
  // Generic methods could not declare types before Go 1.20, and `T[_]` names no type.
  if (
    !name ||
    !statement ||
    base?.kind !== 'Ident' ||
    file.lookup(base.name, node)?.kind !== 'type'
  ) {
    return undefined;
  }
  const declaration = `type ${name} ${base.name}${newlineOf(text)}${indentationAt(text, statement.start)}`;
  const conversion = wrapExpression(expr, type.kind === 'pointer' ? `*${name}` : name);
  return [insert(statement.start, declaration), ...conversion];
}

/** Without its method the value may no longer fit a verb that wanted text. */
function verbEdits(
  { file, format }: PrintCall,
  directive: Directive | undefined,
  type: Type,
): Edit[] {
  const verb = directive?.verb;
  if (!format || !verb || verbFits(verb.text, type, file.goVersion) === 'yes') return [];
  return [replaceFormatBytes(format.text, verb, 'v') ?? []].flat();
}

function fixesOf(call: PrintCall, method: FuncDecl, { operand, directive }: PrintedOperand): Fix[] {
  const conversion = convertToBasic(call, operand) ?? convertToPlain(call, method, operand);
  if (!conversion) return [];
  const edits = [
    ...conversion,
    ...verbEdits(call, directive, underlying(withoutPointer(operand.type))),
  ];
  return [{ title: 'Convert the receiver to a type without the method', edits, preferred: true }];
}

/** The method that fmt calls for the operand, if that leads back to this very call. */
function methodThatRecurs(
  call: PrintCall,
  method: FuncDecl,
  receiver: Binding,
  { operand, directive }: PrintedOperand,
): { printing: Declared; isSure: boolean } | undefined {
  const { file, node } = call;
  if (!variablesHolding(file, operand.expr, receiver)) return undefined;
  const printing = methodThatPrints(operand.type, directive);
  if (!printing || mayConvert(call.callee, operand.type)) return undefined;
  const { name } = method.name;
  if (printing.declaration !== method.declaration) {
    if (printing.declaration.receiverType !== method.declaration.receiverType) return undefined;
    // With other arguments the next round could take another way.
    if (method.type.params.length > 0 && branchesBefore(file, node, receiver)) return undefined;
    if (!alwaysCallsMethod(printing, name)) return undefined;
  }
  const isItself = operand.expr.kind === 'Ident' && operand.expr.binding === receiver;
  const isValue =
    isItself && operand.type.kind === 'named' && printing.declaration === method.declaration;
  const isUnchanged = isUnchangedReceiver(file, node, operand.expr, receiver);
  const again = isUnchanged ? 'yes' : isValue ? isReachedAgain(file, node, receiver) : 'no';
  if (again === 'no') return undefined;
  const verb = directive?.verb?.text.replace('w', 'v') ?? 'v';
  const isReached = name !== 'Format' || isReachedUnder(file, method, node, verb.charCodeAt(0));
  return isReached ? { printing, isSure: again === 'yes' } : undefined;
}

export const recursiveFormat: Rule = {
  id: 'recursive-format',
  summary: 'String, Error or Format printing its own receiver for ever',
  level: 'warning',
  checkPrint(call, context) {
    const { declaration } = context;
    const method = declaration.receiverType === undefined ? undefined : declaration.node();
    const receiver = method?.kind === 'FuncDecl' && method.receiver?.names[0]?.binding;
    if (!receiver) return;
    const reported = new Set<Operand>();
    for (const printed of printedOperandsOf(call)) {
      const recursion = methodThatRecurs(call, method, receiver, printed);
      if (!recursion || reported.has(printed.operand)) continue;
      const { printing, isSure } = recursion;
      reported.add(printed.operand);
      const { expr } = printed.operand;
      const under = printed.directive?.verb ? ` with %${printed.directive.verb.text}` : '';
      const through = printing.declaration === declaration ? '' : `${printing.name}, which calls `;
      context.report({
        start: expr.start,
        end: expr.end,
        message: `printing ${sourceText(call.file, expr)}${under} calls ${through}this ${method.name.name} method again, ${isSure ? 'until the stack overflows' : 'which may overflow the stack'}`,
        doubtful: !isSure,
        fixes: () => fixesOf(call, method, printed),
      });
    }
  },
};
