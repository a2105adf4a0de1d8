import { nameOf, placesOf } from '../../model/blame.js';
import { type Card, cut, valuesIn } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { layOutData } from '../shared/layout/data.js';
import { checkCard, overflow, refuseOpening } from '../shared/layout/faults.js';
import { breakAfterComma, continued, LAST_COLUMN, marked, readOperands } from '../shared/layout/operands.js';
import { layOutComment } from '../shared/layout/prose.js';

/** Records vary in length. This is as much as every program is known to take. */
export const RECORD_LENGTH = 256;
/** A command is read up to this column. */
const COMMAND_WIDTH = 72;
const REMARK = /^(\/\/?)(\.\S+ +| *)(REMARK|REM|REMA)( |$)/;
const STARTS_PROGRAM = /^\/(\.\S+ +| *)(START-|STA-|EXEC\b|RESUME)/;
const INDENT = '    ';

export function isComment(card: string): boolean {
  return REMARK.test(card) || card.startsWith('* ') || card === '*';
}

export function layOut(cards: readonly Card[], reporter: Reporter): Card[] {
  const out: Card[] = [];
  let isReading = false;
  let isContinued = false;
  let quoted = false;
  for (const card of cards) {
    const prefix = /^\/\/?/.exec(card.text)?.[0];
    const isInput = (isReading && !isContinued) || card.data !== undefined;
    const isData = !prefix || (isInput && refuseOpening(card, prefix, 'end the in-stream data', reporter));
    const isRemark = !isContinued && REMARK.test(card.text);
    checkCard(card, isData ? isComment(card.text) : isRemark, reporter);
    if (isData) {
      // LMS ends an element there.
      if (isInput && card.text.startsWith('*END')) refuseOpening(card, '*END', 'end the in-stream data', reporter);
      out.push(...layOutData(card, { recordLength: RECORD_LENGTH, margin: RECORD_LENGTH }, reporter));
      continue;
    }
    refuseHyphen(card, reporter);
    if (!card.spans && card.text.length <= RECORD_LENGTH) out.push(card);
    else if (isRemark) out.push(...layOutComment(card, `${prefix}REMARK `, COMMAND_WIDTH));
    else out.push(...layOutCommand(card, prefix, quoted, reporter));
    if (prefix === '/' && !isContinued) isReading = STARTS_PROGRAM.test(card.text);
    const last = out.at(-1)?.text ?? '';
    isContinued = last.endsWith('-') || last[LAST_COLUMN] === '-';
    quoted = isContinued && !isRemark && readOperands(card.text, 0, quoted, true).endsQuoted;
  }
  return out;
}

function refuseHyphen(card: Card, reporter: Reporter): void {
  const values = card.text.endsWith('-') && !card.mark ? valuesIn(card, card.text.length - 1, card.text.length) : [];
  const span = values.find(({ value }) => value.text.trimEnd().endsWith('-'));
  if (!span) return;
  const message = `${nameOf(span.value)} ends the line in a hyphen, which would join the next line to it.`;
  reporter.among('error', 'unsafe-value', message, placesOf(card, span.start, [span]));
}

/** The hyphen goes in column 72, which suits both of SDF's continuation modes. */
function layOutCommand(given: Card, prefix: string, quoted: boolean, reporter: Reporter): Card[] {
  if (given.text.length <= (given.mark ? LAST_COLUMN : COMMAND_WIDTH)) return [marked(given, given.mark?.character)];
  // Blanks before the hyphen do no harm after a comma or a blank, and become part of anything else.
  const isLoose = !given.mark && /[, (]-$/.test(given.text) && !readOperands(given.text, 0, quoted, true).endsQuoted;
  const body = cut(given, 0, given.text.slice(0, -1).trimEnd().length);
  const card = isLoose ? { ...body, mark: { character: '-', filled: false } } : given;
  const { text } = card;
  const operands = readOperands(text, 0, quoted, true);
  const nameEnd = /^\/\/?(\.\S+ +| *)[A-Z][A-Z0-9-]* (?=\S)/.exec(text)?.[0].length;
  const cards: Card[] = [];
  let lead = '';
  for (let from = 0; from < text.length; ) {
    const limit = from + LAST_COLUMN - lead.length;
    const afterName = from === 0 && !quoted && nameEnd && nameEnd < limit ? nameEnd : undefined;
    const early = text.length <= limit ? text.length : (breakAfterComma(operands, from, limit) ?? afterName);
    const to = early ?? limit;
    // Text that was cut in the middle goes on right behind the slash, where a second slash would make it a statement.
    if (early === undefined && text[to] === '/')
      return overflow(card, COMMAND_WIDTH, 'would be continued at a slash', reporter);
    cards.push(cut(card, from, to, lead));
    lead = early === undefined ? prefix : prefix + INDENT;
    from = to;
  }
  return continued(cards, '-', card);
}
