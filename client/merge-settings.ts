/** Lays our settings over the Go extension's. The server judges the values, and names bad ones. */
import type { EditorSettings } from '../shared/messages';

export interface SettingsSource {
  /** Undefined where only the default applies, which must not override `.fmtlens.json`. */
  chosen(key: string): unknown;
  /** The same without the workspace's own settings. */
  chosenByUser(key: string): unknown;
}

export interface Surroundings {
  readonly trusted: boolean;
  readonly folder: string | undefined;
  readonly home: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function mergeSettings(
  source: SettingsSource,
  surroundings: Surroundings,
): Record<keyof EditorSettings, unknown> {
  // An untrusted workspace has no say in which folders are read.
  const located = (key: string) =>
    surroundings.trusted ? source.chosen(key) : source.chosenByUser(key);
  const path = (key: string) => expand(located(key) || undefined, surroundings);
  const goplsFlags = goplsSetting(located('gopls'), 'buildFlags');
  const buildFlags = located('fmtlens.buildFlags') ?? goplsFlags ?? located('go.buildFlags');
  const setsTags =
    Array.isArray(buildFlags) && buildFlags.some((flag) => /^--?tags\b/.test(String(flag)));
  const goProgram =
    path('fmtlens.goProgram') ?? expand(asObject(located('go.alternateTools')).go, surroundings);
  const variables = Object.entries({
    GOPATH: path('go.gopath'),
    ...asObject(located('go.toolsEnvVars')),
    ...asObject(goplsSetting(located('gopls'), 'env')),
    ...asObject(located('fmtlens.env')),
  });
  return {
    rules: source.chosen('fmtlens.rules'),
    funcs: source.chosen('fmtlens.funcs'),
    buildTags:
      source.chosen('fmtlens.buildTags') ??
      (setsTags ? undefined : splitTags(source.chosen('go.buildTags'))),
    buildFlags: Array.isArray(buildFlags)
      ? buildFlags.map((flag) => expand(flag, surroundings))
      : buildFlags,
    errorStyle: source.chosen('fmtlens.errorStyle'),
    inlayHints: source.chosen('fmtlens.inlayHints'),
    goroot: path('fmtlens.goroot') ?? (goProgram ? undefined : path('go.goroot')),
    goProgram,
    env: Object.fromEntries(
      variables
        .filter(([, value]) => value != null)
        .map(([name, value]) => [name, expand(String(value), surroundings)]),
    ),
  };
}

function asObject(value: unknown): Record<string, unknown> {
  return typeof value === 'object' ? { ...value } : {};
}

/** gopls takes a setting with or without its group, and VS Code nests a key like `gopls.build.env`. */
function goplsSetting(section: unknown, name: string): unknown {
  const gopls = asObject(section);
  return gopls[`build.${name}`] ?? asObject(gopls.build)[name] ?? gopls[name];
}

function splitTags(tags: unknown): string[] | undefined {
  return typeof tags === 'string' ? tags.split(/[\s,]+/).filter(Boolean) : undefined;
}

/** The placeholders that the Go extension allows in its paths. */
function expand(value: unknown, { folder, home, env }: Surroundings): unknown {
  if (typeof value !== 'string') return value;
  return value
    .replace(/^~(?=$|[\\/])/, () => home)
    .replace(/\$\{workspace(?:Folder|Root)\}/g, (placeholder) => folder ?? placeholder)
    .replace(
      /\$\{workspaceFolderBasename\}/g,
      (placeholder) => folder?.split(/[\\/]/).findLast(Boolean) ?? placeholder,
    )
    .replace(/\$\{env:(\w+)\}/g, (_placeholder, name: string) => env[name] ?? '');
}
