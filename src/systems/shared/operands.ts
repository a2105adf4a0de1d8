/** `KEYWORD=value`, or a positional value. The numbers are offsets in the statement's joined operands. */
export interface Operand {
  keyword: string | undefined;
  value: string;
  start: number;
  valueStart: number;
  end: number;
}

const [BLANK, APOSTROPHE, OPEN, CLOSE, COMMA, EQUALS] = [32, 39, 40, 41, 44, 61];

/** Splits at the commas outside apostrophes and parentheses. One level only, so no nesting can exhaust the stack. */
export function splitOperands(text: string, base = 0): Operand[] {
  const operands: Operand[] = [];
  if (text === '') return operands;
  let start = 0;
  let equals = -1;
  let mayBeKeyword = true;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > EQUALS) continue;
    if (code === APOSTROPHE) {
      const close = text.indexOf("'", at + 1);
      at = close < 0 ? text.length : close;
      mayBeKeyword = false;
    } else if (code === OPEN) {
      depth++;
      mayBeKeyword = false;
    } else if (code === CLOSE) depth--;
    else if (code === EQUALS && mayBeKeyword) {
      equals = at;
      mayBeKeyword = false;
    } else if (code === COMMA && depth <= 0) {
      operands.push(operandAt(text, base, start, equals, at));
      start = at + 1;
      equals = -1;
      mayBeKeyword = true;
    }
  }
  operands.push(operandAt(text, base, start, equals, text.length));
  return operands;
}

/** BS2000 allows blanks around commas and equals signs. They belong to no value. */
function operandAt(text: string, base: number, from: number, equals: number, to: number): Operand {
  let start = from;
  let end = to;
  while (start < end && text.charCodeAt(start) === BLANK) start++;
  while (end > start && text.charCodeAt(end - 1) === BLANK) end--;
  let valueStart = equals < 0 ? start : equals + 1;
  while (valueStart < end && text.charCodeAt(valueStart) === BLANK) valueStart++;
  return {
    keyword: equals < 0 ? undefined : text.slice(start, equals).trimEnd(),
    value: text.slice(valueStart, end),
    start: base + start,
    valueStart: base + valueStart,
    end: base + end,
  };
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closingOf(text: string, open: number): number {
  let depth = 0;
  let quoted = false;
  for (let at = open; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === APOSTROPHE) quoted = !quoted;
    else if (quoted) continue;
    else if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at;
  }
  return -1;
}

export function isList(value: string): boolean {
  return value.charCodeAt(0) === OPEN && closingOf(value, 0) === value.length - 1;
}

/** The subparameters of `(a,b)`. A value without parentheses is a list of one. */
export function itemsOf({ value, valueStart }: Operand): Operand[] {
  return isList(value) ? splitOperands(value.slice(1, -1), valueStart + 1) : splitOperands(value, valueStart);
}

/** The offset of a parenthesis that has no partner, or -1. */
export function unpairedParenthesis(text: string): number {
  let outermost = -1;
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > CLOSE) continue;
    if (code === APOSTROPHE) quoted = !quoted;
    else if (quoted) continue;
    else if (code === OPEN && depth++ === 0) outermost = at;
    else if (code === CLOSE && --depth < 0) return at;
  }
  return depth > 0 ? outermost : -1;
}

/** The offset of the apostrophe that opens a string with no end, or -1. */
export function unclosedString(text: string): number {
  let open = -1;
  let closed = -2;
  let last = -1;
  for (let at = text.indexOf("'"); at >= 0; at = text.indexOf("'", at + 1)) {
    if (open >= 0) [last, open, closed] = [open, -1, at];
    else open = closed === at - 1 ? last : at;
  }
  return open;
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
  return text.includes("'") ? text.replace(/'[^']*'/g, (string) => `'${' '.repeat(string.length - 2)}'`) : text;
}

export function isNumberIn(value: string, least: number, most: number): boolean {
  return /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most;
}

/** A set written as words between blanks. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
