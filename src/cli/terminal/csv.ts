import { printable } from '../../model/diagnostics/render.js';
import type { Rows } from './view.js';

/** A spreadsheet runs a cell that starts with one of these, or with their full-width forms, as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

/** Rows as RFC 4180 has them. A cell that would be a formula gets an apostrophe, which keeps it text. */
export function csv(rows: Rows): string {
  return rows.map((row) => `${row.map((text) => cell(text ?? '')).join(',')}\r\n`).join('');
}

function cell(given: string): string {
  const plain = printable(given.replace(/\r?\n/g, ' '));
  const text = FORMULA.test(plain) ? `'${plain}` : plain;
  // Where the decimal mark is a comma, spreadsheets split at semicolons.
  return /[",;]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
