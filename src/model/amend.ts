/** `{ ...original, ...changes }`, for what is made once for each value or step. On Node 20, a spread that adds a field is many times slower. */
export function amend<T extends object, Changes extends Partial<T> & object>(
  original: T,
  changes: Changes,
): T & Changes {
  return Object.assign({}, original, changes);
}
