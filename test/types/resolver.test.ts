import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { askOracle, compareTypes } from '../compare/types/compare';
import { withoutGo } from '../support/go';
import { expectMarked } from '../support/service';

describe.skipIf(withoutGo)('against go/types (needs Go)', () => {
  it('resolves every kind of expression', () => {
    const result = compareTypes(askOracle(['.'], join(import.meta.dirname, 'language')));
    expect(result).toMatchObject({ unresolved: [], wrong: [] });
    expect(result.operands).toBeGreaterThan(180);
    expect(result.constants).toBeGreaterThan(40);
  });

  it('resolves every argument in packages of the standard library', () => {
    const result = compareTypes(askOracle(['-all', 'slices', 'go/types', 'net/http', 'log/slog']));
    expect(result.wrong).toEqual([]);
    expect(result.operands).toBeGreaterThan(20_000);
    expect(result.unresolved.length / result.operands).toBeLessThan(0.005);
  });
});

const program = (declarations: string, statements: string) =>
  `package main\n\nimport "fmt"\n\n${declarations}\n\nfunc main() {\n${statements}\n}\n`;

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n + 1)).join('\n');

const STILL_CHECKED = 'fmt.Printf("%d", "x") // want verb-type';

describe('what cannot be resolved', () => {
  it('is silent', () => {
    expectMarked(`package main

import (
	"C"
	"fmt"

	"example.com/absent"
)

type wide struct{ absent.Base }

func main() {
	fmt.Printf("%d %s %t", C.name(), absent.Value, undeclared)
	fmt.Printf("%d %t", wide{}, []absent.Item{})
	fmt.Printf(absent.Format)
	${STILL_CHECKED}
}
`);
  });

  it.each([
    ['constants', 'const a = b\nconst b = a'],
    ['variables', 'var a = b\nvar b = a'],
    ['defined types', 'type T U\ntype U T\nvar a T'],
    ['aliases', 'type T = U\ntype U = []T\nvar a T'],
    ['array lengths', 'var a [len(a)]int'],
    ['embedded interfaces', 'type I interface{ J }\ntype J interface{ I }\nvar a I'],
    ['embedded structs', 'type S struct{ *S }\nvar a = S{}.missing'],
    ['growing instances', 'type G[T any] struct{ *G[[]T] }\nvar a = G[int]{}.missing'],
    ['constraints', 'type C interface{ C | int }\nfunc f[T C](v T) T { return v }\nvar a = f(1)'],
  ])('ends on a cycle of %s', (_name, declarations) => {
    expectMarked(program(declarations, `fmt.Printf("%d", a)\n${STILL_CHECKED}`));
  });

  it('ends on a cycle of imports', () => {
    const files = {
      'a/a.go': 'package a\nimport "example.com/app/b"\nvar V = b.V\n',
      'b/b.go': 'package b\nimport "example.com/app/a"\nvar V = a.V\n',
    };
    expectMarked(program('import "example.com/app/a"', `fmt.Printf("%d", a.V)\n${STILL_CHECKED}`), {
      files,
    });
  });

  it.each([
    ['strings', '"%d"', '+'],
    ['integers', '3', '*'],
    ['fractions', '1.1', '*'],
  ])('ends on %s that double at each step', (_name, seed, operator) => {
    const steps = lines(200, (n) => `const c${n} = c${n - 1} ${operator} c${n - 1}`);
    expectMarked(
      program(`const c0 = ${seed}\n${steps}`, 'fmt.Printf("%t", c200) // want verb-type'),
    );
  });
});

describe('long chains', () => {
  it('follows 20,000 declarations that each rest on the last', () => {
    const steps = lines(20_000, (n) => `v${n} := v${n - 1}`);
    expectMarked(program('', `v0 := "x"\n${steps}\nfmt.Printf("%d", v20000) // want verb-type`));
  });

  it('reads 50,000 terms', () => {
    const format = `${'"a" + '.repeat(50_000)}"%d"`;
    expectMarked(
      program(
        `const long = ${format}`,
        `fmt.Printf(long) // want arg-count\nfmt.Printf(${format}) // want arg-count`,
      ),
    );
  });

  it('reads 10,000 chained method calls', () => {
    const declarations = 'type T struct{ s string }\nfunc (t T) f(int) T { return t }';
    expectMarked(
      program(declarations, `fmt.Printf("%d", T{}${'.f(1)'.repeat(10_000)}.s) // want verb-type`),
    );
  });
});
