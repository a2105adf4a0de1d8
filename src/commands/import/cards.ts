import { readColumns } from '../../language/columns.js';
import type { Dialect, Stretch } from '../../model/dialect.js';
import type { Line, Slot } from './job.js';
import { marginOf } from './slots.js';

/** A line of a skeleton, with the cards that it stands for. */
export interface Row {
  text: string;
  lines: readonly Line[];
}

/** From here on, the operation leaves room for any name before it. */
const OPERATION_COLUMN = 12;

/** A `#` or `{` that would open something; the same where a placeholder may follow and close it. */
const OPENING = /#(?=[VG]-[A-Z]|[A-Za-z_$@][\w$@.-]*(?:#|\{\{)|[DPdp]-[\w-]+\()|\{(?=\{)/g;
const OPENING_BEFORE_MORE = new RegExp(`${OPENING.source}|#(?=[A-Za-z_$@][\\w$@.-]*$)`, 'g');

/** Text that must stay text in a skeleton or value. `isLast` says that no placeholder can follow it on its line. */
export function escaped(text: string, isLast = true): string {
  return text.replace(isLast ? OPENING : OPENING_BEFORE_MORE, (found) => (found === '#' ? '#S-HASH#' : '#S-BRACE#'));
}

function joinPieces(
  line: Line,
  { start, end }: Stretch,
  literal: typeof escaped,
  value: (slot: Slot) => string,
): string {
  let [text, at] = ['', start];
  for (const slot of line.slots) {
    if (
      slot.start < start ||
      (slot.end > end && end < line.text.length) ||
      (slot.start >= end && end < line.text.length)
    )
      continue;
    text += literal(line.text.slice(at, slot.start).padEnd(slot.start - at), false) + value(slot);
    at = slot.end;
  }
  return text + literal(line.text.slice(at, end), end >= line.text.length);
}

/** A stretch of a card as a skeleton has it. */
export function written(line: Line, stretch: Stretch): string {
  return joinPieces(line, stretch, escaped, ({ parameter }) => (parameter ? `#V-${parameter.name}#` : '#P-JOB#'));
}

/** A whole card as a skeleton has it. What stands from column 72 on is held there. */
export function writtenCard(line: Line, next: Line | undefined, dialect: Dialect): string {
  const { text } = line;
  const whole = written(line, { start: 0, end: text.length });
  const { width } = marginOf(line, next, dialect);
  // Job cards that differ only in the length of their names then become one skeleton.
  const aligned = (card: string): string =>
    card.replace(/^\/\/#P-JOB# +(?=\S)/, (head) => {
      const column = text.search(/(?<= )\S/) + 1;
      return column >= OPERATION_COLUMN ? `//#P-JOB##T-${column}#` : head;
    });
  if (whole === text || width === text.length) return aligned(whole);
  return `${written(line, { start: 0, end: text.slice(0, width).trimEnd().length })}#T-72#${escaped(text.slice(width))}`;
}

/** The card that comes of it if some parameters have other values. */
export function cardWith(
  line: Line,
  next: Line | undefined,
  dialect: Dialect,
  values: (slot: Slot) => string | undefined,
): string {
  const { width } = marginOf(line, next, dialect);
  const value = (slot: Slot): string => values(slot) ?? line.text.slice(slot.start, slot.end);
  const body = joinPieces(line, { start: 0, end: width }, String, value).trimEnd();
  return width < line.text.length ? body.padEnd(width) + line.text.slice(width) : body;
}

/** Puts `{{#data 80}}` round each run of rows whose cards use all their columns. */
export function markWideData(rows: readonly Row[], isWide: (row: Row) => boolean): Row[] {
  const wide = rows.map(isWide);
  // One block for a whole text reads better than one for each of its long lines.
  const isPlain = ({ text, lines: [line] }: Row): boolean => line?.role === 'data' && line.text === text;
  let from = -1;
  for (const [index, row] of rows.entries()) {
    if (wide[index] && from >= 0) wide.fill(true, from, index);
    if (wide[index]) from = index;
    else if (!isPlain(row)) from = -1;
  }
  return rows.flatMap((row, index) => [
    ...(wide[index] && !wide[index - 1] ? [{ text: '{{#data 80}}', lines: [] }] : []),
    row,
    ...(wide[index] && !wide[index + 1] ? [{ text: '{{/data}}', lines: [] }] : []),
  ]);
}

/**
 * The text of a skeleton. An empty comment ends each line whose last characters would be taken for a sequence number,
 * or for a continuation mark that the card did not have.
 */
export function skeletonText(rows: readonly Row[]): string {
  // Blank lines at the end of a skeleton are no cards.
  const texts = rows.map(({ text }, index) => (text === '' && index === rows.length - 1 ? '{{""}}' : text));
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const [index, read] of readColumns(texts.join('\n')).text.split('\n').entries()) {
      if (read.trimEnd() === texts[index]) continue;
      texts[index] += ' {{!}}';
      isSettled = false;
    }
  }
  return texts.map((text) => `${text}\n`).join('');
}
