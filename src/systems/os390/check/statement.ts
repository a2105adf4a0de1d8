import type { BaseStatement, CardRange } from '../../../model/statement.js';

export type { Data } from '../../../model/statement.js';
export { operationSpan } from '../../shared/statement.js';

/**
 * The kind `jes` is a JES2 card, `null` is `//` alone, and `data` is cards that no DD statement announces.
 * Comment cards and delimiters are no statements.
 */
export interface Statement extends BaseStatement<'jcl' | 'jes' | 'null' | 'data'> {
  /** It follows a null statement, so the host skips it. */
  skipped: boolean;
}

export function nameSpan({ first, name }: Statement): CardRange {
  return { line: first, column: 3, length: Math.max(1, name.length) };
}
