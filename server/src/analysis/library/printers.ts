/** The print and scan functions, from which every wrapper is traced. */
import type { LibraryFunction, LibraryPrinter } from './model';
import {
  appendsTo,
  does,
  ELEMENTS,
  entries,
  hands,
  NEVER_NIL,
  OUTSIDE,
  READS_STACK,
  SELF,
  streams,
  UNDERLYING,
  yields,
  type Fact,
} from './notation';
import { ELEMENT } from './steps';

const ENDS: Fact = { neverReturns: true };

/** The operands come after the `leading` parameters and the format. */
function printer(
  { family, style, wraps = false }: Omit<LibraryPrinter, 'wraps'> & { wraps?: boolean },
  leading: number,
): Fact {
  const operands = leading + (style === 'format' ? 1 : 0);
  const effect =
    family === 'print'
      ? hands('print', operands, ELEMENTS)
      : does('write', operands, ELEMENTS, { method: 'Scan', isCopy: true });
  return { ...effect, prints: { family, style, wraps } };
}

function inThreeStyles(
  holder: string,
  name: string,
  leading: number,
  ...facts: Fact[]
): LibraryFunction[] {
  const family = /scan$/i.test(name) ? 'scan' : 'print';
  return [
    ...entries(holder, name, printer({ family, style: 'plain' }, leading), ...facts),
    ...entries(holder, `${name}f`, printer({ family, style: 'format' }, leading), ...facts),
    ...entries(holder, `${name}ln`, printer({ family, style: 'line' }, leading), ...facts),
  ];
}

function testLogger(name: string, ...facts: Fact[]): LibraryFunction[] {
  const holders = 'testing.common testing.TB';
  const all = [does('write', SELF), OUTSIDE, ...facts];
  return [
    ...entries(holders, name, printer({ family: 'print', style: 'line' }, 0), ...all),
    ...entries(holders, `${name}f`, printer({ family: 'print', style: 'format' }, 0), ...all),
  ];
}

const SLOG_LEVELS = 'Debug Info Warn Error';
const logs = streams('write', SELF, UNDERLYING);

export const PRINTERS = [
  inThreeStyles('fmt', 'Print', 0, OUTSIDE),
  inThreeStyles('fmt', 'Sprint', 0),
  inThreeStyles('fmt', 'Fprint', 1, streams('write', 0)),
  inThreeStyles('fmt', 'Append', 1, appendsTo(0)),
  inThreeStyles('fmt', 'Scan', 0, OUTSIDE),
  inThreeStyles('fmt', 'Sscan', 1),
  inThreeStyles('fmt', 'Fscan', 1, streams('consume', 0)),
  entries(
    'fmt',
    'Errorf',
    printer({ family: 'print', style: 'format', wraps: true }, 0),
    yields(1, ELEMENTS, ELEMENT, { certain: false, onlyErrors: true }),
    NEVER_NIL,
  ),
  entries('fmt', 'FormatString'),
  entries('fmt.State', 'Width Precision Flag'),
  inThreeStyles('log', 'Print', 0, OUTSIDE),
  inThreeStyles('log', 'Fatal', 0, OUTSIDE, ENDS),
  inThreeStyles('log', 'Panic', 0, OUTSIDE, ENDS),
  inThreeStyles('log.Logger', 'Print', 0, logs),
  inThreeStyles('log.Logger', 'Fatal', 0, logs, OUTSIDE, ENDS),
  inThreeStyles('log.Logger', 'Panic', 0, logs, ENDS),
  entries('log.Logger', 'Output', logs, READS_STACK),
  entries('log', 'Output', OUTSIDE, READS_STACK),
  entries('log', 'New', yields(0, '', UNDERLYING)),
  entries('log', 'SetOutput', hands('keep', 0), OUTSIDE),
  entries('log/slog', SLOG_LEVELS, hands('print', 1, ELEMENTS), OUTSIDE),
  entries(
    'log/slog.Logger',
    SLOG_LEVELS,
    hands('print', 1, ELEMENTS),
    hands('unknown', SELF),
    OUTSIDE,
  ),
  testLogger('Log'),
  testLogger('Error'),
  testLogger('Fatal', ENDS),
  testLogger('Skip', ENDS),
  entries('testing.common testing.TB', 'FailNow SkipNow', does('write', SELF), OUTSIDE, ENDS),
  entries('testing.common testing.TB', 'Name Failed Skipped'),
  entries('testing.common testing.TB', 'Helper', READS_STACK),
].flat();
