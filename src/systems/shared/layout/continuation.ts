import { type Card, cut, joined } from '../../../model/card.js';
import type { OperandScan } from '../../../model/operands.js';
import { CONTINUATION_INDENT, LAST_COLUMN } from '../cards.js';

/** Where to break so that the text from `from` stays within `limit`: after a whole operand if possible. */
export function breakAfterComma(
  operands: OperandScan,
  from: number,
  limit: number,
  insideLists = true,
): number | undefined {
  const commas = operands.punctuation.filter(
    ({ character, at }) => character === ',' && at >= from && at < limit && at < operands.end - 1,
  );
  const comma = commas.findLast(({ depth }) => depth <= 0) ?? (insideLists ? commas.at(-1) : undefined);
  return comma && comma.at + 1;
}

/** The part of the operands that goes on one card, and the number of columns before it there. */
interface CardPart {
  from: number;
  to: number;
  indent: number;
}

interface SplitOptions {
  /** What stands before the operands on the first card, and on the others. */
  head: Card;
  prefix: string;
  /** The indents that the first card may have, best first. */
  firstIndents: number[];
  laterIndents: number[];
  /** Column 72 will mark each continued card, so that an apostrophe before it misleads nobody. */
  isMarked?: boolean;
}

/** Where a card may end, best first. */
const BREAKS = ['after-operand', 'inside-list', 'inside-string'] as const;

/** Splits operands as IBM's job control continues them: after a comma, or in a string at column 71 and on in column 16. */
export function splitOverCards(card: Card, operands: OperandScan, options: SplitOptions): Card[] | undefined {
  const { text } = card;
  const { head, prefix, isMarked } = options;
  const isQuoted = (index: number): boolean => {
    const apostrophes = operands.punctuation.filter(({ character, at }) => character === "'" && at < index);
    return (apostrophes.length % 2 === 1) !== operands.startsQuoted;
  };
  // An apostrophe in column 71 is taken to close the string, even if it is half of a doubled one.
  const insideString = (at: number): boolean => isQuoted(at) && text[at - 1] !== "'";
  const beforeNonBlank = (at: number): boolean => insideString(at) && text[at] !== ' ';
  const atApostrophe = (at: number): boolean => isQuoted(at) || text[at - 1] === "'";
  const parts =
    searchSplit(operands, options, beforeNonBlank) ??
    searchSplit(operands, options, insideString) ??
    (isMarked ? searchSplit(operands, options, atApostrophe) : undefined);
  return parts?.map(({ from, to, indent }, index) =>
    index === 0
      ? joined(head, cut(card, from, to, ' '.repeat(indent - head.text.length)))
      : cut(card, from, to, prefix.padEnd(indent)),
  );
}

/** Takes the best break for each card that leaves a way to place the rest. */
function searchSplit(
  operands: OperandScan,
  { firstIndents, laterIndents }: SplitOptions,
  mayBreakString: (at: number) => boolean,
): CardPart[] | undefined {
  const deadEnds = new Set<string>();
  const place = (from: number, indents: number[]): CardPart[] | undefined => {
    const attempt = `${from} ${indents.length}`;
    if (deadEnds.has(attempt)) return undefined;
    for (const kind of BREAKS) {
      const isString = kind === 'inside-string';
      for (const indent of kind === 'after-operand' ? indents.slice(0, 1) : indents) {
        const limit = from + LAST_COLUMN - indent;
        if (operands.end <= limit) return [{ from, to: operands.end, indent }];
        if (isString && !mayBreakString(limit)) continue;
        const to = isString ? limit : breakAfterComma(operands, from, limit, kind === 'inside-list');
        if (to === undefined) continue;
        const rest = place(to, isString ? [CONTINUATION_INDENT] : laterIndents);
        if (rest) return [{ from, to, indent }, ...rest];
      }
    }
    deadEnds.add(attempt);
    return undefined;
  };
  return place(operands.start, firstIndents);
}

/** The whole numbers from one to another, upward or downward. */
export function numbersBetween(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + index * Math.sign(to - from));
}

/** Puts a character in column 72: by default the card's own mark, if it has one. */
export function withMark(card: Card, character = card.mark?.character): Card {
  if (character === undefined) return card;
  return { ...card, text: card.text.padEnd(LAST_COLUMN) + character, mark: undefined };
}

/** Marks all cards but the last with `character`. The last takes the mark of the card that they were split from. */
export function markContinued(cards: Card[], character: string | undefined, original: Card): Card[] {
  return cards.map((card, index) => withMark(card, index < cards.length - 1 ? character : original.mark?.character));
}
