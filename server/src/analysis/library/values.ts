/** The built-ins, and the functions that work on slices, maps, text and errors. */
import {
  appendsTo,
  calls,
  does,
  ELEMENTS,
  entries,
  fills,
  hands,
  NEVER_NIL,
  OPAQUE_RESULT,
  OUTSIDE,
  rearranges,
  SELF,
  STORAGE,
  stores,
  yields,
} from './notation';
import { CONTENTS, ELEMENT, POINTEE, STREAM } from './steps';

const copiesElements = (input: number) => yields(input, ELEMENTS, ELEMENTS);
const showsElementsToCallback = hands('unknown', 0, ELEMENTS);
const CLIPPED = { cut: 'clipped' } as const;

const BUILT_INS = [
  entries('', 'len cap min max real imag complex'),
  entries('', 'make', NEVER_NIL),
  entries('', 'new', yields(0, '', POINTEE), NEVER_NIL),
  entries('', 'print println', OUTSIDE),
  entries('', 'append', appendsTo(0), does('read', 1, ELEMENTS), copiesElements(1)),
  entries('', 'copy', fills(0), does('read', 1, ELEMENTS), stores(1, 0, ELEMENTS, ELEMENTS)),
  entries('', 'clear', rearranges(0)),
  entries('', 'delete', rearranges(0), { needsOnlyIdentity: true }),
  entries('', 'close', does('close', 0)),
  entries('', 'panic', hands('print', 0), does('keep', 0, '', { isCopy: true, certain: false }), {
    neverReturns: true,
  }),
  entries('', 'recover', OPAQUE_RESULT, OUTSIDE),
  entries('unsafe', 'Sizeof Alignof Offsetof'),
  entries(
    'unsafe',
    'String Slice SliceData StringData Add',
    yields(0, '', '', { retyped: true }),
    hands('unknown', 0),
  ),
];

const BYTES = [
  entries(
    'bytes',
    `Compare Contains ContainsAny ContainsRune Count Equal EqualFold HasPrefix HasSuffix Index
    IndexAny IndexByte IndexRune Join LastIndex LastIndexAny LastIndexByte Repeat Replace ReplaceAll
    Runes Title ToLower ToTitle ToUpper ToValidUTF8`,
  ),
  entries('bytes strings', 'ContainsFunc IndexFunc LastIndexFunc', calls(1)),
  entries('bytes strings', 'Map', calls(0)),
  entries('bytes strings', 'Clone', { clones: true }),
  entries(
    'bytes',
    'Trim TrimLeft TrimRight TrimSpace TrimPrefix TrimSuffix CutPrefix CutSuffix',
    yields(0),
  ),
  entries('bytes', 'TrimFunc TrimLeftFunc TrimRightFunc', yields(0), calls(1)),
  entries('bytes', 'Cut', yields(0), yields(0, '', '', { result: 1 })),
  // The last piece keeps the spare capacity.
  entries(
    'bytes',
    'Split SplitN SplitAfter SplitAfterN',
    yields(0, '', ELEMENTS, CLIPPED),
    yields(0, '', ELEMENTS, { certain: false }),
  ),
  entries(
    'bytes',
    'Fields Lines SplitSeq SplitAfterSeq FieldsSeq',
    yields(0, '', ELEMENTS, CLIPPED),
  ),
  entries('bytes', 'FieldsFunc FieldsFuncSeq', yields(0, '', ELEMENTS, CLIPPED), calls(1)),
  entries('strings', 'Join NewReplacer'),
  entries('strings.Replacer', 'Replace'),
  entries('path path/filepath', 'Join'),
  entries('regexp.Regexp', 'Find', yields(0, '', '', CLIPPED)),
  entries('regexp.Regexp', 'FindAll FindSubmatch', yields(0, '', ELEMENTS, CLIPPED)),
  entries('regexp.Regexp', 'FindAllSubmatch', yields(0, '', ELEMENTS + ELEMENTS, CLIPPED)),
  entries(
    'regexp.Regexp',
    `Match MatchString FindIndex FindAllIndex FindSubmatchIndex FindString FindStringIndex
    FindStringSubmatch FindAllString FindAllStringSubmatch ReplaceAll ReplaceAllString Split String`,
  ),
];

const COLLECTIONS = [
  entries('slices maps', 'Clone', copiesElements(0), { clones: true }),
  entries('slices', 'Concat', yields(0, ELEMENTS + ELEMENTS, ELEMENTS)),
  entries('slices', 'Repeat Collect Sorted', copiesElements(0), calls(0)),
  entries('slices maps', 'Values All', copiesElements(0)),
  entries('maps', 'Keys', copiesElements(0)),
  entries('slices', 'Contains Index Equal Compare BinarySearch IsSorted Min Max'),
  entries('maps', 'Equal'),
  entries('slices', 'ContainsFunc IndexFunc', calls(1), showsElementsToCallback),
  entries('slices', 'Clip', yields(0, '', '', CLIPPED)),
  entries('slices', 'Grow', yields(0)),
  entries('slices', 'Chunk', yields(0, '', ELEMENTS, CLIPPED)),
  entries('slices', 'Sort Reverse', rearranges(0)),
  entries('slices', 'SortFunc SortStableFunc', rearranges(0), calls(1), showsElementsToCallback),
  entries('slices', 'Delete Compact', rearranges(0), yields(0)),
  entries(
    'slices',
    'DeleteFunc CompactFunc',
    rearranges(0),
    yields(0),
    calls(1),
    showsElementsToCallback,
  ),
  entries(
    'slices',
    'Insert',
    does('write', 0, ELEMENTS, { replaces: true, needsRoom: true }),
    yields(0, '', '', { appended: true }),
    copiesElements(2),
  ),
  entries('slices', 'Replace', rearranges(0), yields(0), copiesElements(3)),
  entries('maps', 'Copy', rearranges(0), stores(1, 0, ELEMENTS, ELEMENTS)),
  entries('sort', 'Strings Ints Float64s', rearranges(0)),
  entries('sort', 'Slice SliceStable', rearranges(0), calls(1)),
  entries('sort', 'Search', calls(1)),
  entries(
    'container/list.List',
    'PushBack PushFront InsertBefore InsertAfter',
    does('write', SELF),
    hands('keep', 0),
    OPAQUE_RESULT,
  ),
  entries('container/heap', 'Push', hands('unknown', 0), hands('keep', 1)),
];

const ENDIANS = 'encoding/binary.bigEndian encoding/binary.littleEndian';
const BINARY_ORDERS = `${ENDIANS} encoding/binary.ByteOrder`;
const TEXT_ENCODINGS = 'encoding/hex encoding/base64.Encoding encoding/base32.Encoding';

const ENCODINGS = [
  entries(
    'strconv',
    `AppendBool AppendFloat AppendInt AppendUint AppendQuote AppendQuoteRune AppendQuoteToASCII
    AppendQuoteRuneToASCII AppendQuoteToGraphic AppendQuoteRuneToGraphic`,
    appendsTo(0),
  ),
  entries('strconv', 'Atoi ParseInt ParseUint ParseFloat', {
    zeroOnFailure: { unless: 'the number is out of range' },
  }),
  entries('unicode/utf8', 'AppendRune', appendsTo(0)),
  entries('unicode/utf8', 'EncodeRune', fills(0)),
  entries('unicode/utf8', 'DecodeRune DecodeLastRune FullRune RuneCount Valid'),
  entries('time.Time', 'AppendFormat', appendsTo(0)),
  entries(BINARY_ORDERS, 'Uint16 Uint32 Uint64'),
  entries(BINARY_ORDERS, 'PutUint16 PutUint32 PutUint64', fills(0)),
  entries(
    `${ENDIANS} encoding/binary.AppendByteOrder`,
    'AppendUint16 AppendUint32 AppendUint64',
    appendsTo(0),
  ),
  entries('encoding/binary', 'Uvarint Varint Size'),
  entries('encoding/binary', 'PutUvarint PutVarint', fills(0)),
  entries('encoding/binary', 'AppendUvarint AppendVarint', appendsTo(0)),
  entries(TEXT_ENCODINGS, 'Encode Decode', fills(0)),
  entries(TEXT_ENCODINGS, 'AppendEncode AppendDecode', appendsTo(0)),
  entries(TEXT_ENCODINGS, 'EncodeToString DecodeString EncodedLen DecodedLen'),
  entries('encoding/hex', 'Dump'),
  entries('encoding/json encoding/xml', 'Marshal MarshalIndent', hands('print', 0)),
  entries('encoding/json encoding/xml', 'Unmarshal', hands('unknown', 1)),
  entries('encoding/json', 'Valid'),
  entries('encoding/json', 'Indent Compact HTMLEscape', does('write', 0)),
  entries('crypto/md5 crypto/sha1', 'Sum'),
  entries('crypto/sha256', 'Sum224 Sum256'),
  entries('crypto/sha512', 'Sum384 Sum512'),
  entries('hash/crc32 hash/crc64', 'Checksum Update'),
  entries('hash/crc32', 'ChecksumIEEE'),
  entries('hash/adler32', 'Checksum'),
  entries('crypto/subtle', 'ConstantTimeCompare'),
  entries('crypto/subtle', 'XORBytes', fills(0)),
  entries('crypto/cipher.Block', 'Encrypt Decrypt', fills(0)),
  entries('crypto/cipher.Stream', 'XORKeyStream', fills(0), does('write', SELF)),
  entries('crypto/cipher.BlockMode', 'CryptBlocks', fills(0), does('write', SELF)),
  entries('crypto/cipher.AEAD', 'Seal Open', appendsTo(0)),
  entries('crypto/rand math/rand', 'Read', fills(0), OUTSIDE),
];

const ERRORS = [
  entries('errors', 'New', NEVER_NIL),
  entries('errors github.com/pkg/errors', 'Is', { testsError: 'value' }),
  entries('errors', 'Join', yields(0, ELEMENTS, ELEMENT)),
  entries('errors', 'Unwrap AsType', hands('unknown', 0), OPAQUE_RESULT),
  entries('errors github.com/pkg/errors', 'As', hands('unknown', 0), hands('unknown', 1), {
    testsError: 'type',
  }),
  ...['Exist', 'NotExist', 'Permission'].map((kind) =>
    entries('os', `Is${kind}`, { testsError: { is: `io/fs.Err${kind}` } }),
  ),
  entries('os', 'IsTimeout', { testsError: {} }),
  entries('reflect', 'DeepEqual TypeOf'),
  entries('reflect', 'ValueOf', hands('unknown', 0), yields(0, '', STORAGE), OPAQUE_RESULT),
  // `NewAt` holds a pointer, and its `Elem` is what lies there. One more `Elem` would lead elsewhere.
  entries('reflect', 'NewAt', yields(1, '', CONTENTS)),
  entries(
    'reflect.Value',
    'Elem',
    hands('unknown', SELF),
    yields(SELF, CONTENTS, STREAM),
    OPAQUE_RESULT,
  ),
  entries('log/slog', 'AnyValue', yields(0, '', STORAGE)),
  entries('log/slog', 'Any', yields(1, '', STORAGE)),
];

export const VALUE_FUNCTIONS = [BUILT_INS, BYTES, COLLECTIONS, ENCODINGS, ERRORS].flat(2);
