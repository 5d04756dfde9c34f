/** Kinds for Go's fine points: which types are one, what a constant repeats, and what runs first. */
import type { Kind } from './grammar';

/** Types that look alike, each with a value. Those in `lib` belong to another package. */
const LOOKALIKES: readonly (readonly [type: string, value?: string])[] = [
  ['struct{ A int }'],
  ['struct{ A int `json:"a"` }'],
  ['struct{ A int "json:\\"a\\"" }'],
  ['struct{ n int }'],
  ['lib.Hidden'],
  ['lib.Open'],
  ['point'],
  ['pointAlias'],
  ['cell[int]'],
  ['cell[number]'],
  ['cell[color]'],
  ['cell[struct{ n int }]'],
  ['cell[lib.Hidden]'],
  ['cellAlias[int]'],
  ['[1]byte'],
  ['[1]uint8'],
  ['ticket', 'ticket(1)'],
  ['ticketRef', 'new(ticket)'],
  ['sealed', 'sealed(own{})'],
  ['lib.Sealed', 'lib.Sealed(lib.Own{})'],
];

const lookalikes = LOOKALIKES.map(([type, value = `${type}{}`]) => `any(${value})`);

const LOCAL_TYPES = [
  'localKey[int]()',
  'localKey[string]()',
  'cell[int]{}.key()',
  'cell[bool]{}.key()',
  'func() any { type k struct{}; return k{} }()',
  'func() any { type k struct{}; return struct{ F k }{} }()',
  'func() any { type k = point; return k{} }()',
].map((each) => `(${each})`);

const EFFECTS = [
  '(«self:int» + func() int { «self»++; return 0 }())',
  '(func() int { «self:int»++; return 0 }() + «self»)',
  '(«self:pointPointer».X + func() int { «self» = &point{50, 60}; return 0 }())',
  '(«self:pointPointer».Sum() + func() int { «self».X++; return 0 }())',
  '«self:point».Plus(func() int { «self».X++; return 0 }())',
  '«self:pointPointer».Plus(func() int { «self» = &point{50, 60}; return 0 }())',
  '(len(«self:table») + func() int { «self»["new"] = 1; return 0 }())',
  '«self:table»[func() string { «self»["a"]++; return "a" }()]',
  '(«self:ints»[0] + copy(«self», []int{77}))',
  '(«self:ints»[0] + len(append(«self»[:0], 78)))',
  '([1]int(«self:ints»)[0] + inc(&«self»[0]))',
  'int(unsafe.Sizeof(copy(«$ints», []int{79})))',
  'int(unsafe.Alignof(inc(&«@int»)))',
  'func() int { const (n = limit + 1; m); return m }()',
  'func() int { const (limit = limit * 2; m; k); return k }()',
  'func() int { const (iota = iota + 1; m); return m }()',
  'func() int { const (limit = len([limit + 1]int{}); m); return m }()',
];

export const FINE_POINTS: Record<string, Kind> = {
  lookalike: {
    type: 'any',
    literals: [...lookalikes, ...LOCAL_TYPES],
    values: ['any(struct{ A int }(struct{ A int `a` }{1}))', 'any(cell[any]{«lookalike»})'],
  },
  verdict: {
    type: 'bool',
    literals: ['false'],
    values: [
      ...Array<string>(8).fill('(«lookalike» == «lookalike»)'),
      ...Array<string>(4).fill('(map[any]bool{«lookalike»: true})[«lookalike»]'),
      ...LOOKALIKES.map(([type]) => `is[${type}](«lookalike»)`),
      'is[fmt.Stringer](«lookalike»)',
    ],
  },
  effect: {
    type: 'int',
    literals: ['0'],
    values: EFFECTS,
    statements: ['_ = «effect»', '«self:int» += inc(&«self»)'],
  },
  textEffect: {
    type: 'string',
    literals: ['""'],
    values: [
      `(string(«self:bytes») + func() string { «self»[0] = 'x'; return "!" }())`,
      `(func() string { «self:bytes»[0] = 'y'; return "!" }() + string(«self»))`,
      'fmt.Sprint(«self:ints»[0], copy(«self», []int{80}), «self»[0])',
      'fmt.Sprint(«self:int», inc(&«self»), «self»)',
    ],
  },
};
