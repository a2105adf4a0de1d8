import { type Card, originOf, type ValueSpan } from './card.js';
import { isShipped } from './diagnostics/origin.js';
import type { Note } from './diagnostics/reporter.js';
import { ancestry, type Text } from './value.js';

const MOST_NOTES = 4;

/** The places behind an error in a card: the skeleton's line, and where its values were set. */
export function placesOf(card: Card, column: number, values: ValueSpan[]): Note[] {
  const blank = values.find(({ start, end }) => start === column && end === column);
  const notes = [{ message: 'This is the line in the skeleton.', origin: blank?.origin ?? originOf(card, column) }];
  const seen = new Set<string>();
  for (const value of ancestry(values.map((span) => span.value))) {
    const { source, offset } = value.origin;
    const key = `${source.path} ${offset}`;
    if (!value.name || source === card.origin.source || seen.has(key) || value.use?.kind === 'product') continue;
    seen.add(key);
    notes.push({ message: `${capitalised(value.name)} is set here.`, origin: value.origin });
  }
  const [line, ...others] = notes;
  const isOwn = (note: Note): number => Number(!isShipped(note.origin.source));
  return [line as Note, ...others.sort((a, b) => isOwn(b) - isOwn(a)).slice(0, MOST_NOTES)];
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `DSN (SYS2.LOAD)`, for a message. */
export function nameOf({ name, text, secret }: Text): string {
  const shown = secret ? 'a secret' : text.length > 60 ? `${text.slice(0, 57)}...` : text || 'blank';
  return name ? `${name} (${shown})` : shown;
}
