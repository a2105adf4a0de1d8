import type { Dialect, Stretch } from '../../model/dialect.js';
import { RAW_CHARACTER } from '../../model/raw-character.js';
import type { ImportedParameter, Job, Line } from './job.js';

/** A character that can stand inside a name, for regular expressions. */
export const NAME_PART = '[A-Za-z0-9$#@]';

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** A value that is neither part of a longer name nor a symbol's name, nor a keyword. */
export function wholeWord(value: string, flags = 'g'): RegExp {
  const before = new RegExp(`^${NAME_PART}`).test(value) ? `(?<!${NAME_PART}|&)` : '';
  const after = new RegExp(`${NAME_PART}$`).test(value) ? `(?!${NAME_PART}|=(?!=))` : '';
  return new RegExp(before + literally(value) + after, flags);
}

/** How the end of a card is tied to its columns. */
export interface Margin {
  /** The number of characters before those that keep their columns. */
  width: number;
  /** The text runs up to column 71 and goes on in the next card, so its length matters. */
  filled: boolean;
}

/** Columns 72 to 80 stay in place if they hold a continuation mark or a sequence field, and not just more text. */
export function marginOf({ text, role, slots }: Line, next: Line | undefined, dialect: Dialect): Margin {
  const whole = { width: text.length, filled: false };
  const isOverlong = slots.some(
    ({ start, end, parameter }) => parameter?.kind === 'placeholder' && start < 72 && end > 71,
  );
  if (text.length < 72 || text.length > 80 || role === 'comment' || isOverlong) return whole;
  const [last, mark] = [text.charAt(70), text.charAt(71)];
  const isContinued =
    role === 'statement'
      ? dialect.rejoinsStrings
        ? /^(\/\/|\* \$\$)? +\S/.test(next?.text ?? '')
        : mark === '-'
      : /^ {15}\S/.test(next?.text ?? '');
  if (mark !== ' ' && isContinued) return { width: 71, filled: !/[ ,]/.test(last) };
  const standsApart = last === ' ' && (text.length === 72 || text.charAt(69) === ' ' || /^\w{8}$/.test(text.slice(72)));
  const hasField = mark === ' ' && (role === 'statement' || /^\S{8}$/.test(text.slice(72)));
  return standsApart || hasField ? { width: 71, filled: false } : whole;
}

/** Places parameters on the cards of some jobs. Whoever asks first for some columns gets them. */
export class Slotter {
  /** Places where a parameter's value had to stay text, because the card would not bear another length. */
  readonly missed: { parameter: ImportedParameter; line: Line; start: number }[] = [];

  constructor(
    readonly jobs: readonly Job[],
    readonly dialect: Dialect,
  ) {}

  *lines(): Generator<[line: Line, next: Line | undefined, job: Job]> {
    for (const job of this.jobs)
      for (const [index, line] of job.lines.entries()) yield [line, job.lines[index + 1], job];
  }

  isFree({ slots }: Line, { start, end }: Stretch): boolean {
    return !slots.some((slot) => (slot.start < end && slot.end > start) || slot.start === start);
  }

  /** False if the place is taken or cannot hold a parameter. */
  place(line: Line, next: Line | undefined, stretch: Stretch, parameter: ImportedParameter | undefined): boolean {
    if (!this.isFree(line, stretch) || line.role === 'other') return false;
    const slot = { start: stretch.start, end: stretch.end, parameter };
    const slots = [...line.slots, slot].sort((a, b) => a.start - b.start);
    const { width, filled } = marginOf({ ...line, slots }, next, this.dialect);
    if (width < line.text.length && slot.end > width) return false;
    // Layout wraps a comment that holds a value, on some systems from column 72 on.
    if (line.role === 'comment' && line.text.length > 72) return false;
    const isRigid =
      line.role !== 'statement'
        ? filled || RAW_CHARACTER.test(line.text)
        : !this.dialect.rejoinsStrings && (filled || line.text.length > 72);
    if (isRigid) {
      if (parameter && line.role !== 'comment') this.missed.push({ parameter, line, start: slot.start });
      return false;
    }
    line.slots = slots;
    return true;
  }

  /** Places a parameter at every match, and gives the number of places. The pattern is global. */
  placeAll(pattern: RegExp, parameter: ImportedParameter): number {
    let count = 0;
    for (const [line, next] of this.lines()) {
      if (line.text.includes(parameter.value)) {
        for (const { 0: found, index: start } of line.text.matchAll(pattern))
          if (this.place(line, next, { start, end: start + found.length }, parameter)) count++;
      }
      if (line.text.length < 71 || line.role === 'comment' || !/^(\/\/| {2}) {13}\S/.test(next?.text ?? '')) continue;
      for (const { 0: found, index: start } of (line.text.slice(0, 71) + next?.text.slice(15)).matchAll(pattern))
        if (start < 71 && start + found.length > 71) this.missed.push({ parameter, line, start });
    }
    return count;
  }
}
