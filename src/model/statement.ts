/** Where one card's part of a statement's operands lies. */
export interface OperandLine {
  /** Its start in the joined text. */
  offset: number;
  line: number;
  column: number;
  length: number;
  /** It goes on with a string from the card before. */
  startsQuoted: boolean;
}

/** A statement's operands, joined across its cards. */
export interface OperandField {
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
export interface LineRange {
  first: number;
  last: number;
}

/** In-stream data. */
export interface InStreamData extends LineRange {
  /** The card with the delimiter, if one ends the data. */
  delimiter: number | undefined;
}

/** What the readers of all three systems give: a statement on the cards from `first` to `last`. */
export interface BaseStatement<Kind extends string = string> extends OperandField, LineRange {
  kind: Kind;
  name: string;
  operation: string;
  operationColumn: number;
  data: InStreamData | undefined;
  /** Its cards could not be joined for certain, so its operands may be incomplete. */
  broken: boolean;
}
