import { placesOf } from '../../../model/blame.js';
import { type Card, valuesIn } from '../../../model/card.js';
import type { Reporter } from '../../../model/diagnostics/reporter.js';
import type { System } from '../../../model/system.js';
import { layOutAssembler } from './assembler.js';
import { causeOf, checkCard, excessOf, overflow } from './faults.js';
import { LAST_COLUMN, marked } from './operands.js';
import { wrap } from './prose.js';

const PROSE_WIDTH = 72;

/** What a system knows of the data at hand. */
export interface Reader {
  recordLength: number;
  /** The program that reads it, and the last column that it is known to read. */
  program?: string | undefined;
  margin?: number | undefined;
  linkageEditor?: (card: Card, reporter: Reporter) => Card[];
}

/** In-stream data is never wrapped or shifted, unless its skeleton says what kind it is. */
export function layOutData(card: Card, reader: Reader, reporter: Reporter): Card[] {
  const { text, data, mark, spans } = card;
  if (mark?.filled && text.length !== LAST_COLUMN && spans) return refuseShifted(card, reporter);
  const isSource = data === 'assembler' || data === 'linkage-editor';
  // The skeleton's own column 72 and sequence field are the author's business.
  const isAsWritten = (!spans || card.tabbed) && text.length <= reader.recordLength;
  if (isSource && text.length > LAST_COLUMN && !isAsWritten) {
    if (data === 'assembler') return layOutAssembler(card);
    return (
      reader.linkageEditor?.(card, reporter) ??
      overflow(card, LAST_COLUMN, 'the linkage editor reads up to 71', reporter)
    );
  }
  if (data === 'text' && text.length > PROSE_WIDTH) {
    return wrap(card, 0, PROSE_WIDTH, '', ' '.repeat(Math.min(20, /^ *(?:[-*] |\d+\. )?/.exec(text)?.[0].length ?? 0)));
  }
  if (mark && text.length > LAST_COLUMN)
    return overflow(card, LAST_COLUMN, 'column 72 holds its continuation mark', reporter);
  if (typeof data === 'number' && text.length > data)
    return overflow(card, data, `this data ends in column ${data}`, reporter);
  if (text.length > reader.recordLength) {
    return overflow(
      card,
      reader.recordLength,
      `a record has ${reader.recordLength}; in-stream data is never wrapped`,
      reporter,
    );
  }
  if (data === undefined && !isAsWritten && text.length > (reader.margin ?? PROSE_WIDTH))
    checkMargin(card, reader, reporter);
  return [marked(card, mark?.character)];
}

function checkMargin(card: Card, { program, margin }: Reader, reporter: Reporter): void {
  if (valuesIn(card).every(({ value }) => value.name?.startsWith('S-'))) return;
  const { subject, values } = causeOf(card);
  const places = placesOf(card, values[0]?.start ?? 0, values);
  const message = margin
    ? `${subject} ${excessOf(card, margin)}, and ${program} reads up to ${margin}.`
    : `${subject} reaches column ${card.text.length}, and many programs ignore what is past 72.`;
  const hint =
    'Shorten the value, or say what the data is with a {{#data …}} block: {{#data 80}} if all 80 columns are read.';
  reporter.among(margin ? 'error' : 'warning', { rule: 'data-margin' }, message, places, hint);
}

function refuseShifted(card: Card, reporter: Reporter): Card[] {
  const { subject, values } = causeOf(card);
  const message = `${subject} ends in column ${card.text.length}, but is continued from column 71.`;
  const hint = 'Write the statement on one line, inside {{#data "assembler"}}.';
  reporter.among('error', 'card-overflow', message, placesOf(card, values[0]?.start ?? 0, values), hint);
  return [card];
}

/** The layout of a member that is data from its first card to its last. */
export function memberLayout(recordLength: number, isComment: (card: string) => boolean): System['layOutMember'] {
  return (cards, reporter) =>
    cards.flatMap((card) => {
      checkCard(card, isComment(card.text), reporter);
      return layOutData(card, { recordLength, margin: recordLength }, reporter);
    });
}
