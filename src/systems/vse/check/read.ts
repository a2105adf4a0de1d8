import { textEnd } from '../../shared/cards.js';
import { append, isBlank, skipBlanks, skipWord } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { beginStatement, DelimiterIndex } from '../../shared/statement.js';
import { readOperands } from './continuation.js';
import { readData } from './data.js';
import { readLibrarianInput, startsDeck } from './librarian.js';
import { LINK_OPERATIONS, OPERATIONS, type Statement } from './statement.js';

/** Free text follows these operations, in which an apostrophe or a comma means nothing. */
const TAKE_TEXT = new Set(['JOB', 'PAUSE', 'PWR']);

/** Reads a job, procedure or LIBR deck as the host would. Faults in the cards' form go to `findings`, if given. */
export function readStatements(lines: readonly string[], findings?: Findings): Statement[] {
  const statements: Statement[] = [];
  const delimiters = new DelimiterIndex(lines);
  let line = 1;
  if (startsDeck(lines)) {
    const deck: Statement = { ...beginStatement('data', 1), last: 0 };
    deck.data = readLibrarianInput(lines, 1, delimiters, findings);
    statements.push(deck);
    line = (deck.data.delimiter ?? deck.data.last) + 1;
  }
  for (; line <= lines.length; line++) {
    const previous = statements.at(-1);
    // Among stray cards, a line of a program that starts with IF or SET is no command.
    if (previous?.kind === 'data' && previous.last === line - 1 && !/^(\/|\* \$\$)/.test(lines[line - 1] ?? '')) {
      previous.last = line;
      continue;
    }
    const statement = readCard(lines, line, findings);
    if (!statement) continue;
    statements.push(statement);
    statement.data = readData(lines, statement, delimiters, findings);
    line = statement.data?.delimiter ?? statement.data?.last ?? statement.last;
  }
  return statements;
}

function readCard(lines: readonly string[], line: number, findings?: Findings): Statement | undefined {
  const card = lines[line - 1] ?? '';
  const limit = textEnd(card);
  if (card.startsWith('* $$')) return readStatement('jecl', lines, line, 4, findings);
  if (card.startsWith('*') || card.startsWith('/*') || skipBlanks(card, 0, limit) === limit) return undefined;
  if (card.startsWith('/&') || card.startsWith('/+')) return beginStatement('end', line, '', card.slice(0, 2));
  if (card.startsWith('/.')) {
    const start = skipBlanks(card, 2, limit);
    return beginStatement('label', line, card.slice(start, skipWord(card, start, limit)), '/.');
  }
  if (card.startsWith('//')) return readStatement('jcl', lines, line, 2, findings);
  const start = skipBlanks(card, 0, limit);
  const word = card.slice(start, skipWord(card, start, limit));
  if (isBlank(card.charCodeAt(0)) && LINK_OPERATIONS.has(word)) return readStatement('link', lines, line, 0, findings);
  return OPERATIONS.has(word) ? readStatement('jcl', lines, line, 0, findings) : beginStatement('data', line);
}

function readStatement(
  kind: Statement['kind'],
  lines: readonly string[],
  line: number,
  after: number,
  findings?: Findings,
): Statement {
  const card = lines[line - 1] ?? '';
  const limit = textEnd(card);
  const start = skipBlanks(card, after, limit);
  const end = skipWord(card, start, limit);
  const statement = beginStatement(kind, line, '', card.slice(start, end), start + 1);
  const from = skipBlanks(card, end, limit);
  const isText = kind === 'jcl' && (TAKE_TEXT.has(statement.operation) || statement.operation.startsWith('*'));
  if (isText) append(statement, card.slice(from, limit).trimEnd(), line, from + 1);
  else if (statement.operation !== 'EOJ') readOperands(lines, statement, from, findings);
  return statement;
}
