import { distance } from 'fastest-levenshtein';

/** A thousand typos among a hundred thousand names must not take minutes. */
const MOST_CANDIDATES = 3000;

/** The candidate that `name` is most likely a typo for, if any is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  const wanted = name.toUpperCase();
  const sorted = (text: string): string => [...text].sort().join('');
  let best: string | undefined;
  const mostEdits = Math.max(1, Math.floor(wanted.length / 3));
  let fewestEdits = mostEdits + 1;
  let count = 0;
  for (const candidate of candidates) {
    if (++count > MOST_CANDIDATES) break;
    const other = candidate.toUpperCase();
    let edits = distance(wanted, other);
    // Two swapped letters are one typo, though they count as two edits.
    if (edits === 2 && sorted(wanted) === sorted(other)) edits = 1;
    if (edits < fewestEdits) [best, fewestEdits] = [candidate, edits];
  }
  return best;
}

/** "Did you mean X?", or the other advice when nothing is close. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise?: string): string | undefined {
  const match = nearest(name, candidates);
  return match === undefined ? otherwise : `Did you mean ${match}?`;
}
