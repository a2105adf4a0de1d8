import type { Finding } from '../../src/model/checker.js';
import type { OsName } from '../../src/model/os.js';
import { SYSTEMS } from '../../src/systems/index.js';

/** A card with a character in column 72. */
export function marked(text: string, mark = 'X'): string {
  return text.padEnd(71) + mark;
}

/** A finding as `severity code line:column text at fault`. */
export function summary({ severity, code, line, column, length = 0 }: Finding, lines: readonly string[]): string {
  return `${severity} ${code} ${line}:${column} ${lines[line - 1]?.slice(column - 1, column - 1 + length)}`.trimEnd();
}

export function findingsOf(os: OsName, lines: readonly string[], name = 'JOB'): string[] {
  return SYSTEMS[os].checker.checkFile({ name, lines }).map((finding) => summary(finding, lines));
}

/** Each finding across the files, behind the name of its file. */
export function findingsAcross(os: OsName, files: Record<string, string[]>): string[] {
  return SYSTEMS[os].checker
    .checkTogether(Object.entries(files).map(([name, lines]) => ({ name, lines })))
    .map((finding) => `${finding.file} ${summary(finding, files[finding.file] ?? [])}`);
}

/** A table's row: some cards, then the one finding that they must give. */
export function lastIsFinding(row: readonly string[]): [string, string[]] {
  return [row.at(-1) ?? '', row.slice(0, -1)];
}
