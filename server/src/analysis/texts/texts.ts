/** The questions that the Texts summary answers. None follows a call: the template names it. */
import { isAmong } from '../../../../shared/kinds';
import type { Func } from '../../ir';
import { functionBody } from '../../syntax';
import { BASIC, UNKNOWN, type Declared, type Type, type Verdict } from '../../types';
import { functionAt } from '../form';
import { Memo, Summary } from '../summaries';
import { templateOfExpr } from './expressions';
import { mayCarryText } from './inputs';
import {
  fingerprint,
  NOT_TRACED,
  type FunctionId,
  type Operand,
  type Template,
  type Texts,
} from './model';
import { storedThrough, templateOfResult, type Replacements } from './results';
import { exprAt, functionNodeAt } from './sites';

function resultType(type: Type, result: number): Type {
  if (type.kind === 'tuple') return type.slots[result]?.type ?? UNKNOWN;
  return result === 0 ? type : BASIC.bool;
}

const expressions = new Summary<Declared, Texts | undefined, Omit<Operand, 'kind' | 'owner'>>({
  compute(owner, { start, end, result }) {
    const site = { owner, start, end };
    const expr = exprAt(site);
    if (!expr) return undefined;
    const type = resultType(owner.file.typeOf(expr), result);
    const hasResult = result === 0 || isAmong(expr.kind, 'Call', 'Index', 'Paren');
    return {
      site,
      type,
      template: hasResult ? templateOfExpr(owner, expr, result, type) : NOT_TRACED,
    };
  },
  unknown: undefined,
  fingerprint,
});

const answers = new Memo<Operand, Texts>();

export function textsOf(operand: Operand): Texts {
  const { owner, start, end, result } = operand;
  return answers.get(
    owner.file,
    operand,
    () =>
      expressions.of(owner, { start, end, result }) ?? {
        site: operand,
        type: UNKNOWN,
        template: NOT_TRACED,
      },
  );
}

function formAt(owner: Declared, id: FunctionId): Func | undefined {
  const node = functionNodeAt(owner, id);
  return node && functionBody(node) && functionAt(owner.file, node);
}

const results = new Summary<Declared, Template, { id: FunctionId; result: number }>({
  compute(owner, { id, result }) {
    const fn = formAt(owner, id);
    return fn ? templateOfResult(owner, fn, result) : NOT_TRACED;
  },
  unknown: NOT_TRACED,
  fingerprint,
});

/** One result of a declared function, or of a function literal within its declaration. */
export const textsOfResult = (owner: Declared, id: FunctionId, result: number): Template =>
  results.of(owner, { id, result });

const NO_REPLACEMENTS: Replacements = { options: [], replacesEvery: false };

const replacements = new Summary<Declared, Replacements, { id: FunctionId; position: number }>({
  compute(owner, { id, position }) {
    const fn = formAt(owner, id);
    return fn ? storedThrough(owner, fn, position) : NO_REPLACEMENTS;
  },
  unknown: NO_REPLACEMENTS,
  fingerprint,
});

/** What a function stores through a parameter that points to an error. */
export const textsStoredThrough = (
  owner: Declared,
  id: FunctionId,
  position: number,
): Replacements => replacements.of(owner, { id, position });

export interface TextParameters {
  /** For each parameter, whether more than a constant can matter. */
  readonly carryText: readonly Verdict[];
  readonly variadic: boolean;
}

const parameters = new Summary<Declared, TextParameters, FunctionId>({
  compute(owner, id) {
    const fields = functionNodeAt(owner, id)?.type.params ?? [];
    return {
      carryText: fields.flatMap(({ names, type }) =>
        Array.from({ length: Math.max(1, names.length) }, () => mayCarryText(type)),
      ),
      variadic: fields.at(-1)?.type.kind === 'Ellipsis',
    };
  },
  unknown: { carryText: [], variadic: false },
});

export const textParametersOf = (owner: Declared, id: FunctionId): TextParameters =>
  parameters.of(owner, id);
