/**
 * The standard library's error types whose text has no word of its own. It opens with the name of
 * an operation instead, which comes from far away in the source.
 */
import { asByteString } from '../../../../shared/byte-string';
import { Package } from '../../types';
import type { Corpus } from '../literals';
import { templateOfFormat } from '../matching';
import type { Site } from './model';

export interface StandardError {
  readonly importPath: string;
  readonly type: string;
  /** Sticky. How its text starts. */
  readonly opening: RegExp;
  readonly format: string;
  readonly fields: readonly string[];
}

const NETWORK =
  '(?:dial|listen|accept|read|write|close|set|readfrom|writeto) (?:tcp|udp|ip|unix)\\w*';
const HTTP_METHODS = 'Get|Head|Post|Put|Patch|Delete|Options';
const FILE_OPERATIONS =
  `open openat openfdat read readat write writeat close stat lstat statat fstatat seek sync truncate mkdir
  mkdirat mkdirtemp createtemp remove removeat RemoveAll unlinkat readlink readlinkat readdir readdirent fdopendir chdir chmod chown
  lchown chtimes statfs mknod lgetxattr lsetxattr fork/exec CreateFile GetFileAttributesEx FindFirstFile`.split(
    /\s+/,
  );
const SYSTEM_CALLS =
  `accept accept4 bind connect listen socket getsockopt setsockopt getsockname read write recvfrom recvmsg sendto
  sendmsg sendfile splice writev pipe pipe2 getwd wait waitid fcntl dup connectex wsarecv wsasend`.split(
    /\s+/,
  );

const row = (name: string, opening: string, format: string, fields: string): StandardError => {
  const [importPath = '', type = ''] = name.split('.');
  return { importPath, type, opening: new RegExp(opening, 'y'), format, fields: fields.split(' ') };
};

/** The first that fits is taken. */
const STANDARD_ERRORS: readonly StandardError[] = [
  row('net.OpError', `${NETWORK}: `, '%s %s: %w', 'Op Net Err'),
  row('net.OpError', `${NETWORK} [^\\s>]*->\\S+: `, '%s %s %s->%s: %w', 'Op Net Source Addr Err'),
  row('net.OpError', `${NETWORK} \\S+: `, '%s %s %s: %w', 'Op Net Addr Err'),
  row('net/url.Error', `(?:${HTTP_METHODS}|parse) "`, '%s %q: %w', 'Op URL Err'),
  // Before Go 1.14 the address had no quotes.
  row('net/url.Error', `(?:${HTTP_METHODS}) https?://\\S+: `, '%s %s: %w', 'Op URL Err'),
  row('os.LinkError', '(?:rename|link|symlink) \\S+ ', '%s %s %s: %w', 'Op Old New Err'),
  row('os.SyscallError', `(?:${SYSTEM_CALLS.join('|')}): `, '%s: %w', 'Syscall Err'),
  // A path with a blank has a slash or a dot before it, unlike a sentence that starts with `open`.
  row(
    'io/fs.PathError',
    `(?:${FILE_OPERATIONS.join('|')}) (?:\\S*: |[^\\s/\\\\.]*[/\\\\.])`,
    '%s %s: %w',
    'Op Path Err',
  ),
];

export function standardErrorAt(text: string, start: number): StandardError | undefined {
  return STANDARD_ERRORS.find(({ opening }) => {
    opening.lastIndex = start;
    return opening.test(text);
  });
}

/** At the last statement of its `Error` method. None if nothing imports its package. */
export function sitesOfStandardError(
  { importPath, type, format, fields }: StandardError,
  corpus: Corpus,
): Site[] {
  const source = corpus.standardPackage(importPath);
  const declaration = source && Package.of(source).method(type, 'Error')?.declaration;
  const last = declaration?.body()?.statements.at(-1);
  if (!declaration || !last) return [];
  const { start, end } = (last.kind === 'Return' ? last.results[0] : undefined) ?? last;
  const operands = fields.map(
    (field) => ({ source: `e.${field}`, kind: 'text', isError: field === 'Err' }) as const,
  );
  const { path, text } = declaration.file;
  return [
    {
      file: { path, text },
      start,
      end,
      kind: 'call',
      isStandardError: true,
      templates: [templateOfFormat(asByteString(format), operands)],
    },
  ];
}
