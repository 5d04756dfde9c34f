/** Loads Go written inline, and shows the answers of the alias and effect analyses as short texts. */
import assert from 'node:assert/strict';
import { accessPathOf, type Effects, type Results } from '../../server/src/analysis';
import { isReadFailure, Project } from '../../server/src/features/project';
import { discoverEnvironment, nodeFileSystem } from '../../server/src/host';
import { lastName } from '../../server/src/syntax';
import { overlayFileSystem } from '../support/overlay-file-system';
import { MAIN, ROOT } from '../support/service';

const installed = discoverEnvironment({});

const PRELUDE = `package p
import ("bufio"; "bytes"; "compress/gzip"; "encoding/base64"; "encoding/json"; "errors"; "fmt"; "io"; "os"
  "slices"; "strconv"; "strings"; "sync"; "unsafe"; "example.com/app/lib")
type T struct { n int; data []byte; buf bytes.Buffer; next *T; w io.Writer }
func (t *T) set(p []byte) { t.data = p }
func (t *T) get() []byte { return t.data }
func (t *T) bump() { t.n++ }
var (saved []byte; count int; pool sync.Pool; hook func([]byte); queue chan []byte)
`;

const LIB = `package lib
import "bytes"
func Empty(b *bytes.Buffer) { b.Reset() }`;

/** `f` is the function that the questions are about. */
export function load(source: string, noGo = false) {
  const environment = noGo ? { ...installed, goroot: undefined } : installed;
  const files = {
    [MAIN]: PRELUDE + source,
    [`${ROOT}/go.mod`]: 'module example.com/app\n\ngo 1.26\n',
    [`${ROOT}/lib/lib.go`]: LIB,
  };
  const loaded = new Project({
    fileSystem: overlayFileSystem(files, nodeFileSystem),
    configurationFor: () => ({ environment, settings: {} }),
    logError: () => assert.fail(),
  }).load(MAIN);
  assert(!isReadFailure(loaded));
  const file = loaded.types;
  const named = (name: string) => {
    const fn = file.package.lookup(name);
    assert(fn);
    return fn;
  };
  const callTo = (name: string) => {
    const calls = named('f').declaration.calls();
    const call = calls.find((each) => lastName(each) === name);
    assert(call);
    return call;
  };
  return { file, named, callTo };
}

const sorted = (words: string[]): string => [...new Set(words)].sort().join(' ');

/** Without the reads. `?` marks what is not certain. */
export function showEffects({ effects, unknown }: Effects): string {
  const shown = effects
    .filter(({ kind }) => kind !== 'read')
    .map(({ kind, path, certain, into }) => {
      return `${kind}${path}${into ? `>${into.input}${into.path}` : ''}${certain ? '' : '?'}`;
    });
  return sorted([...shown, ...unknown.map((path) => `unknown${path}`)]);
}

export function showResults({ transfers, complete, fresh, pooled }: Results): string {
  const shown = transfers.map(({ input, certain, ...paths }) => {
    const [from, into] = [paths.from, paths.into].map(accessPathOf);
    return `${input}${from}${into && `>${into}`}${certain ? '' : '?'}`;
  });
  const flags = Object.entries({ incomplete: !complete, fresh, pooled });
  return sorted([...shown, ...flags.flatMap(([flag, isSet]) => (isSet ? [flag] : []))]);
}
