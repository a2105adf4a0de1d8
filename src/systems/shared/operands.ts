import { outerCommas, scanOperands } from '../../model/operands.js';

/** `KEYWORD=value`, or a positional value. The numbers are offsets in the statement's joined operands. */
export interface Operand {
  keyword: string | undefined;
  value: string;
  start: number;
  valueStart: number;
  end: number;
}

/**
 * Splits at the commas outside strings and parentheses. `offset` is where the text stands in the joined operands.
 * One level only, so no nesting can exhaust the stack.
 */
export function splitOperands(text: string, offset = 0): Operand[] {
  if (text === '') return [];
  const commas = outerCommas(scanOperands(text));
  return [-1, ...commas].map((before, index) =>
    readOperand(text.slice(before + 1, commas[index]), offset + before + 1),
  );
}

/** BS2000 allows blanks around commas and equals signs. They belong to no value. */
function readOperand(written: string, offset: number): Operand {
  const text = written.trim();
  const start = offset + written.length - written.trimStart().length;
  const end = start + text.length;
  const keyword = /^([^'(=]*)=/.exec(text)?.[1];
  const value = keyword === undefined ? text : text.slice(keyword.length + 1).trimStart();
  return { keyword: keyword?.trimEnd(), value, start, valueStart: end - value.length, end };
}

/** Whether there is something to judge: the operand is not empty, and holds no symbol, whose value is not known here. */
export function isGiven(operand: Operand | undefined): operand is Operand {
  return operand !== undefined && operand.value !== '' && !operand.value.includes('&');
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closingOf(text: string, open: number): number {
  const { punctuation } = scanOperands(text, { start: open });
  return punctuation.find(({ character, depth }) => character === ')' && depth === 0)?.at ?? -1;
}

export function isList(value: string): boolean {
  return value.startsWith('(') && closingOf(value, 0) === value.length - 1;
}

/** The subparameters of `(a,b)`. A value without parentheses is a list of one. */
export function itemsOf({ value, valueStart }: Operand): Operand[] {
  return isList(value) ? splitOperands(value.slice(1, -1), valueStart + 1) : splitOperands(value, valueStart);
}

/** The index behind the list or string that a value starts with, or 0 if it starts with neither. */
export function endOfListOrString(value: string): number {
  return value.startsWith('(') ? closingOf(value, 0) + 1 : (/^(?:'[^']*')+/.exec(value)?.[0].length ?? 0);
}

/** In a text whose last string has no end, the index of the apostrophe that opens it. */
export function startOfOpenString(text: string): number {
  let start = text.lastIndexOf("'");
  // A doubled apostrophe is part of the string.
  while (start > 1 && text[start - 1] === "'") start = text.lastIndexOf("'", start - 2);
  return start;
}

export function isQuoted(value: string): boolean {
  return value.length > 1 && value.startsWith("'") && value.endsWith("'");
}

/** A string's characters: no enclosing apostrophes, and one for each doubled one. */
export function unquote(value: string): string {
  return isQuoted(value) ? value.slice(1, -1).replaceAll("''", "'") : value;
}

/** The text with each string's content blanked out, so that a search sees the syntax alone at the same offsets. */
export function withoutStrings(text: string): string {
  return text.replace(/'[^']*'/g, (string) => `'${' '.repeat(string.length - 2)}'`);
}

export function isNumberIn(value: string, least: number, most: number): boolean {
  return /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most;
}

/** A set written as words between blanks. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
