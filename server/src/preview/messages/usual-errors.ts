/**
 * The usual errors of library functions whose source does not tell them: the system decides, or the
 * common ones lie buried among mistakes of the caller's. The likeliest comes first.
 *
 * In a text, `{0}` is an argument, `{0:q}` one in quotes, `{name}` a hole, and `ENOENT` the system's
 * words for that error number.
 */

import { ERRNO_NAMES, errnoOf } from './errnos';

const failing = (operation: string, errnos: string): string[] =>
  errnos.split(' ').map((errno) => `${operation}: ${errno}`);

const opening = failing('open {0}', 'ENOENT EACCES');
const creating = failing('open {0}', 'EACCES ENOENT EISDIR');
const closed = (operation: string) => `${operation} {path}: file already closed`;
const numeric = (name: string) =>
  ['invalid syntax', 'value out of range'].map(
    (cause) => `strconv.${name}: parsing {0:q}: ${cause}`,
  );

const JSON_DECODING = [
  'invalid character {char} looking for beginning of value',
  'json: cannot unmarshal {value} into Go struct field {field} of type {type}',
  'json: cannot unmarshal {value} into Go value of type {type}',
  'invalid character {char} {context}',
];
const JSON_ENCODING = ['json: unsupported type: {type}', 'json: unsupported value: {value}'];
const NOT_IN_PATH = 'exec: {file:q}: executable file not found in $PATH';
const EXITED = ['exit status {code}', 'signal: killed'];
const STARTING = [NOT_IN_PATH, ...failing('fork/exec {path}', 'ENOENT EACCES')];
/** It also hands on the errors of a reader, a writer or a method that it is given. */
const OTHERS = '…';

const SENTINELS = new Map([
  ['EOF', 'io.EOF'],
  ['unexpected EOF', 'io.ErrUnexpectedEOF'],
  ['short write', 'io.ErrShortWrite'],
  ['file already closed', 'io/fs.ErrClosed'],
  ['invalid syntax', 'strconv.ErrSyntax'],
  ['value out of range', 'strconv.ErrRange'],
  ['executable file not found in $PATH', 'os/exec.ErrNotFound'],
  ['context deadline exceeded', 'context.DeadlineExceeded'],
  ['i/o timeout', 'os.ErrDeadlineExceeded'],
]);

/** By package: the functions, and their errors. */
const TABLE: Record<string, readonly (readonly [string, readonly string[]])[]> = {
  os: [
    ['Open', opening],
    ['OpenFile', [...opening, 'open {0}: EISDIR']],
    ['ReadFile', [...opening, 'read {0}: EISDIR']],
    ['ReadDir', [...opening, 'open {0}: ENOTDIR']],
    ['Create', creating],
    ['WriteFile', [...creating, 'write {0}: ENOSPC']],
    ['CreateTemp', failing('open {path}', 'EACCES ENOENT')],
    ['MkdirTemp', ['mkdir {path}: EACCES', 'stat {dir}: ENOENT']],
    ['Stat', failing('stat {0}', 'ENOENT EACCES ENOTDIR')],
    ['Lstat', failing('lstat {0}', 'ENOENT EACCES ENOTDIR')],
    ['Mkdir', failing('mkdir {0}', 'EEXIST EACCES ENOENT')],
    ['MkdirAll', ['mkdir {0}: EACCES', ...failing('mkdir {path}', 'ENOTDIR EROFS')]],
    ['Remove', failing('remove {0}', 'ENOENT EACCES ENOTEMPTY')],
    ['RemoveAll', failing('unlinkat {path}', 'EACCES EROFS')],
    ['Rename', failing('rename {0} {1}', 'ENOENT EACCES EEXIST')],
    ['Link', failing('link {0} {1}', 'EEXIST ENOENT EPERM')],
    ['Symlink', failing('symlink {0} {1}', 'EEXIST ENOENT EACCES')],
    ['Readlink', failing('readlink {0}', 'ENOENT EINVAL')],
    ['Chdir', failing('chdir {0}', 'ENOENT EACCES ENOTDIR')],
    ['Chmod', failing('chmod {0}', 'ENOENT EPERM')],
    ['Chown', failing('chown {0}', 'EPERM ENOENT')],
    ['Lchown', failing('lchown {0}', 'EPERM ENOENT')],
    ['Chtimes', failing('chtimes {0}', 'ENOENT EPERM')],
    ['Truncate', failing('truncate {0}', 'ENOENT EACCES')],
    ['Getwd', ['getwd: ENOENT']],
    ['Setenv', ['setenv: EINVAL']],
    ['Pipe Hostname Executable Unsetenv', []],
    ['File.Read File.ReadAt', ['EOF', 'read {path}: EISDIR', closed('read')]],
    ['File.Write File.WriteString File.WriteAt', ['write {path}: ENOSPC', closed('write')]],
    ['File.Close', [closed('close'), 'close {path}: EIO']],
    ['File.Sync', ['sync {path}: EIO', closed('sync')]],
    ['File.Seek', ['seek {path}: EINVAL', closed('seek')]],
    ['File.Stat', [closed('stat')]],
    ['File.Chmod', ['chmod {path}: EPERM']],
    ['File.Chown', ['chown {path}: EPERM']],
    ['File.Truncate', ['truncate {path}: EINVAL']],
    ['Process.Kill Process.Signal', ['os: process already finished', 'EPERM']],
  ],
  'path/filepath': [
    ['Abs', ['getwd: ENOENT']],
    ['EvalSymlinks', failing('lstat {path}', 'ENOENT EACCES')],
  ],
  'os/exec': [
    ['LookPath', [NOT_IN_PATH.replace('file:q', '0:q')]],
    ['Cmd.Start', STARTING],
    ['Cmd.Wait', EXITED],
    [
      'Cmd.Run Cmd.Output Cmd.CombinedOutput',
      [...EXITED.slice(0, 1), ...STARTING, ...EXITED.slice(1)],
    ],
  ],
  net: [
    [
      'Dial DialTimeout',
      ['dial {0} {address}: connect: ECONNREFUSED', 'dial {0} {address}: i/o timeout', OTHERS],
    ],
    [
      'Dialer.Dial Dialer.DialContext',
      [
        'dial {network} {address}: connect: ECONNREFUSED',
        'dial {network} {address}: i/o timeout',
        OTHERS,
      ],
    ],
    [
      'Listen ListenPacket',
      [...failing('listen {0} {address}: bind', 'EADDRINUSE EACCES'), OTHERS],
    ],
  ],
  'net/http': [
    [
      'Get Post Head Client.Do Client.Get Client.Post Client.Head',
      [
        '{method} {url:q}: dial tcp {address}: connect: ECONNREFUSED',
        '{method} {url:q}: context deadline exceeded',
        '{method} {url:q}: EOF',
        '{method} {url:q}: unsupported protocol scheme {scheme:q}',
        OTHERS,
      ],
    ],
  ],
  io: [
    ['ReadFull', ['unexpected EOF', 'EOF', OTHERS]],
    ['ReadAll Copy CopyBuffer WriteString', []],
    ['CopyN', ['EOF', OTHERS]],
  ],
  fmt: [['Fprint Fprintf Fprintln Print Printf Println', []]],
  strconv: [
    ...['Atoi', 'ParseInt', 'ParseUint', 'ParseFloat'].map(
      (name) => [name, numeric(name)] as const,
    ),
    ['ParseBool', numeric('ParseBool').slice(0, 1)],
  ],
  time: [
    [
      'Parse ParseInLocation',
      [
        'parsing time {1:q} as {0:q}: cannot parse {rest:q} as {element:q}',
        'parsing time {1:q}: {field} out of range',
        'parsing time {1:q}: extra text: {rest:q}',
      ],
    ],
    [
      'ParseDuration',
      [
        'time: invalid duration {0:q}',
        'time: missing unit in duration {0:q}',
        'time: unknown unit {unit:q} in duration {0:q}',
      ],
    ],
  ],
  'encoding/json': [
    ['Unmarshal', ['unexpected end of JSON input', ...JSON_DECODING]],
    ['Decoder.Decode', [...JSON_DECODING, 'EOF', 'unexpected EOF', OTHERS]],
    ['Marshal MarshalIndent', JSON_ENCODING],
    ['Encoder.Encode', [...JSON_ENCODING, OTHERS]],
  ],
};

/** System calls by name, in `syscall` and `golang.org/x/sys/unix`, which return the bare number. */
const SYSTEM_CALLS = [
  [
    'Open Openat Stat Lstat Fstatat Statfs Access Chdir Readlink Unlink Unlinkat Rename',
    'ENOENT EACCES',
  ],
  ['Mkdir Mkdirat Mknod Mkfifo Link Symlink', 'EEXIST EACCES ENOENT'],
  ['Chmod Chown Lchown Chroot Setxattr Lsetxattr', 'EPERM ENOENT'],
  ['Mount Unmount PivotRoot', 'EPERM EINVAL ENOENT'],
  ['Setns Unshare Setuid Setgid Setrlimit Prctl', 'EPERM EINVAL'],
  ['Rmdir', 'ENOTEMPTY ENOENT'],
  ['Kill', 'ESRCH EPERM'],
  ['Close Fstat Fsync Dup Dup2', 'EBADF'],
  ['Read', 'EINTR EAGAIN EBADF'],
  ['Write', 'EPIPE ENOSPC EBADF'],
  ['Flock', 'EAGAIN EBADF'],
  ['Socket', 'EMFILE EACCES'],
  ['Bind', 'EADDRINUSE EACCES'],
  ['Connect', 'ECONNREFUSED'],
  ['Mmap', 'ENOMEM EINVAL'],
  ['Exec', 'ENOENT EACCES'],
].map(([names = '', errnos = '']) => [names, errnos.split(' ')] as const);

const BY_NAME = new Map<string, readonly string[]>(
  Object.entries({
    ...TABLE,
    syscall: SYSTEM_CALLS,
    'golang.org/x/sys/unix': SYSTEM_CALLS,
  }).flatMap(([importPath, rows]) =>
    rows.flatMap(([names, texts]) =>
      names.split(' ').map((name) => [`${importPath}.${name}`, texts] as const),
    ),
  ),
);

/** The type of each error, by how its text starts. */
const TYPES: readonly (readonly [RegExp, string])[] = [
  [/^E[A-Z]{2,}$(?<!EOF)/, 'syscall.Errno'],
  [/^strconv\./, 'strconv.NumError'],
  [/^(?:rename|link|symlink) /, 'os.LinkError'],
  [/^(?:getwd|setenv):/, 'os.SyscallError'],
  [/^exec:/, 'os/exec.Error'],
  [/^(?:exit status|signal:)/, 'os/exec.ExitError'],
  [/^(?:dial|listen) /, 'net.OpError'],
  [/^\{method\}/, 'net/url.Error'],
  [/^parsing time/, 'time.ParseError'],
  [/^json: cannot unmarshal/, 'encoding/json.UnmarshalTypeError'],
  [/^json: unsupported type/, 'encoding/json.UnsupportedTypeError'],
  [/^json: unsupported value/, 'encoding/json.UnsupportedValueError'],
  [/^(?:invalid character|unexpected end of JSON)/, 'encoding/json.SyntaxError'],
  [/^[\w/]+ \{\w+\}: /, 'io/fs.PathError'],
];

export interface UsualError {
  /** As `identityOfType` gives it. */
  readonly type: string | undefined;
  /** The text of its `Err` field, where that is the end of its own. */
  readonly cause: string | undefined;
  readonly format: string;
  /** The position of an argument, or the name of a hole. */
  readonly operands: readonly (number | string)[];
  readonly identities: readonly string[];
}

/** Windows names its other operations after its own system calls. */
const SAME_ON_WINDOWS = /^(?:open|mkdir|remove|rename|write|chdir) /;

function parsed(text: string, goos: string): UsualError[] {
  const cause = text.split(': ').at(-1) ?? '';
  const errno = errnoOf(cause, goos);
  const isOfSystem = ERRNO_NAMES.has(cause) || cause.includes('$PATH') || text.startsWith('signal');
  if (
    isOfSystem &&
    (goos === 'windows' ? !errno || !SAME_ON_WINDOWS.test(text) : ERRNO_NAMES.has(cause) && !errno)
  )
    return [];
  const operands: (number | string)[] = [];
  const format = (errno ? text.slice(0, -cause.length) + errno.text : text).replace(
    /\{(\w+)(:q)?\}/g,
    (_, name: string, quoted: string | undefined) => {
      operands.push(/^\d/.test(name) ? Number(name) : name);
      return quoted ? '%q' : '%s';
    },
  );
  const sentinel = SENTINELS.get(cause);
  const identities = errno?.identities ?? (sentinel ? [sentinel] : []);
  const typeName = TYPES.find(([start]) => start.test(text))?.[1];
  const hasCause = identities.length > 0 && !/^net/.test(typeName ?? '');
  const type = typeName && `type ${typeName}`;
  return [
    { format, operands, identities, type, cause: hasCause ? (errno?.text ?? cause) : undefined },
  ];
}

export function usualErrorsOf(
  name: string,
  goos: string,
): { errors: UsualError[]; passesOn: boolean } | undefined {
  const texts = BY_NAME.get(name);
  if (!texts) return undefined;
  const errors = texts.filter((text) => text !== OTHERS).flatMap((text) => parsed(text, goos));
  return { errors, passesOn: texts.includes(OTHERS) };
}
