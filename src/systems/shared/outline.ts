import type { CardValue, Stretch } from '../../model/dialect.js';
import type { BaseStatement } from '../../model/statement.js';
import { spanOf } from './field.js';

/** Nothing if the value is continued on another card. */
export function cardValue(statement: BaseStatement, { start, end }: Stretch, parameter: string): CardValue[] {
  const { line, column, length } = spanOf(statement, start, end);
  if (end > start && length < end - start) return [];
  return [{ parameter, line: line - 1, start: column - 1, end: column - 1 + end - start }];
}

/** The line after a statement and its data, counted from 0. */
export function lineAfter({ last, data }: BaseStatement): number {
  return Math.max(last, data?.delimiter ?? data?.last ?? 0);
}
