import { type Card, cut, joined } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { scanOperands, unpairedParenthesis } from '../../model/operands.js';
import { CONTINUATION_INDENT, LAST_COLUMN } from '../shared/cards.js';
import { markContinued, numbersBetween, splitOverCards } from '../shared/layout/continuation.js';
import { commentCards, trimmed, wrap } from '../shared/layout/prose.js';
import { overflow } from '../shared/layout/refusals.js';
import { type StatementCard, withOperands } from '../shared/layout/roles.js';
import { splitOperands } from '../shared/operands.js';
import { THEN } from './read/continuation.js';

/** Continued operands start in columns 4 to 16, and best in 16. */
const INDENTS = numbersBetween(CONTINUATION_INDENT, 3);

/** Continues a card whose text passes column 71. Undefined if there is no place to break it. */
export function continueCard(long: StatementCard, operation: string, isFirst: boolean): Card[] | undefined {
  const { card, operands } = long;
  const split = isFirst ? splitFirstCard : splitLaterCard;
  const statement = operands.end <= LAST_COLUMN ? [trimmed(cut(card, 0, operands.end))] : split(long);
  if (!statement) return undefined;
  const cards = markContinued(statement, undefined, card);
  const comment = commentCards(card, operands.end, '//* ');
  // After DD * a comment card would end the data, and before JOB or within a string none may stand.
  return operation === 'JOB' || operands.startsQuoted ? [...cards, ...comment] : [...comment, ...cards];
}

function splitFirstCard({ card, operands }: StatementCard): Card[] | undefined {
  const splitBehind = (head: Card, firstIndents: number[]): Card[] | undefined =>
    splitOverCards(card, operands, { head, prefix: '//', firstIndents, laterIndents: INDENTS });
  const { start } = operands;
  const head = trimmed(cut(card, 0, start));
  // The operands stay in their column if they can. Otherwise they move left, or else up to 8 columns right.
  const indents = [...numbersBetween(start, head.text.length + 1), ...numbersBetween(start + 1, start + 8)];
  // As a last resort, one blank is left between the name and the operation.
  const name = cut(head, 0, head.text.indexOf(' '));
  const tightHead = joined(name, cut(head, head.text.lastIndexOf(' '), head.text.length));
  return splitBehind(head, indents) ?? splitBehind(tightHead, [tightHead.text.length + 1]);
}

function splitLaterCard({ card, operands }: StatementCard): Card[] | undefined {
  const { start, startsQuoted } = operands;
  const firstIndents = startsQuoted ? [CONTINUATION_INDENT] : [start, ...INDENTS];
  const laterIndents = startsQuoted ? INDENTS : [Math.min(start, CONTINUATION_INDENT), ...INDENTS];
  return splitOverCards(card, operands, { head: cut(card, 0, 2), prefix: '//', firstIndents, laterIndents });
}

/**
 * `DSN=` with 44 characters and a member does not fit behind a DD's name, and a first card must have an operand.
 * Keywords may stand in any order, so the second one goes first.
 */
export function withSecondOperandFirst({ card, operands }: StatementCard): StatementCard | undefined {
  const { start, end } = operands;
  const [first, second] = splitOperands(card.text.slice(start, end), start);
  if (!first?.keyword || !second?.keyword) return undefined;
  const scan = scanOperands(second.value);
  const goesOnInNextCard = scan.endsQuoted || unpairedParenthesis(scan) !== undefined;
  if (goesOnInNextCard) return undefined;
  const swapped = joined(
    cut(card, 0, start),
    cut(card, second.start, second.end),
    cut(card, first.start, first.end, ','),
    cut(card, second.end, card.text.length),
  );
  return withOperands({ ...swapped, mark: card.mark }, start, end);
}

/** The condition of an IF is continued at a blank. */
export function continueCondition(card: Card, reporter: Reporter): Card[] {
  const then = THEN.exec(card.text);
  const end = then ? then.index + then[0].length : card.text.length;
  const condition = cut(card, 0, end);
  const cards = wrap(condition, 0, LAST_COLUMN, '', '//'.padEnd(CONTINUATION_INDENT));
  const rejoined = cards.map(({ text }) => text.slice('//'.length)).join(' ');
  const countWords = (text: string): number => text.trim().split(/ +/).length;
  const breaksWord = countWords(rejoined) !== countWords(condition.text.slice('//'.length));
  if (breaksWord) return overflow(card, LAST_COLUMN, 'has no blank at which to continue it', reporter);
  return [...cards, ...commentCards(card, end, '//* ')];
}
