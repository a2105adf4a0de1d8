import type { BaseStatement, LineRange } from '../../model/statement.js';
import { JobCards, LAST_COLUMN } from './cards.js';

/**
 * Finds the cards of the statements that match `writes`. A statement is matched as `name operation operands`.
 * In-stream data holds a utility's statements, which go on after a comma or hyphen, and are matched as they stand.
 */
export function findWritingCards(
  lines: readonly string[],
  read: (cards: JobCards) => BaseStatement[],
  writes: RegExp,
): (index: number) => boolean {
  // A line that ends in column 72 may end in its mark. A longer one has yet to be continued.
  const longLines = lines.flatMap((text, index) => (text.length > LAST_COLUMN + 1 ? [[index + 1, ''] as const] : []));
  const statements = read(new JobCards(lines, undefined, new Map(longLines)));
  const writingLines = new Set<number>();
  const searchData = ({ first, last }: LineRange): void => {
    let start = first;
    for (let end = first; end <= last; end++) {
      if (end < last && /[,-] *$/.test(lines[end - 1] ?? '')) continue;
      if (writes.test(lines.slice(start - 1, end).join(' '))) {
        for (let line = start; line <= end; line++) writingLines.add(line);
      }
      start = end + 1;
    }
  };
  for (const statement of statements) {
    const { kind, name, operation, operands, pieces, data } = statement;
    if (kind === 'data') searchData(statement);
    else if (writes.test(`${name} ${operation} ${operands}`)) for (const { line } of pieces) writingLines.add(line);
    if (data) searchData(data);
  }
  return (index) => writingLines.has(index + 1);
}
