import type { BaseStatement, CardRange } from '../../model/statement.js';

export function beginStatement<Kind extends string>(
  kind: Kind,
  line: number,
  name = '',
  operation = '',
  operationColumn = 1,
): BaseStatement<Kind> {
  return {
    kind,
    name,
    operation,
    operationColumn,
    operands: '',
    pieces: [],
    first: line,
    last: line,
    data: undefined,
    broken: false,
  };
}

export function operationSpan({ first, operation, operationColumn }: BaseStatement): CardRange {
  return { line: first, column: operationColumn, length: Math.max(1, operation.length) };
}

/** Knows the last card that starts with each pair of characters, so that no search passes a card twice. */
export class DelimiterIndex {
  #last: Map<string, number> | undefined;

  constructor(readonly lines: readonly string[]) {}

  comesAfter(delimiter: string, line: number): boolean {
    this.#last ??= new Map(this.lines.map((card, index) => [card.slice(0, 2), index + 1]));
    return (this.#last.get(delimiter.slice(0, 2)) ?? 0) > line;
  }
}

/** Lets the check across files use what the check of each file has read, for as long as its lines are held. */
export class Readings<T> {
  readonly #byLines = new WeakMap<readonly string[], T>();

  keep(lines: readonly string[], reading: T): void {
    this.#byLines.set(lines, reading);
  }

  /** Gives what was kept, once; otherwise it reads. */
  take(lines: readonly string[], read: (lines: readonly string[]) => T): T {
    const kept = this.#byLines.get(lines);
    this.#byLines.delete(lines);
    return kept ?? read(lines);
  }
}
