import { type Card, cut, joined } from '../../../model/card.js';

/** The last column of a statement's text on all three systems. Column 72 is for the continuation mark. */
export const LAST_COLUMN = 71;
/** The number of columns before a continued text. */
export const RESUME = 15;

/** An operand field. Positions count from 0 in the card. */
export interface Operands {
  start: number;
  end: number;
  /** The commas outside quotes, with their depth in parentheses. */
  commas: { at: number; depth: number }[];
  /** The positions of the apostrophes. */
  quotes: number[];
  startsQuoted: boolean;
  endsQuoted: boolean;
}

/** Reads up to the first blank outside quotes, or to the end of the text. */
export function readOperands(text: string, start: number, startsQuoted = false, toEnd = false): Operands {
  const operands: Operands = { start, end: start, commas: [], quotes: [], startsQuoted, endsQuoted: startsQuoted };
  for (let depth = 0; operands.end < text.length; operands.end++) {
    const character = text[operands.end];
    if (character === "'") {
      operands.endsQuoted = !operands.endsQuoted;
      operands.quotes.push(operands.end);
    } else if (operands.endsQuoted) continue;
    else if (character === ' ' && !toEnd) break;
    else if (character === '(') depth++;
    else if (character === ')') depth--;
    else if (character === ',') operands.commas.push({ at: operands.end, depth });
  }
  return operands;
}

/** Where to break so that the text up to `limit` stays on the card: after a whole operand if possible. */
export function breakAfterComma(
  { commas, end }: Operands,
  from: number,
  limit: number,
  nested = true,
): number | undefined {
  const fitting = commas.filter(({ at }) => at >= from && at < limit && at < end - 1);
  const comma = fitting.findLast(({ depth }) => depth <= 0) ?? (nested ? fitting.at(-1) : undefined);
  return comma && comma.at + 1;
}

/** One card's share of the operands, and the number of columns before it. */
export interface Share {
  from: number;
  to: number;
  indent: number;
}

/**
 * Shares operands out as IBM's job control continues them: after a comma, or within quotes through column 71 and on
 * in column 16. `first` and `later` are the indents that the first and the other cards may have, best first.
 * `isMarked` says that column 72 will mark each continued card, so that an apostrophe before it misleads nobody.
 */
export function shareOut(
  text: string,
  operands: Operands,
  first: number[],
  later: number[],
  isMarked = false,
): Share[] | undefined {
  const { end, quotes, startsQuoted } = operands;
  const quoted = new Uint8Array(text.length + 1);
  const bounds = startsQuoted ? [-1, ...quotes] : quotes;
  for (let index = 0; index < bounds.length; index += 2)
    quoted.fill(1, (bounds[index] ?? 0) + 1, (bounds[index + 1] ?? end) + 1);
  const isQuoted = (at: number): boolean => quoted[at] === 1;
  // An apostrophe in column 71 is taken to close the string, even if it is half of a doubled one.
  const inString = (at: number): boolean => isQuoted(at) && text[at - 1] !== "'";
  const besideString = (at: number): boolean => isMarked && (isQuoted(at) || text[at - 1] === "'");
  for (const splits of [(at: number) => inString(at) && text[at] !== ' ', inString, besideString]) {
    const hopeless = new Set<string>();
    const place = (from: number, indents: number[]): Share[] | undefined => {
      const key = `${from} ${indents.length}`;
      for (const way of hopeless.has(key) ? [] : ['whole', 'nested', 'quoted']) {
        for (const indent of way === 'whole' ? indents.slice(0, 1) : indents) {
          const limit = from + LAST_COLUMN - indent;
          if (end <= limit) return [{ from, to: end, indent }];
          const to =
            way !== 'quoted'
              ? breakAfterComma(operands, from, limit, way === 'nested')
              : splits(limit)
                ? limit
                : undefined;
          const rest = to === undefined ? undefined : place(to, way === 'quoted' ? [RESUME] : later);
          if (to !== undefined && rest) return [{ from, to, indent }, ...rest];
        }
      }
      hopeless.add(key);
      return undefined;
    };
    const shares = place(operands.start, first);
    if (shares) return shares;
  }
  return undefined;
}

/** The whole numbers from one to another, either way. */
export function counting(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + index * Math.sign(to - from));
}

/** The cards for some shares. `head` stands before the first, and `prefix` before the others. */
export function sharedCards(card: Card, shares: Share[], head: Card, prefix: string): Card[] {
  return shares.map(({ from, to, indent }, index) =>
    index === 0
      ? joined(head, cut(card, from, to, ' '.repeat(indent - head.text.length)))
      : cut(card, from, to, prefix.padEnd(indent)),
  );
}

/** A card with a character in column 72. */
export function marked(card: Card, character: string | undefined): Card {
  if (character === undefined) return card;
  return { ...card, text: card.text.padEnd(LAST_COLUMN) + character, mark: undefined };
}

/** Marks all cards but the last as continued. That one takes the mark which the skeleton gave the line. */
export function continued(cards: Card[], character: string, line: Card): Card[] {
  return cards.map((card, index) => marked(card, index < cards.length - 1 ? character : line.mark?.character));
}
