import { type Card, cut, joined } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { overflow } from '../shared/layout/faults.js';
import {
  counting,
  LAST_COLUMN,
  marked,
  type Operands,
  RESUME,
  readOperands,
  sharedCards,
  shareOut,
} from '../shared/layout/operands.js';
import { wrap } from '../shared/layout/prose.js';

/** Continued operands start in columns 4 to 16. */
const INDENTS = counting(RESUME, 3);

/** A statement's card, as far as layout must know it. */
export interface Shape {
  operation: string;
  /** It starts the statement. */
  first: boolean;
  operands: Operands;
}

/** Continues a card whose text passes column 71. Undefined if its first operand fits no first card. */
export function continueCard(card: Card, { operation, first, operands }: Shape): Card[] | undefined {
  const { text } = card;
  const statement = operands.end <= LAST_COLUMN ? [trimmed(cut(card, 0, operands.end))] : spread(card, first, operands);
  if (!statement) return undefined;
  const cards = statement.map((each, index) =>
    index === statement.length - 1 ? marked(each, card.mark?.character) : each,
  );
  const commentStart = text.length - text.slice(operands.end).trimStart().length;
  if (commentStart === text.length) return cards;
  // After DD * a comment card would end the data, and before JOB or within a string none may stand.
  const comment = wrap(card, commentStart, LAST_COLUMN, '//* ', '//* ');
  return operation === 'JOB' || operands.startsQuoted ? [...cards, ...comment] : [...comment, ...cards];
}

function trimmed(card: Card): Card {
  return { ...card, text: card.text.trimEnd() };
}

function spread(card: Card, first: boolean, operands: Operands): Card[] | undefined {
  const { start, startsQuoted } = operands;
  let head = first ? trimmed(cut(card, 0, start)) : cut(card, 0, 2);
  let indents = startsQuoted ? [RESUME] : [start, ...INDENTS];
  if (first) indents = [...counting(start, head.text.length + 1), ...counting(start + 1, start + 8)];
  const later = first || startsQuoted ? INDENTS : [Math.min(start, RESUME), ...INDENTS];
  let shares = shareOut(card.text, operands, indents, later);
  if (!shares && first) {
    head = joined(cut(head, 0, head.text.indexOf(' ')), cut(head, head.text.lastIndexOf(' '), head.text.length));
    shares = shareOut(card.text, operands, [head.text.length + 1], later);
  }
  return shares && sharedCards(card, shares, head, '//');
}

/**
 * `DSN=` with 44 characters and a member does not fit behind a DD's name, and a first card must have an operand.
 * Keywords may stand in any order, so the next one goes first.
 */
export function withNextOperandFirst(card: Card, { start, end, commas }: Operands): Card | undefined {
  const [one, two] = commas.filter(({ depth }) => depth === 0).map(({ at }) => at);
  if (one === undefined || one === end - 1) return undefined;
  const secondEnd = two ?? end;
  const isKeyword = (from: number): boolean => /^[A-Z][A-Z0-9.]*=/.test(card.text.slice(from));
  const second = readOperands(card.text.slice(0, secondEnd), one + 1);
  const isWhole =
    !second.endsQuoted &&
    card.text.slice(one, secondEnd).split('(').length === card.text.slice(one, secondEnd).split(')').length;
  if (!isKeyword(start) || !isKeyword(one + 1) || !isWhole) return undefined;
  const pieces = [cut(card, one + 1, secondEnd), cut(card, start, one, ','), cut(card, secondEnd, card.text.length)];
  return { ...joined(cut(card, 0, start), ...pieces), mark: card.mark };
}

/** A relational expression is continued at a blank. */
export function continueCondition(card: Card, reporter: Reporter): Card[] {
  const then = / THEN\b/.exec(card.text);
  const end = then ? then.index + then[0].length : card.text.length;
  const cards = wrap(cut(card, 0, end), 0, LAST_COLUMN, '', '//'.padEnd(RESUME));
  const words = (text: string): number => text.split(/ +/).length;
  const isWhole =
    words(cards.map(({ text }, index) => text.slice(index && RESUME)).join(' ')) === words(card.text.slice(0, end));
  if (!isWhole) return overflow(card, LAST_COLUMN, 'has no blank at which to continue it', reporter);
  return end < card.text.length ? [...cards, ...wrap(card, end + 1, LAST_COLUMN, '//* ', '//* ')] : cards;
}
