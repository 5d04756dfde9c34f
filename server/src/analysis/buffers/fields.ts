/** What a package does to a field that holds a slice or a buffer, in all its functions. */
import { isExported, walk, withParens, type Expr, type Selector } from '../../syntax';
import { coreType, withoutPointer, type FileTypes, type Member, type Type } from '../../types';
import { isZeroLiteral } from '../aliases';
import { declarationsMentioning } from '../definitions';
import type { AccessPath } from '../effects';
import { Summary } from '../summaries';
import { typeAt } from './buffer-types';

interface FieldUse {
  /** How many statements assign to it, or take its address. */
  readonly assignments: number;
  /** Somewhere it is cut to length 0, to be filled again. */
  readonly isEmptied: boolean;
  /** As a buffer, it is never read from, and never handed to code that might do so. */
  readonly isOnlyAddedTo: boolean;
}

const NOT_READING = /^(Write(Byte|Rune|String)?|Reset|Truncate|Grow|Bytes|String|Len|Cap)$/;

const uses = new Summary<Member, FieldUse>({
  compute(field) {
    const home = field.origin?.file;
    if (!home?.package.source.complete) return this.unknown;
    let [assignments, isEmptied, isOnlyAddedTo] = [0, false, !isExported(field.name)];
    for (const declaration of declarationsMentioning({ file: home, name: field.name })) {
      const file = home.package.file(declaration.file);
      const note = (mention: Expr) => {
        const { parent } = mention;
        isOnlyAddedTo &&= parent?.kind === 'Selector' && NOT_READING.test(parent.member.name);
        if (parent?.kind === 'SliceExpr') isEmptied ||= isZeroLiteral(parent.high) && !parent.max;
        else if (parent?.kind === 'Unary') assignments++;
        else if (parent?.kind === 'Assign' && parent.targets.includes(mention)) assignments++;
      };
      walk(declaration.body() ?? declaration.node(), (node) => {
        if (node.kind !== 'Selector' || node.member.name !== field.name) return;
        const member = file.selectionOf(node)?.member;
        const origin = member?.kind === 'field' ? member.origin : undefined;
        const isOwn = origin?.file === home && origin.node.start === field.origin?.node.start;
        if (isOwn || !member) note(withParens(node));
      });
    }
    return { assignments, isEmptied, isOnlyAddedTo };
  },
  unknown: { assignments: Infinity, isEmptied: false, isOnlyAddedTo: false },
});

export function fieldUseOf(file: FileTypes, selector: Selector): FieldUse | undefined {
  const member = file.selectionOf(selector)?.member;
  return member?.kind === 'field' ? uses.of(member) : undefined;
}

/** Of the field at the end of a path into a value of some type. */
export function fieldUseAt(type: Type, path: AccessPath): FieldUse | undefined {
  const last = path.lastIndexOf('.');
  const outer = last < 0 ? undefined : typeAt(type, path.slice(0, last));
  const shape = outer && coreType(withoutPointer(outer));
  const name = path.slice(last + 1);
  const field = shape?.kind === 'struct' && shape.fields.find((each) => each.name === name);
  return field ? uses.of(field) : undefined;
}
