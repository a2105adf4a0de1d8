import { isBlank } from './field.js';
import type { Findings } from './findings.js';

/** On OS/390 and VSE statement text stops at this column; the next one marks a continuation. */
export const LAST_COLUMN = 71;
export const RESUME_COLUMN = 16;

export function textEnd(card: string): number {
  return Math.min(card.length, LAST_COLUMN);
}

export function isMarked(card: string): boolean {
  return card.length > LAST_COLUMN && !isBlank(card.charCodeAt(LAST_COLUMN));
}

export function checkCardLengths(lines: readonly string[], findings: Findings): void {
  for (let line = 1; line <= lines.length; line++) {
    const card = lines[line - 1] ?? '';
    const length = card.length > 80 ? card.trimEnd().length : 0;
    if (length <= 80) continue;
    const span = { line, column: 81, length: length - 80 };
    findings.add('card-length', span, `The card has ${length} columns; a job library holds 80.`);
  }
}

const MAY_BE_STRING = /(PARM[\w.]*|\sSET +\w+)=[^,'(]*$/;

/** A string that has lost its first apostrophe ends the operands at its first blank, and the rest is a comment. */
export function checkUnopenedString(card: string, line: number, end: number, findings: Findings): void {
  if (!card.includes("'", end)) return;
  // Behind a value that is often a string, any lone apostrophe counts that is not inside a word.
  const form = MAY_BE_STRING.test(card.slice(0, end))
    ? /^ [^']*'(?![A-Za-z])(?=[^']*$)|^ (?! )[^']*'(?=,|\s\s)/
    : /^ (?! )[^']*'(?=,|\s\s|\s*$)/;
  const comment = form.exec(card.slice(end, LAST_COLUMN))?.[0];
  if (comment === undefined) return;
  const span = { line, column: end + comment.length, length: 1 };
  findings.add('quote', span, 'This apostrophe closes no string, so all behind the first blank is a comment.', {
    hint: 'Put an apostrophe where the string starts.',
    unsure: true,
  });
}
