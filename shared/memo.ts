interface Store<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The value that a map holds for a key, computed on first use. It may be undefined. */
export function remember<K, V>(store: Store<K, V>, key: K, compute: () => NoInfer<V>): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute();
  store.set(key, value);
  return value;
}

/** As `remember`, where computing a value may ask for it again. It then gets `meanwhile`. */
export function rememberCyclic<K, V>(
  store: Store<K, V> & { delete(key: K): unknown },
  key: K,
  meanwhile: NoInfer<V>,
  compute: () => NoInfer<V>,
): V {
  return remember(store, key, () => {
    store.set(key, meanwhile);
    try {
      return compute();
    } finally {
      store.delete(key);
    }
  });
}

/** A function of one object, whose answer lives as long as the object. It must rest on nothing that changes sooner. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const store = new WeakMap<K, V>();
  return (key) => {
    let value = store.get(key);
    if (value === undefined && !store.has(key)) store.set(key, (value = compute(key)));
    return value as V;
  };
}
