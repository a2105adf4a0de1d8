import { checkUnopenedString, isMarked, LAST_COLUMN, RESUME_COLUMN, textEnd } from '../../shared/cards.js';
import { append, isBlank, scanOperands, skipBlanks, skipWord, spanOf } from '../../shared/field.js';
import type { Findings } from '../../shared/findings.js';
import { unclosedString, unpairedParenthesis } from '../../shared/operands.js';
import { KEYWORDS, OPERATIONS, OPERATOR_COMMANDS, TAKE_CONDITIONS } from './keywords.js';
import type { Statement } from './statement.js';

/** A card that starts with `//`, a blank and some text. `start` is the index of its first word. */
interface Follower {
  line: number;
  card: string;
  start: number;
  word: string;
}

/** The card that could continue the one at `line`. Comment cards may stand between the two. */
function follower(lines: readonly string[], line: number): Follower | undefined {
  let index = line;
  while (lines[index]?.startsWith('//*')) index++;
  const card = lines[index];
  if (card === undefined || !isBlank(card.charCodeAt(2)) || !card.startsWith('//')) return undefined;
  const limit = textEnd(card);
  const start = skipBlanks(card, 2, limit);
  if (start === limit) return undefined;
  return { line: index + 1, card, start, word: card.slice(start, skipWord(card, start, limit)) };
}

function startsStatement({ word }: Follower): boolean {
  return OPERATIONS.has(word) || word.startsWith('IF(');
}

function looksLikeOperands(next: Follower): boolean {
  return /[=,()']/.test(next.word) && !startsStatement(next);
}

/**
 * Reads the operands that start at index `from` of the statement's first card, and all their continuations.
 * After a fault it goes on as the writer most likely meant, so that one slip gives one finding.
 */
export function readOperands(lines: readonly string[], statement: Statement, from: number, findings?: Findings): void {
  let start = from;
  let inString = false;
  for (;;) {
    const line = statement.last;
    const card = lines[line - 1] ?? '';
    let { end, quoted } = scanOperands(card, start, textEnd(card), inString);
    const isInCondition = (): boolean =>
      TAKE_CONDITIONS.has(statement.operation) && isOpenCondition(statement.operands + card.slice(start, end));
    while (end < textEnd(card) && isInCondition()) {
      ({ end, quoted } = scanOperands(card, end + 1, textEnd(card), false));
    }
    const goesOn = isInCondition();
    const overruns = !goesOn && end === LAST_COLUMN && runsOver(card, quoted, follower(lines, line));
    if (overruns) {
      ({ end, quoted } = scanOperands(card, end, card.length, quoted));
      const span = { line, column: LAST_COLUMN + 1, length: end - LAST_COLUMN };
      findings?.add('past-column-71', span, 'The operands run past column 71, where the host stops reading.', {
        hint: 'Break the card after a comma, and resume in columns 4-16 of the next.',
      });
    }
    const text = card.slice(start, end);
    append(statement, quoted ? text.padEnd(LAST_COLUMN - start) : text, line, start + 1);
    if (findings && !quoted && end < card.length) checkComment(statement, card, end, findings);

    let next = follower(lines, line);
    if (quoted) next = resumeString(lines, statement, next, end, findings);
    else if (goesOn) next = next && !startsStatement(next) ? next : undefined;
    else if (text.endsWith(',')) next = resumeOperands(statement, next, end, findings);
    else if (isMarked(card) && !overruns) {
      skipContinuedComment(lines, statement, findings);
      return;
    } else next = resumeWithoutComma(statement, next, end, findings);
    if (!next) return;
    statement.last = next.line;
    start = quoted ? Math.min(next.start, RESUME_COLUMN - 1) : next.start;
    inString = quoted;
  }
}

/** Far more than any condition needs. It bounds the search in a damaged file. */
const LONGEST_CONDITION = 2048;

function isOpenCondition(operands: string): boolean {
  return (
    operands.length <= LONGEST_CONDITION &&
    /(^|,)(ERROR|WHEN)=$/.test(operands.slice(0, Math.max(0, unpairedParenthesis(operands))))
  );
}

/** Whether column 72 of a full card holds more of the operands, and not a continuation mark. */
function runsOver(card: string, quoted: boolean, next: Follower | undefined): boolean {
  if (!isMarked(card)) return false;
  const continues = next !== undefined && !startsStatement(next);
  if (quoted) return !(continues && next.start >= RESUME_COLUMN - 1) && card.includes("'", LAST_COLUMN);
  if (card[LAST_COLUMN - 1] === ',') return /^[A-Z]+=/.test(card.slice(LAST_COLUMN));
  return !(continues && !looksLikeOperands(next) && /^[X*+-](\s|\d|$)/.test(card.slice(LAST_COLUMN)));
}

function resumeString(
  lines: readonly string[],
  statement: Statement,
  next: Follower | undefined,
  end: number,
  findings?: Findings,
): Follower | undefined {
  if (next && !startsStatement(next)) {
    const closes = !scanOperands(next.card, next.start, textEnd(next.card), true).quoted;
    const isFull = end >= LAST_COLUMN;
    if (next.start >= RESUME_COLUMN - 1 && (closes || isFull || !looksLikeKeyword(statement, next.word))) {
      if (isFull && next.start >= RESUME_COLUMN) reportStringColumn(next, true, findings);
      return next;
    }
    if (closes && isFull) {
      reportStringColumn(next, false, findings);
      return next;
    }
  }
  const span = spanOf(statement, unclosedString(statement.operands), statement.operands.trimEnd().length);
  findings?.add('quote', span, 'This string has no closing apostrophe.', {
    hint: 'Close it, or fill the card through column 71 and resume in column 16.',
  });
  statement.broken = true;
  for (let rest = next; rest && !startsStatement(rest); rest = follower(lines, rest.line)) statement.last = rest.line;
  return undefined;
}

function reportStringColumn({ line, start, word }: Follower, isLate: boolean, findings?: Findings): void {
  const message = isLate
    ? `A string resumes in column 16, so the blanks before column ${start + 1} become part of it.`
    : `A string must resume in column 16, not ${start + 1}.`;
  findings?.add('continuation', { line, column: start + 1, length: word.length }, message, { unsure: isLate });
}

function resumeOperands(statement: Statement, next: Follower | undefined, end: number, findings?: Findings) {
  if (!next || startsStatement(next)) {
    const span = { line: statement.last, column: end, length: 1 };
    findings?.add('dangling-comma', span, 'The operands end in a comma, but no continuation follows.', {
      hint: 'Remove the comma, or continue with //, a blank, and text that starts in columns 4-16. A blank after a comma starts a comment.',
    });
    statement.broken = true;
    return undefined;
  }
  if (next.start >= RESUME_COLUMN) {
    const span = { line: next.line, column: next.start + 1, length: next.word.length };
    findings?.add('continuation', span, `Operands must resume in columns 4-16, not ${next.start + 1}.`);
  }
  return next;
}

function resumeWithoutComma(statement: Statement, next: Follower | undefined, end: number, findings?: Findings) {
  if (!next || !looksLikeOperands(next) || OPERATOR_COMMANDS.has(statement.operation)) return undefined;
  const span = { line: statement.last, column: end + 1, length: 1 };
  findings?.add('missing-comma', span, 'The next card goes on with operands, but this one does not end in a comma.', {
    hint: 'Add a comma straight after the last operand.',
  });
  statement.broken = true;
  return next;
}

/** A mark in column 72 after complete operands makes the next card a comment. */
export function skipContinuedComment(lines: readonly string[], statement: Statement, findings?: Findings): void {
  while (isMarked(lines[statement.last - 1] ?? '')) {
    const next = follower(lines, statement.last);
    const mark = { line: statement.last, column: LAST_COLUMN + 1, length: 1 };
    if (!next) {
      const after = lines[statement.last] ?? '';
      findings?.add('column-72', mark, 'Column 72 is not blank, but no continuation follows.', {
        hint: 'End the comment at column 71.',
        unsure: !/^\/\/[^*\s]/.test(after),
      });
      return;
    }
    if (startsStatement(next) || looksLikeOperands(next)) {
      const span = { line: next.line, column: next.start + 1, length: next.word.length };
      findings?.add('lost-operand', span, 'This card is read as a comment: the one before is marked in column 72.', {
        hint: startsStatement(next) ? 'Clear column 72.' : 'End the operands before it with a comma.',
        related: { line: mark.line, column: mark.column, message: 'The mark.' },
      });
      if (startsStatement(next)) return;
    }
    statement.last = next.line;
  }
}

function looksLikeKeyword({ operation }: Statement, text: string): boolean {
  const keyword = /^,?([A-Z]+)(\.[A-Z0-9$#@]+)?=/.exec(text)?.[1];
  return keyword !== undefined && KEYWORDS.get(operation)?.has(keyword) === true;
}

/** A blank ends the operands, so an operand behind one is dropped in silence. */
function checkComment(statement: Statement, card: string, end: number, findings: Findings): void {
  checkUnopenedString(card, statement.last, end, findings);
  const start = skipBlanks(card, end, textEnd(card));
  const word = card.slice(start, skipWord(card, start, textEnd(card)));
  // Further off, it is an alternative that someone keeps at hand.
  if (start - end > 1) return;
  if (word.startsWith('=') && statement.operation === 'EXEC' && /^(PGM|PROC)$/.test(statement.operands)) {
    findings.add('missing-operand', spanOf(statement, 0, end), `A blank parts ${statement.operands} from its value.`);
    return;
  }
  if (!word.split(',').some((part) => looksLikeKeyword(statement, part))) return;
  const span = { line: statement.last, column: start + 1, length: word.length };
  findings.add('lost-operand', span, `${word} follows a blank, so it is read as a comment.`, {
    hint: 'Join it to the operands with a comma and no blank.',
  });
}

/** The condition of an IF holds blanks, and goes on from card to card up to the word THEN. */
export function readCondition(lines: readonly string[], statement: Statement, from: number, findings?: Findings): void {
  for (let start = from; ; ) {
    const card = lines[statement.last - 1] ?? '';
    const text = card.slice(start, LAST_COLUMN);
    const then = text.search(/(?<=^|[\s)])THEN(\s|$)/);
    const share = (then < 0 ? text : text.slice(0, then)).trimEnd();
    if (statement.operands !== '' && share !== '') statement.operands += ' ';
    append(statement, share, statement.last, start + 1);
    if (then >= 0) return;
    const next = follower(lines, statement.last);
    if (!next || startsStatement(next)) {
      const span = { line: statement.last, column: start + share.length + 1, length: 1 };
      findings?.add('if-syntax', span, 'The IF has no THEN.', { hint: 'THEN must end by column 71.' });
      statement.broken = true;
      return;
    }
    if (next.start >= RESUME_COLUMN) {
      const span = { line: next.line, column: next.start + 1, length: next.word.length };
      findings?.add('continuation', span, `A condition must resume in columns 4-16, not ${next.start + 1}.`, {
        unsure: true,
      });
    }
    statement.last = next.line;
    start = next.start;
  }
}
