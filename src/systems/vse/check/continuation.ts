import { checkUnopenedString, isMarked, LAST_COLUMN, RESUME_COLUMN, textEnd } from '../../shared/cards.js';
import { append, scanOperands, skipBlanks, skipWord, spanOf } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { unclosedString, withoutStrings } from '../../shared/operands.js';
import { JECL_OPERATIONS, LINK_OPERATIONS, OPERATIONS, type Statement } from './statement.js';

const FIRST_JECL_COLUMN = 6;

/** A card that could go on with a statement. `start` is the index of its first word. */
interface Follower {
  card: string;
  start: number;
  word: string;
}

function follower(lines: readonly string[], { kind, last }: Statement): Follower | undefined {
  const card = lines[last] ?? '';
  const prefix = kind === 'jecl' ? /^\* \$\$(?= )/.exec(card) : /^(\/\/)?(?= )/.exec(card);
  if (!prefix) return undefined;
  const start = skipBlanks(card, prefix[0].length, textEnd(card));
  const word = card.slice(start, skipWord(card, start, textEnd(card)));
  if (word === '') return undefined;
  const isStatement = kind === 'jecl' ? JECL_OPERATIONS.has(word) : OPERATIONS.has(word) || LINK_OPERATIONS.has(word);
  return isStatement && start !== RESUME_COLUMN - 1 ? undefined : { card, start, word };
}

/**
 * Reads the operands that start at index `from` of the statement's first card, and all their continuations.
 * After a fault it goes on as the writer most likely meant, so that one slip gives one finding.
 */
export function readOperands(lines: readonly string[], statement: Statement, from: number, findings?: Findings): void {
  const isCondition = statement.kind === 'jcl' && (statement.operation === 'IF' || statement.operation === 'ON');
  let start = from;
  let inString = false;
  for (;;) {
    const line = statement.last;
    const card = lines[line - 1] ?? '';
    const next = follower(lines, statement);
    let { end, quoted } = scanOperands(card, start, textEnd(card), inString);
    if (isCondition) [end, quoted] = [Math.max(start, card.slice(0, LAST_COLUMN).trimEnd().length), false];
    const overruns =
      end === LAST_COLUMN &&
      isMarked(card) &&
      (!next || (/^\S[^\s\d]/.test(card.slice(end, end + 2)) && card.trimEnd().length !== 80));
    if (overruns) {
      ({ end, quoted } = scanOperands(card, end, card.length, quoted));
      const span = { line, column: LAST_COLUMN + 1, length: end - LAST_COLUMN };
      findings?.add('past-column-71', span, 'The operands run past column 71, where the host stops reading.', {
        hint: 'Break the card after a comma, mark column 72, and resume in column 16 of the next.',
      });
    }
    if (isCondition && line > statement.first && statement.operands !== '') statement.operands += ' ';
    append(statement, card.slice(start, end), line, start + 1);
    if (findings && !quoted && !isCondition) checkComment(card, line, end, findings);
    const marked = isMarked(card) && !overruns;
    const wantsMore = quoted || card[end - 1] === ',';
    if (
      !next ||
      !(marked || (wantsMore && !quoted && next.start >= FIRST_JECL_COLUMN - 1 && /[=,()']/.test(next.word)))
    ) {
      if (findings) checkEnd(statement, card, quoted, marked, findings);
      statement.broken ||= quoted;
      return;
    }
    if (!marked) {
      const span = { line, column: end, length: 1 };
      findings?.add('continuation', span, 'The next card goes on with operands, but column 72 of this one is blank.', {
        hint: 'Put a character in column 72.',
      });
    } else if (!wantsMore && end < LAST_COLUMN && end > start && !isCondition) {
      const span = { line, column: end + 1, length: 1 };
      findings?.add('missing-comma', span, 'The statement is continued, but its operands do not end in a comma.', {
        hint: 'Add a comma straight after the last operand, or clear column 72.',
        unsure: !/[=,()']/.test(next.word),
      });
      statement.broken = true;
    }
    statement.last++;
    if (findings) checkResumption(statement, next, quoted, findings);
    start = quoted ? Math.min(next.start, RESUME_COLUMN - 1) : next.start;
    inString = quoted;
  }
}

function checkEnd(statement: Statement, card: string, quoted: boolean, marked: boolean, findings: Findings): void {
  const { operands, last } = statement;
  if (quoted) {
    const span = spanOf(statement, unclosedString(operands), operands.trimEnd().length);
    findings.add('quote', span, 'This string has no closing apostrophe.', {
      hint: 'Close it, or fill the card through column 71, mark column 72 and resume in column 16.',
    });
  } else if (marked) {
    const span = { line: last, column: LAST_COLUMN + 1, length: 1 };
    findings.add('column-72', span, 'Column 72 is not blank, but no continuation follows.', {
      hint: statement.kind === 'jecl' ? 'A continuation starts with * $$.' : 'A continuation is blank in columns 1-15.',
      // A comment may have run into the column.
      unsure: !operands.endsWith(',') && card.slice(LAST_COLUMN - 2, LAST_COLUMN) !== '  ',
    });
    statement.broken ||= operands.endsWith(',');
  } else if (operands.endsWith(',')) {
    // The commas of positional operands that are left out may stand at the end, but none follows a keyword.
    findings.add(
      'dangling-comma',
      spanOf(statement, operands.length - 1),
      'The operands end in a comma, but no continuation follows.',
      {
        hint: 'Remove the comma, or mark column 72 and resume in column 16. A blank after a comma starts a comment.',
        unsure: !withoutStrings(operands).includes('=') && !/^(EXEC|LIBDEF|OPTION)$/.test(statement.operation),
      },
    );
  }
}

function checkResumption(
  { kind, last }: Statement,
  { card, start, word }: Follower,
  quoted: boolean,
  findings: Findings,
): void {
  const span = { line: last, column: start + 1, length: word.length };
  if (kind === 'jecl') {
    if (start < RESUME_COLUMN || quoted) return;
    findings.add('continuation', span, `Operands must resume in columns ${FIRST_JECL_COLUMN}-16, not ${start + 1}.`);
  } else if (card.startsWith('//')) {
    findings.add(
      'continuation',
      { line: last, column: 1, length: 2 },
      'On VSE a continuation is blank in columns 1-15.',
      {
        hint: 'Remove the //, and resume in column 16.',
      },
    );
  } else if (start < RESUME_COLUMN - 1 || (start >= RESUME_COLUMN && !quoted)) {
    findings.add('continuation', span, `A statement must resume in column 16, not ${start + 1}.`);
  }
}

/** A blank ends the operands, so an operand behind one is dropped in silence. */
function checkComment(card: string, line: number, end: number, findings: Findings): void {
  checkUnopenedString(card, line, end, findings);
  const word = /^ (,?[A-Z]+=\S+|,\S+|'\S+)/.exec(card.slice(end, LAST_COLUMN))?.[1];
  if (word === undefined) return;
  findings.add(
    'lost-operand',
    { line, column: end + 2, length: word.length },
    `${word} follows a blank, so it is read as a comment.`,
    {
      hint: 'Join it to the operands with a comma and no blank.',
    },
  );
}
