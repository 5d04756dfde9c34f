/** Library types that no made-up fields would make true. */
import type { Type } from '../../types';

/** For a directive that shows the bare number, which has a unit. */
const TYPICAL_NUMBERS = new Map([
  ['time.Duration', 1_500_000_000],
  ['time.Month', 11],
  ['io/fs.FileMode', 0o644],
  ['syscall.Errno', 2],
]);

/** Their print methods are not run on a sample. */
const OPAQUE = new Set(
  `time.Time time.Location math/big.Int math/big.Float math/big.Rat net.IP net.IPMask
  net.HardwareAddr net.IPAddr net.IPNet net.TCPAddr net.UDPAddr net/netip.Addr net/netip.AddrPort
  net/netip.Prefix net/url.URL go/token.Position reflect.Value regexp.Regexp
  syscall.Errno`.split(/\s+/),
);

function fullName(type: Type): string {
  const base = type.kind === 'pointer' ? type.element : type;
  const definition = base.kind === 'named' ? base.definition : undefined;
  return `${definition?.origin?.file.package.importPath ?? ''}.${definition?.name ?? ''}`;
}

export const typicalNumber = (type: Type) => TYPICAL_NUMBERS.get(fullName(type));
export const isOpaque = (type: Type) => OPAQUE.has(fullName(type));
