/** Finding the method that a value has, through embedding, pointers and interfaces. */
import { lookupMember, pairing, underlying, type Package, type Selection } from '../../types';
import { intrinsicNamed } from '../intrinsics';
import { known, read } from '../values/memory';
import { stop } from '../values/stop';
import { withDoubt, newAddress, text, type Address, type Value } from '../values/value';
import { callFunction, isIntrinsic } from './functions';
import { alongFields, throughPointer } from './addresses';
import type { MethodCaller, Evaluation } from '../values/evaluation';

export interface BoundMethod {
  readonly intrinsic: boolean;
  call(args: readonly Value[]): Value;
}

function receiverFor(
  evaluation: Evaluation,
  address: Address,
  { pointerReceiver, holder }: Selection,
): Value {
  if (!pointerReceiver) return { ...read(throughPointer(evaluation, address)), type: holder };
  const value = read(address);
  if (underlying(value.type).kind === 'pointer') return value;
  return { kind: 'pointer', type: { kind: 'pointer', element: holder }, target: address };
}

function bindDynamic(
  evaluation: Evaluation,
  boxed: Value,
  name: string,
  from: Package | undefined,
): BoundMethod {
  const held = evaluation.relyOn(boxed, 'interface').held ?? stop('panic');
  if (held.kind === 'error') {
    return {
      intrinsic: true,
      call: () => (name === 'Error' ? withDoubt(text(held.message), held.doubt) : stop()),
    };
  }
  if (held.kind !== 'state')
    return evaluation.nested(() => bindMethod(evaluation, newAddress(held), name, from));
  const intrinsic = intrinsicNamed(`fmt.State.${name}`) ?? stop();
  return {
    intrinsic: true,
    call: (args) =>
      intrinsic({ evaluation, args: [held, ...args], results: [], callMethod }) ?? stop(),
  };
}

/** `from` is the package in which the name is written. */
export function bindMethod(
  evaluation: Evaluation,
  operand: Address,
  name: string,
  from?: Package,
): BoundMethod {
  const value = read(operand);
  if (underlying(value.type).kind === 'interface')
    return bindDynamic(evaluation, known(value), name, from);
  const selection = lookupMember(value.type, name, from);
  if (typeof selection === 'string') return stop();
  const { member, holder, path } = selection;
  const address = alongFields(evaluation, operand, path);
  if (member.kind === 'interfaceMethod') return bindDynamic(evaluation, read(address), name, from);
  if (member.kind !== 'func' || holder.kind !== 'named') return stop();
  const { typeParams } = holder.definition;
  const typeArgs = typeParams.length > 0 ? pairing(typeParams, holder.typeArgs) : undefined;
  return {
    intrinsic: isIntrinsic(member),
    call: (args) =>
      callFunction(
        evaluation,
        member,
        [receiverFor(evaluation, address, selection), ...args],
        typeArgs,
      ),
  };
}

export const callMethod: MethodCaller = (evaluation, receiver, name, args) =>
  bindMethod(evaluation, newAddress(receiver), name).call(args);
