/** What the generator puts around the values of `grammar.ts`, in the same templates. */

export const CONTROL = [
  'disturb()',
  'if «bool» {\n«block»}',
  'if flip() {\n«block»} else {\n«block»}',
  'if flip() {\n«block»return\n}',
  'for range 2 {\n«block»}',
  'for i := 0; i < 3; i++ {\n«block»if flip() {\nbreak\n}\n«block»}',
  'for range 3 {\n«block»if flip() {\ncontinue\n}\n«block»}',
  'switch {\ndefault:\n«block»case «bool»:\n«block»fallthrough\ncase flip():\n«block»}',
  '{\n«label»:\n{\n«block»}\nif flip() && flip() {\ngoto «label»\n}\n}',
  'func() {\n«block»}()',
  'defer func() {\n«block»}()',
  'await(func() {\n«block»})',
];

/** Kinds that can share memory, so that a function that keeps to one group has many aliases. */
export const THEMES = [
  'int int8 uint16 float64 float32 bool',
  'int intPointer array action',
  'int intPointer',
  'point pointPointer',
  'buffer bufferPointer',
  'ints',
  'ints array',
  'ints bag',
  'ints stringer any counter',
  'point pointPointer bag',
  'table string any',
  'error any string boxed',
  'buffer bufferPointer bytes',
  'buffer builder string',
  'lookalike verdict',
  'verdict',
  'effect ints',
  'effect int point',
  'textEffect bytes',
].map((theme) => theme.split(' '));

export const DIRECTIVES = '%v %v %v %v %v %+v %#v %d %s %q %x %6.2f %-7v %08d %T %e %U'.split(' ');
