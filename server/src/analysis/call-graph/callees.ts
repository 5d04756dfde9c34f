/** The functions that a call can run. */
import { unparen, type Call, type Expr, type FuncLit } from '../../syntax';
import type { Declared, FileTypes } from '../../types';
import { soleValueOf } from '../values';
import { implementationsOf, type ImplementationSearch } from './implementations';

export type Callee =
  Declared | { readonly kind: 'literal'; readonly file: FileTypes; readonly node: FuncLit };

export interface Callees {
  readonly functions: readonly Callee[];
  /** False when it may run others too. For an interface: see `Implementations`. */
  readonly complete: boolean;
}

const NOT_KNOWN: Callees = { functions: [], complete: false };

/** Variables that hold each other cannot be initialized, but code that is being typed has them. */
const MAX_VARIABLES = 8;

function functionsYieldedBy(
  file: FileTypes,
  written: Expr,
  search: ImplementationSearch,
  variables: number,
): Callees {
  const expr = unparen(written);
  if (expr.kind === 'FuncLit') {
    return { functions: [{ kind: 'literal', file, node: expr }], complete: true };
  }
  const entity = file.entityOf(expr.kind === 'Index' ? expr.operand : expr);
  if (entity?.kind === 'func') return { functions: [entity], complete: true };
  if (expr.kind === 'Index') return NOT_KNOWN;
  if (entity?.kind === 'interfaceMethod' && expr.kind === 'Selector') {
    const holder = file.selectionOf(expr)?.holder;
    return implementationsOf(entity, holder ? { ...search, holder } : search);
  }
  const held = variables < MAX_VARIABLES ? soleValueOf(entity) : undefined;
  return held ? functionsYieldedBy(held.file, held.expr, search, variables + 1) : NOT_KNOWN;
}

/** Through variables that only ever hold one function, and through interfaces. */
export function calleesOf(file: FileTypes, call: Call, search: ImplementationSearch = {}): Callees {
  return functionsYieldedBy(file, call.callee, search, 0);
}
