/** Packages fmt and errors. */
import { encodeUtf8, type ByteString } from '../../../../shared/byte-string';
import { FormatString } from '../../../../shared/printer/state';
import { ANY } from '../../types';
import { print, takingAll, type PrintJob } from '../printing/print';
import { assignTo } from '../values/conversion';
import { asError, libraryError } from '../values/errors';
import { elementsOf } from '../values/memory';
import { stop } from '../values/stop';
import { bool, int, MAX_TEXT_BYTES, text, tuple, type Value } from '../values/value';
import { reliedBytes, writeTo } from './buffers';
import type { Intrinsic, IntrinsicCall, Intrinsics } from './intrinsic';
import { appendBytes } from './pure';

const FORMS = { '': 'plain', f: 'f', ln: 'ln' } as const;

/** Starting the printer costs about as much as copying this many elements. */
const PRINT_COST = 256;

/** The operands come last, and before them the format, if there is one. */
function printed({ evaluation, args, callMethod }: IntrinsicCall, form: PrintJob['form']) {
  const operands = elementsOf(evaluation.relyOn(args.at(-1), 'slice'));
  const given = form === 'f' || form === 'errorf' ? args.at(-2) : text('');
  const bytes = reliedBytes(evaluation, given);
  const format = given?.doubt === undefined ? bytes : takingAll(bytes, operands.length);
  const printing = print(evaluation, callMethod, { form, format, operands, limit: MAX_TEXT_BYTES });
  // A format and operands that were made up apart need not fit.
  const isMadeUp = (given?.doubt ?? args.at(-1)?.doubt) !== undefined;
  if (printing.truncated || (isMadeUp && printing.bytes.includes('%!'))) stop();
  evaluation.distrust(printing.doubt);
  evaluation.spendOnCopy(PRINT_COST + printing.bytes.length / 8);
  return { ...printing, operands };
}

function errorf(call: IntrinsicCall): Value {
  const { bytes, directives, operands, wrapped } = printed(call, 'errorf');
  const wraps = directives.filter(
    ({ verb }) =>
      verb?.text === 'w' && verb.operand !== undefined && verb.operand < operands.length,
  ).length;
  const form = wraps === 0 ? 'plain' : wraps === 1 ? 'wrapsOne' : 'wrapsMany';
  return asError(
    libraryError(
      bytes,
      form,
      wrapped.flatMap((index) => operands[index] ?? []),
    ),
  );
}

function unwrap({
  evaluation,
  args: [error],
  results: [type = stop()],
}: IntrinsicCall): Value | undefined {
  const { held } = evaluation.relyOn(error, 'interface');
  if (held?.kind !== 'error') return undefined;
  evaluation.distrust(held.doubt);
  return assignTo(
    (held.form === 'wrapsOne' ? held.wrapped[0] : undefined) ?? asError(undefined),
    type,
  );
}

const stateIn = ({ evaluation, args: [state] }: IntrinsicCall) =>
  evaluation.relyOn(state?.kind === 'interface' ? state.held : state, 'state').state;

const amount = ([value, isGiven]: [number, boolean]) => tuple([int(value), bool(isGiven)]);

function stateIntrinsics(): Intrinsics {
  return {
    'fmt.State.Width': (call) => amount(stateIn(call).Width()),
    'fmt.State.Precision': (call) => amount(stateIn(call).Precision()),
    'fmt.State.Flag': (call) => bool(stateIn(call).Flag(call.evaluation.index(call.args[1]))),
    'fmt.State.Write': (call) => {
      const [held, bytes] = call.args;
      return writeTo(
        call,
        { kind: 'interface', type: ANY, held },
        reliedBytes(call.evaluation, bytes),
      );
    },
    'fmt.FormatString': (call) =>
      text(encodeUtf8(FormatString(stateIn(call), call.evaluation.index(call.args[1])))),
  };
}

export function fmtIntrinsics(): Intrinsics {
  const intrinsics: Record<string, Intrinsic> = {
    ...stateIntrinsics(),
    'fmt.Errorf': errorf,
    'errors.New': ({ evaluation, args }) => asError(libraryError(reliedBytes(evaluation, args[0]))),
    'errors.Unwrap': unwrap,
  };
  for (const [ending, form] of Object.entries(FORMS)) {
    const bytes = (call: IntrinsicCall): ByteString => printed(call, form).bytes;
    intrinsics[`fmt.Sprint${ending}`] = (call) => text(bytes(call));
    intrinsics[`fmt.Append${ending}`] = (call) => appendBytes(call, bytes(call));
    intrinsics[`fmt.Fprint${ending}`] = (call) => writeTo(call, call.args[0], bytes(call));
  }
  return intrinsics;
}
