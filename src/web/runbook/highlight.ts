import type { Listing } from '../../commands/report/listing.js';
import type { OsName } from '../../model/os.js';
import type { BaseStatement } from '../../model/statement.js';
import { SYSTEMS } from '../../systems/index.js';

export type Token = 'plain' | 'comment' | 'name' | 'operation' | 'keyword' | 'string' | 'data';

const OPERAND = /'[^']*'?|[A-Z$#@][\w$#@.-]*(?==)/gi;

/**
 * What each character of a listing is. It asks the checker's readers, so that a card has the colour of what the host
 * takes it for: in-stream data that looks like a statement is data, and what follows the operands is a comment.
 */
export function tokensOf({ kind, lines: listed }: Listing, os: OsName): Token[][] {
  const lines = listed.map(({ text }) => text);
  const { isComment } = SYSTEMS[os];
  const tokens = lines.map((text) =>
    Array<Token>(text.length).fill(kind === 'data' ? 'data' : isComment(text) ? 'comment' : 'plain'),
  );
  for (const statement of kind === 'data' ? [] : SYSTEMS[os].syntax.readStatements(lines)) {
    if (statement.kind !== 'data') paint(statement, lines, tokens);
    const data = statement.kind === 'data' && !statement.data ? statement : statement.data;
    for (let line = data?.first ?? 1; line <= (data?.last ?? 0); line++) tokens[line - 1]?.fill('data');
  }
  return tokens;
}

function paint(statement: BaseStatement, lines: string[], tokens: Token[][]): void {
  const { first, name, operation, operationColumn, operands, pieces } = statement;
  const head = tokens[first - 1] ?? [];
  const nameAt = name
    ? (lines[first - 1] ?? '').toUpperCase().lastIndexOf(name, operationColumn - 1 - name.length)
    : -1;
  const isRemark = head[operationColumn - 1] === 'comment';
  if (nameAt >= 0) head.fill('name', nameAt, nameAt + name.length);
  if (isRemark) return;
  head.fill('operation', operationColumn - 1, operationColumn - 1 + operation.length);
  const joined = Array<Token>(operands.length).fill('plain');
  for (const { 0: text, index } of operands.matchAll(OPERAND))
    joined.fill(text.startsWith("'") ? 'string' : 'keyword', index, index + text.length);
  for (const [index, { offset, line, column }] of pieces.entries()) {
    const own = tokens[line - 1] ?? [];
    const share = joined.slice(offset, pieces[index + 1]?.offset).slice(0, Math.max(0, own.length - column + 1));
    own.splice(column - 1, share.length, ...share);
    own.fill('comment', column - 1 + share.length);
  }
}
