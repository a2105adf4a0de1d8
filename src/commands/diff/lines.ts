import { structuredPatch } from 'diff';
import type { Source } from '../../model/diagnostics/origin.js';
import { linesOf } from '../../stages/load/read-source.js';

type LineTest = (line: number) => boolean;

const HIDDEN = '(hidden: this line may hold a secret)';

/** A file that has been to the host comes back padded with blanks, which change no job. */
export function unpaddedLines(source: Source | undefined): string[] {
  return linesOf(source?.text ?? '').map((line) => line.trimEnd());
}

/** The hunks of a unified diff. `wasSecret` hides lines of `before`, and `secretLines` those of `after`. */
export function hunks(before: string[], after: string[], wasSecret?: LineTest, secretLines: number[] = []): string[] {
  const text = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return structuredPatch('', '', text(before), text(after), '', '', { context: 3 }).hunks.flatMap((hunk) => {
    let [old, now] = [hunk.oldStart, hunk.newStart];
    const body = hunk.lines.map((line) => {
      const isHidden = line.startsWith('-') ? wasSecret?.(old) : secretLines.includes(now);
      if (!line.startsWith('+')) old++;
      if (!line.startsWith('-')) now++;
      return isHidden ? line.charAt(0) + HIDDEN : line;
    });
    return [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`, ...body];
  });
}
