/** Buffers, readers, writers, and what wraps them. */
import type { Buffering, OwnerRow } from './model';
import {
  calls,
  does,
  ELEMENTS,
  entries,
  fills,
  hands,
  NEVER_NIL,
  OPAQUE_RESULT,
  OUTSIDE,
  SELF,
  STORAGE,
  stores,
  streams,
  UNDERLYING,
  yields,
  type Fact,
} from './notation';
import { POINTEE } from './steps';

const ACCUMULATORS = 'bytes.Buffer strings.Builder';
const WRITES = 'Write WriteByte WriteRune';

const [writes, consumes, resets] = [
  does('write', SELF),
  does('consume', SELF),
  does('reset', SELF),
];
const measures = does('read', SELF, POINTEE, { certain: false });
const viewsStorage = yields(SELF, STORAGE);
const readsStorage = does('read', SELF, STORAGE + ELEMENTS);

const BUFFERS = [
  entries(ACCUMULATORS, 'String', does('read', SELF)),
  entries(ACCUMULATORS, 'Len', measures, { measures: 'length' }),
  entries(ACCUMULATORS, 'Cap', measures, { measures: 'capacity' }),
  entries('bytes.Buffer', 'Available', measures),
  entries(ACCUMULATORS, WRITES, writes),
  entries(ACCUMULATORS, 'Grow', does('grow', SELF)),
  entries(ACCUMULATORS, 'Reset', resets),
  entries('bytes.Buffer', 'Truncate', does('truncate', SELF)),
  entries('bytes.Buffer', 'ReadFrom', writes, streams('consume', 0)),
  entries('bytes.Buffer', 'Bytes Peek', viewsStorage),
  entries('bytes.Buffer', 'AvailableBuffer', yields(SELF, STORAGE, '', { cut: 'spare' })),
  entries('bytes.Buffer', 'Next', consumes, viewsStorage),
  entries('bytes', 'NewReader', yields(0, '', STORAGE)),
  entries('bytes', 'NewBuffer', yields(0, '', STORAGE), NEVER_NIL, { makesBuffer: true }),
  entries('bytes', 'NewBufferString', NEVER_NIL, { makesBuffer: true }),
  entries('strings', 'NewReader'),
  entries('bytes.Buffer', 'ReadBytes ReadString', consumes, readsStorage),
  ...['bytes.Buffer', 'bytes.Reader', 'strings.Reader'].flatMap((type) => [
    entries(type, 'Read', consumes, readsStorage, fills(0)),
    entries(type, 'ReadByte ReadRune UnreadByte UnreadRune', consumes, readsStorage),
    entries(type, 'WriteTo', consumes, readsStorage, streams('write', 0)),
  ]),
  entries('bytes.Reader strings.Reader', 'Len Size'),
  entries('bytes.Reader strings.Reader', 'Seek', consumes),
  entries('bytes.Reader strings.Reader', 'ReadAt', readsStorage, fills(0)),
  entries('bytes.Reader strings.Reader', 'Reset', resets, stores(0, SELF, STORAGE)),
];

const wraps = yields(0, '', UNDERLYING);
const readsOn = streams('consume', SELF, UNDERLYING);
const writesOn = streams('write', SELF, UNDERLYING);
const mayWriteOn = streams('write', SELF, UNDERLYING, false);
const rewraps = [resets, stores(0, SELF, UNDERLYING)];
const refills = [consumes, readsOn, does('write', SELF, STORAGE + ELEMENTS)];

const LOOKS_AHEAD: Fact = { reading: 'looks ahead' };

const READERS = [
  entries('bufio', 'NewReader NewReaderSize NewScanner', wraps),
  entries('bufio.Scanner', 'Scan', ...refills),
  entries('bufio.Scanner', 'Bytes', viewsStorage),
  entries('bufio.Scanner', 'Text Err'),
  entries('bufio.Scanner', 'Buffer', stores(0, SELF, STORAGE)),
  entries('bufio.Scanner', 'Split', hands('keep', 0)),
  entries('bufio.Reader', 'ReadSlice ReadLine', ...refills, viewsStorage, { reading: 'searches' }),
  entries('bufio.Reader', 'Peek', ...refills, viewsStorage, LOOKS_AHEAD),
  entries('bufio.Reader', 'ReadBytes ReadString', ...refills, LOOKS_AHEAD),
  entries('bufio.Reader', 'ReadByte ReadRune Discard', ...refills),
  entries('bufio.Reader', 'Read', ...refills, fills(0)),
  entries('bufio.Reader', 'WriteTo', ...refills, streams('write', 0), LOOKS_AHEAD),
  entries('bufio.Reader', 'UnreadByte UnreadRune', consumes),
  entries('bufio.Reader', 'Reset', ...rewraps),
  entries('bufio.Reader bufio.Writer', 'Size'),
  entries('bufio.Reader bufio.Writer', 'Buffered', { measures: 'held' }),
  entries('bufio.Writer', 'Available', { measures: 'held' }),
  entries('io', 'NopCloser LimitReader NewSectionReader', wraps),
  entries('io', 'MultiReader MultiWriter', yields(0, ELEMENTS, UNDERLYING)),
  entries('io', 'TeeReader', wraps, hands('unknown', 1), yields(1, '', STORAGE)),
  entries('io/ioutil', 'NopCloser', wraps),
  entries('encoding/json encoding/xml encoding/gob encoding/hex', 'NewDecoder', wraps),
  entries('encoding/base64 encoding/base32', 'NewDecoder', yields(1, '', UNDERLYING)),
  entries(
    'encoding/json.Decoder encoding/xml.Decoder encoding/gob.Decoder',
    'Decode',
    consumes,
    readsOn,
    hands('unknown', 0),
  ),
  entries('encoding/csv archive/tar compress/flate compress/bzip2', 'NewReader', wraps),
  entries('compress/gzip compress/zlib', 'NewReader', wraps, streams('consume', 0)),
  entries('compress/gzip.Reader archive/tar.Reader', 'Read', consumes, readsOn, fills(0)),
  entries('encoding/csv.Reader', 'ReadAll', consumes, readsOn),
  // As under `ReuseRecord`, which `STREAM_OWNERS` asks for.
  entries(
    'encoding/csv.Reader',
    'Read',
    consumes,
    readsOn,
    does('write', SELF, STORAGE + ELEMENTS),
    viewsStorage,
  ),
];

const COMPRESSORS = 'compress/gzip.Writer compress/zlib.Writer compress/flate.Writer';
const FLUSHED = 'bufio.Writer text/tabwriter.Writer encoding/csv.Writer';
const ARCHIVERS = 'archive/tar.Writer archive/zip.Writer';
const CLOSED = `${COMPRESSORS} ${ARCHIVERS} mime/multipart.Writer mime/quotedprintable.Writer`;
const until = (finish: Buffering['finish'], details?: Partial<Buffering>): Fact => ({
  buffers: { finish, ...details },
});
const UNTIL_END = until('Close', { needsClose: true });
const UNTIL_CELLS_END = until('Flush', { holdsOnlyCells: true });
const flushes = does('flush', SELF);
const ADOPTS: Fact = { adoptsWriter: true };

const startsPart = [
  writes,
  mayWriteOn,
  does('keep', 0, '', { isCopy: true, certain: false }),
  yields(SELF, '', UNDERLYING),
];

const WRITERS = [
  entries('bufio', 'NewWriter NewWriterSize', wraps, until('Flush', { isAdoptable: true }), ADOPTS),
  entries('encoding/csv', 'NewWriter', wraps, until('Flush'), ADOPTS),
  entries('text/tabwriter', 'NewWriter', wraps, UNTIL_CELLS_END),
  entries(
    'compress/zlib compress/flate archive/tar mime/multipart mime/quotedprintable',
    'NewWriter',
    wraps,
    until('Close'),
  ),
  entries('compress/gzip', 'NewWriter NewWriterLevel', wraps, UNTIL_END),
  entries('archive/zip', 'NewWriter', wraps, UNTIL_END, ADOPTS),
  entries('compress/zlib', 'NewWriterLevel NewWriterLevelDict', wraps, until('Close')),
  entries('compress/flate', 'NewWriterDict', wraps, until('Close')),
  entries('compress/lzw', 'NewWriter', wraps, until('Close'), ADOPTS),
  entries('encoding/ascii85', 'NewEncoder', wraps, until('Close')),
  entries(
    'encoding/base64 encoding/base32',
    'NewEncoder',
    yields(1, '', UNDERLYING),
    until('Close'),
  ),
  entries(
    `${FLUSHED} ${COMPRESSORS} archive/tar.Writer mime/quotedprintable.Writer`,
    'Write',
    writes,
    mayWriteOn,
  ),
  entries('bufio.Writer', 'WriteByte WriteRune', writes, mayWriteOn),
  entries(`${FLUSHED} ${COMPRESSORS} ${ARCHIVERS}`, 'Flush', flushes, writesOn),
  entries(CLOSED, 'Close', does('close', SELF), writesOn),
  entries(`bufio.Writer ${COMPRESSORS}`, 'Reset', ...rewraps),
  entries('text/tabwriter.Writer', 'Init', ...rewraps, yields(SELF), UNTIL_CELLS_END),
  entries('bufio.Writer', 'ReadFrom', writes, mayWriteOn, streams('consume', 0)),
  entries('bufio.Writer', 'AvailableBuffer', yields(SELF, STORAGE, '', { cut: 'spare' })),
  entries('encoding/csv.Writer', 'WriteAll', writes, flushes, writesOn),
  entries('encoding/csv.Writer', 'Error'),
  entries('archive/tar.Writer', 'WriteHeader AddFS', writes, mayWriteOn),
  entries('mime/multipart.Writer', 'WriteField', writes, mayWriteOn),
  entries('mime/multipart.Writer', 'Boundary FormDataContentType'),
  entries('archive/zip.Writer', 'Create CreateHeader', ...startsPart),
  entries('mime/multipart.Writer', 'CreatePart CreateFormFile CreateFormField', ...startsPart),
  entries('encoding/json encoding/gob encoding/hex', 'NewEncoder', wraps),
  entries('encoding/xml', 'NewEncoder', wraps, until('Flush'), ADOPTS),
  entries(
    'encoding/xml.Encoder',
    'Encode EncodeElement',
    writes,
    flushes,
    writesOn,
    hands('print', 0),
  ),
  entries('encoding/xml.Encoder', 'EncodeToken', writes, mayWriteOn),
  entries('encoding/xml.Encoder', 'Flush', flushes, writesOn),
  entries('encoding/xml.Encoder', 'Close', does('close', SELF), writesOn),
  entries('encoding/xml.Encoder', 'Indent', does('write', SELF, STORAGE)),
  entries(
    'encoding/json.Encoder encoding/gob.Encoder',
    'Encode',
    writes,
    writesOn,
    hands('print', 0),
  ),
  entries('encoding/json.Encoder', 'SetIndent SetEscapeHTML', does('write', SELF, STORAGE)),
];

const TRANSFERS = [
  entries('io', 'WriteString', streams('write', 0)),
  entries('io', 'Copy CopyN', streams('write', 0), streams('consume', 1)),
  entries('io', 'CopyBuffer', streams('write', 0), streams('consume', 1), fills(2)),
  entries('io io/ioutil', 'ReadAll', streams('consume', 0)),
  entries('io', 'ReadFull ReadAtLeast', streams('consume', 0), fills(1)),
  entries('encoding/binary', 'Write', streams('write', 0)),
  entries('encoding/binary', 'Read', streams('consume', 0), does('write', 2)),
  entries('encoding/pem', 'Encode', streams('write', 0)),
  entries(
    'text/template.Template html/template.Template',
    'Execute',
    streams('write', 0),
    hands('unknown', 1),
  ),
  entries(
    'text/template.Template html/template.Template',
    'ExecuteTemplate',
    streams('write', 0),
    hands('unknown', 2),
  ),
  entries('os.File', 'Write WriteAt', writes, OUTSIDE),
  entries('os.File', 'Read ReadAt', consumes, fills(0), OUTSIDE),
  entries('syscall golang.org/x/sys/unix', 'Read Pread Recvfrom', fills(1), OUTSIDE),
  entries('path/filepath', 'Walk WalkDir', calls(1), OUTSIDE),
  entries('io/fs', 'WalkDir', hands('unknown', 0), calls(2), OUTSIDE),
  entries('os.File', 'Close', does('close', SELF), OUTSIDE),
  entries('os.File', 'Name Fd'),
  entries('os io/ioutil', 'WriteFile ReadFile', OUTSIDE),
  entries('os', 'Open Create OpenFile CreateTemp Stat Lstat', OUTSIDE, { zeroOnFailure: true }),
  entries('net/http', 'NewRequest', yields(2, '', `${POINTEE}.Body${UNDERLYING}`)),
  entries(
    'net/http',
    'NewRequestWithContext',
    yields(0, '', STORAGE),
    yields(3, '', `${POINTEE}.Body${UNDERLYING}`),
  ),
  entries('net/http', 'Error', streams('write', 0)),
  entries('hash.Hash', 'Size BlockSize'),
  entries('hash.Hash', 'Reset', resets),
  entries('hash.Hash', 'Sum', does('append', 0), yields(0, '', '', { appended: true })),
  entries('context.Context', 'Err Deadline', OPAQUE_RESULT),
  entries('context.Context', 'Done', OPAQUE_RESULT, { cancels: true }),
  entries('context.Context', 'Value', hands('unknown', SELF), OPAQUE_RESULT),
];

const SAME_AS_WRITE: Fact = { sameAsWrite: true };

const STRING_WRITERS = [
  entries(
    `${ACCUMULATORS} hash/maphash.Hash net/http/httptest.ResponseRecorder`,
    'WriteString',
    writes,
    SAME_AS_WRITE,
  ),
  entries('bufio.Writer', 'WriteString', writes, mayWriteOn, SAME_AS_WRITE),
  entries('os.File', 'WriteString', writes, OUTSIDE, SAME_AS_WRITE),
];

export const STREAM_FUNCTIONS = [BUFFERS, READERS, WRITERS, STRING_WRITERS, TRANSFERS].flat(2);

export const STREAM_OWNERS: readonly (readonly [string, OwnerRow])[] = [
  ['bytes.Buffer', { kind: 'buffer' }],
  ['bufio.Scanner', { kind: 'reader' }],
  ['bufio.Reader', { kind: 'peeker' }],
  ['encoding/csv.Reader', { kind: 'reader', switchedOnBy: 'ReuseRecord' }],
];
