import type { InStreamData } from '../../../model/statement.js';
import { JobCards, skipBlanks } from '../../shared/cards.js';
import { wordSet } from '../../shared/operands.js';
import { append, beginStatement, lastLineOf } from '../../shared/statement.js';
import { readOperands } from './continuation.js';
import { readData } from './data.js';
import { readLibrarianInput, startsDeck } from './librarian.js';
import { LINK_OPERATIONS, OPERATIONS, POWER, type VseStatement } from './statement.js';

/** Free text follows these operations, in which an apostrophe or a comma means nothing. */
const TAKE_TEXT = wordSet('JOB PAUSE PWR');

/**
 * Reads a job, procedure or LIBR deck as the host would. Layout, the checker, import and the guards all use this.
 * With `intoData`, statements inside in-stream data count too: POWER's, and those of a member or job that a program
 * stores for later. Layout must continue them like any other.
 */
export function readJobControl(cards: JobCards, intoData = false): VseStatement[] {
  const statements: VseStatement[] = [];
  let line = 1;
  if (!intoData && startsDeck(cards.lines)) {
    const deck: VseStatement = { ...beginStatement('data', 1), last: 0, data: readLibrarianInput(cards, 1) };
    statements.push(deck);
    line = lastLineOf(deck) + 1;
  }
  for (; line <= cards.lines.length; line++) {
    const previous = statements.at(-1);
    // Among stray cards, a line of a program that starts with IF or SET is no command.
    if (previous?.kind === 'data' && previous.last === line - 1 && !/^(\/|\* \$\$)/.test(cards.text(line))) {
      previous.last = line;
      continue;
    }
    const statement = readCard(cards, line);
    if (!statement) continue;
    statements.push(statement);
    statement.data = readData(cards, statement, intoData);
    if (intoData && statement.data) addPowerStatements(cards, statement.data, statements);
    line = lastLineOf(statement);
  }
  return statements;
}

export function readStatements(lines: readonly string[]): VseStatement[] {
  return readJobControl(new JobCards(lines));
}

function addPowerStatements(cards: JobCards, { first, last }: InStreamData, statements: VseStatement[]): void {
  for (let line = first; line <= last; line++) {
    if (!cards.text(line).startsWith(POWER)) continue;
    const statement = readStatement('jecl', cards, line, POWER.length);
    statements.push(statement);
    line = statement.last;
  }
}

/** Undefined for a comment, a `/*` and a blank card. */
function readCard(cards: JobCards, line: number): VseStatement | undefined {
  const body = cards.body(line);
  const { word, start } = cards.wordAt(line, 0);
  if (body.startsWith(POWER)) return readStatement('jecl', cards, line, POWER.length);
  if (body.startsWith('*') || body.startsWith('/*') || word === '') return undefined;
  if (body.startsWith('/&') || body.startsWith('/+')) return beginStatement('end', line, '', body.slice(0, 2));
  if (body.startsWith('/.')) return beginStatement('label', line, cards.wordAt(line, 2).word, '/.');
  if (body.startsWith('//')) return readStatement('jcl', cards, line, 2);
  if (start > 0 && LINK_OPERATIONS.has(word)) return readStatement('link', cards, line, 0);
  return OPERATIONS.has(word) ? readStatement('jcl', cards, line, 0) : beginStatement('data', line);
}

function readStatement(kind: VseStatement['kind'], cards: JobCards, line: number, prefixLength: number): VseStatement {
  const body = cards.body(line);
  const { word: operation, start } = cards.wordAt(line, prefixLength);
  const statement = beginStatement(kind, line, '', operation, start + 1);
  const from = skipBlanks(body, start + operation.length);
  const isText = kind === 'jcl' && (TAKE_TEXT.has(operation) || operation.startsWith('*'));
  if (isText) append(statement, body.slice(from).trimEnd(), line, from);
  else if (operation !== 'EOJ') readOperands(cards, statement, from);
  return statement;
}
