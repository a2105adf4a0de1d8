import { nameOf, placesOf } from '../../../model/blame.js';
import { type Card, type ValueSpan, valuesIn } from '../../../model/card.js';
import type { Reporter } from '../../../model/diagnostics/reporter.js';

/** `With DSN (…), the card`: the longest values, since those are the ones to shorten. */
export function causeOf(card: Card): { subject: string; values: ValueSpan[] } {
  const values = valuesIn(card)
    .filter(({ value }) => value.text !== '')
    .sort((a, b) => b.value.text.length - a.value.text.length)
    .slice(0, 2);
  const names = [...new Set(values.map((span) => nameOf(span.value)))];
  return { subject: names.length > 0 ? `With ${names.join(' and ')}, the card` : 'The card', values };
}

export function excessOf(card: Card, limit: number): string {
  const excess = card.text.length - limit;
  return `is ${excess} ${excess === 1 ? 'character' : 'characters'} too long: it reaches column ${card.text.length}`;
}

/** Reports a card that cannot be made to fit, and gives what stands in for it. */
export function overflow(card: Card, limit: number, why: string, reporter: Reporter): Card[] {
  const { subject, values } = causeOf(card);
  const message = `${subject} ${excessOf(card, limit)}, and ${why}.`;
  const hint = values.length > 0 ? 'Shorten the value, or give it a card of its own in the skeleton.' : undefined;
  reporter.among('error', 'card-overflow', message, placesOf(card, values[0]?.start ?? limit, values), hint);
  return [{ ...card, text: card.text.slice(0, limit), mark: undefined }];
}

/** Refuses a value that supplies, or makes way for, one of a card's first characters. True if there is one. */
export function refuseOpening(card: Card, opening: string, effect: string, reporter: Reporter): boolean {
  const values = valuesIn(card, 0, opening.length).filter((span) => span.start < opening.length);
  const [first] = values;
  if (!first) return false;
  const message = `${nameOf(first.value)} puts ${opening} at the start of a card, which would ${effect}.`;
  reporter.among('error', 'unsafe-value', message, placesOf(card, 0, values));
  return true;
}

/** The first blank ends the operands, and the host takes the rest for a comment without a word. */
export function refuseBlank(card: Card, operandsStart: number, operandsEnd: number, reporter: Reporter): void {
  if (operandsEnd >= card.text.length) return;
  const values = valuesIn(card, operandsEnd, operandsEnd + 1).filter(
    (span) => span.start >= operandsStart && span.end > span.start,
  );
  const [span] = values;
  if (!span) return;
  const message = `The blank in ${nameOf(span.value)} ends the operands, and what follows would be taken for a comment.`;
  reporter.among(
    'error',
    'unsafe-value',
    message,
    placesOf(card, span.start, values),
    'Take the blank out, or put the value in apostrophes.',
  );
}

/** Characters that a card may hold only as data that stands as it was written. */
export const RAW = /[\p{Cc}‘’‚“”„]/u;

/** What holds for a card on every system. */
export function checkCard(card: Card, isComment: boolean, reporter: Reporter): void {
  // Data that is declared to fill its cards, and stands as it was written, may be anything.
  const found = card.data === 80 && !card.spans ? null : RAW.exec(card.text);
  if (found) {
    const places = placesOf(card, found.index, valuesIn(card, found.index, found.index + 1));
    if (found[0] === '\t') {
      reporter.among('error', 'bad-character', 'A tab has no column on a card.', places, 'Replace it with blanks.');
    } else if (found[0] < '\u00a0')
      reporter.among('error', 'bad-character', 'The card holds a control character.', places);
    else if (!isComment && card.data !== 'text') {
      const message = `${found[0]} is a typographic quote, which the host does not take for a quote.`;
      reporter.among('error', { rule: 'typographic-quote' }, message, places, `Write ' or ".`);
    }
  }
  if (isComment || !card.spans || card.data === 'text') return;
  for (const span of card.spans) {
    const { value, start, end } = span;
    if (!value || start < end) continue;
    const isOperand = card.text[start - 1] === '=' && /^[,) ]?$/.test(card.text.charAt(start));
    if (!isOperand && (value.typing?.type ?? 'text') === 'text') continue;
    const effect = isOperand ? `${/[\w-]*=$/.exec(card.text.slice(0, start))?.[0]} has no value` : 'cannot be written';
    const message = `${value.name ?? 'A value'} is blank, and so ${effect}.`;
    const hint = 'Give it a value, or leave the operand out with {{#if}}.';
    reporter.among('error', { rule: 'empty-value' }, message, placesOf(card, start, [{ ...span, value }]), hint);
  }
}
