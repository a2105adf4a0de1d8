/** Where one card's share of a statement's operands lies. */
export interface OperandLine {
  /** Its start in the joined text. */
  offset: number;
  line: number;
  column: number;
}

/** A statement's operands, joined across its cards. */
export interface Field {
  operands: string;
  pieces: OperandLine[];
}

/** Characters on one card. Line and column count from 1. */
export interface CardRange {
  line: number;
  column: number;
  length: number;
}

/** Cards from `first` to `last`, counted from 1. There are none if `last` is the smaller. */
export interface Cards {
  first: number;
  last: number;
}

/** In-stream data. */
export interface Data extends Cards {
  /** The card with the delimiter, if one ends the data. */
  delimiter: number | undefined;
}

/** What the readers of all three systems give: a statement on the cards from `first` to `last`. */
export interface BaseStatement<Kind extends string = string> extends Field, Cards {
  kind: Kind;
  name: string;
  operation: string;
  operationColumn: number;
  data: Data | undefined;
  /** Its cards could not be joined for certain, so its operands may be incomplete. */
  broken: boolean;
}
