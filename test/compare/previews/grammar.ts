/**
 * The Go that the generator writes. In a template `«T»` is an expression of a kind below, `«@T»`
 * something addressable, `«$T»` a variable, and `«block»` some statements. `«self:T»` is a variable that
 * `«self»` names again.
 */
export interface Kind {
  readonly type: string;
  /** Need no variable, so that generation ends. */
  readonly literals: readonly string[];
  readonly values?: readonly string[];
  readonly places?: readonly string[];
  readonly statements?: readonly string[];
}

/** Operators take a variable on one side, as a constant that overflows would not compile. */
function numbers(name: string, literals: string, operators: string, more: string[] = []): Kind {
  const each = operators.split(' ');
  return {
    type: name,
    literals: literals.split(' ').map((literal) => `${name}(${literal})`),
    values: [
      ...each.map((operator) => `(«@${name}» ${operator} «${name}»)`),
      `(-«@${name}»)`,
      ...more,
    ],
    statements: [...each.map((operator) => `«@${name}» ${operator}= «${name}»`), `«@${name}»++`],
  };
}

const INTEGER_OPERATORS = '+ - * & | ^ &^';

const int = numbers('int', '0 1 2 7 -3 100 1<<62', INTEGER_OPERATORS, [
  '(«@int» / 3)',
  '(«@int» % 7)',
  '(«@int» >> 1)',
  'int(«@int8»)',
  'max(«@int», «int»)',
  'len(«ints»)',
  'cap(«ints»)',
  'len(«string»)',
  'sum(«ints»)',
  'peek(«intPointer»)',
  'inc(«intPointer»)',
  '«point».Sum()',
  '«table»["a"]',
  'tally',
  'primes[1]',
  'borrowed[0]',
  'func() int { return «int» }()',
]);

export const KINDS: Record<string, Kind> = {
  int: {
    ...int,
    places: [
      '«@point».X',
      '«$pointPointer».Y',
      '«$ints»[0]',
      '«$ints»[1]',
      '«@array»[2]',
      '(*«$intPointer»)',
      '«$bag».X',
    ],
    statements: [
      ...int.statements!,
      '«@int», «@int» = «int», «int»',
      '«@int», _ = divide(«int», «int»)',
      'inc(&«@int»)',
      'keptInt = &«@int»',
      'fmt.Sscan("12", &«@int»)',
      'for «$int» = range 3 {\n«block»}',
    ],
  },
  int8: numbers('int8', '127 -128 5', INTEGER_OPERATORS, ['int8(«@int»)', '(«@int8» << 3)']),
  uint16: numbers('uint16', '0 65535 300', INTEGER_OPERATORS, ['uint16(«@int8»)', '(^«@uint16»)']),
  float64: numbers('float64', '0.1 2.5 1e300 -7', '+ - *', [
    '(«@float64» / «@float64»)',
    'float64(«@float32»)',
    'float64(«@int»)',
  ]),
  float32: numbers('float32', '0.1 16777217 3e38', '+ - *', [
    'float32(«@float64»)',
    'float32(«@int»)',
  ]),
  bool: {
    type: 'bool',
    literals: ['true', 'flip()', 'flip()'],
    values: [
      '(«int» < «int»)',
      '(«string» == «string»)',
      '(«point» == «point»)',
      '(«intPointer» == «intPointer»)',
      '(«error» == «error»)',
      '(«bool» && «bool»)',
      '«pointPointer».Far()',
    ],
  },
  string: {
    type: 'string',
    literals: ['"go"', '"né\\xff"', '" a,b "'],
    values: [
      '(«string» + «string»)',
      'fmt.Sprint(«any», «any»)',
      'fmt.Sprintf("%4v|%x", «any», «int»)',
      'strings.ToUpper(«string»)',
      'strings.ReplaceAll(«string», "a", "xy")',
      'strings.Join(strings.Split(«string», ","), "/")',
      'strconv.Quote(«string»)',
      "strconv.FormatFloat(«float64», 'g', -1, 64)",
      'string(«bytes»)',
      'string(rune(«@int8»))',
      '«@buffer».String()',
      '«$bufferPointer».String()',
      'string(«@buffer».Next(2))',
      '«@builder».String()',
      '«error».Error()',
    ],
    places: ['«@bag».Name'],
    statements: ['«@string» += «string»'],
  },
  ints: {
    type: '[]int',
    literals: ['[]int{3, 1, 2}', 'make([]int, 2, 8)'],
    values: [
      '[]int{«int», «int», 4}',
      'append(«ints», «int»)',
      '«$ints»[:2]',
      '«$ints»[1:]',
      '«@array»[:]',
      'same(«ints»)',
      'forked(«ints»)',
      'borrowed',
      '«$ints»[:2:2]',
    ],
    places: ['«@bag».Items', '«@bag».Spare'],
    statements: [
      '«self:ints» = append(«self», «int»)',
      '«self:ints» = append(«self»[:1], «ints»...)',
      '«$ints»[0] = «int»',
      '«$ints»[0], «$ints»[1] = «int», «int»',
      '«@ints», «@ints» = twice(«ints»)',
      '_ = append(«$ints»[:1], 99)',
      'copy(«ints», «ints»)',
      'clear(«$ints»)',
      'fill(«ints»)',
      'keep(«ints»)',
      'defer fillLater(«ints»)()',
      '_ = fmt.Sprint(sorted(«ints»))',
      'for _, n := range «$ints» {\n«@int» += n\n«block»}',
    ],
  },
  array: {
    type: '[3]int',
    literals: ['[3]int{1, 2, 3}', '[...]int{2: 9}'],
    values: ['[3]int{«int»}'],
    statements: ['«@array»[1] = «int»', 'fill(«@array»[1:])'],
  },
  table: {
    type: 'map[string]int',
    literals: ['map[string]int{"b": 2, "a": 1}', 'make(map[string]int)'],
    values: ['map[string]int{«$string»: «int»}'],
    statements: [
      '«$table»[«string»] = «int»',
      '«$table»["a"]++',
      'delete(«$table», "a")',
      'for k := range «$table» {\n«@string» = k\n}',
    ],
  },
  point: {
    type: 'point',
    literals: ['(point{1, 2})'],
    values: ['(point{Y: «int»})', '(*«pointPointer»)'],
    places: ['«@bag».point'],
    statements: ['«@point».Move(2)', '«@point».X = «int»', 'defer «@point».Move(1)'],
  },
  pointPointer: {
    type: '*point',
    literals: ['(&point{3, 4})', 'new(point)'],
    values: ['(&«@point»)', 'newPoint(«int»)', '«pointPointer».Self()'],
    places: ['«@bag».At'],
    statements: [
      '«$pointPointer».Move(1)',
      '«$pointPointer».X = «int»',
      '*«$pointPointer» = «point»',
      '«@action» = func(move func(int)) func() { return func() { move(1) } }(«@point».Move)',
    ],
  },
  intPointer: {
    type: '*int',
    literals: ['new(int)'],
    values: ['(&«@int»)', '(&«$int»)', '(&tally)'],
    statements: ['*«$intPointer» = «int»', '*«$intPointer»++'],
  },
  bag: {
    type: 'bag',
    literals: ['(bag{Items: []int{5, 6}, Spare: []int{0, 0}, At: &point{}})'],
    values: [
      '(bag{Name: «string», Items: «ints», Spare: «ints», At: «pointPointer», Extra: «any»})',
    ],
    statements: [
      '«$bag».Items[0]++',
      '«self:bag».Spare = «self».Items',
      '«self:bag».Spare = append(«self».Items, 1)',
      '«$bag».At.X++',
      '«$bag».Move(3)',
    ],
  },
  any: {
    type: 'any',
    literals: ['any(nil)', 'any(2.5)', 'any(color(1))'],
    values: [
      'int',
      'string',
      'ints',
      'table',
      'pointPointer',
      'intPointer',
      'error',
      'stringer',
    ].map((kind) => `any(«${kind}»)`),
    places: ['«@bag».Extra'],
    statements: [
      'touch(«any»)',
      'keptAny = «any»',
      '_ = fmt.Sprint(«any»)',
      'if p, ok := «$any».(*point); ok {\np.X++\n}',
    ],
  },
  counter: {
    type: 'counter',
    literals: ['(counter{})'],
    statements: ['_ = fmt.Sprint(&«@counter»)', '_ = «@counter».String()'],
  },
  stringer: {
    type: 'fmt.Stringer',
    literals: [
      'fmt.Stringer(mood(1))',
      'fmt.Stringer(&counter{})',
      'fmt.Stringer((*counter)(nil))',
      'fmt.Stringer(sorted{9, 8})',
    ],
    values: [
      'color(«int»)',
      'time.Duration(«int»)',
      'time.Duration(«@int» * 1234567)',
      'sorted(«ints»)',
      'joined(«ints»)',
      '&«@counter»',
      'pair[string, []int]{«string», «ints»}',
    ].map((each) => `fmt.Stringer(${each})`),
    statements: ['_ = «$stringer».String()', 'rename()'],
  },
  boxed: { type: 'boxed', literals: ['(boxed{5})'], values: ['(boxed{«int»})'] },
  error: {
    type: 'error',
    literals: ['errors.New("closed")', 'error(&failure{1})'],
    values: [
      'fmt.Errorf("open %v: %w", «string», «error»)',
      'fmt.Errorf("%w, %w", «error», «error»)',
      'errors.New(«string»)',
    ],
    statements: ['touch(«error»)', 'touch(errors.Unwrap(«error»))'],
  },
  bytes: {
    type: '[]byte',
    literals: ['[]byte("abc")', 'make([]byte, 2, 16)'],
    values: [
      'fmt.Appendf(«bytes», "%d;", «int»)',
      '«@buffer».Bytes()',
      '«$bufferPointer».Next(3)',
      '[]byte(«string»)',
    ],
    statements: [
      '«self:bytes» = fmt.Appendf(«self», "<%v>", «any»)',
      '«self:bytes» = strconv.AppendInt(«self»[:0], 42, 10)',
      "«$bytes»[0] = '!'",
      '«@buffer».Read(«$bytes»)',
    ],
  },
  buffer: {
    type: 'bytes.Buffer',
    literals: ['(bytes.Buffer{})', '(*bytes.NewBufferString("copy"))'],
    places: ['«$bag».log', '(*«$bufferPointer»)'],
    statements: [
      '«@buffer».WriteString(«string»)',
      '«@buffer».WriteString("text\\n")',
      '«@buffer».Write(«bytes»)',
      "«@buffer».WriteRune('好')",
      'fmt.Fprintf(&«@buffer», "%v,", «any»)',
      'io.WriteString(&«@buffer», "io")',
      '«@buffer».Next(1)',
      '«@buffer».ReadRune()',
      '«@buffer».UnreadByte()',
      "«@string», _ = «@buffer».ReadString('\\n')",
      '«@buffer».Truncate(0)',
      '«@buffer».Reset()',
      'defer «@buffer».Reset()',
      '«@buffer».WriteTo(&«@builder»)',
      '«@buffer».WriteTo(io.Discard)',
    ],
  },
  bufferPointer: {
    type: '*bytes.Buffer',
    literals: ['new(bytes.Buffer)', 'bytes.NewBufferString("start")'],
    values: ['(&«@buffer»)', 'bytes.NewBuffer(«bytes»)', 'same(«bufferPointer»)'],
    statements: [
      '«$bufferPointer».WriteString(«string»)',
      'fmt.Fprintln(«$bufferPointer», «int»)',
      '«$bufferPointer».Reset()',
    ],
  },
  builder: {
    type: 'strings.Builder',
    literals: ['(strings.Builder{})'],
    statements: [
      '«@builder».WriteString(«string»)',
      'fmt.Fprint(&«@builder», «any»)',
      '«@builder».Reset()',
    ],
  },
  action: {
    type: 'func()',
    literals: ['func() {}'],
    values: ['func() {\n«block»}', 'fillLater(«ints»)'],
    statements: ['«$action»()', 'run(«action»)'],
  },
};
