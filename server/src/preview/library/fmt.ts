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
import type { Native, NativeCall, Natives } from './native';
import { appendBytes } from './pure';

const FORMS = { '': 'plain', f: 'f', ln: 'ln' } as const;

/** Starting the printer costs about as much as copying this many elements. */
const PRINT_COST = 256;

/** The operands come last, and before them the format, if there is one. */
function printed({ run, args }: NativeCall, form: PrintJob['form']) {
  const operands = elementsOf(run.relyOn(args.at(-1), 'slice'));
  const given = form === 'f' || form === 'errorf' ? args.at(-2) : text('');
  const bytes = reliedBytes(run, given);
  const format = given?.doubt === undefined ? bytes : takingAll(bytes, operands.length);
  const printing = print(run, { form, format, operands, limit: MAX_TEXT_BYTES });
  if (printing.truncated) stop();
  run.distrust(printing.doubt);
  run.spendOnCopy(PRINT_COST + printing.bytes.length / 8);
  return { ...printing, operands };
}

function errorf(call: NativeCall): Value {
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

function unwrap({ run, args: [error], results: [type = stop()] }: NativeCall): Value | undefined {
  const { held } = run.relyOn(error, 'interface');
  if (held?.kind !== 'error') return undefined;
  run.distrust(held.doubt);
  return assignTo(
    (held.form === 'wrapsOne' ? held.wrapped[0] : undefined) ?? asError(undefined),
    type,
  );
}

const stateIn = ({ run, args: [state] }: NativeCall) =>
  run.relyOn(state?.kind === 'interface' ? state.held : state, 'state').state;

const amount = ([value, isGiven]: [number, boolean]) => tuple([int(value), bool(isGiven)]);

function stateNatives(): Natives {
  return {
    'fmt.State.Width': (call) => amount(stateIn(call).Width()),
    'fmt.State.Precision': (call) => amount(stateIn(call).Precision()),
    'fmt.State.Flag': (call) => bool(stateIn(call).Flag(call.run.index(call.args[1]))),
    'fmt.State.Write': ({ run, args: [held, bytes] }) =>
      writeTo(run, { kind: 'interface', type: ANY, held }, reliedBytes(run, bytes)),
    'fmt.FormatString': (call) =>
      text(encodeUtf8(FormatString(stateIn(call), call.run.index(call.args[1])))),
  };
}

export function fmtNatives(): Natives {
  const natives: Record<string, Native> = {
    ...stateNatives(),
    'fmt.Errorf': errorf,
    'errors.New': ({ run, args }) => asError(libraryError(reliedBytes(run, args[0]))),
    'errors.Unwrap': unwrap,
  };
  for (const [ending, form] of Object.entries(FORMS)) {
    const bytes = (call: NativeCall): ByteString => printed(call, form).bytes;
    natives[`fmt.Sprint${ending}`] = (call) => text(bytes(call));
    natives[`fmt.Append${ending}`] = (call) => appendBytes(call, bytes(call));
    natives[`fmt.Fprint${ending}`] = (call) => writeTo(call.run, call.args[0], bytes(call));
  }
  return natives;
}
