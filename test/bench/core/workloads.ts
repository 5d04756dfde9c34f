/** The calls of main.go, in the same order. Their operands change, as a program's do. */
import type * as Core from '../../../shared';

export type Sprintf = (format: string, ...operands: Core.Operand[]) => string;

export interface Workload {
  readonly call: (sprintf: Sprintf, i: number) => string;
  /** sprintf-js does not know its verbs or values. */
  readonly goOnly?: true;
}

export function workloadsFor(go: typeof Core): Workload[] {
  const { types } = go;
  const fields = [
    { name: 'Name', type: types.string },
    { name: 'Age', type: types.int },
  ];
  const User = go.namedType('main.User', go.structOf(fields));
  const int = (n: number): Core.GoValue => go.intValue(types.int, n);

  const names = ['ada', 'grace hopper', 'linus', 'config/settings.json'];
  const users = [36, 85, 54, 7].map((age, i) =>
    go.structValue(User, [go.stringValue(types.string, names[i]!), int(age)]),
  );
  const lists = [[1, 2, 3], [10, 20, 30, 40], [], [1000, 2000]].map((list) =>
    go.sliceValue(go.sliceOf(types.int), list.map(int)),
  );
  const cause = go.New('no such file or directory');

  return [
    { call: (f, i) => f('hello, %s!', names[i & 3]) },
    { call: (f, i) => f('%d', i) },
    { call: (f, i) => f('%s:%d:%d: %s', names[i & 3], i, i & 63, 'unexpected token') },
    { call: (f, i) => f('%-12s|%6d|', names[i & 3], i) },
    { call: (f, i) => f('%02d:%02d:%02d', i % 24, i % 60, i & 31) },
    { call: (f, i) => f('0x%08x', i) },
    { call: (f, i) => f('%.2f ms', i / 7) },
    { call: (f, i) => f('%s=%t', names[i & 3], (i & 1) === 0) },
    { call: (f, i) => f('%v', i + 0.25), goOnly: true },
    { call: (f, i) => f('open %q: %v', names[i & 3], cause), goOnly: true },
    { call: (f, i) => f('%+v', users[i & 3]), goOnly: true },
    { call: (f, i) => f('%v', lists[i & 3]), goOnly: true },
  ];
}
