/** Running the body of a function. */
import { memoized } from '../../../../shared/memo';
import {
  someNode,
  type Block,
  type Expr,
  type Field,
  type FuncLit,
  type FuncType,
  type Ident,
} from '../../syntax';
import {
  qualifiedName,
  underlying,
  type Declared,
  type Substitution,
  type Type,
} from '../../types';
import { intrinsicNamed } from '../intrinsics';
import { assignTo } from '../values/conversion';
import type { Evaluation } from '../values/evaluation';
import { known, read } from '../values/memory';
import { stop } from '../values/stop';
import { tuple, type Code, type Value } from '../values/value';
import { zeroOf } from '../values/zero';
import { Frame } from './frame';
import { callMethod } from './methods';
import { executeAll } from './statements';

/** The compiler, the linker or the system gives these packages a meaning beyond their source. */
const OPAQUE_PACKAGES =
  /^(runtime|reflect|sync|syscall|testing|unique|weak|hash\/maphash|internal\/(abi|cpu|race|reflectlite|runtime|sync))(\/|$)/;

/** Their functions end in the system, often only after loading several other packages. */
const SYSTEM_PACKAGES = /^(os|flag|log|io\/ioutil|math\/rand|crypto\/rand)(\/|$)/;

const slotsOf = (fields: readonly Field[]) =>
  fields.flatMap<{ name: Ident | undefined; type: Expr }>(({ names, type }) =>
    names.length === 0 ? [{ name: undefined, type }] : names.map((name) => ({ name, type })),
  );

/** A sample is chosen before the call, so that its length and its conversions agree with it. */
function received(arg: Value, type: Type): Value {
  const isScalar = arg.kind === 'unknown' && underlying(arg.type).kind === 'basic';
  return assignTo(isScalar ? known(arg) : arg, type);
}

function runBody(
  frame: Frame,
  params: readonly Field[],
  { results }: FuncType,
  body: Block,
  args: readonly Value[],
): Value {
  const slots = slotsOf(params);
  if (slots.length !== args.length) stop();
  slots.forEach(({ name }, position) => {
    if (name?.binding) frame.declare(name, received(args[position] ?? stop(), frame.typeOf(name)));
  });
  frame.results = slotsOf(results).map(({ name, type }) =>
    frame.declare(name, zeroOf(frame.typeOf(type))),
  );
  const ending = executeAll(frame, body.statements);
  if (ending?.keyword !== 'return' && (ending || frame.results.length > 0)) stop();
  const values = frame.results.map(read);
  return values.length === 1 && values[0] ? values[0] : tuple(values);
}

/** Each instantiation of a generic function has its own local types, which `types/` does not tell apart. */
const declaresType = memoized((body: Block): boolean =>
  someNode(body, (node) => node.kind === 'TypeSpec' && !node.alias),
);

export const isIntrinsic = (entity: Declared): boolean =>
  intrinsicNamed(qualifiedName(entity)) !== undefined;

/** A method takes its receiver first. */
export function callFunction(
  evaluation: Evaluation,
  entity: Declared,
  args: readonly Value[],
  typeArgs?: Substitution,
): Value {
  const { file, declaration } = entity;
  const signature = entity.meaning.get().type;
  if (signature.kind !== 'signature') return stop();
  const results = signature.results.map((result) => result.type);
  const intrinsic = intrinsicNamed(qualifiedName(entity))?.({
    evaluation,
    args,
    results,
    callMethod,
  });
  if (intrinsic) return intrinsic;

  const { complete, standard, importPath } = file.package.source;
  if (standard && (!complete || OPAQUE_PACKAGES.test(importPath))) stop();
  if (standard && !declaration.receiverType && SYSTEM_PACKAGES.test(importPath)) stop();
  const [node, body] = [declaration.node(), declaration.body()];
  if (node.kind !== 'FuncDecl' || !body || declaration.problems().length > 0) return stop();
  if (typeArgs ? declaresType(body) : node.typeParams.length > 0) stop();
  const params = node.receiver ? [node.receiver, ...node.type.params] : node.type.params;
  return runBody(new Frame(evaluation, file, false, typeArgs), params, node.type, body, args);
}

export function closureOf(maker: Frame, { type, body }: FuncLit): Code {
  const frame = maker.enclosed(maker.evaluation);
  return {
    call(evaluation, args) {
      // Once its own evaluation has ended, nothing tells what became of the variables that it shares.
      if (frame.evaluation !== evaluation && frame.variables.size > 0) stop();
      return runBody(frame.enclosed(evaluation), type.params, type, body, args);
    },
  };
}
