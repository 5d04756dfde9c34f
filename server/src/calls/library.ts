/** The standard library's print and scan functions, from which every wrapper is traced. */
import { LIBRARY_FUNCTIONS } from '../analysis';
import { ANY, qualifiedName, type Entity } from '../types';
import { plainPrintFunction, type PrintFunction } from './print-function';

/** By qualified name. */
export const LIBRARY: ReadonlyMap<string, PrintFunction> = new Map(
  LIBRARY_FUNCTIONS.flatMap(({ name, prints }) =>
    prints
      ? [[name, { ...plainPrintFunction(prints.style, 'library'), ...prints, sink: name }]]
      : [],
  ),
);

const LOCALIZING = /^golang\.org\/x\/text\/message\.Printer\.(?:P|Sp|Fp)rintf$/;

/** x/text has a printer of its own, with no fmt below it. A catalog's text must suit the same operands. */
export function localizingPrinter(entity: Entity): PrintFunction | undefined {
  if (entity.kind !== 'func' || !LOCALIZING.test(qualifiedName(entity) ?? '')) return undefined;
  const formatter = entity.file.package
    .import('golang.org/x/text/internal/format')
    ?.lookup('Formatter');
  return {
    ...plainPrintFunction('format', 'declared'),
    needsDirective: true,
    ownVerbs: 'm',
    convertsOperands: true,
    convertedTypes: [formatter?.meaning.get().type ?? ANY],
  };
}
