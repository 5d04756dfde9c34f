import { describe, expect, it } from 'vitest';
import { packageWith } from '../support/programs';
import { open, ROOT } from '../support/service';

/** The rules found in main.go before and after one replacement in a file. */
function aroundEdit(files: Record<string, string>, name: string, from: string, to: string) {
  const { service, path } = open(files['main.go']!, { files });
  const rules = () => service.check(path).findings.map(({ rule }) => rule);
  service.setDocument(`${ROOT}/${name}`, files[name]!);
  const before = rules();
  service.setDocument(`${ROOT}/${name}`, files[name]!.replace(from, to));
  return [before, rules()];
}

describe('an edit', () => {
  it('moves the findings after it', () => {
    const source = packageWith('func a() {}\n\nfunc b() { fmt.Printf("%d") }');
    const { service, path } = open(source);
    service.check(path);
    const edited = source.replace('{}', '{ println() }');
    service.setDocument(path, edited);
    expect(service.check(path).findings[0]?.start).toBe(edited.indexOf('%d'));
  });

  it("to a wrapper's body reaches its callers", () => {
    const main = packageWith(
      'func say(f string, vs ...any) { fmt.Printf(f, vs...) }\nfunc g() { say("%d") }',
    );
    expect(aroundEdit({ 'main.go': main }, 'main.go', 'Printf(f, vs...)', 'Print(f)')).toEqual([
      ['arg-count'],
      [],
    ]);
  });

  it('to a function that takes a builder by value reaches its callers', () => {
    const main = packageWith(
      'func add(b strings.Builder) { b.Len() }\nfunc g(b *strings.Builder) { b.Grow(1); add(*b) }',
    );
    expect(aroundEdit({ 'main.go': main }, 'main.go', 'Len()', 'Grow(2)')).toEqual([
      [],
      ['builder-copy'],
    ]);
  });

  it('that sets a package variable ends what was known of it', () => {
    const main = packageWith('var layout = "%d"\nfunc f() {}\nfunc g() { fmt.Printf(layout, "") }');
    expect(aroundEdit({ 'main.go': main }, 'main.go', '{}', '{ layout = "%s" }')).toEqual([
      ['verb-type'],
      [],
    ]);
  });

  it('to an unsaved file of another package reaches those that import it', () => {
    const files = {
      'main.go':
        'package app\nimport ("fmt"; "example.com/app/lib")\nfunc f() { fmt.Printf("%d", lib.N) }',
      'lib/lib.go': 'package lib\nvar N int',
    };
    expect(aroundEdit(files, 'lib/lib.go', 'int', 'string')).toEqual([[], ['verb-type']]);
  });
});
