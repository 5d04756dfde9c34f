import { describe, expect, it } from 'vitest';
import { check, fixesOfRule, warnings } from './harness';

const fixes = fixesOfRule('pointer-stringer');

const declarations = `type ref struct{ Kind, Name string }

func (r *ref) String() string { return fmt.Sprint(*r) }

type code int

func (c *code) Error() string { return "code" }

type holder struct{ ref }

func find() ref { return ref{} }`;

describe('pointer-stringer', () => {
  it('finds a value that lacks the method of its pointer', () => {
    check(
      `r := ref{}
fmt.Printf("%s", r) // want pointer-stringer
fmt.Println(code(n)) // want pointer-stringer
fmt.Printf("%s", code(n)) // want verb-type
fmt.Printf("%v %+v %#v %T %d", &r, r, r, r, code(n))
fmt.Printf("got %v, want %v", r, ref{})
fmt.Println(text{}, holder{})`,
      { declarations },
    );
  });

  it('says what is printed', () => {
    expect(warnings('fmt.Println(find())', { declarations })).toEqual([
      'find(): find() prints as its fields, in braces: only a *ref has the String method; pass a pointer',
    ]);
  });

  it('passes a pointer where the value has an address', () => {
    const fixed = (statements: string) => fixes(statements, { declarations });
    expect(fixed('fmt.Println(ref{})')).toEqual(['* fmt.Println(&ref{})']);
    expect(fixed('fmt.Println(*new(ref))')).toEqual(['* fmt.Println(new(ref))']);
    expect(fixed('fmt.Println(find())')).toEqual([]);
  });
});
