import { type Card, cut, joined } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { scanOperands } from '../../model/operands.js';
import { CARD_LENGTH, CONTINUATION_INDENT, LAST_COLUMN } from '../shared/cards.js';
import { markContinued, splitOverCards } from '../shared/layout/continuation.js';
import type { DataRules } from '../shared/layout/data.js';
import { overflow } from '../shared/layout/refusals.js';
import { wordSet } from '../shared/operands.js';

/** The last column of its input that each system program reads. */
const MARGINS: [number, ReadonlySet<string>][] = [
  [71, wordSet('ASMA90 IEV90 IFOX00 ASMBLR IEUASM')],
  [71, wordSet('IEWL HEWL IEWBLINK HEWLKED HEWLH096 LINKEDIT')],
  [71, wordSet('AMASPZAP IMASPZAP IEBCOPY SORT ICEMAN DFHCSDUP')],
  [72, wordSet('IDCAMS IKJEFT01 IKJEFT1A IKJEFT1B GIMSMP ADRDSSU ICKDSF ICETOOL')],
  [80, wordSet('IEBGENER ICEGENER IEBUPDTE')],
];

export function dataRulesOf(program: string | undefined): DataRules {
  const margin = MARGINS.find(([, programs]) => programs.has(program ?? ''))?.[0];
  return { recordLength: CARD_LENGTH, program, margin, layOutLinkageEditor };
}

/** A long INCLUDE becomes several. Other statements are continued after a comma, with a mark in column 72. */
function layOutLinkageEditor(card: Card, reporter: Reporter): Card[] {
  const include = /^( +INCLUDE +[\w$#@]+\()[\w$#@,]+\)$/.exec(card.text)?.[1];
  const hasRoomForName = include !== undefined && include.length < LAST_COLUMN - 'MEMBER78)'.length;
  if (hasRoomForName && !card.mark) return splitInclude(card, include.length, reporter);
  const start = /^ {15}(?=\S)|^ +\S+ +/.exec(card.text)?.[0].length ?? 0;
  const operands = scanOperands(card.text, { start, untilBlank: true });
  const options = { head: cut(card, 0, start), prefix: '', firstIndents: [start], laterIndents: [CONTINUATION_INDENT] };
  const cards = operands.end === card.text.length && splitOverCards(card, operands, options);
  if (cards) return markContinued(cards, 'X', card);
  return overflow(card, LAST_COLUMN, 'has no comma at which the linkage editor could continue it', reporter);
}

function splitInclude(card: Card, namesStart: number, reporter: Reporter): Card[] {
  const cards: Card[] = [];
  for (let from = namesStart; from < card.text.length; ) {
    const limit = from + LAST_COLUMN - namesStart;
    const to = card.text.length <= limit ? card.text.length - 1 : card.text.lastIndexOf(',', limit - 1);
    if (to < from) return overflow(card, LAST_COLUMN, 'one name does not fit a card', reporter);
    const include = joined(cut(card, 0, namesStart), cut(card, from, to));
    cards.push({ ...include, text: `${include.text})` });
    from = to + 1;
  }
  return cards;
}
