const MOST_REMEMBERED = 5000;

/** Remembers a pure function's results. It forgets them all when full, so memory stays bounded. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) {
      if (known.size >= MOST_REMEMBERED) known.clear();
      known.set(key, compute(key));
    }
    return known.get(key)!;
  };
}
