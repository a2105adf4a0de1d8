interface Entry<T> {
  result?: { value: T };
  byNextArgument?: Map<unknown, Entry<T>>;
}

/**
 * Keeps a function's results for as long as its first argument lives. The key is the whole list of arguments, so the
 * function must depend on nothing else.
 */
export function memoize<Args extends [object, ...unknown[]], T>(work: (...args: Args) => T): (...args: Args) => T {
  const byOwner = new WeakMap<object, Entry<T>>();
  return (...args) => {
    let entry = byOwner.get(args[0]) ?? {};
    byOwner.set(args[0], entry);
    for (const argument of args.slice(1)) {
      entry.byNextArgument ??= new Map();
      const next = entry.byNextArgument.get(argument) ?? {};
      entry.byNextArgument.set(argument, next);
      entry = next;
    }
    entry.result ??= { value: work(...args) };
    return entry.result.value;
  };
}
