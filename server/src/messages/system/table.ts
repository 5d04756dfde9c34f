/**
 * The usual errors of library functions whose source does not tell them: the system decides, or the
 * common ones lie buried among mistakes of the caller's. The likeliest comes first.
 *
 * In a text, `{0}` is an argument, `{0:q}` one in quotes, `{name}` a hole, and `{err}` the cause.
 */
import { integerValueOf, type Constant, type Type } from '../../types';
import { obstaclesToEncoding } from './encodable';

/** A string is the name of an error number, such as `ENOENT`, or `OTHERS`. */
export type Row = string | Link;

export interface Link {
  readonly text: string;
  readonly type?: string;
  readonly sentinel?: string;
  /** The sentinel that its `Is` method takes it for. */
  readonly matches?: string;
  readonly causes?: readonly Row[];
  readonly isRare?: boolean;
  /** Windows has other words for it. */
  readonly isOfUnix?: boolean;
}

const RECEIVER = -1;

/** What is known of a call's argument, or of its receiver at -1. */
export type ArgumentAt = (position: number) => {
  readonly constant: Constant | undefined;
  readonly type: Type | undefined;
  /** The qualified name of the package variable that it is. */
  readonly variable: string | undefined;
};

/** Undefined where the function's source tells more. */
export type Rows = readonly Row[] | ((argumentAt: ArgumentAt) => readonly Row[] | undefined);

/** It also hands on the errors of a reader, a writer or a method that it is given. */
export const OTHERS = '…';
/** Unless it has other rows, it cannot fail. */
export const NO_OTHERS = '.';

const sentinel = (name: string, text: string): Link => ({ sentinel: name, text });
const typed = (type: string, text: string): Link => ({ type, text });

const wrapper =
  (type: string) =>
  (text: string, ...causes: Row[]): Link => ({
    type,
    text: `${text}: {err}`,
    causes: causes.flatMap<Row>((each) => (typeof each === 'string' ? each.split(' ') : each)),
  });

/** Windows names its other operations after its own system calls. */
const SAME_ON_WINDOWS = /^(?:open|mkdir|remove|rename|read|write|close|seek|sync|chdir) /;
const ofUnix = (link: Link): Link => ({ ...link, isOfUnix: !SAME_ON_WINDOWS.test(link.text) });

const path = (text: string, ...causes: Row[]) =>
  ofUnix(wrapper('io/fs.PathError')(text, ...causes));
const link = (text: string, errnos: string) => ofUnix(wrapper('os.LinkError')(text, errnos));
const system = (text: string, errnos: string) => ofUnix(wrapper('os.SyscallError')(text, errnos));
const network = wrapper('net.OpError');

const EOF = sentinel('io.EOF', 'EOF');
const UNEXPECTED_EOF = sentinel('io.ErrUnexpectedEOF', 'unexpected EOF');
const CLOSED = sentinel('io/fs.ErrClosed', 'file already closed');
const CANCELED = sentinel('context.Canceled', 'context canceled');
const DEADLINE = sentinel('context.DeadlineExceeded', 'context deadline exceeded');
const TIMEOUT: Link = { text: 'i/o timeout', matches: 'context.DeadlineExceeded' };
const CLIENT_TIMEOUT: Link = {
  text: 'context deadline exceeded (Client.Timeout exceeded while awaiting headers)',
  matches: 'context.DeadlineExceeded',
};
const SYNTAX = sentinel('strconv.ErrSyntax', 'invalid syntax');
const RANGE = sentinel('strconv.ErrRange', 'value out of range');
const ESCAPES: Link = { text: 'path escapes from parent' };
const NOT_IN_PATH = ofUnix(sentinel('os/exec.ErrNotFound', 'executable file not found in $PATH'));

const rare = (row: Link): Link => ({ ...row, isRare: true });

const NO_FOLDER = rare(system('getwd', 'ENOENT'));

const textAt = (argumentAt: ArgumentAt, position: number): string | undefined => {
  const { constant } = argumentAt(position);
  return constant?.kind === 'string' ? constant.value : undefined;
};

/** `O_WRONLY` and `O_RDWR`, on every system. */
const WRITING = 3n;

const openFile: Rows = (argumentAt) => {
  const flags = integerValueOf(argumentAt(1).constant) ?? WRITING;
  return [path('open {0}', 'ENOENT EACCES', ...(flags & WRITING ? ['EISDIR'] : []))];
};

/** With a count that is not above zero, the end is no error. */
const readFolder: Rows = (argumentAt) => [
  ...((integerValueOf(argumentAt(0).constant) ?? 1n) > 0n ? [EOF] : []),
  path('readdirent {path}', 'ENOTDIR ENOENT'),
];

const lookUp = wrapper('os/exec.Error');

/** A name with a slash is not looked for in the PATH. */
const lookPath: Rows = (argumentAt) => {
  const hasSlash = textAt(argumentAt, 0)?.includes('/');
  const direct = [path('stat {0}', 'ENOENT'), sentinel('io/fs.ErrPermission', 'permission denied')];
  const causes = [...(hasSlash ? [] : [NOT_IN_PATH]), ...(hasSlash === false ? [] : direct)];
  return [lookUp('exec: {0:q}', ...causes)];
};

const STARTING = [
  lookUp('exec: {file:q}', NOT_IN_PATH),
  path('fork/exec {path}', 'ENOENT EACCES ENOEXEC'),
];
const EXITED = typed('os/exec.ExitError', 'exit status {code}');
const KILLED = ofUnix(typed('os/exec.ExitError', 'signal: killed'));

const NO_HOST = typed('net.DNSError', 'lookup {host}: no such host');

function dialing(kind: string, name: string | undefined, ...more: Row[]): Row[] {
  const isLocal = name?.startsWith('unix');
  const refusal = name?.startsWith('udp')
    ? []
    : [system('connect', isLocal ? 'ENOENT ECONNREFUSED EACCES' : 'ECONNREFUSED')];
  const causes = [...refusal, ...more];
  return [
    ...(causes.length > 0 ? [network(`dial ${kind} {address}`, ...causes)] : []),
    ...(isLocal ? [] : [network(`dial ${kind}`, NO_HOST)]),
    OTHERS,
  ];
}

const dial =
  (position: number, ...more: Row[]): Rows =>
  (argumentAt) =>
    dialing(`{${position}}`, textAt(argumentAt, position), ...more);

const listen = (kind: string): Row[] => [
  network(`listen ${kind} {address}`, system('bind', 'EADDRINUSE EACCES')),
  OTHERS,
];

/** Not every valid URL, but no invalid one. */
const PLAIN_URL = /^(?:https?:\/\/[a-z\d.-]+(?::\d+)?)?(?:\/[\w./-]*)?(?:\?[\w=&.-]*)?$/;

const isPlainUrl = (argumentAt: ArgumentAt, position: number): boolean =>
  PLAIN_URL.test(textAt(argumentAt, position) ?? ':');

const newRequest =
  (position: number): Rows =>
  (argumentAt) => [
    isPlainUrl(argumentAt, position + 1)
      ? NO_OTHERS
      : wrapper('net/url.Error')(
          `parse {${position + 1}:q}`,
          { text: 'missing protocol scheme' },
          { text: 'net/url: invalid control character in URL' },
          { text: 'invalid port {port:q} after host' },
        ),
    ...(/^[A-Z]*$/.test(textAt(argumentAt, position) ?? '?')
      ? []
      : [{ text: `net/http: invalid method {${position}:q}` }]),
  ];

const request = (start: string, ...more: Row[]): Row[] => [
  wrapper('net/url.Error')(start, ...dialing('tcp', 'tcp', TIMEOUT), ...more, EOF, {
    text: 'unsupported protocol scheme {scheme:q}',
  }),
  OTHERS,
];

/** The default client has no time limit. */
const byClient =
  (start: string, ...more: Row[]): Rows =>
  (argumentAt) => {
    const isDefault = argumentAt(RECEIVER).variable === 'net/http.DefaultClient';
    return request(start, ...more.filter((row) => !isDefault || row !== CLIENT_TIMEOUT));
  };

const number = (name: string, ...causes: Row[]) =>
  [name, [wrapper('strconv.NumError')(`strconv.${name}: parsing {0:q}`, ...causes)]] as const;

const json = (type: string, text: string) => typed(`encoding/json.${type}Error`, text);

const DECODING = [
  json('Syntax', 'invalid character {char} looking for beginning of value'),
  json(
    'UnmarshalType',
    'json: cannot unmarshal {value} into Go struct field {field} of type {type}',
  ),
  json('UnmarshalType', 'json: cannot unmarshal {value} into Go value of type {type}'),
  json('Syntax', 'invalid character {char} {context}'),
];

function encoding(argumentAt: ArgumentAt): Row[] {
  const { type } = argumentAt(0);
  const obstacles = type ? obstaclesToEncoding(type) : [];
  return Array.from(obstacles, (what) =>
    rare(
      json(
        what === 'type' ? 'UnsupportedType' : 'UnsupportedValue',
        `json: unsupported ${what}: {${what}}`,
      ),
    ),
  );
}

const parsingTime = (rest: string) => typed('time.ParseError', `parsing time {1:q}${rest}`);

const BAD_COLUMN: Link = {
  text: 'sql: Scan error on column index {index}, name {column:q}: {reason}',
};
const TRANSACTION_DONE = sentinel(
  'database/sql.ErrTxDone',
  'sql: transaction has already been committed or rolled back',
);

type Package = readonly (readonly [names: string, rows: Rows])[];

/** System calls return the bare number. */
const SYSTEM_CALLS: Package = [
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
].map(([names = '', errnos = '']) => [names, errnos.split(' ')]);

const PACKAGES: Record<string, Package> = {
  os: [
    ['Open OpenRoot', [path('open {0}', 'ENOENT EACCES')]],
    ['OpenFile', openFile],
    ['ReadFile', [path('open {0}', 'ENOENT EACCES'), path('read {0}', 'EISDIR')]],
    ['ReadDir', [path('open {0}', 'ENOENT EACCES ENOTDIR')]],
    ['Create', [path('open {0}', 'EACCES ENOENT EISDIR')]],
    ['WriteFile', [path('open {0}', 'EACCES ENOENT EISDIR'), path('write {0}', 'ENOSPC')]],
    ['CreateTemp', [path('open {path}', 'EACCES ENOENT')]],
    ['MkdirTemp', [path('mkdir {path}', 'EACCES'), path('stat {dir}', 'ENOENT')]],
    ['Stat', [path('stat {0}', 'ENOENT EACCES ENOTDIR')]],
    ['Lstat', [path('lstat {0}', 'ENOENT EACCES ENOTDIR')]],
    ['Mkdir', [path('mkdir {0}', 'EEXIST EACCES ENOENT')]],
    // It names the first folder that it cannot make, which may be a parent.
    ['MkdirAll', [path('mkdir {dir}', 'EACCES ENOTDIR EROFS')]],
    ['Remove', [path('remove {0}', 'ENOENT EACCES ENOTEMPTY')]],
    ['RemoveAll', [path('unlinkat {path}', 'EACCES EROFS')]],
    ['Rename', [link('rename {0} {1}', 'ENOENT EACCES EEXIST')]],
    ['Link', [link('link {0} {1}', 'EEXIST ENOENT EPERM')]],
    ['Symlink', [link('symlink {0} {1}', 'EEXIST ENOENT EACCES')]],
    ['Readlink', [path('readlink {0}', 'ENOENT EINVAL')]],
    ['Chdir', [path('chdir {0}', 'ENOENT EACCES ENOTDIR')]],
    ['Chmod', [path('chmod {0}', 'ENOENT EPERM')]],
    ['Chown', [path('chown {0}', 'EPERM ENOENT')]],
    ['Lchown', [path('lchown {0}', 'EPERM ENOENT')]],
    ['Chtimes', [path('chtimes {0}', 'ENOENT EPERM')]],
    ['Truncate', [path('truncate {0}', 'ENOENT EACCES')]],
    ['Getwd', [NO_FOLDER]],
    ['Setenv', [system('setenv', 'EINVAL')]],
    ['Pipe Hostname Executable Unsetenv', []],
    [
      'Root.Open Root.OpenFile Root.Create Root.OpenRoot Root.ReadFile Root.WriteFile',
      [path('openat {0}', 'ENOENT EACCES', ESCAPES)],
    ],
    ['Root.Stat Root.Lstat', [path('statat {0}', 'ENOENT EACCES', ESCAPES)]],
    ['Root.Mkdir', [path('mkdirat {0}', 'EEXIST ENOENT EACCES', ESCAPES)]],
    ['Root.Remove', [path('removeat {0}', 'ENOENT EACCES ENOTEMPTY', ESCAPES)]],
    ['File.Read File.ReadAt', [EOF, path('read {path}', 'EISDIR', CLOSED)]],
    ['File.Write File.WriteString File.WriteAt', [path('write {path}', 'ENOSPC', CLOSED)]],
    ['File.ReadDir File.Readdir File.Readdirnames', readFolder],
    ['File.Close', [path('close {path}', 'EIO', CLOSED)]],
    ['File.Sync', [path('sync {path}', 'EIO', CLOSED)]],
    ['File.Seek', [path('seek {path}', 'EINVAL', CLOSED)]],
    ['File.Stat', [path('stat {path}', CLOSED)]],
    ['File.Chmod', [path('chmod {path}', 'EPERM')]],
    ['File.Chown', [path('chown {path}', 'EPERM')]],
    ['File.Truncate', [path('truncate {path}', 'EINVAL')]],
    [
      'Process.Kill Process.Signal',
      [sentinel('os.ErrProcessDone', 'os: process already finished'), 'EPERM'],
    ],
  ],
  'path/filepath': [
    ['Abs', [NO_FOLDER]],
    ['EvalSymlinks', [path('lstat {path}', 'ENOENT EACCES')]],
  ],
  'os/exec': [
    ['LookPath', lookPath],
    ['Cmd.Start', STARTING],
    ['Cmd.Wait', [EXITED, KILLED]],
    ['Cmd.Run Cmd.Output Cmd.CombinedOutput', [EXITED, ...STARTING, KILLED]],
  ],
  net: [
    ['Dial DialTCP DialUDP DialUnix', dial(0)],
    ['DialTimeout Dialer.Dial', dial(0, TIMEOUT)],
    ['Dialer.DialContext', dial(1, TIMEOUT)],
    ['Listen ListenPacket ListenTCP ListenUDP ListenUnix', listen('{0}')],
    ['ListenConfig.Listen ListenConfig.ListenPacket', listen('{1}')],
  ],
  'net/http': [
    ...['Get', 'Post', 'Head'].flatMap((name): Package => [
      [name, request(`${name} {url:q}`)],
      [`Client.${name}`, byClient(`${name} {url:q}`, CLIENT_TIMEOUT)],
    ]),
    ['NewRequest', newRequest(0)],
    ['NewRequestWithContext', newRequest(1)],
    ['Client.Do', byClient('{method} {url:q}', DEADLINE, CLIENT_TIMEOUT, CANCELED)],
    // Nobody can close its server, or give that a TLS configuration.
    ['ListenAndServe', listen('tcp')],
  ],
  'net/url': [['Parse', (argumentAt) => (isPlainUrl(argumentAt, 0) ? [NO_OTHERS] : undefined)]],
  io: [
    ['ReadFull', [UNEXPECTED_EOF, EOF, OTHERS]],
    ['ReadAll Copy CopyBuffer WriteString', []],
    ['CopyN', [EOF, OTHERS]],
  ],
  bufio: [['Scanner.Err', [sentinel('bufio.ErrTooLong', 'bufio.Scanner: token too long'), OTHERS]]],
  'compress/gzip': [['Writer.Write Writer.Flush Writer.Close', []]],
  // The driver's errors are the usual ones.
  'database/sql': [
    [
      'Row.Scan',
      [sentinel('database/sql.ErrNoRows', 'sql: no rows in result set'), BAD_COLUMN, OTHERS],
    ],
    ['Rows.Scan', [BAD_COLUMN, OTHERS]],
    ['Tx.Commit Tx.Rollback', [TRANSACTION_DONE, OTHERS]],
    ...['DB', 'Tx', 'Stmt', 'Conn'].map((type): Package[number] => [
      'Exec Query Prepare Begin Ping'.replace(/\w+/g, `${type}.$& ${type}.$&Context`) +
        ` ${type}.BeginTx`,
      [],
    ]),
  ],
  fmt: [['Fprint Fprintf Fprintln Print Printf Println', []]],
  strconv: [
    ...['Atoi', 'ParseInt', 'ParseUint', 'ParseFloat'].map((name) => number(name, SYNTAX, RANGE)),
    number('ParseBool', SYNTAX),
  ],
  time: [
    [
      'Parse ParseInLocation',
      [
        parsingTime(' as {0:q}: cannot parse {rest:q} as {element:q}'),
        parsingTime(': {field} out of range'),
        parsingTime(': extra text: {rest:q}'),
      ],
    ],
    [
      'ParseDuration',
      [
        { text: 'time: invalid duration {0:q}' },
        { text: 'time: missing unit in duration {0:q}' },
        { text: 'time: unknown unit {unit:q} in duration {0:q}' },
      ],
    ],
  ],
  'encoding/json': [
    ['Unmarshal', [json('Syntax', 'unexpected end of JSON input'), ...DECODING]],
    ['Decoder.Decode', [...DECODING, EOF, UNEXPECTED_EOF, OTHERS]],
    ['Marshal MarshalIndent', encoding],
    ['Encoder.Encode', (argumentAt) => [...encoding(argumentAt), OTHERS]],
  ],
  syscall: SYSTEM_CALLS,
  'golang.org/x/sys/unix': SYSTEM_CALLS,
};

/** By a function's qualified name. */
export const TABLE: ReadonlyMap<string, Rows> = new Map(
  Object.entries(PACKAGES).flatMap(([importPath, functions]) =>
    functions.flatMap(([names, rows]) =>
      names.split(' ').map((name) => [`${importPath}.${name}`, rows] as const),
    ),
  ),
);
