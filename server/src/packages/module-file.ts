/** Reads go.mod and go.work, which share one syntax. A bad line costs only itself. */
import { minorOf, NEWEST_KNOWN_GO } from './versions';

export interface ModuleVersion {
  readonly path: string;
  readonly version: string;
}

export interface Replacement {
  readonly path: string;
  /** Undefined replaces every version. */
  readonly version: string | undefined;
  /** A module path when there is a new version, else a folder. */
  readonly newPath: string;
  readonly newVersion: string | undefined;
}

export interface ModuleFile {
  module?: string;
  go?: string;
  toolchain?: string;
  readonly requires: ModuleVersion[];
  readonly replaces: Replacement[];
  readonly excludes: ModuleVersion[];
  readonly tools: string[];
  readonly uses: string[];
  readonly ignores: string[];
  readonly problems: { readonly line: number; readonly message: string }[];
}

const TOKEN = /\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|=>|[()]|(?:(?!\/\/|=>)[^\s()])+/g;

/** Directives that do not bear on where source is. */
const PASSED_OVER = new Set(['retract', 'godebug']);

/** Each reader returns false for arguments that do not fit its usage. */
interface Directive {
  readonly usage: string;
  read(file: ModuleFile, words: readonly string[]): boolean;
}

function oneWord(usage: string, take: (file: ModuleFile, word: string) => unknown): Directive {
  return {
    usage,
    read: (file, [word, extra]) => !!word && extra === undefined && take(file, word) !== false,
  };
}

function oneVersion(list: 'requires' | 'excludes'): Directive {
  return {
    usage: 'example.com/name v1.2.3',
    read(file, [path, version, extra]) {
      if (!path || !version || extra !== undefined) return false;
      file[list].push({ path, version });
      return true;
    },
  };
}

function readReplace(file: ModuleFile, words: readonly string[]): boolean {
  const arrow = words.indexOf('=>');
  if (arrow !== 1 && arrow !== 2) return false;
  const [path, version] = words.slice(0, arrow);
  const [newPath, newVersion, extra] = words.slice(arrow + 1);
  if (!path || !newPath || extra !== undefined) return false;
  file.replaces.push({ path, version, newPath, newVersion });
  return true;
}

const DIRECTIVES = new Map<string, Directive>([
  ['module', oneWord('example.com/name', (file, word) => (file.module = word))],
  ['go', oneWord('1.24', (file, word) => minorOf(word) !== undefined && (file.go = word))],
  ['toolchain', oneWord('go1.24.0', (file, word) => (file.toolchain = word))],
  ['use', oneWord('./folder', (file, word) => file.uses.push(word))],
  ['ignore', oneWord('./folder', (file, word) => file.ignores.push(word))],
  ['tool', oneWord('example.com/name', (file, word) => file.tools.push(word))],
  ['require', oneVersion('requires')],
  ['exclude', oneVersion('excludes')],
  ['replace', { usage: 'example.com/name => ../folder', read: readReplace }],
]);

function unquote(token: string): string {
  if (/^".*"$/.test(token)) return token.slice(1, -1).replace(/\\(.)/g, '$1');
  return /^`.*`$/.test(token) ? token.slice(1, -1) : token;
}

function apply(file: ModuleFile, [verb = '', ...tokens]: readonly string[], line: number): void {
  const directive = DIRECTIVES.get(verb);
  if (directive?.read(file, tokens.map(unquote)) ?? PASSED_OVER.has(verb)) return;
  // A later Go may have directives that are not known here.
  if (!directive && (minorOf(file.go) ?? 0) > NEWEST_KNOWN_GO) return;
  const message = directive
    ? `expected a line like "${verb} ${directive.usage}"`
    : `unknown directive ${JSON.stringify(verb.slice(0, 40))}`;
  file.problems.push({ line, message });
}

export function parseModuleFile(text: string): ModuleFile {
  const file: ModuleFile = {
    requires: [],
    replaces: [],
    excludes: [],
    tools: [],
    uses: [],
    ignores: [],
    problems: [],
  };
  let block: { verb: string; line: number } | undefined;
  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    const line = index + 1;
    const tokens = (content.match(TOKEN) ?? []).filter((token) => !token.startsWith('//'));
    const [first, second, third] = tokens;
    if (first === undefined) continue;
    if (block && first === ')') block = undefined;
    else if (block) apply(file, [block.verb, ...tokens], line);
    else if (second !== '(') apply(file, tokens, line);
    else if (third !== ')') block = { verb: first, line };
  }
  if (block) file.problems.push({ line: block.line, message: 'this ( is never closed' });
  return file;
}
