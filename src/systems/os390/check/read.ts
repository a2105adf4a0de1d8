import { textEnd } from '../../shared/cards.js';
import { append, skipBlanks, skipWord } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { splitOperands, unquote } from '../../shared/operands.js';
import { beginStatement, DelimiterIndex } from '../../shared/statement.js';
import { readCondition, readOperands, skipContinuedComment } from './continuation.js';
import { JES2_STATEMENTS } from './keywords.js';
import { type Data, operationSpan, type Statement } from './statement.js';

export type { Data, Statement } from './statement.js';

/** All that follows these operations is a comment. */
const WITHOUT_OPERANDS = new Set(['ELSE', 'ENDIF', 'PEND', 'ENDCNTL', 'ENDSET', 'ENDGROUP']);

/** Reads a job, procedure or member as the host would. Faults in the cards' form go to `findings`, if given. */
export function readStatements(lines: readonly string[], findings?: Findings): Statement[] {
  const statements: Statement[] = [];
  const delimiters = new DelimiterIndex(lines);
  let skipped = false;
  for (let line = 1; line <= lines.length; line++) {
    const card = lines[line - 1] ?? '';
    if (card.startsWith('//*')) continue;
    if (skipped && /^\/\/\S*\s+JOB(\s|$)/.test(card)) skipped = false;
    const faults = skipped ? undefined : findings;
    let statement: Statement | undefined;
    if (card.startsWith('//')) statement = readJcl(lines, line, faults);
    else if (card.startsWith('/*')) statement = readJes(card, line);
    else statement = readStrayData(lines, line);
    if (!statement) continue;
    statement.skipped = skipped;
    statement.data = readData(lines, statement, delimiters, faults);
    statements.push(statement);
    if (statement.kind === 'null') skipped = true;
    line = statement.data?.delimiter ?? statement.data?.last ?? statement.last;
  }
  return statements;
}

function begin(kind: Statement['kind'], line: number, name = '', operation = '', operationColumn = 1): Statement {
  return Object.assign(beginStatement(kind, line, name, operation, operationColumn), { skipped: false });
}

function readJcl(lines: readonly string[], line: number, findings?: Findings): Statement {
  const card = lines[line - 1] ?? '';
  const limit = textEnd(card);
  const nameEnd = skipWord(card, 2, limit);
  const start = skipBlanks(card, nameEnd, limit);
  if (nameEnd === 2 && start === limit) return begin('null', line);
  const end = card.startsWith('IF(', start) ? start + 2 : skipWord(card, start, limit);
  const statement = begin('jcl', line, card.slice(2, nameEnd), card.slice(start, end), start + 1);
  const from = skipBlanks(card, end, limit);
  if (statement.operation === 'IF') readCondition(lines, statement, from, findings);
  else if (WITHOUT_OPERANDS.has(statement.operation)) skipContinuedComment(lines, statement, findings);
  else readOperands(lines, statement, from, findings);
  return statement;
}

/** Undefined for a delimiter that ends nothing, which the host ignores. */
function readJes(card: string, line: number): Statement | undefined {
  const limit = textEnd(card);
  const end = skipWord(card, 2, limit);
  if (end === 2) return undefined;
  const statement = begin('jes', line, '', card.slice(2, end), 3);
  const from = skipBlanks(card, end, limit);
  append(statement, card.slice(from, limit).trimEnd(), line, from + 1);
  return statement;
}

function readStrayData(lines: readonly string[], line: number): Statement {
  const statement = begin('data', line);
  while (statement.last < lines.length && !/^\/[/*]/.test(lines[statement.last] ?? '')) statement.last++;
  return statement;
}

function readData(
  lines: readonly string[],
  statement: Statement,
  delimiters: DelimiterIndex,
  findings?: Findings,
): Data | undefined {
  const { operation, operands, last } = statement;
  const endsAtStatement = operation === 'DD' && /^\*(,|$)/.test(operands);
  if (!endsAtStatement && operation !== 'XMIT' && !(operation === 'DD' && /^DATA(,|$)/.test(operands))) return;
  const custom = delimiterOf(statement);
  const delimiter = custom ?? '/*';
  // JES2 ends DD * at a // card in spite of DLM, and JES3 does not. Where the delimiter comes, it was meant to count.
  const awaitsDelimiter = !endsAtStatement || (custom !== undefined && delimiters.comesAfter(custom, last));
  let early: number | undefined;
  for (let line = last + 1; line <= lines.length; line++) {
    const card = lines[line - 1] ?? '';
    // Most cards of a long deck differ in their first character.
    if (card[0] !== '/' && card[0] !== delimiter[0]) continue;
    if (card.startsWith(delimiter)) {
      if (early !== undefined) {
        findings?.add('data-end', { line: early, column: 1, length: 2 }, 'JES2 ends the data of a DD * here.', {
          hint: `Code DD DATA to read on to ${delimiter}.`,
        });
      }
      const isJes2 = custom === undefined && JES2_STATEMENTS.has(card.slice(2, skipWord(card, 2)));
      return { first: last + 1, last: line - 1, delimiter: isJes2 ? undefined : line };
    }
    if (!endsAtStatement || !card.startsWith('//')) continue;
    if (!awaitsDelimiter) return { first: last + 1, last: line - 1, delimiter: undefined };
    early ??= line;
  }
  if (!endsAtStatement && operation === 'DD') {
    const message = `No ${delimiter} ends this data, so it takes all the cards that follow.`;
    findings?.add('data-end', operationSpan(statement), message, { hint: `End it with ${delimiter} in column 1.` });
  }
  return { first: last + 1, last: lines.length, delimiter: undefined };
}

function delimiterOf({ kind, operands }: Statement): string | undefined {
  if (!operands.includes('DLM=')) return undefined;
  const value =
    kind === 'jes'
      ? /DLM=(\S+)/.exec(operands)?.[1]
      : splitOperands(operands).find(({ keyword }) => keyword === 'DLM')?.value;
  return value ? delimiterText(value) : undefined;
}

export function delimiterText(value: string): string {
  return unquote(value).replaceAll('&&', '&');
}
