/** What the standard interfaces promise of every method that implements them. */
import { typeString, type Slot, type Type } from '../../types';
import type { Access } from '../memory/model';
import type { LibraryFunction } from './model';
import { appendsTo, does, entries, fills, SELF, streams, type Fact } from './notation';

interface Contract {
  readonly signatures: readonly string[];
  readonly facts: LibraryFunction;
}

/** `signatures` are separated by `|`, each as `parameters:results`. */
function contract(method: string, signatures: string, kind: Access['kind'], ...facts: Fact[]) {
  const onReceiver = does(kind, SELF, '', { method, isCopy: true });
  return entries('', method, onReceiver, { changesOutside: 'unknown' }, ...facts).map(
    (entry): [string, Contract] => [method, { signatures: signatures.split('|'), facts: entry }],
  );
}

const ALL = [
  contract('Write', '[]byte:int,error', 'write'),
  contract('WriteAt', '[]byte,int64:int,error', 'write'),
  contract('WriteString', 'string:int,error', 'write'),
  contract('WriteByte', 'byte:error', 'write'),
  contract('WriteRune', 'rune:int,error', 'write'),
  contract('ReadFrom', 'io.Reader:int64,error', 'write', streams('consume', 0)),
  contract('Read', '[]byte:int,error', 'consume', fills(0)),
  contract('ReadAt', '[]byte,int64:int,error', 'consume', fills(0)),
  contract('ReadFrom', '[]byte:int,net.Addr,error', 'consume', fills(0)),
  // An interface that has these is there to stand in for a `net.UDPConn`.
  contract('ReadFromUDP', '[]byte:int,*net.UDPAddr,error', 'consume', fills(0)),
  contract('ReadFromUDPAddrPort', '[]byte:int,net/netip.AddrPort,error', 'consume', fills(0)),
  contract('ReadByte', ':byte,error', 'consume'),
  contract('ReadRune', ':rune,int,error', 'consume'),
  contract('UnreadByte', ':error', 'consume'),
  contract('UnreadRune', ':error', 'consume'),
  contract('Seek', 'int64,int:int64,error', 'consume'),
  contract('WriteTo', 'io.Writer:int64,error', 'consume', streams('write', 0)),
  contract('Close', ':error', 'close'),
  contract('Flush', ':|:error', 'flush'),
  contract('Error', ':string', 'print'),
  contract('String', ':string', 'print'),
  contract('GoString', ':string', 'print'),
  contract('AppendText', '[]byte:[]byte,error', 'print', appendsTo(0)),
  contract('AppendBinary', '[]byte:[]byte,error', 'print', appendsTo(0)),
  contract('UnmarshalText', '[]byte:error', 'write'),
  contract('UnmarshalBinary', '[]byte:error', 'write'),
  contract('UnmarshalJSON', '[]byte:error', 'write'),
].flat();

const CONTRACTS = new Map<string, Contract[]>();
for (const [method, each] of ALL) CONTRACTS.set(method, [...(CONTRACTS.get(method) ?? []), each]);

const slotsText = (slots: readonly Slot[]): string =>
  slots
    .map(({ type }) => typeString(type, (owner) => owner.importPath).replace('uint8', 'byte'))
    .join();

/** The contract of the standard interface that has a method of this name and signature. */
export function contractOf(method: string, signature: () => Type): LibraryFunction | undefined {
  const found = CONTRACTS.get(method);
  const type = found && signature();
  if (type?.kind !== 'signature') return undefined;
  const text = `${slotsText(type.params)}:${slotsText(type.results)}`;
  return found?.find(({ signatures }) => signatures.includes(text))?.facts;
}

export const CONTRACT_FACTS = ALL.map(([, { facts }]) => facts);
