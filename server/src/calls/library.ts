/** The standard library's print and scan functions, from which every wrapper is traced. */
import { plainPrintFunction, styleFromName, type PrintFunction } from './print-function';

const inThreeStyles = (...names: string[]) => names.flatMap((n) => [n, `${n}f`, `${n}ln`]);

function entry(sink: string, details: Partial<PrintFunction> = {}): [string, PrintFunction] {
  return [sink, { ...plainPrintFunction(styleFromName(sink), 'library'), sink, ...details }];
}

function* entries(): Generator<[string, PrintFunction]> {
  for (const name of inThreeStyles('Print', 'Sprint', 'Fprint', 'Append'))
    yield entry(`fmt.${name}`);
  for (const name of inThreeStyles('Scan', 'Sscan', 'Fscan')) {
    yield entry(`fmt.${name}`, { family: 'scan' });
  }
  yield entry('fmt.Errorf', { wraps: true });
  for (const name of inThreeStyles('Print', 'Fatal', 'Panic')) {
    yield entry(`log.${name}`);
    yield entry(`log.Logger.${name}`);
  }
  for (const holder of ['testing.common', 'testing.TB']) {
    for (const name of ['Log', 'Error', 'Fatal', 'Skip']) {
      yield entry(`${holder}.${name}`, { style: 'line' });
      yield entry(`${holder}.${name}f`);
    }
  }
}

/** By qualified name. */
export const LIBRARY: ReadonlyMap<string, PrintFunction> = new Map(entries());

/** fmt is built on these, so none can call it. Knowing that spares reading the largest packages. */
export const BELOW_FMT: ReadonlySet<string> = new Set(
  'errors io math os reflect runtime slices strconv sync sync/atomic syscall time'.split(' '),
);
