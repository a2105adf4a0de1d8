import { diffArrays } from 'diff';
import { type Card, valuesIn } from '../../model/card.js';
import { groupBy } from '../../model/group-by.js';
import type { Secrets } from '../report/secrets.js';

/** Beyond this many differing lines, two files are no longer versions of one job. */
const MOST_EDITS = 2000;

/** A job as it lies on disk. */
export interface DiskFile {
  path: string;
  lines: string[];
  /** It is as its manifest says. */
  intact: boolean;
  /** The lines that held a secret when it was written. */
  secretLines: number[];
}

/** Whether a line is this card, but for its secrets, which may have been changed or may not be at hand. */
function matchesButForSecrets(line: string, card: Card, secrets: Secrets): boolean {
  const hidden = valuesIn(card).filter(({ value }) => secrets.hides(value));
  if (hidden.length === 0) return line === card.text.trimEnd();
  const withoutBlanks = (text: string): string => text.replaceAll(' ', '');
  const starts = [0, ...hidden.map(({ end }) => end)];
  const pieces = starts.map((start, index) => withoutBlanks(card.text.slice(start, hidden[index]?.start)));
  const whole = withoutBlanks(line);
  let at = 0;
  for (const piece of pieces) {
    at = whole.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return whole.startsWith(pieces[0] ?? '') && whole.endsWith(pieces.at(-1) ?? '');
}

export function hasSameLines(disk: DiskFile, cards: readonly Card[], secrets: Secrets): boolean {
  const matches = (card: Card, index: number): boolean => {
    const line = disk.lines[index] ?? '';
    const wasSecret = disk.intact && disk.secretLines.includes(index + 1);
    return line === card.text.trimEnd() || (wasSecret && matchesButForSecrets(line, card, secrets));
  };
  return disk.lines.length === cards.length && cards.every(matches);
}

/**
 * Where a line of one file stands in another, if that is beyond doubt. Jobs repeat cards such as `/*` in every step, and
 * a diff may pair the wrong ones. So the line must occur once in both files, or lie in an unchanged stretch between two
 * that do. Lines count from 1.
 */
export function counterpartOf(line: number, from: readonly string[], to: readonly string[]): number | undefined {
  const [inFrom, inTo] = [groupBy(from, String), groupBy(to, String)];
  const isAnchor = (text: string): boolean => inFrom.get(text)?.length === 1 && inTo.get(text)?.length === 1;
  let [old, now] = [0, 0];
  for (const { added, removed, value } of diffArrays([...from], [...to], { maxEditLength: MOST_EDITS }) ?? []) {
    const index = line - 1 - old;
    if (!added && index < value.length) {
      const isAnchoredAbove = old + now === 0 || value.slice(0, index + 1).some(isAnchor);
      const isLast = old + value.length === from.length && now + value.length === to.length;
      const isAnchoredBelow = isLast || value.slice(index).some(isAnchor);
      return !removed && isAnchoredAbove && isAnchoredBelow ? now + index + 1 : undefined;
    }
    if (!added) old += value.length;
    if (!removed) now += value.length;
  }
  return undefined;
}
