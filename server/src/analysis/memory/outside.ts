/** Whether a call changes anything that its operands do not lead to. */
import { contains } from '../../../../shared/span';
import {
  encloses,
  type Call as CallInstruction,
  type Func,
  type Instruction,
  type Value,
} from '../../ir';
import { unparen, type Call, type Expr, type Node } from '../../syntax';
import {
  coreType,
  isError,
  lookupMethod,
  parameterType,
  type Declared,
  type FileTypes,
  type Type,
  type Verdict,
} from '../../types';
import type { Callee } from '../call-graph';
import { formOf, functionAt } from '../form';
import { isComputing, libraryCall, libraryFunctionOf, type LibraryFunction } from '../library';
import { agreementOf, depthFor, MAX_CALL_DEPTH, someOf, Summary } from '../summaries';
import { inputsOf, isInSight, operandsOf, targetOf, type Operand } from './inputs';
import { accessPathOf, hasKind, holdsReferences, typeAt } from './paths';
import { originsOf, storageOf, type Origin } from './points-to';
import { printMethodsOf } from './printing';
import { isConversion } from './steps';
import { CHANGES, effectsOfCall, effectsOnOperand, ESCAPES, hasEffect } from './uses';

/** The function whose own variables and inputs do not count. */
interface Scope {
  readonly fn: Func;
  readonly depth: number;
}

function isOutside({ fn }: Scope, origin: Origin): Verdict {
  if (origin.kind === 'fresh' || origin.kind === 'pooled') return 'no';
  if ('variable' in origin && encloses(fn, origin.variable.fn)) return 'no';
  return origin.kind !== 'unknown' && origin.alias.certain ? 'yes' : 'unknown';
}

const liesOutside = (scope: Scope, place: Value): Verdict =>
  someOf(storageOf(place, '', scope.depth).origins, (each) => isOutside(scope, each));

/** Whether a call changes an operand that the function did not get from its caller. */
function changesThroughOperand(
  scope: Scope,
  call: CallInstruction,
  { operand, alias }: Operand,
): Verdict {
  const isAddressed = !alias.isCopy;
  if (!isAddressed && !holdsReferences(operand.type)) return 'no';
  const storage = isAddressed ? liesOutside(scope, operand) : 'no';
  const origins = originsOf(operand, scope.depth).filter((each) => isOutside(scope, each) !== 'no');
  if (storage === 'no' && origins.length === 0) return 'no';
  // Which pooled value is handed out next is nothing that a program can rely on.
  const listed = libraryCall(call.file, call.node);
  if (listed?.yields === 'pooled' || listed?.effects.some(({ kind }) => kind === 'release'))
    return 'no';
  const effects = effectsOfCall(call, operand, scope.depth);
  const both = (a: Verdict, b: Verdict): Verdict =>
    a === 'no' || b === 'no' ? 'no' : a === b ? a : 'unknown';
  const verdicts = origins.map((each) =>
    both(
      isOutside(scope, each),
      hasEffect(effects, [...CHANGES, 'call'], accessPathOf(each.alias.into)),
    ),
  );
  return someOf([...verdicts, both(storage, hasEffect(effects, CHANGES))], (each) => each);
}

function instructionChanges(scope: Scope, instruction: Instruction): Verdict {
  switch (instruction.op) {
    case 'define':
      return encloses(scope.fn, instruction.variable.fn) ? 'no' : 'yes';
    case 'store':
      return liesOutside(scope, instruction.operands[0]);
    case 'next': {
      const [operand] = instruction.operands;
      return operand.op !== 'call' && hasKind(operand.type, 'chan', 'signature') ? 'unknown' : 'no';
    }
    case 'call':
      return instruction.timing === 'go' ? 'unknown' : callInBodyChanges(scope, instruction);
    case 'send':
    case 'receive':
    case 'unknown':
      return 'unknown';
    default:
      return 'no';
  }
}

function callInBodyChanges(scope: Scope, call: CallInstruction): Verdict {
  const { fn, depth } = scope;
  if (isConversion(call)) return 'no';
  // The body of a closure in here is looked at in its turn.
  const own = callChanges(
    call.file,
    call.node,
    depth,
    (literal) => !fn.closure || contains(fn.node, literal),
  );
  if (own !== 'no') return own;
  return someOf(operandsOf(call), (operand) => changesThroughOperand(scope, call, operand));
}

/** Assignments come first, and the first call that is not harmless ends it: calls cost the most. */
function bodyChanges(fn: Func | undefined, depth: number): Verdict {
  if (!fn) return 'unknown';
  const scope = { fn, depth };
  const all = fn.unit.instructions.filter((each) => encloses(fn, each.fn));
  let verdict = someOf(all, (each) =>
    each.op === 'call' ? 'no' : instructionChanges(scope, each),
  );
  for (const each of all) {
    if (verdict === 'no' && each.op === 'call') verdict = instructionChanges(scope, each);
  }
  return verdict;
}

const summary = new Summary<Declared, Verdict, number>({
  compute: (fn, depth) => bodyChanges(formOf(fn), depth - 1),
  unknown: 'unknown',
});

function functionChanges(fn: Declared, depth: number): Verdict {
  const listed = libraryFunctionOf(fn);
  if (listed) return listed.changesOutside ?? 'no';
  if (isComputing(fn)) return 'no';
  return depth > 0 ? summary.of(fn, depthFor(fn, depth)) : 'unknown';
}

function printingChanges(type: Type, depth: number): Verdict {
  return someOf(printMethodsOf(type), (method) => {
    if (method === 'unknown') return method;
    return method !== 'hidden' && method.member.kind === 'func'
      ? functionChanges(method.member, depth)
      : 'no';
  });
}

type IsSeen = (literal: Node) => boolean;

function calleeChanges(
  file: FileTypes,
  call: Call,
  callee: Callee,
  depth: number,
  isSeen: IsSeen,
): Verdict {
  if (callee.kind !== 'literal') return functionChanges(callee, depth);
  if (depth <= 0 || !isInSight(file, call, callee)) return 'unknown';
  return isSeen(callee.node) ? 'no' : bodyChanges(functionAt(file, callee.node), depth - 1);
}

/** The library runs the caller's code: callbacks, print methods, and the methods of streams. */
function callbacksChange(
  file: FileTypes,
  call: Call,
  listed: LibraryFunction | undefined,
  depth: number,
  isSeen: IsSeen,
): Verdict {
  return someOf(inputsOf(file, call), ({ expr, input }) => {
    const [type, bare] = [file.typeOf(expr), unparen(expr)];
    if (coreType(type).kind === 'signature' && !listed?.prints) {
      const entity = file.entityOf(bare);
      if (entity?.kind === 'func' && entity.declaration.receiverType === undefined)
        return functionChanges(entity, depth);
      return bare.kind === 'FuncLit'
        ? calleeChanges(file, call, { kind: 'literal', file, node: bare }, depth, isSeen)
        : 'unknown';
    }
    if (!listed)
      return coreType(type).kind === 'interface' && isError(type) !== 'yes' ? 'unknown' : 'no';
    return someOf(
      listed.effects.filter((each) => each.input === input),
      ({ kind, method, path }) => {
        if (kind === 'print') return printingChanges(type, depth);
        if (method === undefined)
          return kind === 'unknown' && holdsReferences(typeAt(type, path)) ? 'unknown' : 'no';
        const selection = path === '' || listed.prints ? lookupMethod(type, method) : 'unknown';
        if (typeof selection === 'string') return selection === 'absent' ? 'no' : selection;
        if (selection.member.kind !== 'func') return 'unknown';
        const passesOn = libraryFunctionOf(selection.member)?.effects.some(
          (each) => each.method !== undefined,
        );
        return passesOn ? 'unknown' : functionChanges(selection.member, depth);
      },
    );
  });
}

function callChanges(file: FileTypes, call: Call, depth: number, isSeen: IsSeen): Verdict {
  const target = targetOf(file, call);
  if ('name' in target) {
    const isPrintMethod = target.effects.some(
      ({ kind, method }) => kind === 'print' && method !== undefined,
    );
    const own = isPrintMethod ? 'no' : (target.changesOutside ?? 'no');
    return own === 'no' ? callbacksChange(file, call, target, depth, isSeen) : own;
  }
  return agreementOf(target.functions, (callee) => {
    if (callee.kind !== 'literal' && isComputing(callee))
      return callbacksChange(file, call, undefined, depth, isSeen);
    const isBound =
      callee.kind !== 'literal' &&
      callee.declaration.receiverType !== undefined &&
      !inputsOf(file, call)[0]?.selection;
    return isBound ? 'unknown' : calleeChanges(file, call, callee, depth, isSeen);
  });
}

/** Package variables, files, and for a closure the variables around it. */
export function changesOutsideInputs(file: FileTypes, call: Call): Verdict {
  if (file.meaningOf(call.callee).mode === 'type') return 'no';
  const own = callChanges(file, call, MAX_CALL_DEPTH, () => false);
  if (own !== 'no' || 'name' in targetOf(file, call)) return own;
  // A summary takes print methods that an interface hides for harmless. Here their types may show.
  return someOf(inputsOf(file, call), ({ expr }) => {
    const type = file.typeOf(expr);
    return isPassedAsInterface(file, call, expr) && printingChanges(type, MAX_CALL_DEPTH) !== 'no'
      ? 'unknown'
      : 'no';
  });
}

function isPassedAsInterface(file: FileTypes, call: Call, expr: Expr): boolean {
  const [signature, position] = [coreType(file.typeOf(call.callee)), call.args.indexOf(expr)];
  if (signature.kind !== 'signature' || position < 0) return false;
  return coreType(parameterType(signature, call, position)).kind === 'interface';
}

/** The same for the methods that fmt would call. Those that an interface hides count as harmless. */
export const printingChangesOutside = (type: Type): Verdict =>
  printingChanges(type, MAX_CALL_DEPTH);

/** No for a call whose only effect is its result. */
export function changesAnything(file: FileTypes, call: Call): Verdict {
  const outside = changesOutsideInputs(file, call);
  if (outside === 'yes') return outside;
  const inside = someOf(inputsOf(file, call), ({ expr }) =>
    hasEffect(effectsOnOperand(file, call, expr), [...CHANGES, ...ESCAPES]),
  );
  return inside === 'no' ? outside : inside;
}
