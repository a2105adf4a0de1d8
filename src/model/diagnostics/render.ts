import type { Diagnostic } from './reporter.js';

export type Paint = Record<'red' | 'yellow' | 'bold' | 'dim', (text: string) => string>;

const PLAIN: Paint = { red: String, yellow: String, bold: String, dim: String };
const EXCERPT_WIDTH = 160;

/** Control characters in a user's text must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\t/g, ' ').replace(/\p{Cc}/gu, '\uFFFD');
}

/** `file:line:column: error code: text`, then the source line, a caret, other places and what to do. */
export function renderDiagnostic(diagnostic: Diagnostic, paint: Paint = PLAIN): string {
  const { file, line, column, severity, code, message, excerpt, hint, notes = [] } = diagnostic;
  const colour = severity === 'error' ? paint.red : paint.yellow;
  const place = paint.bold(printable(`${file}:${line}:${column}:`));
  const lines = [`${place} ${colour(`${severity} ${code}:`)} ${printable(message)}`];
  if (excerpt !== undefined) {
    const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
    lines.push(`    ${printable(excerpt.slice(from, from + EXCERPT_WIDTH))}`);
    lines.push(`    ${' '.repeat(Math.max(0, column - 1 - from))}${colour('^')}`);
  }
  for (const note of notes)
    lines.push(paint.dim(printable(`  ${note.file}:${note.line}:${note.column}: ${note.message}`)));
  if (hint) lines.push(`  ${printable(hint)}`);
  return `${lines.join('\n')}\n`;
}
