import type { CardRange, Field, OperandLine } from '../../model/statement.js';

export function append(field: Field, text: string, line: number, column: number): void {
  field.pieces.push({ offset: field.operands.length, line, column });
  field.operands += text;
}

function pieceAt(pieces: readonly OperandLine[], offset: number): number {
  let low = 0;
  let high = pieces.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((pieces[middle]?.offset ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where the joined text from `start` to `end` was written, as far as it lies on one card. */
export function spanOf({ operands, pieces }: Field, start: number, end = start + 1): CardRange {
  const index = pieceAt(pieces, start);
  const { offset, line, column } = pieces[index] ?? { offset: 0, line: 1, column: 1 };
  const limit = pieces[index + 1]?.offset ?? operands.length;
  return { line, column: column + start - offset, length: Math.max(1, Math.min(end, limit) - start) };
}

export function isBlank(code: number): boolean {
  return code === 32 || code === 9;
}

/** The index of the first character at or after `from` that is no blank, or `limit`. */
export function skipBlanks(text: string, from: number, limit = text.length): number {
  let at = from;
  while (at < limit && isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** The index of the first blank at or after `from`, or `limit`. */
export function skipWord(text: string, from: number, limit = text.length): number {
  let at = from;
  while (at < limit && !isBlank(text.charCodeAt(at))) at++;
  return at;
}

/** Reads up to the first blank outside apostrophes, where IBM's job languages let a comment begin. */
export function scanOperands(text: string, from: number, limit: number, inString: boolean) {
  let quoted = inString;
  let end = from;
  for (; end < limit; end++) {
    const code = text.charCodeAt(end);
    if (code === 39) quoted = !quoted;
    else if (!quoted && isBlank(code)) break;
  }
  return { end, quoted };
}

/** The part of a field from `start` to `end`, which still knows where it was written. */
export function sliceField(field: Field, start: number, end: number): Field {
  const { line, column } = spanOf(field, start);
  const pieces = [{ offset: 0, line, column }];
  for (let index = pieceAt(field.pieces, start) + 1; index < field.pieces.length; index++) {
    const piece = field.pieces[index];
    if (!piece || piece.offset >= end) break;
    pieces.push({ ...piece, offset: piece.offset - start });
  }
  return { operands: field.operands.slice(start, end), pieces };
}
