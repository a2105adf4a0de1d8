import type { Stretch } from '../../model/dialect.js';
import { RAW_CHARACTER } from '../../model/raw-character.js';
import { skeletonLine, templateOf } from './cards.js';
import type { ImportedCard } from './job.js';

/** Steps that share a skeleton may differ in a `value` and in the length of a `gap`, but not in what is `fixed`. */
export interface CardToken extends Stretch {
  kind: 'value' | 'gap' | 'fixed';
  text: string;
}

/** A longer step carries a text of its own, and shares a skeleton only with an equal step. */
const MAX_CARDS = 300;
/** Blanks, a word, or any other character. */
const TOKEN = /( +)|([\w$#@&*](?:[\w$#@&*.]|-(?=[\w$#@]))*)|./g;

/** Whether a card is a comment whose text a step may supply. `comment` is what starts such a card. */
export function isFreeComment({ role, text }: ImportedCard, comment: string | undefined): boolean {
  return comment !== undefined && role === 'comment' && text.startsWith(comment) && text.length <= 72;
}

export function tokensOf(card: ImportedCard, cardsInStep: number, comment: string | undefined): CardToken[] {
  const { text, role, slots } = card;
  const token = (kind: CardToken['kind'], start: number, end: number): CardToken => ({
    kind,
    start,
    end,
    text: templateOf(card, start, end),
  });
  if (comment && isFreeComment(card, comment) && text.length > comment.length)
    return [token('fixed', 0, comment.length), token('value', comment.length, text.length)];
  // From column 71 on, a value's length would matter.
  const isFixed =
    cardsInStep > MAX_CARDS ||
    text.length > 70 ||
    role === 'other' ||
    role === 'comment' ||
    RAW_CHARACTER.test(text) ||
    slots.some(({ start, end }) => start === end);
  if (isFixed) return [{ kind: 'fixed', start: 0, end: text.length, text: skeletonLine(card).text }];
  // A slot is masked with letters, so that no token ends inside it.
  const masked = slots.reduce((all, { start, end }) => all.slice(0, start).padEnd(end, 'X') + all.slice(end), text);
  return [...masked.matchAll(TOKEN)].map(({ 0: found, 1: gap, 2: word, index: start }) => {
    const end = start + found.length;
    if (gap) return token('gap', start, end);
    return token(
      word && isValue(card, masked.slice(0, start), word, masked.slice(end)) ? 'value' : 'fixed',
      start,
      end,
    );
  });
}

/** Whether a word may differ between steps. A keyword, operation, DD name or verb of a program's input may not. */
function isValue({ role, operationStart }: ImportedCard, before: string, word: string, after: string): boolean {
  if (after.startsWith('=') || before.endsWith('DLM=') || word === '*' || word === '&') return false;
  if (role === 'data') {
    const isVerbOrKeyword = before.trim() === '' || after.startsWith('(');
    return word.includes('.') || /[=(,']$/.test(before) || !isVerbOrKeyword;
  }
  // Of the names of statements, only a step's is a value.
  if (before === '//') return /^ +EXEC /.test(after);
  const isFirstWord = before.startsWith('/')
    ? /^\/(\S* +)?$/.test(before)
    : before.trim() === '' || before.length === operationStart;
  // The first word is the operation, unless it goes on with a list from the card before.
  return !isFirstWord || /^[,)]/.test(after);
}
