/** The `String`, `Error`, `GoString` and `Format` methods of a type, run by the evaluator. */
import {
  GoPanic,
  NIL_DEREFERENCE,
  type MethodSet,
  type State,
} from '../../../../shared/value-methods';
import { types } from '../../../../shared/value-types';
import { byteStringValue, type GoValue } from '../../../../shared/values';
import { ANY, BASIC, isError, isFormatter, isGoStringer, isStringer, type Type } from '../../types';
import { isWorthShowing, placeholder } from '../samples/placeholders';
import { isOpaque } from '../samples/library-types';
import { runtimeTypeName } from '../type-name';
import { knownAs } from '../values/memory';
import { attempt, Stop } from '../values/stop';
import { int, type Known, type Value } from '../values/value';
import { UNRESOLVED } from '../values/zero';
import type { Printed } from './core-values';

const PRINT_METHODS = {
  Format: isFormatter,
  GoString: isGoStringer,
  Error: isError,
  String: isStringer,
} as const;

type MethodName = keyof typeof PRINT_METHODS;

/** The method's result, or undefined if there is none that is worth showing. */
function call(printed: Printed, receiver: Known, name: MethodName, args: readonly Value[]) {
  if (receiver.doubt !== undefined && isOpaque(receiver.type)) return undefined;
  const evaluation = printed.evaluation.forMethod();
  evaluation.distrust(receiver.doubt);
  const result = attempt(() => printed.callMethod(evaluation, receiver, name, args));
  printed.distrust(evaluation.doubt);
  if (!(result instanceof Stop)) return result;
  if (printed.evaluation.dependsOnCaller(result)) throw result;
  // The printer shows `<nil>` for a method that panics on a nil pointer.
  if (result.why === 'panic' && receiver.kind === 'pointer' && !receiver.target) {
    throw new GoPanic(NIL_DEREFERENCE);
  }
  const fate = result.why === 'panic' ? 'panics' : 'could not be followed';
  printed.distrust(`the ${name} method of ${runtimeTypeName(receiver.type)} ${fate}`);
  return undefined;
}

function standIn({ type, source }: Known) {
  return placeholder(source ?? runtimeTypeName(type));
}

function textMethod(printed: Printed, name: MethodName) {
  return (operand: GoValue) => {
    const receiver = printed.sourceOf(operand);
    const result = call(printed, receiver, name, []);
    const returned = result && knownAs(result, 'string');
    printed.distrust(returned?.doubt);
    const isUseless = !returned || (printed.doubt !== undefined && !isWorthShowing(returned.value));
    const bytes = isUseless ? standIn(receiver) : returned.value;
    return byteStringValue(types.string, printed.fitted(bytes, name === 'Error'));
  };
}

function formatMethod(printed: Printed) {
  return (operand: GoValue, state: State, verb: number): void => {
    const receiver = printed.sourceOf(operand);
    const held: Value = { kind: 'state', type: ANY, state };
    const args = [{ kind: 'interface', type: ANY, held } as const, int(verb, BASIC.rune)];
    if (call(printed, receiver, 'Format', args)) return;
    state.WriteString(byteStringValue(types.string, standIn(receiver)));
  };
}

export function methodsOf(type: Type, printed: Printed): MethodSet {
  const has = (name: MethodName) => {
    const verdict = PRINT_METHODS[name](type);
    if (verdict === 'unknown') printed.distrust(UNRESOLVED);
    return verdict === 'yes';
  };
  return {
    ...(has('Format') && { Format: formatMethod(printed) }),
    ...(has('GoString') && { GoString: textMethod(printed, 'GoString') }),
    ...(has('Error') && { Error: textMethod(printed, 'Error') }),
    ...(has('String') && { String: textMethod(printed, 'String') }),
  };
}
