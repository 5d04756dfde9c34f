/** What a function does with a slice that is its caller's again once it returns. */
import { withParens, type Binding, type Declaration, type Expr, type Node } from '../../syntax';
import {
  identical,
  WRITE_SIGNATURE,
  type Declared,
  type FileTypes,
  type Verdict,
} from '../../types';
import { bufferOperationsIn } from '../buffers/operations';
import { slicesAppendedTo, slicesChangedBy } from '../buffers/slices';
import { CHANGES, effectsOf, ESCAPES, hasEffect, usesOfVariable } from '../effects';
import type { Step } from '../flow';
import { Summary } from '../summaries';
import { givenAs, type ViewAnalysis } from './analysis';
import { escapesFrom, type Escape } from './escapes';
import { keepersIn } from './helpers';
import type { ViewState } from './model';
import { Owners } from './owners';
import { mayBePutAway } from './shapes';

export type SliceMisuse =
  | ({ readonly kind: 'escapes' } & Escape)
  | { readonly kind: 'changes' | 'appends'; readonly slice: Expr; readonly at: Node };

function sliceParameterOf(file: FileTypes, declaration: Declaration, name: string) {
  if (declaration.receiverType === undefined || declaration.names[0] !== name) return undefined;
  const method = declaration.node();
  if (method.kind !== 'FuncDecl') return undefined;
  const fits = identical(file.typeDenotedBy(method.type), WRITE_SIGNATURE) === 'yes';
  return fits ? method.type.params[0]?.names[0]?.binding : undefined;
}

/** The slice that a method is given as an `io.Writer`. */
export const writeParameterOf = (file: FileTypes, declaration: Declaration): Binding | undefined =>
  sliceParameterOf(file, declaration, 'Write');

/** The slice that a method is given as an `io.Reader`. */
export const readParameterOf = (file: FileTypes, declaration: Declaration): Binding | undefined =>
  sliceParameterOf(file, declaration, 'Read');

/** Only where the slice is the caller's on every path. After an append, that is the one fault. */
function changesAt(
  file: FileTypes,
  analysis: ViewAnalysis,
  step: Step,
  state: ViewState,
): SliceMisuse[] {
  const viewOf = (slice: Expr) =>
    analysis
      .viewsOf(state, slice)
      .find(({ path, value }) => path === '' && !value.taken && value.certain && !value.appended)
      ?.value;
  const changed = slicesChangedBy(file, step, (slice) => viewOf(slice) !== undefined);
  const grown = slicesAppendedTo(file, step, (slice) => viewOf(slice)?.clipped === false);
  return [
    ...changed.map((slice) => {
      const at = step.kind === 'assign' ? (withParens(slice).parent ?? slice) : step.node;
      return { kind: 'changes' as const, slice, at };
    }),
    ...grown.map((slice) => ({ kind: 'appends' as const, slice, at: step.node })),
  ];
}

export function sliceMisusesIn(
  file: FileTypes,
  declaration: Declaration,
  parameter: Binding,
): SliceMisuse[] {
  const fn = declaration.node();
  if (fn.kind !== 'FuncDecl') return [];
  const found = new Map<Node, SliceMisuse>();
  const owners = new Owners(bufferOperationsIn(file, fn));
  const escapes = escapesFrom(owners, fn, givenAs(parameter), (step, state, analysis) => {
    for (const each of changesAt(file, analysis, step, state)) {
      if (each.kind !== 'escapes' && !found.has(each.at)) found.set(each.at, each);
    }
  });
  return [...found.values(), ...escapes.map((each) => ({ kind: 'escapes' as const, ...each }))];
}

/** Where others still have a parameter when its function returns. */
export function escapesOf(file: FileTypes, declaration: Declaration, parameter: Binding): Escape[] {
  const fn = declaration.node();
  const outlook = keepersIn(file, () => false);
  const mayEscape =
    declaration.body() && parameter.references.some((each) => mayBePutAway(each, outlook));
  if (fn.kind !== 'FuncDecl' || !mayEscape) return [];
  return escapesFrom(new Owners(bufferOperationsIn(file, fn)), fn, givenAs(parameter));
}

const misuse = new Summary<Declared, Verdict>({
  compute(write) {
    const { file, declaration } = write;
    const parameter = writeParameterOf(file, declaration);
    const seemsSafe = hasEffect(effectsOf(write, 0), [...CHANGES, ...ESCAPES]) === 'no';
    // Where the slice reaches code that cannot be followed, its summary takes the contract on trust.
    const isOnTrust = (slice: Binding) =>
      usesOfVariable(file, slice).some(({ kind }) => kind === 'unknown');
    if (seemsSafe && (file.package.source.standard || !parameter || !isOnTrust(parameter)))
      return 'no';
    return parameter && sliceMisusesIn(file, declaration, parameter).length > 0 ? 'yes' : 'unknown';
  },
  unknown: 'unknown',
});

/** Whether a `Write` method keeps, shares or changes its slice. */
export const misusesSlice = (write: Declared): Verdict => misuse.of(write);
