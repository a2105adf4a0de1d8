import type { RuleCode } from './diagnostics/codes/rules.js';
import type { Levels, Severity } from './diagnostics/reporter.js';

/** A job, procedure or member to check. */
export interface Checked {
  name: string;
  lines: readonly string[];
}

/** An error or warning in the checked text. Line and column count from 1. */
export interface Finding {
  /** The `name` of the file. */
  file: string;
  line: number;
  column: number;
  /** The number of characters that are wrong, so that the value that supplied them can be found. */
  length?: number;
  severity: Severity;
  code: RuleCode;
  message: string;
  hint?: string;
  /** A second place, such as the first of two steps with one name. */
  related?: { file: string; line: number; column: number; message: string };
}

export type RuleLevel = Severity | 'off';

/** A site's choices, by code. */
export type RuleLevels = Levels;

export interface Rule {
  code: RuleCode;
  severity: Severity;
  summary: string;
}

/** One job language's checks. */
export interface Checker {
  rules: readonly Rule[];
  /** Jobs call procedures that lie beside them, so `lint` checks the files in one folder together. */
  checksFolderTogether: boolean;
  /** Checks one file by itself. */
  checkFile(file: Checked): Finding[];
  /** Finds what shows only across the files of one generation, which come in the order in which they run. */
  checkTogether(files: readonly Checked[]): Finding[];
}
