export function once<Key, Value>(
  known: Map<Key, Value>,
  key: Key,
  compute: () => NoInfer<Value>,
): Value {
  let value = known.get(key);
  if (value === undefined && !known.has(key)) known.set(key, (value = compute()));
  return value as Value;
}
