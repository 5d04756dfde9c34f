/** What a call or a conversion yields. */
import type { Call } from '../syntax';
import { meaningOfBuiltin } from './builtins';
import { convert } from './constants/constant';
import type { Evaluator } from './evaluator';
import { instantiateForCall } from './inference';
import type { Meaning, Type } from './model';
import { underlying } from './substitute';
import { coreType } from './type-sets';
import { asConstant, asValue, NO_MEANING } from './universe';

function meaningOfConversion(evaluator: Evaluator, call: Call, type: Type): Meaning {
  const shape = underlying(type);
  const [arg] = call.args;
  if (shape.kind === 'unknown') return { ...NO_MEANING, type };
  if (!arg || shape.kind !== 'basic' || shape.category === 'unsafePointer') return asValue(type);
  const { mode, value } = evaluator.meaningOf(arg);
  if (mode === 'constant') return asConstant(type, value && convert(value, shape));
  return mode === 'unknown' ? { ...NO_MEANING, type } : asValue(type);
}

export function meaningOfCall(evaluator: Evaluator, call: Call): Meaning {
  const callee = evaluator.meaningOf(call.callee);
  if (callee.mode === 'type') return meaningOfConversion(evaluator, call, callee.type);
  const signature = coreType(callee.type);
  if (signature.kind !== 'signature') {
    const entity = evaluator.file.calleeOf(call);
    return entity?.kind === 'predeclared'
      ? meaningOfBuiltin(evaluator, entity.name, call)
      : NO_MEANING;
  }
  const { results } = instantiateForCall(evaluator.file, signature, call);
  const [first] = results;
  return asValue(first && results.length === 1 ? first.type : { kind: 'tuple', slots: results });
}
