/** Call expressions: what is called, and with which arguments. */
import { unparen, type Call, type Expr, type Selector } from '../../syntax';
import {
  instantiateForCall,
  isUntyped,
  pairing,
  substitute,
  underlying,
  UNTYPED,
  type Declared,
  type Entity,
  type Signature,
  type Substitution,
  type Type,
} from '../../types';
import { assignTo, convert } from '../values/conversion';
import { read } from '../values/memory';
import { stop } from '../values/stop';
import { newSlice, type Address, type Value } from '../values/value';
import { zeroOf } from '../values/zero';
import { evaluateBuiltin } from './builtins';
import { evaluate, evaluateSeveral } from './expressions';
import type { Frame } from './frame';
import { callFunction, isIntrinsic } from './functions';
import { bindMethod } from './methods';
import { addressOf, alongFields, loaderFor, throughPointer } from './addresses';
import { isHopeless, runIfTelling, typicalResult } from './sample-calls';
import { afterTrial } from './trial';

/** One value for each parameter, with those of a variadic one in a slice. */
function argumentsOf(frame: Frame, call: Call, { params, variadic }: Signature): Value[] {
  const fixed = variadic && call.ellipsis === undefined ? params.length - 1 : params.length;
  const rest = params[fixed]?.type;
  const typeAt = (position: number): Type =>
    (position < fixed
      ? params[position]?.type
      : rest?.kind === 'slice'
        ? rest.element
        : undefined) ?? stop();
  const [only] = call.args;
  const values =
    only && frame.typeOf(only).kind === 'tuple'
      ? evaluateSeveral(frame, only).map((value, position) => assignTo(value, typeAt(position)))
      : call.args.map((arg, position) => evaluate(frame, arg, typeAt(position)));
  if (values.length < fixed) stop();
  if (!rest) return values;
  const extra = values.splice(fixed);
  return [...values, extra.length === 0 ? zeroOf(rest) : newSlice(rest, extra, frame.evaluation)];
}

function typeArgumentsOf(frame: Frame, call: Call, generic: Signature): Substitution {
  const callee = unparen(call.callee);
  const written = callee.kind === 'Index' ? callee.indices.map((arg) => frame.typeOf(arg)) : [];
  const open = frame.file.typeOf(callee);
  if (open.kind !== 'signature') return stop();
  const results = open.typeParams.map((type) => ({ name: '', type }));
  const inferred = instantiateForCall(frame.file, { ...open, results }, call).results;
  return pairing(generic.typeParams, [
    ...written,
    ...inferred.map((each) => frame.resolve(each.type)),
  ]);
}

function callDeclared(frame: Frame, call: Call, entity: Declared): Value {
  const declared = entity.meaning.get().type;
  if (declared.kind !== 'signature') return stop();
  const typeArgs =
    declared.typeParams.length > 0 ? typeArgumentsOf(frame, call, declared) : undefined;
  const signature = typeArgs ? (substitute(declared, typeArgs) as Signature) : declared;
  const args = argumentsOf(frame, call, signature);
  return runIfTelling(frame, call, { inputs: args, intrinsic: isIntrinsic(entity) }, () =>
    callFunction(frame.evaluation, entity, args, typeArgs),
  );
}

/** The receiver is an operand like the arguments, which may change it. */
function receiverOf(frame: Frame, selector: Selector): Address {
  const { evaluation } = frame;
  const load = loaderFor(frame);
  const operand = addressOf(frame, selector.operand);
  const selection = frame.outer ? undefined : frame.file.selectionOf(selector);
  if (!selection) return operand;
  const holder = alongFields(evaluation, operand, selection.path, load);
  if (!selection.pointerReceiver) load(throughPointer(evaluation, holder, load));
  else if (read(holder).kind === 'pointer') load(holder);
  return operand;
}

function callSelected(frame: Frame, call: Call, selector: Selector, signature: Signature): Value {
  const { name } = selector.member;
  const receiver = receiverOf(frame, selector);
  const args = argumentsOf(frame, call, signature);
  const held = read(receiver);
  const typical = typicalResult(frame, call, held, args);
  if (typical) return typical;
  const method = bindMethod(frame.evaluation, receiver, name, frame.file.package);
  const { intrinsic } = method;
  return runIfTelling(frame, call, { inputs: [held, ...args], intrinsic }, () => method.call(args));
}

function evaluateConversion(frame: Frame, arg: Expr, type: Type): Value {
  const from = frame.typeOf(arg);
  const takesType =
    isUntyped(from) && (from !== UNTYPED.string || underlying(type).kind !== 'slice');
  if (takesType) return evaluate(frame, arg, type);
  const load = loaderFor(frame);
  const value = evaluate(frame, arg);
  const { kind } = underlying(type);
  const copiesElements = value.kind === 'slice' && (kind === 'basic' || kind === 'array');
  if (copiesElements && value.target) load(value.target);
  return convert(value, type, frame.evaluation, frame.file.package);
}

/** Several results, or none, come as a tuple. */
export function evaluateCall(frame: Frame, call: Call): Value {
  const { file } = frame;
  const callee = unparen(call.callee);
  if (call.incomplete) stop();
  if (file.meaningOf(callee).mode === 'type') {
    return evaluateConversion(frame, call.args[0] ?? stop(), frame.typeOf(callee));
  }
  const entity = file.calleeOf(call);
  if (entity?.kind !== 'predeclared') {
    const run = (own: Frame) => own.order.call(() => callCode(own, call, entity));
    if (entity?.kind === 'func' && isIntrinsic(entity)) return run(frame);
    return isHopeless(frame, call) ? stop() : afterTrial(frame, run);
  }
  const builtin = () => evaluateBuiltin(frame, entity.name, call);
  return entity.name === 'append' || entity.name === 'copy' ? frame.order.call(builtin) : builtin();
}

function callCode(frame: Frame, call: Call, entity: Entity | undefined): Value {
  const { evaluation } = frame;
  const callee = unparen(call.callee);
  if (entity?.kind === 'func' && entity.declaration.receiverType === undefined) {
    return callDeclared(frame, call, entity);
  }
  const signature = underlying(frame.typeOf(callee));
  if (signature.kind !== 'signature') return stop();
  if (
    callee.kind === 'Selector' &&
    (entity?.kind === 'func' || entity?.kind === 'interfaceMethod')
  ) {
    return callSelected(frame, call, callee, signature);
  }
  const code = evaluation.relyOn(evaluate(frame, callee), 'handle').code ?? stop();
  const args = argumentsOf(frame, call, signature);
  return runIfTelling(frame, call, { inputs: args, intrinsic: false }, () =>
    code.call(evaluation, args),
  );
}
