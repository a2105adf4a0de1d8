import type { Listing } from '../../commands/report/listing.js';
import type { OsName } from '../../model/os.js';
import type { BaseStatement } from '../../model/statement.js';
import { SYSTEMS } from '../../systems/index.js';

export type Token = 'plain' | 'comment' | 'name' | 'operation' | 'keyword' | 'string' | 'data';

const STRING_OR_KEYWORD = /'[^']*'?|[A-Z$#@][\w$#@.-]*(?==)/gi;

/** What each character is. It asks the system's reader, so in-stream data that looks like a statement is data. */
export function tokensOf(listing: Listing, os: OsName): Token[][] {
  const lines = listing.lines.map(({ text }) => text);
  if (listing.kind === 'data') return lines.map((text) => Array(text.length).fill('data'));
  const { isComment, syntax } = SYSTEMS[os];
  const tokens = lines.map((text) => Array<Token>(text.length).fill(isComment(text) ? 'comment' : 'plain'));
  for (const statement of syntax.readStatements(lines)) {
    const isData = statement.kind === 'data';
    if (!isData) markStatement(statement, lines, tokens);
    const data = statement.data ?? (isData && statement);
    if (data) for (const line of tokens.slice(data.first - 1, data.last)) line.fill('data');
  }
  return tokens;
}

function markStatement(statement: BaseStatement, lines: string[], tokens: Token[][]): void {
  const { first, name, operation, operationColumn, operands, pieces } = statement;
  const head = tokens[first - 1] ?? [];
  const operationAt = operationColumn - 1;
  const nameAt = lines[first - 1]?.toUpperCase().lastIndexOf(name, operationAt - name.length) ?? -1;
  if (nameAt >= 0) head.fill('name', nameAt, nameAt + name.length);
  if (head[operationAt] === 'comment') return;
  head.fill('operation', operationAt, operationAt + operation.length);
  const joined = Array<Token>(operands.length).fill('plain');
  for (const { 0: text, index } of operands.matchAll(STRING_OR_KEYWORD))
    joined.fill(text.startsWith("'") ? 'string' : 'keyword', index, index + text.length);
  for (const [index, { offset, line, column }] of pieces.entries()) {
    const card = tokens[line - 1] ?? [];
    const part = joined.slice(offset, pieces[index + 1]?.offset).slice(0, Math.max(0, card.length - column + 1));
    card.splice(column - 1, part.length, ...part);
    card.fill('comment', column - 1 + part.length);
  }
}
