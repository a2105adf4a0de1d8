import type { Origin } from '../model/diagnostics/origin.js';

/** The letter before a placeholder's hyphen; blank for `#NAME#`. */
export type Family = '' | 'V' | 'G' | 'D' | 'P' | 'N' | 'I' | 'T' | 'S';

export interface Literal extends Origin {
  kind: 'literal';
  text: string;
}

export interface Placeholder extends Origin {
  kind: 'placeholder';
  family: Family;
  name: string;
  argument: Piece[] | undefined;
}

/** Quoted text or a number in an expression. */
export interface Constant extends Origin {
  kind: 'constant';
  pieces: Piece[];
}

export interface Name extends Origin {
  kind: 'name';
  /** In upper case. It is empty for `this`. */
  path: string[];
  /** The number of `../` before it. */
  up: number;
  /** It starts with `@`. */
  special: boolean;
}

export interface Call extends Origin {
  kind: 'call';
  helper: string;
  operands: Expression[];
}

export type Expression = Constant | Name | Call;

/** What gives text within a line. */
export type Piece = Literal | Placeholder | Expression;

export interface Block extends Origin {
  kind: 'if' | 'unless' | 'each' | 'data' | 'member';
  subject: Expression;
  /** The subject as it was written, for `explain`. */
  written: string;
  /** The names in `as |ITEM INDEX|`. */
  names: string[];
  body: Node[];
  otherwise: Node[];
}

/** The continuation mark in column 72. */
export interface Mark extends Origin {
  kind: 'mark';
  character: string;
  /** The line ran up to it, so a shorter or longer text would change what is continued. */
  filled: boolean;
}

/** `silent` stands for a tag that writes nothing: a line of only such tags leaves no card. */
export type Node = Piece | Block | Mark | (Origin & { kind: 'line-end' | 'silent' });

/** A `step` or `takes` tag. */
export interface Tag extends Origin {
  name: string;
  options: Map<string, string>;
}

export interface Template {
  nodes: Node[];
  step: Tag[];
  takes: Tag[];
  includes: Placeholder[];
}
