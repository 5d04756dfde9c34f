/**
 * The baseline file: the findings that a team has accepted for now. Users keep it in their
 * repositories, so every later release must read version 1 and spell a site as this one does.
 */
import { SEVERITIES, type Severity } from './settings';

const VERSION = 1;

/** Where a finding is, in terms that outlast moved lines and a new layout. */
export interface Site {
  /** The function around it: `name`, `Type.method`, or empty outside any. */
  readonly in: string;
  /** As `spellCode` gives it. */
  readonly code: string;
}

export interface BaselineEntry extends Site {
  /** From the baseline's folder, with forward slashes. */
  readonly file: string;
  /** Perhaps one that only a later release has. */
  readonly rule: string;
  /** Its level when it was recorded. It tells which runs could have seen it, and is no part of a match. */
  readonly severity: Severity;
}

/** Stands for code that is left out: a closure's body, or the end of a long call. */
export const ELISION = '…';

const MAX_CODE_LENGTH = 400;

const STRING = /"(?:[^"\\\n]|\\.)*"?|`[^`]*`?/g;
const TOKEN = new RegExp(
  String.raw`//.*|/\*[^]*?\*/|${STRING.source}|'(?:[^'\\\n]|\\.)*'|\.?\d[\w.]*|[\p{L}\p{N}_]+|\S`,
  'gu',
);
const WORD = /^[\p{L}\p{N}_]/u;

/** Go code without all that gofmt or an editor may change: layout, comments, last commas and the case of numbers. */
export function spellCode(text: string, limit = MAX_CODE_LENGTH): string {
  let [code, previous] = ['', ''];
  for (const [token] of text.replaceAll('\r', '').matchAll(TOKEN)) {
    if (token === ';' || /^\/[/*]/.test(token)) continue;
    if (previous === ',' && !')]}'.includes(token)) code += ', ';
    else if (WORD.test(previous) && WORD.test(token)) code += ' ';
    if (token !== ',') code += /^\.?\d/.test(token) ? token.toLowerCase() : token;
    if (code.length > limit) return code.slice(0, limit).replace(/[\ud800-\udbff]$/, '') + ELISION;
    previous = token;
  }
  return code;
}

/** Whether a file's text may still hold an entry's code. */
export const holdsCode = (text: string, { code }: Site): boolean =>
  spellCode(text, Infinity).includes(code.replace(/….*/s, ''));

/** Each string is cut down to its directives. */
const withoutWords = (code: string): string =>
  code.replace(STRING, (text) => `"${text.match(/%[-+# \d.*[\]]*./g)?.join('') ?? ''}"`);

/** What an entry and a finding must share, from the closest likeness to the loosest. */
const LIKENESSES: readonly ((entry: BaselineEntry) => readonly string[])[] = [
  (each) => [each.file, each.in, each.code],
  // Its function was renamed, or it went to another one.
  (each) => [each.file, each.code],
  // The text that it prints was reworded.
  (each) => [each.file, each.in, withoutWords(each.code)],
  // Its function went to another file.
  (each) => [each.in, each.code],
];

/**
 * Gives each finding that is known its entry. An entry serves one finding, so a copy is new.
 * `hasLeft` is asked before an entry serves a finding in another file.
 */
export function pairUp<Found extends BaselineEntry>(
  entries: readonly BaselineEntry[],
  findings: readonly Found[],
  hasLeft: (entry: BaselineEntry) => boolean,
): Map<Found, BaselineEntry> {
  const pairs = new Map<Found, BaselineEntry>();
  const free = new Set(entries);
  for (const likeness of LIKENESSES) {
    if (pairs.size === findings.length) break;
    const keyOf = (each: BaselineEntry) => [each.rule, ...likeness(each)].join('\0').normalize();
    const byKey = new Map<string, Set<BaselineEntry>>();
    for (const entry of free) {
      const key = keyOf(entry);
      byKey.set(key, (byKey.get(key) ?? new Set<BaselineEntry>()).add(entry));
    }
    for (const finding of findings.filter((each) => !pairs.has(each))) {
      const alike = byKey.get(keyOf(finding));
      for (const entry of alike ?? []) {
        if (entry.file !== finding.file && !hasLeft(entry)) continue;
        pairs.set(finding, entry);
        alike?.delete(entry);
        free.delete(entry);
        break;
      }
    }
  }
  return pairs;
}

const TEXT_FIELDS = ['file', 'in', 'rule', 'code'] as const;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function faultOfEntry(entry: unknown): string | undefined {
  if (!isObject(entry)) return 'is not an object';
  const missing = TEXT_FIELDS.find((field) => typeof entry[field] !== 'string');
  if (missing) return `has no text for "${missing}"`;
  const hasLevel = SEVERITIES.some((level) => level === entry.severity);
  return hasLevel ? undefined : `has no "severity" among ${SEVERITIES.join(', ')}`;
}

const lineAt = (text: string, offset: number) => text.slice(0, offset).split(/\r\n?|\n/).length;

const damaged = (cause: string) =>
  `the baseline is damaged: ${cause}. Restore it, or delete it and record it anew with --update-baseline`;

/** The entries, or why the file is refused. */
export function parseBaseline(saved: string): readonly BaselineEntry[] | string {
  // Deleting the last entry by hand leaves a comma.
  const text = saved.replace(/^\uFEFF/, '').replace(/,(?=\s*\]\s*\}\s*$)/, '');
  const conflict = /^(?:<{7}|={7}|>{7}|\|{7})/m.exec(text);
  if (conflict) {
    return (
      `the baseline has a merge conflict on line ${lineAt(text, conflict.index)}. ` +
      'Take either side, and run --update-baseline'
    );
  }
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') return damaged('it is empty');
    const offset = /at position (\d+)/.exec(String(error))?.[1];
    return damaged(`${offset ? `line ${lineAt(text, Number(offset))}` : 'it'} is not valid JSON`);
  }
  const { version, findings } = isObject(json) ? json : {};
  if (typeof version === 'number' && version > VERSION) {
    return `the baseline has version ${version}, which is newer than this fmtlens reads (${VERSION}). Upgrade fmtlens`;
  }
  if (version !== VERSION || !Array.isArray(findings)) {
    return `the file is no baseline: it needs "version": ${VERSION} and a list of "findings"`;
  }
  const faults = findings.map(faultOfEntry);
  const index = faults.findIndex((fault) => fault !== undefined);
  if (index >= 0) return damaged(`entry ${index + 1} ${faults[index]}`);
  return (findings as BaselineEntry[]).map((entry) => ({ ...entry, file: entry.file.normalize() }));
}

/** Sorted, one finding to a line, and with no total or date, so that branches merge. Unknown fields are kept. */
export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map(({ file, in: within, rule, code, severity, ...unknown }) =>
    JSON.stringify({ file, in: within, rule, code, severity, ...unknown }),
  );
  const list = lines.sort().map((line) => `\n    ${line}`);
  return `{\n  "version": ${VERSION},\n  "findings": [${list.join(',')}\n  ]\n}\n`;
}

const namesOf = (path: string) => path.split('/').filter((name) => name !== '');

const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);

/** Turns absolute paths into those of one baseline's entries, and back. */
export class BaselinePaths {
  private readonly folder: string;

  constructor(
    baseline: string,
    private readonly realPath: (path: string) => string,
  ) {
    this.folder = folderOf(baseline);
  }

  /** With composed accents, which a disk of macOS may list apart from their letters. */
  nameOf(path: string): string {
    return this.wayTo(path).normalize();
  }

  /** The baseline and the file may have been reached through different links. */
  private wayTo(path: string): string {
    if (path.startsWith(this.folder)) return path.slice(this.folder.length);
    const from = namesOf(this.realPath(this.folder));
    const to = [...namesOf(this.realPath(folderOf(path))), ...namesOf(path).slice(-1)];
    let shared = 0;
    while (shared < from.length && from[shared] === to[shared]) shared++;
    return [...from.slice(shared).fill('..'), ...to.slice(shared)].join('/');
  }

  pathOf(name: string): string {
    if (!name.startsWith('../')) return this.folder + name;
    let [folder, rest] = [this.realPath(this.folder).replace(/\/?$/, '/'), name];
    for (; rest.startsWith('../'); rest = rest.slice('../'.length))
      folder = folderOf(folder.slice(0, -1)) || folder;
    return folder + rest;
  }
}
