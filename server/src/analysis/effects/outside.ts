/** Whether a call changes anything that its operands do not lead to. */
import { contains } from '../../../../shared/span';
import { unparen, walk, type Call, type Expr, type Node } from '../../syntax';
import {
  calleeName,
  coreType,
  isError,
  lookupMethod,
  parameterType,
  type Declared,
  type FileTypes,
  type Type,
  type Verdict,
} from '../../types';
import {
  depthFor,
  holdsReferences,
  inputsOf,
  isInSight,
  MAX_CALL_DEPTH,
  originsOf,
  readableFunction,
  referentsOf,
  splitSteps,
  targetOf,
  typeAt,
  withoutPointees,
  type CallInput,
  type Origin,
} from '../aliases';
import type { Callee } from '../call-graph';
import { COMPUTING_PACKAGES, libraryFunctionOf, POINTEE, type LibraryFunction } from '../library';
import { Summary } from '../summaries';
import { printMethodsOf } from './printing';
import { CHANGES, effectsOnOperand, ESCAPES, hasEffect } from './queries';
import { agreementOf, someOf } from './verdicts';

/** The function whose own variables and inputs do not count. */
interface Scope {
  readonly file: FileTypes;
  readonly fn: Node;
  readonly depth: number;
}

function isOutside({ fn }: Scope, origin: Origin): Verdict {
  if (origin.kind === 'fresh' || origin.kind === 'pooled') return 'no';
  if ('binding' in origin && (fn.kind === 'FuncDecl' || contains(fn, origin.binding.ident)))
    return 'no';
  return origin.kind !== 'unknown' && origin.certain ? 'yes' : 'unknown';
}

function assignsOutside(scope: Scope, target: Expr): Verdict {
  const { file, fn, depth } = scope;
  const { base, path } = splitSteps(file, target);
  const entity = file.entityOf(base);
  if (entity?.kind === 'var') return 'yes';
  if (entity?.kind === 'local' && fn.kind === 'FuncLit' && !contains(fn, entity.binding.ident))
    return 'yes';
  if (!path.includes(POINTEE))
    return entity || (base.kind === 'Ident' && base.name === '_') ? 'no' : 'unknown';
  const container = withoutPointees(path.slice(0, path.lastIndexOf(POINTEE)));
  return someOf(referentsOf(file, base, container, depth).origins, (each) =>
    isOutside(scope, each),
  );
}

/** Whether a call changes an operand that the function did not get from its caller. */
function changesThroughOperand(scope: Scope, call: Call, { expr, selection }: CallInput): Verdict {
  const { file, depth } = scope;
  const isAddressed = selection?.pointerReceiver === true;
  if (!isAddressed && !holdsReferences(file.typeOf(expr))) return 'no';
  const storage =
    isAddressed && coreType(file.typeOf(expr)).kind !== 'pointer'
      ? assignsOutside(scope, expr)
      : 'no';
  const origins = originsOf(file, expr, depth).filter((each) => isOutside(scope, each) !== 'no');
  if (storage === 'no' && origins.length === 0) return 'no';
  // Which pooled value is handed out next is nothing that a program can rely on.
  if (calleeName(file, call)?.startsWith('sync.Pool.')) return 'no';
  const effects = effectsOnOperand(file, call, expr, depth);
  const both = (a: Verdict, b: Verdict): Verdict =>
    a === 'no' || b === 'no' ? 'no' : a === b ? a : 'unknown';
  const verdicts = origins.map((each) =>
    both(isOutside(scope, each), hasEffect(effects, [...CHANGES, 'call'], each.into)),
  );
  return someOf([...verdicts, both(storage, hasEffect(effects, CHANGES))], (each) => each);
}

function nodeChanges(scope: Scope, node: Node): Verdict {
  switch (node.kind) {
    case 'Assign':
    case 'Range':
      if (
        node.kind === 'Range' &&
        /^(chan|signature)$/.test(coreType(scope.file.typeOf(node.operand)).kind)
      ) {
        if (unparen(node.operand).kind !== 'Call') return 'unknown';
      }
      return someOf(node.targets, (target) => assignsOutside(scope, target));
    case 'IncDec':
      return assignsOutside(scope, node.target);
    case 'Call':
      return callInBodyChanges(scope, node);
    case 'Unary':
      return node.operator === '<-' ? 'unknown' : 'no';
    default:
      return node.kind === 'Send' || node.kind === 'Go' || node.kind === 'BadStmt'
        ? 'unknown'
        : 'no';
  }
}

function callInBodyChanges(scope: Scope, call: Call): Verdict {
  const { file, depth } = scope;
  if (file.meaningOf(call.callee).mode === 'type') return 'no';
  // The body of a closure in here is looked at in its turn.
  const own = callChanges(
    file,
    call,
    depth,
    (literal) => contains(scope.fn, literal) || scope.fn.kind === 'FuncDecl',
  );
  if (own !== 'no') return own;
  return someOf(inputsOf(file, call), (operand) => changesThroughOperand(scope, call, operand));
}

/** Assignments come first, and the first call that is not harmless ends it: calls cost the most. */
function bodyChanges(scope: Scope, body: Node): Verdict {
  const [calls, others]: [Node[], Node[]] = [[], []];
  walk(body, (node) => (node.kind === 'Call' ? calls : others).push(node));
  let verdict = someOf(others, (node) => nodeChanges(scope, node));
  for (const call of calls) if (verdict === 'no') verdict = nodeChanges(scope, call);
  return verdict;
}

const summary = new Summary<Declared, Verdict, number>({
  compute(fn, depth) {
    const readable = readableFunction(fn);
    return readable
      ? bodyChanges({ file: fn.file, fn: readable.node, depth: depth - 1 }, readable.body)
      : 'unknown';
  },
  unknown: 'unknown',
});

function functionChanges(fn: Declared, depth: number): Verdict {
  const listed = libraryFunctionOf(fn);
  if (listed) return listed.changesOutside ?? 'no';
  if (isComputing(fn)) return 'no';
  return depth > 0 ? summary.of(fn, depthFor(fn, depth)) : 'unknown';
}

function isComputing({ file, declaration, name }: Declared): boolean {
  const { importPath, source } = file.package;
  if (!source.standard) return false;
  const isTimeValue =
    importPath === 'time' &&
    /^(Time|Duration|Month|Weekday|Date|Unix.*|Parse.*)$/.test(declaration.receiverType ?? name);
  return isTimeValue || COMPUTING_PACKAGES.has(importPath);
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
  return isSeen(callee.node)
    ? 'no'
    : bodyChanges({ file, fn: callee.node, depth: depth - 1 }, callee.node.body);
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
