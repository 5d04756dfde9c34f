/** What can be asked about messages. */
import {
  DECLARED,
  isErrorType,
  isMadeFrom,
  Memo,
  operandOf,
  ownerOf,
  siteOf,
  spanOf,
  textsOfResult,
  usesParameters,
  type Site,
} from '../../analysis';
import { type Expr, type Node } from '../../syntax';
import {
  isEmptyInterface,
  underlying,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import { framesOfQuestion } from './callers';
import { MAX_MESSAGES, QUICK, THOROUGH, type Effort } from './limits';
import type { Messages, Place, Wording } from './model';
import { inOrderOfReading } from './order';
import { printedValues } from './printed';
import { Speller } from './speller';
import { isBare, isUntraced, type Spelling } from './spellings';
import { Trace } from './trace';
import { boundOf, newFrame, type Frame, type Values } from './values';

const placeOf = (site: Site): Place => ({ file: site.owner.file, offset: spanOf(site).start });
export const wordingOf = ({ parts, site, via, hasError, isTraced }: Spelling): Wording => ({
  parts,
  place: site && placeOf(site),
  via,
  hasError,
  isTraced,
});

export function spelled(trace: Trace, values: Values) {
  trace.run();
  const speller = new Speller(trace);
  const all = speller.spell(values);
  // A call that hands on its own errors adds none.
  const spellings = all.filter((each) => each.isTraced || !each.isRecursive);
  const complete =
    trace.complete && spellings.length <= MAX_MESSAGES && !spellings.some(isUntraced);
  return { spellings, complete, sites: speller.sites };
}

const answers = new Memo<Node, Map<string, Messages>>();

/** The mouse rests on one call many times over. */
export function remembered(
  file: FileTypes,
  node: Node,
  question: string,
  start: () => [Trace, Values],
): Messages {
  const byQuestion = answers.get(file, node, () => new Map());
  const known = byQuestion.get(question);
  if (known) return known;
  const [trace, values] = start();
  const answer = ranked(trace, values);
  if (!trace.hasReadImporters) byQuestion.set(question, answer);
  return answer;
}

function ranked(trace: Trace, values: Values): Messages {
  const { spellings: all, complete } = spelled(trace, values);
  // A format that is not known is no message, unless it is the only one.
  const spellings = all.filter((each) => each.hasError || !isBare(each) || all.length === 1);
  return {
    wordings: inOrderOfReading(trace, spellings.slice(0, MAX_MESSAGES)).map(wordingOf),
    complete,
  };
}

function isParameterOf(file: FileTypes, node: Node, test: (type: Type) => boolean): boolean {
  const binding = node.kind === 'Ident' && node.binding?.role === 'param' && node.binding;
  return (
    !!binding &&
    binding.declaration.parent?.parent?.kind === 'FuncDecl' &&
    test(file.local(binding).meaning.get().type)
  );
}

function bringsErrors(type: Type): boolean {
  if (type.kind === 'slice') return isEmptyInterface(type.element) || bringsErrors(type.element);
  return isErrorType(type) || underlying(type).kind === 'signature';
}

/** The values of something in each call of its function that matters. */
export function inEachCall(
  trace: Trace,
  owner: Declared,
  exprs: readonly Expr[],
  valuesIn: (frame: Frame) => Values,
): Values {
  const { file } = owner;
  const isUsed = usesParameters(exprs);
  const isPassed = isUsed && isMadeFrom(exprs, (node) => isParameterOf(file, node, bringsErrors));
  const frames = framesOfQuestion(
    trace,
    owner,
    isPassed ? 'errors' : isUsed ? 'strings' : undefined,
  );
  return trace.setOf(
    ...frames.map((frame) => ({ kind: 'inclusion', values: valuesIn(frame) }) as const),
  );
}

function traceOf(file: FileTypes, expr: Expr, result: number, effort: Effort): [Trace, Values] {
  const trace = new Trace(file.package, effort);
  const owner = ownerOf(file, expr);
  if (!owner) return [trace, trace.setOf()];
  const operand = operandOf(owner, expr, result);
  return [
    trace,
    inEachCall(trace, owner, [expr], (frame) => printedValues(trace, boundOf(operand, frame))),
  ];
}

/** Of an error or a string, or of one result of a call. */
export function messagesOfExpr(
  file: FileTypes,
  expr: Expr,
  result = 0,
  effort = THOROUGH,
): Messages {
  return remembered(file, expr, `${result} ${effort.calls}`, () =>
    traceOf(file, expr, result, effort),
  );
}

function resultValues(trace: Trace, fn: Declared, result: number): Values {
  const { type } = fn.meaning.get();
  const slot = type.kind === 'signature' ? type.results[result] : undefined;
  if (!slot) return trace.setOf();
  const within = { site: siteOf(fn, nameOf(fn)), type: slot.type };
  return printedValues(trace, {
    template: textsOfResult(fn, DECLARED, result),
    frame: newFrame(fn, 0),
    within,
  });
}

function nameOf({ declaration }: Declared) {
  const node = declaration.node();
  return node.kind === 'FuncDecl' ? node.name : node;
}

/** Of one of a function's results, whoever calls it. */
export function messagesOfResult(fn: Declared, result: number, effort: Effort): Messages {
  return remembered(fn.file, nameOf(fn), `${result} ${effort.calls}`, () => {
    const trace = new Trace(fn.file.package, effort);
    return [trace, resultValues(trace, fn, result)];
  });
}

/** Every text that can be part of an operand's message. */
export function sitesReaching(
  file: FileTypes,
  operand: Expr,
): { places: Place[]; complete: boolean } {
  const { sites, complete } = spelled(...traceOf(file, operand, 0, THOROUGH));
  return { places: Array.from(sites, placeOf), complete };
}

const templatesIn = (trace: Trace, values: Values): Wording[] =>
  spelled(trace, values)
    .spellings.filter((each) => !isBare(each))
    .map(wordingOf);

/** How a string is put together, with a hole for each error, field and parameter in it. */
export function templatesOf(file: FileTypes, expr: Expr): Wording[] {
  const trace = new Trace(file.package, QUICK, false);
  const owner = ownerOf(file, expr);
  if (!owner) return [];
  return templatesIn(
    trace,
    printedValues(trace, boundOf(operandOf(owner, expr), newFrame(owner, 0))),
  );
}
