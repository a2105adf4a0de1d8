import { type Operand, unquote } from '../../shared/operands.js';

const SYMBOL = /&&|&([A-Z$#@][A-Z0-9$#@]{0,7})\.?/g;
const LONGEST_VALUE = 255;

/** The values that SET statements have given so far. */
export class SymbolValues {
  readonly #values = new Map<string, string>();

  set({ keyword, value }: Operand): void {
    if (keyword === undefined) return;
    const text = unquote(this.substitute(value));
    if (text.includes('&') || text.length > LONGEST_VALUE) this.#values.delete(keyword);
    else this.#values.set(keyword, text);
  }

  /** For when statements that are not in this file may have set any symbol. */
  forget(): void {
    this.#values.clear();
  }

  /** Symbols that are not known stay as they are. */
  substitute(text: string): string {
    return text.replace(SYMBOL, (symbol, name?: string) => (name && this.#values.get(name)) ?? symbol);
  }
}

export function symbolsIn(text: string): string[] {
  return [...text.matchAll(SYMBOL)].flatMap((match) => match[1] ?? []);
}
