import type { BaseStatement, CardRange } from '../../../model/statement.js';

/**
 * A `command` starts with `/`, and a `statement` for a program with `//`. `data` is lines before the first of them.
 * The `name` is a label. `operands` has blanks in place of comments, and none of those that pad a continuation.
 */
export interface SdfStatement extends BaseStatement<'command' | 'statement' | 'data'> {
  /** The operation's full SDF name, or its ISP name; empty if it is none that the checker knows. */
  command: string;
  nameSpan: CardRange | undefined;
}

/** An ENTER file, a procedure that starts with BEGIN-PROCEDURE, or an S procedure, which any other file is. */
export type FileKind = 'enter' | 'procedure' | 'structured';
