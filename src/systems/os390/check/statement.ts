import type { Span } from '../../shared/field.js';
import type { BaseStatement } from '../../shared/statement.js';

export { type Data, operationSpan } from '../../shared/statement.js';

/**
 * The kind `jes` is a JES2 card, `null` is `//` alone, and `data` is cards that no DD statement announces.
 * Comment cards and delimiters are no statements.
 */
export interface Statement extends BaseStatement<'jcl' | 'jes' | 'null' | 'data'> {
  /** It follows a null statement, so the host skips it. */
  skipped: boolean;
}

export function nameSpan({ first, name }: Statement): Span {
  return { line: first, column: 3, length: Math.max(1, name.length) };
}
