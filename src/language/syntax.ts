import type { ContinuationMark } from '../model/card.js';
import type { Origin } from '../model/diagnostics/origin.js';

/** The letter before a placeholder's hyphen; blank for `#NAME#`. */
export type Family = '' | 'V' | 'G' | 'D' | 'P' | 'N' | 'I' | 'T' | 'S';

export interface Literal extends Origin {
  kind: 'literal';
  text: string;
  /** They are reported where their names have a value. */
  halves: HalfPlaceholder[];
}

/** Text that looks like a placeholder with one `#` lost. */
export interface HalfPlaceholder extends Origin {
  written: string;
  /** The values that it could stand for. One of jclgen's own placeholders has none. */
  names: string[] | undefined;
}

export interface Placeholder extends Origin {
  kind: 'placeholder';
  family: Family;
  name: string;
  argument: Inline[] | undefined;
}

/** Quoted text or a number in an expression. */
export interface Constant extends Origin {
  kind: 'constant';
  parts: Inline[];
  isNumber?: boolean;
}

export interface Name extends Origin {
  kind: 'name';
  /** Where it is sought: `NAME` and `../NAME`; `this.NAME` and `./NAME`; `@root.NAME`; `@name`. */
  start: 'nearest' | 'item' | 'root' | 'special';
  /** As typed. It is empty for `this` and `@root`. */
  path: string[];
  /** The number of `../` before it. */
  up: number;
}

export interface Call extends Origin {
  kind: 'call';
  helper: string;
  operands: Expression[];
}

export type Expression = Constant | Name | Call;

/** What gives text within a line. */
export type Inline = Literal | Placeholder | Expression;

export const BLOCK_HELPERS = ['if', 'unless', 'each', 'with', 'data', 'member'] as const;

export interface Block extends Origin {
  kind: 'block';
  helper: (typeof BLOCK_HELPERS)[number];
  subject: Expression;
  /** The subject as it was written, for `explain`. */
  written: string;
  /** The number 0 counts as true. */
  includesZero: boolean;
  /** The names in `as |ITEM KEY|`, as typed. */
  parameters: string[];
  body: Node[];
  otherwise: Node[];
}

export interface Mark extends Origin, ContinuationMark {
  kind: 'mark';
}

/** The line break behind a tag that stands alone on its line. Handlebars removes it. */
export interface LoneTagEnd extends Origin {
  kind: 'lone-tag-end';
  /** Whether it ends a card that has been begun. `unless-joined`: not one in which `~` has joined lines. */
  endsCard: 'always' | 'unless-joined' | 'never';
}

/** `silent` stands for a tag that writes nothing, and `join` for a line break that `~` has removed. */
export type Node = Inline | Block | Mark | LoneTagEnd | Sign<'line-end'> | Sign<'silent'> | Sign<'join'>;

type Sign<Kind> = Origin & { kind: Kind };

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
