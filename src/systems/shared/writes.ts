import type { BaseStatement, Cards } from '../../model/statement.js';

/**
 * Finds the cards of the statements that match `writes`. A statement is matched as `name operation operands`.
 * In-stream data holds a utility's statements, which go on after a comma or hyphen, and are matched as they stand.
 */
export function findWritingCards(
  lines: readonly string[],
  statements: readonly BaseStatement[],
  writes: RegExp,
): (index: number) => boolean {
  const writingLines = new Set<number>();
  const searchData = ({ first, last }: Cards): void => {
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

/** The indexes of the first cards of some statements. */
export function firstCards(statements: readonly BaseStatement[]): number[] {
  return statements.map(({ first }) => first - 1);
}
