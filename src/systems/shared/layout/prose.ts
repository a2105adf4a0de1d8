import { type Card, cut, valuesIn } from '../../../model/card.js';
import { LAST_COLUMN, marked } from './operands.js';

/** Wraps the text from some column on at its blanks. A word that is longer than a line runs on in the next. */
export function wrap(card: Card, start: number, width: number, firstPrefix: string, prefix: string): Card[] {
  const { text } = card;
  const cards: Card[] = [];
  for (let from = start; from < text.length; ) {
    // Wrapping must not put something in column 1 that ends the data.
    const lead =
      cards.length === 0 ? firstPrefix : prefix || (/^(\/|\* \$\$|\.\/)/.test(text.slice(from, from + 4)) ? ' ' : '');
    let to = from + width - lead.length;
    if (to < text.length) {
      // A hyphen at the end of a line would continue it on BS2000.
      const blank = /^(.*[^ -]) /.exec(text.slice(from, to + 1))?.[1]?.length ?? 0;
      if (blank > Math.max(0, 8 - lead.length)) to = from + blank;
      else while (to > from + 1 && text[to - 1] === '-') to--;
    }
    const piece = cut(card, from, to, lead);
    cards.push({ ...piece, text: piece.text.trimEnd() });
    for (from = to; text[from] === ' '; ) from++;
  }
  return cards;
}

/** A comment that has grown too long runs on in further comments. */
export function layOutComment(card: Card, prefix: string, limit: number): Card[] {
  const width = card.mark || valuesIn(card).some(({ value }) => value.prose) ? LAST_COLUMN : limit;
  if (card.text.length <= width) return [marked(card, card.mark?.character)];
  return wrap(card, 0, LAST_COLUMN, '', prefix).map((each) =>
    marked(each, card.mark?.character === '*' ? '*' : undefined),
  );
}
