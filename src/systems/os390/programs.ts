import { type Card, cut, joined } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { overflow } from '../shared/layout/faults.js';
import { continued, LAST_COLUMN, RESUME, readOperands, sharedCards, shareOut } from '../shared/layout/operands.js';

const MARGINS: [number, string][] = [
  [71, 'ASMA90 IEV90 IFOX00 ASMBLR IEUASM'],
  [71, 'IEWL HEWL IEWBLINK HEWLKED HEWLH096 LINKEDIT'],
  [71, 'AMASPZAP IMASPZAP IEBCOPY SORT ICEMAN DFHCSDUP'],
  [72, 'IDCAMS IKJEFT01 IKJEFT1A IKJEFT1B GIMSMP ADRDSSU ICKDSF ICETOOL'],
  [80, 'IEBGENER ICEGENER IEBUPDTE'],
];

const MARGIN_OF = new Map(MARGINS.flatMap(([margin, names]) => names.split(' ').map((name) => [name, margin])));

/** The last column of its input that a system program reads. */
export function marginOf(program: string | undefined): number | undefined {
  return MARGIN_OF.get(program ?? '');
}

/** A long INCLUDE becomes several. Other statements are continued after a comma, with a mark in column 72. */
export function layOutLinkageEditor(card: Card, reporter: Reporter): Card[] {
  const include = /^( +INCLUDE +[\w$#@]+\()[\w$#@,]+\)$/.exec(card.text)?.[1];
  if (include && !card.mark && include.length < LAST_COLUMN - 9) {
    const cards: Card[] = [];
    for (let from = include.length; from < card.text.length; ) {
      const limit = from + LAST_COLUMN - include.length;
      const to = card.text.length <= limit ? card.text.length - 1 : card.text.lastIndexOf(',', limit - 1);
      if (to < from) return overflow(card, LAST_COLUMN, 'one name does not fit a card', reporter);
      const piece = joined(cut(card, 0, include.length), cut(card, from, to));
      cards.push({ ...piece, text: `${piece.text})` });
      from = to + 1;
    }
    return cards;
  }
  const start = /^ {15}(?=\S)|^ +\S+ +/.exec(card.text)?.[0].length ?? 0;
  const operands = readOperands(card.text, start);
  const shares = operands.end === card.text.length && shareOut(card.text, operands, [start], [RESUME]);
  if (!shares)
    return overflow(card, LAST_COLUMN, 'has no comma at which the linkage editor could continue it', reporter);
  return continued(sharedCards(card, shares, cut(card, 0, start), ''), 'X', card);
}
