import { distance } from 'fastest-levenshtein';

/** A thousand slips among a hundred thousand names must not take minutes. */
const MOST_CANDIDATES = 3000;

/** The candidate that `name` is most likely a slip for, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  const wanted = name.toUpperCase();
  const sorted = (text: string): string => [...text].sort().join('');
  let best: string | undefined;
  let least = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  let count = 0;
  for (const candidate of candidates) {
    if (++count > MOST_CANDIDATES) break;
    const other = candidate.toUpperCase();
    let edits = distance(wanted, other);
    // Two swapped letters are one slip of the fingers, though they count as two edits.
    if (edits === 2 && sorted(wanted) === sorted(other)) edits = 1;
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** "Did you mean X?", or the other advice when nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise?: string): string | undefined {
  const match = nearest(name, candidates);
  return match === undefined ? otherwise : `Did you mean ${match}?`;
}
