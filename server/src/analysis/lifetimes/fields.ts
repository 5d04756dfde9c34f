/** What a package does to a field that holds a slice or a buffer, in all its functions. */
import { isExported, isOverwritten, textOf, walk, withParens } from '../../syntax';
import { coreType, integerValueOf, isByteType, type Declared, type Member } from '../../types';
import { libraryFunctionOf } from '../library';
import { declarationsMentioning, Summary } from '../summaries';

interface FieldUse {
  /** How many statements assign to it, or take its address. */
  readonly assignments: number;
  /** Somewhere it is cut to length 0, to be filled again. */
  readonly isEmptied: boolean;
  /** As a buffer, it is never read from, and never handed to code that might do so. */
  readonly isOnlyAddedTo: boolean;
}

const NOT_KNOWN: FieldUse = { assignments: Infinity, isEmptied: false, isOnlyAddedTo: false };

const uses = new Summary<Member, FieldUse>({
  compute({ name, origin }) {
    const home = origin?.file;
    if (!home?.package.source.complete) return NOT_KNOWN;
    let [assignments, isEmptied, isOnlyAddedTo] = [0, false, !isExported(name)];
    for (const declaration of declarationsMentioning({ file: home, name })) {
      const file = home.package.file(declaration.file);
      walk(declaration.body() ?? declaration.node(), (node) => {
        if (node.kind !== 'Selector' || node.member.name !== name) return;
        const member = file.selectionOf(node)?.member;
        const own = member?.kind === 'field' ? member.origin : undefined;
        if (member && (own?.file !== home || own.node.start !== origin?.node.start)) return;
        const { parent } = withParens(node);
        const method = parent?.kind === 'Selector' && libraryFunctionOf(file.entityOf(parent));
        isOnlyAddedTo &&= !!method && method.effects.every(({ kind }) => kind !== 'consume');
        if (isOverwritten(node)) assignments++;
        const high = parent?.kind === 'SliceExpr' && !parent.max ? parent.high : undefined;
        isEmptied ||= !!high && integerValueOf(file.constantOf(high)) === 0n;
      });
    }
    return { assignments, isEmptied, isOnlyAddedTo };
  },
  unknown: NOT_KNOWN,
});

export const fieldUseOf = (member: Member | Declared | undefined): FieldUse | undefined =>
  member?.kind === 'field' ? uses.of(member) : undefined;

const cuts = new Summary<Member, boolean>({
  compute({ name, origin, type }) {
    const shape = coreType(type);
    // Only bytes are read into a part that is cut to size.
    const end = 'element' in shape && isByteType(shape.element) ? '' : '\\s*0\\s*\\]';
    const fromStart = new RegExp(
      `\\.${name}\\[\\s*0?\\s*:${end}|(Read\\w*|copy)\\([^\\n]*\\.${name}\\b`,
    );
    const mentions = origin ? declarationsMentioning({ file: origin.file, name }) : [];
    for (const each of mentions) if (fromStart.test(textOf(each.file, each))) return true;
    return false;
  },
  unknown: false,
});

/** By its package's text: whether a slice in a field is ever cut from its start, or read into. */
export const mayBeRefilled = (field: Member | undefined): boolean => !!field && cuts.of(field);
