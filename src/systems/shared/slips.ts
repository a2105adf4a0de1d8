/**
 * The candidate that differs from the word by one letter or by one swap.
 * Where a list of words cannot be complete, only such a near miss tells a slip from a word that the list lacks.
 */
export function slipFor(word: string, candidates: Iterable<string>): string | undefined {
  for (const candidate of candidates) if (isOneSlip(word, candidate)) return candidate;
  return undefined;
}

function isOneSlip(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1 || one === other) return false;
  let at = 0;
  while (one[at] === other[at]) at++;
  if (one.length > other.length) return one.slice(at + 1) === other.slice(at);
  if (one.length < other.length) return one.slice(at) === other.slice(at + 1);
  if (one.slice(at + 1) === other.slice(at + 1)) return true;
  return one[at] === other[at + 1] && one[at + 1] === other[at] && one.slice(at + 2) === other.slice(at + 2);
}
