import { describe, expect, it } from 'vitest';
import { MAIN, ROOT, serviceOver } from '../support/service';
import { chainOf, SCOPES, searchIn } from './support';

const printing = (text: string, name = 'main', header = '') =>
  `package ${name}\n\nimport "fmt"\n${header}\nfunc F() {\n\tfmt.Println("${text}") // site ${name}\n}\n`;

describe('the index of messages', () => {
  it('is built in steps that can be dropped, and not before it is needed', () => {
    const { service, chain } = searchIn(printing('the till is open'), {
      noGo: true,
      files: { 'b/b.go': printing('the safe is shut', 'b') },
    });
    service.check(MAIN);
    expect(service.isIndexed(SCOPES)).toBe(false);
    expect(service.indexInSteps(SCOPES).next().value).toEqual({ done: 0, total: 2 });
    expect(service.isIndexed(SCOPES)).toBe(false);
    const last = [...service.indexInSteps(SCOPES)].at(-1)!;
    expect(last.done).toBe(last.total);
    expect(service.isIndexed(SCOPES)).toBe(true);
    expect(chain('the safe is shut')).toBe('b');
  });

  it('follows edits, and an edit between two steps', () => {
    const { service, chain, matches } = searchIn(printing('the till is open'), { noGo: true });
    const steps = service.indexInSteps(SCOPES);
    steps.next();
    steps.next();
    service.setDocument(MAIN, printing('the till is shut'));
    expect([...steps].length).toBeGreaterThan(0);
    expect(chain('the till is shut')).toBe('main');

    const text = `// Moved down.\n${printing('the lamp is lit')}`;
    service.setDocument(MAIN, text);
    expect(service.isIndexed(SCOPES)).toBe(true);
    expect(chain('the till is shut')).toBe('');
    expect(matches('the lamp is lit')[0]?.start).toBe(text.indexOf('fmt.Println'));
    service.closeDocument(MAIN);
    expect(chain('the till is open')).toBe('main');
  });

  it('follows files that come and go, and searches what the named packages import', () => {
    const files: Record<string, string> = {
      [`${ROOT}/go.mod`]: 'module example.com/app\n',
      [MAIN]: printing('the till is open'),
      [`${ROOT}/b/b.go`]: printing('the safe is shut', 'b'),
    };
    const service = serviceOver(files, { noGo: true });
    const chain = (message: string) =>
      chainOf(service.find(message, [{ directory: ROOT, patterns: ['.'] }]).matches[0]);
    expect(chain('the safe is shut')).toEqual([]);

    const added = `${ROOT}/added.go`;
    service.setDocument(added, printing('the lamp is lit', 'main', 'import _ "example.com/app/b"'));
    expect([chain('the lamp is lit'), chain('the safe is shut')]).toEqual([['main'], ['b']]);
    service.closeDocument(added);
    expect([chain('the lamp is lit'), chain('the safe is shut')]).toEqual([[], []]);
  });

  it('puts the named packages before those that they import', () => {
    const files = { 'a/a.go': printing('the till is open', 'a') };
    const { service } = searchIn(
      printing('the till is open', 'main', 'import _ "example.com/app/a"'),
      { noGo: true, files },
    );
    const { matches } = service.find('the till is open', [{ directory: ROOT, patterns: ['.'] }]);
    expect(matches.map(chainOf)).toEqual([['main'], ['a']]);
  });

  it('reads a file the same however it is saved', () => {
    const source =
      'package main\n\nimport "fmt"\n\n// don\'t "\nfunc F() {\n\t_ = \'"\'\n\tfmt.Println(`first\nsecond part`) // site raw\n}\n';
    for (const text of [source, `\uFEFF${source.replaceAll('\n', '\r\n')}`]) {
      const [match] = searchIn(text, { noGo: true }).matches('first\r\nsecond part\r\n');
      expect(match).toMatchObject({ start: text.indexOf('fmt.Println'), partial: false });
    }
  });
});
