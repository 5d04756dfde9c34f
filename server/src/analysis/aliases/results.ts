/** Which inputs a function's result may share memory with. */
import { contains } from '../../../../shared/span';
import { remember } from '../../packages';
import { enclosingFunction, walk, type Block, type Call, type Return } from '../../syntax';
import {
  coreType,
  isStringType,
  UNKNOWN,
  type Declared,
  type FileTypes,
  type Type,
} from '../../types';
import type { ResultAlias, ResultAliases } from '../effects/model';
import type { FunctionNode } from '../flow';
import { libraryFunctionOf, type LibraryFunction } from '../library';
import { Summary } from '../summaries';
import { depthFor, MAX_CALL_DEPTH } from './depth';
import {
  bindingsOf,
  inputOfBinding,
  inputsOf,
  isInSight,
  readableFunction,
  targetOf,
} from './inputs';
import { importsUnsafe, OriginFinder, type Origin } from './origins';
import { withoutPointees } from './paths';
import { holdsReferences } from './references';
import type { ResultsOfCall } from './sources';

const NOT_KNOWN: ResultAliases = { aliases: [], complete: false, fresh: false, pooled: false };
const FRESH: ResultAliases = { aliases: [], complete: true, fresh: true, pooled: false };

/** A result with more is a large object, of which nobody asks about each part. */
const MAX_ALIASES = 24;

function listedResults({ results, yields }: LibraryFunction, result: number): ResultAliases {
  const aliases = results
    .filter((each) => each.result === result)
    .map(({ input, from, into, certain, appended, cut }) => {
      return {
        input,
        from: withoutPointees(from),
        into: withoutPointees(into),
        certain,
        appended,
        cut,
      };
    });
  const fresh = !yields && aliases.every(({ into }) => into !== '');
  return { aliases, complete: yields !== 'unknown', fresh, pooled: yields === 'pooled' };
}

/** The function's own, without those of its closures. */
export function returnsOf(body: Block): Return[] {
  const found: Return[] = [];
  walk(body, (node) => {
    if (node.kind === 'Return') found.push(node);
    return node.kind !== 'FuncLit' && node.kind !== 'Return';
  });
  return found;
}

function resultsOfBody(
  file: FileTypes,
  fn: FunctionNode,
  body: Block,
  result: number,
  depth: number,
) {
  const finder = new OriginFinder(file, resultsWithin(file, depth - 1), true);
  const named = bindingsOf(fn.type.results);
  for (const { results } of returnsOf(body)) {
    const isPaired = results.length === named.length;
    finder.trace(finder.sources.of(results[isPaired ? result : 0], isPaired ? 0 : result));
    if (results.length === 0 && named[result]) finder.traceVariable(named[result]);
  }
  // A deferred closure may set it after any `return`.
  const variable = named[result];
  if (variable?.references.some((each) => enclosingFunction(each) !== fn))
    finder.traceVariable(variable);
  return summarize(fn, finder.origins);
}

function summarize(fn: FunctionNode, origins: readonly Origin[]): ResultAliases {
  const aliases = new Map<string, ResultAlias>();
  let [complete, fresh, pooled] = [true, true, false];
  for (const origin of origins) {
    const { kind, from, into, certain, cut } = origin;
    const isOwn = kind === 'variable' && contains(fn, origin.binding.ident);
    if (kind === 'fresh' || isOwn || (kind === 'variable' && fn.kind === 'FuncDecl')) continue;
    fresh &&= into !== '';
    pooled ||= kind === 'pooled' && into === '';
    const input = kind === 'input' ? inputOfBinding(fn, origin.binding) : undefined;
    if (input === undefined || aliases.size >= MAX_ALIASES) {
      complete &&= kind === 'pooled' && into === '';
      continue;
    }
    const key = [input, from, into, cut].join();
    const earlier = aliases.get(key);
    const appended = origin.appended ? true : earlier?.appended;
    aliases.set(key, { input, from, into, certain: certain || !!earlier?.certain, appended, cut });
  }
  return { aliases: [...aliases.values()], complete, fresh, pooled };
}

const summary = new Summary<Declared, ResultAliases, string>({
  compute(fn, which) {
    const [result = 0, depth = 0] = which.split(' ').map(Number);
    const readable = readableFunction(fn);
    return readable
      ? resultsOfBody(fn.file, readable.node, readable.body, result, depth)
      : NOT_KNOWN;
  },
  unknown: NOT_KNOWN,
});

function resultType(type: Type, result: number): Type {
  return type.kind === 'tuple' ? (type.slots[result]?.type ?? UNKNOWN) : type;
}

function resultsOfFunction(fn: Declared, result: number, depth: number): ResultAliases {
  const listed = libraryFunctionOf(fn);
  if (listed) return listedResults(listed, result);
  const signature = coreType(fn.meaning.get().type);
  const type = signature.kind === 'signature' ? signature.results[result]?.type : undefined;
  const mayShareText =
    type && isStringType(type) && !fn.file.package.source.standard && importsUnsafe(fn.file);
  if (type && !holdsReferences(type) && !mayShareText) return FRESH;
  return depth > 0 ? summary.of(fn, `${result} ${depthFor(fn, depth)}`) : NOT_KNOWN;
}

function anyOf(all: readonly ResultAliases[]): ResultAliases {
  const [first] = all;
  if (!first || all.length === 1) return first ?? NOT_KNOWN;
  const isInAll = ({ input, from, into }: ResultAlias) =>
    all.every(({ aliases }) =>
      aliases.some(
        (each) => each.certain && each.input === input && each.from === from && each.into === into,
      ),
    );
  return {
    aliases: all
      .flatMap(({ aliases }) => aliases)
      .map((each) => ({ ...each, certain: isInAll(each) })),
    complete: all.every(({ complete }) => complete),
    fresh: all.every(({ fresh }) => fresh),
    pooled: all.some(({ pooled }) => pooled),
  };
}

function resultsOfCall(file: FileTypes, call: Call, result: number, depth: number): ResultAliases {
  const type = resultType(file.typeOf(call), result);
  const isPlain = !holdsReferences(type);
  if (isPlain && !isStringType(type)) return FRESH;
  if (isPlain && file.calleeOf(call)?.kind === 'interfaceMethod') return FRESH;
  const target = targetOf(file, call);
  if ('name' in target) return listedResults(target, result);
  if (!target.complete) return isPlain ? FRESH : NOT_KNOWN;
  const found = anyOf(
    target.functions.map((callee) => {
      if (callee.kind !== 'literal') return resultsOfFunction(callee, result, depth);
      if (isPlain) return FRESH;
      if (depth <= 0 || !isInSight(file, call, callee)) return NOT_KNOWN;
      return resultsOfBody(file, callee.node, callee.node.body, result, Math.min(depth, 2));
    }),
  );
  // The receiver of a method value is not among the call's operands.
  const hidesReceiver =
    found.aliases.some(({ input }) => input === 'receiver') && !inputsOf(file, call)[0]?.selection;
  return hidesReceiver ? { ...found, complete: false } : found;
}

export const resultsWithin = (file: FileTypes, depth: number): ResultsOfCall => {
  const known = new Map<string, ResultAliases>();
  return (call, result) =>
    remember(known, `${call.openParen} ${result}`, () => resultsOfCall(file, call, result, depth));
};

export const resultAliasesOf = (fn: Declared, result = 0): ResultAliases =>
  resultsOfFunction(fn, result, MAX_CALL_DEPTH);

export const resultAliasesOfCall = (file: FileTypes, call: Call, result = 0): ResultAliases =>
  resultsOfCall(file, call, result, MAX_CALL_DEPTH);
