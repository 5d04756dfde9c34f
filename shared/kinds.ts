/** Whether a kind is one of several. The compiler refuses one that it cannot be. */
export const isAmong = <Kind extends string | undefined>(
  kind: Kind,
  ...kinds: NoInfer<Kind | readonly Kind[]>[]
): boolean =>
  kinds.some((each) => (typeof each === 'object' ? each.includes(kind) : each === kind));
