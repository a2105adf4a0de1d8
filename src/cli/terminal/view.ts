import { type Paint, printable } from '../../model/diagnostics/render.js';
import { columns, wrapWords } from '../columns.js';

/** The first row is the heading. */
export type Rows = string[][];

/** How one report is shown to a person, and to a spreadsheet. */
export interface View<T> {
  text(report: T, paint: Paint): string;
  table(report: T): Rows;
}

const WIDTH = 100;

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

export function line(text: string): string {
  return `${printable(text).trimEnd()}\n`;
}

export function title(text: string, { bold }: Paint): string {
  return `${bold(printable(text))}\n`;
}

/** Running text behind a label, wrapped under itself. */
export function paragraph(text: string, label = ''): string {
  const room = Math.max(40, WIDTH - label.length);
  const lines = wrapWords(oneLine(text), room);
  return lines.map((each, index) => line((index === 0 ? label : ' '.repeat(label.length)) + each)).join('');
}

/** Labels with their values. One that has no value is left out. */
export function facts(pairs: (readonly [string, string | null])[]): string {
  const given = pairs.filter(([, value]) => value);
  const width = Math.max(0, ...given.map(([label]) => label.length)) + 2;
  return given.map(([label, value]) => paragraph(value ?? '', label.padEnd(width))).join('');
}

/** Aligned rows, without the columns that are blank throughout. A table of no rows is nothing. */
export function table([head = [], ...body]: Rows, { dim }: Paint): string {
  if (body.length === 0) return '';
  const kept = head.map((_, index) => body.some((row) => row[index]));
  const rows = [head, ...body].map((row) => head.flatMap((_, index) => (kept[index] ? [row[index] ?? ''] : [])));
  return columns(rows, dim);
}

export function indented(text: string, by = 2): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(by));
}

/** A heading and what stands under it. It is nothing if that is nothing. */
export function section(heading: string, content: string, paint: Paint): string {
  return content && `\n${title(heading, paint)}${indented(content)}`;
}

/** `2026-01-31 23:59 UTC`. */
export function moment(time: string | null): string {
  return time === null ? '' : `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
}

export function valueText(value: string | null, secret: boolean): string {
  return secret ? '(secret)' : value === null ? '(no value)' : value || '(blank)';
}
