/** What a function does with the place that a buffering writer writes to, and who else gets the writer. */
import { isAmong } from '../../../../shared/kinds';
import type { Call, Instruction, Value, Variable } from '../../ir';
import type { Expr } from '../../syntax';
import { coreType, lookupMethod, parameterType, withoutPointer, type Type } from '../../types';
import { bufferTypeOf, CONTENTS, libraryCall, POINTEE, STREAM } from '../library';
import {
  effectsOfCall,
  elementStep,
  hasKind,
  isOnlyMeasured,
  isVariable,
  locationOf,
  methodOf,
  resultSteps,
  typeAt,
} from '../memory';

export interface Destination {
  /** As the writer's maker is given it. */
  readonly expr: Expr;
  readonly variable: Variable;
  readonly isBuffer: boolean;
  /** The calls that take a buffer's contents, or close anything else, in the maker's function. */
  readonly ends: readonly Call[];
}

const hasMethod = (type: Type, name: string): boolean => lookupMethod(type, name) !== 'absent';

/** The declared type of the parameter, the field or the variable that an instruction puts a value in. */
function slotOf(value: Value, user: Instruction): Type | undefined {
  if (user.op === 'define') return user.type;
  if (user.op === 'store') return user.operands[0].type;
  if (user.op === 'composite') {
    const step = elementStep(user, value);
    return step && typeAt(user.type, step.into);
  }
  if (user.op !== 'call') return undefined;
  const signature = coreType(user.operands[0].type);
  const position = user.operands.indexOf(value) - 1;
  return signature.kind === 'signature' && position >= 0
    ? parameterType(signature, user.node, position)
    : undefined;
}

const isInterfaceWith = (type: Type | undefined, method: string, ...lacking: string[]): boolean =>
  !!type &&
  hasKind(type, 'interface') &&
  hasMethod(type, method) &&
  !lacking.some((name) => hasMethod(type, name));

const isPlainWriter = (type: Type | undefined): boolean =>
  isInterfaceWith(type, 'Write', 'Flush', 'Close');

/** Whether others get a writer only as an `io.Writer`, which gives them no way to finish it. */
export const isLentAsPlainWriter = (names: readonly Value[]): boolean =>
  names.every(
    (name) =>
      isOnlyMeasured(name) ||
      name.users.every((user) =>
        isPlainWriter(name.type)
          ? !isAmong(user.op, 'assert', 'hasType')
          : isAmong(user.op, 'define', 'extract') ||
            methodOf(user) !== undefined ||
            isPlainWriter(slotOf(name, user)),
      ),
  );

function takesContents(call: Call, given: Value): boolean {
  const listed = libraryCall(call.file, call.node);
  if (!call.operands.includes(given)) {
    if (listed?.results.some(({ from, cut }) => from.endsWith(CONTENTS) && !cut)) return true;
    return !!listed?.effects.some(
      ({ kind, certain }) => certain && isAmong(kind, 'read', 'consume'),
    );
  }
  // A reader that is only wrapped may be read later.
  return (
    isInterfaceWith(slotOf(given, call), 'Read', 'Write') &&
    (listed
      ? listed.results.length === 0
      : resultSteps(call, 0).steps.every(({ operand }) => operand !== given))
  );
}

const closes = (call: Call, given: Value): boolean =>
  !call.operands.includes(given) &&
  effectsOfCall(call, given).effects.some(({ kind, path }) => kind === 'close' && path === '');

/** Undefined unless it is one local variable. */
export function destinationOf(maker: Call): Destination | undefined {
  const wrapped = libraryCall(maker.file, maker.node)?.results.find(({ into }) =>
    into.endsWith(STREAM),
  );
  const operand =
    typeof wrapped?.input === 'number' ? maker.operands[wrapped.input + 1] : undefined;
  const location = operand && locationOf(operand, POINTEE);
  if (!location || !isVariable(location.root) || !isAmong(location.path, '', POINTEE))
    return undefined;
  const { root: variable } = location;
  const isBuffer = bufferTypeOf(withoutPointer(location.mention.type)) !== undefined;
  const ends = variable.mentions.flatMap((mention) => {
    const given = mention.users[0]?.op === 'address' ? mention.users[0] : mention;
    const [user] = given.users;
    const call = methodOf(user) ? user?.users[0] : user;
    const isEnd =
      call?.op === 'call' &&
      call.fn === maker.fn &&
      (isBuffer ? takesContents : closes)(call, given);
    return isEnd ? call : [];
  });
  return { expr: operand.node as Expr, variable, isBuffer, ends };
}
