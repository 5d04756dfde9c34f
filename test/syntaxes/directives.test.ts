/** Runs the injection in VS Code's own TextMate engine, on top of the Go grammar that it ships. */
import { readFileSync } from 'node:fs';
import { loadWASM, OnigScanner, OnigString } from 'vscode-oniguruma';
import { INITIAL, parseRawGrammar, Registry, type IGrammar } from 'vscode-textmate';
import { beforeAll, describe, expect, it } from 'vitest';
import { contributes } from '../../package.json';
import { inProject } from '../../scripts/project';

const OUTER = 'constant.other.placeholder.go';
const injection = contributes.grammars[0]!;

async function loadGo(injections: string[]): Promise<IGrammar> {
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (patterns) => new OnigScanner(patterns),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar(scope) {
      const path = inProject(
        scope === injection.scopeName
          ? injection.path
          : 'node_modules/tm-grammars/grammars/go.json',
      );
      return Promise.resolve(parseRawGrammar(readFileSync(path, 'utf8'), path));
    },
    getInjections: (scope) => (injection.injectTo.includes(scope) ? injections : []),
  });
  return (await registry.loadGrammar('source.go'))!;
}

let plain: IGrammar;
let injected: IGrammar;

beforeAll(async () => {
  await loadWASM(readFileSync(inProject('node_modules/vscode-oniguruma/release/onig.wasm')));
  plain = await loadGo([]);
  injected = await loadGo([injection.scopeName]);
});

function tokensOf(grammar: IGrammar, source: string) {
  let state = INITIAL;
  return source.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({
      text: line.slice(startIndex, endIndex),
      scopes,
    }));
  });
}

const placeholdersOf = (grammar: IGrammar, source: string) =>
  tokensOf(grammar, source).filter(({ scopes }) => scopes.includes(OUTER));

/** Such as `percent(%) verb(d)`. */
const partsOf = (source: string) =>
  placeholdersOf(injected, source)
    .map(({ text, scopes }) => `${scopes.at(-1)!.split('.')[3]!}(${text})`)
    .join(' ');

describe('the directive grammar', () => {
  it.each([
    ['%d', 'verb(d)'],
    ['%%d', 'verb(%)'],
    ['%+v', 'flags(+) verb(v)'],
    ['%010d', 'flags(0) width(10) verb(d)'],
    ['%-8.2f', 'flags(-) width(8) precision(.) precision(2) verb(f)'],
    ['%.f', 'precision(.) verb(f)'],
    ['%*.*f', 'width(*) precision(.) precision(*) verb(f)'],
    ['%[2]w', 'index([2]) verb(w)'],
    ['%6[1]x', 'width(6) index([1]) verb(x)'],
    [
      '%[3]*.[2]*[1]f',
      'index([3]) width(*) precision(.) index([2]) precision(*) index([1]) verb(f)',
    ],
  ])('names each part of %s', (directive, parts) => {
    expect(partsOf(`fmt.Printf("a ${directive} z")`)).toBe(`percent(%) ${parts}`);
  });

  it.each([
    ['%O', 'verb(O)'],
    ['%+-#08x', 'flags(+-#0) width(8) verb(x)'],
  ])('covers %s, which the Go grammar misses', (directive, parts) => {
    const source = `fmt.Printf("${directive}")`;
    expect(placeholdersOf(plain, source)).toEqual([]);
    expect(partsOf(source)).toBe(`percent(%) ${parts}`);
  });

  it('works on every line of a raw string', () => {
    expect(partsOf('fmt.Printf(`%s\n%5q`)')).toBe('percent(%) verb(s) percent(%) width(5) verb(q)');
  });

  it.each([
    'x := a %d',
    '// prints %d',
    '/* "%d" */',
    "r := '%'",
    's := "100%"; d := 1',
    's := "%z %\\n %!"',
    's := "a\\"b\\\\" + `c\\` + x%d',
  ])('changes nothing in %s', (source) => {
    expect(tokensOf(injected, source)).toEqual(tokensOf(plain, source));
  });
});
