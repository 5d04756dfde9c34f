/** Finding the method that a value has, through embedding, pointers and interfaces. */
import { lookupMember, pairing, underlying, type Package, type Selection } from '../../types';
import { nativeNamed } from '../library';
import { known, read } from '../values/memory';
import { stop } from '../values/stop';
import { doubted, newPlace, text, type Place, type Value } from '../values/value';
import { callFunction, isNative } from './functions';
import { alongFields, throughPointer } from './places';
import type { Run } from './run';

export interface BoundMethod {
  readonly native: boolean;
  call(args: readonly Value[]): Value;
}

function receiverFor(run: Run, place: Place, { pointerReceiver, holder }: Selection): Value {
  if (!pointerReceiver) return { ...read(throughPointer(run, place)), type: holder };
  const value = read(place);
  if (underlying(value.type).kind === 'pointer') return value;
  return { kind: 'pointer', type: { kind: 'pointer', element: holder }, target: place };
}

function bindDynamic(run: Run, boxed: Value, name: string, from: Package | undefined): BoundMethod {
  const held = run.relyOn(boxed, 'interface').held ?? stop('panic');
  if (held.kind === 'error') {
    return {
      native: true,
      call: () => (name === 'Error' ? doubted(text(held.message), held.doubt) : stop()),
    };
  }
  if (held.kind !== 'state') return run.nested(() => bindMethod(run, newPlace(held), name, from));
  const native = nativeNamed(`fmt.State.${name}`) ?? stop();
  return {
    native: true,
    call: (args) => native({ run, args: [held, ...args], results: [] }) ?? stop(),
  };
}

/** `from` is the package in which the name is written. */
export function bindMethod(run: Run, operand: Place, name: string, from?: Package): BoundMethod {
  const value = read(operand);
  if (underlying(value.type).kind === 'interface')
    return bindDynamic(run, known(value), name, from);
  const selection = lookupMember(value.type, name, from);
  if (typeof selection === 'string') return stop();
  const { member, holder, path } = selection;
  const place = alongFields(run, operand, path);
  if (member.kind === 'interfaceMethod') return bindDynamic(run, read(place), name, from);
  if (member.kind !== 'func' || holder.kind !== 'named') return stop();
  const { typeParams } = holder.definition;
  const typeArgs = typeParams.length > 0 ? pairing(typeParams, holder.typeArgs) : undefined;
  return {
    native: isNative(member),
    call: (args) =>
      callFunction(run, member, [receiverFor(run, place, selection), ...args], typeArgs),
  };
}
