/** The function that a print call calls, and its relatives. */
import { siblingOf, type PrintCall, type PrintFunction } from '../../../calls';
import { coreType, identical, meaningOfEntity, type Type } from '../../../types';
import { renameCallee, type Edit } from '../../../edits';
import type { RuleContext } from '../../rule';

/** Such as `Println`. */
export const shortName = ({ file, node }: PrintCall): string =>
  file.calleeOf(node)?.name ?? 'this function';

/** Such as `fmt.Println`, for a call of the library's function itself and not of a wrapper. */
export const libraryName = ({ callee }: PrintCall): string =>
  callee.evidence === 'library' ? (callee.sink ?? '') : '';

/** A test's messages are read only when it fails, and then often want every value as it is. */
export const isInTest = ({ file }: Pick<PrintCall, 'file'>): boolean =>
  file.source.path.endsWith('_test.go');

/** What a function takes before its format and operands, and what it returns. */
function outline(type: Type, { style }: PrintFunction): Type {
  const signature = coreType(type);
  if (signature.kind !== 'signature') return signature;
  const params = signature.params.slice(0, style === 'format' ? -2 : -1);
  return { ...signature, params, variadic: false };
}

/** Calls the function beside this one that differs only in its style, if there is one of that name. */
export function switchToSibling(
  call: PrintCall,
  { recognizer }: RuleContext,
  { name, style }: { name: string; style: PrintFunction['style'] },
): Edit | undefined {
  const sibling = siblingOf(call.file, call.node, name);
  const described = sibling && recognizer.describeEntity(sibling);
  if (described?.style !== style || described.formatLeads) return undefined;
  // A value of a defined string type can be an operand, but not the format.
  if (style === 'format' && call.operands[0]?.type.kind !== 'basic') return undefined;
  const alike = identical(
    outline(call.file.typeOf(call.node.callee), call.callee),
    outline(meaningOfEntity(sibling).type, described),
  );
  return alike === 'yes' ? renameCallee(call.file, call.node, name) : undefined;
}
