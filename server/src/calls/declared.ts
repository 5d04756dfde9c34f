/** Functions that the user names as print functions, in a comment or a setting. */
import { commentsAbove } from '../syntax';
import {
  isEmptyInterface,
  isStringType,
  qualifiedName,
  type Entity,
  type Signature,
} from '../types';
import { plainPrintFunction, styleFromName, type PrintFunction } from './print-function';
import { returnsError, takesFormat, takesOperands } from './shape';

const MARK = /^\/\/fmtlens:printf(?:\s|$)/;

function isMarked(entity: Entity): boolean {
  const site =
    'declaration' in entity
      ? { file: entity.file, node: entity.declaration }
      : 'origin' in entity && entity.origin;
  if (!site) return false;
  return commentsAbove(site.file.source, site.node.start).some(({ text }) => MARK.test(text));
}

/** `(*path.Type).Method` and `(path.Type).Method`, as vet writes them, become `path.Type.Method`. */
const withoutReceiverSyntax = (name: string): string =>
  name.replace(/^\(\*?(.*?)(\[.*\])?\)/, '$1');

export class DeclaredFunctions {
  private readonly qualified = new Set<string>();
  /** As in vet, a name without a dot matches in any package and in any case. */
  private readonly bare = new Set<string>();

  constructor(names: readonly string[]) {
    for (const name of names) {
      if (name.includes('.')) this.qualified.add(withoutReceiverSyntax(name));
      else this.bare.add(name.toLowerCase());
    }
  }

  describe(entity: Entity, signature: Signature): PrintFunction | undefined {
    const marked = isMarked(entity);
    if (!marked && !this.isListed(entity)) return undefined;
    const named = styleFromName(entity.name);
    const format = signature.params.at(-2)?.type;
    const hasFormat = format !== undefined && (isStringType(format) || isEmptyInterface(format));
    if (named === 'format' || (marked && takesFormat(signature))) {
      const printf = {
        ...plainPrintFunction('format', 'declared'),
        wraps: returnsError(signature),
      };
      return hasFormat ? printf : { ...printf, formatFromEnd: undefined, formatLeads: true };
    }
    return takesOperands(signature) ? plainPrintFunction(named, 'declared') : undefined;
  }

  private isListed(entity: Entity): boolean {
    if (this.bare.has(entity.name.toLowerCase())) return true;
    return this.qualified.size > 0 && this.qualified.has(qualifiedName(entity) ?? '');
  }
}
