/** The types of oracle/declared.go, described to the core. */
import * as go from '../../../shared';
import { type Field, type GoType, type GoValue, type MethodSet, types } from '../../../shared';
import { asByteString } from '../../../shared/byte-string';
import { byteStringValue } from '../../../shared/values';

/** By their run-time names. */
export const declared = new Map<string, GoType>(Object.values(types).map((t) => [t.name, t]));

function declare(name: string, underlying: GoType | (() => GoType), methods?: go.Methods): GoType {
  const type = go.namedType(`main.${name}`, underlying, methods);
  declared.set(type.name, type);
  return type;
}

function struct(fields: Record<string, GoType>, embedded: string[] = []): GoType {
  const toField = ([name, type]: [string, GoType]): Field => {
    return { name, type, embedded: embedded.includes(name) };
  };
  return go.structOf(Object.entries(fields).map(toField));
}

const value = (methods: MethodSet): go.Methods => ({ value: methods });

function first(receiver: GoValue): go.Slot {
  const target = receiver.kind === 'pointer' ? receiver.target?.value : receiver;
  if (target?.kind !== 'struct') throw new go.GoPanic('nil dereference');
  return target.fields[0] ?? null;
}

function surround(before: string, inside: go.Slot, after = ''): go.Text {
  const text = inside && 'value' in inside ? String(inside.value) : '';
  return byteStringValue(types.string, asByteString(before + text + after));
}

function panic(receiver: GoValue): never {
  throw new go.GoPanic(first(receiver));
}

const bytes = go.sliceOf(types.byte);
const box = struct({ V: types.any });
const names = { Error: () => 'Error', String: () => 'String', GoString: () => 'GoString' };
const textError = value({ Error: (receiver) => surround('', first(receiver)) });

declare('Flag', types.bool);
declare('Count', types.uint16);
declare('Celsius', types.float32);
declare('Phase', types.complex64);
declare('Name', types.string);
declare('Octet', types.uint8);
declare('Bytes', bytes);
declare('Digest', go.arrayOf(3, types.byte));
declare('Set', go.mapOf(types.string, types.bool));
declare('Handle', go.pointerTo(types.int));
declare('Pipe', go.chanOf(types.int));

const Word = declare('Word', types.string, value({ String: (w) => surround('<', w, '>') }));
const Level = declare('Level', types.int, value({ String: (l) => surround('level ', l) }));
declare('Letter', types.uint8, value({ String: () => 'letter' }));
declare('Blob', bytes, value({ String: () => 'blob' }));
declare('Table', go.mapOf(types.int, types.int), value({ String: () => 'table' }));
declare('Callback', go.funcOf([], []), value({ String: () => 'callback' }));
declare('Code', types.int, value({ Error: () => 'cöde' }));
declare('Ratio', types.float64, value({ GoString: () => 'Ratio(…)' }));
const Failure = declare('Failure', struct({ Text: types.string }), textError);
const cause = { Text: types.string, Inner: types.error, Extra: types.any, hidden: types.any };
declare('Cause', struct(cause), textError);
declare('PathError', struct({ path: types.string }), {
  pointer: { Error: (e) => surround('open ', first(e)) },
});
declare('Optional', struct({ N: types.int }), {
  pointer: { String: (o) => (o.kind === 'pointer' && o.target ? 'some' : 'none') },
});
declare('Both', types.string, value(names));

const echo: MethodSet['Format'] = (_, state, verb) => {
  state.WriteString(go.FormatString(state, verb));
};
const probe: MethodSet['Format'] = (_, state, verb) => {
  go.Fprint(state, verb, ...state.Width(), ...state.Precision(), state.Flag('0'), state.Flag(0x78));
};
const forward: MethodSet['Format'] = (receiver, state, verb) => {
  go.Fprintf(state, go.FormatString(state, verb), first(receiver));
};
const panicHalfway: MethodSet['Format'] = (receiver, state) => {
  state.WriteString('half');
  panic(receiver);
};
declare('Everything', types.string, value({ ...names, Format: echo }));
declare('Probe', types.int, value({ Format: probe }));
declare('Forward', box, value({ Format: forward }));
declare('BadString', box, value({ String: panic }));
declare('BadError', box, value({ Error: panic }));
declare('BadGo', box, value({ GoString: panic }));
declare('BadFormat', box, value({ Format: panicHalfway }));

const Node: GoType = declare('Node', () =>
  struct({ Value: types.int, Next: go.pointerTo(Node), Children: go.sliceOf(Node) }),
);
declare('Été', struct({ Àpart: Word, àpart: Word, _: types.int }));
declare('Pair[main.Word,main.Level]', struct({ Key: Word, value: Level }));

const word = go.namedType('main.word', types.string, value({ String: () => 'unexported' }));
const inner = go.namedType('main.inner', struct({ Shown: Word, hidden: Word }));
const outer = go.namedType('main.outer', struct({ inner }, ['inner']));
const words = go.namedType('main.words', go.sliceOf(Word));
const promoted = value({ String: (receiver) => surround('<', first(receiver), '>') });
const embeds = { outer, Node: go.pointerTo(Node), words, private: inner };
declare('Promoted', struct({ Word, N: types.int }, ['Word']), promoted);
declare('Ambiguous', struct({ word, Level }, ['word', 'Level']));
declare('Embeds', struct(embeds, ['outer', 'Node', 'words']));
declare('Wrapper', struct({ error: types.error, Failure }, ['error', 'Failure']));

declared.set('fmt.Stringer', go.namedType('fmt.Stringer', go.interfaceOf(['String() string'])));
for (const error of [go.EOF, go.Errorf('%w', go.EOF), go.Errorf('%w%w', go.EOF, go.EOF)]) {
  const { shape } = error.type;
  if (shape.kind === 'pointer') declared.set(shape.element.name, shape.element);
}
