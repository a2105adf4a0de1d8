import type { OsName } from '../../model/os.js';
import { syntax as bs2000 } from '../../systems/bs2000/highlight.js';
import { syntax as os390 } from '../../systems/os390/highlight.js';
import type { BaseStatement } from '../../systems/shared/statement.js';
import { syntax as vse } from '../../systems/vse/highlight.js';

/** What it takes to show one system's job control. */
export interface Syntax {
  readStatements(lines: readonly string[]): BaseStatement[];
  /** The name under which the host runs the job. */
  hostName(statements: BaseStatement[]): string | undefined;
}

export const SYNTAXES: Record<OsName, Syntax> = { os390, vse, bs2000 };

/** It is read from the cards, since a site's job card may make the name in any way. */
export function hostNameOf(lines: readonly string[], os: OsName): string | undefined {
  const { readStatements, hostName } = SYNTAXES[os];
  return hostName(readStatements(lines)) || undefined;
}
