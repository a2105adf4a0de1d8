/** `A -> B -> A`, if `next` is already on the path that led to it. */
export function cycleThrough<T>(path: readonly T[], next: T, nameOf: (item: T) => string = String): string | undefined {
  const start = path.indexOf(next);
  return start < 0 ? undefined : [...path.slice(start), next].map(nameOf).join(' -> ');
}

/**
 * The items and all that they need, each after what it needs. A need that closes a cycle is reported and skipped.
 * It uses no recursion, since a chain of needs has no limit.
 */
export function inDependencyOrder<T>(
  items: Iterable<T>,
  needsOf: (item: T) => T[],
  onCycle: (cycle: string, item: T, need: T) => void,
): T[] {
  const ordered = new Set<T>();
  for (const start of items) {
    const path = ordered.has(start) ? [] : [start];
    const needsLeft = new Map([[start, needsOf(start).toReversed()]]);
    for (let item = path.at(-1); item !== undefined; item = path.at(-1)) {
      const need = needsLeft.get(item)?.pop();
      if (need === undefined) {
        ordered.add(item);
        needsLeft.delete(item);
        path.pop();
      } else if (needsLeft.has(need)) {
        onCycle(cycleThrough(path, need) ?? '', item, need);
      } else if (!ordered.has(need)) {
        needsLeft.set(need, needsOf(need).toReversed());
        path.push(need);
      }
    }
  }
  return [...ordered];
}
