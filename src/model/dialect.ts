import type { Source } from './diagnostics/origin.js';
import type { BaseStatement } from './statement.js';

/** A stretch of a statement's joined operands. */
export interface Stretch {
  start: number;
  end: number;
}

/** A value on a job card. The line and the offsets on it count from 0. */
export interface CardValue extends Stretch {
  /** The parameter that it belongs in: JOB-CLASS. */
  parameter: string;
  line: number;
}

/** The parts of one job. Lines count from 0, and a part runs up to the start of the next. */
export interface Outline {
  statements: readonly BaseStatement[];
  /** There is at least one. The job card is all before the first. */
  steps: { start: number; name: string; program: string }[];
  /** Where the cards begin that end the job. */
  end: number;
  /** It can be submitted, as a procedure or a fragment cannot. */
  isJob: boolean;
  values: CardValue[];
  /** The names of the data sets, files and libraries that its statements give. */
  datasets: string[];
}

/** What import knows of one job language. */
export interface Dialect {
  outline(lines: readonly string[]): Outline;
  /** The program or procedure that a statement starts, if it does. */
  programOf(statement: BaseStatement): string | undefined;
  /** Programs whose input is source text, in which `<X>` and `@X@` are seldom placeholders. */
  readsSource: RegExp;
  /** Programs whose input names data sets. */
  readsNames: RegExp;
  /** Those among them that take a data set's whole name in apostrophes, and other dotted names without. */
  quotesNames?: RegExp;
  /** First qualifiers that are the same at every site. */
  systemQualifier: RegExp;
  /** Each has the flags d and g. Its first group is a volser, a unit, or a list of them. */
  volumes: RegExp[];
  units: RegExp[];
  /** What starts a comment card, on a system where the rest of the card is free text. */
  comment: string | undefined;
  /** Column 72 ends a statement's card, and layout joins a string that is continued from column 71. */
  rejoinsStrings: boolean;
  /** On a system where jobs call files that lie beside them: the name under which such a file is written. */
  memberName?(file: string, lines: readonly string[]): string;
  /** Names that the system's own skeletons give to jobs. */
  reservedJobs?: readonly string[];
  /** The command that calls such a procedure. */
  call?(member: string): string;
  /** A file's name without what the system adds to a job's. */
  stem(file: string): string;
}

/** A file, or one member of a deck. */
export interface Original {
  source: Source;
  /** The file's base name, or the member's name. */
  file: string;
  /** The number of lines in the source before its first. */
  offset: number;
  lines: string[];
}
