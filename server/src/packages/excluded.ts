/** The `exclude` globs, read as the lines of a `.gitignore` are. */
import picomatch from 'picomatch/posix';

interface Glob {
  readonly isException: boolean;
  readonly matches: (path: string) => boolean;
}

function globOf(written: string): Glob {
  const glob = written.replace(/^!/, '').replace(/\/+$/, '');
  const whole = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
  // Go programmers write `dir/...` for a tree.
  const pattern = whole.replace(/(^|\/)\.\.\.$/, '$1**');
  const options = { dot: true, nonegate: true, noextglob: true };
  return {
    isException: written.startsWith('!'),
    matches: picomatch(pattern === '' ? '**' : [pattern, `${pattern}/**`], options),
  };
}

/** Takes a path from the module's root. The last glob that fits it, or a folder above it, decides. */
export function excluderOf(written: readonly string[]): (path: string) => boolean {
  const globs = written.map(globOf);
  return (path) => globs.findLast(({ matches }) => matches(path))?.isException === false;
}
