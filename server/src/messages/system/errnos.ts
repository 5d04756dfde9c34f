/** The system's words for its error numbers. */

interface Errno {
  readonly text: string;
  readonly identities: readonly string[];
  /** The sentinels that its `Is` method takes it for. */
  readonly matches: readonly string[];
}

/** Its text on Linux, macOS and the BSDs; on Windows, if it is usual there; and its sentinel. */
const ERRNOS = new Map<string, readonly [string, (string | undefined)?, string?]>([
  [
    'ENOENT',
    [
      'no such file or directory',
      'The system cannot find the file specified.',
      'io/fs.ErrNotExist',
    ],
  ],
  ['EACCES', ['permission denied', 'Access is denied.', 'io/fs.ErrPermission']],
  ['EPERM', ['operation not permitted', undefined, 'io/fs.ErrPermission']],
  ['EEXIST', ['file exists', undefined, 'io/fs.ErrExist']],
  ['ENOTEMPTY', ['directory not empty', 'The directory is not empty.', 'io/fs.ErrExist']],
  ['EISDIR', ['is a directory']],
  ['ENOTDIR', ['not a directory']],
  ['ENOSPC', ['no space left on device', 'There is not enough space on the disk.']],
  ['EROFS', ['read-only file system']],
  ['EINVAL', ['invalid argument']],
  ['EBADF', ['bad file descriptor']],
  ['EIO', ['input/output error']],
  ['EMFILE', ['too many open files']],
  ['ELOOP', ['too many levels of symbolic links']],
  ['ENAMETOOLONG', ['file name too long']],
  ['ENOSYS', ['function not implemented', undefined, 'errors.ErrUnsupported']],
  ['ESRCH', ['no such process']],
  ['EINTR', ['interrupted system call']],
  ['EAGAIN', ['resource temporarily unavailable']],
  ['ENOMEM', ['cannot allocate memory']],
  ['ENOEXEC', ['exec format error']],
  ['EPIPE', ['broken pipe']],
  ['ECONNREFUSED', ['connection refused']],
  ['ECONNRESET', ['connection reset by peer']],
  ['EADDRINUSE', ['address already in use']],
]);

export const ERRNO_NAMES: ReadonlySet<string> = new Set(ERRNOS.keys());

export function errnoOf(name: string, goos: string): Errno | undefined {
  const [unix, windows, sentinel] = ERRNOS.get(name) ?? [];
  const isUnix = /^(?:linux|android|darwin|ios|\w+bsd|dragonfly)$/.test(goos);
  const text = goos === 'windows' ? windows : isUnix ? unix : undefined;
  return text === undefined
    ? undefined
    : {
        text,
        identities: [`syscall.${name}`, 'type syscall.Errno'],
        matches: sentinel ? [sentinel] : [],
      };
}
