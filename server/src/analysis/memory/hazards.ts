/** What some code may come to run that the summaries of effects take on trust. */
import { unparen, walk, type Block, type Call } from '../../syntax';
import { calleeName, coreType, type Declared, type FileTypes, type Type } from '../../types';
import { readableFunction } from '../form';
import { isStandardCall, libraryCall, type LibraryFunction } from '../library';
import { MAX_CALL_DEPTH, Summary } from '../summaries';
import { inputsOf, isInSight, targetOf } from './inputs';
import { printMethodsOf } from './printing';

export type Hazard =
  /** It asks who called it. */
  | 'stack'
  /** It calls a method such as `Write` through an interface. */
  | 'stream'
  /** It calls a method such as `String` through an interface. */
  | 'print';

const ALL: readonly Hazard[] = ['stack', 'stream', 'print'];

function hazardsOfBody(file: FileTypes, body: Block, depth: number): readonly Hazard[] {
  const found = new Set<Hazard>();
  walk(body, (node) => {
    if (found.size === ALL.length) return false;
    if (node.kind === 'Call')
      hazardsOfCall(file, node, depth - 1).forEach((each) => found.add(each));
    return true;
  });
  return ALL.filter((each) => found.has(each));
}

const summary = new Summary<Declared, readonly Hazard[], number>({
  compute(fn, depth) {
    const body = readableFunction(fn)?.body;
    return body ? hazardsOfBody(fn.file, body, depth) : ALL;
  },
  unknown: ALL,
});

export function hazardsOf(fn: Declared, depth = MAX_CALL_DEPTH): readonly Hazard[] {
  return depth > 0 ? summary.of(fn, depth) : ALL;
}

const isStandard = ({ file }: Declared): boolean => file.package.source.standard;

export function hazardsOfPrinting(type: Type, depth = MAX_CALL_DEPTH): readonly Hazard[] {
  return [...printMethodsOf(type)].flatMap((method): readonly Hazard[] => {
    if (method === 'unknown') return ALL;
    if (method === 'hidden' || method.member.kind !== 'func') return ['print'];
    return isStandard(method.member) ? [] : hazardsOf(method.member, depth);
  });
}

/** The library runs the user's code only through what it is handed. */
function hazardsOfInputs(
  file: FileTypes,
  call: Call,
  listed: LibraryFunction | undefined,
  depth: number,
): readonly Hazard[] {
  return inputsOf(file, call).flatMap(({ expr, input }): readonly Hazard[] => {
    const type = file.typeOf(expr);
    const { kind } = coreType(type);
    if (kind === 'signature' && unparen(expr).kind !== 'FuncLit') {
      const entity = file.entityOf(expr);
      if (entity?.kind !== 'func') return ALL;
      return isStandard(entity) ? [] : hazardsOf(entity, depth);
    }
    if (!listed) return kind === 'interface' ? ['stream', 'print'] : [];
    return listed.effects.flatMap((effect): readonly Hazard[] => {
      if (effect.input !== input) return [];
      if (effect.kind === 'print') return hazardsOfPrinting(type, depth);
      return effect.method === undefined ? [] : ['stream'];
    });
  });
}

/** A function literal among its arguments is left to whoever walks the code. */
export function hazardsOfCall(
  file: FileTypes,
  call: Call,
  depth = MAX_CALL_DEPTH,
): readonly Hazard[] {
  if (file.meaningOf(call.callee).mode === 'type') return [];
  const isProfiler = calleeName(file, call)?.startsWith('runtime/pprof.');
  if (isProfiler || libraryCall(file, call)?.readsStack) return ['stack'];
  const target = targetOf(file, call);
  if ('name' in target) return hazardsOfInputs(file, call, target, depth);
  const { kind } = file.calleeOf(call) ?? {};
  if (kind === 'predeclared') return [];
  if (kind === 'func' && isStandardCall(file, call)) {
    return hazardsOfInputs(file, call, undefined, depth);
  }
  if (!target.complete) return ALL;
  return target.functions.flatMap((callee) => {
    if (callee.kind !== 'literal') return hazardsOf(callee, depth);
    const isReadable = depth > 0 && isInSight(file, call, callee);
    return isReadable ? hazardsOfBody(file, callee.node.body, depth) : ALL;
  });
}
